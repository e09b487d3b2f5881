// One model from its tables of rates: every column gets its role, and the roles become ranges and options.
import { addressOf, type Area, overlap, quoted } from "../../cells/cells";
import { hasRepeats, keyOf } from "../../cells/names";
import { countOf, listOf } from "../../cells/phrases";
import { means } from "../../cells/words";
import { literal, type Setup } from "../../read/setup";
import { type Candidate, tryModel } from "../candidate";
import { AMOUNTS, says, unitIn } from "../headings";
import { Casting, EVIDENCE, nameOf } from "../roles/casting";
import { addendsOf, castCost, rangesReadBy } from "../roles/costs";
import { boundRole, castMeasures, doubtCosts, flowEvidence, type QuantityOf, shipmentsWeight } from "../roles/lanes";
import { type Beside, bidFor, type PlaceBid } from "../roles/places";
import { countPairs, withKey } from "../tables/lane-list";
import { nameLinesOf } from "../tables/place-list";
import { areAlike, type Column, type LaneTable, type PlaceTable } from "../tables/table";
import { readingOf, setupOf, type Tables } from "./compose";
import { castQuantities, type Scope } from "./quantities";
import { doubtRepeats, doubtRules, hiddenRowNotes, negativeRateNotes, unusedNotes } from "./remarks";
import { haveSameLanes, namesOf, rateWeight, type Search, turned } from "./search";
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

/** A list's modes are a third key where lanes come again by them, or where another list gives their capacities. */
function withModes(search: Search, table: LaneTable): LaneTable {
  if (table.isGrid) return table;
  const repeats = (): boolean => countPairs(table.ends) < table.ends[0].member.length;
  const isListed = ({ cells }: Column): boolean =>
    search.regions.some(
      (region) =>
        region !== table.region &&
        nameLinesOf(region).some(
          ({ names, isDistinct }) => isDistinct && cells.every((cell) => names.find(cell) !== undefined),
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
    open.find((column) => means(column.label, "mode") && (hasCapacities || isListed(column) || repeats()));
  return mode ? withKey(table, mode) : table;
}

/** Whether the rates have a place's cost in them already: their title says so, or their formulas or their sum add it. */
function includes(search: Search, stage: LaneTable, cost: Column | undefined, { column }: Beside): boolean {
  if (!cost) return false;
  const read = rangesReadBy(search.workbook, cost);
  const addends =
    cost.runs === "down"
      ? addendsOf(
          cost,
          stage.columns.filter(({ isNumeric }) => isNumeric),
        )
      : undefined;
  if (
    read.some((area) => overlap(area, column.area)) ||
    addends?.some((own) => own === column || says(own.label, "making"))
  )
    return true;
  return (
    !read.length &&
    !addends &&
    (means(cost.label, "landed") ||
      says(cost.label, "making") ||
      (says(cost.label, "total") && /cost/i.test(cost.label)))
  );
}

function castShipments(scope: Scope, others: LaneTable[], quantityOf: QuantityOf): void {
  const { stages, casting } = scope;
  const found = stages.map((stage) => {
    const tables = [stage, ...others.filter((other) => haveSameLanes(other, stage))];
    const [chosen] = casting.having(
      tables.flatMap(({ columns }) => columns),
      "shipments",
    );
    const bids = tables.flatMap((table) =>
      table.columns
        .filter((column) => column.isNumeric && casting.isOpen(column) && !table.keys.includes(column))
        .map((column) => ({ column, weight: shipmentsWeight(table, column, quantityOf) })),
    );
    return chosen ?? bids.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight)[0]?.column;
  });
  const isToday = ({ label }: Column): boolean => says(label, "past", "present");
  const hasSources =
    casting.having(
      scope.besides.map(({ column }) => column),
      "today's source",
    ).length > 0;
  for (const column of found.every(Boolean) && !(hasSources && !found.some(isToday)) ? found : []) {
    if (!casting.isOpen(column)) continue;
    casting.give(column, "shipments", "Its heading and its sums are those of volumes");
    if (column.runs === "both" || !stages.some(({ columns }) => columns.includes(column)))
      casting.notes.push(`${nameOf(column)} is read as today's shipments.`);
  }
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

/** Reads some tables of rates as one model. `given` run the right way already, unless there is only one. */
export function modelOf(search: Search, given: LaneTable[], rivals: LaneTable[]): Attempt {
  const { workbook, steering } = search;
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
  const [places, casting] = [placesOf(stages), new Casting(search.chosen)];
  const scope = { search, stages, places, besides, rivals, casting };
  for (const stage of stages.filter(({ isGrid }) => !isGrid)) doubtRepeats(stage, casting);

  const { sides, finish } = castQuantities(scope);
  const quantities = new Map(sides.flat().flatMap(({ filled }) => [...filled]));
  const quantityOf: QuantityOf = (name) => Math.abs(quantities.get(keyOf(name)) ?? 0);
  const demand = sides[1][0]?.column;
  for (const stage of stages) {
    stage.keys.forEach((key) => casting.give(key, "name", ""));
    // Volumes under a heading that we do not know would otherwise be taken for one more rate.
    const flows = stage.isGrid
      ? []
      : stage.columns.filter(
          (column) =>
            column.isNumeric &&
            !says(column.label, "money") &&
            flowEvidence(stage, column, quantityOf) >= EVIDENCE.likely,
        );
    castCost(
      workbook,
      {
        ...stage,
        columns: stage.columns.filter(
          (column) =>
            !flows.includes(column) ||
            casting.chosen(column) ||
            flows.length + stage.keys.length === stage.columns.length,
        ),
      },
      casting,
      demand && unitIn(demand.label, AMOUNTS),
    );
  }
  const costs = stages.map(({ columns }) => casting.having(columns, "cost").at(0));
  finish((beside) => includes(search, stages[0], costs[0], beside));

  const isTaken = ({ table }: Beside): boolean =>
    !!table.names &&
    casting.having(table.columns, "name").length < table.columns.length &&
    table.columns.some(
      (column) =>
        (casting.roleOf(column) ?? "unused") !== "unused" ||
        casting.question?.answers.some(({ choices }) => choices[0].area === column.area),
    );
  const lists = [...new Set(besides.filter(isTaken).map(({ table }) => table as PlaceTable))];
  const others = search
    .laneTables()
    .filter(
      (table) =>
        !table.ownSides &&
        [...stages, ...rivals].every(({ region }) => region !== table.region) &&
        (table.isGrid || lists.every(({ region }) => region !== table.region)),
    )
    .flatMap((table) => {
      const stage = stages.find((own) => haveSameLanes(own, table));
      return !stage ? [] : areAlike(table.ends[0].names, stage.ends[0].names) ? table : turned(table);
    });
  const open = [...stages, ...others].flatMap(({ columns, keys }) =>
    columns.filter((column) => column.isNumeric && !keys.includes(column)),
  );
  for (const column of open) {
    const role = casting.isOpen(column) && boundRole(column);
    const isOwn = (other: Column): boolean =>
      stages.length === 1 || stages.some(({ columns }) => columns.includes(other) && columns.includes(column));
    if (
      !role ||
      casting.having(open, role).some(isOwn) ||
      (column.runs === "both" &&
        !/lane|route|max|min|fixed/i.test(column.label) &&
        !others.some((own) => own.columns[0] === column && own.title === column.label))
    )
      continue;
    casting.give(column, role, "Its heading says so");
    if (role === "lane fixed cost")
      casting.notes.push(`${nameOf(column)} is counted as the cost of using a lane at all.`);
  }
  if (stages.length === 1)
    castMeasures(
      open.filter(
        (column) =>
          stages[0].columns.includes(column) || (column.runs === "both" && column.area.sheet === stages[0].area.sheet),
      ),
      casting,
      steering.weighs,
    );
  castShipments(scope, others, quantityOf);
  stages.forEach((stage, at) => costs[at] && doubtCosts(stage, costs[at], demand, casting));
  const tables: Tables = { stages, others, lists };
  const asked = casting.question;
  casting.question = undefined;
  for (const list of lists.filter(({ names }) => hasRepeats(names.cells))) doubtRepeats(list, casting);
  casting.question ??= asked;
  doubtRules(search, tables, casting);

  const setup = setupOf(tables, casting);
  steering.picked.forEach((area, side) => area && !sides[side].length && !asked && (setup.ranges[side + 1] = { area }));
  const found = [0, 1].filter(
    (side) => sides[side].length || stages[0].ownSides?.[side] || steering.picked[side],
  ).length;
  const isPaired = !found && !casting.question && isAssignment(stages);
  if (isPaired) {
    setup.ranges = [setup.ranges[0], literal(1), literal(1)];
    casting.notes.push(
      "No quantities were found, so this is read as an assignment: every supply and every demand is 1.",
    );
  }
  setup.options.push(...networkOptions(scope, sides));
  if (stages.length > 1)
    casting.notes.push(
      `${countOf(stages.length, "table")} of costs are joined by their names, with the option "stage".`,
    );
  if (casting.prefaces.length) setup.preface = casting.prefaces.join(" ");

  const { area } = setup.ranges[0] as { area: Area };
  const holdsFlows =
    stages.length === 1 &&
    costs[0] &&
    !casting.chosen(costs[0]) &&
    rateWeight(stages[0], search.chosen) < EVIDENCE.named &&
    flowEvidence(stages[0], costs[0], quantityOf) >= EVIDENCE.named;
  const read = casting.question || holdsFlows ? undefined : tryModel(workbook, setup);
  const fault = holdsFlows
    ? `${addressOf(area)} holds shipments, not costs: its numbers add up to the quantities. Add a table with the cost of each lane.`
    : typeof read === "string"
      ? /\S![A-Z]+\d/.test(read)
        ? read
        : `${addressOf(area)}: ${read}`
      : casting.question?.text;
  const hasBoth = found === 2 || isPaired || (!!casting.question && lists.length + found > 1);
  const weighed = casting.having(open, "objective");
  if (weighed.length && costs[0] && !weighed.some(casting.chosen))
    setup.preface =
      `${setup.preface ?? ""} ${listOf([costs[0], ...weighed].map(({ label }) => quoted(label)))} are read as ${weighed.length + 1} objectives.`.trim();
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
      tables: readingOf(tables, casting),
      answers: casting.question?.answers ?? casting.offers,
      fault,
    },
    nearness: holdsFlows
      ? NEARNESS.noRates
      : hasBoth
        ? NEARNESS.whole
        : found || casting.question
          ? NEARNESS.oneSide
          : NEARNESS.noQuantities,
    areas: [...stages, ...lists, ...others].map((table) => table.area),
    unused: (claimed) => unusedNotes(search, tables, places, casting, claimed),
  };
}
