import type { Cell } from "./cells";
import { CURRENCY, splitUnit } from "./units";

export type DecimalMark = "." | ",";

/** A number typed as text. "1,250" has two readings, by which mark is the decimal one. */
export type Readings = Partial<Record<DecimalMark, number>>;

const SHAPES: Record<DecimalMark, RegExp> = {
  ".": /^(?:\d+|[1-9]\d{0,2}(?:[, ']\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})?(?:\.\d*)?(?:e[+-]?\d+)?$/i,
  ",": /^(?:\d+|[1-9]\d{0,2}(?:[. ']\d{3})+)?(?:,\d+)?(?:e[+-]?\d+)?$/i,
};

const LONGEST = 60;
const [ZERO, POINT, COMMA] = [..."0.,"].map((sign) => sign.charCodeAt(0));
/** So many digits make a whole number exactly, and one division then rounds as reading the text does. */
const EXACT_DIGITS = 15;

/** Digits around one decimal mark, as nearly every rate of a CSV file is. Patterns take many times as long. */
export function readDecimal(text: string): Readings | undefined {
  let digits = 0;
  let scale = 1;
  let markAt = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) {
      digits = 10 * digits + (code - ZERO);
      if (markAt) scale *= 10;
    } else if (at && !markAt && (code === POINT || code === COMMA)) markAt = at;
    else return undefined;
  }
  if (scale === 1 || text.length > LONGEST) return undefined;
  const value = text.length <= EXACT_DIGITS + 1 ? digits / scale : Number(text.replace(",", "."));
  const isPoint = text[markAt] === ".";
  if (scale !== 1000 || markAt > 3 || text[0] === "0") return isPoint ? { ".": value } : { ",": value };
  return isPoint ? { ".": value, ",": digits } : { ".": digits, ",": value };
}

/** Reads currency signs, units, thousands separators, either decimal mark and accounting negatives. */
export function readNumberText(text: string): Readings | undefined {
  const decimal = readDecimal(text);
  if (decimal) return decimal;
  // $C$9 is the address of a cell, not nine Canadian dollars.
  if (text.length > LONGEST || /\$[A-Z]+\$/i.test(text)) return undefined;
  let body = splitUnit(text)
    .rest.replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(CURRENCY, "")
    .replace(/\s+/g, " ")
    .replace(/[−–]/g, "-")
    .replaceAll("’", "'")
    .trim();
  const negative = /^\((.*)\)$|^-(.*)$|^(.*\d)-$/.exec(body);
  body = (negative ? (negative[1] ?? negative[2] ?? negative[3]) : body.replace(/^\+/, ""))
    .trim()
    .replace(/[.,]-$/, "");
  if (!/^[.,]?\d/.test(body)) return undefined;
  const readings: Readings = {};
  for (const mark of [".", ","] as const) {
    if (!SHAPES[mark].test(body)) continue;
    const value = Number(body.replace(mark === "." ? /[, ']/g : /[. ']/g, "").replace(",", "."));
    if (Number.isFinite(value)) readings[mark] = negative ? 0 - value : value;
  }
  return Object.keys(readings).length ? readings : undefined;
}

/** A cell's number, for weighing evidence only: where the decimal mark is open it is `mark`, and anything else is 0. */
export function roughNumber(cell: Cell | undefined, mark: DecimalMark = "."): number {
  if (typeof cell !== "string") return typeof cell === "number" ? cell : 0;
  const readings = readNumberText(cell);
  return readings?.[mark] ?? readings?.["."] ?? readings?.[","] ?? 0;
}

/** A comma separates only where no semicolon does, and a comma with a space wins over one without. */
function splitList(text: string): string[] {
  return text.split(text.includes(";") ? ";" : /,\s/.test(text) ? /,\s/ : ",");
}

const allNumbers = (parts: string[]): string[] | undefined =>
  parts.every((part) => readNumberText(part)) ? parts : undefined;

/** The two ends of "[37, 41]", "[37; 41]", "37..41", "37 to 41" or "37-41". */
export function intervalParts(text: string): string[] | undefined {
  const inner = /^\s*\[(.*)\]\s*$/s.exec(text)?.[1];
  const spelled = (inner ?? text).replace(/(\d)\s?[-–](?=\s?\d)/g, "$1…").split(/\.{2,3}|…|\sto\s/i);
  const parts = spelled.length === 1 && inner !== undefined ? splitList(inner) : spelled;
  return parts.length === 2 ? allNumbers(parts) : undefined;
}

/** The numbers in "(1, 4)", or the corners and degrees in "(3.5, 4.5, 5.5, 6.5; 0.5, 0.3)". */
export function tupleParts(text: string): { parts: string[]; degrees?: string[] } | undefined {
  const inner = /^\s*[(<⟨](.*)[)>⟩]\s*$/s.exec(text)?.[1].replace(/[()]/g, "");
  if (inner === undefined) return undefined;
  const groups = inner.split(";");
  if (groups.length === 2 || groups.length === 3) {
    const [parts, degrees] = [splitList(groups[0]), groups.length === 2 ? splitList(groups[1]) : groups.slice(1)];
    if (parts.length > 2 && degrees.length === 2) return allNumbers([...parts, ...degrees]) && { parts, degrees };
  }
  const parts = allNumbers(splitList(inner)) ?? allNumbers(inner.split(","));
  if (!parts || parts.length < 2) return undefined;
  // With decimal commas, semicolons separate everything.
  const hasDegrees = groups.length === 5 || groups.length === 6;
  return hasDegrees ? { parts: parts.slice(0, -2), degrees: parts.slice(-2) } : { parts };
}

/** Whether a number could be a day from 2000 to 2050, as Excel counts them. */
export const isDateNumber = (value: number): boolean => value >= 36_526 && value <= 55_153 && Number.isInteger(value);
