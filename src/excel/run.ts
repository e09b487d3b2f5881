import { Refusal } from "../core/refusal";
import { type Area, localAddress } from "../cells/cells";

const IN_FRONT = "Another workbook is in front. Click in this workbook, then try again.";
const NO_ANSWER = "Excel did not answer. Close any dialog that it shows, then try again.";
const SILENCE_MILLISECONDS = 45_000;
const AGAIN_MILLISECONDS = 5_000;
const ADVICE: Record<string, string> = {
  InvalidOperationInCellEditMode: "A cell is being edited. Press Enter or Esc in Excel, then try again.",
  AccessDenied:
    "The workbook is protected or read-only. Choose Review > Protect Workbook to lift that, or work in a copy, then try again.",
  InactiveWorkbook: IN_FRONT,
  // Excel gives this code to calls that have nothing to do with the selection, when another workbook has it.
  InvalidSelection: IN_FRONT,
  ItemNotFound: "A sheet that the model uses is gone. Choose Find the model again.",
};

type Batch<T> = (context: Excel.RequestContext) => Promise<T>;

export const codeOf = (error: unknown): string => (error as OfficeExtension.Error).code;

/** A failure of Excel's, worded as advice. */
export class ExcelFailure extends Refusal {
  readonly isEditingCell: boolean;

  constructor(error: unknown) {
    super(
      ADVICE[codeOf(error)] ??
        `Excel could not do that (${(error as Error).message}). Check that this workbook is in front and not protected, then try again.`,
      "#N/A",
    );
    this.isEditingCell = codeOf(error) === "InvalidOperationInCellEditMode";
  }
}

/** A request can stall and never answer. */
function limitRequests(context: Excel.RequestContext): void {
  const sync = context.sync.bind(context);
  context.sync = <T>(value?: T): Promise<T> =>
    new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Refusal(NO_ANSWER, "#N/A")), SILENCE_MILLISECONDS);
      sync(value)
        .then(resolve, reject)
        .finally(() => clearTimeout(timer));
    });
}

async function run<T>(options: Excel.RunOptions, batch: Batch<T>): Promise<T> {
  try {
    return await Excel.run(options, (context) => {
      if (!options.delayForCellEdit) limitRequests(context);
      return batch(context);
    });
  } catch (error) {
    throw error instanceof Refusal ? error : new ExcelFailure(error);
  }
}

/** Runs a batch in Excel, and turns its failures into advice. `waits` sits out cell-edit mode instead of failing. */
export const inExcel = <T>(batch: Batch<T>, waits = false): Promise<T> => run({ delayForCellEdit: waits }, batch);

/** As `inExcel`, with all its writes as one step of undo where Excel can do that. */
export const asOneEdit = <T>(batch: Batch<T>): Promise<T> =>
  run(Office.context.requirements.isSetSupported("ExcelApi", "1.20") ? { mergeUndoGroup: true } : {}, batch);

/** A read that sits out cell-edit mode. That cannot be told from a stall, so it is asked again until it is answered. */
export async function whenIdle<T>(read: Batch<T>): Promise<T> {
  for (;;) {
    const answer = await Promise.race([inExcel(read, true).then((value) => ({ value })), pause(AGAIN_MILLISECONDS)]);
    if (answer) return answer.value;
  }
}

export const rangeAt = (context: Excel.RequestContext, area: Area): Excel.Range =>
  context.workbook.worksheets.getItem(area.sheet).getRange(localAddress(area));

export const pause = (milliseconds: number): Promise<undefined> =>
  new Promise((resolve) => setTimeout(() => resolve(undefined), milliseconds));
