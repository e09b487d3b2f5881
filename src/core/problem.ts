import { type Equations, equationsOf } from "./equations";
import { Indices } from "./indices";
import { DEMAND, gatherTerms, MODE, type System, withEnds } from "./system";

/** The quantities and lanes of a transportation problem. Costs are passed separately, one per lane. */
export interface Problem {
  supply: Float64Array;
  demand: Float64Array;
  /** Mode capacities. With `mode`, they make the problem solid. */
  modes?: Float64Array;
  /** For each lane, its position in `supply`. */
  source: Int32Array;
  /** For each lane, its position in `demand`. */
  destination: Int32Array;
  /** For each lane, its position in `modes`. */
  mode?: Int32Array;
  /** For each lane, the most that it carries; `Infinity` for no ceiling. */
  capacity?: Float64Array;
}

/** The equations of a transportation problem, with its lanes by side. */
export interface Balance extends Equations {
  problem: Problem;
  lanes: number;
  sides: (Equations["sides"][number] & { member: Int32Array; firstSpare: number })[];
}

export function systemOf(problem: Problem | System): System {
  if ("role" in problem) return problem;
  const { supply, demand, source, destination, mode, capacity } = problem;
  const modes = (mode && problem.modes) ?? [];
  const [sources, places, lanes] = [supply.length, supply.length + demand.length, source.length];
  const quantity = new Float64Array(places + modes.length);
  quantity.set(supply);
  quantity.set(demand, sources);
  quantity.set(modes, places);
  return withEnds([Indices.within(0, source), Indices.within(sources, destination)], {
    items: lanes,
    terms: modes.length
      ? gatherTerms(lanes, (add) => mode!.forEach((own, lane) => add(lane, places + own, 1)))
      : undefined,
    ceiling: capacity,
    quantity,
    role: new Uint8Array(quantity.length).fill(DEMAND, sources).fill(MODE, places),
  });
}

/** `everyCeiling` gives spare columns even to ceilings that the totals leave no room under. */
export function balance(problem: Problem, everyCeiling = false): Balance {
  const equations = equationsOf(systemOf(problem), everyCeiling ? "everyCeiling" : "needed");
  const members = [problem.source, problem.destination, problem.mode!];
  return {
    ...equations,
    problem,
    lanes: equations.items,
    sides: equations.sides.map((side, at) => ({
      ...side,
      member: members[at],
      firstSpare: equations.spareOf[side.firstRow],
    })),
  };
}
