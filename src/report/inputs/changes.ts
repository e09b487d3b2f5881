// Inputs among the changes of a what-if.
import { addressOf } from "../../cells/cells";
import { sheetNamed, valueAt } from "../../cells/workbook";
import { attempt, Refusal } from "../../core/refusal";
import { pricedFor } from "../../inputs/input-study";
import type { SheetInput } from "../../inputs/sheet-inputs";
import { differenceOf } from "../../inputs/wiring";
import { withInputsOf } from "../../inputs/with-inputs";
import type { Model } from "../../model/model";
import { adjusted, type Change, type InputChange } from "../../study/changes";
import type { Start } from "../../study/what-if";
import { showChange } from "../figures";
import type { Inquiry } from "../inquiry";
import { foundInputs } from "./listings";
import { showValue } from "./words";

const gone = ({ name }: InputChange): Refusal =>
  new Refusal(`The model no longer has the input ${name}. Remove that change.`);

/** A scenario may name a number that is not among the inputs that are offered. */
function inputOf(inquiry: Inquiry, change: InputChange): Pick<SheetInput, "label" | "value" | "cell"> {
  const found = foundInputs(inquiry);
  if (!found) throw gone(change);
  const offered = attempt(() => found.inputNamed(change.name));
  if (typeof offered !== "string") return offered;
  const cell = found.cellNamed(change.name);
  const value = valueAt(sheetNamed(found.origin.workbook, cell.sheet), cell.top, cell.left) as number;
  return { label: change.name, value, cell };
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
  const moves = changes.filter((own) => own.kind === "input");
  if (!moves.length) return { model, movesQuantities: false };
  if (!inquiry.backing) throw gone(moves[0]);
  const after = withInputsOf(inquiry.backing)(model, pricedFor(inquiry.study).signs[0], moves);
  const difference = differenceOf(model.system, after.system);
  if (difference === "lanes" || rowsOf(model) !== rowsOf(after))
    throw new Refusal(
      "With that value the sheet has other lanes or limits than now. Type it in its cell to see the plan.",
    );
  return { model: after, movesQuantities: difference !== "costs" };
}
