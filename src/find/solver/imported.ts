import { type Area, boundingArea, cellCount, overlap } from "../../cells/cells";
import { sum } from "../../core/numbers";
import { NO_BOUND } from "../../read/bounds";
import type { Figure, SolverChoice, SolverModel, SolverPlace } from "../../read/solver/imported";
import { groupBy } from "./group-by";
import { addressOn, type Labels, namesOf } from "./labels";
import { isYesNo, type LinearModel, type Rule, type Variable } from "./linear-model";
import { exactPlaces, hasStages, isDepot, isSource, type Network, quantityOf } from "./structure/network";

/** A name for each rule, from the labels beside its cell. Two rules on one cell are told apart by their signs. */
function rulesOf(rules: Rule[], onSites: Rule[], sheet: string, labels: Labels): SolverModel["rules"] {
  const cells = [...rules, ...onSites].map(
    ({ sides, limitCell }, at) => (at >= rules.length && limitCell) || (sides[0].cell ?? sides[1].cell),
  );
  const found = namesOf(labels, sheet, cells.filter(Boolean) as Area[], true).values();
  const named = [...rules, ...onSites].map(({ terms, relation, limit, limitCell, constraint, sides }, at) => ({
    name: cells[at] ? found.next().value! : constraint.text,
    mark: `${relation} ${sides[1].cell ? addressOn(sheet, sides[1].cell) : limit}`,
    rule: { terms: [...terms], relation, amount: limit, cell: limitCell ?? cells[at] },
  }));
  const alike = groupBy(named, ({ name }) => name);
  return named.map(({ name, mark, rule }) => ({ ...rule, name: alike.get(name)![1] ? `${name} ${mark}` : name }));
}

function choiceOf(own: Variable, index: number, names: string[], { variables }: LinearModel): SolverChoice {
  const { cell, cost, parts, floor, ceiling } = own;
  return {
    ...{ index, names, isWhole: own.isWhole, isYesNo: isYesNo(variables[index]) },
    cost: { amount: cost, cell: parts[0]?.cell ?? cell },
    saved: { amount: own.saved, cell },
    floor: floor ? { amount: Math.max(floor, -NO_BOUND), cell: own.floorCell } : undefined,
    ceiling: ceiling < Infinity ? { amount: ceiling, cell: own.ceilingCell } : undefined,
  };
}

function placesOf(network: Network): SolverPlace[] {
  const exact = new Set(exactPlaces(network));
  return network.places.map((place) => {
    const { name, capacity, fixed, unitCost, limitCell } = place;
    const amount = quantityOf(place);
    const quantity: Figure = amount < Infinity ? { amount, cell: limitCell } : { amount: NO_BOUND };
    const figures = isSource(place)
      ? { supply: quantity, production: unitCost }
      : { demand: isDepot(place) ? undefined : quantity, handling: unitCost };
    return { name, capacity, fixed, isExact: exact.has(place), ...figures };
  });
}

/** The blocks of the choices' decision cells. Pieces of one table are that table. */
function tablesOf(choices: SolverChoice[], decisions: Area[]): Area[] {
  const cells = choices.map(({ saved }) => saved.cell);
  const blocks = groupBy(cells, (cell) => decisions.find((area) => overlap(area, cell)));
  const tables = [...blocks].flatMap(([block, own]) => (block ? boundingArea(own) : []));
  const whole = boundingArea(tables);
  const isOne = tables.every(({ sheet }) => sheet === whole.sheet) && cellCount(whole) <= sum(tables.map(cellCount));
  return isOne ? [whole] : tables;
}

/** Whether the lanes are one table, with a row for each source or for each destination. */
function gridOf({ lanes }: Network): SolverModel["grid"] {
  const follows = (end: "from" | "to", line: "top" | "left"): boolean =>
    [...groupBy(lanes, ({ cell }) => cell[line]).values()].every((own) =>
      own.every((lane) => lane[end] === own[0][end]),
    );
  if (follows("from", "top") && follows("to", "left")) return { isTransposed: false };
  return follows("from", "left") && follows("to", "top") ? { isTransposed: true } : undefined;
}

/** The model as plain data: its network if it has one, or else a plain program that is named from the sheet. */
export function solverModelOf(
  model: LinearModel,
  network: Network | undefined,
  decisions: Area[],
  labels: Labels,
): SolverModel {
  const { sheet, variables, constant } = model;
  if (!network) {
    const cells = variables.map(({ cell }) => cell);
    const choices = namesOf(labels, sheet, cells, false).map((name, at) => choiceOf(variables[at], at, [name], model));
    const rules = rulesOf(model.rules, [], sheet, labels);
    return { places: [], modes: [], choices, rules, constant, tables: tablesOf(choices, decisions) };
  }
  const positions = new Map(network.places.map((place, at) => [place, at]));
  const choices = network.lanes.map(({ from, to, mode, fixed, ...lane }): SolverChoice => {
    const names = [from.name, to.name, ...(mode ? [mode.name] : [])];
    return { ...choiceOf(lane, lane.index, names, model), ends: [positions.get(from)!, positions.get(to)!], fixed };
  });
  const grid = hasStages(network) || network.lanes[0].mode ? undefined : gridOf(network);
  const { cell } = choices[0].cost;
  return {
    ...{ places: placesOf(network), modes: network.modes, choices, constant, grid },
    rules: rulesOf(network.constraints, network.siteRules, sheet, labels),
    tables: tablesOf(choices, decisions),
    others: network.outputs?.map((index) => variables[index].cell),
    title: grid ? labels.titles(cell).slice(0, -1)[0] : labels.nearest(cell, "up") || undefined,
  };
}
