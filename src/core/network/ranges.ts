import { lazy } from "../memo";
import { tidy } from "../numbers";
import type { Direction, Limit, Ranges } from "../optimum";
import { detourAround, detourPrices } from "./detours";
import { closeLoop } from "./forest";
import { stepFrom, stepTo } from "./graph";
import { allSteps, FALLS, type Residual, RISES } from "./residual";
import { laneLimits, pathBetween } from "./tree-paths";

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
    const ranges = { lowest: new Float64Array(lanes.length), highest: new Float64Array(lanes.length) };
    const others = this.limitAtBounds(lanes, ranges);
    const { moves, cost } = this.residual;
    const inForest: number[] = [];
    for (const at of others) {
      const lane = lanes[at];
      ranges.lowest[at] = moves[lane] ? cost[lane] : -Infinity;
      ranges.highest[at] = moves[lane] ? cost[lane] : Infinity;
      if (!moves[lane] && this.isInForest(lane)) inForest.push(at);
    }
    this.limitInForest(lanes, inForest, ranges);
    return ranges;
  }

  /** The ranges of the empty and full lanes. Returns the positions of the others. */
  private limitAtBounds(lanes: Int32Array, { lowest, highest }: Ranges): number[] {
    const { residual, round } = this;
    const { moves, cost, potential, exact } = residual;
    // Without potentials, what comes back is the price of the way back alone.
    const limits = laneLimits(residual, lanes, exact ? new Float64Array(potential.length) : potential);
    const others: number[] = [];
    for (let at = 0; at < lanes.length; at++) {
      const lane = lanes[at];
      if (moves[lane] === RISES) {
        const limit = exact ? this.limit(2 * lane, Math.max(0, -limits[at])) : round(limits[at]);
        lowest[at] = limit < cost[lane] ? limit : cost[lane];
        highest[at] = Infinity;
      } else if (moves[lane] === FALLS) {
        const limit = exact ? this.limit(2 * lane + 1, Math.max(0, limits[at])) : round(limits[at]);
        lowest[at] = -Infinity;
        highest[at] = limit > cost[lane] ? limit : cost[lane];
      } else others.push(at);
    }
    return others;
  }

  private limitInForest(lanes: Int32Array, places: number[], { lowest, highest }: Ranges): void {
    const steps = new Int32Array(2 * places.length);
    for (let i = 0; i < steps.length; i++) steps[i] = 2 * lanes[places[i >> 1]] + (i & 1);
    const prices = detourPrices(this.residual, steps);
    for (let i = 0; i < steps.length; i++) (i & 1 ? highest : lowest)[places[i >> 1]] = this.limit(steps[i], prices[i]);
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
