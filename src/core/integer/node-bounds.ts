import type { Formulation } from "./formulation";

export const UNDECIDED = -1;

/** At the tree's own costs, a plan of a node totals at least `total`, plus each reduced cost times that column's move. */
export interface NodeProof {
  /** By switch: 0, 1 or UNDECIDED. */
  state: Int8Array;
  total: number;
  /** Above 0 for a column that is empty, and below 0 for one that is full. */
  reduced: Float32Array;
}

/** The lanes that meet one demand between them. */
interface Demand {
  columns: Int32Array;
  amount: number;
}

/** Carries the proofs of a tree's nodes over to other costs, without a solve. */
export class NodeBounds {
  /** By column: its place among the switches, or -1, and a bit for each switch that closes it. */
  private readonly switchOf: Int32Array;
  private readonly gateBits: Int32Array;
  /** By column: the demand that it shares with others, where it has one. No column has two. */
  private readonly demandOf: (Demand | undefined)[];
  private readonly upper: Float64Array;

  constructor(
    { branching, milp, equations, gates }: Formulation,
    private readonly planted: Float64Array,
  ) {
    this.upper = milp.upper;
    this.switchOf = new Int32Array(planted.length).fill(-1);
    branching.forEach((column, at) => (this.switchOf[column] = at));
    const withBit = (bits: number, gate: number): number =>
      this.switchOf[gate] < 0 ? bits : bits | (1 << this.switchOf[gate]);
    this.gateBits = Int32Array.from(gates, (own) => own.reduce(withBit, 0));
    this.demandOf = new Array(planted.length).fill(undefined);
    milp.rows.forEach(({ columns, values, low, high }, rule) => {
      const arrives = (column: number, at: number): boolean =>
        equations.system.head[column] === rule && values[at] === 1 && !milp.whole[column];
      if (low !== high || !columns.every(arrives)) return;
      const demand = { columns: Int32Array.from(columns), amount: high };
      for (const column of columns) this.demandOf[column] = demand;
    });
  }

  /** The columns whose costs differ, what no plan of a node totals less than, and the work of finding that. */
  at(cost: Float64Array): { changed: number[]; boundOf(node: NodeProof): number; work: number } {
    const { planted, demandOf } = this;
    const changed: number[] = [];
    for (let column = 0; column < cost.length; column++) if (cost[column] !== planted[column]) changed.push(column);
    const single = changed.filter((column) => !demandOf[column]);
    const demands = [...new Set(changed.map((column) => demandOf[column]))].filter((demand) => !!demand);
    const boundOf = (node: NodeProof): number => {
      const closed = node.state.reduce((bits, value, at) => (value ? bits : bits | (1 << at)), 0);
      let bound = node.total;
      for (const column of single) bound += this.leastAlone(node, closed, column, cost[column] - planted[column]);
      for (const demand of demands) bound += this.leastFor(node.reduced, closed, demand, cost);
      return bound;
    };
    return { changed, boundOf, work: demands.reduce((work, { columns }) => work + columns.length, single.length) };
  }

  private leastAlone({ state, reduced }: NodeProof, closed: number, column: number, change: number): number {
    const decided = this.switchOf[column] < 0 ? UNDECIDED : state[this.switchOf[column]];
    if (decided !== UNDECIDED) return change * decided;
    return this.gateBits[column] & closed ? 0 : leastPerUnit(reduced[column], change) * this.upper[column];
  }

  /** A demand must come on some lane, so it adds at least what the cheapest open one would for all of it. */
  private leastFor(reduced: Float32Array, closed: number, { columns, amount }: Demand, cost: Float64Array): number {
    const { gateBits, planted, upper } = this;
    let alone = 0;
    let cheapest = Infinity;
    let whenEmpty = 0;
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      if (gateBits[column] & closed) continue;
      const price = reduced[column];
      const change = cost[column] - planted[column];
      alone += leastPerUnit(price, change) * upper[column];
      if (price + change < cheapest) cheapest = price + change;
      if (price < 0) whenEmpty -= price * upper[column];
    }
    return amount > 0 ? Math.max(alone, cheapest * amount + whenEmpty) : alone;
  }
}

/** The least that a column adds for each unit of its room, at whichever of its bounds is cheaper. */
function leastPerUnit(price: number, change: number): number {
  return price > 0 ? Math.min(0, change + price) : Math.min(-price, change);
}
