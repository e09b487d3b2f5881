// The places over a table's columns, where their headings say more than a name, or less.
import { type Block, type Cell, type Grid, isBlank, textOf } from "../../cells/cells";
import type { Names } from "../../cells/names";
import { kindOf } from "../../cells/survey";
import { type Cast, linesAs } from "../roles";

const MOST_WORDS = 5;

/** "Rate ex Leeds" and "Rate ex Graz" as Leeds and Graz, if those are the names that are `known`. */
export function withoutCommonWords(labels: string[], known: Names): string[] {
  const words = labels.map((label) => label.split(/\s+/));
  const common = (wordAt: (own: string[], at: number) => string | undefined): number => {
    let count = 0;
    while (
      count < MOST_WORDS &&
      words.every((own) => own.length > count + 1 && wordAt(own, count) === wordAt(words[0], count))
    )
      count++;
    return count;
  };
  const [before, after] = [common((own, at) => own[at]), common((own, at) => own.at(-1 - at))];
  for (let start = 0; start <= before; start++)
    for (let end = 0; end <= after; end++) {
      const names = start + end ? words.map((own) => own.slice(start, own.length - end).join(" ")) : labels;
      if (2 * names.filter((name) => known.find(name) !== undefined).length > names.length) return names;
    }
  return labels;
}

/** A table's cells with a plain name over each column of lanes, and nothing in the lines that are not used. */
export function withNamesAcross({ cells }: Block, cast: Cast, known: Names): Grid {
  const [side, top] = linesAs(cast, "from", "to").sort((a, b) => Number(b.isColumn) - Number(a.isColumn));
  const [columns, rows] = [true, false].map(
    (isColumn) => new Set(linesAs(cast, "unused").flatMap((line) => (line.isColumn === isColumn ? line.at : []))),
  );
  const names: Cell[] = [...cells[top.at]];
  const isOfLanes = (at: number): boolean =>
    at > side.at &&
    cast.lines.every((line) => !line.isColumn || line.at !== at) &&
    cells.some((row, line) => line > top.at && kindOf(row[at]) === "number");
  const body = [...names.keys()].filter(isOfLanes);
  // A name may stand over several columns, each with a heading of its own.
  const labels = body.map((at) =>
    textOf(
      kindOf(cells[top.at + 1]?.[at]) === "text"
        ? cells[top.at].slice(0, at + 1).findLast((cell) => !isBlank(cell))
        : names[at],
    ),
  );
  withoutCommonWords(labels, known).forEach((name, at) => name !== textOf(names[body[at]]) && (names[body[at]] = name));
  return cells.map((row, line) => {
    const own = line === top.at ? names : row;
    return rows.has(line)
      ? own.map(() => null)
      : columns.size
        ? own.map((cell, at) => (columns.has(at) ? null : cell))
        : own;
  });
}
