import { asideRules, networkIn } from "../aside";
import { ceilingOf, type Equations, spareSign, workingQuantities } from "../equations";
import { indicesWhere, largestMagnitude, totalOf, typicalMagnitude } from "../numbers";
import type { PricedOptimum, Solver } from "../optimum";
import { reachOf } from "../reach";
import { Unbounded } from "../refusal";
import { DEMAND, forEachTerm, inFractions } from "../system";
import { type AllOrNothing, allOrNothingIn } from "./all-or-nothing";
import { type Milp, powerOfTwoNear, type Row } from "./milp";

/** The engine for equations that have no whole columns. */
export type Continuous = (equations: Equations) => Solver<PricedOptimum>;

/** A model with whole columns, in the form that is quickest to search. */
export interface Formulation {
  equations: Equations;
  continuous: Continuous;
  /** One row for each rule, and the tightest bounds that the rules imply. */
  milp: Milp;
  /** The model with fractions allowed, where its answers can be trusted. */
  relaxation?: Equations;
  /** The columns to branch on. Where the others are whole too, they come out so by themselves. */
  branching: Int32Array;
  /** By rule: whether no column leaves it or arrives at it, so that it stands beside the network. */
  isAside: Uint8Array;
  /** By rule: the most that the network alone lets pass its switch. With that much room, the rule is idle. */
  peak: Float64Array;
  /** Whether each branching column only opens something, so that all plans fit when all are 1. */
  onlyOpens: boolean;
  /** By column: the branching columns that keep it empty while they are 0. */
  gates: number[][];
  /** A row for each gate of each column. They cut off no plan, and raise the relaxation's bound from about 90 % to 99 %. */
  gateRows: Row[];
  allOrNothing: AllOrNothing;
  /** By rule: the place of its switch among its columns, or -1. */
  switchAt: number[];
  /** By column: the least by which it can move, or 0 where any amount will do. */
  step: Float64Array;
}

/** Finding gates and peaks takes a pass over the model for each. It is skipped beyond this many columns in all. */
const PROBED_COLUMNS = 4e6;
/** With more switches than this, the peak of a single lane is not worth a solve. */
const PROBED_LANES = 64;
const WIDEST_ROW = 1e7;
const EASY_FLOWS = { from: 1, to: 4096 };

export function rowsOf(equations: Equations): Row[] {
  const rows = Array.from(workingQuantities(equations), (quantity, rule): Row => {
    const spare = equations.spareOf[rule] < 0 ? 0 : spareSign(equations, rule);
    return { columns: [], values: [], low: spare > 0 ? -Infinity : quantity, high: spare < 0 ? Infinity : quantity };
  });
  for (let column = 0; column < equations.firstSpare; column++) {
    forEachTerm(equations.system, column, (rule, value) => {
      const { columns, values } = rows[rule];
      if (columns.at(-1) === column) values[values.length - 1] += value;
      else if (value !== 0) {
        columns.push(column);
        values.push(value);
      }
    });
  }
  return rows;
}

/** The equations with these rows, and fractions allowed. Nothing where a big M is left that would drown the flows. */
function relaxationOf(equations: Equations, { rows }: Milp, switchAt: number[]): Equations | undefined {
  const isDrowned = ({ values }: Row): boolean =>
    largestMagnitude(values) > WIDEST_ROW * values.reduce((least, value) => Math.min(least, Math.abs(value)), Infinity);
  if (rows.some(isDrowned)) return undefined;
  const { system } = equations;
  const terms = system.terms && { ...system.terms, value: system.terms.value.slice() };
  rows.forEach(({ columns, values }, rule) => {
    if (switchAt[rule] < 0) return;
    const column = columns[switchAt[rule]];
    terms!.value[terms!.rule.indexOf(rule, terms!.start[column])] = values[switchAt[rule]];
  });
  const quantity = equations.quantity.map((own, rule) => (system.isCounting?.[rule] ? 0 : own));
  return { ...equations, quantity, system: inFractions({ ...system, terms }) };
}

function networkOf(equations: Equations, isAside: Uint8Array): Equations | undefined {
  const system = networkIn(equations.system, isAside);
  return system && { ...equations, system, quantity: equations.quantity.map((own, rule) => (isAside[rule] ? 0 : own)) };
}

/** Where a rule says "some flows are at most so much if one column is 1", that column's place in it. Otherwise -1. */
function switchIn({ columns, values, low }: Row, { lower, upper, whole }: Milp): number {
  const at = values.findIndex((value) => value < 0);
  const isSwitch = at >= 0 && whole[columns[at]] && upper[columns[at]] <= 1 && low === -Infinity;
  return isSwitch && columns.every((column, i) => lower[column] === 0 && (i === at || values[i] > 0)) ? at : -1;
}

/** The most that the network lets a row count, without the column at `except`. */
function peakOf({ columns, values }: Row, except: number, network: Solver, columnCount: number): number {
  const gain = new Float64Array(columnCount);
  columns.forEach((column, i) => (gain[column] = i === except ? 0 : -values[i]));
  try {
    return -totalOf(gain, network.solve(gain).flow);
  } catch (error) {
    if (error instanceof Unbounded) return Infinity;
    throw error;
  }
}

/** The same without a solve: the lanes to one destination bring no more than its demand. */
function peakByDemands(
  { columns, values }: Row,
  except: number,
  { system, quantity }: Equations,
  upper: Float64Array,
): number {
  const byHead = new Map<number, number>();
  columns.forEach((column, i) => {
    const head = values[i] === 1 && system.role[system.head[column]] === DEMAND ? system.head[column] : -1;
    if (i !== except) byHead.set(head, (byHead.get(head) ?? 0) + values[i] * upper[column]);
  });
  return [...byHead].reduce((peak, [head, most]) => peak + Math.min(most, head < 0 ? Infinity : quantity[head]), 0);
}

/** A "big M" above all that can pass would let flow through a place that is closed within HiGHS's tolerance. */
function lowerBigM({ columns, values, high }: Row, at: number, peak: number, upper: Float64Array): void {
  const byBounds = columns.reduce((most, column, i) => (i === at ? most : most + values[i] * upper[column]), 0);
  const most = Math.min(peak, byBounds);
  if (most > high) values[at] = Math.max(values[at], high - most);
}

function gatesOf(equations: Equations, { lower, upper }: Milp, switches: number[]): number[][] {
  const gates = Array.from(upper, (): number[] => []);
  for (const gate of switches) {
    const { most } = reachOf({ ...equations, ceiling: upper.with(gate, 0) });
    // Below 0, the gate cannot close at all.
    most.forEach((room, column) => {
      if (room <= 0 && upper[column] > 0 && lower[column] === 0 && column !== gate) gates[column].push(gate);
    });
  }
  return gates;
}

function flowUnit(rows: Row[], upper: Float64Array, whole: Uint8Array): number {
  const rooms = upper.filter((room, column) => !whole[column] && room > 0 && room < Infinity);
  const quantities = rows.map(({ low, high, values }) => (high < Infinity ? high : low) / typicalMagnitude(values));
  const typical = Math.min(rooms.length ? typicalMagnitude(rooms) : Infinity, 1e3 * typicalMagnitude(quantities));
  const size = rooms.length ? typical : typical / 1e3;
  return powerOfTwoNear(size / Math.min(Math.max(size, EASY_FLOWS.from), EASY_FLOWS.to));
}

export const isWholeOrEndless = (value: number): boolean => Number.isInteger(value) || Math.abs(value) === Infinity;

export function formulate(equations: Equations, continuous: Continuous): Formulation {
  const { system, firstSpare } = equations;
  const rows = rowsOf(equations);
  const isAside = asideRules(system);
  const { least: lower, most } = reachOf(equations);
  // An implied bound below the floor means that there is no plan, which the rows still show.
  const upper = most.map((room, column) => Math.max(room, lower[column]));
  const milp: Milp = { rows, lower, upper, whole: system.whole!, unit: 1 };

  const switchAt = rows.map((row, rule) => (isAside[rule] ? switchIn(row, milp) : -1));
  const switches = [...new Set(rows.flatMap(({ columns }, rule) => columns[switchAt[rule]] ?? []))];
  const isProbed = switches.length * firstSpare <= PROBED_COLUMNS;
  const network = networkOf(equations, isAside);
  const solver = network && isProbed ? continuous(network) : undefined;
  const hasManyCounted = !!system.isCounting && switches.length > PROBED_LANES;
  const ceilings = upper.map((_, column) => ceilingOf(equations, column));
  const peak = Float64Array.from(rows, (row, rule) => {
    if (switchAt[rule] < 0) return Infinity;
    // Implied bounds may come from this very rule. One that only counts implies none, unless its switch must be off.
    const rough = system.isCounting?.[rule]
      ? Math.max(peakByDemands(row, switchAt[rule], equations, upper), Number.MIN_VALUE)
      : peakByDemands(row, switchAt[rule], equations, ceilings);
    const isWorthSolve = solver && !(hasManyCounted && row.columns.length === 2);
    return isWorthSolve ? Math.min(rough, peakOf(row, switchAt[rule], solver, firstSpare)) : rough;
  });
  rows.forEach((row, rule) => switchAt[rule] >= 0 && lowerBigM(row, switchAt[rule], peak[rule], upper));
  const allOrNothing = allOrNothingIn(milp, switchAt);
  const step = Float64Array.from(system.whole!);
  for (const { column, times } of allOrNothing.multiples) step[column] = times;

  const isSwitch = new Uint8Array(firstSpare);
  for (const column of switches) isSwitch[column] = 1;
  const switchesOnlyOpen = rows.every(({ columns }, rule) =>
    columns.every((column, i) => !isSwitch[column] || i === switchAt[rule]),
  );
  /** Whether a rule beside the network comes down to whole ceilings, once its switch is set. */
  const leavesCeilings = ({ columns, values, high }: Row, rule: number): boolean => {
    if (switchAt[rule] < 0 || high > 0) return false;
    const room = high - values[switchAt[rule]];
    return room >= peak[rule] || (columns.length === 2 && Number.isInteger(room / values[1 - switchAt[rule]]));
  };
  const isWholeByItself =
    network &&
    switchesOnlyOpen &&
    network.quantity.every(isWholeOrEndless) &&
    (equations.ceiling?.every(isWholeOrEndless) ?? true) &&
    rows.every((row, rule) => !isAside[rule] || leavesCeilings(row, rule));
  if (isWholeByItself && switches.length) milp.whole = isSwitch;
  milp.unit = flowUnit(rows, upper, milp.whole);

  const branching = indicesWhere(firstSpare, (column) => milp.whole[column] === 1);
  const gating = rows.filter((_, rule) => switchAt[rule] >= 0 && !allOrNothing.implied.has(rule));
  const probed = [...new Set(gating.map(({ columns, values }) => columns[values.findIndex((value) => value < 0)]))];
  const isWorthIt = gating.some(({ columns }) => columns.length > 2) || 4 * probed.length < firstSpare;
  const gates = gatesOf(equations, milp, isWorthIt && probed.length * firstSpare <= PROBED_COLUMNS ? probed : []);
  const gateRows = gates.flatMap((own, column) =>
    upper[column] === Infinity
      ? []
      : own.map((gate) => ({ columns: [column, gate], values: [1, -upper[column]], low: -Infinity, high: 0 })),
  );
  const onlyOpens = switchesOnlyOpen && branching.every((column) => isSwitch[column]);
  const relaxation = relaxationOf(equations, milp, switchAt);
  return {
    equations,
    continuous,
    milp,
    relaxation,
    branching,
    isAside,
    peak,
    onlyOpens,
    gates,
    gateRows,
    allOrNothing,
    switchAt,
    step,
  };
}

/** The program that is searched: with the rows that tighten it, and without those that these make idle. */
export const tightened = ({ milp, gateRows, allOrNothing: { rows, multiples, implied } }: Formulation): Milp => ({
  ...milp,
  rows: [...milp.rows.filter((_, rule) => !implied.has(rule)), ...rows, ...gateRows],
  multiples: rows.length ? multiples : undefined,
});
