import type { Area } from "../../../cells/cells";
import { listOf } from "../../../cells/phrases";
import { means } from "../../../cells/words";
import { totalsAgree } from "../../../core/equations";
import { sum } from "../../../core/numbers";
import { addressOn, distinct, type Labels } from "../labels";
import { bounded, isYesNo, type LinearModel, type Rule } from "../linear-model";
import { placeGates, separateUnitCosts, withoutGates } from "./charges";
import { headingsOf } from "./direction";
import {
  areLanes,
  hasStages,
  hasWholeNumbers,
  isDepot,
  isDestination,
  isSource,
  type Network,
  type Place,
  type Lane,
} from "./network";
import { findNodes } from "./nodes";
import { makeDistinct, namesOfRows } from "./place-names";
import { layOut, type Loose, takeOutput } from "./places";
import { settleQuantities, Shortage, totalsAt } from "./quantities";
import { groupBy } from "../group-by";
import { isMixed, type Row, rowsOf } from "./rows";

const isSum = (row: Row): boolean => row.isPlain && !isMixed(row);

/** The lanes of each pair of places. */
const pairsOf = ({ places }: Network): Lane[][] =>
  places.flatMap(({ leaving }) => [...groupBy(leaving, ({ to }) => to).values()]);
const hasParallelLanes = (network: Network): boolean =>
  pairsOf(network).some((lanes) => new Set(lanes.map(({ mode }) => mode)).size < lanes.length);

/** A ceiling on all that reaches a depot, or on all that leaves it, is its capacity. Returns the other rows. */
function takeCapacities({ lanes }: Network, rows: Row[]): Row[] {
  const byIndex = new Map(lanes.map((lane) => [lane.index, lane]));
  return rows.filter((row) => {
    const lane = byIndex.get([...row.terms.keys()][0]);
    if (!lane || !isSum(row) || row.low > 0 || row.high < 0) return true;
    const depot = [
      areLanes(row.terms, lane.to.arriving) && lane.to,
      areLanes(row.terms, lane.from.leaving) && lane.from,
    ].find((place) => place && isDepot(place));
    if (depot && row.high < (depot.capacity?.amount ?? Infinity))
      depot.capacity = { amount: row.high, cell: row.rules.find(({ limit }) => limit === row.high)?.limitCell };
    return !depot;
  });
}

/** A rule on the total of a whole side adds nothing where it lets the smaller side be met, as the others then demand. */
function takeGrandTotals(network: Network, rows: Row[]): Row[] {
  const { places, notes } = network;
  const sides = [places.filter(({ arriving }) => !arriving.length), places.filter(({ leaving }) => !leaving.length)];
  if (places.some((place) => place.leaving.length && place.arriving.length && !isDepot(place))) return rows;
  const most = sides.map((side, at) => sum(side.map(({ low, high }) => (at ? -low : high))));
  const least = Math.max(...sides.map((side, at) => sum(side.map(({ low, high }) => (at ? -high : low)))));
  const isWithin = (a: number, b: number): boolean => a <= b || (a < Infinity && totalsAgree(a, b));
  const lanes = sides.map((side) => side.flatMap(({ leaving, arriving }) => [...leaving, ...arriving]));
  return rows.filter((row) => {
    if (!isSum(row) || !lanes.some((own) => areLanes(row.terms, own))) return true;
    const filled = most.findIndex((total) => total < Infinity && totalsAgree(total, row.low));
    const isMet = row.low > 0 && totalsAgree(row.high, least) && row.high < Infinity;
    const side = sides.findIndex((own, at) => totalsAgree(sum(own.map(({ low, high }) => (at ? -high : low))), least));
    if (filled >= 0 && row.low <= row.high)
      for (const place of sides[filled]) place.low = place.high = filled ? place.low : place.high;
    else if (isMet && row.low <= row.high)
      for (const place of sides[side]) place.low = place.high = side ? place.high : place.low;
    else if (!isWithin(row.low, least) || !isWithin(Math.min(...most), row.high)) return true;
    notes.push(
      `The constraint ${row.rules[0].constraint.text} on the grand total follows from the supplies and demands as they are read here.`,
    );
    return false;
  });
}

/** Sums that share out all lanes between them are modes. Returns the other rows. */
function takeModes(network: Network, rows: Row[], { variables, rules }: LinearModel, labels: Labels): Row[] {
  const { lanes } = network;
  const headingAt = headingsOf(rules, labels);
  const isMode = (row: Row): boolean => means(headingAt(row), "mode");
  const sums = rows.filter((row) => isSum(row) && row.high >= 0 && row.high < Infinity);
  const choices = [sums.filter(isMode), ...groupBy(sums, ({ rules }) => rules[0].constraint).values(), sums];
  const modes = choices.find(
    (own) =>
      own.length > 1 &&
      sum(own.map(({ terms }) => terms.size)) === lanes.length &&
      areLanes(new Set(own.flatMap(({ terms }) => [...terms.keys()])), lanes),
  );
  if (!modes || hasStages(network) || !(hasParallelLanes(network) || modes.every(isMode))) return rows;
  const total = sum(modes.map(({ high }) => high));
  const needed = Math.max(totalsAt(network, "low")[0], totalsAt(network, "high")[1]);
  if (total < needed && !totalsAgree(total, needed)) return rows;
  network.modes = namesOfRows(modes, variables, labels).map((name, at) => ({
    name,
    amount: modes[at].high,
    cell: modes[at].rules[0].limitCell,
  }));
  for (const lane of lanes) lane.mode = network.modes[modes.findIndex(({ terms }) => terms.has(lane.index))];
  return rows.filter((row) => !modes.includes(row) || (row.low > 0 && !totalsAgree(total, needed)));
}

/** Lanes between the same two places are told apart by the labels that each first, second, ... share, or by their cells. */
function tellLanesApart(network: Network, { variables, sheet }: LinearModel, labels: Labels): void {
  const inTurn = pairsOf(network).flatMap((lanes) => [...lanes.entries()]);
  const turns = [...groupBy(inTurn, ([turn]) => turn).values()];
  const rows = turns.map((own) => ({ terms: new Map(own.map(([, { index }]) => [index, 1])), rules: [] }));
  const names = distinct(namesOfRows(rows, variables, labels));
  for (const [turn, lane] of inTurn)
    lane.mode = { name: names.length === turns.length ? names[turn] : addressOn(sheet, lane.cell) };
}

/**
 * A lane needs no ceiling that only repeats its destination's demand, as a yes-or-no cell's or a gate's does. Whole
 * quantities give a network whole plans by themselves.
 */
function dropImpliedLimits(network: Network, { variables }: LinearModel): void {
  const { lanes, modes, constraints } = network;
  const isWholeAnyway = !modes.length && !constraints.length && hasWholeNumbers(network);
  for (const lane of lanes) {
    const { ceiling, ceilingCell } = variables[lane.index];
    const isImplied = !lane.to.leaving.length && lane.ceiling > 0 && lane.ceiling >= -lane.to.low;
    const isCapacity = lane.ceilingCell && lane.ceilingCell !== lane.to.limitCell;
    if (isImplied && !isCapacity)
      Object.assign(lane, { ceiling: isYesNo(variables[lane.index]) ? Infinity : ceiling, ceilingCell });
    if (isWholeAnyway) lane.isWhole = false;
  }
}

function nameAll(network: Network, sheet: string): void {
  const { places, modes } = network;
  const noun = (place: Place): string => (hasStages(network) ? "Node" : isSource(place) ? "Source" : "Destination");
  const mark = (place: Place): string | undefined => {
    const cell = place.rules[0]?.sides[0].cell;
    return cell ? addressOn(sheet, cell) : isSource(place) ? undefined : "end";
  };
  // Without stages, a plant and a customer may share a town.
  for (const named of hasStages(network) ? [places] : [places.filter(isSource), places.filter(isDestination)])
    makeDistinct(named, noun, mark);
  makeDistinct(modes, () => "Mode");
}

/** A lane whose own rate is blank is missing, unless the saved plan shows that such a blank stands for 0. */
function dropUnpriced(network: Network, sheet: string, labels: Labels): void {
  const allParts = network.lanes.flatMap(({ parts }) => parts);
  const uses = groupBy(allParts, ({ cell }) => cell);
  const ratesOf = ({ parts }: Lane): Area[] =>
    parts.map(({ cell }) => cell).filter((cell) => parts.length === 1 || uses.get(cell)!.length === 1);
  const isBlank = (lane: Lane): boolean =>
    !lane.floor && ratesOf(lane).length > 0 && !ratesOf(lane).some((cell) => labels.holdsNumber(cell));
  const blank = new Set(network.lanes.filter(isBlank));
  const isUsed = ({ saved }: Lane): boolean => saved > 1e-6;
  // So it is with a dummy customer, and with a surcharge that most lanes lack.
  const surcharged = [...blank].filter(({ cost }) => cost);
  const zeros = [surcharged, ...network.places.flatMap(({ leaving, arriving }) => [leaving, arriving])];
  const free = new Set(zeros.filter((own) => own.some(isUsed) && own.every((lane) => blank.has(lane))).flat());
  const open = [...blank].filter(({ ceiling }) => ceiling > 0);
  for (const [isFree, lanes] of groupBy(open, (lane) => isUsed(lane) || free.has(lane))) {
    const where = listOf(distinct(lanes.map((lane) => addressOn(sheet, ratesOf(lane)[0]))));
    const fate = isFree
      ? "are free, as in Solver. To close one, hold its decision cell at 0"
      : "are taken as missing, as the saved plan does not use them. Solver would take them as free";
    network.notes.push(`Lanes with a blank or text cost (${where}) ${fate}.`);
    for (const lane of isFree ? [] : lanes) Object.assign(lane, { ceiling: 0, ceilingCell: undefined });
  }
  const isKept = (lane: Lane): boolean => !blank.has(lane) || lane.ceiling > 0 || !!lane.fixed;
  const gone = new Set(
    [...blank].filter((lane) => !isKept(lane) && lane.from.leaving.some(isKept) && lane.to.arriving.some(isKept)),
  );
  const kept = (lanes: Lane[]): Lane[] => lanes.filter((lane) => !gone.has(lane));
  network.lanes = kept(network.lanes);
  for (const place of network.places) [place.leaving, place.arriving] = [kept(place.leaving), kept(place.arriving)];
}

/** In a plain table, a lane that the objective leaves out is usually a range that was not extended. */
function noteUncounted(network: Network, sheet: string): void {
  const free = network.lanes.filter(({ cost, parts, ceiling }) => !cost && !parts.length && ceiling > 0);
  if (!free.length || hasStages(network)) return;
  const cells = listOf(free.map(({ cell }) => addressOn(sheet, cell)));
  network.notes.push(`Solver's objective does not count ${cells}, so shipping there is free. Check its ranges.`);
}

/** The model as places and lanes, if it has that structure and our reading of quantities gives Solver's best total. */
export function networkOf(model: LinearModel, labels: Labels): Network | undefined {
  const { rules, gates, gated } = withoutGates(model);
  const implied = new Set(gates.flatMap((gate) => gate.implied));
  const { parts, others } = findNodes(rowsOf([...rules, ...implied]), model.variables, headingsOf(rules, labels));
  const variables = [...model.variables];
  for (const { terms, rules: own } of others.filter((row) => row.terms.size === 1))
    for (const index of terms.keys()) variables[index] = own.reduce(bounded, variables[index]);
  const switches = new Set(gates.map(({ fixed }) => fixed.index));
  const used = [...variables.keys()].filter((index) => !switches.has(index));
  if (!parts.length || variables.some(({ floor, ceiling }) => floor < 0 || floor > ceiling)) return undefined;

  const isOnSites = ({ terms }: Rule): boolean => [...terms.keys()].every((index) => switches.has(index));
  const siteRules = gated.filter(isOnSites);
  const network: Network = { places: [], lanes: [], modes: [], constraints: [], siteRules, notes: [] };
  const loose = layOut(network, parts, variables, used, labels);
  const gain = (cost: number): number => (model.isMaximising ? cost : -cost);
  let rows = others.filter(({ terms }) => terms.size > 1);
  const isSettled = (own: Loose): boolean => {
    const { floor, ceiling, cost } = variables[own.index];
    if ([...rows, ...gated].some(({ terms }) => terms.has(own.index))) return false;
    // A square table's diagonal counts in no rule, and is best left at 0.
    const isIdle = !own.from && !own.to && !floor && (gain(cost) <= 0 || !ceiling);
    return isIdle || takeOutput(own, { ...model, variables });
  };
  if (!loose.every(isSettled) || (network.places.some((place) => !place.rules.length) && !hasStages(network)))
    return undefined;
  network.outputs = loose.filter(({ from, to }) => from ?? to).map(({ index }) => index);
  for (const place of network.places) {
    if (!place.arriving.length) place.low = Math.max(place.low, 0);
    if (!place.leaving.length) place.high = Math.min(place.high, 0);
  }
  rows = takeModes(network, takeGrandTotals(network, takeCapacities(network, rows)), model, labels);
  network.constraints = [...rows.flatMap((row) => row.rules), ...gated].filter(
    (rule) => !implied.has(rule) && !isOnSites(rule),
  );
  if (hasParallelLanes(network) && !hasStages(network) && !network.modes.length) tellLanesApart(network, model, labels);
  if (hasParallelLanes(network) || !placeGates(network, gates)) return undefined;
  noteUncounted(network, model.sheet);
  separateUnitCosts(network, model.isMaximising);
  dropUnpriced(network, model.sheet, labels);
  const chargeOn = ({ from, to }: Lane): number =>
    (from.arriving.length ? 0 : (from.unitCost?.amount ?? 0)) + (to.unitCost?.amount ?? 0);
  const gains = network.lanes.filter(({ ceiling }) => ceiling > 0).map((lane) => gain(lane.cost) - chargeOn(lane));
  try {
    if (!settleQuantities(network, gains)) return undefined;
  } catch (error) {
    // With other rules beside the quantities, the plain program names all that clash.
    if (error instanceof Shortage && (gates.length || network.constraints.length || hasStages(network)))
      return undefined;
    throw error;
  }
  dropImpliedLimits(network, model);
  nameAll(network, model.sheet);
  return network;
}
