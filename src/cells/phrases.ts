import { tidy } from "../core/numbers";

export const SIDE_NOUNS = ["source", "destination", "mode"] as const;
export const QUANTITY_NOUNS = ["supply", "demand", "mode capacity"] as const;

export function formatNumber(value: number, digits = 10): string {
  if (!Number.isFinite(value)) return value < 0 ? "-∞" : "∞";
  const size = Math.abs(value);
  if (size >= 1e15 || (size < 1e-6 && size > 0)) return String(tidy(value, 0, Math.min(digits, 6)));
  return value.toLocaleString("en-US", { maximumSignificantDigits: Math.max(digits, Math.ceil(Math.log10(size + 1))) });
}

export const countOf = (count: number, noun: string, plural = `${noun}s`): string =>
  `${formatNumber(count)} ${count === 1 ? noun : plural}`;

/** "A, B and C", or "A, B, C and 7 more". */
export function listOf(items: string[], most = 5, last = "and"): string {
  if (items.length > most) return `${items.slice(0, most).join(", ")} and ${items.length - most} more`;
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${last} ${items[items.length - 1]}`;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const laneLabel = ([from, to, ...rest]: string[]): string =>
  `${from} → ${to}${rest.some(Boolean) ? ` (${rest.filter(Boolean).join(", ")})` : ""}`;
