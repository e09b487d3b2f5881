// The model as it reads with other values in some inputs.
import { oncePer } from "../core/memo";
import { attempt } from "../core/refusal";
import type { WithInputs } from "../read/adjustment";
import { adjusted } from "../study/changes";
import { type Backing, sheetInputsOf } from "./backing";
import { SheetInputs } from "./sheet-inputs";

/** Any labelled number will do, and not only those that are offered as inputs. */
export const withInputsOf = oncePer((backing: Backing): WithInputs => (model, sign, moves) => {
  const names = [...new Set(moves.map(({ name }) => name))];
  const offered = sheetInputsOf(backing, { model, signs: [sign] });
  const known = attempt(() => names.map((name) => offered.inputNamed(name)));
  const picks = names.map((name) => ({ name }));
  const found = typeof known === "string" ? new SheetInputs(offered.origin, model, sign, picks) : offered;
  const inputs = typeof known === "string" ? found.all : known;
  const values = found.response().today.slice();
  for (const { name, adjustment } of moves) {
    const { index } = inputs[names.indexOf(name)];
    values[index] = adjusted(values[index], adjustment);
  }
  return found.response().checkedModelAt(values);
});
