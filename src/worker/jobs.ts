import type { Table } from "../cells/cells";

import { LIMITS } from "../core/limits";
import { attempt, Refusal } from "../core/refusal";
import type { Backing } from "../inputs/backing";
import type { InputPick } from "../find/corrections";
import { findChosen } from "../find/chosen";
import { withInputsOf } from "../inputs/with-inputs";
import type { List } from "../find/reading";
import type { Inputs } from "../read/setup";
import type { Answer, Listing, Question } from "../report/answer";
import {
  answerBook,
  type Book,
  type BookRequest,
  listingBook,
  packBook,
  type PackedBook,
  reportBook,
  type SheetChoice,
  sheetChoicesOf,
} from "../report/book";
import { CUSTOMERS } from "../report/change/customers";
import { type PlanTarget, targetsOf, type WrittenPlan, writtenPlanOf } from "../report/change/written-plan";
import { type Curve, curveOf, frontierOf, type FrontierPoint } from "../report/explorations";
import type { Figures } from "../report/figures";
import { foundInputs } from "../report/inputs/listings";
import { type InputChoice, inputChoices, type InputView, inputView, type ViewedInputs } from "../report/inputs/views";
import { type Inquiry, inquiryOf } from "../report/inquiry";
import { listingOf } from "../report/listing";
import { listsBook } from "../report/lists-book";
import { answerTo, briefAnswerTo } from "../report/questions";
import { usualMove } from "../report/questions/safety";
import { adoptWatched, watchApart, type WatchedApart } from "../report/questions/watch-apart";
import { describePresent, itemsMatching, type WhatIfAnswer, whatIfOf } from "../report/what-if";
import { type ScenarioChoices, scenarioChoices } from "../report/scenarios/saved";
import { type Report, reportOf, type Source } from "../report/report";
import { remarksOf } from "../report/sections";
import { analysesFor, understand, type Understanding } from "../report/understanding";
import type { Change } from "../study/changes";
import type { ItemKey } from "../study/item-finder";
import { type Revision, revisionOf } from "../study/scenarios/saving";
import { Studies } from "../study/studies";
import { answer, isForeignOption, withStudy } from "../tables/answer";
import { type FunctionName, FUNCTIONS } from "../tables/functions";
import type { OptionName } from "../read/options";
import type { Picture } from "../report/picture";
import { type Filter, periodPicture, scheduledPlanListing } from "../report/planning/periods";
import { type Doubt, formulaResult } from "./formula";

/** What the pane asks about. Its inputs are JSON, as a text crosses to the worker far faster than many rows do. */
export interface Subject {
  json: string;
  culture?: Inputs["culture"];
  /** One cost as its cell shows it, for the currency. */
  shownRate?: string;
  /** For a model with formulas: its `Backing` as JSON, and the sheets that were too large. */
  backing?: { json: string; skipped: string[] };
}

/** The first rows of a table, and how many it has under its headings. */
export type Preview = Listing & { rows: number };

/** What to put on new sheets. */
export type Contents =
  | "report"
  | "customers"
  | { question: Question }
  | { table: FunctionName }
  | { changes: Change[] }
  | { curve: ItemKey }
  | { inputs: ViewedInputs };

const PREVIEW_ROWS = 50;
const PLAIN_FIGURES: Figures = { moneyDecimals: 2, rateDecimals: 4, isAmount: false };

const studies = new Studies();
let parsed: { json: string; inputs: Inputs } | undefined;

function inputsOf(subject: Subject): Inputs {
  const [{ json }, backing] = [subject, backingOf(subject)];
  if (parsed?.json !== json) parsed = { json, inputs: JSON.parse(json) as Inputs };
  return { ...parsed.inputs, withInputs: backing && withInputsOf(backing) };
}

let backed: { json: string; backing: Backing } | undefined;

function backingOf({ backing }: Subject): Backing | undefined {
  if (backed?.json !== backing?.json)
    backed = backing && { json: backing.json, backing: JSON.parse(backing.json) as Backing };
  return backed?.backing;
}

const inquire = <T>(subject: Subject, use: (inquiry: Inquiry) => T): T =>
  withStudy(studies, inputsOf(subject), undefined, (study, options) =>
    use(inquiryOf(study, options, subject.shownRate, backingOf(subject))),
  );

const previewOf = (listing: Listing): Preview => ({
  ...listing,
  table: listing.table.slice(0, 1 + PREVIEW_ROWS),
  asFormula: undefined,
  rows: listing.table.length - 1,
});

/** One function's table. The pane's options are for all its answers, so those that this one does not take are left out. */
function listingFor(name: FunctionName, subject: Subject): { listing: Listing; figures: Figures } {
  const { options, ...rest } = inputsOf(subject);
  const nameAt = (at: number): OptionName => options[at - (at % 2)]?.cells[0][0] as OptionName;
  const table = answer(studies, name, {
    ...rest,
    options: options.filter((_, at) => !isForeignOption(name, nameAt(at))),
  });
  const { title, description } = FUNCTIONS[name];
  const isAmount = options.some((block, at) => nameAt(at) === "scale" && block?.cells[0][0] === "amount");
  const figures =
    "ranges" in FUNCTIONS[name] ? { ...PLAIN_FIGURES, isAmount } : inquire(subject, (inquiry) => inquiry.figures);
  return { listing: listingOf(title, table, description, { name, options: [] }), figures };
}

function bookFor(subject: Subject, contents: Contents, request: BookRequest): Book {
  if (typeof contents === "object" && "table" in contents) {
    const { listing, figures } = listingFor(contents.table, subject);
    return listingBook([listing], figures, request);
  }
  return inquire(subject, (inquiry) => {
    if (contents === "report") return reportBook(inquiry, request);
    if (contents === "customers") {
      const listings = answerTo("plan", inquiry).listings.filter(({ title }) => title === CUSTOMERS);
      if (!listings.length) throw new Refusal("No customer changes any more. Analyse the model again.");
      return listingBook(listings, inquiry.figures, request);
    }
    if ("question" in contents) return answerBook(answerTo(contents.question, inquiry), request);
    if ("inputs" in contents) {
      const { listings, plotted } = inputView(inquiry, contents.inputs);
      return listingBook([...listings, ...plotted], inquiry.figures, request);
    }
    const listings =
      "curve" in contents ? [curveOf(inquiry, contents.curve).listing] : whatIfOf(inquiry, contents.changes).listings;
    return listingBook(listings, inquiry.figures, request);
  });
}

/** Everything that the page can ask of the worker. Long tables stay here. */
export const jobs = {
  formula: (name: FunctionName, inputs: Inputs, doubts: Doubt[]): { table: Table; bytes: number } =>
    formulaResult((reading) => answer(studies, name, reading, LIMITS.resultCells), inputs, doubts),

  find: findChosen,

  understand: (subject: Subject): Understanding => withStudy(studies, inputsOf(subject), undefined, understand),

  analysesWithoutModel: () => analysesFor(),

  /** With `isBrief`, only the words, which come sooner than the picture. */
  answer: (
    subject: Subject,
    question: Question,
    isBrief: boolean,
  ): Omit<Answer, "listings"> & { listings: Preview[]; usualMove: number; changed?: Preview; targets: PlanTarget[] } =>
    inquire(subject, (inquiry) => {
      const own = (isBrief ? briefAnswerTo : answerTo)(question, inquiry);
      const changed = own.listings.find(({ narrow }) => narrow)?.narrow;
      return {
        ...own,
        listings: own.listings.slice(0, 1).map(previewOf),
        usualMove: usualMove(inquiry),
        changed: changed && previewOf(changed),
        targets: question === "plan" && !isBrief ? targetsOf(inquiry, inputsOf(subject).solver) : [],
      };
    }),

  watchApart: (subject: Subject): WatchedApart => inquire(subject, watchApart),

  adoptWatched: (subject: Subject, watched: WatchedApart): void =>
    inquire(subject, (inquiry) => adoptWatched(inquiry, watched)),

  remarks: (subject: Subject): string[] => inquire(subject, (inquiry) => remarksOf(inquiry)),

  slice: (subject: Subject, filter: Filter): { preview: Preview; picture?: Picture } =>
    inquire(subject, (inquiry) => ({
      preview: previewOf(scheduledPlanListing(inquiry, filter)),
      picture: filter.product ? periodPicture(inquiry, filter.product) : undefined,
    })),
  frontier: (subject: Subject): FrontierPoint[] => inquire(subject, frontierOf),

  inputs: (subject: Subject): InputChoice[] | string =>
    inquire(subject, (inquiry) => attempt(() => inputChoices(inquiry))),

  /** The chosen inputs under their lasting names. Refuses a cell that can be no input. */
  picks: (subject: Subject): InputPick[] =>
    inquire(subject, (inquiry) => {
      const found = foundInputs(inquiry)!;
      return found.all.map((input) => ({ name: found.nameOf(input), low: input.low, high: input.high }));
    }),

  inputView: (subject: Subject, names: ViewedInputs): InputView =>
    inquire(subject, (inquiry) => inputView(inquiry, names)),

  items: (subject: Subject, text: string) => inquire(subject, (inquiry) => itemsMatching(inquiry, text)),

  present: (subject: Subject, change: Change): { text: string } =>
    inquire(subject, (inquiry) => ({ text: describePresent(inquiry, change) })),

  whatIf: (subject: Subject, changes: Change[]): Omit<WhatIfAnswer, "listings" | "narrow"> & { listings: Preview[] } =>
    inquire(subject, (inquiry) => {
      const { narrow, ...scenario } = whatIfOf(inquiry, changes);
      return { ...scenario, listings: narrow.map(previewOf) };
    }),

  scenarios: (subject: Subject): ScenarioChoices => inquire(subject, scenarioChoices),

  revision: (subject: Subject, name: string, changes: Change[], isNew: boolean): Revision =>
    withStudy(studies, inputsOf(subject), undefined, ({ model }, options) =>
      revisionOf(model, options, name, changes, isNew),
    ),

  curve: (subject: Subject, item: ItemKey): Curve => inquire(subject, (inquiry) => curveOf(inquiry, item)),

  preview(name: FunctionName, subject: Subject): { preview: Preview; figures: Figures } {
    const { listing, figures } = listingFor(name, subject);
    return { preview: previewOf(listing), figures };
  },

  lists: (lists: List[]): PackedBook => packBook(listsBook(lists)),
  report: (subject: Subject, source: Source): Report => inquire(subject, (inquiry) => reportOf(inquiry, source)),

  sheets: (subject: Subject): SheetChoice[] => inquire(subject, sheetChoicesOf),

  writtenPlan: (subject: Subject, target: PlanTarget): WrittenPlan =>
    inquire(subject, (inquiry) => writtenPlanOf(inquiry, target, inputsOf(subject).solver)),

  book: (subject: Subject, contents: Contents, request: BookRequest): PackedBook =>
    packBook(bookFor(subject, contents, request)),
};

export type Jobs = typeof jobs;
