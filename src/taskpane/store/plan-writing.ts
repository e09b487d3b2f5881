import { addressOf, boundingArea } from "../../cells/cells";
import { countOf, listOf } from "../../cells/phrases";
import { Refusal } from "../../core/refusal";
import { isEmpty, readTyped, requireWritable, typed, writeTyped } from "../../excel/overwrite";
import { asTyped } from "../../report/book";
import type { PlanTarget, Strip, WrittenPlan } from "../../report/change/written-plan";
import { inWorker } from "../../worker/client";
import type { Finding } from "./finding";
import type { Running } from "./running";
import type { Session } from "./session";

/** Each list's column, or the block of Solver's cells on each sheet. */
function placeOf({ strips, heading }: WrittenPlan): string {
  const areas = strips.map(({ area }) => area);
  const sheets = [...new Set(areas.map(({ sheet }) => sheet))];
  const blocks = heading ? areas : sheets.map((name) => boundingArea(areas.filter(({ sheet }) => sheet === name)));
  return listOf(blocks.map((area) => addressOf(area)));
}

/** A new column needs room, and must not join its list to the next table. Our own earlier column may be replaced. */
async function requireRoom(before: Strip[], heading: string): Promise<void> {
  const fresh = before.filter(({ cells }) => cells[0] !== asTyped(heading));
  const next = fresh.map(({ area, cells }) => ({
    cells,
    area: { ...area, left: area.left + 1, right: area.left + 1 },
  }));
  const taken = [...fresh, ...(await readTyped(next))].find((strip) => !isEmpty(strip));
  if (taken)
    throw new Refusal(
      `There is no room beside the list, as ${addressOf(taken.area)} is not empty. Insert two columns before it, then try again.`,
    );
}

function questionOn(plan: WrittenPlan, before: Strip[]): string {
  const held = before.flatMap(({ cells }) => cells).filter((cell) => cell !== "");
  const formulas = held.filter((cell) => String(cell).startsWith("=")).length;
  const lost = `${countOf(held.length, "cell")}${formulas ? `, ${formulas} of them with formulas` : ""}`;
  return plan.heading
    ? `Replace the column "${plan.heading}" in ${placeOf(plan)}? That overwrites ${lost}.`
    : `Write the plan into Solver's variable cells in ${placeOf(plan)}?${held.length ? ` That overwrites ${lost}, so the plan is no longer compared with them.` : ""}`;
}

/** Writes the plan on the user's own sheets. Nothing is overwritten unasked, and the last write can be taken back. */
export class PlanWriting {
  constructor(
    private readonly session: Session,
    private readonly running: Running,
    private readonly finding: Finding,
  ) {}

  /** `agreed` is what the user was asked about. If the cells have changed since, they are asked again. */
  write(target: PlanTarget, agreed?: string): Promise<void> {
    return this.session.work("Writing the plan…", async (signal) => {
      const { session } = this;
      await this.finding.refresh(signal);
      const plan = await inWorker("writtenPlan", [await this.running.read(signal), target], signal, session.onProgress);
      await requireWritable(plan.strips);
      const before = await readTyped(plan.strips);
      if (plan.heading) await requireRoom(before, plan.heading);
      const seen = JSON.stringify(before);
      if ((!plan.heading || !before.every(isEmpty)) && agreed !== seen) {
        const text = [questionOn(plan, before), "You can undo it here.", plan.caveat].filter(Boolean).join(" ");
        return session.ask(text, "Overwrite", () => void this.write(target, seen));
      }
      signal.throwIfAborted();
      const after = plan.strips.map(typed);
      const undo = (): void => void this.undo(before, after);
      try {
        await writeTyped(after);
      } catch (error) {
        if (JSON.stringify(await readTyped(before).catch(() => [])) !== seen)
          session.set({ written: { text: `A part of the plan may be in ${placeOf(plan)}.`, undo } });
        throw error;
      }
      const text = `The plan is in ${placeOf(plan)}, as values that do not follow later edits.`;
      session.set({ written: { text: [text, plan.caveat].filter(Boolean).join(" "), undo } });
    });
  }

  private undo(before: Strip[], after: Strip[]): Promise<void> {
    return this.session.work("Undoing…", async () => {
      const edited = (await readTyped(after)).find(({ cells }, at) =>
        cells.some((cell, row) => cell !== after[at].cells[row] && cell !== before[at].cells[row]),
      );
      if (edited)
        throw new Refusal(
          `${addressOf(edited.area)} has been edited since, so it was left as it is. Clear it yourself.`,
        );
      await requireWritable(before);
      await writeTyped(before);
      this.session.set({ written: undefined });
      this.session.tell("success", "The cells are as they were.");
    });
  }
}
