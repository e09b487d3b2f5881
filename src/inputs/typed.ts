import { type DecimalMark, readNumberText } from "../cells/number-text";
import { tidy } from "../core/numbers";

/** A value for an input, as it would be typed in its cell: 2.10, 2,10 or 12%. */
export function readTyped(text: string, mark: DecimalMark = "."): number | undefined {
  const [, body, percent] = /^(.*?)(%?)\s*$/s.exec(text)!;
  const readings = readNumberText(body);
  const value = readings?.[mark] ?? readings?.["."] ?? readings?.[","];
  return percent && value ? tidy(value / 100) : value;
}
