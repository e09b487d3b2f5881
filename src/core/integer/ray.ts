import { indicesWhere } from "../numbers";
import type { Reroute } from "../optimum";
import { unevenlyScaled } from "../refusal";
import { type Milp, runMilp } from "./milp";
import { sizeOf, TIE } from "./plan";

const endless = (bound: number): number => (Number.isFinite(bound) ? 0 : bound);

/**
 * A change that lowers the total and can be repeated without end, if there is one. Some multiple of it is whole.
 * HiGHS's MILP may call such a program infeasible, or even optimal, so this is asked first.
 */
export function findRay({ rows, lower, upper }: Milp, cost: Float64Array): { ray?: Reroute; work: number } {
  if (cost.every((own, column) => own === 0 || Number.isFinite((own < 0 ? upper : lower)[column]))) return { work: 0 };
  const cone: Milp = {
    rows: rows.map((row) => ({ ...row, low: endless(row.low), high: endless(row.high) })),
    lower: lower.map((bound) => Math.sign(endless(bound))),
    upper: upper.map((bound) => Math.sign(endless(bound))),
    whole: new Uint8Array(lower.length),
    unit: 1,
  };
  const { status, x, bound, work } = runMilp(cone, cost, Infinity);
  if (status === "failed") throw unevenlyScaled();
  if (!x || bound >= -TIE * sizeOf(x, cost)) return { work };
  const columns = [...indicesWhere(x.length, (column) => Math.abs(x[column]) > 1e-9)];
  return { ray: { columns, changes: columns.map((column) => x[column]), room: Infinity }, work };
}
