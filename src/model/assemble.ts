import { Indices } from "../core/indices";
import { sum } from "../core/numbers";
import { Refusal } from "../core/refusal";
import { AT_LEAST, AT_MOST, DEMAND, EXACTLY, gatherTerms, MODE, SUPPLY, withEnds } from "../core/system";
import { type Assembly, constraintsLast, mostCircling, type Rule } from "./assembly";
import { withCounts } from "./counts";
import { dimensionNamed, placeAt } from "./dimensions";
import type { Items } from "./items";
import { hasDepots, type Limit, type Place } from "./parts";
import type { ScheduledParts } from "./schedule";
import { assembleSchedule } from "./scheduled/assemble";

interface Column {
  tail: number;
  head: number;
  ceiling: number;
}

/** The rules at which a place's lanes arrive and leave. */
interface Doors {
  arrival: number;
  departure: number;
}

class Assembler {
  private readonly rules: Rule[] = [];
  private readonly roles: number[] = [];
  private readonly rows = new Map<Limit, number>();
  /** The columns after the choices. */
  private readonly columns: Column[];
  private readonly links: Place[] = [];
  private readonly capacities: [Limit, number][] = [];
  private readonly behind = { supply: new Map<number, number>(), demand: new Map<number, number>() };
  private readonly chargeColumns: Map<unknown, number>;
  /** The most that any lane or place carries. */
  private mostMoved = Infinity;

  constructor(
    private readonly parts: ScheduledParts,
    private readonly items: Items,
    private readonly quantityOf: (limit: Limit) => number,
    private readonly shipped?: Float64Array,
  ) {
    this.columns = items.charged.map(() => ({ tail: -1, head: -1, ceiling: 1 }));
    this.chargeColumns = new Map(items.charged.map(({ charge }, at) => [charge, at]));
  }

  run(): Assembly {
    const { parts, items, rules, rows, columns } = this;
    const { choices, places, modes, constraints } = parts;
    for (const { supply } of places) if (supply) this.addRule({ limit: supply }, SUPPLY);
    for (const { demand } of places) if (demand) this.addRule({ limit: demand }, DEMAND);
    // Through depots a unit takes several lanes, so the modes' total says nothing of how much can be shipped.
    const modeRole = hasDepots(parts) ? AT_MOST : MODE;
    for (const limit of modes) this.addRule({ limit }, modeRole);
    const doors = new Map(places.map((place) => [place, this.doorsOf(place)]));
    for (const { limit, role } of constraints) this.addRule({ limit }, role);

    const count = choices.count + columns.length;
    const [tail, head] = (["departure", "arrival"] as const).map((door, side) => {
      const end = side ? "To" : "From";
      const ruleOf = Int32Array.from(choices.places?.[end] ?? [], (place) => doors.get(place)![door]);
      return Indices.joined([
        choices.places
          ? dimensionNamed(choices, end)!.member.lookedUpIn(ruleOf)
          : Indices.repeating([-1], choices.count),
        Indices.of(Int32Array.from(columns, (column) => (side ? column.head : column.tail))),
      ]);
    });
    const ceiling = this.bounds(choices.ceiling, Infinity, (column) => column.ceiling);
    const fixed = items.charged.flatMap(({ kind }, at) => (kind === "Fixed" ? [choices.count + at] : []));
    if (fixed.length && choices.places)
      this.mostMoved =
        this.mostShipped() + sum(choices.floor ?? []) + mostCircling(rules.length, tail.all(), head.all(), ceiling);
    const gates = fixed.map((item) => this.gateOf(item, tail.all(), head.all(), doors));
    const hasTerms = modes.length + constraints.length + gates.length > 0;
    const terms = !hasTerms
      ? undefined
      : gatherTerms(count, (add) => {
          if (modes.length)
            dimensionNamed(choices, "Mode")!
              .member.all()
              .forEach((mode, lane) => add(lane, rows.get(modes[mode])!, 1));
          for (const { limit, items: own, values } of constraints)
            own.forEach((item, at) => add(item, rows.get(limit)!, values[at]));
          for (const { rule, item, passing, most } of gates) {
            for (const column of passing) add(column, rule, 1);
            const room = Math.max(most, sum(passing.map((column) => this.shipped?.[column] ?? 0)));
            if (room > 0) add(item, rule, -room);
          }
        });
    const whole = choices.whole || gates.length ? new Uint8Array(count) : undefined;
    whole?.set(choices.whole ?? []);
    for (const { item } of gates) whole![item] = 1;
    this.capacities.forEach(([limit], at) => rows.set(limit, rules.length + at));
    const limitOf = (rule: Rule): Limit | undefined => ("limit" in rule ? rule.limit : undefined);
    const system = withEnds([tail, head], {
      items: items.count,
      terms,
      floor: this.bounds(choices.floor, 0, () => 0),
      ceiling,
      whole,
      quantity: Float64Array.from(rules, (rule) => ("limit" in rule ? this.quantityOf(rule.limit) : 0)),
      role: Uint8Array.from(this.roles),
      isExact: Uint8Array.from(rules, (rule) => Number(!!limitOf(rule)?.isExact)),
      capacities: Int32Array.from(this.capacities, ([, column]) => column),
      behind: this.behind,
      effort: parts.effort,
      leastOutputs: constraints.flatMap(({ limit, items: own, values, place }) =>
        place ? { rule: rows.get(limit)!, lanes: own.filter((_, at) => values[at] > 0) } : [],
      ),
    });
    return {
      system,
      rules,
      rows: constraints.length ? constraintsLast(rows) : rows,
      links: this.links,
      placeFlows: [],
    };
  }

  private addRule(rule: Rule, role: number): number {
    if ("limit" in rule) this.rows.set(rule.limit, this.rules.length);
    this.roles.push(role);
    return this.rules.push(rule) - 1;
  }

  /** Joins two rules by the column of a charge, or by a link where there is none. Returns that column. */
  private join(place: Place, charge: unknown, tail: number, head: number, ceiling = Infinity): number {
    const at = this.chargeColumns.get(charge) ?? this.items.charged.length + this.links.push(place) - 1;
    this.columns[at] = { tail, head, ceiling };
    return this.parts.choices.count + at;
  }

  /** A plain source or destination is its own rule. Any other place gets one that keeps its flows in balance. */
  private doorsOf(place: Place): Doors {
    const { supply, demand, capacity, handling, production } = place;
    const supplyRule = supply ? this.rows.get(supply)! : -1;
    const demandRule = demand ? this.rows.get(demand)! : -1;
    const isPlain = supply ? !demand && !place.receives && !production : !!demand && !place.sends;
    if (isPlain && !capacity && !handling) return { arrival: demandRule, departure: supplyRule };
    const departure = this.addRule({ place }, EXACTLY);
    if (supply) this.join(place, production, supplyRule, departure);
    if (demand) this.join(place, undefined, departure, demandRule);
    const arrival = capacity || handling ? this.addRule({ place }, EXACTLY) : departure;
    if (supply) this.behind.supply.set(departure, supplyRule);
    if (demand) this.behind.demand.set(arrival, demandRule);
    if (arrival === departure) return { arrival, departure };
    const column = this.join(place, handling, arrival, departure, capacity && this.quantityOf(capacity));
    if (capacity) this.capacities.push([capacity, column]);
    return { arrival, departure };
  }

  /** The rule that nothing passes a closed place or lane: the `passing` columns are at most `most` times the item. */
  private gateOf(
    item: number,
    tail: Int32Array,
    head: Int32Array,
    doors: Map<Place, Doors>,
  ): { rule: number; item: number; passing: number[]; most: number } {
    const rule = this.addRule({ gate: item }, AT_MOST);
    const { place, choice } = this.items.chargedAt(item)!;
    if (!place) return { rule, item, passing: [choice!], most: this.mostOf(choice!) };
    const [ends, door] = place.supply ? [tail, this.rows.get(place.supply)!] : [head, doors.get(place)!.arrival];
    const passing: number[] = [];
    for (let column = ends.indexOf(door); column >= 0; column = ends.indexOf(door, column + 1)) passing.push(column);
    return { rule, item, passing, most: Math.min(this.mostMoved, this.sizeOf(place.supply ?? place.capacity)) };
  }

  private sizeOf(limit?: Limit): number {
    return limit ? this.quantityOf(limit) : Infinity;
  }

  private mostShipped(): number {
    const { places } = this.parts;
    const total = (side: "supply" | "demand"): number =>
      sum(places.map((own) => (own[side] ? this.sizeOf(own[side]) : 0)));
    return Math.min(total("supply"), total("demand"));
  }

  /** The most that a lane or a variable can be. */
  private mostOf(choice: number): number {
    const { choices, constraints } = this.parts;
    const bounds = [choices.ceiling?.[choice] ?? Infinity];
    if (choices.places) {
      const [from, to] = [placeAt(choices, "From", choice), placeAt(choices, "To", choice)];
      bounds.push(this.mostMoved, from.receives ? Infinity : this.sizeOf(from.supply));
      bounds.push(to.sends ? this.sizeOf(to.capacity) : this.sizeOf(to.demand));
    } else if (!choices.floor?.some((least) => least < 0)) {
      for (const { limit, role, items, values } of constraints) {
        const at = items.indexOf(choice);
        if (at >= 0 && role !== AT_LEAST && values.every((value) => value > 0))
          bounds.push(this.sizeOf(limit) / values[at]);
      }
    }
    const most = Math.min(...bounds);
    if (most < Infinity) return most;
    throw new Refusal(
      `${this.items.label(choice)} has a fixed cost, so it needs a ceiling. Give it one with "capacity".`,
    );
  }

  /** The bounds of all columns, or `undefined` where all are the usual one. */
  private bounds(
    own: Float64Array | undefined,
    usual: number,
    of: (column: Column) => number,
  ): Float64Array | undefined {
    const { columns } = this;
    if (!columns.length || (!own && columns.every((column) => of(column) === usual))) return own;
    const { count } = this.parts.choices;
    const all = new Float64Array(count + columns.length).fill(usual);
    all.set(own ?? []);
    all.set(columns.map(of), count);
    return all;
  }
}

/**
 * The one place where named parts become columns and rules. `quantityOf` says how large each limit is. What has a
 * fixed cost has room for `shipped`, too, which may go round loops that no best plan would.
 */
export const assemble = (
  parts: ScheduledParts,
  items: Items,
  quantityOf: (limit: Limit) => number,
  shipped?: Float64Array,
): Assembly =>
  withCounts(
    parts.schedule
      ? assembleSchedule(parts, items, quantityOf, shipped)
      : new Assembler(parts, items, quantityOf, shipped).run(),
    parts.counts ?? [],
    quantityOf,
    shipped,
  );
