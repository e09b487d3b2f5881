import { repeatableRandom } from "../numbers";
import { reportProgress } from "../progress";
import { bestRival, lossTo, solvesWithin, type Stake } from "./stake";

const WORK = 1e6;
/** A large model needs few draws, as its loss is a sum over many nearly independent reroutes. */
const FEWEST_DRAWS = 8;
const MOST_DRAWS = 2000;
const SEED = 20_240_229;

/** The mean loss when each cost moves by a uniform draw within `share` times its weight. Every share gets the same draws. */
export function typicalLoss(stake: Stake, weight: Float64Array, share: number): number {
  const draws = solvesWithin(stake, WORK, FEWEST_DRAWS, MOST_DRAWS);
  const solver = stake.solver();
  const random = repeatableRandom(SEED);
  const cost = new Float64Array(stake.cost.length);
  let total = 0;
  for (let draw = 0; draw < draws && total < Infinity; draw++) {
    reportProgress("Trying random rates", draw, draws);
    cost.set(stake.cost);
    for (let column = 0; column < cost.length; column++) cost[column] += share * weight[column] * (2 * random() - 1);
    total += lossTo(bestRival(stake, solver, cost), cost);
  }
  return total / draws;
}
