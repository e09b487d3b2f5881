import { type Area, type Grid, widthOf } from "../cells/cells";
import { listOf } from "../cells/phrases";
import { REPORT_TITLE } from "../cells/workbook";
import { Refusal } from "../core/refusal";
import { asTyped, type PackedBook, type PackedSheet } from "../report/book";
import { PIXELS_PER_CHARACTER, POINTS_PER_PIXEL, type Span, type Style, STYLES, TABLE_STYLE } from "../report/sheet";
import { addPictures } from "./pictures";
import { asOneEdit, inExcel } from "./run";

const UNFINISHED = `${REPORT_TITLE}, unfinished. Delete the sheet and write the report again.`;
const LONGEST_NAME = 31;
/** Excel adds this many pixels to a column's characters. */
const COLUMN_PADDING = 5;
const STEPS_PER_REQUEST = 150;

/** The first report's sheets have no number. */
export const numbered = (stem: string, number: number): string =>
  number > 1 ? `${stem.slice(0, LONGEST_NAME - ` ${number}`.length)} ${number}` : stem;

/** Sheet names that are not taken, unless by `own`: the stems, or all of them with one number. */
export async function freeNames(context: Excel.RequestContext, stems: string[], own: string[] = []): Promise<string[]> {
  const sheets = context.workbook.worksheets.load("items/name");
  await context.sync();
  const taken = new Set(sheets.items.flatMap(({ name }) => (own.includes(name) ? [] : name.toLowerCase())));
  let names = stems;
  for (let number = 2; names.some((name) => taken.has(name.toLowerCase())); number++)
    names = stems.map((stem) => numbered(stem, number));
  return names;
}

const rangeOf = (
  sheet: Excel.Worksheet,
  { row, column, rows = 1, columns = 1 }: Pick<Span, "row" | "column"> & Partial<Span>,
): Excel.Range => sheet.getRangeByIndexes(row, column, rows, columns);

function applyLook(sheet: Excel.Worksheet, span: PackedSheet["looks"][number]): void {
  const { size, bold, italic, colour, fill, isParagraph }: Style = STYLES[span.look];
  const range = rangeOf(sheet, span);
  if (size) range.format.font.size = size;
  if (bold) range.format.font.bold = true;
  if (italic) range.format.font.italic = true;
  if (colour) range.format.font.color = colour;
  if (fill) range.format.fill.color = fill;
  if (span.height) range.format.rowHeight = span.height;
  if (!isParagraph) return;
  if (span.columns > 1) range.merge();
  range.format.wrapText = true;
  range.format.verticalAlignment = "Top";
}

function arrange(sheet: Excel.Worksheet, { table, headingRow, page }: PackedSheet): void {
  if (table) sheet.tables.add(rangeOf(sheet, table), true).style = TABLE_STYLE;
  if (page) {
    sheet.pageLayout.setPrintArea(rangeOf(sheet, page));
    sheet.pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: 1 };
  }
  // Last, as these fail while another workbook is in front.
  if (headingRow !== undefined) sheet.freezePanes.freezeRows(headingRow + 1);
  sheet.showGridlines = false;
}

/** One step for each span, so that the caller can send them in requests of a safe size. */
const formattingOf = (sheet: Excel.Worksheet, layout: PackedSheet): (() => unknown)[] => [
  ...layout.widths.map((width, column) => () => {
    rangeOf(sheet, { row: 0, column }).format.columnWidth =
      (width * PIXELS_PER_CHARACTER + COLUMN_PADDING) * POINTS_PER_PIXEL;
  }),
  ...layout.formulas.map((cell) => () => (rangeOf(sheet, cell).formulas = [[cell.formula]])),
  ...layout.numberFormats.map((span) => () => (rangeOf(sheet, span).numberFormat = [[span.format]])),
  ...layout.looks.map((span) => () => applyLook(sheet, span)),
  ...layout.alignments.map((span) => () => {
    const { format } = rangeOf(sheet, span);
    format.horizontalAlignment = span.side === "left" ? "Left" : "Right";
    format.verticalAlignment = "Top";
  }),
];

/** Deletes sheets of ours, and returns those that Excel would not let go. */
export async function removeSheets(names: string[]): Promise<string[]> {
  const left: string[] = [];
  for (const name of names)
    await inExcel(async (context) => {
      context.workbook.worksheets.getItem(name).delete();
      await context.sync();
    }).catch(() => left.push(name));
  return left;
}

/** Writes one book in one run. */
class BookWriter {
  readonly added: string[] = [];
  isPlainer = false;

  constructor(
    private readonly book: PackedBook,
    private readonly onProgress: (share: number) => void,
    private readonly signal: AbortSignal,
  ) {}

  async write(context: Excel.RequestContext): Promise<void> {
    const { sheets, figures } = this.book;
    const written = await this.addSheets(context);
    const all = sheets.reduce((count, { chunks }) => count + chunks.length + 1, 0);
    let done = 0;
    for (const [at, layout] of sheets.entries()) {
      const sheet = written[at];
      if (layout.pictures.length)
        await this.adorn(context, () => addPictures(context, sheet, layout.pictures, figures));
      for (const chunk of layout.chunks) {
        rangeOf(sheet, { ...chunk, column: 0 }).values = JSON.parse(chunk.json) as Grid;
        await this.send(context);
        this.onProgress(++done / all);
      }
      for (const [count, step] of formattingOf(sheet, layout).entries()) {
        step();
        if (count % STEPS_PER_REQUEST === STEPS_PER_REQUEST - 1) await this.send(context);
      }
      await this.send(context);
      await this.adorn(context, () => arrange(sheet, layout));
      this.onProgress(++done / all);
    }
    written.forEach((sheet, at) => (sheet.getRange("A1").values = [[sheets[at].title]]));
    await this.send(context);
    written[0].activate();
    written[0].getRange("A1").select();
    // The report is whole, even if it cannot be brought to the front.
    await context.sync().catch(() => undefined);
  }

  /** All at the start, as none can be added once the user has turned to another workbook. */
  private async addSheets(context: Excel.RequestContext): Promise<Excel.Worksheet[]> {
    const { worksheets } = context.workbook;
    const stems = this.book.sheets.map(({ name }) => name);
    for (const name of await freeNames(context, stems)) {
      worksheets.add(name);
      // Only a sheet that is known to be ours may be removed, so it is added in a request of its own.
      await context.sync();
      this.added.push(name);
      // What `add` returns need not outlive its request.
      worksheets.getItem(name).getRange("A1").values = [[UNFINISHED]];
      await this.send(context);
    }
    return this.added.map((name) => worksheets.getItem(name));
  }

  private async send(context: Excel.RequestContext): Promise<void> {
    await context.sync();
    if (this.signal.aborted) throw new Refusal("Cancelled.");
  }

  /** A step that only changes the look, and so may fail. */
  private async adorn(context: Excel.RequestContext, step: () => unknown): Promise<void> {
    try {
      await step();
      await context.sync();
    } catch (error) {
      if (error instanceof Refusal) throw error;
      this.isPlainer = true;
    }
  }
}

/**
 * Writes to new sheets, and returns their names and whether some of their look is missing. Until the last request each
 * is headed as unfinished, and after a failure they are removed. None is ever renamed, which would clear undo.
 */
export async function writeBook(
  book: PackedBook,
  onProgress: (share: number) => void,
  signal: AbortSignal,
): Promise<{ names: string[]; isPlainer: boolean }> {
  const writer = new BookWriter(book, onProgress, signal);
  try {
    await asOneEdit((context) => writer.write(context));
    return { names: writer.added, isPlainer: writer.isPlainer };
  } catch (error) {
    const left = await removeSheets(writer.added);
    if (!left.length) throw error;
    throw new Refusal(`${(error as Error).message} Delete what was left unfinished: ${listOf(left, 3)}.`);
  }
}

/** Puts cells on a new sheet, and returns where they are. */
export function writeExample(name: string, cells: Grid, formulas: Record<string, string> = {}): Promise<Area> {
  return asOneEdit(async (context) => {
    const [own] = await freeNames(context, [name]);
    const sheet = context.workbook.worksheets.add(own);
    const columns = widthOf(cells);
    sheet.getRangeByIndexes(0, 0, cells.length, columns).values = cells.map((row) =>
      Array.from({ length: columns }, (_, column) => asTyped(row[column])),
    );
    for (const [key, formula] of Object.entries(formulas)) {
      const [row, column] = key.split(",").map(Number);
      Object.assign(sheet.getRangeByIndexes(row, column, 1, 1), {
        formulas: [[`=${formula}`]],
        numberFormat: [["0.00"]],
      });
    }
    sheet.getRangeByIndexes(2, 0, cells.length - 2, columns).format.autofitColumns();
    sheet.getRange("A1").format.font.bold = true;
    sheet.activate();
    await context.sync();
    return { sheet: own, top: 2, bottom: 2, left: 0, right: 0 };
  });
}
