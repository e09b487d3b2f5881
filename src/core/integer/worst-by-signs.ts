import { chordOver } from "../chord";
import { Heap } from "../heap";
import { type Box, gainOf, movedCost, tieIn, type WorstRival } from "./box";
import { planAt } from "./plan";
import type { Search } from "./search";

/** Past this many solves, HiGHS's cuts are the quicker way. */
const MOST_SOLVES = 400;

/**
 * The rival that gains most, for a search whose solves are quick. The cost of each `split` column is put at the top or
 * at the bottom of the box in turn, and until then its chord overstates the gain. `corner` has the costs of the others.
 */
export function worstBySigns(
  search: Search,
  box: Box,
  { split, corner }: { split: Int32Array; corner: Float64Array },
  allowance: number,
  settled?: string,
): WorstRival {
  const { plan, move } = box;
  const chords = Array.from(split, (column) => chordOver(plan[column], search.milp.upper[column] - plan[column]));
  const [tie, lastWork] = [tieIn(box), search.work + allowance];
  const worst = { flow: plan, gain: 0 };
  const [open, branches] = [new Heap(), [new Int8Array(split.length)]];
  const isWorthIt = (): boolean => -open.leastKey > worst.gain + tie;
  open.push(-Infinity, 0);
  for (let solves = 0; isWorthIt() && solves < MOST_SOLVES && search.work < lastWork; solves++) {
    const [before, branch] = [open.leastKey, open.pop()];
    const [signs, cost] = [branches[branch], corner.slice()];
    let offset = 0;
    split.forEach((column, at) => {
      cost[column] = movedCost(box, column, signs[at] || -chords[at].slope);
      if (!signs[at]) offset += move[column] * chords[at].height;
    });
    offset += planAt(plan, cost).total;
    const { plan: found, isProven } = search.best(cost, lastWork - search.work, offset - worst.gain - tie, settled);
    const gain = found ? gainOf(box, found.flow) : 0;
    if (gain > worst.gain + tie) Object.assign(worst, { flow: found!.flow, gain });
    if (!isProven) return { ...worst, atMost: Math.max(-before, worst.gain) };
    if (!found) continue;
    const gaps = chords.map(({ height, slope }, at) => {
      const change = found.flow[split[at]] - plan[split[at]];
      return signs[at] ? 0 : move[split[at]] * (height + slope * change - Math.abs(change));
    });
    const loosest = gaps.indexOf(Math.max(...gaps));
    if (gaps[loosest] > 0)
      for (const sign of [1, -1]) open.push(found.total - offset, branches.push(signs.with(loosest, sign)) - 1);
  }
  return { ...worst, atMost: isWorthIt() ? -open.leastKey : worst.gain };
}
