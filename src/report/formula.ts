import { addressOf, type Cell } from "../cells/cells";
import { NAMESPACE } from "../cells/namespace";
import { argumentNames } from "../read/options";
import { type Input, literal, type Setup } from "../read/setup";
import { isForeignOption } from "../tables/answer";
import type { Call } from "./answer";

const LONGEST_FORMULA = 8192;

export const constantOf = (cell: Cell): string =>
  typeof cell === "string" || cell === null ? `"${(cell ?? "").replaceAll('"', '""')}"` : String(cell).toUpperCase();

function argumentOf(input: Input | null | undefined): string {
  if (!input) return "";
  if ("area" in input) return addressOf(input.area, "$");
  return input.cells.flat().length === 1
    ? constantOf(input.cells[0][0])
    : `{${input.cells.map((row) => row.map(constantOf).join()).join(";")}}`;
}

/** A Solver model as plain ranges, unless the user has replaced some of its figures: no range holds that mixture. */
function inRanges(setup: Setup): Setup | undefined {
  const { ranges, options, solver } = setup;
  const live = solver?.live;
  if (!live) return solver ? undefined : setup;
  const isMixed = ranges.some(Boolean) || options.some(([name]) => live.options.some(([own]) => own === name));
  return isMixed ? undefined : { ranges: live.ranges, options: [...live.options, ...options] };
}

/** The worksheet formula for a call, or `undefined` where the model is in no ranges that a formula could follow. */
export function formulaOf(given: Setup, { name, options: added }: Call): string | undefined {
  const setup = inRanges(given);
  // No formula takes copied sheets, which matter only to the scenarios and to a plan that is chosen for them.
  if (given.copies && (name === "SCENARIOS" || given.options.some(([option]) => option === "method"))) return undefined;
  if (!setup || setup.ranges.some((input) => input && !("area" in input) && input.cells.flat().length > 1))
    return undefined;
  const options = [
    ...setup.options.filter(([option]) => !added.some(([own]) => own === option) && !isForeignOption(name, option)),
    ...added.map(([option, value]) => [option, { cells: [[value].flat()] }] satisfies Setup["options"][number]),
  ];
  const names = argumentNames(options.map(([option]) => option));
  const roles = [...[0, 1, 2].map((at) => setup.ranges[at]), ...options.map(([, input]) => input)].flatMap(
    (input, at) => (input && "area" in input ? (input.roles ?? []).map((line) => [names[at], ...line]) : []),
  );
  if (roles.length) options.push(["roles", { cells: roles }]);
  const ranges = [0, 1, 2]
    .slice(0, name === "FUZZYRANK" ? 1 : name === "LPREMTOR" ? 2 : 3)
    .map((at) => argumentOf(setup.ranges[at]));
  if (!ranges[1] && !ranges[2]) ranges.length = 1;
  const formula = `=${NAMESPACE}.${name}(${[...ranges, ...options.flatMap(([option, input]) => [`"${option}"`, argumentOf(input)])].join().replace(/,+$/, "")})`;
  return formula.length <= LONGEST_FORMULA ? formula : undefined;
}

/** What was read, and from where. */
export function describeSetup(setup: Setup): [string, string][] {
  const { ranges, options } = inRanges(setup) ?? setup;
  const describe = (input: Input): string =>
    "area" in input ? addressOf(input.area) : (input.label ?? input.cells.flat().join(", "));
  const named = ranges.map((input, at) => [["Costs", "Supply", "Demand"][at], input] as const);
  const solver =
    setup.solver && !inRanges(setup) ? [["Model", literal("Solver's, followed through its formulas")] as const] : [];
  return [
    ...solver,
    ...named,
    ...options.map(([name, input]) => [name === "places" ? "Places" : `Option "${name}"`, input] as const),
  ].flatMap(([name, input]) => (input ? [[name, describe(input)] as [string, string]] : []));
}
