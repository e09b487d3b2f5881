import { attempt } from "../../core/refusal";
import { addressOf, type Area, boundingArea, cellCount, overlap } from "../cells";
import { holdsShipments, readLayout } from "../read/cost-range";
import { hasRepeats } from "../read/headings";
import type { Layout } from "../read/layout";
import type { Model } from "../read/model";
import { kindOf } from "../read/survey";
import { isPlanLabel, isQuantityLabel, means } from "../read/words";
import { areasOf, blockAt, type Input, type Setup, type Sheet, valueAt, type Workbook } from "../workbook";
import { type Candidate, tryModel } from "./candidate";
import { findQuantityRanges } from "./quantity-ranges";
import { cluster, regionsOf } from "./regions";

const MOST_PIECES = 14;
const MOST_BLOCKS = 300;
const CELL_BUDGET = 20_000_000;

/** A cost table or lane list, completed with quantities from wherever their names are. */
function complete(sheets: Sheet[], area: Area, layout: Layout): Setup {
  const found = layout.names.map((names, side) =>
    layout.quantities[side] || !layout.isNamed[side] ? [] : findQuantityRanges(sheets, names, area, layout.names),
  );
  const [first, second] = found.map((ranges) => ranges.at(0));
  // The same places may both send and receive. Then only the words tell the two lists apart.
  const isSameList = first && second && addressOf(first.area) === addressOf(second.area);
  const lists = isSameList
    ? [1, -1].map((sign, side) => found[side].find(({ leaning }) => sign * leaning > 0))
    : [first, second];
  if (layout.grid && lists[0] && lists[1] && lists[0].leaning < lists[1].leaning) lists.reverse();
  const [supply, demand, modes] = [...lists, found[2]?.[0]].map((range): Input | null =>
    range ? { area: range.area } : null,
  );
  return { ranges: [{ area }, supply, demand], options: modes ? [["modes", modes]] : [] };
}

/** Every way to take neighbouring pieces together, largest first: an empty row may or may not end a table. */
function unionsOf(pieces: Area[]): Area[] {
  const outlines = new Map<string, Area>();
  const add = (area: Area): unknown => outlines.set(addressOf(area), area);
  const byColumn = [...pieces].sort((a, b) => a.left - b.left || a.top - b.top);
  for (const order of pieces.length > MOST_PIECES ? [] : [pieces, byColumn]) {
    for (let from = 0; from < order.length; from++) {
      for (let to = from + 2; to <= order.length; to++) add(boundingArea(order.slice(from, to)));
    }
  }
  [boundingArea(pieces), ...pieces].forEach(add);
  const cutsAPiece = (area: Area): boolean =>
    pieces.some((piece) => overlap(piece, area) && cellCount(overlap(piece, area)!) < cellCount(piece));
  return [...outlines.values()]
    .filter((area) => area.bottom > area.top && area.right > area.left && !cutsAPiece(area))
    .sort((a, b) => cellCount(b) - cellCount(a));
}

/** The spill of a TP formula has lanes and costs too, but is no model. */
function isOwnResult(sheet: Sheet, { top, left, right }: Area): boolean {
  const headings = Array.from({ length: Math.min(right - left + 1, 20) }, (_, column) =>
    valueAt(sheet, top, left + column),
  );
  return (
    ["From", "Kind", "Measure"].includes(String(headings[0])) &&
    ["Lowest", "Flow change", "Lowest change", "Flow low", "Value"].some((own) => headings.includes(own))
  );
}

/** Stacked tables are objectives if their titles name different measures. "January" and "February" are two models. */
function areScenarios({ grid, costs }: Layout): boolean {
  const measures = costs.map(({ name = "" }) =>
    /objective|^z\d/i.test(name)
      ? name
      : name
          .split(/[^\p{L}]+/u)
          .filter((word) => means(word, "cost", "objective", "gain"))
          .join()
          .toLowerCase(),
  );
  return !!grid && costs.length > 1 && (measures.includes("") || hasRepeats(measures));
}

function isSameModel(a: Model, b: Model | string): boolean {
  const isSame = (x: ArrayLike<unknown> = [], y: ArrayLike<unknown> = []): boolean =>
    x.length === y.length && Array.prototype.every.call(x, (value, at) => value === y[at]);
  const partsOf = ({ problem, objectives, layout, high }: Model): (ArrayLike<unknown> | undefined)[] => [
    [!!layout.shipments, ...objectives.map(({ name }) => objectives.length > 1 && name)],
    ...[problem.supply, problem.demand, problem.capacity, high?.cost, ...objectives.map(({ cost }) => cost)],
    ...layout.names.map(({ list }) => list),
  ];
  return typeof b !== "string" && partsOf(a).every((part, at) => isSame(part, partsOf(b)[at]));
}

/** The models that the blocks of a sheet form, and why its likeliest block is none if they form none. */
export function blockCandidates(
  workbook: Workbook,
  sheet: Sheet,
  sheets: Sheet[],
): { candidates: Candidate[]; fault?: string } {
  const all = regionsOf(sheet);
  const results = all.filter((area) => isOwnResult(sheet, area));
  const regions = all.filter((area) => !results.includes(area));
  const hasNumbers = (area: Area): boolean =>
    blockAt(workbook, area).cells.some((row) => row.some((cell) => kindOf(cell) === "number"));
  const numeric = regions.filter(hasNumbers);
  const candidates: Candidate[] = [];
  const taken = [...results];
  const faults: { area: Area; text: string; weight: number }[] = [];
  let budget = CELL_BUDGET;
  const areas = cluster(regions, 2).flatMap(unionsOf).slice(0, MOST_BLOCKS);
  for (const area of areas) {
    const inside = numeric.filter((region) => overlap(region, area));
    if (!inside.length || taken.some((table) => overlap(table, area)) || (budget -= cellCount(area)) < 0) continue;
    const layout = attempt(() => readLayout(blockAt(workbook, area), { given: [] }));
    if (typeof layout === "string") {
      faults.push({ area, text: layout, weight: cellCount(area) / inside.length ** 4 });
      continue;
    }
    // Numbers without names make a model only where they are all that the sheet has.
    const isNamed = layout.isNamed[0] && layout.isNamed[1];
    const title = layout.grid ? layout.costs[0].name : undefined;
    const isOtherTable =
      isPlanLabel(title) ||
      holdsShipments(layout) ||
      (isQuantityLabel(title) && !means(title, "cost", "source", "destination") && !layout.quantities[0]);
    const isAlone = inside.length === numeric.length;
    if (
      (!isNamed && !isAlone) ||
      (isOtherTable && (!isAlone || sheets.filter(({ cells }) => cells.length).length > 1)) ||
      areScenarios(layout)
    )
      continue;
    // Tables side by side can pass for one list. A list has no empty column down its middle.
    if (layout.list && inside.some((region) => inside.some((other) => other.left > region.right))) continue;
    const setup = complete(sheets, area, layout);
    const model = tryModel(workbook, setup);
    if (
      typeof model === "string" ||
      (model.warnings.length && inside.length < numeric.length && cutsShort(area, numeric, setup))
    ) {
      const isWhole = layout.names.every((_, side) => layout.quantities[side] ?? setup.ranges[side + 1]);
      faults.push({
        area,
        text: typeof model === "string" ? model : model.warnings[0],
        weight: ((isWhole ? 1e9 : 1) * cellCount(area)) / inside.length ** 4,
      });
      continue;
    }
    // Titles, notes and results around the table stay out of its range, where the user may want to type.
    const within = (inner: Area): Setup => ({ ...setup, ranges: setup.ranges.with(0, { area: inner }) });
    const isEnough = (inner: Area): boolean =>
      4 * cellCount(inner) >= model.layout.slots &&
      cellCount(overlap(inner, area) ?? area) === cellCount(inner) &&
      isSameModel(model, tryModel(workbook, within(inner)));
    const tight = areas.filter((inner) => cellCount(inner) < cellCount(area)).findLast(isEnough) ?? area;
    taken.push(area);
    const name = title && !means(title, "source", "destination") ? title : layout.list ? "Lane list" : "Table";
    candidates.push({
      title: `${name} in ${addressOf(tight)}`,
      sheet: sheet.name,
      setup: within(tight),
      isSolver: false,
      notes: [],
    });
  }
  const [likeliest] = faults.sort((a, b) => b.weight - a.weight);
  return { candidates, fault: likeliest && `${addressOf(likeliest.area)}: ${likeliest.text}` };
}

/** Whether more numbers follow right under a list, which are none of its quantities: its rest, then. */
function cutsShort(area: Area, numeric: Area[], setup: Setup): boolean {
  const below = { ...area, top: area.bottom + 1, bottom: area.bottom + 3 };
  return numeric.some((region) => overlap(region, below) && !areasOf(setup).some((own) => overlap(own, region)));
}
