// What an input does to the plan, in a planner's words.
import { formatNumber } from "../../cells/phrases";
import type { PlanChange } from "../../inputs/course";
import type { InputStudy, Swing } from "../../inputs/input-study";
import type { Result } from "../../inputs/keeper";
import type { SheetInput } from "../../inputs/sheet-inputs";
import type { End } from "../../inputs/walk";
import { decimalsFor } from "../figures";
import type { Inquiry } from "../inquiry";
import { joinMoves, movePhrases } from "../questions/moves";

export const showValue = (value: number): string => formatNumber(value, 6);

/** Rounded towards today's value, with enough digits to tell the two apart. */
export function showEnd(end: number, today: number): string {
  const decimals = Math.min(9, Math.max(decimalsFor(end || today, 3), decimalsFor(end - today, 2)));
  const units = end * 10 ** decimals;
  const whole =
    Math.abs(units - Math.round(units)) < 1e-7 ? Math.round(units) : (end > today ? Math.floor : Math.ceil)(units);
  return formatNumber(end === today ? today : whole / 10 ** decimals);
}

export const movesQuantities = ({ lower, higher }: Swing): boolean =>
  [lower, higher].some((own) => typeof own !== "string" && own.kept === undefined);

export const lossIn = (result: Result | string): number => (typeof result === "string" ? 0 : (result.loss ?? 0));

/** "from 1.51 to 1.67", "up to 2.68" or "at any value". */
export function describeRange({ value }: SheetInput, [low, high]: End[]): string {
  const [hasLow, hasHigh] = [low, high].map((end) => Number.isFinite(end.value));
  const from = `${low.isOpen ? "just over " : ""}${hasLow ? showEnd(low.value, value) : ""}`;
  const to = `${high.isOpen ? "just under " : ""}${hasHigh ? showEnd(high.value, value) : ""}`;
  const least = low.cut || high.cut ? "at least " : "";
  if (low.value === high.value) return least ? "over a range that is not worked out" : "only at today's value";
  if (hasLow) return hasHigh ? `${least}from ${from} to ${to}` : `${least}from ${from} up`;
  return hasHigh ? `${least}up to ${to}` : "at any value";
}

/** "the plan holds", as far as that goes with what is accepted and what the input moves. */
export function describeHolding({ show }: Inquiry, { accepted }: InputStudy, swing: Swing): string {
  if (movesQuantities(swing))
    return `the plan's lanes serve${accepted ? `, losing at most ${show("loss", accepted)},` : ""}`;
  return accepted ? `the plan loses at most ${show("loss", accepted)}` : "the plan holds";
}

/** Whether an end comes from sampling, so that the true one may be nearer. */
export const isSampled = ({ isExact, cut }: End): boolean => !isExact && !cut;

/** What is uncertain about a range. */
export function describeDoubts(range: End[]): string[] {
  const failures = range.flatMap(({ cut }, side) =>
    cut?.failsBy === undefined
      ? []
      : `${side ? "above" : "below"} about ${formatNumber(Number(cut.failsBy.toPrecision(4)))}`,
  );
  const known = failures.length ? `, but it found a better plan ${failures.join(" and ")}` : "";
  return [
    ...(range.some(isSampled) ? ["That range comes from a search, and is not proven."] : []),
    ...(range.some(({ cut }) => cut)
      ? [`The search was cut short before it proved where the range ends${known}.`]
      : []),
  ];
}

/** The side of a swing that hurts: a shortage or no plan, else the larger loss or, with `byTotal`, the worse total. */
export function worseSide(
  { study }: InputStudy,
  swing: Swing,
  byTotal: boolean,
): { value: number; result: Result | string } {
  const harm = (own: Result | string): number[] =>
    typeof own === "string"
      ? [-1, 0, 0]
      : [
          own.best === undefined ? Infinity : own.short,
          byTotal ? 0 : lossIn(own),
          study.totalSign * (own.kept ?? own.best ?? 0),
        ];
  const [lower, higher] = [harm(swing.lower), harm(swing.higher)];
  const at = lower.findIndex((own, k) => own !== higher[k]);
  return lower[at] > higher[at]
    ? { value: swing.low, result: swing.lower }
    : { value: swing.high, result: swing.higher };
}

/** "At 2 the bill rises by €70,208, and planning again would save only €61." */
export function describeResult({ show }: Inquiry, inputs: InputStudy, value: number, result: Result | string): string {
  const at = `At ${showValue(value)}`;
  if (typeof result === "string") return `${at} there is no answer: ${result}`;
  const { best, kept, loss, short, isBound } = result;
  if (best === undefined) return `${at} no plan exists.`;
  if (short) return `${at} not all demand can be met: ${show("quantity", short)} more go short.`;
  const { study } = inputs;
  const noun = study.costs.length > 1 ? study.wording.total : study.totalSign > 0 ? "bill" : "profit";
  const today = inputs.today();
  const change = kept === undefined ? best - today.best! : kept - today.kept!;
  const isStill = Math.abs(change) <= 1e-11 * Math.abs(today.best!);
  const move = isStill ? "stays the same" : `${change > 0 ? "rises" : "falls"} by ${show("money", Math.abs(change))}`;
  if (loss === undefined) return `${at} the ${noun} of the best plan ${move}.`;
  if (loss === Infinity) return `${at} another plan gains without limit.`;
  const saving = loss
    ? `${isBound ? "at most " : loss < Math.abs(change) / 10 ? "only " : ""}${show("loss", loss)}`
    : "nothing";
  return `${at} the ${noun} ${move}, and planning again would ${study.totalSign > 0 ? "save" : "gain"} ${saving}.`;
}

/** What happens past a value at which the best plan changes. */
export function describeChange(inquiry: Inquiry, { moves, short, beyond }: PlanChange, isQuantity: boolean): string {
  if (beyond) return `there is no answer: ${beyond.replace(/\.$/, "")}`;
  if (short) return "not all demand can be met";
  if (!moves.length) return isQuantity ? "the plan's lanes no longer serve" : "another plan is as good";
  const { items } = inquiry.study.model;
  return joinMoves(
    isQuantity ? moves.map(({ item }) => `start to use ${items.label(item)}`) : movePhrases(inquiry, moves),
    2,
  );
}
