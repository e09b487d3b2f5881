// One model from its tables of rates: every column gets its role, and the roles become ranges and options.
import { addressOf, type Area, overlap, quoted } from "../../cells/cells";
import { hasRepeats, keyOf } from "../../cells/names";
import { countOf, listOf } from "../../cells/phrases";
import { means } from "../../cells/words";
import { areasOf, literal, type Setup } from "../../read/setup";
import { type Candidate, faultIn } from "../candidate";
import { says } from "../headings";
import type { RoleChoice } from "../reading";
import { Casting, EVIDENCE } from "../roles/casting";
import { doubtCosts, flowEvidence, type QuantityOf } from "../roles/lanes";
import { type Beside, bidFor, type PlaceBid } from "../roles/places";
import { castPositions } from "../roles/positions";
import { castSingleSource, nameUnapplied } from "../rules/rules";
import { withKey } from "../layouts/lane-list";
import { castScenarioRates } from "../scenarios/columns";
import { nameLinesOf } from "../layouts/place-list";
import { areAlike, type Column, type LaneTable, type PlaceTable } from "../layouts/table";
import { castCarriers, castSlices } from "../roles/slices";
import { listInput, readingOf, setupOf, type Tables } from "./compose";
import { castCosts, castLaneExtras, includes, tablesAlike } from "./lanes";
import { castAllSlices, castShortage, castStock, doubtTotals, shortageOption } from "./planning";
import type { Scope } from "./awards";
import { castQuantities } from "./quantities";
import { doubtRepeats, hiddenRowNotes, negativeRateNotes, unusedNotes } from "./remarks";
import { namesOf, rateWeight, type Search } from "./search";
import { besideStages, directed, narrowed, placesOf } from "./stages";

/** How near some tables came to being a model, in rising order. */
export const NEARNESS = { noQuantities: 0, oneSide: 1, noRates: 2, whole: 3 } as const;

export interface Attempt {
  candidate: Candidate;
  nearness: number;
  /** The tables that it has taken. */
  areas: Area[];
  /** The notes on numbers that neither it nor the other models use. */
  unused(claimed: Area[]): string[];
}

/** A list's modes are a third key where it or another list gives their capacities. Otherwise they are bids. */
function withModes(search: Search, table: LaneTable): LaneTable {
  if (table.isGrid) return table;

  const isListed = ({ cells }: Column): boolean =>
    search.regions.some(
      (region) =>
        region !== table.region &&
        nameLinesOf(region).some(
          (line) => line.isDistinct && cells.every((cell) => line.names.find(cell) !== undefined),
        ),
    );
  const open = table.columns.filter(
    (column) => !table.keys.includes(column) && !column.isNumeric && !search.chosen(column),
  );
  const hasCapacities = table.columns.some(
    ({ label, isNumeric }) => isNumeric && means(label, "mode") && says(label, "capacity", "supply"),
  );
  const mode =
    table.columns.find((column) => search.chosen(column) === "mode") ??
    open.find((column) => means(column.label, "mode") && (hasCapacities || isListed(column)));
  return mode ? withKey(table, mode) : table;
}

/** Where every place has a number of its own or none, only an option tells a network from plants and customers in one town. */
function networkOptions({ stages, places, casting }: Scope, sides: PlaceBid[][]): Setup["options"] {
  const { depots } = places;
  const filled = sides.map(
    (bids) => new Set(bids.flatMap((bid) => bidFor(bid, depots, 1, "", 1)).flatMap((bid) => [...bid.filled.keys()])),
  );
  const counts = depots.list.map((name) => filled.filter((own) => own.has(keyOf(name))).length);
  const isPlain = sides
    .flat()
    .every(({ column }) => casting.roleOf(column) !== "net flow" && casting.roleOf(column) !== "quantity");
  const isNumbered = stages[0].isGrid && /^\d+$/.test(depots.list[0]);
  if (
    stages.length > 1 ||
    stages[0].ownSides ||
    isNumbered ||
    !depots.size ||
    !isPlain ||
    counts.includes(2) ||
    (!stages[0].isGrid && counts.includes(0))
  )
    return [];
  casting.notes.push('Goods may pass through every place that is both a From and a To, by the option "network".');
  return [["network", literal(true)]];
}

/** A table without any quantities pairs off its rows and columns, if its words say so. */
function isAssignment([stage, second]: LaneTable[]): boolean {
  const [rows, columns] = namesOf(stage);
  const words = [stage.title, stage.area.sheet, ...rows.list, ...columns.list];
  return (
    !second &&
    Math.min(rows.size, columns.size) > 1 &&
    !areAlike(rows, columns) &&
    (words.some((word) => means(word, "assignment")) || (rows.size === columns.size && says(stage.title, "measure")))
  );
}

function titleOf(stages: LaneTable[], area: Area): string {
  if (stages.length > 1) return `Network in ${listOf(stages.map((stage) => addressOf(stage.area)))}`;
  const [{ isGrid, title }] = stages;
  return `${!isGrid ? "Lane list" : title && !means(title, "source", "destination") ? title : "Table"} in ${addressOf(area)}`;
}

/** `given` run the right way already, unless there is only one. */
function scopeOf(search: Search, given: LaneTable[], rivals: LaneTable[]): Scope {
  const besidesOf = (tables: LaneTable[]): Beside[] => {
    const { sources, destinations, depots } = placesOf(tables);
    return besideStages(search, tables, depots.size ? [sources, destinations, depots] : []);
  };
  let stages = given.map((stage) => withModes(search, stage));
  let besides = besidesOf(stages);
  if (stages.length === 1) {
    const own = narrowed(search, stages[0], besides);
    if (own !== stages[0]) besides = besidesOf([own]);
    stages = [directed(search, own, besides)];
  }
  const { anchor, picked } = search.steering;
  const isMeant = !anchor || stages.some(({ area }) => overlap(area, anchor));
  return {
    search,
    stages,
    places: placesOf(stages),
    besides,
    rivals,
    casting: new Casting(search.chosen),
    picked: isMeant ? picked : [],
  };
}

/** The lists of places that have a column with a role, or one that the user is asked about. */
function listsOf({ stages, besides, casting }: Scope): PlaceTable[] {
  const matters = (column: Column): boolean =>
    !["unused", "name", "product", "period", undefined].includes(casting.roleOf(column)) ||
    !!casting.chosen(column) ||
    !!casting.question?.answers.some(({ choices }) => choices[0].area === column.area);
  const tables = new Set(besides.map(({ table }) => table));
  const bodies = stages.flatMap(({ columns }) => columns.filter(({ lines }) => lines));
  const isOwn = (column: Column): boolean =>
    matters(column) ||
    column.runs !== "down" ||
    !bodies.some(({ area, lines }) => overlap(area, column.area) && lines!.includes(column.area.left));
  return [...tables]
    .filter((table): table is PlaceTable => !!table.names && table.columns.some(matters))
    .map((table) => ({ ...table, columns: table.columns.filter(isOwn) }));
}

function prefaceObjectives({ stages, others }: Tables, cost: Column | undefined, casting: Casting): void {
  const weighed = casting.having(
    [...stages, ...others].flatMap(({ columns }) => columns),
    "objective",
  );
  if (weighed.length && cost && !weighed.some(casting.chosen))
    casting.prefaces.push(
      `${listOf([cost, ...weighed].map(({ label }) => quoted(label)))} are read as ${weighed.length + 1} objectives.`,
    );
}

/** What a pick of a whole table says of its columns. */
function pickedRoles({ search, stages }: Scope): RoleChoice[] | undefined {
  const table = search.steering.costs && search.pointed();
  const stage = table && search.laneTables().includes(table) && stages.find(({ region }) => region === table.region);
  if (!stage) return undefined;
  const isCost = (column: Column): boolean => search.chosen(column) === "cost" || stage.columns.length === 1;
  return stage.columns.filter(isCost).map(({ area }) => ({ area, role: "cost" }));
}

/** Reads some tables of rates as one model. */
export function modelOf(search: Search, given: LaneTable[], rivals: LaneTable[]): Attempt {
  const scope = scopeOf(search, given, rivals);
  const { stages, places, casting, picked } = scope;
  for (const stage of stages.filter(({ isGrid }) => !isGrid)) {
    castSlices(stage, casting);
    castCarriers(stage, casting);
    castScenarioRates(stage, casting);
    doubtRepeats(stage, casting);
  }
  castSingleSource(scope);
  castStock(scope);
  castShortage(scope);
  const { sides, finish } = castQuantities(scope);
  doubtTotals(scope);
  const slices = castAllSlices(scope, listsOf(scope));
  const quantities = new Map(sides.flat().flatMap(({ filled }) => [...filled]));
  const quantityOf: QuantityOf = (name) => Math.abs(quantities.get(keyOf(name)) ?? 0);
  const demand = sides[1][0]?.column;
  const costs = castCosts(scope, demand, quantityOf, slices);
  finish((beside) => includes(search, stages[0], costs[0], beside));
  const lists = listsOf(scope);
  castAllSlices(scope, lists);
  const tables: Tables = { stages, lists, others: tablesAlike(scope, lists) };
  castLaneExtras(scope, tables.others, quantityOf);
  stages.forEach((stage, at) => costs[at] && doubtCosts(stage, costs[at], demand, casting));
  // Rows that come again are the cause of many another doubt, so they are told first.
  const asked = casting.question;
  casting.question = undefined;
  for (const list of lists.filter(({ names }) => hasRepeats(names.cells))) doubtRepeats(list, casting);
  casting.question ??= asked;
  nameUnapplied(search, tables, casting);
  prefaceObjectives(tables, costs[0], casting);

  const located = castPositions(scope.besides, lists, places.destinations, casting);
  const setup = setupOf(tables, casting);
  for (const list of located) setup.options.push(["places", listInput(list, (column) => casting.roleOf(column))]);
  picked.forEach((input, side) => input && !sides[side].length && !asked && (setup.ranges[side + 1] = input));
  const found = [0, 1].filter((side) => sides[side].length || stages[0].ownSides?.[side] || picked[side]).length;
  const isPaired = !found && !casting.question && isAssignment(stages);
  if (isPaired) {
    setup.ranges = [setup.ranges[0], literal(1), literal(1)];
    casting.notes.push(
      "No quantities were found, so this is read as an assignment: every supply and every demand is 1.",
    );
  }
  const shortage = shortageOption(scope, lists, slices.Product);
  setup.options.push(...networkOptions(scope, sides), ...shortage);
  if (stages.length > 1)
    casting.notes.push(
      `${countOf(stages.length, "table")} of costs are joined by their names, with the option "stage".`,
    );
  if (casting.prefaces.length) setup.preface = casting.prefaces.join(" ");

  const { area } = setup.ranges[0] as { area: Area };
  const holdsFlows =
    stages.length === 1 &&
    !!costs[0] &&
    !casting.chosen(costs[0]) &&
    rateWeight(stages[0], search.chosen) < EVIDENCE.named &&
    flowEvidence(stages[0], costs[0], quantityOf) >= EVIDENCE.named;
  const doubt = holdsFlows
    ? `${addressOf(area)} holds shipments, not costs: its numbers add up to the quantities. Add a table with the cost of each lane.`
    : casting.question?.text;
  const hasBoth = found === 2 || isPaired || (!!casting.question && lists.length + found > 1);
  const nearness = holdsFlows ? "noRates" : hasBoth ? "whole" : found || casting.question ? "oneSide" : "noQuantities";
  return {
    candidate: {
      title: titleOf(stages, area),
      sheet: area.sheet,
      area: stages[0].area,
      setup,
      isSolver: false,
      notes: [
        ...casting.notes,
        ...hiddenRowNotes([...stages, ...lists]),
        ...negativeRateNotes(costs.filter((own) => !!own)),
      ],
      tables: readingOf({ ...tables, lists: [...lists, ...located] }, casting, search.isInRules),
      answers: casting.question?.answers ?? casting.offers,
      fault: doubt ?? faultIn(search.workbook, setup),
      isInDoubt: !!doubt,
      pickedRoles: pickedRoles(scope),
    },
    nearness: NEARNESS[nearness],
    areas: [...stages, ...lists, ...tables.others].map((table) => table.area),
    unused: (claimed) =>
      unusedNotes(search, tables, places, casting, [...claimed, ...areasOf({ ranges: [], options: shortage })]),
  };
}
