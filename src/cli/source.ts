import { parseAddress, quoted } from "../cells/cells";
import { sheetNamed, type Workbook } from "../cells/workbook";
import { Refusal } from "../core/refusal";
import { definitionOf } from "../formulas/references";
import { OPTION_NAMES, takesRange } from "../read/options";
import type { Input, Setup } from "../read/setup";
import type { Source } from "../report/report";
import type { Arguments } from "./arguments";
import { chooseModel } from "./choose-model";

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

function rangeOf(workbook: Workbook, text: string, sheet: string): Input | undefined {
  const area = parseAddress(definitionOf(workbook, text, sheet) ?? text, sheet);
  return area && { area: { ...area, sheet: sheetNamed(workbook, area.sheet).name } };
}

/** The model that is found in the workbook, with what the command line puts in its place or adds. */
export function sourceOf(workbook: Workbook, { flags, options }: Arguments): Source {
  const notes: string[] = [];
  const found = flags.costs === undefined ? chooseModel(workbook, flags.sheet, flags.model) : undefined;
  const filled = workbook.sheets.filter(({ cells }) => cells.length);
  const sheet =
    flags.sheet ??
    found?.sheet ??
    (/!/.test(flags.costs!) ? parseAddress(flags.costs!)?.sheet : undefined) ??
    (filled[0] ?? workbook.sheets[0]).name;
  if (!found && !flags.sheet && filled.length > 1 && parseAddress(flags.costs!)?.sheet === "")
    notes.push(`No sheet was named, so the first one, ${sheet}, was read.`);
  const inputOf = (name: string, text: string, isRange: boolean): Input => {
    const range = isRange ? rangeOf(workbook, text, sheet) : undefined;
    if (!range && isRange && !MAY_BE_TYPED.includes(name))
      throw new Refusal(`--${name} is ${quoted(text)}, which is no range. Write it like B2:E4 or Rates!B2:E4.`);
    return (
      range ?? {
        cells: [
          isRange ? text.split(",").map((part) => (/^\s*-?[\d.]+\s*$/.test(part) ? Number(part) : part)) : [text],
        ],
      }
    );
  };
  const setup: Setup = {
    ranges: (["costs", "supply", "demand"] as const).map((name, at) =>
      flags[name] === undefined ? (found?.setup.ranges[at] ?? null) : inputOf(name, flags[name], true),
    ),
    options: [
      ...(found?.setup.options ?? []).filter(([name]) => !options[name]),
      ...OPTION_NAMES.flatMap((name) =>
        (options[name] ?? []).map((text): Setup["options"][number] => [name, inputOf(name, text, takesRange(name))]),
      ),
    ],
    solver: found?.setup.solver,
    preface: found?.setup.preface,
  };
  return { setup, notes: [...notes, ...(found?.notes ?? [])] };
}
