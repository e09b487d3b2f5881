import { type DecimalMark, readNumberText } from "../cells/number-text";
import type { Model } from "../model/model";

/** A new value, an amount to add, or a share of the present size to add. */
export type Adjustment = { to: number } | { add: number } | { share: number };

/** A model as it reads with some of the sheet's inputs changed. `sign` is -1 where its first objective is maximised. */
export type WithInputs = (model: Model, sign: number, moves: { name: string; adjustment: Adjustment }[]) => Model;

/** "12.5" is a new value, "+2" and "-2" are changes, and so are "+10 %" and "10 %". "=-2" is a new value below 0. */
export function readAdjustment(text: string, mark: DecimalMark = "."): Adjustment | undefined {
  const [, equals, body, percent] = /^\s*(=?)(.*?)(%?)\s*$/s.exec(text)!;
  const readings = readNumberText(body);
  const value = readings?.[mark] ?? readings?.["."] ?? readings?.[","];
  if (value === undefined || (equals && percent)) return undefined;
  if (percent) return { share: value / 100 };
  return !equals && /^\s*[+−–-]/.test(body) ? { add: value } : { to: value };
}
