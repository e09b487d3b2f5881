// Inputs among the changes of a what-if.
import { addressOf } from "../../cells/cells";
import { Refusal } from "../../core/refusal";
import type { SheetInput } from "../../inputs/sheet-inputs";
import { differenceOf } from "../../inputs/wiring";
import type { Model } from "../../model/model";
import { adjusted, type Change, type InputChange } from "../../study/changes";
import type { Start } from "../../study/what-if";
import { showChange } from "../figures";
import type { Inquiry } from "../inquiry";
import { foundInputs, inputStudyOf } from "./listings";
import { showValue } from "./words";

function inputOf(inquiry: Inquiry, { name }: InputChange): SheetInput {
  const found = foundInputs(inquiry);
  if (!found) throw new Refusal(`The model no longer has the input ${name}. Remove that change.`);
  return found.inputNamed(name);
}

export function describeInputChange(inquiry: Inquiry, change: InputChange): string {
  const [{ label }, { adjustment }] = [inputOf(inquiry, change), change];
  if ("to" in adjustment) return `${label} to ${showValue(adjustment.to)}`;
  if ("share" in adjustment) return `${label} ${showChange(inquiry.figures, "share", adjustment.share)}`;
  return `${label} ${adjustment.add > 0 ? "+" : ""}${showValue(adjustment.add)}`;
}

export function describeInputNow(inquiry: Inquiry, change: InputChange): string {
  const { value, cell } = inputOf(inquiry, change);
  return `Now ${showValue(value)}, in ${addressOf(cell)}.`;
}

/** "1.62 becomes 1.782". */
export function describeInputMove(inquiry: Inquiry, change: InputChange): string {
  const { value } = inputOf(inquiry, change);
  return `${showValue(value)} becomes ${showValue(adjusted(value, change.adjustment))}`;
}

const rowsOf = ({ rows }: Model): string => [...rows].map(([{ kind }, row]) => kind + row).join();

/** The model as it reads with the changed inputs. The other changes act on that. */
export function modelAfterInputs(inquiry: Inquiry, changes: Change[]): Start {
  const { model } = inquiry.study;
  const moves = changes.flatMap((own) => (own.kind === "input" ? { ...inputOf(inquiry, own), ...own } : []));
  if (!moves.length) return { model, movesQuantities: false };
  const response = inputStudyOf(inquiry).found.response();
  const values = response.today.slice();
  for (const { index, adjustment } of moves) values[index] = adjusted(values[index], adjustment);
  const after = response.checkedModelAt(values);
  const difference = differenceOf(model.system, after.system);
  if (difference === "lanes" || rowsOf(model) !== rowsOf(after))
    throw new Refusal(
      "With that value the sheet has other lanes or limits than now. Type it in its cell to see the plan.",
    );
  return { model: after, movesQuantities: difference !== "costs" };
}
