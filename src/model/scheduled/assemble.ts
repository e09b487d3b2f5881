import { groupBy } from "../../core/network/graph";
import { indicesWhere, sum } from "../../core/numbers";
import { AT_LEAST, AT_MOST } from "../../core/system";
import { type Assembly, mostCircling, type PlaceFlow } from "../assembly";
import { dimensionNamed, placeAt } from "../dimensions";
import { type LaneFlows, laneFlowsOf } from "../flows";
import type { Items } from "../items";
import type { Constraint, Limit, Place } from "../parts";
import type { Schedule, ScheduledParts } from "../schedule";
import { Frame } from "./frame";
import { PlaceNodes } from "./places";

/** People type a number this large to mean no limit. */
const ENDLESS = 1e15;

class ScheduleAssembler {
  private readonly frame: Frame;
  private readonly schedule: Schedule;
  private readonly flows: LaneFlows;
  private readonly nodes: PlaceNodes;
  private readonly periods: number[];

  constructor(
    private readonly parts: ScheduledParts,
    private readonly items: Items,
    quantityOf: (limit: Limit) => number,
  ) {
    this.schedule = parts.schedule!;
    this.flows = laneFlowsOf(items);
    this.frame = new Frame(items.count, quantityOf);
    this.nodes = new PlaceNodes(this.frame, this.schedule, parts.places, items);
    this.periods = Array.from({ length: this.schedule.periodCount }, (_, period) => period);
  }

  run(shipped?: Float64Array): Assembly {
    const { parts, frame } = this;
    this.addLanes();
    const placeFlows = this.nodes.addColumns();
    this.addModes();
    for (const constraint of parts.constraints) {
      if (constraint.place) this.addLeastOutput(constraint, constraint.place);
      else if (constraint.isOfLane) this.addLaneLimit(constraint);
      else frame.count(frame.addLimit(constraint.limit, constraint.role), constraint.items, constraint.values);
    }
    this.addGates(placeFlows, shipped);
    return frame.finish(placeFlows, parts.effort);
  }

  private addLanes(): void {
    const { frame, flows, nodes } = this;
    const { choices } = this.parts;
    const [products, periods] = ["Product", "Period"].map((name) => dimensionNamed(flows, name)?.member);
    let [from, to]: Place[] = [];
    for (let flow = 0, last = -1; flow < flows.count; flow++) {
      const [lane, product, period] = [flows.item.at(flow), products?.at(flow) ?? 0, periods?.at(flow) ?? 0];
      if (lane !== last) [from, to, last] = [placeAt(choices, "From", lane), placeAt(choices, "To", lane), lane];
      const [{ departure }, { arrival }] = [nodes.doorsOf(from, product, period), nodes.doorsOf(to, product, period)];
      const column = frame.addArc(departure, arrival, to, lane, flows.column.at(flow) === lane);
      if (choices.whole?.[lane]) frame.whole.add(column);
    }
    choices.floor?.forEach((least, lane) => least > 0 && frame.floor.set(lane, least));
    choices.ceiling?.forEach((most, lane) => most < Infinity && frame.ceiling.set(lane, most));
  }

  private addModes(): void {
    const { frame, flows, schedule } = this;
    const { modes } = this.parts;
    if (!modes.length) return;
    const [ofMode, ofPeriod] = ["Mode", "Period"].map((name) => dimensionNamed(flows, name)?.member);
    const slotOf = (flow: number): number => ofMode!.at(flow) * schedule.periodCount + (ofPeriod?.at(flow) ?? 0);
    const { start, items } = groupBy(
      indicesWhere(flows.count, () => true),
      modes.length * schedule.periodCount,
      slotOf,
    );
    modes
      .flatMap((limit) => this.periods.map((period) => schedule.inPeriod(limit, period)))
      .forEach((limit, at) =>
        frame.count(
          frame.addLimit(limit, AT_MOST),
          Array.from(items.subarray(start[at], start[at + 1]), (flow) => flows.column.at(flow)),
        ),
      );
  }

  /** On one flow it is a bound, which leaves the model a network. */
  private addLaneLimit({ limit, role, items: columns }: Constraint): void {
    const { frame } = this;
    const quantity = frame.quantityOf(limit);
    const [column] = columns;
    if (columns.length > 1) {
      const rule = frame.addRule({ limit }, role, quantity);
      frame.count(rule, columns);
      if (role === AT_LEAST) frame.leastOutputs.push({ rule, lanes: columns });
    } else if (role === AT_LEAST) frame.floor.set(column, Math.max(quantity, frame.floor.get(column) ?? 0));
    else frame.ceiling.set(column, Math.min(quantity, frame.ceiling.get(column) ?? Infinity));
  }

  /** The columns that take from a place's supply in some periods. */
  private outputOf(place: Place, periods: number[]): number[] {
    const { tail, rows } = this.frame;
    const rules = new Set(
      periods.flatMap((period) => this.nodes.sourcesOf(place, period)).map((limit) => rows.get(limit)),
    );
    return [...indicesWhere(tail.length, (column) => rules.has(tail[column]))];
  }

  /** It holds in each period, and for what is made, which may go into stock. */
  private addLeastOutput({ limit, role, items, values }: Constraint, place: Place): void {
    const { frame, schedule } = this;
    const lanes = items.filter((_, at) => values[at] > 0).flatMap((lane) => frame.payersOf(lane));
    for (const period of this.periods) {
      const rule = frame.addLimit(schedule.inPeriod(limit, period), role);
      frame.count(rule, this.outputOf(place, [period]));
      if (items.at(-1)! >= this.items.choices) frame.count(rule, items.slice(-1), values.slice(-1));
      frame.leastOutputs.push({ rule, lanes });
    }
  }

  /** The most that any lane or place carries in all periods together. */
  private mostMoved(placeFlows: PlaceFlow[]): number {
    const { frame, schedule, parts } = this;
    const total = (limits: (Limit | undefined)[]): number =>
      sum(limits.map((limit) => (limit ? frame.quantityOf(limit) : 0)));
    const opening = total(
      [...schedule.stores.values()].flatMap((stores) => [...stores.values()].map((own) => own.opening)),
    );
    const supply = total(
      parts.places.flatMap((place) => this.periods.flatMap((period) => this.nodes.sourcesOf(place, period))),
    );
    const demand = total(parts.places.flatMap((place) => schedule.demands.of(place)));
    const isHeld = placeFlows.some(({ kind }) => kind === "Holding");
    const least =
      this.periods.length *
      sum(
        parts.constraints.map(({ role, limit, values }) =>
          role === AT_LEAST ? Math.max(frame.quantityOf(limit), -values.at(-1)!) : 0,
        ),
      );
    const [tail, head] = [frame.tail, frame.head].map((ends) => Int32Array.from(ends));
    const circling =
      sum([...frame.floor.values()]) +
      mostCircling(frame.rules.length, tail, head, frame.bounds(frame.ceiling, Infinity));
    return opening + least + circling + (isHeld && supply < ENDLESS ? supply : Math.min(supply, demand));
  }

  /** Nothing passes a closed place or lane. It is open or closed for all periods, and pays its fixed cost once. */
  private addGates(placeFlows: PlaceFlow[], shipped?: Float64Array): void {
    const { frame, items, parts } = this;
    if (!items.charged.some(({ kind }) => kind === "Fixed")) return;
    const moved = this.mostMoved(placeFlows);
    items.charged.forEach(({ kind, place, choice }, at) => {
      if (kind !== "Fixed") return;
      const item = items.choices + at;
      const lanes = place
        ? indicesWhere(items.choices, (lane) => placeAt(parts.choices, "To", lane) === place)
        : [choice!];
      const passing = place?.supply
        ? this.outputOf(place, this.periods)
        : [...lanes].flatMap((lane) => frame.payersOf(lane));
      const limits = place?.supply
        ? this.periods.flatMap((period) => this.nodes.sourcesOf(place, period))
        : place?.capacity && this.periods.map((period) => this.schedule.inPeriod(place.capacity!, period));
      const most = Math.min(moved, limits ? sum(limits.map(frame.quantityOf)) : Infinity);
      const room = Math.max(most, sum(passing.map((column) => shipped?.[column] ?? 0)));
      const rule = frame.addRule({ gate: item }, AT_MOST);
      frame.count(rule, passing);
      if (room > 0) frame.count(rule, [item], -room);
      frame.ceiling.set(item, 1);
      frame.whole.add(item);
    });
  }
}

/** As `assemble`, with a copy of the network for each product and period. */
export const assembleSchedule = (
  parts: ScheduledParts,
  items: Items,
  quantityOf: (limit: Limit) => number,
  shipped?: Float64Array,
): Assembly => new ScheduleAssembler(parts, items, quantityOf).run(shipped);
