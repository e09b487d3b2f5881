import { gapOf } from "../integer/cut-short";
import { exactly, priceOf, type Tolerance, weightOf } from "../optimum";
import { type Rival, type Stake } from "./stake";
import { scaled, WorstSearch } from "./worst-loss";

/** A share that is tried first, as a multiple of the accepted loss over all that moves. */
const FIRST_GUESS = 2;
/**
 * Each share is tried just short of itself. At the share itself, a rival that is endless or takes a forbidding cost
 * would tie only within rounding, and hide the others.
 */
const MARGIN = 1e-10;

/** The share at which a rival gains exactly `accepted`. No tolerance is larger. */
function shareFor(rival: Rival, { cost }: Stake, weight: Float64Array, accepted: number): number {
  const moved = weightOf(rival, weight);
  return moved > 0 ? Math.max(0, priceOf(rival, cost) + (rival.isEndless ? 0 : accepted)) / moved : Infinity;
}

/** A share, and what the worst loss there is known not to pass. */
interface Bound {
  share: number;
  loss: number;
}

/** The worst loss is convex in the share, so it lies under the line between two bounds. One more bound bends that line. */
function safeShare(low: Bound, high: Bound, accepted: number, boundAt: (share: number) => number): number {
  const crossing = ({ share, loss }: Bound): number =>
    share + ((high.share - share) * (accepted - loss)) / (high.loss - loss);
  const share = crossing(low);
  return crossing({ share, loss: Math.min(accepted, boundAt(share)) });
}

/**
 * The largest share at which the worst loss is at most `accepted`, which is no less than the plan loses today.
 * Each rival found sets a smaller share (Dinkelbach's method), and only the last share needs a proof.
 */
export function acceptedTolerance(stake: Stake, weight: Float64Array, accepted: number): Tolerance {
  const today = stake.loss + gapOf(stake.best);
  if (today > accepted) return { value: 0, atMost: Infinity, exact: false };
  const solver = stake.solver();
  const shareOf = (rival: Rival): number => shareFor(rival, stake, weight, accepted);
  const moving = weight.reduce((total, size, column) => total + size * Math.abs(stake.plan[column]), 0);
  const guess = Math.min((FIRST_GUESS * accepted) / moving || 0.01, 1);
  let { rival } = new WorstSearch(stake, scaled(weight, guess), solver).bounds;
  if (shareOf(rival) === Infinity) {
    // With no costs to hold it back, a rival moves whatever can move at all.
    const free = { ...stake, cost: new Float64Array(weight.length) };
    const found = new WorstSearch(free, weight, solver).improve().prove().bounds;
    if (found.exact && shareOf(found.rival) === Infinity) return exactly(Infinity);
    // The plan loses no more than today's loss plus the share times this bound.
    if (shareOf(found.rival) === Infinity)
      return { value: (accepted - today) / found.atMost, atMost: Infinity, exact: false };
    rival = found.rival;
  }
  for (let margin = MARGIN; ;) {
    const share = shareOf(rival);
    if (share === 0) return exactly(0, rival);
    const tried = share * (1 - margin);
    const search = new WorstSearch(stake, scaled(weight, tried), solver, rival.isEndless ? undefined : rival);
    const isBetter = (): boolean => shareOf(search.bounds.rival) < tried;
    if (!isBetter()) search.improve();
    const isLast = !isBetter();
    if (isLast) search.prove();
    const { atMost, exact, rival: found } = search.bounds;
    if (isBetter()) rival = found;
    if (!isLast || (exact && isBetter())) continue;
    if (found.isEndless) margin *= 10;
    else if (exact || atMost <= accepted) return exactly(share, rival);
    else {
      const boundAt = (own: number): number => new WorstSearch(stake, scaled(weight, own), solver, rival).bounds.atMost;
      const value = safeShare({ share: 0, loss: today }, { share: tried, loss: atMost }, accepted, boundAt);
      return { value, atMost: shareOf(rival), exact: false, reroute: rival };
    }
  }
}
