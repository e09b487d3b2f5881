import { lazy } from "../memo";
import { indicesUpTo, tidy } from "../numbers";
import type { Direction, Limit, Ranges } from "../optimum";
import { detourAround, detourPrices } from "./detours";
import { closeLoop } from "./forest";
import { groupBy, stepFrom, stepTo } from "./graph";
import { allSteps, FALLS, type Residual, RISES } from "./residual";
import { forEachOrigin, pathBetween } from "./tree-paths";

/** `tidy` for many values of one magnitude, without a logarithm or a branch for each. */
function tidierFor(magnitude: number): (value: number) => number {
  const digits = Math.floor(Math.log10(magnitude)) + 1;
  const [below, scale] = [Number(`1e${digits}`), Number(`1e${13 - digits}`)];
  const isPlain = digits <= 13 && digits >= -9;
  return (value) =>
    isPlain && value < below && value > -below ? Math.floor(value * scale + 0.5) / scale + 0 : tidy(value, magnitude);
}

const stepOf = (arc: number, direction: Direction): number => 2 * arc + (direction > 0 ? 0 : 1);

/** Cost limits from cheapest reroutes: Type II on the forest of used lanes, Type I on a whole basis. */
export class CostLimits {
  private readonly everyStep = lazy(() => allSteps(this.residual));
  private exactPaths?: { origin: number; distance: (bigint | undefined)[] };
  /** Rounds off what lies below the noise of the potentials. */
  private readonly round: (limit: number) => number;

  constructor(private readonly residual: Residual) {
    this.round = tidierFor(residual.magnitude);
  }

  ranges(lanes: Int32Array): Ranges {
    const { network, forest, moves, cost } = this.residual;
    const { tail, head } = network;
    if (lanes.length > 8 * network.nodes) for (const ends of [tail, head]) ends.all();
    const { tree } = forest;
    const ranges = { lowest: new Float64Array(lanes.length), highest: new Float64Array(lanes.length) };
    const inForest: number[] = [];
    // Runs of lanes whose steps leave the same tree: where each starts, and that tree. One search serves them all.
    const [starts, origins]: number[][] = [[], []];
    for (let at = 0, origin = -1; at < lanes.length; at++) {
      const lane = lanes[at];
      const own = moves[lane];
      if (own === RISES || own === FALLS) {
        const from = tree[own === RISES ? tail.at(lane) : head.at(lane)];
        if (from === origin) continue;
        starts.push(at);
        origins.push((origin = from));
      } else {
        ranges.lowest[at] = own ? cost[lane] : -Infinity;
        ranges.highest[at] = own ? cost[lane] : Infinity;
        if (!own && this.isInForest(lane)) inForest.push(at);
      }
    }
    starts.push(lanes.length);

    const runs = groupBy(indicesUpTo(origins.length), forest.roots.length, (run) => origins[run]);
    // Large trees first, as most paths pass through them and later searches can stop there.
    const sizeOf = (origin: number): number => forest.size[forest.roots[origin]];
    const largestFirst = [...new Set(origins)].sort((a, b) => sizeOf(b) - sizeOf(a));
    if (origins.length) {
      forEachOrigin(this.residual, largestFirst, true, (origin, wayBack) => {
        for (const run of runs.items.subarray(runs.start[origin], runs.start[origin + 1])) {
          this.limitRun(lanes, starts[run], starts[run + 1], wayBack, ranges);
        }
      });
    }
    this.limitInForest(lanes, inForest, ranges);
    return ranges;
  }

  private limitInForest(lanes: Int32Array, places: number[], { lowest, highest }: Ranges): void {
    const steps = new Int32Array(2 * places.length);
    for (let i = 0; i < steps.length; i++) steps[i] = 2 * lanes[places[i >> 1]] + (i & 1);
    const prices = detourPrices(this.residual, steps);
    for (let i = 0; i < steps.length; i++) (i & 1 ? highest : lowest)[places[i >> 1]] = this.limit(steps[i], prices[i]);
  }

  /** The ranges of the empty and full lanes in a run, given the price of the way back from each tree. */
  private limitRun(lanes: Int32Array, start: number, end: number, wayBack: Float64Array, ranges: Ranges): void {
    const { network, forest, moves } = this.residual;
    const { tail, head } = network;
    const { tree } = forest;
    const { lowest, highest } = ranges;
    for (let at = start; at < end; at++) {
      const lane = lanes[at];
      if (moves[lane] === RISES) {
        lowest[at] = this.limit(2 * lane, wayBack[tree[head.at(lane)]]);
        highest[at] = Infinity;
      } else if (moves[lane] === FALLS) {
        lowest[at] = -Infinity;
        highest[at] = this.limit(2 * lane + 1, wayBack[tree[tail.at(lane)]]);
      }
    }
  }

  cheapestReroute(lane: number, direction: Direction): Limit | undefined {
    const { network, forest, moves } = this.residual;
    const step = stepOf(lane, direction);
    if (this.isInForest(lane)) {
      const detour = detourAround(this.residual, step);
      return detour && { cost: this.limit(step, detour.price), reroute: closeLoop(network, forest, detour.steps) };
    }
    if (!(moves[lane] & (direction > 0 ? RISES : FALLS))) return undefined;
    const back = pathBetween(this.residual, forest.tree[stepTo(network, step)], forest.tree[stepFrom(network, step)]);
    return back && { cost: this.limit(step, back.price), reroute: closeLoop(network, forest, [step, ...back.steps]) };
  }

  private isInForest(arc: number): boolean {
    const { network, forest } = this.residual;
    return forest.parentArc[network.tail.at(arc)] === arc || forest.parentArc[network.head.at(arc)] === arc;
  }

  /** The cost at which a step pays, given the price of the way back. */
  private limit(step: number, wayBack: number): number {
    const { network, cost, reduced, potential, exact } = this.residual;
    const arc = step >> 1;
    const sign = step & 1 ? 1 : -1;
    if (wayBack === Infinity) return sign * Infinity;
    if (wayBack === 0 && reduced.at(arc) === 0) return cost[arc];
    // From the potentials rather than from the lane's own cost, which may be huge.
    const limit = exact
      ? this.limitAmongUnequal(step, wayBack)
      : this.round(potential[network.head.at(arc)] - potential[network.tail.at(arc)] + sign * wayBack);
    return sign * limit > sign * cost[arc] ? limit : cost[arc];
  }

  /** Doubles will do, unless the lane's own cost dwarfs its limit. */
  private limitAmongUnequal(step: number, wayBack: number): number {
    const { cost, reduced } = this.residual;
    const own = cost[step >> 1];
    const limit = own + (step & 1 ? 1 : -1) * (Math.abs(reduced.at(step >> 1)) + wayBack);
    return Math.abs(own) > 1e4 * Math.abs(limit) ? tidy(this.exactLimit(step)) : tidy(limit, Math.abs(own));
  }

  private exactLimit(step: number): number {
    const { network, moves } = this.residual;
    const exact = this.residual.exact!;
    const arc = step >> 1;
    const origin = stepTo(network, step);
    if (moves[arc] && this.exactPaths?.origin !== origin) {
      this.exactPaths = { origin, distance: exact.distances(this.everyStep(), origin, false) };
    }
    const withoutArc = (): Int32Array => this.everyStep().filter((other) => other >> 1 !== arc);
    const distance = moves[arc] ? this.exactPaths!.distance : exact.distances(withoutArc(), origin, false);
    const slack = exact.price(step) + distance[stepFrom(network, step)]!;
    return exact.toNumber(exact.costOf(arc) + (step & 1 ? slack : -slack));
  }
}
