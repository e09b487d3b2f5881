import { addressOf } from "../cells/cells";
import { reportProgress } from "../core/progress";
import { describeTable, type TableReading } from "../find/reading";
import type { Setup } from "../read/setup";
import type { Answer, Listing, Point } from "./answer";
import type { Figures } from "./figures";
import { describeSetup } from "./formula";
import type { Inquiry } from "./inquiry";
import { listingFrom, listingOf } from "./listing";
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
  answers: Answer[];
  /** What the reader should check before trusting it. */
  remarks: string[];
  /** Pairs: what was read, and from where. */
  read: [string, string][];
  /** The tables that were found, with the role of each column. */
  tables: TableReading[];
  listings: Listing[];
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

function reportWith(answer: typeof answerTo, inquiry: Inquiry, source: Source): Report {
  const answers = questionsFor(inquiry).map((question, at, all) => {
    reportProgress("Writing the answers", at, all.length);
    return answer(question, inquiry);
  });
  const remarks = [...new Set([...remarksOf(inquiry), ...source.notes])];
  return partialReport(answers, [], inquiry.figures, { ...source, notes: remarks });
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
