import { addressOf, type Area, boundingArea, cellCount, holds, overlap, quoted } from "../../cells/cells";
import { listOf } from "../../cells/phrases";
import type { Role } from "../../read/roles";
import type { Answer, Question, RoleChoice } from "../reading";
import type { Column } from "../layouts/table";

/**
 * The one scale of evidence for a role. A column must lead its rivals by a whole step to be taken unasked, and
 * `past` and `doubtful` are what words such as "last year" or "storage" take away.
 */
export const EVIDENCE = { named: 3, likely: 2, unknown: 1, step: 1, past: 2, doubtful: 2 } as const;

/** A column's claim to a role. */
export interface Bid {
  column: Column;
  weight: number;
  reason: string;
  /** Where it speaks for several columns that are headed by products or periods: all of them, with their role. */
  parts?: { columns: Column[]; role: Role };
}

/** Whether an area means this very column: its heading's cell, or some of its cells and none beside them. */
export function pointsAt(area: Area, { area: own, runs }: Column): boolean {
  if (!overlap(area, own)) return false;
  const [isDown, isAcross] = [area.left === area.right, area.top === area.bottom];
  if (cellCount(area) === 1) return runs === "both" ? false : holds(area, own.top, own.left);
  return runs === "both" ? cellCount(overlap(area, own)!) === cellCount(area) : runs === "down" ? isDown : isAcross;
}

export const chosenBy =
  (choices: RoleChoice[]) =>
  (column: Column): Role | undefined =>
    choices.findLast(({ area }) => pointsAt(area, column))?.role;

export const nameOf = ({ label, area }: Pick<Column, "label" | "area">): string =>
  label ? `${quoted(label)} (${addressOf(area)})` : addressOf(area);

export const answerFor = (column: Column, role: Role, label = column.label || addressOf(column.area)): Answer => ({
  label,
  choices: [{ area: column.area, role }],
});

const spanOf = (columns: Column[]): string => `${quoted(columns[0].heading)} to ${quoted(columns.at(-1)!.heading)}`;
const nameOfParts = (columns: Column[]): string =>
  `${spanOf(columns)} (${addressOf(boundingArea(columns.map(({ area }) => area)))})`;

export const answerForAll = (columns: Column[], role: Role, label = spanOf(columns)): Answer => ({
  label,
  choices: columns.map(({ area }) => ({ area, role })),
});

/** The roles of one model's columns as they are given out, with all that the user must be told or asked. */
export class Casting {
  private readonly verdicts = new Map<Column, { role: Role; reason: string }>();
  /** What must come before any answer, and what may follow it. */
  readonly prefaces: string[] = [];
  readonly notes: string[] = [];
  /** Other readings that are one click away. */
  readonly offers: Answer[] = [];
  question?: Question;

  constructor(readonly chosen: (column: Column) => Role | undefined) {}

  roleOf(column: Column): Role | undefined {
    return this.chosen(column) ?? this.verdicts.get(column)?.role;
  }

  reasonFor(column: Column): string | undefined {
    return this.chosen(column) ? CHOSEN : this.verdicts.get(column)?.reason;
  }

  isOpen(column: Column): boolean {
    return this.roleOf(column) === undefined;
  }

  having(columns: Column[], ...roles: Role[]): Column[] {
    return columns.filter((column) => roles.includes(this.roleOf(column)!));
  }

  give(column: Column, role: Role, reason: string): void {
    if (this.isOpen(column)) this.verdicts.set(column, { role, reason });
  }

  ask(text: string, answers: Answer[]): void {
    this.question ??= { text, answers };
  }

  /** Gives a role to the best founded bid, and says so where it had a real rival. A close call is a question. */
  settle<Own extends Bid>(bids: Own[], role: Role, noun: string = role, more: Answer[] = []): Own | undefined {
    const [best, ...rest] = bids.toSorted((a, b) => b.weight - a.weight);
    if (!best) return undefined;
    const close = rest.filter(({ weight }) => best.weight - weight < EVIDENCE.step);
    if (close.length) {
      const rivals = bids.filter((bid) => bid === best || close.includes(bid));
      this.ask(
        `Which is the ${noun}: ${listOf(
          rivals.map(({ column, parts }) => (parts ? nameOfParts(parts.columns) : nameOf(column))),
          4,
          "or",
        )}?`,
        [
          ...rivals.map(({ column, parts }) =>
            parts ? answerForAll(parts.columns, parts.role) : answerFor(column, role),
          ),
          ...more,
        ],
      );
      return undefined;
    }
    for (const column of best.parts?.columns ?? [best.column]) this.give(column, best.parts?.role ?? role, best.reason);
    const labelOf = ({ column, parts }: Bid): string => (parts ? spanOf(parts.columns) : quoted(column.label));
    const beaten = rest.filter(({ reason, column }) => reason !== UNKNOWN && column.label);
    if (beaten.length)
      this.prefaces.push(`The ${noun} is ${labelOf(best)}, not ${listOf(beaten.map(labelOf), 3, "or")}.`);
    return best;
  }
}

export const CHOSEN = "You chose it";
export const UNKNOWN = "No other numbers could be it";
