// What each picture shows, as plain data. charts.ts says how it looks.
import type { Position } from "../model/parts";
import type { Measure } from "./figures";

interface Captioned {
  title: string;
  /** What it shows, for those who cannot see it. */
  description: string;
}

/** Places joined by bands as wide as their flows. The links never form a loop. */
export interface FlowPicture extends Captioned {
  kind: "flows";
  /** `isShort` marks the stand-in for demand that is not met. */
  nodes: { name: string; amount: number; isShort?: boolean }[];
  links: { from: number; to: number; amount: number }[];
}

/** The loss from keeping the plan, against the size of the move. */
export interface LossPicture extends Captioned {
  kind: "loss";
  /** In rising order. The point at which the loss leaves zero is among them. */
  points: { within: number; worst: number; typical: number }[];
  /** Whether some of the worst losses are upper bounds. */
  isBound: boolean;
  /** The loss that the user accepts, and the move that reaches it. */
  accepted?: { loss: number; within: number };
}

/** What is lost when one thing's rates fall, to the left, or rise, to the right. */
export interface TornadoPicture extends Captioned {
  kind: "tornado";
  sides: [lower: string, higher: string];
  /** `trigger` is where to plan again, as in "above $4.20". */
  bars: { label: string; lower: number; higher: number; trigger: string }[];
}

export interface BarPicture extends Captioned {
  kind: "bars";
  bars: { label: string; value: number; text: string }[];
}

/** The gain against the units that are added, with a line for each limit. */
export interface GainPicture extends Captioned {
  kind: "gains";
  /** In rising order, after the origin. */
  lines: { name: string; points: [units: number, gain: number][] }[];
  /** Whether a straight line between two points could promise too much, as with fixed costs. */
  isStepped: boolean;
}

/** How the best total changes at each input's low and high value. */
export interface SwingPicture extends Captioned {
  kind: "swings";
  sides: [lower: string, higher: string];
  bars: { label: string; lower: number; higher: number }[];
}

/** The best total and the kept plan's along one input. */
export interface CoursePicture extends Captioned {
  kind: "course";
  input: string;
  today: number;
  /** In rising order. A total that does not exist is left out. */
  points: { value: number; best?: number; kept?: number; isChange?: boolean }[];
  /** Where the plan holds. */
  range: [number, number];
}

/** The best total, or the saving on today, against the limit of a rule. */
export interface LimitPicture extends Captioned {
  kind: "limit";
  /** What the limit is of, and how it is written. */
  axis: string;
  measure: Measure;
  /** Whether nothing lies between two limits. */
  isWhole: boolean;
  now: number;
  /** In rising order. One that is not exact is the best plan found. */
  points: { limit: number; value: number; isExact: boolean }[];
}

/** What is made, held, demanded and missed in each period. */
export interface PeriodPicture extends Captioned {
  kind: "periods";
  periods: { name: string; demand: number; made: number; stock: number; short: number }[];
}

/** Places at their positions, and lines as wide as what goes between them. */
export interface MapPicture extends Captioned {
  kind: "map";
  /** A word or two, to choose it by. */
  view: string;
  places: (Position & { name: string; sends: boolean })[];
  /** In a difference, an amount below 0 is a fall. */
  links: { from: number; to: number; amount: number }[];
  isDifference: boolean;
}

/** What keeping each of some plans loses in each scenario. */
export interface ScenarioPicture extends Captioned {
  kind: "scenarios";
  scenarios: string[];
  plans: { name: string; bars: { loss: number; text: string }[] }[];
}

export type Picture =
  | MapPicture
  | PeriodPicture
  | ScenarioPicture
  | LimitPicture
  | FlowPicture
  | LossPicture
  | GainPicture
  | TornadoPicture
  | BarPicture
  | SwingPicture
  | CoursePicture;
