import type { Equations } from "../equations";
import { libraryGuess } from "../lp/libraries";
import type { Guess, Program } from "../lp/program";
import type { Start } from "../lp/solver";
import { oncePer } from "../memo";
import type { Network } from "../network/graph";
import { buildNetwork } from "../network/network";
import { NetworkSolver } from "../network/solver";
import { indicesWhere } from "../numbers";
import type { PricedOptimum } from "../optimum";
import { attempt } from "../refusal";
import { AT_MOST } from "../system";

/** Smaller programs are solved as quickly from nothing. */
export const FEWEST_ROWS = 1000;

/** An optimum's basis, for another engine to go on from. */
export function guessFrom(optimum: PricedOptimum): Guess {
  const [{ isBasic }, { flow }] = [optimum.basis(), optimum];
  return {
    basic: indicesWhere(isBasic.length, (column) => isBasic[column] === 1),
    full: indicesWhere(
      isBasic.length,
      (column) => !isBasic[column] && flow[column] > 0 && flow[column] >= optimum.ceiling(column),
    ),
  };
}

/** The network without the rules that stand beside it, such as the room that products share. */
export function networkBeside(equations: Equations): Network {
  const { system } = equations;
  const isBeside = new Uint8Array(equations.rows);
  for (const rule of system.terms?.rule ?? []) isBeside[rule] = 1;
  const quantity = equations.quantity.map((own, rule) =>
    isBeside[rule] && (system.role[rule] !== AT_MOST || own < 0) ? 0 : own,
  );
  return buildNetwork({ ...equations, system: { ...system, terms: undefined }, quantity });
}

const relaxedOf = oncePer((equations: Equations) => attempt(() => networkBeside(equations)));

/** Each analysis has a solver of its own, and most begin at the costs that were solved first. */
const firstGuesses = new WeakMap<Equations, { program: Program; cost: Float64Array; guess?: Guess }>();

/** The best plan of that network has the right prices, so HiGHS's dual simplex only has to mend the rules that it breaks. */
export function startFromNetwork(equations: Equations): Start | undefined {
  const network = equations.rows >= FEWEST_ROWS && relaxedOf(equations);
  if (!network || typeof network === "string") return undefined;
  return (matrix, cost) => {
    const known = firstGuesses.get(equations);
    if (known?.program === matrix.program && known.cost.every((own, column) => own === cost[column]))
      return known.guess;
    const near = attempt(() => guessFrom(new NetworkSolver(network).solve(cost.subarray(0, equations.columns))));
    const guess = libraryGuess(matrix, cost, typeof near === "string" ? undefined : near);
    if (!known) firstGuesses.set(equations, { program: matrix.program, cost: cost.slice(), guess });
    return guess;
  };
}
