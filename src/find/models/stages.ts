// Which tables of lanes make one network, and which way each runs.
import { keyOf, Names } from "../../cells/names";
import { isNoLane } from "../../cells/values";
import { says } from "../headings";
import { EVIDENCE } from "../roles/casting";
import { type Beside, besideEnds, besidePlaces, leaningOf, quantityBids } from "../roles/places";
import { gridIn } from "../layouts/grid";
import { placeListsIn } from "../layouts/place-list";
import { areAlike, type Column, type LaneTable, numbersOf, type PlaceTable, sharedBy } from "../layouts/table";
import { type Across, acrossIn, productsIn } from "../roles/slices";
import { haveSameLanes, namesOf, type Search, turned } from "./search";

const MOST_STAGES = 24;
/** With this many rows to a column, the rows are the customers unless words say otherwise. */
const LOPSIDED = 3;

/** The places of some stages: those that only send, those that only receive, and those that do both. */
export interface Places {
  all: Names;
  sources: Names;
  destinations: Names;
  depots: Names;
}

export function placesOf(stages: LaneTable[]): Places {
  const [sends, receives] = [new Names(), new Names()];
  for (const { ends, columns, isGrid } of stages) {
    const [from, to] = ends;
    // Where a grid has a name on both edges, only its filled cells show which way goods can go.
    if (!isGrid || !sharedBy(from.names, to.names))
      [sends, receives].forEach((names, side) => ends[side].names.list.forEach((name) => names.add(name)));
    else
      columns[0].cells.forEach((cell, lane) => {
        const [a, b] = [from, to].map(({ names, member }) => names.list[member[lane]]);
        if (keyOf(a) === keyOf(b) || isNoLane(cell)) return;
        sends.add(a);
        receives.add(b);
      });
  }
  const among = (own: Names, other: Names, isBoth: boolean): Names =>
    new Names(own.list.filter((name) => (other.find(name) !== undefined) === isBoth));
  return {
    all: new Names([...sends.list, ...receives.list]),
    sources: among(sends, receives, false),
    destinations: among(receives, sends, false),
    depots: among(sends, receives, true),
  };
}

/** Every column in the workbook that has a cell for each of some places of these stages. */
export function besideStages(search: Search, stages: LaneTable[], more: Names[] = []): Beside[] {
  const groups = [...stages.flatMap(({ ends }) => ends.map(({ names }) => names)), ...more].filter(({ size }) => size);
  const isOfLanes = (table: LaneTable): boolean =>
    !table.isGrid &&
    stages.some((stage) => stage.region === table.region || (haveSameLanes(stage, table) && !hasOwnNames(table)));
  const lists = new Set([...stages, ...search.laneTables()].filter(isOfLanes).map(({ region }) => region));
  const tables = [...search.regions, ...search.texts]
    .filter((region) => !lists.has(region))
    .flatMap((region) => placeListsIn(region, groups, search.chosen));
  const [products, places] = [productsIn([...stages, ...tables]), new Names(groups.flatMap(({ list }) => list))];
  // Columns that the user has given a role speak for themselves.
  const groupsIn = (table: PlaceTable): Across[] =>
    stages.some(({ region }) => region === table.region)
      ? []
      : acrossIn(table, products, places).filter(
          ({ columns }) => !columns.some((column) => ["supply", "demand", "quantity"].includes(search.chosen(column)!)),
        );
  return [
    ...stages.filter(({ isGrid }) => !isGrid).flatMap(besideEnds),
    ...tables.flatMap((table) => besidePlaces(table, groupsIn(table))),
  ];
}

/** A list of customers that names each one's plant has two ends too. */
const hasOwnNames = ({ ends, columns }: LaneTable): boolean =>
  ends.some(({ names, member }) => names.size === member.length) ||
  (columns.some(({ isNumeric, cells }) => !isNumeric && new Set(cells).size === cells.length) &&
    ends[0].member.length >
      1.5 * new Set(Array.from(ends[0].member, (from, lane) => `${from} ${ends[1].member[lane]}`)).size);

const medianOf = (column: Column): number =>
  numbersOf(column)
    .filter(Boolean)
    .sort()
    .at(column.cells.filter(Boolean).length >> 1) ?? 0;

/** A grid without the lines that no list names and whose numbers are unlike its rates: they are spare columns. */
export function narrowed(search: Search, grid: LaneTable, besides: Beside[]): LaneTable {
  if (!grid.isGrid || grid.ownSides || areAlike(grid.ends[0].names, grid.ends[1].names)) return grid;
  const listed = namesOf(grid).flatMap((names) => {
    const [best] = [0, 1].flatMap((side) => quantityBids(besides, names, side)).sort((a, b) => b.weight - a.weight);
    return best
      ? [...best.filled.keys(), ...(best.table.region === grid.region ? [] : best.keys.map(keyOf))]
      : names.list.map(keyOf);
  });
  const known = new Set(listed);
  if (namesOf(grid).every(({ list }) => list.every((name) => known.has(keyOf(name))))) return grid;
  const core = gridIn(grid.region, search, ({ heading }) => !known.has(keyOf(heading)));
  if (!core) return grid;
  const rates = numbersOf(core.columns[0]).filter(Boolean).sort();
  const isUnlike = (line: Column): boolean =>
    line.runs === "down" &&
    (medianOf(line) < rates[0] ||
      medianOf(line) > rates.at(-1)! ||
      (numbersOf(line).every(Number.isInteger) && !rates.every(Number.isInteger)));
  const own = gridIn(grid.region, search, (line) => !known.has(keyOf(line.heading)) && isUnlike(line))!;
  return {
    ...own,
    margins: [
      ...own.margins,
      ...core.margins.filter(
        (line) => !known.has(keyOf(line.heading)) && own.margins.every(({ label }) => label !== line.label),
      ),
    ],
  };
}

/** One table, with its lanes running from the places that have a supply. */
export function directed(search: Search, table: LaneTable, besides: Beside[]): LaneTable {
  const chosen = table.keys.slice(0, 2).map(search.chosen);
  if (table.isDirected || chosen[0] === "from" || chosen[1] === "to") return table;
  if (chosen[0] === "to" || chosen[1] === "from") return turned(table);
  const [first, second] = namesOf(table);
  const order =
    areAlike(first, second) && first.size === second.size ? 1 : leaningOf(besides, first) - leaningOf(besides, second);
  return order < 0 || (order === 0 && first.size > 10 && first.size >= LOPSIDED * second.size) ? turned(table) : table;
}

const touch = (a: LaneTable, b: LaneTable): boolean =>
  namesOf(a).some((names) => namesOf(b).some((other) => areAlike(names, other)));
const feeds = (a: LaneTable, b: LaneTable): boolean => a !== b && areAlike(a.ends[1].names, b.ends[0].names);

/** Turns each table so that its lanes run toward the demand: by how many tables lie between, and then by words. */
function oriented(group: LaneTable[], besides: Beside[]): LaneTable[] {
  const sides = group.flatMap(namesOf);
  const leanings = sides.map((names) => leaningOf(besides, names));
  const steps: number[] = leanings.map((leaning) => (leaning < 0 ? 0 : MOST_STAGES));
  const alike = sides.map((names) => [...sides.keys()].filter((other) => areAlike(names, sides[other])));
  for (let round = 0; round < group.length; round++)
    sides.forEach((_, at) => (steps[at] = Math.min(...alike[at].map((other) => steps[other]), steps[at ^ 1] + 1)));
  return group.map((stage, at) => {
    const order = steps[2 * at] - steps[2 * at + 1] || leanings[2 * at] - leanings[2 * at + 1];
    return !stage.isDirected && order < 0 ? turned(stage) : stage;
  });
}

/** The tables that make one network with `first`, in the order in which goods move. `others` come the likeliest first. */
export function networkAround(search: Search, first: LaneTable, others: LaneTable[]): LaneTable[] {
  // Sheets that repeat one network, as scenarios do, each make one of their own.
  const nearest = others.toSorted(
    (a, b) => Number(b.area.sheet === first.area.sheet) - Number(a.area.sheet === first.area.sheet),
  );
  let group = [first];
  for (const member of group)
    for (const stage of nearest)
      if (
        group.length < MOST_STAGES &&
        !stage.ownSides &&
        touch(member, stage) &&
        !group.some((own) => haveSameLanes(own, stage))
      )
        group.push(stage);
  if (group.length < 2) return group;
  const besides = besideStages(search, group);
  // A list of places reads as a grid too, but nothing else knows its headings.
  const isLoose = (stage: LaneTable): boolean =>
    namesOf(stage).some(
      (names) =>
        !group.some((other) => other !== stage && namesOf(other).some((own) => areAlike(names, own))) &&
        ![0, 1].some((side) =>
          quantityBids(besides, names, side).some(({ weight, table }) => weight > 1 || table.region !== stage.region),
        ),
    );
  // Nor are spare columns that the lists of plants and of customers both have a way between them.
  const holders = namesOf(first).map((names, side) =>
    quantityBids(besides, names, side).flatMap(({ weight, table }) => (weight < EVIDENCE.named ? [] : table.region)),
  );
  if (!first.isGrid && holders.every(({ length }) => length))
    group = group.filter(
      ({ region, isGrid, columns }) => !isGrid || says(columns[0].label, "money") || !holders.flat().includes(region),
    );
  while (group.some(isLoose)) group = group.filter((stage) => !isLoose(stage));
  if (!group.includes(first) || group.length < 2) return [first];
  const stages = oriented(group, besides);
  const linked = stages.filter((stage) => stages.some((other) => feeds(stage, other) || feeds(other, stage)));
  const headings = ({ columns }: LaneTable): string => columns.map(({ label }) => label).join();
  const belongs = (stage: LaneTable): boolean =>
    linked.length
      ? linked.includes(stage) ||
        namesOf(stage).every((names, side) => linked.some((own) => areAlike(own.ends[side].names, names)))
      : !stage.isGrid && headings(stage) === headings(first);
  const chain = stages.filter(belongs);
  if (!belongs(stages[0]) || chain.length < 2) return [first];
  const depth = (stage: LaneTable, left = 4): number =>
    Math.max(0, ...chain.filter((other) => left > 0 && feeds(other, stage)).map((other) => 1 + depth(other, left - 1)));
  return chain.toSorted((a, b) => depth(a) - depth(b));
}
