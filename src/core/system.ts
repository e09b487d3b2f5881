import { type AnyFlows, flowsIn, listedBefore } from "./flows";
import { Indices } from "./indices";

/**
 * The role of a rule. The first three are the sides: the one with the smallest total is met exactly, and the others
 * are ceilings. A supply counts what leaves it, and every other rule what arrives less what leaves.
 */
export const SUPPLY = 0;
export const DEMAND = 1;
export const MODE = 2;
export const AT_MOST = 3;
export const EXACTLY = 4;
export const AT_LEAST = 5;

/** Column j counts `value[at]` times in rule `rule[at]`, for each `at` from `start[j]` up to `start[j + 1]`. */
export interface Terms {
  start: Int32Array;
  rule: Int32Array;
  value: Float64Array;
}

/** Columns to choose and rules that limit them. Every kind of model comes down to this; costs are passed separately. */
export interface System {
  /** The columns that have a cost come first. Any after them are links, whose flows follow from the others'. */
  items: number;
  /** By column: the rule that it leaves and the one that it arrives at, or -1. Nothing arrives at a supply or leaves a demand. */
  tail: Int32Array;
  head: Int32Array;
  /** What columns count in rules beside those two. */
  terms?: Terms;
  /** By column. A floor of `-Infinity` makes it free. */
  floor?: Float64Array;
  ceiling?: Float64Array;
  whole?: Uint8Array;
  /** By rule: supplies, demands and modes in that order, then the others. */
  quantity: Float64Array;
  role: Uint8Array;
  /** By rule: the supplies and demands that are met in full, whichever side is the smaller. */
  isExact?: Uint8Array;
  /** The columns whose ceiling is a quantity of its own, as a depot's capacity is. */
  capacities?: Int32Array;
  /** For a rule that balances a place: the supply behind the lanes that leave it, and the demand behind those that arrive. */
  behind?: { supply: Map<number, number>; demand: Map<number, number> };
  /** The rules that ask a place for a least output, each with the lanes that leave it. They lapse once all those are closed. */
  leastOutputs?: { rule: number; lanes: number[] }[];
  /** Set where goods also come from stock, or may go short at a price: demands are then met whatever the supplies total. */
  meetsDemand?: boolean;
  /** The rules that make an item the sum of some links, which all pay its cost. Each counts the item -1 times and the links once. */
  pools?: Int32Array;
  /** By rule: those that only count what is used, as "one source each" does. Without them the rest is a relaxation. */
  isCounting?: Uint8Array;
  /** How many times their usual budgets the searches of whole-unit plans get. */
  effort?: number;
}

export type Ends = [tail: Indices, head: Indices];

/** By system, so that a copy with other ends cannot inherit these. */
const unwrittenEnds = new WeakMap<System, Ends>();

/** A system whose `tail` and `head` are written out only if they are read. */
export function withEnds(ends: Ends, rest: Omit<System, "tail" | "head">): System {
  const system = {
    ...rest,
    get tail(): Int32Array {
      return ends[0].all();
    },
    get head(): Int32Array {
      return ends[1].all();
    },
  };
  unwrittenEnds.set(system, ends);
  return system;
}

export const endsOf = (system: System): Ends =>
  unwrittenEnds.get(system) ?? [Indices.of(system.tail), Indices.of(system.head)];

export const columnsOf = (system: System): number => endsOf(system)[0].length;

/** The rules whose quantities move with the volume from `tail` to `head`: a place's own supply or demand, where it has one. */
export const quantityEnds = ({ behind }: System, tail: number, head: number): [from: number, to: number] => [
  behind?.supply.get(tail) ?? tail,
  behind?.demand.get(head) ?? head,
];

export function forEachTerm(system: System, column: number, visit: (rule: number, value: number) => void): void {
  const { tail, head, role, terms } = system;
  if (tail[column] !== head[column]) {
    if (tail[column] >= 0) visit(tail[column], role[tail[column]] === SUPPLY ? 1 : -1);
    if (head[column] >= 0) visit(head[column], 1);
  }
  if (!terms) return;
  for (let at = terms.start[column]; at < terms.start[column + 1]; at++) visit(terms.rule[at], terms.value[at]);
}

/** What each rule counts under some flows. */
export function usage(system: System, flow: AnyFlows): Float64Array {
  const { columns, amounts } = listedBefore(flowsIn(flow).used(), columnsOf(system));
  const used = new Float64Array(system.quantity.length);
  let at = 0;
  const count = (rule: number, value: number): void => void (used[rule] += value * amounts[at]);
  for (; at < columns.length; at++) forEachTerm(system, columns[at], count);
  return used;
}

/** Terms from a list in any order. `list` is called twice, and gives the same terms both times. */
export function gatherTerms(
  columns: number,
  list: (add: (column: number, rule: number, value: number) => void) => void,
): Terms {
  const start = new Int32Array(columns + 1);
  list((column) => start[column + 1]++);
  for (let column = 0; column < columns; column++) start[column + 1] += start[column];
  const terms = { start, rule: new Int32Array(start[columns]), value: new Float64Array(start[columns]) };
  const next = start.slice();
  list((column, rule, value) => {
    terms.rule[next[column]] = rule;
    terms.value[next[column]++] = value;
  });
  return terms;
}

/** The quantity of each rule, then each of the `capacities`. Shadows and the weights of quantities are in this order. */
export function quantitiesOf({ quantity, capacities = new Int32Array(0), ceiling }: System): Float64Array {
  return Float64Array.from([...quantity, ...Array.from(capacities, (column) => ceiling![column])]);
}

/** The system with its first columns held to `limits`, where those are lower than their ceilings. */
export function withCeilings(system: System, limits: Float64Array): System {
  const ceiling = system.ceiling?.slice() ?? new Float64Array(columnsOf(system)).fill(Infinity);
  for (let column = 0; column < limits.length; column++) ceiling[column] = Math.min(ceiling[column], limits[column]);
  return { ...system, ceiling };
}

export const hasPools = ({ pools, terms }: System): boolean => !!pools && !!terms;

/** Some columns, and the links that are pooled in them. */
function withCopies(system: System, columns: Int32Array): Int32Array {
  if (!hasPools(system)) return columns;
  const { start, rule } = system.terms!;
  const pools = new Set(system.pools);
  const rulesOf = (column: number): number[] => [...rule.subarray(start[column], start[column + 1])];
  const wanted = new Set(
    [...columns].flatMap((own) => (own < system.items ? rulesOf(own).filter((at) => pools.has(at)) : [])),
  );
  const all = [...columns];
  for (let link = system.items; link < start.length - 1; link++)
    for (let at = start[link]; at < start[link + 1]; at++) if (wanted.has(rule[at])) all.push(link);
  return Int32Array.from(all);
}

/** The system without what it asks of some closed columns: their least flows, and the least output of a place that has no others. */
export function freedOf(system: System, columns: Int32Array): System {
  const closed = system.floor || system.leastOutputs?.length ? withCopies(system, columns) : columns;
  const isClosed = new Set(system.leastOutputs?.length ? closed : []);
  const lapsed = new Set(
    system.leastOutputs?.flatMap(({ rule, lanes }) => (lanes.every((lane) => isClosed.has(lane)) ? rule : [])),
  );
  if (!lapsed.size && closed.every((column) => !system.floor?.[column])) return system;
  const floor = system.floor?.slice();
  if (floor) for (const column of closed) floor[column] = 0;
  if (!lapsed.size) return { ...system, floor };
  const { start, rule, value } = system.terms!;
  const terms = gatherTerms(columnsOf(system), (add) => {
    for (let column = 0; column < start.length - 1; column++) {
      for (let at = start[column]; at < start[column + 1]; at++)
        if (!lapsed.has(rule[at])) add(column, rule[at], value[at]);
    }
  });
  return { ...system, floor, terms, quantity: system.quantity.map((own, at) => (lapsed.has(at) ? 0 : own)) };
}

/** The system in which some columns carry nothing, and need not. */
export function withClosed(system: System, closed: Int32Array): System {
  if (!closed.length) return system;
  const limits = new Float64Array(columnsOf(system)).fill(Infinity);
  for (const column of closed) limits[column] = 0;
  return withCeilings(freedOf(system, closed), limits);
}

/** A relaxation: fractions are allowed, and the rules that count are left out, as they would then bind next to nothing. */
export function inFractions(system: System): System {
  const { isCounting, terms: all } = system;
  if (!isCounting || !all) return { ...system, whole: undefined };
  const terms = gatherTerms(columnsOf(system), (add) => {
    for (let column = 0; column < all.start.length - 1; column++) {
      for (let at = all.start[column]; at < all.start[column + 1]; at++)
        if (!isCounting[all.rule[at]]) add(column, all.rule[at], all.value[at]);
    }
  });
  const quantity = system.quantity.map((own, rule) => (isCounting[rule] ? 0 : own));
  return { ...system, whole: undefined, terms: terms.rule.length ? terms : undefined, quantity };
}
