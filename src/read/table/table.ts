import { Indices } from "../../core/indices";
import { LIMITS, refuseAbove } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import { type Block, cellAt, isBlank, quoted, type Spot, textOf, whereIs } from "../../cells/cells";
import { keyOf, Names } from "../../cells/names";
import { listOf, QUANTITY_NOUNS, SIDE_NOUNS } from "../../cells/phrases";
import { placeCostOf } from "../../cells/words";
import type { Entry, Expectation, Field, Layout, Line } from "../layout";
import { missingNumbers } from "../units";
import type { Axis } from "./axes";
import { isDoubtful } from "./edges";
import { NONE } from "./headings";
import { sidesOf, splitByMode, strayWord } from "./sides";

const defaultName = (side: number, member: number): string => `${"SDM"[side]}${member + 1}`;

/** Names that come again between the numbers start another table, whose lines need not be in the same order. */
function refuseSecondTable({ lines, body, quantities, ownLabels }: Axis, other: Axis, names: Names[]): void {
  const last = Math.max(body[body.length - 1], quantities ?? 0);
  const isName = (line: number, cross: number): boolean =>
    names.some((side) => side.find(lines.cell(line, cross)) !== undefined);
  const again = lines
    .where(
      (line) =>
        line > body[0] && line < last && lines.number[line] === 0 && 2 * lines.texts[line].length >= other.body.length,
    )
    .find((line) => {
      const texts = lines.texts[line].filter((cross) => other.body.includes(cross));
      return (
        texts.some((cross) => isName(line, cross)) &&
        texts.some((cross) => keyOf(lines.cell(line, cross)) !== keyOf(lines.cell(ownLabels, cross)))
      );
    });
  if (again !== undefined)
    throw new Refusal(
      "The cost range holds more than one table. Select the costs alone, and give the supplies and demands as ranges of their own.",
    );
}

/** The text in the corner, or the title above the headings. */
function titleOf([rows]: Axis[]): string | undefined {
  const { lines, ownLabels, labelsIn, body } = rows;
  const title = lines
    .where(
      (line) =>
        line < (ownLabels === NONE ? body[0] : ownLabels) &&
        lines.texts[line].length > 0 &&
        (line === ownLabels - 1 || !lines.number[line]),
    )
    .map((line) => lines.cell(line, lines.texts[line][0]));
  const corner = lines.kind(ownLabels, labelsIn) === "text" ? lines.cell(ownLabels, labelsIn) : undefined;
  return textOf(title.pop() ?? corner).replace(/:$/, "") || undefined;
}

/** One of an axis's lines, from its heading to the end of the costs. */
function lineOf(block: Block, axes: Axis[], axis: Axis, line: number): Line {
  const { body } = axes[1 - axes.indexOf(axis)];
  const [first, last] = [axis.labelsIn === NONE ? body[0] : Math.min(axis.labelsIn, body[0]), body[body.length - 1]];
  const cells =
    axis === axes[0]
      ? { top: line, bottom: line, left: first, right: last }
      : { top: first, bottom: last, left: line, right: line };
  return { label: axis.label(line), block, cells };
}

/** What the user should check where the quantities were told by little more than their position. */
function doubtsAbout(axes: Axis[], sides: Axis[]): string[] {
  const [stray, [sources]] = [strayWord(axes), sides];
  const byPosition = sides.flatMap((axis, side) =>
    isDoubtful(axes, axis)
      ? `${quoted(axis.label(axis.quantities!))} was taken for the ${QUANTITY_NOUNS[1 - side]} only because of where it stands, and the totals of supply and demand are far apart. If it is a place, add its missing quantity.`
      : [],
  );
  const direction = `${quoted(stray)} may or may not belong to this table. Its ${sources === axes[0] ? "rows" : "columns"} are read as the sources; if they are not, head both lines of quantities.`;
  return stray ? [...byPosition, direction] : byPosition;
}

/** A table with a row per source and a column per destination, or the other way round. */
export function tableLayout(block: Block, expectation: Expectation, axes: Axis[], known?: Axis[]): Layout {
  const [rows, columns] = axes;
  if (!rows.body.length || !columns.body.length)
    throw missingNumbers(
      block,
      "The cost range holds no table of numbers. Select the costs, with their names, supplies and demands.",
    );
  const sides = known ?? sidesOf(axes, expectation);
  const swapped = sides[0] === columns;
  const spotAt = (axis: Axis, line: number, cross: number): Spot =>
    axis === rows ? { block, row: line, column: cross } : { block, row: cross, column: line };
  const names = [new Names(), new Names()];
  const splits = sides.map((axis) => splitByMode(axis, expectation));
  const solidSide = splits.findLastIndex(Boolean);
  if (solidSide >= 0) names.push(new Names());

  const memberOfLine = sides.map((axis, side) => {
    const seen = new Set<string>();
    return axis.body.map((line, at) => {
      const label = axis.label(line);
      const place = side === solidSide ? splits[side]!.places[at] : label || defaultName(side, at);
      if (axis.labelsIn !== NONE && label === "") {
        throw new Refusal(
          `${axis === rows ? "Row" : "Column"} ${line + 1} of the cost range has numbers but no name${whereIs(spotAt(axis, line, axis.labelsIn))}. Name it, or leave it out of the range.`,
        );
      }
      const key = splits[side] ? `${keyOf(place)}\n${keyOf(splits[side].modes[at])}` : keyOf(place);
      if (seen.has(key))
        throw new Refusal(
          `The ${SIDE_NOUNS[side]} ${quoted(place)} appears twice in the cost table${whereIs(spotAt(axis, line, axis.labelsIn))}. Merge the two, or rename one.`,
        );
      seen.add(key);
      return names[side].add(place);
    });
  });
  axes.forEach((axis, at) => refuseSecondTable(axis, axes[1 - at], names));
  const entriesOn = (side: number, cross: number): Entry[] =>
    sides[side].body.map((line, at) => ({
      name: names[side].list[memberOfLine[side][at]],
      spot: spotAt(sides[side], line, cross),
    }));
  const quantities = sides.map((_, side): Entry[] | undefined => {
    const cross = sides[1 - side].quantities;
    if (cross === undefined) return undefined;
    const entries = entriesOn(side, cross);
    if (side !== solidSide) return entries;
    // Under a group of modes, the quantity is written once and the other cells are blank.
    const written = entries.filter(({ spot }) => !isBlank(cellAt(spot)) && cellAt(spot) !== 0);
    const seen = new Set(written.map(({ name }) => name));
    const isWritten = new Set(written);
    return entries.filter((entry) => isWritten.has(entry) || seen.size < seen.add(entry.name).size);
  });

  const [outer, inner] = sides.map(({ body }) => body);
  const slots = outer.length * inner.length;
  refuseAbove(LIMITS.lanes, slots, "lanes", "List only the lanes that exist, or split the model.");
  const spread = (side: number, ofLine: number[]): Indices =>
    side === 0 ? Indices.repeating(ofLine, inner.length) : Indices.repeating(ofLine, 1, outer.length);
  const members = memberOfLine.map((ofLine, side) => spread(side, ofLine));
  if (solidSide >= 0)
    members.push(
      spread(
        solidSide,
        splits[solidSide]!.modes.map((mode) => names[2].add(mode)),
      ),
    );
  const width = inner.length;
  const [ofOuter, ofInner] = [
    (slot: number): number => outer[(slot / width) | 0],
    (slot: number): number => inner[slot % width],
  ];
  const cost: Field = {
    name: solidSide < 0 ? titleOf(axes) : undefined,
    block,
    row: swapped ? ofInner : ofOuter,
    column: swapped ? ofOuter : ofInner,
  };
  const leftOut = axes.flatMap((axis) => axis.explained.map(axis.label));
  const [inRows, inColumns] = swapped ? ["destination", "source"] : ["source", "destination"];
  const notes = sides.flatMap(({ quantities: line, label, lines: own }, side) => {
    if (line === undefined || expectation.given[1 - side]) return [];
    return [
      `${side === 0 ? "Demand" : "Supply"} is ${own === rows.lines ? "row" : "column"} ${line + 1} of the range${label(line) ? `, ${quoted(label(line))}` : ""}.`,
    ];
  });
  return {
    description: `A table with a row per ${inRows} and a column per ${inColumns}${solidSide < 0 ? "" : ", split by mode"}`,
    slots,
    names,
    isNamed: [...sides.map(({ labelsIn }) => labelsIn !== NONE), true],
    members,
    costs: [cost],
    quantities,
    grid: {
      rows: rows.body,
      columns: columns.body,
      isTransposed: swapped,
      headingRow: rows.ownLabels,
      nameColumn: rows.labelsIn,
    },
    nameSpot: (side, slot) => spotAt(sides[side], (side ? ofInner : ofOuter)(slot), sides[side].labelsIn),
    labels: [],
    quantityLines: sides
      .toReversed()
      .map((axis) => (axis.quantities === undefined ? undefined : lineOf(block, axes, axis, axis.quantities))),
    unexplained: sides.flatMap((axis, side) =>
      axis.unexplained.map((line) => ({
        ...lineOf(block, axes, axis, line),
        kind: placeCostOf(axis.label(line), axis.quantities !== undefined),
        entries: entriesOn(1 - side, line),
      })),
    ),
    warnings: doubtsAbout(axes, sides),
    notes: [...notes.reverse(), ...(leftOut.length ? [`Left out: ${listOf(leftOut.map(quoted))}.`] : [])],
  };
}
