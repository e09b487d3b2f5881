import { type Block, cellAt, quoted, whereIs } from "../../cells/cells";
import { keyOf, Names, nearest } from "../../cells/names";
import { countOf, QUANTITY_NOUNS } from "../../cells/phrases";
import { isNoLane, type Values } from "../../cells/values";
import { Indices } from "../../core/indices";
import { attempt, Refusal } from "../../core/refusal";
import { AT_LEAST, AT_MOST, EXACTLY } from "../../core/system";
import { dimensionNamed, LANE_DIMENSIONS } from "../../model/dimensions";
import { type ItemCells, numbersIn, refuseStrays, refuseWhere } from "../../model/item-cells";
import { Items } from "../../model/items";
import { type Charge, type Choices, hasDepots, type Limit, type Place } from "../../model/parts";
import { readBounds, readFixedChoices } from "../bounds";
import type { Draft, ModelInput } from "../draft";
import { isEmpty } from "../options";
import { chargeEntries, readDepots, takeCharges, takeDepots, takeExact } from "../place-lists";
import { nameLoneEntry, readQuantityList } from "../quantity-list";
import type { LaneCosts } from "../stages";
import { cellsLike } from "./alike";
import { type Figure, type SolverModel, spotAt } from "./imported";

const ROLES = { "<=": AT_MOST, "=": EXACTLY, ">=": AT_LEAST };

const chargeOf = (own: Figure): Charge => ({ cost: own.amount, high: own.amount, spot: spotAt(own) });
const limitOf = (kind: Limit["kind"], name: string, own: Figure, isExact?: boolean): Limit => ({
  ...{ kind, name, quantity: own.amount, high: own.amount, spot: spotAt(own), isExact },
});

/** Puts the user's quantities in the place of Solver's: by name, or else one for all or one for each in turn. */
function replaceQuantities(limits: Limit[], block: Block, side: number, values: Values): void {
  const [noun, names] = [QUANTITY_NOUNS[side], new Names(limits.map(({ name }) => name))];
  if (!limits.length) throw new Refusal(`The Solver model has no ${noun} to replace. Leave that range out.`);
  const entries = nameLoneEntry(readQuantityList(block, side), [names]);
  const isBare = entries.every(({ name }) => name === undefined) && [1, limits.length].includes(entries.length);
  const named = isBare ? limits.map(({ name }, at) => ({ ...(entries[at] ?? entries[0]), name })) : entries;
  const done = new Set<Limit>();
  for (const { name, spot, high } of named) {
    const limit = limits[names.find(name ?? null) ?? -1];
    const describe = (): string => `The ${noun}${name === undefined ? "" : ` of ${quoted(name)}`}`;
    const hint = name === undefined ? "Put its name beside it." : `Did you mean ${quoted(nearest(name, names.list))}?`;
    if (!limit) throw new Refusal(`${describe()}${whereIs(spot)} matches none in the Solver model. ${hint}`);
    if (done.size === done.add(limit).size) throw values.refusal(spot, describe, "It is listed twice. Keep one.");
    const ends = high ? [spot, high].map((end) => values.number(end, describe)) : values.interval(spot, describe);
    if (ends[0] < 0 || ends[0] > ends[1])
      throw values.refusal(spot, describe, "Type 0 or more, and no more than its high end.");
    Object.assign(limit, { quantity: ends[0], high: ends[1], spot });
  }
}

/** The lanes or variables, and the places that the lanes join. */
function choicesOf({ choices: all }: SolverModel, places: Place[]): Choices {
  const at = (side: number): Place[] => [...new Set(all.map(({ ends }) => ends![side]))].map((own) => places[own]);
  const sides: Choices["places"] = places.length ? { From: at(0), To: at(1) } : undefined;
  sides?.From.forEach((place) => (place.sends = true));
  sides?.To.forEach((place) => (place.receives = true));
  const dimensions = all[0].names.map((_, side) => {
    const names = new Names();
    return {
      name: sides ? LANE_DIMENSIONS[side] : "Name",
      names,
      member: Indices.of(Int32Array.from(all, (choice) => names.add(choice.names[side]))),
    };
  });
  const yesNo = Uint8Array.from(all, ({ isYesNo }) => Number(!!isYesNo));
  return { count: all.length, dimensions, places: sides, fixed: new Map(), yesNo };
}

/** A Solver model's parts. What the user gives comes first, and Solver's figures fill in all the rest. */
export function draftSolver(model: SolverModel, { ranges, options }: ModelInput, values: Values): Draft {
  const foreign = (["stage", "column", "places"] as const).find((name) => options.has(name));
  if (foreign) throw new Refusal(`"${foreign}" does not apply to a Solver model. Leave it out, or pick the costs.`);
  const places = model.places.map(({ name, supply, demand, isExact }): Place => ({
    ...{ name, sends: false, receives: false },
    supply: supply && limitOf("Supply", name, supply, isExact),
    demand: demand && limitOf("Demand", name, demand, isExact),
  }));
  const choices = choicesOf(model, places);
  const modes = (model.modes.length ? dimensionNamed(choices, "Mode")!.names.list : []).map((name) =>
    limitOf(
      "Mode",
      name,
      model.modes.find((own) => keyOf(own.name) === keyOf(name))!,
    ),
  );
  const sides = [places.flatMap(({ supply }) => supply ?? []), places.flatMap(({ demand }) => demand ?? []), modes];
  [ranges[1], ranges[2], options.range("modes")].forEach(
    (block, side) => isEmpty(block) || replaceQuantities(sides[side], block!, side, values),
  );

  const naming = { items: new Items({ choices, places: [] }), values };
  const openings: (Figure | undefined)[] = [];
  const saved: ItemCells = {
    spot: (item) => [model.choices[item]?.saved ?? openings[item]].map((own) => own && spotAt(own))[0],
    strays: () => [],
  };
  const like = (blocks: Block[], what: string): ItemCells[] => cellsLike(model, blocks, what, saved);
  const over = (blocks: Block[], what: string, field?: "cost" | "floor" | "ceiling"): ItemCells => {
    const [given, twice] = like(blocks, what) as (ItemCells | undefined)[];
    if (twice) throw new Refusal(`The option "${what}" is given twice. Keep one.`);
    const spot: ItemCells["spot"] = (item) => {
      const [theirs, own] = [given?.spot(item), field && model.choices[item]?.[field]];
      return theirs && !isNoLane(cellAt(theirs)) ? theirs : own ? spotAt(own) : theirs;
    };
    return { spot, strays: () => given?.strays() ?? [] };
  };
  const costsOf = (cells: ItemCells, what: string, blank = 0, uncovered = 0): LaneCosts => {
    refuseStrays(values, cells, what, (cell) => cell !== 0);
    const low = numbersIn(naming, cells, what, blank, uncovered);
    return { low, isFuzzy: false, spot: (item) => cells.spot(item) ?? saved.spot(item)! };
  };
  const rates = { ...costsOf(over(ranges[0] ? [ranges[0]] : [], "cost", "cost"), "cost"), name: model.title };
  if (options.has("high")) {
    const cells = over(options.ranges("high"), "high");
    const high = (rates.high = costsOf(cells, "high cost", NaN, NaN).low.map((own, at) =>
      Number.isNaN(own) ? rates.low[at] : own,
    ));
    refuseWhere(naming, cells, "high cost", "That is below the low one. Swap them.", (at) => high[at] < rates.low[at]);
  }
  const fields = { capacity: "ceiling", minimum: "floor", whole: undefined } as const;
  const bounds = readBounds(naming, options, (name) => over(options.ranges(name), name, fields[name]), !places.length);
  const whole = Uint8Array.from(model.choices, ({ isWhole }, at) => (isWhole ? 1 : (bounds.whole?.[at] ?? 0)));
  choices.floor = bounds.floor;
  choices.ceiling = bounds.ceiling?.some(Number.isFinite) ? bounds.ceiling : undefined;
  choices.whole = whole.includes(1) ? whole : undefined;

  const names = new Names(places.map(({ name }) => name));
  takeDepots(
    options.ranges("depots").flatMap((block) => readDepots(block, names)),
    places,
    values,
  );
  for (const block of options.ranges("production"))
    takeCharges(chargeEntries(block, "production", places), "production", places, values);
  for (const block of options.ranges("exact")) takeExact(block, places);
  for (const block of options.ranges("fixed")) {
    const read = (): Choices["fixed"] => readFixedChoices(naming, like([block], '"fixed"')[0], choices.floor);
    const charges = places.length ? attempt(read) : read();
    if (typeof charges === "string") takeCharges(chargeEntries(block, "fixed", places), "fixed", places, values);
    else choices.fixed = new Map([...choices.fixed, ...charges]);
  }
  model.places.forEach((own, at) => {
    places[at].capacity ??= own.capacity && limitOf("Depot", own.name, own.capacity);
    for (const kind of ["production", "handling", "fixed"] as const)
      places[at][kind] ??= own[kind] && chargeOf(own[kind]);
  });
  model.choices.forEach(({ fixed }, at) => fixed && choices.fixed.set(at, choices.fixed.get(at) ?? chargeOf(fixed)));

  const itemOf = new Map(model.choices.map(({ index }, item) => [index, item]));
  new Items({ choices, places }).charged.forEach(({ kind, place, choice }, at) => {
    const { fixed } = place ? model.places[places.indexOf(place)] : model.choices[choice!];
    if (kind !== "Fixed" || !fixed) return;
    itemOf.set(fixed.index, choices.count + at);
    openings[choices.count + at] = fixed.saved;
  });
  const constraints = model.rules.map((rule) => {
    const terms = rule.terms.filter(([index]) => itemOf.has(index));
    const [items, multiples] = [terms.map(([index]) => itemOf.get(index)!), terms.map(([, multiple]) => multiple)];
    return { limit: limitOf("Constraint", rule.name, rule), role: ROLES[rule.relation], items, values: multiples };
  });
  const kind = hasDepots({ places }) ? "Network" : modes.length ? "Solid (by transport mode)" : "Classic";
  return {
    ...{ choices, places, modes, constraints, warnings: [], labels: [], cellsLike: like },
    names: places.length ? undefined : dimensionNamed(choices, "Name")!.names,
    costs: [rates, ...like(options.ranges("objective"), "objective").map((cells) => costsOf(cells, "cost"))],
    reading: {
      kind: places.length ? kind : "Linear program",
      notes: [`Solver's model, with ${countOf(choices.count, naming.items.noun)}.`],
      ...{ isFuzzy: false, isList: !model.grid, grid: model.grid, cells: choices.count },
      titles: model.title ? [model.title] : [],
    },
    costsLike: (blocks, what) =>
      like(blocks, what).map((cells) => costsOf(cells, "new cost", places.length ? NaN : 0, Infinity)),
  };
}
