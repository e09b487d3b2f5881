import { parse } from "papaparse";
import { Refusal } from "../core/refusal";
import type { Cell, Grid } from "../cells/cells";
import type { DecimalMark } from "../cells/number-text";
import { countOf } from "../cells/phrases";
import { kindOf } from "../cells/survey";

const SEPARATORS = ["\t", ";", ",", "|"];

/** A byte-order mark decides; then the zero bytes of UTF-16; then UTF-8 if nearly all of it is valid; otherwise Windows-1252. */
export function decode(bytes: Uint8Array, encoding?: string): { text: string; guess?: string } {
  const zerosAt = (parity: number): number =>
    bytes.subarray(0, 200).filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const marked = { fffe: "utf-16le", feff: "utf-16be", efbb: "utf-8" }[(256 * bytes[0] + bytes[1]).toString(16)];
  const wide = zerosAt(1) > 2 + 4 * zerosAt(0) ? "utf-16le" : zerosAt(0) > 2 + 4 * zerosAt(1) ? "utf-16be" : undefined;
  const known = encoding ?? marked ?? wide;
  try {
    return { text: new TextDecoder(known ?? "utf-8", { fatal: known === undefined }).decode(bytes) };
  } catch {
    if (known) throw new Refusal(`There is no encoding "${known}". Use a name such as utf-8 or windows-1250.`);
    const lossy = new TextDecoder().decode(bytes);
    const [damaged, sound] = [/\uFFFD/g, /[\u0080-\uFFFC]/g].map((pattern) => lossy.match(pattern)?.length ?? 0);
    if (sound > 2 * damaged)
      return { text: lossy, guess: `The file is UTF-8 but for ${countOf(damaged, "damaged character")}.` };
    const guess = "The file is not UTF-8, so it was read as Windows-1252.";
    // In streaming mode, because some versions of Node otherwise take Windows-1252 for Latin-1 and lose the euro sign.
    return { text: new TextDecoder("windows-1252").decode(bytes, { stream: true }), guess };
  }
}

/** The separator that leaves the most whole values and names. Decimal commas cannot win: they leave semicolons inside cells. */
function chooseSeparator(text: string): string {
  const scores = SEPARATORS.map((delimiter, at) => {
    const rows = parse<string[]>(text.slice(0, 200_000), { delimiter, preview: 200 }).data.filter(
      (row) => row.length > 1,
    );
    const stronger = SEPARATORS.slice(0, at).filter((other) => other !== ",");
    const isSplit =
      rows.filter((row) => row.some((cell) => stronger.some((other) => cell.includes(other)) && !/^\s*[[(]/.test(cell)))
        .length *
        2 >=
      rows.length;
    return isSplit ? 0 : rows.filter((row) => row.some((cell) => kindOf(cell) === "number")).length;
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

/** Only a number that no convention reads otherwise is converted here. The rest is settled for the table as a whole. */
export const cellOf = (text: string): Cell =>
  /^(0|-?[1-9]\d{0,14})$/.test(text) ? Number(text) : text === "" ? null : text;

export function readSeparated(whole: string): { cells: Grid; culture?: DecimalMark } {
  const declared = /^"?sep=(.)"?\r?\n/i.exec(whole);
  const text = whole
    .slice(declared?.[0].length ?? 0)
    .replace(/\r\n?/g, "\n")
    .replace(/^\uFEFF|\cZ$/g, "");
  const delimiter = declared?.[1] ?? chooseSeparator(text);
  // A space between the separator and an opening quote would keep the quotes in the cell.
  const { data, errors } = parse<string[]>(text.replaceAll(`${delimiter} "`, `${delimiter}"`), {
    delimiter,
    newline: "\n",
  });
  const open = errors.find(({ code }) => code === "MissingQuotes");
  if (open)
    throw new Refusal(
      `Line ${(open.row ?? 0) + 1} opens a quotation mark that is never closed. Close it or remove it.`,
    );
  return { cells: data.map((row) => row.map(cellOf)), culture: delimiter === "," ? "." : undefined };
}
