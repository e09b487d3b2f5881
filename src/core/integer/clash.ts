import { ceilingOf } from "../equations";
import { reportProgress, asOneStep } from "../progress";
import { Clash, wantsReason } from "../refusal";
import { BUDGETS } from "./budgets";
import { type Formulation, rowsOf } from "./formulation";
import { type Milp, runMilp } from "./milp";

interface Suspect {
  kind: "rule" | "floor" | "ceiling";
  index: number;
}

/**
 * Why there is no plan. Where there is none in fractions either, the engine for those says why. Otherwise runs of rules
 * and bounds are left out, in ever shorter runs, for as long as the rest still has no plan in whole units.
 */
export function explainNoPlan({ equations, continuous, milp, relaxation }: Formulation): Clash {
  const { system, firstSpare } = equations;
  const nothing = new Float64Array(firstSpare);
  if (relaxation) continuous(relaxation).solve(nothing);

  const rows = rowsOf(equations);
  const hasFloor = (column: number): boolean => (equations.floor?.[column] ?? 0) > 0;
  const columns = Array.from(nothing.keys());
  const listed = (kind: Suspect["kind"], indices: number[]): Suspect[] => indices.map((index) => ({ kind, index }));
  let kept = [
    ...listed("floor", columns.filter(hasFloor)),
    ...listed(
      "ceiling",
      columns.filter((column) => ceilingOf(equations, column) < Infinity),
    ),
    ...listed("rule", [...rows.keys()]),
  ];
  const indicesOf = (suspects: Suspect[], wanted: Suspect["kind"]): number[] =>
    suspects.filter(({ kind }) => kind === wanted).map(({ index }) => index);
  const programOf = (suspects: Suspect[]): Milp => {
    const lower = milp.lower.map((least, column) => (hasFloor(column) ? -equations.floor![column] : least));
    const upper = nothing.map(() => Infinity);
    for (const column of indicesOf(suspects, "floor")) lower[column] = 0;
    for (const column of indicesOf(suspects, "ceiling")) upper[column] = ceilingOf(equations, column);
    const own = indicesOf(suspects, "rule").map((rule) => rows[rule]);
    return { rows: own, lower, upper, whole: system.whole!, unit: milp.unit };
  };

  const allowance = wantsReason() ? BUDGETS.clash * (system.effort ?? 1) : 0;
  let work = 0;
  for (let run = kept.length; run > 1;) {
    run = Math.ceil(run / 2);
    for (let from = 0; from < kept.length && work < allowance;) {
      reportProgress("Looking for the rules that clash", work, allowance);
      const rest = kept.toSpliced(from, run);
      const answer = asOneStep(() => runMilp(programOf(rest), nothing, allowance / 50));
      work += answer.work;
      if (answer.status === "none") kept = rest;
      else from += run;
    }
  }
  return new Clash(indicesOf(kept, "rule"), indicesOf(kept, "floor"), indicesOf(kept, "ceiling"), work < allowance);
}
