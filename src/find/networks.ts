import { type Area, areaIn, cellAt, overlap } from "../cells/cells";
import { Names } from "../cells/names";
import { roughNumber } from "../cells/number-text";
import { countOf, listOf } from "../cells/phrases";
import { isNoLane } from "../cells/values";
import { isCoordinateLabel, isQuantityLabel, means } from "../cells/words";
import { cluesOf, ranked, WEIGHT } from "../read/evidence";
import { type Entry, spotOf } from "../read/layout";
import { literal, type Setup } from "../read/setup";
import type { Stage } from "./chains";
import { findPlaceLines } from "./place-lines";
import { quantityLines } from "./quantities";
import type { Terrain } from "./terrain";

/** The places of some stages, by what their lanes allow. */
export interface Roles {
  all: Names;
  /** Those that only send, those that only receive, and those that do both. */
  ends: Names[];
  depots: Names;
}

export function rolesIn(stages: Stage[]): Roles {
  const [sends, receives] = [new Names(), new Names()];
  const all = new Names(stages.flatMap(({ ends }) => ends.flatMap(({ list }) => list)));
  for (const { layout, ends } of stages) {
    const { names, members, slots, costs } = layout;
    const itself = names[0].list.map((name) => names[1].find(name));
    const isUsed = names.map(({ size }) => new Uint8Array(size).fill(itself.some((own) => own !== undefined) ? 0 : 1));
    // Where a table has a name on both edges, only its filled cells show which way goods can go.
    for (let slot = 0; slot < slots && (slot > 0 || !isUsed[0][0]); slot++) {
      const [from, to] = [members[0].at(slot), members[1].at(slot)];
      if (itself[from] !== to && !isNoLane(cellAt(spotOf(costs[0], slot)))) isUsed[0][from] = isUsed[1][to] = 1;
    }
    for (const side of [0, 1])
      names[side].list.forEach(
        (name, at) => isUsed[side][at] && (names[side] === ends[0] ? sends : receives).add(name),
      );
  }
  const among = (own: Names, other: Names, isBoth: boolean): Names =>
    new Names(own.list.filter((name) => (other.find(name) !== undefined) === isBoth));
  return {
    all,
    ends: [among(sends, receives, false), among(receives, sends, false)],
    depots: among(sends, receives, true),
  };
}

const hasBothSigns = (numbers: number[]): boolean =>
  numbers.some((number) => number > 0) && numbers.some((number) => number < 0);
const numbersOf = (entries: Entry[] = []): number[] => entries.map(({ spot }) => roughNumber(cellAt(spot)));

/** A network's quantities, and what the user should know about how they were read. */
export interface Supplies {
  ranges: (Area | undefined)[];
  options: Setup["options"];
  notes: string[];
  isWhole: boolean;
}

/** One line in which the sign tells supplies from demands. A line of formulas beside it is what the plan comes to. */
export function netFlows({ sheets }: Terrain, stages: Stage[], { all }: Roles): Supplies | undefined {
  const found = (area: Area, leaning = 0): Supplies => ({
    ranges: leaning < 0 ? [undefined, area] : [area],
    options: [],
    notes: ["The quantities are one list of net flows, so the model is read as a network."],
    isWhole: true,
  });
  const { quantities, quantityLines: inside } = stages[0].layout;
  const own = inside?.find((_, side) => hasBothSigns(numbersOf(quantities[side])));
  if (own) return found(areaIn(own.block, own.cells)!);
  const costs = stages.map(({ area }) => area);
  const lines = findPlaceLines(sheets, { names: all, allNames: [all], costs, least: 2 })
    .filter(
      ({ cells, heading }) =>
        hasBothSigns(cells.map((cell) => roughNumber(cell))) && !means(heading, "cost") && !isCoordinateLabel(heading),
    )
    .map((line) => ({
      line,
      evidence: cluesOf(
        ["its heading names a quantity", isQuantityLabel(line.heading) || means(line.heading, "net"), WEIGHT.fair],
        ["its heading says what is wanted", means(line.heading, "supply", "demand", "need"), WEIGHT.fair],
        ["it is the last", line === line.siblings.at(-1), WEIGHT.hint],
      ),
    }));
  const line = ranked(lines).at(0)?.line;
  return (
    line &&
    found(
      line.isBesideCosts ? line.own : line.list,
      means(line.heading, "demand", "need") && !means(line.heading, "supply") ? -1 : 1,
    )
  );
}

/** The supplies and demands of places of which some only pass goods on. `undefined` where every place has both, as towns may. */
export function networkSupplies(terrain: Terrain, stages: Stage[], roles: Roles): Supplies | undefined {
  const signed = netFlows(terrain, stages, roles);
  if (signed) return signed;
  const { all, ends, depots } = roles;
  if (stages.length > 1 && ends.some(({ size }) => !size)) return undefined;
  const costs = stages.map(({ area }) => area);
  const sides = [0, 1].map((side) => {
    const own = stages.flatMap(({ layout, ends: named }) => layout.quantities[layout.names.indexOf(named[side])] ?? []);
    const inside = stages.length > 1 ? own.filter(({ name }) => ends[side].find(name!) !== undefined) : own;
    if (inside.length)
      return { names: inside.filter(({ spot }) => roughNumber(cellAt(spot))).map(({ name }) => name!), isFound: true };
    const names = ends[side].size ? ends[side] : all;
    const search = { names, allNames: [all], costs, mayHold: all, least: ends[side].size ? undefined : 1 };
    const isOwn = (leaning: number): boolean => leaning * (1 - 2 * side) >= (ends[side].size ? 0 : 1);
    const best = quantityLines(findPlaceLines(terrain.sheets, search), costs[0]).find(
      ({ leaning, line }) => isOwn(leaning) && line.cells.some(Boolean),
    );
    return { best, names: best?.line.filled ?? [], isFound: !!best };
  });
  const [supplied, served] = sides.map(({ names }) => new Names(names));
  const counts = depots.list.map(
    (name) => Number(supplied.find(name) !== undefined) + Number(served.find(name) !== undefined),
  );
  if (stages.length === 1 && counts.includes(2) && !counts.includes(0)) return undefined;
  const isWhole =
    sides.every(({ isFound }) => isFound) &&
    !(sides[0].best && sides[1].best && overlap(sides[0].best.line.own, sides[1].best.line.own));
  const isOnePlace = isWhole && stages.length === 1 && !counts.includes(2);
  const stocked =
    counts.includes(0) || ends[0].size ? depots.list.filter((name) => supplied.find(name) !== undefined) : [];
  return {
    ranges: sides.map(({ best }) => best?.area),
    options: isOnePlace && (stages[0].layout.grid || !counts.includes(0)) ? [["network", literal(true)]] : [],
    notes: [
      ...(stages.length > 1
        ? [`${countOf(stages.length, "table")} of costs are joined by their names, with the option "stage".`]
        : []),
      ...(isOnePlace && (stages[0].layout.grid || !counts.includes(0))
        ? ['Goods may pass through every place that is both a From and a To, by the option "network".']
        : []),
      ...(stocked.length && !means(sides[0].best?.line.heading ?? "supply", "supply", "onHand")
        ? [
            `The number beside ${listOf(stocked)} is read as goods of their own, though goods also pass through. If it is a ceiling, list them apart from the sources.`,
          ]
        : []),
    ],
    isWhole,
  };
}
