import { EXAMPLE_SHEET } from "../../cells/workbook";
import type { Saved } from "../../excel/settings-format";
import { areOfOneModel, saysAnything } from "../../find/corrections";
import { host } from "../host";

/** Keeps what the user has said of each model in the workbook's settings, whose ranges follow inserted rows and renamed sheets. */
export class ModelMemory {
  /** The one that was chosen last comes first. */
  all: Saved[] = [];
  private stamp?: string;
  /** Where the pane's own model is among them, or -1. */
  private position = -1;
  /** Whether the settings lack something, as they do in a workbook that cannot be changed. */
  private isAhead = false;

  get isHeld(): boolean {
    return this.position >= 0;
  }

  /** The pane's own model with its ranges where they are now, or with `isTheirs` the one that someone else saved since. */
  async recall(): Promise<{ saved?: Saved; isTheirs: boolean }> {
    const all = await host.loadModels();
    const [isFirst, isNew] = [this.stamp === undefined, host.settingsStamp() !== this.stamp];
    this.stamp = host.settingsStamp();
    if (isNew || !this.isAhead) this.all = all;
    if (isNew) [this.position, this.isAhead] = [all.length ? 0 : -1, false];
    return { saved: this.all[this.position], isTheirs: isNew && !isFirst && all.length > 0 };
  }

  /** Turns to what is saved for a model, if anything is. */
  turnTo(anchor: Saved["anchor"]): Saved | undefined {
    this.position = this.all.findIndex((own) => areOfOneModel(own.anchor, anchor));
    return this.all[this.position];
  }

  /** Saving clears Excel's undo, so it is done only for a real change. An example never displaces a model. */
  async keep(own: Saved): Promise<void> {
    const others = this.all.filter((other, at) => at !== this.position && !areOfOneModel(other.anchor, own.anchor));
    const isExample = !!own.anchor?.area.sheet.startsWith(EXAMPLE_SHEET);
    const all = isExample ? [...others, ...(saysAnything(own) ? [own] : [])] : [own, ...others.filter(saysAnything)];
    const isSame = JSON.stringify(all) === JSON.stringify(this.all);
    [this.all, this.position] = [all, all.indexOf(own)];
    if (isSame) return;
    this.isAhead = await host.saveModels(all).then(
      () => false,
      () => true,
    );
    if (!this.isAhead) this.stamp = host.settingsStamp();
  }
}
