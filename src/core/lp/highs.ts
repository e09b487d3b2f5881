import type { Highs, Model, ModelData } from "highs";
import { indicesWhere } from "../numbers";
import { Refusal } from "../refusal";
import type { Guess, Program } from "./program";

let highs: Highs | undefined;
let loading: Promise<Highs> | undefined;

/** The core is synchronous and HiGHS loads asynchronously: this asks `withHighs` to load it and try again. */
class HighsNeeded extends Error {
  constructor() {
    super("This problem needs HiGHS. Wrap the call in withHighs(), which loads it when asked.");
  }
}

export class HighsUnavailable extends Refusal {
  constructor() {
    super("The solver for large problems (HiGHS) could not be loaded. Check the connection and recalculate.", "#N/A");
  }
}

/** Runs `compute`, and again after loading HiGHS if it turns out to need it. */
export async function withHighs<T>(compute: () => T): Promise<T> {
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof HighsNeeded)) throw error;
  }
  try {
    highs = await (loading ??= import("highs").then((module) => module.default()));
  } catch {
    loading = undefined;
    throw new HighsUnavailable();
  }
  return compute();
}

/** HiGHS, for work inside `withHighs`. */
export function loadedHighs(): Highs {
  if (!highs) throw new HighsNeeded();
  return highs;
}

/** The only way to run HiGHS. Nothing comes back where it fails, as it may on numbers of very different sizes. */
export function tryHighs<T>(data: ModelData, use: (model: Model) => T): T | undefined {
  const library = loadedHighs();
  try {
    // Garbage collection never frees WebAssembly memory, and `withModel` does.
    return library.withModel(data, use);
  } catch (error) {
    if (error instanceof library.errors.HighsError) return undefined;
    throw error;
  }
}

/** The size of HiGHS's memory in bytes; 0 until it is loaded. */
export const highsMemory = (): number => highs?.memoryBytes ?? 0;

/** Where HiGHS's simplex ends, whatever its status: a plan is optimal, or none exists, only once our own prices show it. */
export function solveWithHighs(program: Program, cost: Float64Array, from?: Guess): Guess | undefined {
  const { basic, upper } = loadedHighs().constants.basisStatus;
  const { rows: numRows, columns: numCols, rhs } = program;
  const colLower = new Float64Array(numCols);
  program.free?.forEach((j) => (colLower[j] = -Infinity));
  const matrix = { numRows, numCols, starts: program.start, indices: program.row, values: program.value };
  const data = { numCols, numRows, colCost: cost, colLower, colUpper: program.ceiling, rowLower: rhs, rowUpper: rhs };
  return tryHighs({ ...data, matrix: { format: "csc", ...matrix } }, (model) => {
    // Presolve leaves no basis where it finds no plan or no limit.
    model.options.set({ output_flag: false, presolve: "off" });
    if (from) {
      const given = new Int32Array(numCols + numRows);
      for (const j of from.full) given[j] = upper;
      for (const j of from.basic) given[j] = basic;
      // Steepest edge would first weigh every row of the basis, which takes longer than the pivots.
      model.options.set({ simplex_dual_edge_weight_strategy: 1 });
      model.setBasis({ colStatus: given.subarray(0, numCols), rowStatus: given.subarray(numCols) });
    }
    model.run();
    const { colStatus, rowStatus } = model.getBasis();
    const status = [...colStatus, ...rowStatus];
    return {
      basic: indicesWhere(status.length, (j) => status[j] === basic),
      full: indicesWhere(numCols, (j) => status[j] === upper),
    };
  });
}
