import { EXACTLY, gatherTerms, type System } from "../../core/system";
import { type Assembly, constraintsLast, type PlaceFlow, type Rule } from "../assembly";
import type { Limit, Place } from "../parts";

/** A system while it is being put together: columns and rules are added one at a time. */
export class Frame {
  readonly tail: number[];
  readonly head: number[];
  readonly floor = new Map<number, number>();
  readonly ceiling = new Map<number, number>();
  readonly whole = new Set<number>();
  readonly rules: Rule[] = [];
  readonly rows = new Map<Limit, number>();
  readonly leastOutputs: NonNullable<System["leastOutputs"]> = [];
  private readonly roles: number[] = [];
  private readonly quantities: number[] = [];
  private readonly links: Place[] = [];
  private readonly capacities: [Limit, number][] = [];
  private readonly terms: { rule: number; columns: number[]; values: number | number[] }[] = [];
  /** By item: the columns that pay its cost. */
  private readonly paying: number[][];

  constructor(
    private readonly items: number,
    readonly quantityOf: (limit: Limit) => number,
  ) {
    this.tail = new Array<number>(items).fill(-1);
    this.head = this.tail.slice();
    this.paying = this.tail.map(() => []);
  }

  addRule(rule: Rule, role: number, quantity = 0): number {
    this.roles.push(role);
    this.quantities.push(quantity);
    return this.rules.push(rule) - 1;
  }

  /** A rule for a limit that users see listed. */
  addLimit(limit: Limit, role: number): number {
    this.rows.set(limit, this.rules.length);
    return this.addRule({ limit }, role, this.quantityOf(limit));
  }

  /** The item itself where it `isAlone`, and otherwise a new link that pays the item's cost, if there is an item. */
  addArc(tail: number, head: number, place: Place, item = -1, isAlone = false): number {
    const column = isAlone ? item : this.items + this.links.push(place) - 1;
    [this.tail[column], this.head[column]] = [tail, head];
    this.paying[item]?.push(column);
    return column;
  }

  /** Counts some columns in a rule, all as often or each as `values` says. */
  count(rule: number, columns: number[], values: number | number[] = 1): void {
    this.terms.push({ rule, columns, values });
  }

  /** Makes a limit the ceiling of one column, where it is still listed and priced. */
  cap(limit: Limit, column: number): void {
    this.capacities.push([limit, column]);
    this.ceiling.set(column, this.quantityOf(limit));
  }

  payersOf(item: number): number[] {
    return this.paying[item];
  }

  /** Adds up the links of each item. One that has none, and that no rule decides, stays empty. */
  private pool(): Int32Array | undefined {
    const pools: number[] = [];
    this.paying.forEach((columns, item) => {
      if (!columns.length && !this.whole.has(item)) this.ceiling.set(item, 0);
      if (!columns.length || columns[0] === item) return;
      const rule = this.addRule({ pool: item }, EXACTLY);
      pools.push(rule);
      this.count(rule, columns);
      this.count(rule, [item], -1);
    });
    return pools.length ? Int32Array.from(pools) : undefined;
  }

  bounds(given: Map<number, number>, usual: number): Float64Array | undefined {
    if (!given.size) return undefined;
    const all = new Float64Array(this.tail.length).fill(usual);
    for (const [column, bound] of given) all[column] = bound;
    return all;
  }

  finish(placeFlows: PlaceFlow[], effort?: number): Assembly {
    const pools = this.pool();
    const { rules, rows, links } = this;
    const count = this.tail.length;
    const terms = gatherTerms(count, (add) => {
      for (const { rule, columns, values } of this.terms)
        for (let at = 0; at < columns.length; at++)
          add(columns[at], rule, typeof values === "number" ? values : values[at]);
    });
    this.capacities.forEach(([limit], at) => rows.set(limit, rules.length + at));
    const system: System = {
      items: this.items,
      tail: Int32Array.from(this.tail),
      head: Int32Array.from(this.head),
      // A rule that counts no column is a node like any other.
      terms: terms.rule.length ? terms : undefined,
      floor: this.bounds(this.floor, 0),
      ceiling: this.bounds(this.ceiling, Infinity),
      whole: this.whole.size ? new Uint8Array(count).map((_, column) => Number(this.whole.has(column))) : undefined,
      quantity: Float64Array.from(this.quantities),
      role: Uint8Array.from(this.roles),
      isExact: Uint8Array.from(rules, (rule) => Number("limit" in rule && !!rule.limit.isExact)),
      capacities: Int32Array.from(this.capacities, ([, column]) => column),
      leastOutputs: this.leastOutputs,
      meetsDemand: true,
      pools,
      effort,
    };
    return { system, rules, rows: constraintsLast(rows), links, placeFlows };
  }
}
