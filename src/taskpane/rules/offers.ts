// The common rules in plain words, and the row of the table that each comes to.
import { capitalised, formatNumber, laneLabel } from "../../cells/phrases";
import { means } from "../../cells/words";
import { tidy } from "../../core/numbers";
import type { Addition } from "../../excel/append";
import type { NewRow } from "../../read/criteria/append";
import type { Understanding } from "../../report/understanding";

const EACH = "Each one";
/** A column with more values than this names lanes, and no carriers or regions. */
const MOST_VALUES = 100;

/** A name that the user picks. */
export interface Pick {
  noun: string;
  names: string[];
}

export interface Offer {
  group: string;
  label: string;
  picks: Pick[];
  /** The number that the user types, if any. */
  asks?: { label: string; kind: "count" | "percent" | "amount" };
  addition(names: string[], number: number): Addition;
}

const rule = (name: string, criteria: NewRow, measure: string, sign: "<=" | ">=", limit: number): Addition => ({
  row: { Rule: name, ...criteria, Measure: measure, Sign: sign, Limit: limit },
  formats: measure === "share" ? { Limit: Number.isInteger(tidy(100 * limit)) ? "0%" : "0.0#%" } : undefined,
});

const plural = (noun: string): string => (/s$/.test(noun) ? noun : `${noun}s`);

function shareOffers(heading: string, noun: string, names: string[]): Offer[] {
  return (["<=", ">="] as const).map((sign) => ({
    group: "Shares",
    label: `A ${noun}'s ${sign === "<=" ? "greatest" : "least"} share`,
    picks: [{ noun, names: [EACH, ...names] }],
    asks: { label: "Share of all flow, in %", kind: "percent" },
    addition([name], percent) {
      const title = `${name === EACH ? `Each ${noun}` : name} at ${sign === "<=" ? "most" : "least"} ${formatNumber(percent)} %`;
      return rule(title, { [heading]: name === EACH ? "each" : name }, "share", sign, tidy(percent / 100));
    },
  }));
}

const countOffer = (noun: string, counted: string): Offer => ({
  group: "How many",
  label: `At most so many ${plural(noun)}`,
  picks: [],
  asks: { label: capitalised(plural(noun)), kind: "count" },
  addition: (_, count) => rule(`Few ${plural(noun)}`, {}, `count of ${counted}`, "<=", count),
});

function figureOffers(heading: string): Offer[] {
  const isDistance = means(heading, "length");
  const longest: Offer = {
    group: "Distances and other figures",
    label: isDistance ? `A longest distance, in ${heading}` : `No lane above some ${heading}`,
    picks: [],
    asks: { label: `Highest ${heading} of a lane`, kind: "amount" },
    addition: (_, most) =>
      rule(`No lane above ${formatNumber(most)} ${heading}`, { [heading]: `>${most}` }, "flow", "<=", 0),
  };
  const cap: Offer = {
    group: longest.group,
    label: `A cap on the total ${heading}`,
    picks: [],
    asks: { label: `Most ${heading} times flow, in all`, kind: "amount" },
    addition: (_, most) => rule(`Cap on ${heading}`, {}, heading, "<=", most),
  };
  return isDistance ? [longest, cap] : [cap, longest];
}

function laneOffers(starts: string[], ends: string[]): Offer[] {
  const picks = [
    { noun: "start", names: starts },
    { noun: "end", names: ends },
  ];
  return [
    {
      ...{ group: "Lanes", label: "A forbidden lane", picks },
      addition: ([From, To]) => rule(`No ${laneLabel([From, To])}`, { From, To }, "flow", "<=", 0),
    },
    {
      ...{ group: "Lanes", label: "A forced lane", picks, asks: { label: "Least flow", kind: "amount" } },
      addition: ([From, To], least) => rule(`Use ${laneLabel([From, To])}`, { From, To }, "flow", ">=", least),
    },
  ];
}

const CHANGES: Offer = {
  group: "Customers",
  label: "Change at most so many customers from today",
  picks: [],
  asks: { label: "Customers", kind: "count" },
  addition: (_, count) => rule("Few changes", {}, "changed customers", "<=", count),
};

/** Those that fit the model. */
export function offersFor({ groupings, figures, hasShipments }: Understanding): Offer[] {
  const namesOf = (noun: string): string[] => groupings.find(({ by }) => by === noun)?.names ?? [];
  const [sources, depots, customers] = ["source", "depot", "destination"].map(namesOf);
  const columns = groupings.filter(
    ({ by, names }) =>
      !["source", "depot", "destination", ...figures].includes(by) && names.length > 1 && names.length <= MOST_VALUES,
  );
  const oneSource: Offer = {
    ...{ group: "Customers", label: "One source for each customer", picks: [] },
    addition: () =>
      rule("One source for each customer", { To: depots.length ? "each customer" : "each" }, "count of From", "<=", 1),
  };
  return [
    oneSource,
    ...(hasShipments ? [CHANGES] : []),
    ...columns.flatMap(({ by, names }) => shareOffers(capitalised(by), by.toLowerCase(), names)),
    ...(depots.length
      ? [countOffer("depot", "depots")]
      : [...shareOffers("From", "source", sources), countOffer("source", "From")]),
    ...columns.map(({ by }) => countOffer(by.toLowerCase(), by)),
    ...figures.flatMap(figureOffers),
    ...laneOffers([...new Set([...sources, ...depots])], [...new Set([...customers, ...depots])]),
  ];
}
