import { ceilingOf, type Equations } from "../equations";
import { type Flows, flowsFrom } from "../flows";
import { oncePer } from "../memo";
import { indicesWhere } from "../numbers";
import type { Reroute } from "../optimum";
import { Clash, Unbounded } from "../refusal";
import { gatherTerms, type System } from "../system";

/** The item that each pool's rule adds up, or -1 where the item has bounds or rules of its own and so must stay. */
function pooledItems(equations: Equations): Int32Array {
  const { system, rows, quantity, floor } = equations;
  const { start, rule, value } = system.terms!;
  const itemAt = new Int32Array(rows).fill(-1);
  const sums = new Int32Array(rows);
  for (let column = 0; column < start.length - 1; column++) {
    for (let at = start[column]; at < start[column + 1]; at++) {
      if (value[at] > 0) continue;
      sums[rule[at]]++;
      itemAt[rule[at]] = column;
    }
  }
  const pooled = new Int32Array(rows).fill(-1);
  for (const pool of system.pools!) {
    const item = itemAt[pool];
    if (sums[pool] !== 1 || start[item + 1] - start[item] > 1 || floor?.[item]) continue;
    const most = ceilingOf(equations, item);
    if (most === Infinity || (most === 0 && quantity[pool] === 0)) pooled[pool] = item;
  }
  return pooled;
}

/**
 * Equations without their pools: each link pays its item's cost itself, and the item is added up afterwards. What is
 * left is often a network. Columns keep their numbers, and the pooled items stay empty.
 */
export class Pools {
  readonly plain: Equations;
  /** The items that are added up. */
  readonly items: Int32Array;
  /** For each rule that is left, its number among all. */
  readonly kept: Int32Array;
  /** By column: the item in which it is pooled, or -1. */
  private readonly owner: Int32Array;
  /** By item: what the floors of its links add to it. */
  private readonly base: Float64Array;

  constructor(readonly equations: Equations) {
    const { system, rows, firstSpare, quantity, spareOf } = equations;
    const { start, rule, value } = system.terms!;
    const pooled = pooledItems(equations);
    const kept = (this.kept = indicesWhere(rows, (at) => pooled[at] < 0));
    const renamed = new Int32Array(rows);
    kept.forEach((own, at) => (renamed[own] = at));
    const owner = (this.owner = new Int32Array(equations.columns).fill(-1));
    const terms = gatherTerms(firstSpare, (add) => {
      for (let column = 0; column < firstSpare; column++) {
        for (let at = start[column]; at < start[column + 1]; at++) {
          if (pooled[rule[at]] < 0) add(column, renamed[rule[at]], value[at]);
          else if (value[at] > 0) owner[column] = pooled[rule[at]];
        }
      }
    });
    this.items = pooled.filter((item) => item >= 0);
    this.base = new Float64Array(system.items);
    pooled.forEach((item, pool) => item >= 0 && (this.base[item] = 0 - quantity[pool]));
    const ceiling = equations.ceiling?.slice() ?? new Float64Array(firstSpare).fill(Infinity);
    for (let link = 0; link < firstSpare; link++) if (ceiling[owner[link]] === 0) ceiling[link] = 0;
    for (const item of this.items) ceiling[item] = 0;
    const ofKept = <List extends Float64Array | Int32Array | Uint8Array>(list: List): List =>
      list.filter((_, at) => pooled[at] < 0) as List;
    // Arcs meet only rules that come before the pools, so their ends need no new numbers.
    const plain: System = {
      ...system,
      terms: terms.rule.length ? terms : undefined,
      quantity: ofKept(system.quantity),
      role: ofKept(system.role),
      isExact: system.isExact && ofKept(system.isExact),
      leastOutputs: undefined,
      pools: undefined,
    };
    this.plain = {
      ...equations,
      system: plain,
      rows: kept.length,
      quantity: ofKept(quantity),
      spareOf: ofKept(spareOf),
      ceiling,
    };
  }

  /** The costs with each pooled item's moved to its links. */
  spread(cost: Float64Array): Float64Array {
    const { owner, equations } = this;
    const all = new Float64Array(Math.max(cost.length, equations.firstSpare));
    all.set(cost);
    for (let link = 0; link < equations.firstSpare; link++) if (owner[link] >= 0) all[link] += all[owner[link]];
    for (const item of this.items) all[item] = 0;
    return all;
  }

  /** The flows with the pooled items added up. */
  gathered(flows: Flows): Flows {
    const { columns, amounts } = flows.unordered ?? flows.used();
    const totals = this.base.slice();
    for (let at = 0; at < columns.length; at++)
      if (this.owner[columns[at]] >= 0) totals[this.owner[columns[at]]] += amounts[at];
    const used = this.items.filter((item) => totals[item] !== 0);
    const all = {
      columns: new Int32Array(used.length + columns.length),
      amounts: new Float64Array(used.length + columns.length),
    };
    used.forEach((item, at) => ([all.columns[at], all.amounts[at]] = [item, totals[item]]));
    all.columns.set(columns, used.length);
    all.amounts.set(amounts, used.length);
    return flowsFrom(all, this.equations.columns);
  }

  /** A plan as the plain equations count it. */
  emptied(flow: Float64Array): Float64Array {
    const plain = flow.slice();
    for (const item of this.items) plain[item] = 0;
    return plain;
  }

  /** A refusal of the plain equations, in the columns and rules of all. */
  explained(error: unknown): unknown {
    if (error instanceof Clash)
      return new Clash(
        error.rules.map((rule) => this.kept[rule]),
        error.floors,
        error.ceilings,
        error.isSmallest,
      );
    if (!(error instanceof Unbounded) || !error.ray) return error;
    const ray = this.withItems(error.ray);
    return new Unbounded(
      ray.columns.filter((column) => column < this.equations.firstSpare).sort((a, b) => a - b),
      ray,
    );
  }

  /** A reroute of the plain equations, with what it does to the pooled items. */
  withItems({ columns, changes }: Reroute): Reroute {
    const totals = new Map<number, number>();
    columns.forEach((column, at) => {
      const item = this.owner[column];
      if (item >= 0) totals.set(item, (totals.get(item) ?? 0) + changes[at]);
    });
    return { columns: [...totals.keys(), ...columns], changes: [...totals.values(), ...changes] };
  }
}

export const poolsOf = oncePer((equations: Equations) => new Pools(equations));
