// The report as one web page that needs nothing else: no script, font or picture is fetched.
import { countOf, formatNumber } from "../cells/phrases";
import { REPORT_TITLE } from "../cells/workbook";
import { type Answer, type Listing, picturesOf, QUESTIONS } from "./answer";
import { chartOf, PAPER, type StartChart, svgOf } from "./charts";
import type { Figures } from "./figures";
import { hasHeadings, holdsNumbers, textAt } from "./listing";
import type { Outlines } from "./map/outlines";
import type { Picture } from "./picture";
import { describeSource, highlightsOf, mapsIn, type Report } from "./report";

const PICTURE_WIDTH = 440;
const MOST_POINTS = 6;
const MOST_ROWS = 2500;

const STYLE = `
body { font: 14px/1.4 "Segoe UI", Helvetica, Arial, sans-serif; color: #242424; background: #fff; max-width: 960px; margin: 24px auto; padding: 0 16px; overflow-wrap: break-word }
h1 { font-size: 22px; color: #0f4c5c; margin: 0 0 8px }
h1 small { font-size: 14px; font-weight: 400; color: #595959; margin-left: 8px }
h2 { font-size: 15px; color: #0f4c5c; border-bottom: 2px solid; margin: 14px 0 6px }
h3, figcaption { font-size: 13px; font-weight: 600; color: #0f4c5c; margin: 6px 0 0 }
p, ul, figure { margin: 0 0 4px }
ul { padding-left: 18px; font-size: 13px }
section { break-inside: avoid }
.lead { font-size: 16px; font-weight: 600 }
.alarm { color: #c50f1f }
.remark { background: #fff2cc; padding: 4px 8px }
.note, li span { color: #595959 }
.beside { display: flex; flex-wrap: wrap; gap: 0 24px }
.beside > div { flex: 1 1 280px; min-width: 0 }
.beside > .pictures { flex: 0 1 ${PICTURE_WIDTH}px; min-width: 0 }
.keys { display: flex; flex-wrap: wrap; gap: 4px 40px; background: #e8f1f3; padding: 8px 12px; margin: 8px 0 }
.keys dt { color: #595959; font-size: 13px }
.keys dd { margin: 0; font-size: 22px; font-weight: 600; color: #0f4c5c }
.maps { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 400px), 1fr)); gap: 0 24px }
svg { display: block; width: 100%; height: auto }
summary { cursor: pointer; padding: 4px 0 }
.rows { max-height: 70vh; overflow: auto; margin-bottom: 12px }
table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums }
th, td { padding: 2px 10px; text-align: left; vertical-align: top }
th { position: sticky; top: 0; background: #0f4c5c; color: #fff }
tr:nth-child(even) { background: #f2f5f6 }
.number { text-align: right; white-space: nowrap }
@page { margin: 10mm }
@media print {
  body { zoom: 0.72; max-width: none; margin: 0; padding: 0; print-color-adjust: exact }
  #tables:not(:has([open])), details:not([open]) { display: none }
  #map, main:not(:has(#map)) #tables { break-before: page }
  .rows { max-height: none; overflow: visible }
}`;

const escaped = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** A figure keeps its sign on its line. */
const element = (tag: string, text: string, look?: string): string =>
  `<${tag}${look ? ` class="${look}"` : ""}>${escaped(text).replace(/(?<=\d) (?=[%\p{Sc}])/gu, "\u00A0")}</${tag}>`;

type Draw = (picture: Picture) => string;

function figureHtml(picture: Picture, draw: Draw): string {
  const svg = draw(picture);
  return `<figure>${element("figcaption", picture.title)}<div role="img" aria-label="${escaped(picture.description)}">${svg}</div></figure>`;
}

function answerHtml(answer: Answer, draw: Draw): string {
  const [lead, ...rest] = answer.sentences;
  const lists = highlightsOf(answer, MOST_POINTS).map(({ title, points }) => {
    const items = points.map(
      ({ label, figure, detail }) => `<li>${escaped(label)}: ${element("b", figure)}. ${element("span", detail)}</li>`,
    );
    return `${element("h3", title)}<ul>${items.join("")}</ul>`;
  });
  const pictures = (answer.maps?.slice(-1) ?? picturesOf(answer)).map((picture) => figureHtml(picture, draw));
  return `<section>${element("h2", QUESTIONS[answer.question])}${element("p", lead, answer.isAlarming ? "lead alarm" : "lead")}
<div class="beside"><div>${rest.length ? element("p", rest.join(" ")) : ""}${lists.join("")}</div>${pictures.length ? `<div class="pictures">${pictures.join("")}</div>` : ""}</div></section>`;
}

function listingHtml(listing: Listing, figures: Figures): string {
  const { title, note, table } = listing;
  const heading = Number(hasHeadings(listing));
  const looks = table[0].map((_, column) => (holdsNumbers(listing, column) ? "number" : undefined));
  const lines = table.slice(0, heading + MOST_ROWS).map((cells, row) => {
    const tag = row < heading ? "th" : "td";
    return `<tr>${cells.map((_, column) => element(tag, textAt(listing, figures, row, column), looks[column])).join("")}</tr>`;
  });
  const rows = table.length - heading;
  const count = `${rows > MOST_ROWS ? `the first ${formatNumber(MOST_ROWS)} of ` : ""}${countOf(rows, "row")}`;
  return `<details><summary>${element("b", title)}, ${count}</summary>${note ? element("p", note, "note") : ""}
<div class="rows" tabindex="0"><table>${lines.join("\n")}</table></div></details>`;
}

/** `subject` is the name of the file that the report is about. */
export function htmlOf(report: Report, subject: string, start: StartChart, outlines?: Outlines): string {
  const { scope, answers, remarks, omissions, listings, figures } = report;
  const draw: Draw = (picture) =>
    svgOf(start, chartOf(picture, { width: PICTURE_WIDTH, palette: PAPER, figures, outlines }), PICTURE_WIDTH);
  const keys = answers[0]?.keyFigures?.map(
    ({ label, figure }) => `<div>${element("dt", label)}${element("dd", figure)}</div>`,
  );
  const maps = mapsIn(report).length ? [...mapsIn(report), ...picturesOf(answers[0])] : [];
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
${element("title", `${REPORT_TITLE}: ${subject}`)}<style>${STYLE}</style></head>
<body><main><h1>${REPORT_TITLE} ${element("small", subject)}</h1>
${scope ? element("p", scope, "note") : ""}${keys ? `<dl class="keys">${keys.join("")}</dl>` : ""}
${remarks.map((remark) => element("p", remark, "remark")).join("\n")}
${answers.map((answer) => answerHtml(answer, draw)).join("\n")}
${[...omissions, ...describeSource(report)].map((note) => element("p", note, "note")).join("\n")}
${maps.length ? `<div id="map"><h2>The map</h2><div class="maps">${maps.map((picture) => figureHtml(picture, draw)).join("")}</div></div>` : ""}
<div id="tables">${listings.length ? "<h2>The tables</h2>" : ""}
${listings.map((listing) => listingHtml(listing, figures)).join("\n")}
</div></main></body></html>
`;
}
