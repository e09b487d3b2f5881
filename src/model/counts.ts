// Counting what is used takes a yes-or-no column for each thing that is counted. They come after all other columns.
import { equationsOf } from "../core/equations";
import { padded, sum } from "../core/numbers";
import { reachOf } from "../core/reach";
import { Refusal } from "../core/refusal";
import { AT_LEAST, AT_MOST, columnsOf, gatherTerms, type System } from "../core/system";
import type { Count, Limit } from "./parts";

/** Where a count has a least value, a thing is used once it carries this much. */
export const LEAST_USE = 1;

/** What a row of a count stands for: its limit, or that one thing is counted if it is used. */
export type CountRule = { limit: Limit } | { counted: Limit };

interface Row {
  rule: CountRule;
  role: number;
  quantity: number;
  terms: [column: number, value: number][];
}

/** The most that each column can carry, also after a lane's bounds are loosened. */
function mostCarried(system: System): (column: number) => number {
  const equations = equationsOf({ ...system, floor: undefined, ceiling: undefined, whole: undefined }, "everyRule");
  const { most } = reachOf(equations);
  const circling = equations.shipped ? equations.shipped + sum(system.floor ?? []) : Infinity;
  return (column) => [most[column], system.ceiling?.[column] ?? Infinity].find((own) => own < Infinity) ?? circling;
}

function widened<List extends Float64Array | Int32Array | Uint8Array>(own: List, length: number, fill: number): List {
  const all = new (own.constructor as new (length: number) => List)(length);
  all.fill(fill).set(own);
  return all;
}

function withRows(system: System, rows: Row[], columns: number): System {
  const [first, firstRow] = [columnsOf(system), system.role.length];
  const { terms } = system;
  return {
    ...system,
    tail: widened(system.tail, columns, -1),
    head: widened(system.head, columns, -1),
    terms: gatherTerms(columns, (add) => {
      for (let column = 0; terms && column < first; column++)
        for (let at = terms.start[column]; at < terms.start[column + 1]; at++)
          add(column, terms.rule[at], terms.value[at]);
      rows.forEach((row, at) => row.terms.forEach(([column, value]) => add(column, firstRow + at, value)));
    }),
    floor: system.floor && padded(system.floor, columns),
    ceiling: widened(system.ceiling ?? new Float64Array(first).fill(Infinity), columns, 1),
    whole: widened(system.whole ?? new Uint8Array(first), columns, 1),
    quantity: Float64Array.from([...system.quantity, ...rows.map(({ quantity }) => quantity)]),
    role: Uint8Array.from([...system.role, ...rows.map(({ role }) => role)]),
    isExact: system.isExact && widened(system.isExact, firstRow + rows.length, 0),
    isCounting: widened(new Uint8Array(firstRow), firstRow + rows.length, 1),
  };
}

/** What is counted has room for `shipped`, too. */
export function withCounts<Assembly extends { system: System; rules: object[]; rows: Map<Limit, number> }>(
  assembly: Assembly,
  counts: Count[],
  quantityOf: (limit: Limit) => number,
  shipped?: Float64Array,
): Assembly {
  if (!counts.length) return assembly;
  const { system, rules } = assembly;
  const mostOf = mostCarried(system);
  const added: Row[] = [];
  let columns = columnsOf(system);
  for (const { limit, role, groups } of counts) {
    const first = columns;
    for (const group of groups) {
      const isUsed = columns++;
      const gate = (own: number, size: number): number =>
        added.push({
          rule: { counted: limit },
          role: own,
          quantity: 0,
          terms: [...group.map((column): [number, number] => [column, 1]), [isUsed, -size]],
        });
      const most = Math.max(sum(group.map(mostOf)), sum(group.map((column) => shipped?.[column] ?? 0)));
      if (most === Infinity)
        throw new Refusal(`What ${limit.name} counts needs a ceiling. Give it one with "capacity".`);
      if (role !== AT_LEAST) gate(AT_MOST, most || LEAST_USE);
      if (role !== AT_MOST) gate(AT_LEAST, LEAST_USE);
    }
    added.push({ rule: { limit }, role, quantity: quantityOf(limit), terms: groups.map((_, at) => [first + at, 1]) });
  }
  // The capacities of depots are numbered after the rules.
  const rows = new Map(
    [...assembly.rows].map(([limit, row]) => [limit, row < rules.length ? row : row + added.length]),
  );
  added.forEach(({ rule }, at) => "limit" in rule && rows.set(rule.limit, rules.length + at));
  return {
    ...assembly,
    system: withRows(system, added, columns),
    rules: [...rules, ...added.map(({ rule }) => rule)],
    rows,
  };
}
