import { type Answer, type Listing, QUESTIONS } from "../report/answer";
import type { Figures } from "../report/figures";
import { holdsNumbers, textAt } from "../report/listing";
import { describePoint, describeSource, highlightsOf, type Report } from "../report/report";
import { printable, wrapped } from "./terminal";

const FEW_POINTS = 3;

function listingText(listing: Listing, figures: Figures, width: number): string {
  const { title, note, table } = listing;
  const texts = table.map((cells, row) => cells.map((_, column) => textAt(listing, figures, row, column)));
  const isNumeric = table[0].map((_, column) => holdsNumbers(listing, column));
  const widths = table[0].map((_, column) => texts.reduce((widest, row) => Math.max(widest, row[column].length), 0));
  const lines = texts.map((row) =>
    `  ${row.map((text, column) => text[isNumeric[column] ? "padStart" : "padEnd"](widths[column])).join("  ")}`.trimEnd(),
  );
  return [title.toUpperCase(), ...(note ? [wrapped(note, width)] : []), ...lines].join("\n");
}

export function answerText(answer: Answer, width: number, isWhole: boolean): string {
  const rankings = isWhole ? answer.rankings : highlightsOf(answer, FEW_POINTS);
  const lines = rankings.flatMap(({ title, points }) =>
    points.length === 1
      ? wrapped(`${title}: ${describePoint(points[0], ", ")}`, width, "  ", "    ")
      : [`  ${title}:`, ...points.map((point) => wrapped(describePoint(point), width, "  - ", "    "))],
  );
  const heading = QUESTIONS[answer.question].toUpperCase();
  return printable([heading, wrapped(answer.sentences.join(" "), width), ...lines].join("\n"));
}

/** About a screenful, or with `isWhole` every point and table. */
export function reportText(report: Report, width: number, isWhole: boolean): string {
  const { answers, remarks, omissions, listings, figures } = report;
  const parts = [
    ...answers.map((answer) => answerText(answer, width, isWhole)),
    ...(isWhole ? listings.map((listing) => listingText(listing, figures, width)) : []),
    [...remarks.map((remark) => `Note: ${remark}`), ...omissions, ...describeSource(report)]
      .map((line) => wrapped(line, width))
      .join("\n"),
  ];
  return printable(parts.join("\n\n"));
}
