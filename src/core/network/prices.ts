import { ExactCosts } from "./exact-costs";
import type { Rooted } from "./forest";
import type { Network } from "./graph";
import { doublesAt, holds, type Kernel, loadCosts, setContents, sharedKernel } from "./kernel";

/** Reduced costs below this share of the largest potential are rounding. The kernel has the same figure. */
export const COST_NOISE = 1e-13;

/** What each arc costs beyond the potentials. Most questions read a few, and leave passes over all to the kernel. */
export class ReducedCosts {
  /** The size of the least cost that is not 0, once the kernel has seen them. */
  smallestCost = Infinity;
  private readonly noise: number;
  private listed?: Float64Array;

  /** Arcs beyond the end of `cost` cost nothing. */
  constructor(
    private readonly network: Network,
    private readonly cost: Float64Array,
    private readonly potential: Float64Array,
    magnitude: number,
  ) {
    this.noise = 2 * COST_NOISE * magnitude;
  }

  at(arc: number): number {
    const { network, cost, potential, noise, listed } = this;
    if (listed) return listed[arc];
    const price =
      (arc < cost.length ? cost[arc] : 0) + potential[network.tail.at(arc)] - potential[network.head.at(arc)];
    return price > noise || price < -noise ? price : 0;
  }

  /** The shared kernel, with these in the place of its costs. */
  kernel(): Kernel {
    const { network, listed } = this;
    const kernel = sharedKernel();
    if (holds(kernel, this)) return kernel;
    loadCosts(kernel, network, listed ?? this.cost);
    if (!listed) {
      doublesAt(kernel, kernel.potential.value, network.nodes).set(this.potential);
      this.smallestCost = kernel.reduceCosts(this.noise);
    }
    setContents(kernel, network, this);
    return kernel;
  }

  /** All of them, until the kernel is next used. */
  view(): Float64Array {
    if (this.listed) return this.listed;
    const kernel = this.kernel();
    return doublesAt(kernel, kernel.cost.value, this.network.arcs);
  }

  all(): Float64Array {
    return (this.listed ??= this.view().slice());
  }

  /** Takes those up to the size `doubtful` from exact arithmetic. */
  refine(exact: ExactCosts, doubtful: number): void {
    const listed = this.all();
    for (let arc = 0; arc < listed.length; arc++) {
      if (Math.abs(listed[arc]) <= doubtful) listed[arc] = exact.rounded(exact.reduced(arc));
    }
    setContents(sharedKernel(), this.network);
  }
}

/** Potentials that make a forest's arcs break even, and what every other arc costs beyond them. */
export interface Prices {
  potential: Float64Array;
  reduced: ReducedCosts;
  /** The size of the numbers behind a reduced cost; 0 when they are exact. */
  magnitude: number;
  /** Present when doubles would lose the small costs beside the large ones. */
  exact?: ExactCosts;
}

/** Where costs are very unequal, reduced costs below the share `doubtful` of the largest potential are made exact. */
export function priceForest(network: Network, cost: Float64Array, forest: Rooted, doubtful = 1e-3): Prices {
  const { order, parent, parentArc } = forest;
  const potential = new Float64Array(network.nodes);
  let magnitude = 0;
  let smallestInForest = Infinity;
  for (let at = 0; at < order.length; at++) {
    const node = order[at];
    const arc = parentArc[node];
    if (arc < 0) continue;
    const own = arc < cost.length ? cost[arc] : 0;
    potential[node] = potential[parent[node]] + (network.head.at(arc) === node ? own : -own);
    magnitude = Math.max(magnitude, Math.abs(potential[node]));
    if (own !== 0) smallestInForest = Math.min(smallestInForest, Math.abs(own));
  }
  const reduced = new ReducedCosts(network, cost, potential, magnitude);
  reduced.kernel();
  const { smallestCost } = reduced;
  if (magnitude <= 1e6 * smallestInForest && magnitude <= 1e9 * smallestCost) return { potential, reduced, magnitude };

  const exact = new ExactCosts(network, cost, forest, smallestCost);
  reduced.refine(exact, doubtful * magnitude);
  return { potential, reduced, magnitude: 0, exact };
}
