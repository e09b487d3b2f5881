const DAY = 86_400_000;
/** Excel's day 0, for every day after February 1900. */
const EPOCH = Date.UTC(1899, 11, 30);
const LAST_DAY = 2_958_465;
const MONTH = "(?:jan|feb|m[aäé]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])\\p{L}*\\.?";
const DATE_TEXT = new RegExp(
  `^(?:\\d{1,4}([-/.])\\d{1,2}\\1\\d{1,4}(?:[T ].*)?|\\d{1,2}[-. /]+${MONTH}(?:[-. /]+\\d+)?|${MONTH}[-. /]+\\d+)$`,
  "iu",
);

/** Whether a number format shows a day or a year. One that shows only a time of day does not. */
export const isDateFormat = (format: string): boolean =>
  /[dy]|mmm/i.test(format.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard/gi, ""));

/** Whether Excel could have made this number out of typed text. A small or broken one merely sits in a cell with a date's format. */
export const mayBeTypedDate = (value: number): boolean => Number.isInteger(value) && value > 366 && value <= LAST_DAY;

export const dateText = (day: number): string => new Date(EPOCH + day * DAY).toISOString().slice(0, 10);

/** The number of a day, or `NaN` if the calendar has none such. January is 1. */
export function dayOf(year: number, month: number, day: number): number {
  const time = Date.UTC(year, month - 1, day);
  return year > 1900 && new Date(time).getUTCMonth() === month - 1 ? (time - EPOCH) / DAY : NaN;
}

export const isDateText = (text: string): boolean => DATE_TEXT.test(text.trim());
