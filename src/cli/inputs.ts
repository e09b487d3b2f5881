// The flags --set and --inputs.
import type { InputPick } from "../find/corrections";
import { addressOf, quoted } from "../cells/cells";
import { formatNumber } from "../cells/phrases";
import type { Workbook } from "../cells/workbook";
import { tidy } from "../core/numbers";
import { Refusal } from "../core/refusal";
import type { Backing } from "../inputs/backing";
import { originOf, studyIn } from "../inputs/origin";
import { SheetInputs } from "../inputs/sheet-inputs";
import { readTyped } from "../inputs/typed";
import type { Setup } from "../read/setup";
import { inputStudyOf } from "../report/inputs/listings";
import type { Inquiry } from "../report/inquiry";
import type { Arguments } from "./arguments";

export function numberIn(text: string, flag: string, workbook: Workbook): number {
  const value = readTyped(text, workbook.culture);
  if (value === undefined)
    throw new Refusal(`--${flag} has ${quoted(text)}, which is no number. Write it like 2.10 or 12%.`);
  return value;
}

function picksIn(text: string, workbook: Workbook): InputPick[] {
  const parts = text.match(/(?:'[^']*'!|[^,])+/g) ?? [];
  if (!parts.length) throw new Refusal("--inputs is blank. Write it like Diesel,Assumptions!B3.");
  return parts.map((part) => {
    const [, name, ends] = /^(.*?)(?:=([^=!]*))?$/s.exec(part.trim())!;
    if (ends === undefined) return { name };
    const [low, high, ...more] = ends.split("..").map((end) => numberIn(end, "inputs", workbook));
    if (!(low <= high) || more.length)
      throw new Refusal(`--inputs has ${quoted(part)}. Give a low and then a high value, like Diesel=1.4..2.1.`);
    return { name: name.trim(), low, high };
  });
}

/** The workbook and its model as if each --set were typed. What the reader must know is added to `notes`. */
export function backingOf(
  saved: Workbook,
  setup: Setup,
  { set, inputs }: Arguments["flags"],
  notes: string[],
): Backing {
  const picks = inputs === undefined ? undefined : picksIn(inputs, saved);
  if (saved.isManual && saved.sheets.some(({ formulas }) => Object.keys(formulas).length))
    notes.push("Calculation is manual in this workbook, so its values may be stale. Press F9 in Excel and save it.");
  if (!set) return { workbook: saved, setup, picks };
  const origin = originOf(saved, setup);
  const { model, signs } = studyIn(origin, saved);
  const found = new SheetInputs(origin, model, signs[0], []);
  const typed = set.map((text) => {
    const cut = text.lastIndexOf("=");
    if (cut < 1) throw new Refusal(`--set is ${quoted(text)}. Write it like Assumptions!B2=2.10 or Diesel=2.10.`);
    return { cell: found.cellNamed(text.slice(0, cut).trim()), value: numberIn(text.slice(cut + 1), "set", saved) };
  });
  const { workbook, idle } = found.workbookWith(typed);
  for (const { cell, value } of typed)
    notes.push(
      `${addressOf(cell)} is set to ${formatNumber(value)}${idle.includes(cell) ? ", but no figure of the model depends on it" : ""}.`,
    );
  return { workbook, setup: origin.setupIn(workbook), picks };
}

/** What --inputs adds to the JSON. */
export function inputsJson(inquiry: Inquiry): object {
  if (!inquiry.backing?.picks) return {};
  const study = inputStudyOf(inquiry);
  const snag = study.found.all.find((input) => input.snag)?.snag;
  if (snag) throw new Refusal(snag, "#N/A");
  const { value, isExact } = study.together();
  return { inputTolerance: tidy(value, 0, 10), inputToleranceExact: isExact };
}
