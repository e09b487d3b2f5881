import { LIMITS, refuseAbove } from "../../core/limits";
import { lazy } from "../../core/memo";
import { Refusal } from "../../core/refusal";
import { type Block, type Cell, isBlank, quoted, textOf, whereIs } from "../../cells/cells";
import { keyOf, Names } from "../../cells/names";
import { SIDE_NOUNS } from "../../cells/phrases";
import { firstAlike } from "../../cells/repeats";
import type { Lines } from "../../cells/survey";
import { isTotalLabel, means } from "../../cells/words";
import { sliceName } from "../../model/schedule";
import type { Keys } from "./keys";

/** The lanes of a list. */
export interface Lanes {
  names: Names[];
  members: Int32Array[];
  /** The row of each lane, and every row that holds one, with its lane. */
  rows: number[];
  laneRows: number[];
  laneOfRow: Int32Array;
  /** Rows that lack a name, with the side that it is on. */
  nameless: { row: number; side: number }[];
  /** The columns that tell the rows of one lane apart, with the name of each lane. */
  splits?: { name: string; at: number; names: Names; members: Int32Array }[];
}

const MOST_MEMBERS = 2 ** 17;
const isWritten = (cell: Cell): boolean => !isBlank(cell) && cell !== 0;

/** Which of the columns has most names, the later one in a tie. */
function fullestOf(lines: Lines, headingRow: number, columns: number[]): number {
  const { texts, number, either } = lines.crossing;
  const isEntry = (row: number): boolean => row > headingRow && lines.number[row] + lines.texts[row].length > 1;
  const filled = columns.map((column) => texts[column].filter(isEntry).length + number[column] + either[column]);
  return filled.lastIndexOf(Math.max(...filled));
}

/** The lanes of some rows, each with the positions of its names. Rows that have the same ones are one lane. */
export function lanesAmong(
  laneRows: number[],
  members: Int32Array[],
): Pick<Lanes, "members" | "rows" | "laneRows" | "laneOfRow"> {
  const laneOfRow = firstAlike(members);
  const firsts = new Int32Array(laneRows.length);
  let count = 0;
  for (let at = 0; at < laneOfRow.length; at++) {
    if (laneOfRow[at] === at) firsts[(laneOfRow[at] = count++)] = at;
    else laneOfRow[at] = laneOfRow[laneOfRow[at]];
  }
  if (count === laneRows.length) return { members, rows: laneRows, laneRows, laneOfRow };
  const kept = firsts.subarray(0, count);
  return {
    members: members.map((own) => kept.map((at) => own[at])),
    rows: Array.from(kept, (at) => laneRows[at]),
    laneRows,
    laneOfRow,
  };
}

/** One lane for each distinct row. A source or a destination may be written once per group. */
export function collectLanes(lines: Lines, { headingRow, columns, joint }: Keys): Lanes {
  refuseAbove(LIMITS.lanes, lines.count - 1, "lanes", "Split the model.");
  const names = columns.map(() => new Names());
  const adders = names.map((own) => own.adder());
  // At full length from the start, as growing them would copy a long list many times.
  const [laneRows, ends] = [new Array<number>(lines.count), columns.map(() => new Int32Array(lines.count))];
  const nameless: Lanes["nameless"] = [];
  const [cells, carried] = [0, 1].map((): Cell[] => columns.map(() => null));
  const innermost = lazy(() => (joint ? 1 : fullestOf(lines, headingRow, columns)));
  const headings = columns.map((column) => lines.cell(headingRow, column));
  /** Takes the `cells` of a row that may lack some names into `carried`, and returns whether it is a lane. */
  const carry = (row: number): boolean => {
    if (cells.every((cell, side) => cell === headings[side])) return false;
    if (joint) {
      const ends = textOf(cells[0]).split(joint);
      cells.splice(0, 2, ...(ends.length === 2 ? ends : [cells[0], null]));
    }
    const written = cells.map(isWritten);
    if (written.includes(false) && cells.some((cell) => means(cell, "total") || isTotalLabel(cell))) return false;
    cells.forEach((cell, side) => written[side] && (carried[side] = cell));
    const missing = written[innermost()] ? carried.indexOf(null) : innermost();
    if (missing >= 0 && written.includes(true)) nameless.push({ row, side: missing });
    return missing < 0;
  };
  let count = 0;
  const take = (row: number): void => {
    // Nearly every row has all its names, and a list may have millions.
    let isPlain = !joint;
    for (let side = 0; side < columns.length; side++) {
      const cell = (cells[side] = lines.cell(row, columns[side]));
      isPlain &&= isWritten(cell) && cell !== headings[side];
    }
    if (!isPlain && !carry(row)) return;
    for (let side = 0; side < columns.length; side++)
      ends[side][count] = adders[side](isPlain ? (carried[side] = cells[side]) : carried[side]);
    laneRows[count++] = row;
  };
  for (let row = headingRow + 1; row < lines.count; row++) take(row);
  laneRows.length = count;
  names.forEach(({ size }, side) =>
    refuseAbove(MOST_MEMBERS, size, `${SIDE_NOUNS[side]}s`, "Group small places together."),
  );
  const members = ends.map((own) => own.subarray(0, count));
  return { names, nameless, ...lanesAmong(laneRows, members) };
}

export function refuseNameless(
  block: Block,
  lines: Lines,
  { columns, joint }: Keys,
  lanes: Lanes,
  costs: number[],
): void {
  const found = lanes.nameless.find(({ row }) => costs.some((column) => lines.kind(row, column) === "number"));
  if (!found) return;
  const { row, side } = found;
  const where = whereIs({ block, row, column: columns[side] });
  throw new Refusal(
    joint && side < 2
      ? `The lane ${quoted(lines.cell(row, columns[0]))}${where} does not split into two ends. Write it like "Leeds -> Alba".`
      : `Row ${row + 1} of the lane list has a cost but no ${SIDE_NOUNS[side]}${where}. Name it, or remove the row.`,
  );
}

/** Says which lane is listed twice with different values in one of `columns`, if any is. */
export function findRepeat(
  block: Block,
  lines: Lines,
  lanes: Lanes,
  columns: (number | undefined)[],
): string | undefined {
  for (let at = 0; lanes.laneRows.length > lanes.rows.length && at < lanes.laneRows.length; at++) {
    const lane = lanes.laneOfRow[at];
    const rows = [lanes.rows[lane], lanes.laneRows[at]];
    const differs = (column: number): boolean =>
      keyOf(lines.cell(rows[0], column)) !== keyOf(lines.cell(rows[1], column));
    const column = rows[0] === rows[1] ? undefined : columns.find((own) => own !== undefined && differs(own));
    if (column === undefined) continue;
    const [first, second] = rows.map((row) => `${quoted(lines.cell(row, column))}${whereIs({ block, row, column })}`);
    const [from, to, by] = lanes.names.map(({ list }, side) => list[lanes.members[side][lane]]);
    const owner = sliceName(
      `from ${from} to ${to}${by ? ` by ${by}` : ""}`,
      ...(lanes.splits ?? []).map(({ names, members }) => names.list[members[lane]]),
    );
    return `The lane ${owner} is listed twice, with ${first} and ${second}.`;
  }
  return undefined;
}
