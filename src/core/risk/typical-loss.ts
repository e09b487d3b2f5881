import { asOneOf, budgeted } from "../integer/budgets";
import { repeatableRandom } from "../numbers";
import { priceOf } from "../optimum";
import { reportProgress } from "../progress";
import { lossTo, rivalFound, solvesWithin, type Stake } from "./stake";
import { scaled } from "./worst-loss";

const WORK = 1e6;
/** A large model needs few draws, as its loss is a sum over many nearly independent reroutes. */
const FEWEST_DRAWS = 8;
const MOST_DRAWS = 2000;
const SEED = 20_240_229;

function drawCosts(drawn: Float64Array, cost: Float64Array, move: Float64Array, random: () => number): void {
  for (let column = 0; column < cost.length; column++) drawn[column] = cost[column] + move[column] * (2 * random() - 1);
}

/**
 * The mean loss when each cost moves by a uniform draw within `share` times its weight. Every share gets the same draws.
 * A draw whose search is cut short counts with the most that it can lose.
 */
export function typicalLoss(stake: Stake, weight: Float64Array, share: number): number {
  const draws = solvesWithin(stake, WORK, FEWEST_DRAWS, MOST_DRAWS);
  const solver = stake.solver();
  const random = repeatableRandom(SEED);
  const move = scaled(weight, share);
  const cost = new Float64Array(stake.cost.length);
  return budgeted("typicalLoss", stake.equations.system, () => {
    let total = 0;
    for (let draw = 0; draw < draws && total < Infinity; draw++) {
      reportProgress("Trying random rates", draw, draws);
      drawCosts(cost, stake.cost, move, random);
      const { rival, gap } = asOneOf(draws - draw, () => rivalFound(stake, solver, cost));
      total += gap ? Math.max(0, gap - priceOf(rival, cost)) : lossTo(rival, cost);
    }
    return total / draws;
  });
}
