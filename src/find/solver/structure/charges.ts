import { tidy } from "../../../core/numbers";
import { constant, variable } from "../../../formulas/forms";
import type { Opening } from "../../../read/solver/imported";
import { isYesNo, type LinearModel, type Rule, spanOf } from "../linear-model";
import { isDepot, type Lane, type Network, type Place } from "./network";
import { groupBy } from "../group-by";

/** A yes-or-no variable that lets some others be used. */
export interface Gate {
  fixed: Opening;
  opens: Set<number>;
  /** The sum of what it opens, with no limit. It makes a source of a site that has no capacity. */
  implied: Rule[];
}

/** A rule "these variables together are at most M times the gate", as it stands when the gate is open. */
function whenOpen(rule: Rule, gate: number): Rule | undefined {
  const size = rule.terms.get(gate)!;
  const terms = new Map([...rule.terms].filter(([index]) => index !== gate));
  const [low, high] = spanOf(rule, -size);
  if (
    low > -Infinity ||
    high !== 0 ||
    rule.limit !== 0 ||
    !terms.size ||
    [...terms.values()].some((own) => own * size > 0)
  )
    return undefined;
  const parts = rule.sides.flatMap((side) => side.terms.get(gate)?.parts ?? []);
  return { ...rule, terms, limit: -size, limitCell: parts[0]?.cell };
}

/** Takes the gates out of the rules that they open. `gated` are the other rules that count one. */
export function withoutGates(model: LinearModel): { rules: Rule[]; gates: Gate[]; gated: Rule[] } {
  const { variables, isMaximising } = model;
  const links = model.rules.flatMap((rule) => {
    const [index, ...more] = [...rule.terms].filter(([, own]) => spanOf(rule, own)[0] > -Infinity).map(([at]) => at);
    const isSwitch = index >= 0 && !more.length && isYesNo(variables[index]);
    const open = isSwitch && variables[index].cost * (isMaximising ? -1 : 1) >= 0 && whenOpen(rule, index);
    return open ? [{ index, rule, open }] : [];
  });
  // "A only if B" is a rule on the sites, and opens no lane.
  const switches = new Set(links.map(({ index }) => index));
  const opening = links.filter(({ open }) => ![...open.terms.keys()].some((index) => switches.has(index)));
  const byGate = groupBy(opening, ({ index }) => index);
  const gated: Rule[] = [];
  const gates = [...byGate].map(([index, own]): Gate => {
    const { cost, parts, cell, saved, floor, ceiling } = variables[index];
    const { open } = own[0];
    const opens = new Set(own.flatMap((link) => [...link.open.terms.keys()]));
    const held: Partial<Rule> = { terms: new Map([[index, 1]]), sides: [variable(index, cell), constant(floor)] };
    if (floor === ceiling) gated.push({ ...open, ...held, relation: "=", limit: floor, limitCell: undefined });
    const terms = new Map([...opens].map((at) => [at, 1]));
    return {
      fixed: { index, amount: Math.abs(cost), cell: parts[0]?.cell ?? cell, saved: { amount: saved, cell } },
      opens,
      implied: opens.size > 1 ? [{ ...open, terms, relation: "<=", limit: Infinity, limitCell: undefined }] : [],
    };
  });
  const opened = new Map(opening.map(({ rule, open }) => [rule, open]));
  const all = model.rules.map((rule) => opened.get(rule) ?? rule);
  const isGated = ({ terms }: Rule): boolean => [...terms.keys()].some((index) => byGate.has(index));
  return { rules: all.filter((rule) => !isGated(rule)), gates, gated: [...all.filter(isGated), ...gated] };
}

/** Makes each gate the fixed cost of a source, a depot or a lane. False if one opens anything else. */
export function placeGates({ lanes }: Network, gates: Gate[]): boolean {
  const byIndex = new Map(lanes.map((lane) => [lane.index, lane]));
  const isOneEach = gates.every(({ opens }) => opens.size === 1);
  return gates.every(({ fixed, opens }) => {
    const lane = byIndex.get([...opens][0]);
    const isShut = (place: Place): boolean => {
      const sides = [place.leaving, place.arriving].filter(({ length }) => length);
      const isOpened = ({ index }: Lane): boolean => opens.has(index);
      const isOwn = sides.flat().filter(isOpened).length === opens.size;
      return (!place.arriving.length || isDepot(place)) && isOwn && sides.some((own) => own.every(isOpened));
    };
    const owner =
      lane && [...(isOneEach ? [lane] : []), ...[lane.from, lane.to].filter(isShut)].find((own) => !own.fixed);
    if (owner) owner.fixed = fixed;
    return !!owner;
  });
}

/** The parts of a cost that all these lanes have, beside one of their own. */
function sharedParts(lanes: Lane[]): Lane["parts"] {
  const isShared = ({ cell, amount }: Lane["parts"][number]): boolean =>
    lanes.every(({ parts }) => parts.length > 1 && parts.some((own) => own.cell === cell && own.amount === amount));
  return lanes[0]?.parts.filter(isShared) ?? [];
}

/** Where the objective charges for what a source sends or a depot handles, that stays a cost of its own. */
export function separateUnitCosts({ places }: Network, isMaximising: boolean): void {
  const owners = places.flatMap((place): [Place, Lane[]][] =>
    isDepot(place)
      ? [
          [place, place.arriving],
          [place, place.leaving],
        ]
      : place.arriving.length
        ? []
        : [[place, place.leaving]],
  );
  const found: Lane["parts"] = [];
  // A lone lane shares all its parts, so there only one in line with another place's counts.
  for (const [place, lanes] of owners.sort((a, b) => b[1].length - a[1].length)) {
    const part = sharedParts(lanes).find(
      ({ cell }) =>
        lanes.length > 1 || found.some((other) => other.cell.top === cell.top || other.cell.left === cell.left),
    );
    if (!part || place.unitCost) continue;
    if (lanes.length > 1) found.push(part);
    place.unitCost = { amount: tidy(isMaximising ? -part.amount : part.amount, 0, 15), cell: part.cell };
    for (const lane of lanes) {
      lane.cost = tidy(lane.cost - part.amount, Math.abs(lane.cost), 14);
      lane.parts = lane.parts.filter(({ cell }) => cell !== part.cell);
    }
  }
}
