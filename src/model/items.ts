import { laneLabel } from "../cells/phrases";
import { nameIn } from "./dimensions";
import type { Charge, Parts, Place } from "./parts";

/** An item that is no lane or variable. It belongs to a place, or to the choice at `choice`. */
export interface ChargedItem {
  kind: "Production" | "Handling" | "Fixed";
  charge: Charge;
  place?: Place;
  choice?: number;
}

const DOING = { Production: "production at", Handling: "handling at", Fixed: "opening" };

/** The things that cost, with their names: the lanes or variables, then production, handling and fixed costs. */
export class Items {
  readonly count: number;
  /** How many are lanes or variables. */
  readonly choices: number;
  readonly charged: ChargedItem[];
  /** The columns of a table that name an item, and the one that holds its amount. */
  readonly headings: string[];
  readonly flowHeading: "Flow" | "Value";
  readonly noun: "lane" | "variable";

  constructor(private readonly parts: Pick<Parts, "choices" | "places">) {
    const { choices, places } = parts;
    const of = (kind: ChargedItem["kind"], field: "production" | "handling" | "fixed"): ChargedItem[] =>
      places.filter((place) => place[field]).map((place) => ({ kind, charge: place[field]!, place }));
    this.charged = [
      ...of("Production", "production"),
      ...of("Handling", "handling"),
      ...of("Fixed", "fixed"),
      ...Array.from(choices.fixed, ([choice, charge]): ChargedItem => ({ kind: "Fixed", charge, choice })),
    ];
    this.choices = choices.count;
    this.count = choices.count + this.charged.length;
    const names = choices.dimensions.map(({ name }) => name);
    this.headings = this.charged.length ? ["Kind", ...names] : names;
    [this.flowHeading, this.noun] = choices.places ? ["Flow", "lane"] : ["Value", "variable"];
  }

  chargedAt(item: number): ChargedItem | undefined {
    return item < this.choices ? undefined : this.charged[item - this.choices];
  }

  /** An item's cells under `headings`. */
  cells(item: number): string[] {
    if (!this.charged.length) return this.namesOf(item);
    const { kind = this.noun === "lane" ? "Lane" : "Variable", place, choice = item } = this.chargedAt(item) ?? {};
    return [
      kind,
      ...(place
        ? this.parts.choices.dimensions.map(({ name }) => (name === "From" ? place.name : ""))
        : this.namesOf(choice)),
    ];
  }

  /** "Graz → South", "Production at Leeds" or "Chairs". */
  label(item: number): string {
    const charged = this.chargedAt(item);
    if (!charged) return this.noun === "lane" ? laneLabel(this.namesOf(item)) : this.namesOf(item)[0];
    const doing = DOING[charged.kind];
    return `${doing[0].toUpperCase()}${doing.slice(1)} ${charged.place?.name ?? this.label(charged.choice!)}`;
  }

  /** To follow "the cost" or "the flow": "from Graz to South", "of production at Leeds" or "of Chairs". */
  describe(item: number): string {
    const charged = this.chargedAt(item);
    if (charged) return `of ${DOING[charged.kind]} ${charged.place?.name ?? this.label(charged.choice!)}`;
    const [from, to, by] = this.namesOf(item);
    return to === undefined ? `of ${from}` : `from ${from} to ${to}${by === undefined ? "" : ` by ${by}`}`;
  }

  private namesOf(choice: number): string[] {
    return this.parts.choices.dimensions.map((dimension) => nameIn(dimension, choice));
  }
}
