import type { Names } from "../cells/names";
import type { ChargedItem, Limit, Parts, Place } from "./parts";

/** In the place of a product: all of them together. */
export const SHARED = -1;

/** What a place can hold of one product, or of all together. */
export interface Store {
  capacity?: Limit;
  opening?: Limit;
  /** Set where it is only the room that the listed products share, and lets no other be held. */
  isOnlyRoom?: boolean;
}

/** Limits by place, product and period. */
export class Slices {
  private readonly byPlace = new Map<Place, (Limit | undefined)[]>();

  constructor(private readonly periods: number) {}

  get(place: Place, product: number, period: number): Limit | undefined {
    return this.byPlace.get(place)?.[(product + 1) * this.periods + period];
  }

  set(place: Place, product: number, period: number, limit: Limit): void {
    if (!this.byPlace.has(place)) this.byPlace.set(place, []);
    this.byPlace.get(place)![(product + 1) * this.periods + period] = limit;
  }

  of(place: Place): Limit[] {
    return this.byPlace.get(place)?.filter((limit) => !!limit) ?? [];
  }
}

/** "Leeds (Lime, May)". */
export function sliceName(owner: string, ...names: (string | undefined)[]): string {
  const given = names.filter(Boolean);
  return given.length ? `${owner} (${given.join(", ")})` : owner;
}

/** The products and periods of a model, and all that differs by them. Without products, or periods, there is one of no name. */
export class Schedule {
  readonly productCount: number;
  readonly periodCount: number;
  readonly supplies: Slices;
  readonly demands: Slices;
  /** By place, then by product or `SHARED`. */
  readonly stores = new Map<Place, Map<number, Store>>();
  /** Costs of holding and of going short, and those of production that differ by product or period. */
  readonly charges: ChargedItem[] = [];
  private readonly copies = new Map<Limit, Limit[]>();

  constructor(
    readonly products: Names,
    readonly periods: Names,
  ) {
    this.productCount = products.size || 1;
    this.periodCount = periods.size || 1;
    this.supplies = new Slices(this.periodCount);
    this.demands = new Slices(this.periodCount);
  }

  /** Whether there are any products or periods. */
  get isSliced(): boolean {
    return this.products.size + this.periods.size > 0;
  }

  /** A limit as that of one product and period. */
  sliced(limit: Limit, product: number, period: number): Limit {
    const { owner = limit.name, product: own = this.products.list[product] } = limit.slice ?? {};
    const slice = { owner, product: own, period: this.periods.list[period] };
    return { ...limit, name: sliceName(owner, slice.product, slice.period), slice };
  }

  /** A limit without a period holds in each. Every call gives the same copy. */
  inPeriod(limit: Limit, period: number): Limit {
    if (!this.periods.size) return limit;
    if (!this.copies.has(limit))
      this.copies.set(
        limit,
        this.periods.list.map((_, at) => this.sliced(limit, SHARED, at)),
      );
    return this.copies.get(limit)![period];
  }

  /** The limit on what a place makes of a product. One that lists its products makes only those. */
  supplyOf(place: Place, product: number, period: number): Limit | undefined {
    const own = this.supplies.get(place, product, period);
    if (own) return own;
    for (let other = 0; other < this.productCount; other++)
      if (this.supplies.get(place, other, period)) return undefined;
    return this.supplies.get(place, SHARED, period);
  }

  /** Whether a place can keep a product from one period to the next. */
  holds(place: Place, product: number): boolean {
    const stores = this.stores.get(place);
    if (!stores) return false;
    if (stores.has(product)) return true;
    const isMade = (): boolean =>
      Array.from({ length: this.periodCount }).some((_, period) => this.supplyOf(place, product, period));
    return stores.has(SHARED) && !stores.get(SHARED)!.isOnlyRoom && (place.receives || isMade());
  }
}

export interface ScheduledParts extends Parts {
  /** Where the model has products, periods, stock or a price for going short. A place's `supply` and `demand` are then totals. */
  schedule?: Schedule;
}
