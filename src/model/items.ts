import { laneLabel } from "../cells/phrases";
import { nameIn, nameUnder, rankOf } from "./dimensions";
import type { ChargedItem } from "./parts";
import { type ScheduledParts, sliceName } from "./schedule";

const DOING = {
  Production: "production at",
  Handling: "handling at",
  Fixed: "opening",
  Holding: "stock at",
  Short: "going short at",
};

/** The things that cost, with their names: the lanes or variables, then the costs of places. */
export class Items {
  readonly count: number;
  /** How many are lanes or variables. */
  readonly choices: number;
  readonly charged: ChargedItem[];
  /** The columns of a table that name an item, and the one that holds its amount. */
  readonly headings: string[];
  readonly flowHeading: "Flow" | "Value";
  readonly noun: "lane" | "variable";
  /** The headings without Kind. */
  private readonly dimensions: string[];

  constructor(readonly parts: Pick<ScheduledParts, "choices" | "places" | "schedule">) {
    const { choices, places, schedule } = parts;
    const of = (kind: ChargedItem["kind"], field: "production" | "handling" | "fixed"): ChargedItem[] =>
      places.filter((place) => place[field]).map((place) => ({ kind, charge: place[field]!, place }));
    this.charged = [
      ...of("Production", "production"),
      ...of("Handling", "handling"),
      ...(schedule?.charges ?? []),
      ...of("Fixed", "fixed"),
      ...Array.from(choices.fixed, ([choice, charge]): ChargedItem => ({ kind: "Fixed", charge, choice })),
    ];
    this.choices = choices.count;
    this.count = choices.count + this.charged.length;
    const names = new Set(choices.dimensions.map(({ name }) => name));
    if (this.charged.some(({ product }) => product)) names.add("Product");
    if (this.charged.some(({ period }) => period)) names.add("Period");
    this.dimensions = [...names].sort((a, b) => rankOf(a) - rankOf(b));
    this.headings = this.charged.length ? ["Kind", ...this.dimensions] : this.dimensions;
    [this.flowHeading, this.noun] = choices.places ? ["Flow", "lane"] : ["Value", "variable"];
  }

  chargedAt(item: number): ChargedItem | undefined {
    return item < this.choices ? undefined : this.charged[item - this.choices];
  }

  /** An item's cells under `headings`. */
  cells(item: number): string[] {
    return this.charged.length ? this.headings.map((heading) => this.cellUnder(heading, item)) : this.namesOf(item);
  }

  /** An item's name under one heading, or "". A place stands under From. */
  cellUnder(heading: string, item: number): string {
    const charged = this.chargedAt(item);
    if (heading === "Kind") return charged?.kind ?? (this.noun === "lane" ? "Lane" : "Variable");
    if (!charged || charged.choice !== undefined)
      return nameUnder(this.parts.choices, heading, charged?.choice ?? item);
    return { From: charged.place?.name, Product: charged.product, Period: charged.period }[heading] ?? "";
  }

  /** "Graz → South", "Production at Leeds" or "Chairs". */
  label(item: number): string {
    const charged = this.chargedAt(item);
    if (!charged) return this.noun === "lane" ? laneLabel(this.namesOf(item)) : this.namesOf(item)[0];
    const doing = this.doing(charged);
    return `${doing[0].toUpperCase()}${doing.slice(1)}`;
  }

  /** To follow "the cost" or "the flow": "from Graz to South", "of production at Leeds" or "of Chairs". */
  describe(item: number): string {
    const charged = this.chargedAt(item);
    if (charged) return `of ${this.doing(charged)}`;
    const [from, to] = this.namesOf(item);
    if (to === undefined) return `of ${from}`;
    const words: Record<string, string> = { From: "from", To: "to", Product: "for", Period: "in" };
    return this.parts.choices.dimensions
      .flatMap((own) => (nameIn(own, item) ? `${words[own.name] ?? "by"} ${nameIn(own, item)}` : []))
      .join(" ");
  }

  private doing({ kind, place, choice, product, period }: ChargedItem): string {
    const owner = place?.name ?? (choice === undefined ? "any customer" : this.label(choice));
    return `${DOING[kind]} ${sliceName(owner, product, period)}`;
  }

  private namesOf(choice: number): string[] {
    return this.parts.choices.dimensions.map((dimension) => nameIn(dimension, choice));
  }
}
