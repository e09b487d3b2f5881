// The one page that a manager reads: each question with its answer on the left and its picture on the right.
import { listOf } from "../cells/phrases";
import { REPORT_SHEET, REPORT_TITLE } from "../cells/workbook";
import { type Answer, type KeyFigure, picturesOf, QUESTIONS } from "./answer";
import { chartOf, PAPER } from "./charts";
import { callOf } from "./listing";
import type { LiveHeadline } from "./live-headline";
import type { Picture } from "./picture";
import {
  addGap,
  addLine,
  emptySheet,
  type Look,
  PIXELS_PER_CHARACTER,
  POINTS_PER_PIXEL,
  type SheetLayout,
} from "./sheet";
import { describePoint, describeSource, highlightsOf, type Report } from "./report";

/** The words, a gap and the pictures, with a key figure at the head of each half of them. */
const WIDTHS = [34, 34, 2, 30, 30];
const [TEXT_COLUMNS, PICTURE_COLUMN] = [2, 3];
const KEY_COLUMNS = [0, 1, 3, 4];
const PICTURE_WIDTH = 60 * PIXELS_PER_CHARACTER;
/** Beyond the printed page come a gap and the live figures. */
const LIVE_WIDTHS = [68, 2, 60, 3, 20, 24];
const PAGE_COLUMNS = 3;
const MOST_POINTS = 6;
const GAP = 8;
const LIVE_NOTE =
  "Every figure in this report follows the model. The pictures, and the answers that no formula gives, are in a report of values.";

export const LIVE_CORNER = { row: 1, column: 5 };

function addAnswer(sheet: SheetLayout, answer: Answer): void {
  const { question, sentences, isAlarming, figures } = answer;
  const [lead, ...rest] = sentences;
  const [picture, ...others] = answer.maps?.slice(-1) ?? picturesOf(answer);
  addLine(sheet, QUESTIONS[question], "question", WIDTHS.length);
  const columns = picture ? TEXT_COLUMNS : WIDTHS.length;
  addLine(sheet, lead, isAlarming ? "alarm" : "answer", columns);
  let [row, height] = [sheet.cells.length, 0];
  /** Draws a picture beside the lines since `row`. Its caption stands above it. */
  const draw = (own: Picture): void => {
    const drawn = chartOf(own, { width: PICTURE_WIDTH, palette: PAPER, figures }).height;
    addGap(sheet, (others.length ? 1 : GAP) + Math.max(0, drawn * POINTS_PER_PIXEL - height));
    sheet.pictures.push({ picture: own, row, column: PICTURE_COLUMN, width: PICTURE_WIDTH, height: drawn });
    sheet.cells[row - 1].push("", "", own.title);
    sheet.looks.push({ row: row - 1, column: PICTURE_COLUMN, rows: 1, columns: 1, look: "legend" });
  };
  let beside = picture;
  /** The next picture starts beside a line of its own. */
  const turn = (line: string): void => {
    draw(beside);
    addLine(sheet, line, "caption", columns);
    [beside, row, height] = [others.shift()!, sheet.cells.length, 0];
  };
  if (rest.length) height += addLine(sheet, rest.join(" "), "text", columns);
  for (const { title, points } of highlightsOf(answer, MOST_POINTS)) {
    if (others.length) turn(title);
    else height += addLine(sheet, title, "caption", columns);
    for (const point of points) height += addLine(sheet, `• ${describePoint(point)}`, "text", columns);
  }
  while (others.length) turn("");
  if (picture) draw(beside);
  else addGap(sheet, GAP);
}

function addKeyFigures(sheet: SheetLayout, keyFigures: KeyFigure[]): void {
  for (const [part, look] of [
    ["label", "keyLabel"],
    ["figure", "keyFigure"],
  ] as const) {
    addLine(sheet, "", look, WIDTHS.length);
    sheet.cells[sheet.cells.length - 1] = WIDTHS.map((_, at) => keyFigures[KEY_COLUMNS.indexOf(at)]?.[part] ?? "");
  }
  addGap(sheet, GAP);
}

function addFormula(sheet: SheetLayout, formula: string, look: Look): void {
  sheet.formulas.push({ row: sheet.cells.length, column: 0, formula });
  addLine(sheet, "", look, PAGE_COLUMNS);
}

function addLiveFigures(sheet: SheetLayout, { figures }: LiveHeadline): void {
  const { column } = LIVE_CORNER;
  figures.forEach(({ label, formula, format }, at) => {
    const row = LIVE_CORNER.row + at;
    sheet.cells[row] = Array.from({ length: column }, (_, own) =>
      own === column - 1 ? label : (sheet.cells[row][own] ?? ""),
    );
    sheet.formulas.push({ row, column, formula });
    sheet.numberFormats.push({ row, column, rows: 1, columns: 1, format });
  });
}

const onOnePage = (sheet: SheetLayout, columns: number): SheetLayout => ({
  ...sheet,
  page: { row: 0, column: 0, rows: sheet.cells.length, columns },
});

export function frontSheet(report: Report): SheetLayout {
  const [sheet, all] = [emptySheet(REPORT_SHEET, WIDTHS), WIDTHS.length];
  const [{ keyFigures }] = report.answers;
  addLine(sheet, REPORT_TITLE, "title");
  if (report.scope) addLine(sheet, report.scope, "text", all);
  if (keyFigures) addKeyFigures(sheet, keyFigures);
  for (const remark of report.remarks) addLine(sheet, remark, "remark", all);
  for (const answer of report.answers) addAnswer(sheet, answer);
  for (const note of [...report.omissions, ...describeSource(report)]) addLine(sheet, note, "note", all);
  return onOnePage(sheet, all);
}

/** The page with no figure but those of formulas. `notes` say how the ranges were found. */
export function liveFrontSheet(report: Report, live: LiveHeadline, notes: string[]): SheetLayout {
  const sheet = emptySheet(REPORT_SHEET, LIVE_WIDTHS);
  addLine(sheet, REPORT_TITLE, "title");
  addFormula(sheet, live.warnings, "alarm");
  for (const { question, listings } of report.answers) {
    const titles = listings
      .filter((own) => callOf(own) && !report.omitted?.includes(own.title))
      .map((own) => (own.asFormula ?? own).title);
    if (!titles.length && !live.sentences[question].length) continue;
    addLine(sheet, QUESTIONS[question], "question", PAGE_COLUMNS);
    for (const formula of live.sentences[question]) addFormula(sheet, formula, "answer");
    if (titles.length)
      addLine(sheet, `See the table${titles.length > 1 ? "s" : ""} ${listOf(titles, 12)}.`, "text", PAGE_COLUMNS);
    addGap(sheet, GAP);
  }
  for (const note of [LIVE_NOTE, ...notes, ...describeSource(report)]) addLine(sheet, note, "note", PAGE_COLUMNS);
  while (sheet.cells.length < LIVE_CORNER.row + live.figures.length) sheet.cells.push([]);
  addLiveFigures(sheet, live);
  return onOnePage(sheet, PAGE_COLUMNS);
}
