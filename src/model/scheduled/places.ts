import { AT_MOST, DEMAND, EXACTLY, SUPPLY } from "../../core/system";
import type { PlaceFlow } from "../assembly";
import type { Items } from "../items";
import type { Limit, Place } from "../parts";
import { type Schedule, SHARED } from "../schedule";
import type { Frame } from "./frame";

/** The rules at which a place's lanes arrive and leave, in one product and period. */
interface Doors {
  arrival: number;
  departure: number;
}

/** A flow of a place whose column is yet to be made. `limit` caps it, alone or with the others that have the same. */
type Planned = Omit<PlaceFlow, "column"> & { tail: number; head: number; limits: (Limit | undefined)[] };

/** Finds the item that prices a flow of a place: the one that names most of its place, product and period. */
function chargeFinder({ charged, choices }: Items, { products, periods }: Schedule) {
  const known = new Map<Place | undefined, Map<string, number>>();
  charged.forEach(({ kind, place, product = "", period = "" }, at) => {
    if (!known.has(place)) known.set(place, new Map());
    known.get(place)!.set(`${kind}\n${product}\n${period}`, choices + at);
  });
  return (kind: PlaceFlow["kind"], place: Place, product: number, period: number): number => {
    for (const own of [known.get(place), known.get(undefined)]) {
      for (const named of own ? [products.list[product] ?? "", ""] : []) {
        const item = own!.get(`${kind}\n${named}\n${periods.list[period] ?? ""}`) ?? own!.get(`${kind}\n${named}\n`);
        if (item !== undefined) return item;
      }
    }
    return -1;
  };
}

/** Gives every place a node for each product and period, and joins those by production, handling, stock and shortage. */
export class PlaceNodes {
  private readonly doors = new Map<Place, Doors[]>();
  private readonly planned: Planned[] = [];
  private readonly deliveries: { tail: number; head: number; place: Place }[] = [];
  private readonly chargeOf: ReturnType<typeof chargeFinder>;

  constructor(
    private readonly frame: Frame,
    private readonly schedule: Schedule,
    places: Place[],
    items: Items,
  ) {
    this.chargeOf = chargeFinder(items, schedule);
    for (const place of places)
      for (let period = 0; period < schedule.periodCount; period++)
        for (const limit of this.sourcesOf(place, period)) frame.addLimit(limit, SUPPLY);
    for (const place of places) for (const limit of schedule.demands.of(place)) frame.addLimit(limit, DEMAND);
    for (const place of places) {
      this.doors.set(place, []);
      for (let product = 0; product < schedule.productCount; product++) this.addNodes(place, product);
    }
  }

  /** The supplies that are rules: a place's total where it has one, and otherwise those of its products. */
  sourcesOf(place: Place, period: number): Limit[] {
    const { supplies, productCount } = this.schedule;
    const total = supplies.get(place, SHARED, period);
    if (total || !place.supply) return total ? [total] : [];
    return Array.from({ length: productCount }, (_, product) => supplies.get(place, product, period) ?? []).flat();
  }

  doorsOf(place: Place, product: number, period: number): Doors {
    return this.doors.get(place)![product * this.schedule.periodCount + period];
  }

  /** Call this after the lanes' flows have their columns. */
  addColumns(): PlaceFlow[] {
    const { frame, planned } = this;
    const counts = new Map<number, number>();
    for (const { item } of planned) counts.set(item, (counts.get(item) ?? 0) + 1);
    const capped = new Map<Limit, number[]>();
    const flows = planned.map(({ tail, head, limits, ...flow }) => {
      const column = frame.addArc(tail, head, flow.place, flow.item, flow.item >= 0 && counts.get(flow.item) === 1);
      for (const limit of limits) if (limit) capped.set(limit, [...(capped.get(limit) ?? []), column]);
      return { ...flow, column };
    });
    for (const { tail, head, place } of this.deliveries) frame.addArc(tail, head, place);
    for (const [limit, columns] of capped) {
      if (columns.length === 1 && !frame.ceiling.has(columns[0])) frame.cap(limit, columns[0]);
      else frame.count(frame.addLimit(limit, AT_MOST), columns);
    }
    return flows;
  }

  /** A plain source or destination is its own rule. Any other place gets one that keeps its flows in balance. */
  private addNodes(place: Place, product: number): void {
    const { frame, schedule } = this;
    const [holds, stores] = [schedule.holds(place, product), schedule.stores.get(place)];
    const each = (limit: Limit | undefined, period: number): Limit | undefined =>
      limit && schedule.inPeriod(limit, period);
    let held: Planned | undefined;
    for (let period = 0; period < schedule.periodCount; period++) {
      const plan = (kind: PlaceFlow["kind"], tail: number, head: number, ...limits: Planned["limits"]): Planned => {
        const item = this.chargeOf(kind, place, product, period);
        return this.planned[this.planned.push({ kind, place, product, period, item, tail, head, limits }) - 1];
      };
      const [supply, demand] = [
        schedule.supplyOf(place, product, period),
        schedule.demands.get(place, product, period),
      ];
      const source = supply && (schedule.supplies.get(place, SHARED, period) ?? supply);
      const [supplyRule, demandRule] = [source, demand].map((limit) => (limit ? frame.rows.get(limit)! : -1));
      if (demand && !demand.isExact && this.chargeOf("Short", place, product, period) >= 0)
        plan("Short", -1, demandRule);
      const hasGate = !!place.capacity || !!place.handling;
      const isPlain = supply
        ? source === supply && !demand && !place.receives && this.chargeOf("Production", place, product, period) < 0
        : !place.sends || !place.receives;
      if (isPlain && !holds && !(hasGate && (place.receives || supply)) && !(demand && place.sends)) {
        this.doors.get(place)!.push({ arrival: demandRule, departure: supplyRule });
        continue;
      }
      const opening = period ? undefined : stores?.get(product)?.opening;
      const departure = frame.addRule({ place }, EXACTLY, opening ? 0 - frame.quantityOf(opening) : 0);
      const arrival = hasGate ? frame.addRule({ place }, EXACTLY) : departure;
      this.doors.get(place)!.push({ arrival, departure });
      if (supply) plan("Production", supplyRule, departure, source === supply ? undefined : supply);
      if (demand) this.deliveries.push({ tail: departure, head: demandRule, place });
      if (hasGate) plan("Handling", arrival, departure, each(place.capacity, period));
      if (held) held.head = departure;
      // What is left after the last period leaves the network.
      if (holds)
        held = plan(
          "Holding",
          departure,
          -1,
          ...[product, SHARED].map((own) => each(stores!.get(own)?.capacity, period)),
        );
    }
  }
}
