import type { InputPick } from "../find/corrections";
import type { Workbook } from "../cells/workbook";
import { oncePer } from "../core/memo";
import type { Model } from "../model/model";
import type { Setup } from "../read/setup";
import type { AnyStudy } from "../study/kinds";
import { originOf } from "./origin";
import { SheetInputs } from "./sheet-inputs";

/** The workbook behind a model, as plain data. With no `picks`, its inputs are found. */
export interface Backing {
  workbook: Workbook;
  setup: Setup;
  picks?: InputPick[];
}

const known = oncePer<Backing, { model?: Model; inputs?: SheetInputs }>(() => ({}));

/** `study` must be the one that the backing's setup reads as. */
export function sheetInputsOf(backing: Backing, study: Pick<AnyStudy, "model" | "signs">): SheetInputs {
  const last = known(backing);
  if (last.model !== study.model) {
    last.inputs = new SheetInputs(
      originOf(backing.workbook, backing.setup),
      study.model,
      study.signs[0],
      backing.picks,
    );
    last.model = study.model;
  }
  return last.inputs!;
}
