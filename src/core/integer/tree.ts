import { Heap } from "../heap";
import { indicesWhere } from "../numbers";
import { type Choices, keyOf } from "./choice";
import { type Formulation, tightened } from "./formulation";
import { NodeBounds, type NodeProof, UNDECIDED } from "./node-bounds";
import { type Plan, planAt } from "./plan";
import { byHighs, byTolls, type HighsBasis, type Relaxation } from "./relaxations";

interface Proof extends NodeProof {
  /** The relaxation's value of each switch, and its basis. A leaf has neither. */
  values?: Float64Array;
  basis?: HighsBasis;
}

interface Node extends Proof {
  isLeaf: boolean;
  /** Until then it has its parent's proof. */
  isSolved: boolean;
  children?: Node[];
  key?: string;
}

const MOST_SWITCHES = 30;
/**
 * Up to this many switches, even the whole tree is small. Beyond it, the gate rows repay their slower relaxations, and
 * a change in what a switch costs opens so many nodes that HiGHS's cuts are quicker.
 */
export const FEW_SWITCHES = 9;
/** The reduced costs that a tree may hold, at 4 bytes each. */
const MOST_REDUCED_COSTS = 1.2e7;
const MOST_NODES = 20_000;
/** Keeps a bound valid after rounding to single precision. */
const SHRINK = 1 - 2e-7;
const NODE_WORK = 4;

/** Whether the model is a few open-or-close decisions over many bounded flows. */
export function suitsTree({ branching, milp: { lower, upper } }: Formulation): boolean {
  return (
    branching.length <= Math.min(MOST_SWITCHES, upper.length / 3) &&
    branching.every((column) => upper[column] <= 1) &&
    upper.every(Number.isFinite) &&
    !lower.includes(-Infinity)
  );
}

/** Whether every node of the tree is a network. It then needs no HiGHS, and is quicker than that even for one solve. */
export const isOfNetworks = ({ onlyOpens, branching, milp }: Formulation, choices: Choices): boolean =>
  onlyOpens && branching.length <= FEW_SWITCHES && choices.at(milp.upper).isNetwork;

/**
 * A branch-and-bound tree that is kept from one solve to the next. Its nodes are solved once, at the costs that it was
 * planted with. At costs nearby, their reduced costs still rule out nearly all of them, and only a few leaves are solved
 * again. It grows where they do not.
 */
export class Tree {
  work = 0;
  private readonly root: Node;
  private readonly relaxation: Relaxation;
  private readonly bounds: NodeBounds;
  private roomForNodes: number;

  constructor(
    private readonly formulation: Formulation,
    private readonly choices: Choices,
    readonly cost: Float64Array,
  ) {
    const { milp, branching } = formulation;
    this.relaxation = isOfNetworks(formulation, choices)
      ? byTolls(formulation, choices, cost)
      : byHighs(branching.length > FEW_SWITCHES ? tightened(formulation) : milp, branching, cost);
    this.bounds = new NodeBounds(formulation, cost);
    this.roomForNodes = Math.min(MOST_NODES, MOST_REDUCED_COSTS / cost.length);
    const state = Int8Array.from(branching, (column) => (milp.upper[column] ? UNDECIDED : 0));
    const isLeaf = !state.includes(UNDECIDED);
    this.root = { state, isLeaf, isSolved: false, total: -Infinity, reduced: new Float32Array(cost.length) };
  }

  /**
   * The best plan with a total below `cutoff`, if there is one. The choice with the key `settled` is known to have
   * none. Not proven where that takes more than `allowance`.
   */
  search(cost: Float64Array, cutoff: number, allowance: number, settled?: string): { plan?: Plan; isProven: boolean } {
    const { changed, boundOf, work } = this.bounds.at(cost);
    const limit = this.work + allowance;
    const [open, nodes] = [new Heap(), [] as Node[]];
    let plan: Plan | undefined;
    const consider = (node: Node, atLeast: number): void => {
      this.work += NODE_WORK + work;
      const bound = Math.max(atLeast, boundOf(node));
      if (bound < cutoff) open.push(bound, nodes.push(node) - 1);
    };
    for (consider(this.root, -Infinity); open.leastKey < cutoff;) {
      const bound = open.leastKey;
      const node = nodes[open.pop()];
      if (this.work > limit) return { plan, isProven: false };
      if (!node.isSolved) {
        if (this.roomForNodes-- <= 0 || !this.solve(node)) return { plan, isProven: false };
        consider(node, bound);
      } else if (!node.isLeaf) {
        for (const child of (node.children ??= this.split(node, changed))) consider(child, bound);
      } else if (node.key !== settled) {
        const choice = this.choices.at(this.flowOf(node), node.key);
        const found = planAt(choice.solve(cost)!, cost);
        this.work += choice.work;
        if (found.total < cutoff) [plan, cutoff] = [found, found.total];
      }
    }
    return { plan, isProven: true };
  }

  private split(node: Node, changed: number[]): Node[] {
    const { branching, gates } = this.formulation;
    const { state, reduced } = node;
    const values = node.values!;
    const asked = new Set(changed.length > 2 ? [] : changed.flatMap((column) => [column, ...gates[column]]));
    // A fraction first, as either way raises the bound; then what the question turns on; then the dearest to flip.
    const merit = (at: number): number => {
      const fraction = Math.min(values[at], 1 - values[at]);
      if (fraction > 1e-6) return 3 + fraction;
      const price = Math.abs(reduced[branching[at]]);
      return asked.has(branching[at]) ? 2 : price / (price + Math.abs(node.total) || 1);
    };
    const undecided = indicesWhere(state.length, (at) => state[at] === UNDECIDED);
    const at = undecided.reduce((best, other) => (merit(other) > merit(best) ? other : best));
    const isLeaf = undecided.length === 1;
    const children = [0, 1].map((value): Node => {
      const distance = Math.abs(value - values[at]);
      const total = node.total + Math.abs(reduced[branching[at]]) * Math.round(distance);
      return { ...node, state: state.with(at, value), isLeaf, isSolved: !isLeaf && distance < 1e-9, total };
    });
    node.basis = undefined;
    return children;
  }

  private flowOf({ state }: Node): Float64Array {
    const flow = new Float64Array(this.cost.length);
    this.formulation.branching.forEach((column, at) => (flow[column] = state[at]));
    return flow;
  }

  private solve(node: Node): boolean {
    const proof = node.isLeaf ? this.proveLeaf(node) : this.proveRelaxation(node);
    Object.assign(node, proof, { isSolved: !!proof });
    return node.isSolved;
  }

  private proveLeaf(node: Node): Partial<Proof> {
    const chosen = this.flowOf(node);
    const choice = this.choices.at(chosen, (node.key = keyOf(this.formulation, chosen)));
    const rest = choice.optimum(this.cost);
    this.work += choice.work;
    if (!rest) return { total: Infinity, basis: undefined };
    const { flow, total } = planAt(choice.flowOf(rest), this.cost);
    return { total, reduced: this.usable(rest.reduced, flow), basis: undefined };
  }

  private proveRelaxation({ state, basis }: Node): Partial<Proof> | undefined {
    const relaxed = this.relaxation(state, basis);
    if (!relaxed) return undefined;
    this.work += relaxed.work;
    if (!relaxed.best) return { total: Infinity, basis: undefined };
    const { total, flow, reduced } = relaxed.best;
    const values = Float64Array.from(this.formulation.branching, (column) => flow[column]);
    return { total, reduced: this.usable(reduced, flow), values, basis: relaxed.best.basis };
  }

  /** The reduced costs of the columns that are at the bounds which `NodeBounds` assumes. Leaving one out is safe. */
  private usable(reduced: Float64Array, flow: Float64Array): Float32Array {
    const { upper } = this.formulation.milp;
    const usable = new Float32Array(upper.length);
    for (let column = 0; column < upper.length; column++)
      if (flow[column] === (reduced[column] > 0 ? 0 : upper[column])) usable[column] = SHRINK * reduced[column];
    return usable;
  }
}
