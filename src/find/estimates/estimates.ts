// Estimated rates for the lanes that a list lacks.
import { addressOf, type Block, type Cell, type Grid, isBlank, overlap, type Table, textOf } from "../../cells/cells";
import { keyOf } from "../../cells/names";
import { roughNumber } from "../../cells/number-text";
import { countOf, formatNumber } from "../../cells/phrases";
import { blockAt } from "../../cells/workbook";
import { LIMITS } from "../../core/limits";
import { indicesWhere, tidy } from "../../core/numbers";
import { ESTIMATED } from "../../model/dimensions";
import { castOf, isGrid, linesAs, type Role } from "../../read/roles";
import type { Input } from "../../read/setup";
import type { Candidate } from "../candidate";
import { endOf } from "../layouts/lane-list";
import type { Search } from "../models/search";
import { type Distances, distancesIn } from "./distances";
import { type Fit, fitOf } from "./fit";

/** With any other role, a lane is more than one rate between two places. */
const PLAIN: Role[] = ["from", "to", "carrier", "cost", "shipments", "lane capacity", "least flow"];

interface Lane {
  from: Cell;
  to: Cell;
  /** Its row in the list, if it has one. */
  row?: number;
}

interface Offer {
  fit: Fit;
  distances: Distances;
  known: number;
  lanes: (Lane & { distance: number })[];
  /** How many lanes are longer or shorter than any that was fitted. */
  beyond: number;
}

/** The lanes between a list's places that have no rate. One that is crossed out was closed on purpose. */
function missingFrom(cells: Grid, listed: number[], [from, to, cost]: number[]): Lane[] {
  const [starts, ends] = [from, to].map((column) => endOf(listed.map((row) => cells[row][column])));
  const width = ends.names.size;
  if (starts.names.size * width > LIMITS.programLanes) return [];
  const [rows, isTaken] = [new Int32Array(starts.names.size * width), new Uint8Array(starts.names.size * width)];
  listed.forEach((row, at) => {
    const pair = starts.member[at] * width + ends.member[at];
    rows[pair] = row;
    if (!isBlank(cells[row][cost])) isTaken[pair] = 1;
  });
  return Array.from(
    indicesWhere(rows.length, (pair) => !isTaken[pair]),
    (pair): Lane => ({
      from: starts.names.list[Math.floor(pair / width)],
      to: ends.names.list[pair % width],
      row: rows[pair] || undefined,
    }),
  ).filter((lane) => keyOf(lane.from) !== keyOf(lane.to));
}

function offerFor({ cells }: Block, heading: number, columns: number[], sources: Distances[]): Offer | undefined {
  const [from, to, cost] = columns;
  const listed = [...cells.keys()].filter((row) => row > heading && !isBlank(cells[row][to]));
  if (listed.some((row) => isBlank(cells[row][from]))) return undefined;
  const missing = missingFrom(cells, listed, columns);
  const offers = sources.flatMap((distances) => {
    const lanes = missing.flatMap((lane) => {
      const distance = distances.between(lane.from, lane.to)!;
      return distance >= 0 ? { ...lane, distance } : [];
    });
    if (!lanes.length) return [];
    const points = listed
      .map((row) => cells[row])
      .map((line) => ({ distance: distances.between(line[from], line[to])!, rate: roughNumber(line[cost]) }))
      .filter(({ distance, rate }) => distance >= 0 && rate > 0);
    const fit = fitOf(points);
    const sorted = Float64Array.from(points, ({ distance }) => distance).sort();
    const beyond = lanes.filter(({ distance }) => distance < sorted[0] || distance > sorted.at(-1)!).length;
    return fit ? { fit, distances, known: points.length, lanes, beyond } : [];
  });
  return offers.sort((a, b) => b.lanes.length - a.lanes.length)[0];
}

function describeFit({ fit, distances, known, beyond }: Offer): string {
  const line = `${formatNumber(fit.base, 3)} + ${formatNumber(fit.slope, 3)} × distance`;
  const outside = beyond ? ` ${countOf(beyond, "lane is", "lanes are")} longer or shorter than any of those.` : "";
  return `A fit of ${countOf(known, "known rate")} to ${distances.label} gives ${line}, and misses a rate by ${formatNumber(100 * fit.error, 2)} % on average.${outside}`;
}

/** The list with those lanes, and a column that marks them. It has no origin, as it is larger than its range. */
function filled(block: Block, heading: number, [from, to, cost, carrier]: number[], { fit, lanes }: Offer): Block {
  const cells = block.cells.map((line) => line.slice());
  const marks = carrier ?? cells[heading].push(ESTIMATED.heading) - 1;
  for (const lane of lanes) {
    const line = cells[lane.row ?? cells.push([]) - 1];
    const rate = tidy(fit.base + fit.slope * lane.distance, 0, 4);
    Object.assign(line, { [from]: lane.from, [to]: lane.to, [cost]: rate, [marks]: ESTIMATED.mark });
  }
  return {
    cells: cells.map((line) => Array.from(cells[heading], (_, at) => line[at] ?? null)),
    roles: carrier === undefined ? [...block.roles!, [ESTIMATED.heading, "carrier"]] : block.roles,
  };
}

/** Marks that were put on a sheet with their list go on marking. */
function withMarks(model: Candidate, costs: Extract<Input, { area: unknown }>): Candidate {
  const isMarks = ({ label, role }: { label: string; role: Role }): boolean =>
    label === ESTIMATED.heading && role === "unused";
  if (!model.tables?.[0].columns.some(isMarks) || costs.roles!.some(([, role]) => role === "carrier")) return model;
  const marked: Input = { ...costs, roles: [...costs.roles!, [ESTIMATED.heading, "carrier"]] };
  return { ...model, setup: { ...model.setup, ranges: model.setup.ranges.with(0, marked) } };
}

function estimated(search: Search, model: Candidate, isChosen: boolean): Candidate | string {
  const { ranges, options, preface } = model.setup;
  const [costs] = ranges;
  const isPlain =
    costs &&
    "area" in costs &&
    costs.roles?.every(([, role]) => PLAIN.includes(role as Role)) &&
    options.every(([name]) => name !== "stage" && name !== "network" && name !== "objective");
  const unfit = "they need a lane list with one rate on each row, and no depots, modes, products or periods";
  if (!isPlain) return unfit;
  const sources = distancesIn(search);
  if (!sources.length) return "they need a latitude and a longitude for each place, or a table of distances";
  const block = { ...blockAt(search.workbook, costs.area), roles: costs.roles };
  const cast = castOf(block);
  const columns = (["from", "to", "cost", "carrier"] as const).map((role) => linesAs(cast, role)[0]?.at);
  if (isGrid(cast.lines) || cast.heading < 0 || columns.slice(0, 3).includes(undefined!)) return unfit;
  const offer = offerFor(block, cast.heading, columns, sources);
  if (!offer) return "no missing lane has a distance, or fewer than five known rates rise with theirs";
  const count = countOf(offer.lanes.length, "missing lane");
  const derived = { lists: [], estimates: countOf(offer.lanes.length, "lane") };
  if (!isChosen)
    return {
      ...model,
      derived,
      notes: [...model.notes, `The option "estimate" adds rates for ${count}. ${describeFit(offer)}`],
    };
  const list = filled(block, cast.heading, columns, offer);
  const table: Table = list.cells
    .slice(cast.heading)
    .map((line, row) => line.map((cell) => (row ? (cell ?? "") : textOf(cell))));
  const warning = `The rates of ${count} are estimates, marked "${ESTIMATED.mark}": get a quote before you move volume there. ${describeFit(offer)}`;
  return {
    ...model,
    setup: {
      ranges: ranges.with(0, { ...list, label: `${addressOf(costs.area)}, with estimates` }),
      options,
      preface: preface ? `${preface} ${warning}` : warning,
    },
    cells: [costs.area],
    derived: { ...derived, lists: [{ title: "Lanes with estimates", table, roles: [] }] },
  };
}

/** A model with the estimates that it could have, or with them in its rates once they are chosen. */
export function withEstimates(search: Search, model: Candidate): Candidate {
  const { anchor, derivation } = search.steering;
  const isChosen = !!derivation?.estimate && !!model.area && (!anchor || !!overlap(anchor, model.area));
  const own = model.isSolver ? "Solver's model has no lane list" : estimated(search, model, isChosen);
  const result =
    typeof own !== "string"
      ? own
      : isChosen
        ? { ...model, notes: [...model.notes, `No rates were estimated: ${own}.`] }
        : model;
  const [costs] = result.setup.ranges;
  return costs && "area" in costs && costs.roles ? withMarks(result, costs) : result;
}
