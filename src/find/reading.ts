// How a workbook was read, as plain data: the pane shows it, the user corrects it, and `tp` prints it.
import { addressOf, type Area, boundingArea, localAddress, quoted, type Table } from "../cells/cells";
import { capitalised, listOf } from "../cells/phrases";
import { ACROSS, type Role } from "../read/roles";

/** A role that the user gave to the column at these cells. */
export interface RoleChoice {
  area: Area;
  role: Role;
}

export interface Answer {
  label: string;
  choices: RoleChoice[];
}

/** What only the user can settle. */
export interface Question {
  text: string;
  answers: Answer[];
}

export interface ColumnReading extends RoleChoice {
  label: string;
  reason: string;
  isNumeric: boolean;
  /** The roles that it could be given. */
  offers: Role[];
}

/** A table under its headings. One without roles only informs. */
export interface List {
  title: string;
  table: Table;
  roles?: Role[];
  note?: string;
}

/** What a model has that was worked out rather than read. */
export interface Derived {
  /** What can be put on sheets. */
  lists: List[];
  /** For a history: its first and last day, and the usual move of its rates. */
  dates?: [string, string];
  spread?: number;
  /** An amount, whose format shows the currency. */
  moneyCell?: Area;
  /** How many lanes estimates would add, in words. */
  estimates?: string;
  /** For a model without a lane list. */
  perKm?: number | null;
}

export interface TableReading {
  title: string;
  area: Area;
  columns: ColumnReading[];
}

export const IN_RULES = "Only the rules or the scenarios read it";

/** "Cost is Lanes!H1:H49, "Rate". Not used: Distance and FX." */
export function describeTable({ columns }: TableReading): string {
  const used = columns.filter(({ role }) => role !== "unused");
  const [unused, inRules] = [false, true].map((isInRules) =>
    columns
      .filter(({ role, reason }) => role === "unused" && (reason === IN_RULES) === isInRules)
      .map(({ label, area }) => label || localAddress(area)),
  );
  return [
    ...used.flatMap(({ role, area, label }, at) => {
      if (!(role in ACROSS)) return `${capitalised(role)} is ${addressOf(area)}${label && `, ${quoted(label)}`}.`;
      const all = used.filter((own) => own.role === role);
      return all[0] === used[at]
        ? `${capitalised(role)} is ${addressOf(boundingArea(all.map((own) => own.area)))}, ${quoted(label)} to ${quoted(all.at(-1)!.label)}.`
        : [];
    }),
    ...(inRules.length ? [`For rules or scenarios: ${listOf(inRules, 20)}.`] : []),
    ...(unused.length ? [`Not used: ${listOf(unused, 20)}.`] : []),
  ].join(" ");
}
