// What single shipments tell of a lane's rate: which are odd, and how far it moves.
import { median } from "../../core/numbers";
import { monthText, type SummedLane, type Sums } from "./sums";

/** A rate is odd at this many times its lane's usual one, or at that fraction of it. */
const ODD = 3;
const FEWEST_ROWS = 3;
const FEWEST_MONTHS = 3;

export interface OddRate {
  lane: SummedLane;
  row: number;
  rate: number;
  usual: number;
}

/** Those that weigh most on their lane's rate come first. */
export function oddRatesOf({ lanes, quantities, amounts }: Sums): OddRate[] {
  const rateOn = (row: number): number => amounts[row] / quantities[row];
  const effect = ({ row, usual }: OddRate): number => Math.abs(amounts[row] - usual * quantities[row]);
  return lanes
    .filter(({ rows }) => rows.length >= FEWEST_ROWS)
    .flatMap((lane) => {
      const usual = median(lane.rows.map(rateOn));
      return lane.rows
        .filter((row) => rateOn(row) >= ODD * usual || rateOn(row) <= usual / ODD)
        .map((row) => ({ lane, row, rate: rateOn(row), usual }));
    })
    .sort((a, b) => effect(b) - effect(a));
}

/** By lane, the share by which its farthest month's rate is off its whole rate. A lane with too few months has none. */
export function spreadsOf({ lanes, quantities, amounts, days }: Sums): (number | undefined)[] {
  return lanes.map(({ rows, quantity, paid }) => {
    const months = new Map<string, { units: number; amount: number }>();
    for (const row of rows.filter((own) => days?.[own])) {
      const month = monthText(String(days![row]));
      const { units = 0, amount = 0 } = months.get(month) ?? {};
      months.set(month, { units: units + quantities[row], amount: amount + amounts[row] });
    }
    const moves = [...months.values()].map(({ units, amount }) => Math.abs(amount / units / (paid / quantity) - 1));
    return moves.length < FEWEST_MONTHS ? undefined : Math.max(...moves);
  });
}
