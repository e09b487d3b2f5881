// Criteria as in SUMIFS: Alba, >600, <>Alba or North*. A blank is any.
import { type Cell, cellAt, isBlank, quoted, type Spot, textOf, whereIs } from "../../cells/cells";
import { keyOf, nearest } from "../../cells/names";
import { readNumberText } from "../../cells/number-text";
import type { Values } from "../../cells/values";
import { Refusal } from "../../core/refusal";
import { conditionOf } from "../../formulas/conditions";
import type { Facet } from "./facets";

/** A cell of a table, under the heading of a facet. */
export interface Criterion {
  facet: Facet;
  spot: Spot;
}

const SIGNS: Record<string, string> = { "≤": "<=", "≥": ">=", "≠": "<>", "=<": "<=", "=>": ">=", "!=": "<>" };

/** A number that is stored as text compares as that number, and a name regardless of case and spaces. */
function comparable(cell: Cell): Cell {
  if (typeof cell === "number") return cell;
  const key = keyOf(cell);
  return key !== "" && Number.isFinite(Number(key)) ? Number(key) : key;
}

/** A formula that points at a blank gives 0, which no column of names holds. */
export function isAny({ facet, spot }: Criterion): boolean {
  const cell = cellAt(spot);
  return isBlank(cell) || (cell === 0 && facet.values().cells.every((own) => typeof comparable(own) !== "number"));
}

function testOf({ facet, spot }: Criterion, values: Values): (cell: Cell) => boolean {
  const written = cellAt(spot);
  // A name such as "A*B" or ">5 t" means itself.
  if (facet.values().cells.some((own) => keyOf(own) === keyOf(written)))
    return (cell) => keyOf(cell) === keyOf(written);
  const [, sign = "", rest] = /^(<>|!=|=[<>]|[<>]=?|[=≤≥≠])?\s*([^]*)$/.exec(textOf(written))!;
  const operand = {
    ...spot,
    block: { ...spot.block, cells: spot.block.cells.with(spot.row, Array(spot.column + 1).fill(rest)) },
  };
  const isOrdered = /^[<>≤≥]=?$|^=[<>]$/.test(sign);
  const placeOf = (cell: Cell): number => facet.values().cells.findIndex((own) => keyOf(own) === keyOf(cell));
  if (isOrdered && facet.name === "Period" && placeOf(rest) >= 0) {
    // December comes after November, whatever the alphabet says.
    const isThen = conditionOf(`${SIGNS[sign] ?? sign}${placeOf(rest)}`);
    return (cell) => placeOf(cell) >= 0 && isThen(placeOf(cell));
  }
  const wanted = isOrdered && readNumberText(rest) ? values.number(operand, () => "The criterion") : comparable(rest);
  const meets = conditionOf(`${SIGNS[sign] ?? (sign || "=")}${wanted}`);
  return (cell) => meets(comparable(cell));
}

function refuseUnmatched({ facet, spot }: Criterion, owner: string): never {
  const names = facet.values().cells.filter((cell) => typeof cell === "string");
  const isPlain = !/^[<>=≤≥≠!]/.test(textOf(cellAt(spot)));
  const advice =
    isPlain && names.length ? `Did you mean ${quoted(nearest(cellAt(spot), names))}?` : "Correct it, or clear it.";
  throw new Refusal(
    `${owner} asks for ${quoted(cellAt(spot))}${whereIs(spot)} under ${facet.name}, which matches nothing. ${advice}`,
  );
}

/** Those of `subjects` that meet all the criteria. It is an error if none does. `owner` starts the message. */
export function subjectsMeeting(subjects: number[], criteria: Criterion[], owner: string, values: Values): number[] {
  const given = criteria.filter((criterion) => !isAny(criterion));
  const tests = given.map((criterion) => {
    const { cells, member } = criterion.facet.values();
    const test = testOf(criterion, values);
    const [meets, blankMeets] = [cells.map(test), test("")];
    if (!meets.includes(true) && !(blankMeets && member.includes(-1))) refuseUnmatched(criterion, owner);
    return (subject: number): boolean => meets[member[subject]] ?? blankMeets;
  });
  const found = subjects.filter((subject) => tests.every((test) => test(subject)));
  if (found.length) return found;
  const asked = given.map(({ facet, spot }) => `${facet.name} ${quoted(cellAt(spot))}`).join(" with ");
  throw new Refusal(
    `${owner} matches nothing: there is no ${asked || "lane for it"}${given.length ? whereIs(given[0].spot) : ""}. Correct its criteria.`,
  );
}

/** The subjects by their values under some facets, each group with those values as its name. Blanks are left out. */
export function groupedBy(subjects: number[], facets: Facet[]): Map<string, { name: string; subjects: number[] }> {
  const columns = facets.map((facet) => facet.values());
  const groups = new Map<string, { name: string; subjects: number[] }>();
  for (const subject of subjects) {
    const members = columns.map(({ member }) => member[subject]);
    if (members.includes(-1)) continue;
    const key = members.join();
    if (!groups.has(key))
      groups.set(key, { name: members.map((own, at) => textOf(columns[at].cells[own])).join(", "), subjects: [] });
    groups.get(key)!.subjects.push(subject);
  }
  return groups;
}
