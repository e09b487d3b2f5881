import { type Block, type Cell, cellAt, isBlank, quoted, textOf, whereIs } from "../cells/cells";
import { keyOf, nearest } from "../cells/names";
import { countOf } from "../cells/phrases";
import { kindOf } from "../cells/survey";
import type { Criterion } from "../core/lp/criterion";
import { magnitudes } from "../core/numbers";
import { Refusal } from "../core/refusal";
import { quantitiesOf } from "../core/system";
import { numbersIn, refuseWhere } from "../model/item-cells";
import type { Model } from "../model/model";
import type { Limit } from "../model/parts";
import type { Options } from "../read/options";
import { readQuantityList } from "../read/quantity-list";

const MARK_ADVICE = "Type 1 if it may change, 0 if it is fixed, or 3 if it moves three times as far.";
const KIND_WORDS: Record<Limit["kind"], RegExp> = {
  Supply: /^suppl(y|ies)$/,
  Demand: /^demands?$/,
  Mode: /^modes?$/,
  Depot: /^depots?$/,
  Stock: /^stocks?$/,
  Constraint: /^constraints?$/,
};

export function readMark(cell: Cell, where: string): number {
  const mark = isBlank(cell) ? 0 : Number(cell);
  if (!(mark >= 0 && mark < Infinity)) throw new Refusal(`A "vary" mark${where} is ${quoted(cell)}. ${MARK_ADVICE}`);
  return mark;
}

/** How far each value moves per unit of tolerance: by its own size, or by 1 with "scale","amount". */
export function weightsOf(values: Float64Array, options: Options, marks?: Float64Array): Float64Array {
  const weight = options.word("scale") === "amount" ? new Float64Array(values.length).fill(1) : magnitudes(values);
  return marks ? weight.map((size, i) => size * marks[i]) : weight;
}

/** The same for all options under which the costs move alike. */
export const variationKey = (options: Options): string =>
  JSON.stringify([options.word("scale") ?? "percent", options.ranges("vary").map(({ cells }) => cells)]);

/** Each objective's costs, as minimised, with how far they move. */
export function criteriaOf(model: Model, costs: Float64Array[], options: Options): Criterion[] {
  const masks = model.cellsLike(options.ranges("vary"), '"vary"').map((cells) => {
    // A cost that the marks cannot cover keeps moving, so that no tolerance is overstated.
    const marks = numbersIn(model, cells, '"vary" mark', 0, 1);
    refuseWhere(model, cells, '"vary" mark', MARK_ADVICE, (item) => marks[item] < 0);
    return marks;
  });
  if (masks.length > 1 && masks.length !== costs.length) {
    throw new Refusal(
      `"vary" is given ${masks.length} times for ${countOf(costs.length, "objective")}. Give it once, or once for each.`,
    );
  }
  return costs.map((cost, k) => ({ cost, weight: weightsOf(cost, options, masks[k] ?? masks[0]) }));
}

/** The limits that a word or a name stands for. */
function limitsNamed(limits: Limit[], name: Cell): Limit[] {
  const key = keyOf(name);
  const named = limits.filter(
    (limit) =>
      KIND_WORDS[limit.kind].test(key) || [limit.name, limit.slice?.owner].some((own) => own && keyOf(own) === key),
  );
  if (named.length) return named;
  const guess = nearest(name, ["supply", "demand", ...limits.map((limit) => limit.name)]);
  throw new Refusal(
    `"vary" names ${quoted(name)}, which is no source, destination or mode. Did you mean ${quoted(guess)}?`,
  );
}

/** Marks for the quantities: names or kinds, names beside 1 or 0, one line in SHADOW's order, or a copy of the tableau. */
function quantityMarks(model: Model, limits: Limit[], block: Block): Map<Limit, number> {
  const cells = block.cells.flat();
  const isLine = block.cells.length === 1 || cells.length === block.cells.length;
  if (isLine && cells.some((cell) => kindOf(cell) === "text") && cells.every((cell) => typeof cell !== "number"))
    return new Map(
      cells.flatMap((name) => (isBlank(name) ? [] : limitsNamed(limits, name).map((limit) => [limit, 1]))),
    );
  if (isLine && cells.length === limits.length)
    return new Map(limits.map((limit, at) => [limit, readMark(cells[at], "")]));
  const tableau = model.objectives[0].spot(0).block;
  const inside = limits.filter(({ spot }) => spot?.block === tableau);
  if (inside.length && block.cells.length === tableau.cells.length && block.cells[0].length === tableau.cells[0].length)
    return new Map(
      inside.map((limit) => [limit, readMark(cellAt({ ...limit.spot!, block }), whereIs({ ...limit.spot!, block }))]),
    );
  const entries = Math.min(block.cells.length, block.cells[0].length) === 2 ? readQuantityList(block, 0) : [];
  if (!entries.length || entries.some(({ name }) => name === undefined)) {
    throw new Refusal(
      `For quantities, "vary" takes the names that may change, "supply" or "demand", names beside 1 or 0, or ${limits.length} marks in the order of SHADOW's rows.`,
    );
  }
  return new Map(
    entries.flatMap(({ name, spot }) =>
      limitsNamed(limits, textOf(name)).map((limit) => [limit, readMark(cellAt(spot), whereIs(spot))]),
    ),
  );
}

/** One weight for each of the system's quantities. Those that are no limit, such as a depot's balance, stay. */
export function quantityWeights(model: Model, options: Options): Float64Array {
  const quantities = quantitiesOf(model.system);
  const limits = [...model.rows.keys()];
  const masks = options.ranges("vary").map((block) => quantityMarks(model, limits, block));
  const marks = new Float64Array(quantities.length);
  for (const [limit, row] of model.rows)
    marks[row] = masks.length ? Math.max(...masks.map((own) => own.get(limit) ?? 0)) : 1;
  return weightsOf(quantities, options, marks);
}
