// An answer to one of a planner's questions, as plain data that the pane, a sheet, a page and the terminal all show.
import type { Area, Table } from "../cells/cells";
import type { OptionName } from "../read/options";
import type { FunctionName } from "../tables/functions";
import type { Figures, Measure } from "./figures";
import type { MapPicture, Picture } from "./picture";

/** In the order in which they are asked. */
export const QUESTIONS = {
  plan: "What is the best plan, and what should I change?",
  safety: "How safe is it?",
  watch: "What should I watch?",
  capacity: "Where is capacity worth paying for?",
  rules: "What does each rule cost?",
  scenarios: "Which plan holds up across the scenarios?",
} as const;

export type Question = keyof typeof QUESTIONS;

/** A function, with the options that it adds to the model's. */
export interface Call {
  name: FunctionName;
  options: [OptionName, string | number | (string | number)[]][];
}

/** A table for a sheet of its own. Its first row holds the headings, and 1E+30 stands for no limit. */
export interface Listing {
  /** Short enough for a sheet's name. */
  title: string;
  note?: string;
  /** In its place beside a formula, where the note tells of today's figures. */
  liveNote?: string;
  table: Table;
  /** By column, how its numbers are rounded and written. */
  measures: Measure[];
  /** In their place, where each row is a measure of its own. */
  rowMeasures?: Measure[];
  /** The formula that keeps it up to date. */
  call?: Call;
  /** What a live report has in its place, where no formula gives these very columns. */
  asFormula?: Listing;
  /** The rows and columns that fit the pane. */
  narrow?: Listing;
}

/** One line of a ranking: "Graz → South", "$1,240", "Re-plan above $4.20; it is $4.05 now." */
export interface Point {
  label: string;
  figure: string;
  detail: string;
  /** The user's cell that it is about. */
  cell?: Area;
}

/** The few things of one kind that matter most, the largest first. */
export interface Ranking {
  title: string;
  points: Point[];
  /** How many more there are in the listings. */
  more: number;
}

export interface KeyFigure {
  label: string;
  figure: string;
}

export const picturesOf = ({ leadPictures = [], picture }: Pick<Answer, "leadPictures" | "picture">): Picture[] =>
  picture ? [...leadPictures, picture] : leadPictures;

export interface Answer {
  question: Question;
  /** The first one is the answer. Where the question has none for this model, it says why, and the rest is empty. */
  sentences: string[];
  /** Whether they tell of trouble, such as a shortage. */
  isAlarming: boolean;
  /** Whether a search was cut short, so that a longer one could sharpen them. */
  isCut?: boolean;
  /** Whether an outage leaves demand unmet that has no price, so that its harm is not told in money. */
  lacksShortageCost?: boolean;
  /** The pictures of the sheet's inputs, which come first. */
  leadPictures?: Picture[];
  picture?: Picture;
  /** Today's flows, the plan's and the difference, where places have positions. */
  maps?: MapPicture[];
  /** What heads the first page. */
  keyFigures?: KeyFigure[];
  rankings: Ranking[];
  listings: Listing[];
  figures: Figures;
}
