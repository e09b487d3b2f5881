import { pngOf } from "../files/canvas-png";
import { type PackedBook, unpackSheet } from "../report/book";
import { htmlOf } from "../report/html";
import { outlinesFor } from "../report/map/outlines";
import type { Report } from "../report/report";

const KEEP_MILLISECONDS = 60_000;

function download(name: string, content: BlobPart, type: string): string {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
  return name;
}

const stemOf = (file: string): string => file.replace(/\.[^.]*$/, "");

/** Each returns the name of its download. */
export async function downloadBook({ sheets, figures }: PackedBook, file: string): Promise<string> {
  const { xlsxOf } = await import(/* webpackChunkName: "xlsx-writer" */ "../files/write-workbook");
  const bytes = await xlsxOf({ sheets: sheets.map(unpackSheet), figures }, pngOf);
  const type = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
  return download(`${stemOf(file)} - ${sheets[0].name.replace(" ›", "")}.xlsx`, bytes, type);
}

export async function downloadPage(report: Report, file: string): Promise<string> {
  const { init } = await import("../report/echarts");
  const outlines = await outlinesFor(report.answers.flatMap(({ maps }) => maps ?? []));
  return download(`${stemOf(file)} - TP report.html`, htmlOf(report, file, init, outlines), "text/html");
}
