// The way from today's shipments to the plan, as moves that someone can be told to make.
import { type Area, areaOfSpot } from "../../cells/cells";
import { capitalised, listOf } from "../../cells/phrases";
import { splitUnit } from "../../cells/units";
import { wordsIn } from "../../cells/words";
import { sum, tidy } from "../../core/numbers";
import { groupBy } from "../../find/solver/group-by";
import { dimensionNamed, nameUnder, placeAt } from "../../model/dimensions";
import type { SavingStep } from "../../study/money/savings";
import { toCells } from "../../tables/items";
import type { Listing, Point } from "../answer";
import type { Inquiry } from "../inquiry";
import { listingFrom } from "../listing";
import { openingPhrases } from "../questions/moves";
import { type Comparison, provisoOf } from "./comparison";
import { describeSwap, originOf, type Shift, shiftsOf } from "./shifts";

interface Instruction {
  text: string;
  amount?: number;
}

/** Instructions that go together. Each move can be made alone. */
export interface Move {
  instructions: Instruction[];
  /** The same, with each product apart. */
  byProduct(): Instruction[];
  saves: number;
  savedSoFar: number;
  cell?: Area;
}

/** Beyond this a move is left to the table, which has every one in full. */
const MOST_SPELT = 12;

/** "pallet", where the heading of the rates or of the shipments names what is shipped. */
function unitOf({ study }: Comparison): string {
  const rated = study.model.reading.titles.flatMap((title) => /(?:\/|\bper )\s*(\p{L}+)/iu.exec(title)?.[1] ?? []);
  const counted = wordsIn(study.shipments()?.name ?? "").filter((word) => word.endsWith("s"));
  return (
    [...rated.map((word) => word.toLowerCase()), ...counted].find(
      (word) => splitUnit(`1 ${word}`).unit?.measure === "amount",
    ) ?? "unit"
  );
}

/** Abbreviations and words of other languages get no plural. */
function withUnit(figure: string, unit: string): string {
  const isCounted = /^([a-z]{3,}[^sn]|box|bag|car|ton|carton|wagon|gallon)$/.test(unit);
  return `${figure} ${unit}${isCounted && figure !== "1" ? (unit === "box" ? "es" : "s") : ""}`;
}

const groupedBy = <T>(all: T[], keyOf: (own: T) => string): T[][] => [...groupBy(all, keyOf).values()];

/** The words for shifts of flows. Shifts that differ only in product or period are told as one. */
class Wording {
  private readonly flows;

  constructor(private readonly model: Comparison["study"]["model"]) {
    this.flows = model.flows();
  }

  routeOf({ more, less }: Shift): string {
    const sides = [more, less].map((at) => (at === undefined ? "" : originOf(this.flows, at) || `${at}`));
    return [nameUnder(this.flows, "To", more ?? less!), ...sides].join("\n");
  }

  tell(shifts: Shift[], isByProduct: boolean): Instruction[] {
    const productOf = ({ more, less }: Shift): string => nameUnder(this.flows, "Product", more ?? less!);
    return groupedBy(shifts, (own) => `${this.routeOf(own)}\n${isByProduct ? productOf(own) : ""}`).map((own) => ({
      text: this.describe(own),
      amount: tidy(sum(own.map(({ amount }) => amount))),
    }));
  }

  /** " in Jan and Feb", or nothing where that is all of them. */
  private among(shifts: Shift[], heading: string, word: string): string {
    const dimension = dimensionNamed(this.flows, heading);
    const own = new Set(shifts.map(({ more, less }) => dimension?.member.at(more ?? less!)));
    const names = dimension?.names.list.filter((_, at) => own.has(at)) ?? [];
    return names.length && names.length < dimension!.names.size ? ` ${word} ${listOf(names, Infinity)}` : "";
  }

  private describe(shifts: Shift[]): string {
    const [{ more, less }] = shifts;
    const [{ choices, items }, at] = [this.model, more ?? less!];
    const way = more === undefined ? "less" : "more";
    if (!choices.places) return `take ${way} of ${items.label(at)}`;
    const to = placeAt(choices, "To", this.flows.item.at(at));
    const when = this.among(shifts, "Period", "in");
    return more === undefined || less === undefined
      ? `send ${way}${this.among(shifts, "Product", "of")} from ${originOf(this.flows, at)} to ${to.name}${when}`
      : `${to.demand ? "serve" : "supply"} ${to.name}${this.among(shifts, "Product", "with")} ${describeSwap(this.flows, more, less)}${when}`;
  }
}

/** What the steps change at places, beyond what follows from the lanes: stock, and going short. */
function stockInstructions({ study: { model } }: Comparison, steps: SavingStep[]): Instruction[] {
  const changes = steps.flatMap((step) => step.changes).filter(({ item }) => item >= model.items.choices);
  return groupedBy(changes, ({ item }) => `${item}`).flatMap((own) => {
    const [{ kind }, change] = [model.items.chargedAt(own[0].item)!, tidy(sum(own.map((each) => each.change)))];
    const what = model.items.describe(own[0].item).replace(/^of /, "");
    return change && (kind === "Holding" || kind === "Short")
      ? { text: `plan for ${change > 0 ? "more" : "less"} ${what}`, amount: Math.abs(change) }
      : [];
  });
}

/** Steps that start with the same shift are one move. Any choice of steps is feasible, so any choice of moves is. */
export const movesOf = (inquiry: Inquiry, comparison: Comparison): Move[] =>
  inquiry.once("moves", () => {
    const { study, savings, used } = comparison;
    const { cost } = study.kept().optimum;
    const [flows, wording] = [study.model.flows(), new Wording(study.model)];
    const flowIn = new Map(used.map((flow) => [flows.column.at(flow), flow]));
    const steps = savings.steps.map((step) => {
      const changes = step.whole.columns.flatMap((column, at): [number, number][] =>
        flowIn.has(column) ? [[flowIn.get(column)!, step.whole.changes[at]]] : [],
      );
      const shifts = shiftsOf(flows, changes, (flow) => cost[flows.item.at(flow)]);
      return { step, shifts, openings: openingPhrases(study.model, step.changes, Infinity) };
    });
    const headOf = ({ shifts, openings }: (typeof steps)[number]): string =>
      openings[0] ?? (shifts.length ? wording.routeOf(shifts[0]) : "");
    const moves = groupedBy(steps, headOf).map((own) => {
      const [shifts, all] = [own.flatMap((each) => each.shifts), own.map(({ step }) => step)];
      const told = (isByProduct: boolean): Instruction[] => [
        ...own.flatMap(({ openings }) => openings.map((text) => ({ text }))),
        ...wording.tell(shifts, isByProduct),
        ...stockInstructions(comparison, all),
      ];
      const lead = shifts.length ? flows.item.at(shifts[0].more ?? shifts[0].less!) : all[0].changes[0].item;
      const orElse = (found: Instruction[]): Instruction[] =>
        found.length ? found : [{ text: `change the timing ${study.model.items.describe(lead)}` }];
      return {
        instructions: orElse(told(false)),
        byProduct: () => orElse(told(true)),
        saves: tidy(sum(all.map(({ saves }) => saves))),
        cell: areaOfSpot(study.model.objectives[0].spot(lead)),
      };
    });
    let soFar = 0;
    return moves
      .sort((a, b) => b.saves - a.saves)
      .map((move) => ({ ...move, savedSoFar: tidy((soFar += move.saves)) }));
  });

/** "Serve Munich from Köln instead of Leeds", "120 pallets, saves 1,440", and what must go with it. */
export function pointOf({ show }: Inquiry, comparison: Comparison, { instructions, saves, cell }: Move): Point {
  const unit = unitOf(comparison);
  const [first, ...rest] = instructions;
  const phrases = rest.map(({ text, amount }) => (amount ? `${text} (${show("quantity", amount)})` : text));
  const amount = first.amount ? `${withUnit(show("quantity", first.amount), unit)}, ` : "";
  const spelt =
    phrases.length > MOST_SPELT
      ? `${phrases.slice(0, MOST_SPELT / 2).join("; ")}. The table Moves spells out all ${instructions.length} parts`
      : phrases.join("; ");
  return {
    label: capitalised(first.text),
    figure: `${amount}${comparison.study.totalSign > 0 ? "saves" : "gains"} ${show("money", saves)}`,
    detail: rest.length ? `With it, ${spelt}.` : "",
    cell,
  };
}

export function moveListing(inquiry: Inquiry, comparison: Comparison): Listing {
  const rows = movesOf(inquiry, comparison).flatMap(({ byProduct, saves, savedSoFar }, at) =>
    byProduct().map(({ text, amount }, part) => [
      ...[at + 1, capitalised(text), amount ?? ""],
      ...(part ? ["", ""] : [saves, savedSoFar]),
    ]),
  );
  const noteOn = (noun: string): string =>
    `From today's shipments to the best plan. The rows of one ${noun} go together, and each ${noun} can be made alone.`;
  const gains = comparison.study.totalSign > 0 ? ["Move saves", "Saved so far"] : ["Move gains", "Gained so far"];
  return {
    title: "Moves",
    note: `${noteOn("move")}${comparison.study.costs.length > 1 ? " Savings are of the combined total." : ""}${provisoOf(comparison)}`,
    table: toCells([["Move", "What to do", "Quantity", ...gains], ...rows]),
    measures: ["number", "number", "quantity", "money", "money"],
    asFormula: listingFrom(inquiry, "Changes", "SAVINGS", noteOn("step")),
  };
}
