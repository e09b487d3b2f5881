// The tolerance of the inputs: the largest share by which they can all move at once, each up or down.
import { repeatableRandom } from "../core/numbers";
import { reportProgress } from "../core/progress";
import { solvesWithin } from "../core/risk/stake";
import type { Keeper } from "./keeper";
import type { Response } from "./response";
import { FARTHEST, Prober } from "./walk";

const WORK = 3e7;
const TASK = "Moving the inputs together";
/** Where the worst case need not be a corner, the boxes inside are tried at these shares of its size. */
const INNER_BOXES = [0.25, 0.5, 0.75];

export interface Together {
  value: number;
  /** Where it is not, the true tolerance may be smaller. */
  isExact: boolean;
  /** Whether the budget ran out, so that `value` says nothing. */
  isCut?: boolean;
  /** By input: 1 if it rises in the worst case found, and -1 if it falls. */
  signs?: number[];
}

/** `atMost` is the least share at which any one input alone ends the plan. */
export function toleranceOf(response: Response, keeper: Keeper, inputs: number[], atMost: number): Together {
  const { today } = response;
  const prober = new Prober(response, keeper);
  const budget = solvesWithin(keeper.stake, WORK, 300, 20_000);
  const valuesAt = (moves: number[], share: number): Float64Array => {
    const values = today.slice();
    inputs.forEach((input, at) => (values[input] += moves[at] * share * Math.abs(today[input])));
    return values;
  };
  let [share, signs] = [Math.min(atMost, FARTHEST), undefined as number[] | undefined];
  /** Shrinks the box until this point of it holds. */
  const holds = (moves: number[]): boolean => {
    reportProgress(TASK, prober.spent, budget);
    // On a tariff's step the plan holds up to the end, but not at it.
    if (!share || prober.holds(valuesAt(moves, share * (1 - 1e-9)))) return true;
    let safe = share / 8;
    while (safe > 1e-9 && !prober.holds(valuesAt(moves, safe))) [share, safe] = [safe, safe / 8];
    share = safe > 1e-9 ? prober.bisect(safe, share, 0, (own) => valuesAt(moves, own)) : 0;
    signs = moves.map(Math.sign);
    return false;
  };

  // An odd stride visits every corner, and spreads the first ones over the box.
  const corners = 2 ** inputs.length;
  const stride = 2 * Math.floor(0.309 * corners) + 1;
  const cornerAt = (corner: number): number[] => inputs.map((_, at) => ((corner >> at) & 1 ? 1 : -1));
  /** Shrinks the box until all its corners hold, and tells whether the work sufficed. */
  const tryCorners = (until: number): boolean => {
    let held = 0;
    for (let corner = 0; held < corners && prober.spent < until; corner = (corner + stride) % corners) {
      held = holds(cornerAt(corner)) ? held + 1 : 1;
      // A corner next to a bad one is often worse.
      for (let [at, tries] = [0, held === 1 && signs ? inputs.length : 0]; tries > 0; at = (at + 1) % inputs.length)
        if (holds(signs!.with(at, -signs![at]))) tries--;
        else [tries, held] = [inputs.length, 0];
    }
    return held >= corners;
  };
  const hasTriedAll = tryCorners(budget);
  const [lowest, highest] = [-1, 1].map((way) =>
    valuesAt(
      inputs.map(() => way),
      share * (1 - 1e-9),
    ),
  );
  const movesCosts = (input: number): boolean =>
    [lowest, highest].every((end) =>
      prober.tried(() => !keeper.movesQuantities(response.at(today.with(input, end[input])))),
    );
  const isExact =
    !share || (hasTriedAll && inputs.every(movesCosts) && response.peaksAtCorners([...lowest], [...highest]));
  if (!isExact) {
    const [random, before] = [repeatableRandom(), share];
    for (let [tries, until] = [0, prober.spent + budget / 4]; tries < 20 * corners && prober.spent < until; tries++)
      holds(inputs.map(() => (tries % 2 ? 2 * random() - 1 : Math.sign(random() - 0.5) * INNER_BOXES[tries % 3])));
    // Past a step, a smaller box can fail at a corner where the larger one held.
    if (share < before) tryCorners(prober.spent + budget / 4);
  }
  return { value: share === FARTHEST ? Infinity : share, isExact: isExact && !prober.isUnknown, signs };
}
