import { formatNumber } from "../../cells/phrases";
import { type Form, valueUnder } from "../../formulas/forms";
import { addressOn } from "./labels";
import type { Followed, LinearModel } from "./linear-model";

/** Solver's own default precision. Files also round what they save. */
const PRECISION = 1e-6;

/**
 * Says which cell the model fails to reproduce at the saved decision cells, if the objective or a side of a rule is
 * not reproduced. The cell named is the first on the way there that differs, which is the cause.
 */
export function mismatchOf({ sheet, variables }: LinearModel, followed: Followed): string | undefined {
  const { follower, objective, constraints } = followed;
  const values = variables.map(({ saved }) => saved);
  const differs = (form: Form): boolean => {
    const saved = form.cell && form.terms.size ? follower.savedAt(form.cell) : undefined;
    if (saved === undefined || !follower.reach.sourceOf(form.cell!)) return false;
    const { value, size } = valueUnder(form, values);
    return !(Math.abs(value - Number(saved)) <= PRECISION * (1 + size) + (form.rounding ?? 0));
  };
  const checked = [objective, ...constraints.flatMap(({ pairs }) => pairs.flat())].find(differs);
  if (!checked) return undefined;
  const cause = follower.followed.find(differs) ?? checked;
  const saved = follower.savedAt(cause.cell!);
  const shown = typeof saved === "number" ? formatNumber(saved) : String(saved ?? "nothing");
  return `${addressOn(sheet, cause.cell!)} shows ${shown}, but its formula gives ${formatNumber(valueUnder(cause, values).value)} from the decision cells`;
}
