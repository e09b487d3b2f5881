import { type Block, type Cell, isBlank, quoted, type Spot, textOf, transposed, whereIs } from "../cells/cells";
import { Names, nearest } from "../cells/names";
import { countOf } from "../cells/phrases";
import { kindOf } from "../cells/survey";
import type { Values } from "../cells/values";
import { Indices } from "../core/indices";
import { indicesUpTo } from "../core/numbers";
import { Refusal } from "../core/refusal";
import { type ItemCells, numbersIn } from "../model/item-cells";
import { Items } from "../model/items";
import type { Choices } from "../model/parts";
import { readBounds, readFixedChoices } from "./bounds";
import type { Draft, ModelInput } from "./draft";
import { isEmpty, type OptionName } from "./options";
import type { LaneCosts } from "./stages";

/** A row or a column of values, perhaps with a title before them and their names beside them. */
interface Line {
  title?: string;
  names?: Cell[];
  spots: Spot[];
}

const OF_LANES: OptionName[] = ["modes", "network", "depots", "stage", "production", "exact", "high", "column"];

/** `undefined` where the range has numbers on more than one line. */
function readLine(block: Block): Line | undefined {
  const isValue = (cell: Cell): boolean => kindOf(cell) === "number" || typeof cell === "boolean";
  const isWords = (line: Cell[]): boolean => !line.some(isValue) && line.some((cell) => kindOf(cell) === "text");
  const readings = [block.cells, transposed(block.cells)].flatMap((all, isDown): Line[] => {
    const lines = [...all.keys()].filter((at) => all.length === 1 || !all[at].every(isBlank) || at === all.length - 1);
    const at = lines[lines.length - 1];
    if (!lines.slice(0, -1).every((line) => isWords(all[line]))) return [];
    const start = kindOf(all[at][0]) === "text" && !isWords(all[at]) ? 1 : 0;
    const spots = all[at].map((_, i) => (isDown ? { block, row: i, column: at } : { block, row: at, column: i }));
    return [
      {
        title: start ? textOf(all[at][0]) : undefined,
        names: all[lines[lines.length - 2]]?.slice(start),
        spots: spots.slice(start),
      },
    ];
  });
  return readings.sort((a, b) => b.spots.length - a.spots.length)[0];
}

/** With constraints and no quantities, one line of numbers is the objective of a plain program. */
export function isProgram({ ranges, options }: ModelInput): boolean {
  return options.has("constraints") && isEmpty(ranges[1]) && isEmpty(ranges[2]) && !!readLine(ranges[0]!);
}

/** The cell of each variable in a range like the objective: by name where it has names, otherwise in order. */
export function cellsIn(block: Block, names: Names, what: string): ItemCells {
  const line = readLine(block);
  let spots = line?.spots ?? [];
  if (line?.names?.some((name) => names.find(name) !== undefined)) {
    const blank = { block, row: -1, column: 0 };
    spots = names.list.map(() => blank);
    line.names.forEach((name, at) => {
      const variable = names.find(name);
      if (variable !== undefined) spots[variable] = line.spots[at];
      else if (!isBlank(name))
        throw new Refusal(
          `The ${what} range names ${quoted(name)}${whereIs(line.spots[at])}, which is no variable. Did you mean ${quoted(nearest(name, names.list))}?`,
        );
    });
  }
  if (spots.length !== names.size)
    throw new Refusal(
      `The ${what} range needs one row with a cell for each of the ${countOf(names.size, "variable")}, or their names beside the numbers.`,
    );
  return { name: line?.title, spot: (item) => spots[item], strays: () => [] };
}

/** Reads a row of objective coefficients, for variables that run from 0 up unless "minimum" says otherwise. */
export function draftProgram({ ranges, options }: ModelInput, values: Values): Draft {
  const foreign = OF_LANES.find((name) => options.has(name));
  if (foreign)
    throw new Refusal(`"${foreign}" is for models with lanes. Leave it out, or give the supplies and demands.`);
  const { title, names: written, spots } = readLine(ranges[0]!)!;
  const names = new Names();
  spots.forEach((spot, at) => {
    const name = isBlank(written?.[at]) || written![at] === 0 ? `x${at + 1}` : written![at];
    if (names.add(name) < at) throw new Refusal(`Two variables are named ${quoted(name)}${whereIs(spot)}. Rename one.`);
  });
  const choices: Choices = {
    count: names.size,
    dimensions: [{ name: "Name", names, member: Indices.of(indicesUpTo(names.size)) }],
    fixed: new Map(),
  };
  const naming = { items: new Items({ choices, places: [] }), values };
  const cellsLike = (blocks: Block[], what: string): ItemCells[] => blocks.map((block) => cellsIn(block, names, what));
  const costsOf = (cells: ItemCells): LaneCosts => ({
    name: cells.name,
    low: numbersIn(naming, cells, "coefficient", 0),
    isFuzzy: false,
    spot: (item) => cells.spot(item)!,
  });
  const costsLike = (blocks: Block[], what: string): LaneCosts[] => cellsLike(blocks, what).map(costsOf);
  Object.assign(
    choices,
    readBounds(naming, options, (option) => cellsLike(options.ranges(option), option)[0], true),
  );
  for (const cells of cellsLike(options.ranges("fixed"), '"fixed"'))
    for (const [variable, charge] of readFixedChoices(naming, cells, choices.floor))
      choices.fixed.set(variable, charge);
  return {
    choices,
    places: [],
    modes: [],
    names,
    costs: [
      costsOf({ name: title, spot: (item) => spots[item], strays: () => [] }),
      ...costsLike(options.ranges("objective"), "objective"),
    ],
    reading: {
      kind: "Linear program",
      notes: [`A coefficient for each of ${countOf(names.size, "variable")}.`],
      isFuzzy: false,
      isList: true,
      cells: names.size,
      titles: title ? [title] : [],
    },
    warnings: [],
    labels: [],
    cellsLike,
    costsLike,
  };
}
