import type { Table } from "../cells/cells";
import type { ModelFunction } from "../tables/functions";
import type { Call, Listing } from "./answer";
import { type Figures, type Measure, show } from "./figures";
import type { Inquiry } from "./inquiry";

type Patterns = [heading: RegExp, Measure][];

const COMMON: Patterns = [
  [/^((Best|New) )?(flow|value)( (today|change|low|high))?$|^(Quantity|Used|Spare|Short|Demand|Gets)$/i, "quantity"],
  [/^(Cost|Rate|Price|Unit cost)( (low|high|down|up|at limit|in worst case))?$/, "rate"],
  [/^(Lowest|(Centre|Width) lowest|Minimum (low|high))$/, "lowestRate"],
  [/^(Highest|(Centre|Width) highest|Maximum (low|high))$/, "highestRate"],
  [/^Allowable /, "rateRoom"],
  [/^(Lowest|Highest) change$/, "tolerance"],
  [/^((Spend|Profit)( low| high)?|(Plan|Best) total|Change|Step saves|Saved so far|Typical loss)$/, "money"],
  [/^(Worst loss|Loss|Regret|Loss if \w+)$/, "loss"],
  [/^At least$/, "leastLoss"],
  [/^(Within|Tolerance)$/, "tolerance"],
  [/^Share$/, "lossShare"],
];

/** The headings that mean something else in one function. */
const OWN: Partial<Record<Call["name"], Patterns>> = {
  SHADOW: [
    [/^Lowest$/, "lowestQuantity"],
    [/^Highest$/, "highestQuantity"],
  ],
  VOLUME: [[/ change$/, "quantityRoom"]],
  RULES: [
    [/^Price$/, "money"],
    [/^/, "number"],
  ],
  AWARD: [
    [/^Wins at$/, "highestRate"],
    [/^(Share|Change needed)$/, "share"],
  ],
  PAYOFF: [[/^/, "number"]],
  PARETO: [[/^/, "number"]],
  COST: [[/^/, "money"]],
  FUZZYRANK: [[/^/, "number"]],
  TOLERANCE: [[/^/, "tolerance"]],
  LPREMTOR: [
    [/^Tolerance$/, "tolerance"],
    [/^/, "number"],
  ],
};

const SUMMARY_ROWS: Patterns = [
  [/^Total( low| high)?$|^Constant/, "money"],
  [/^Total (supply|demand|mode)|^(Spare|Shortage)/, "quantity"],
  [/^Gap$/, "loss"],
  [/^Tolerance$/, "tolerance"],
  [/^Tolerance at most$/, "toleranceAtMost"],
];

const measureIn = (lists: Patterns[], heading: Table[number][number]): Measure =>
  lists.flat().find(([pattern]) => pattern.test(String(heading)))?.[1] ?? "number";

/** A table whose headings say how its columns are written. `call` is the formula that gives it. */
export function listingOf(title: string, table: Table, note?: string, call?: Call): Listing {
  // A plan as a grid has places for headings.
  const own: Patterns =
    call?.name === "SOLVE" && table[0][0] === "" ? [[/^/, "quantity"]] : ((call && OWN[call.name]) ?? []);
  const measures = table[0].map((heading) => measureIn([own, COMMON], heading));
  const rowMeasures = call?.name === "SUMMARY" ? table.map(([name]) => measureIn([SUMMARY_ROWS], name)) : undefined;
  return { title, note, table, measures, rowMeasures, call };
}

export const measureAt = ({ measures, rowMeasures }: Listing, row: number, column: number): Measure =>
  rowMeasures?.[row] ?? measures[column];

/** A cell as people read it. */
export function textAt(listing: Listing, figures: Figures, row: number, column: number): string {
  const cell = listing.table[row][column];
  if (typeof cell === "number") return show(figures, measureAt(listing, row, column), cell);
  return typeof cell === "boolean" ? String(cell).toUpperCase() : cell;
}

/** A result of one row, or of numbers from the first row on, has none. */
export const hasHeadings = ({ table, call }: Listing): boolean =>
  call?.name !== "FUZZYRANK" && table[0].every((cell) => typeof cell === "string");

export const holdsNumbers = ({ table, rowMeasures }: Listing, column: number): boolean =>
  !rowMeasures && table.some((row) => typeof row[column] === "number");

export const listingFrom = (
  inquiry: Inquiry,
  title: string,
  name: ModelFunction,
  note: string,
  options: Call["options"] = [],
): Listing => listingOf(title, inquiry.table(name, options), note, { name, options });

/** The function that would keep a table up to date, if there is one. */
export const callOf = ({ asFormula, call }: Listing): Call | undefined => asFormula?.call ?? call;
