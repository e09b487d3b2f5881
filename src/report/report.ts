import { addressOf } from "../cells/cells";
import { countOf, listOf } from "../cells/phrases";
import { reportProgress } from "../core/progress";
import { describeTable, type TableReading } from "../find/reading";
import { isDepot } from "../model/parts";
import type { Setup } from "../read/setup";
import type { Answer, Listing, Point } from "./answer";
import type { Figures } from "./figures";
import { describeSetup } from "./formula";
import type { Inquiry } from "./inquiry";
import { listingFrom, listingOf } from "./listing";
import type { MapPicture } from "./picture";
import { answerTo, briefAnswerTo, questionsFor } from "./questions";
import { analysisSections, remarksOf } from "./sections";

/** Where the model came from, and what was noticed in finding it. */
export interface Source {
  setup: Setup;
  notes: string[];
  tables?: TableReading[];
}

/** What a workbook, a web page and the terminal all show. */
export interface Report {
  /** What was planned, for a reader who has only the first page. */
  scope?: string;
  answers: Answer[];
  /** What the reader should check before trusting it. */
  remarks: string[];
  /** Pairs: what was read, and from where. */
  read: [string, string][];
  /** The tables that were found, with the role of each column. */
  tables: TableReading[];
  listings: Listing[];
  /** The titles of the tables, and of the map, that the user left out. */
  omitted?: string[];
  /** Why some table is missing. */
  omissions: string[];
  figures: Figures;
}

/** A report of only some answers or tables. */
export function partialReport(
  answers: Answer[],
  listings: Listing[],
  figures: Figures,
  { setup, notes, tables = [] }: Source,
): Report {
  return { answers, remarks: notes, read: describeSetup(setup), tables, listings, omissions: [], figures };
}

function scopeOf({ study: { model } }: Inquiry): string {
  const { places, items, schedule } = model;
  const counts: [number | undefined, string][] = [
    [places.filter(({ supply }) => supply).length, "source"],
    [places.filter((place) => isDepot(place) && !place.supply && !place.demand).length, "depot"],
    [places.filter(({ demand }) => demand).length, "customer"],
    [schedule?.products.size, "product"],
    [schedule?.periods.size, "period"],
    [items.choices, items.noun],
  ];
  const parts = counts.flatMap(([count, noun]) => (count ? countOf(count, noun) : []));
  const day = new Date().toLocaleDateString("en-GB", { dateStyle: "long" });
  return `The best plan for ${listOf(parts, 6)}, with the figures as they stood on ${day}.`;
}

function reportWith(answer: typeof answerTo, inquiry: Inquiry, source: Source): Report {
  const answers = questionsFor(inquiry).map((question, at, all) => {
    reportProgress("Writing the answers", at, all.length);
    return answer(question, inquiry);
  });
  const remarks = [...new Set([...remarksOf(inquiry), ...source.notes])];
  return { ...partialReport(answers, [], inquiry.figures, { ...source, notes: remarks }), scope: scopeOf(inquiry) };
}

/** The words alone. */
export const briefReportOf = (inquiry: Inquiry, source: Source): Report => reportWith(briefAnswerTo, inquiry, source);

export function reportOf(inquiry: Inquiry, source: Source): Report {
  const report = reportWith(answerTo, inquiry, source);
  const sections = analysisSections(inquiry);
  const further = sections.flatMap(({ title, table, note, liveNote, call }) =>
    table ? { ...listingOf(title, table, note, call), liveNote } : [],
  );
  const isRepeated = ({ call }: Listing): boolean => !!call && further.some((own) => own.call?.name === call.name);
  const summary = listingFrom(inquiry, "Summary", "SUMMARY", "How the model was read, and its main figures.");
  // The first answer says more of today's shipments.
  const rows = summary.table.filter(([measure]) => measure !== "Saved shipments");
  return {
    ...report,
    listings: [
      ...report.answers.flatMap(({ listings }) => listings.filter((listing) => !isRepeated(listing))),
      ...further,
      listingOf(summary.title, [...rows, ...report.read], summary.note, summary.call),
    ],
    omissions: sections.flatMap(({ title, table, note }) => (table ? [] : `${title}: ${note}`)),
  };
}

export const MAP = "Map";

export const mapsIn = ({ answers, omitted }: Report): MapPicture[] =>
  omitted?.includes(MAP) ? [] : answers.flatMap(({ maps }) => maps ?? []);

/** What can be left out of a report: all but its first page. */
export const titlesIn = (report: Report): string[] => [
  ...(mapsIn(report).length ? [MAP] : []),
  ...report.listings.map(({ title }) => title),
];

export const without = (report: Report, omitted: string[] = []): Report => ({
  ...{ ...report, omitted },
  listings: report.listings.filter(({ title }) => !omitted.includes(title)),
});

/** The points for one page: about `most` of an answer's, with some from each of its rankings. */
export function highlightsOf({ rankings }: Answer, most: number): { title: string; points: Point[] }[] {
  const each = Math.max(1, Math.floor(most / rankings.length));
  return rankings.map(({ title, points }) => ({ title, points: points.slice(0, each) }));
}

export function describeSource({ read, tables }: Report): string[] {
  const described = tables.map(({ area }) => addressOf(area));
  const places = [...new Set(read.map(([, where]) => where))].filter((place) => !described.includes(place));
  const partsAt = (place: string): string[] => [
    ...new Set(read.flatMap(([what, where]) => (where === place ? what : []))),
  ];
  const ranges = places.map((place) => `${partsAt(place).join(", ")}: ${place}.`);
  return [["What was read.", ...ranges].join(" "), ...tables.map((table) => `${table.title}: ${describeTable(table)}`)];
}

export const describePoint = ({ label, figure, detail }: Point, joint = ": "): string =>
  `${label}${joint}${figure}. ${detail}`.trim();
