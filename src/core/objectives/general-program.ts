import { buildProgram, type Column, type Program, refuseLargeProgram } from "../lp/program";
import { largestMagnitude } from "../numbers";

export interface Constraint {
  coefficients: number[];
  relation: "<=" | "=" | ">=";
  limit: number;
}

/** A linear program in x ≥ 0 as equations. The variables keep the first columns, and rows are scaled to a largest entry of 1. */
export function generalProgram(variables: number, constraints: Constraint[]): Program {
  refuseLargeProgram(constraints.length, variables);
  const scales = constraints.map(({ coefficients }) => largestMagnitude(coefficients) || 1);
  const columns = Array.from({ length: variables }, (_, j): Column => {
    const rows = [...constraints.keys()].filter((i) => constraints[i].coefficients[j] !== 0);
    return { rows, values: rows.map((i) => constraints[i].coefficients[j] / scales[i]) };
  });
  constraints.forEach(({ relation }, i) => {
    if (relation !== "=") columns.push({ rows: [i], values: [relation === "<=" ? 1 : -1] });
  });
  const rhs = constraints.map(({ limit }, i) => limit / scales[i]);
  return buildProgram(columns, rhs, 1e-11 * (largestMagnitude(rhs) || 1));
}
