import { type Area, parseAddress, quoted } from "../cells/cells";
import { sheetNamed, type Workbook } from "../cells/workbook";
import { lazy } from "../core/memo";
import { Refusal } from "../core/refusal";
import { ownRanges } from "../find/chosen";
import type { Candidate } from "../find/candidate";
import type { Corrections, Derivation } from "../find/corrections";
import { findModels } from "../find/find";
import { definitionOf } from "../formulas/references";
import { OPTION_NAMES, type OptionName, takesRange } from "../read/options";
import type { Input, Setup } from "../read/setup";
import type { Source } from "../report/report";
import type { Arguments } from "./arguments";
import { chooseModel } from "./choose-model";
import { numberIn } from "./inputs";
import { requireTaken, roleChoiceOf } from "./roles";

/** The ranges whose values may also stand on the command line. */
const MAY_BE_TYPED = [
  "goal",
  "weights",
  "modes",
  "vary",
  "supply",
  "demand",
  "within",
  "by",
  "constant",
  "exact",
  "whole",
];

/** The words that stand in place of a range. Either sets aside the tables that were found. */
const WORDS: Partial<Record<OptionName, string[]>> = { rules: ["none"], scenarios: ["none", "sheets"] };

const OF_SEVERAL = ["goal", "weights", "pick", "keep", "plans", "plan"];

function rangeOf(workbook: Workbook, text: string, sheet: string): Input | undefined {
  const area = parseAddress(definitionOf(workbook, text, sheet) ?? text, sheet);
  return area && { area: { ...area, sheet: sheetNamed(workbook, area.sheet).name } };
}

function inputOf(workbook: Workbook, sheet: string, name: string, text: string, isRange: boolean): Input {
  const range = isRange ? rangeOf(workbook, text, sheet) : undefined;
  if (!range && isRange && !MAY_BE_TYPED.includes(name))
    throw new Refusal(`--${name} is ${quoted(text)}, which is no range. Write it like B2:E4 or Rates!B2:E4.`);
  const typed = isRange ? text.split(",").map((part) => (/^\s*-?[\d.]+\s*$/.test(part) ? Number(part) : part)) : [text];
  return range ?? { cells: [typed] };
}

function derivationOf(
  { since, until, spread, estimate, "per-km": text }: Arguments["flags"],
  workbook: Workbook,
): Derivation {
  return { since, until, spread, estimate, perKm: text === undefined ? undefined : numberIn(text, "per-km", workbook) };
}

/** A flag that the model has no use for must not pass as if it had. */
function requireDerived({ derived }: Candidate, flags: Arguments["flags"]): void {
  const dated = (["since", "until", "spread"] as const).find((name) => flags[name]);
  if (dated && !derived?.moneyCell)
    throw new Refusal(`--${dated} is for an export of shipments, and this model is none.`);
  if (flags["per-km"] && !derived?.perKm)
    throw new Refusal(
      "--per-km is for places with coordinates and no rates. To add lanes to these rates, give --estimate.",
    );
}

/** Where `tp` weighs other columns against the cost unasked, it also says what the cheapest plan costs. */
export function cheapestOf({ setup, tables = [] }: Source): { setup: Setup; flag: string } | undefined {
  const columns = tables.flatMap((table) => table.columns);
  const cost = columns.find(({ role }) => role === "cost");
  if (
    !cost ||
    !columns.some(({ role }) => role === "objective") ||
    setup.options.some(([name]) => OF_SEVERAL.includes(name))
  )
    return undefined;
  const alone = (input: Input | null): Input | null =>
    input && "area" in input && input.roles
      ? { ...input, roles: input.roles.filter(([, role]) => role !== "objective") }
      : input;
  const options = setup.options.filter(([name]) => name !== "objective");
  return { setup: { ranges: setup.ranges.map(alone), options }, flag: `--column "${cost.label}"` };
}

/** The model that is found in the workbook, with what the command line puts in its place or adds. */
export function sourceOf(workbook: Workbook, { flags, options }: Arguments): Candidate {
  const found = lazy(() => findModels(workbook, { sheet: flags.sheet }));
  const roles = (flags.role ?? []).map((text) =>
    roleChoiceOf(workbook, text, () => [...found().candidates, ...found().unfinished]),
  );
  const filled = workbook.sheets.filter(({ cells }) => cells.length);
  const first = (filled[0] ?? workbook.sheets[0]).name;
  const correctionsOn = (sheet: string): Corrections => ({
    roles,
    comparesCopies: options.scenarios?.includes("sheets"),
    derivation: derivationOf(flags, workbook),
    ranges: (["costs", "supply", "demand"] as const).map((name) =>
      flags[name] === undefined ? null : inputOf(workbook, sheet, name, flags[name], true),
    ),
    options: Object.fromEntries(
      OPTION_NAMES.filter((name) => options[name]).map((name) => [
        name,
        options[name]!.filter((text) => !WORDS[name]?.includes(text)).map((text) =>
          inputOf(workbook, sheet, name, text, takesRange(name)),
        ),
      ]),
    ),
  });
  if (flags.costs === undefined) {
    // A range with no sheet is on the model's, which is known only once that is found.
    const guess = (): string =>
      (found().candidates[Number(flags.model ?? 1) - 1] ?? found().unfinished[0])?.sheet ?? first;
    const isSheetless = [
      flags.supply,
      flags.demand,
      ...OPTION_NAMES.filter(takesRange).flatMap((name) => options[name]),
    ].some((text) => text && !text.includes("!") && /\p{L}/u.test(text));
    const model = chooseModel(
      workbook,
      correctionsOn(flags.sheet ?? (isSheetless && filled.length > 1 ? guess() : first)),
      flags.sheet,
      flags.model,
    );
    requireTaken(model, roles);
    requireDerived(model, flags);
    return { ...model, notes: model.notes.map((note) => note.replace(/The option "(spread|estimate)"/, "--$1")) };
  }
  const isSheetless = !flags.sheet && filled.length > 1 && parseAddress(flags.costs)?.sheet === "";
  const notes = isSheetless ? [`No sheet was named, so the first one, ${first}, was read.`] : [];
  const corrections = correctionsOn(flags.sheet ?? (parseAddress(flags.costs)?.sheet || first));
  const { area } = corrections.ranges[0] as { area: Area };
  const model =
    roles.length || flags.estimate
      ? chooseModel(workbook, { ...corrections, anchor: { area, isSolver: false } })
      : ownRanges(workbook, corrections);
  requireTaken(model, roles);
  requireDerived(model, flags);
  return { ...model, notes: [...notes, ...model.notes] };
}
