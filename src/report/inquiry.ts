import type { Table } from "../cells/cells";
import { inReport, type Ledger } from "../core/integer/budgets";
import { attempt } from "../core/refusal";
import type { Backing } from "../inputs/backing";
import { OPTION_NAMES, DECIDING_OPTIONS, type Options } from "../read/options";
import type { AnyStudy } from "../study/kinds";
import type { PlanStudy } from "../study/plan-study";
import { tableOf } from "../tables/answer";
import type { ModelFunction } from "../tables/functions";
import type { Call } from "./answer";
import { currencyOf } from "./currency";
import { decimalsFor, decimalsIn, type Figures, type Measure, show } from "./figures";

const SAMPLED_RATES = 2000;

/** As many decimals as the rates were typed with, up to four digits. */
function rateDecimalsOf({ costs, model }: AnyStudy): number {
  const step = Math.ceil(model.items.choices / SAMPLED_RATES);
  let decimals = 2;
  for (const cost of costs)
    for (let item = 0; item < model.items.choices; item += step)
      decimals = Math.max(decimals, Math.min(decimalsIn(cost[item]), decimalsFor(cost[item], 4)));
  return decimals;
}

/** Money has cents below a total of 10,000. Several objectives have no one currency, and their combined total is small. */
function figuresOf(study: AnyStudy, options: Options, shownRate?: string): Figures {
  const isCombined = study.costs.length > 1;
  const totals = attempt(() => (study.kind === "interval" ? study.planTotals() : [study.sizeOfTotal()]));
  const digits = typeof totals !== "string" && totals[0] ? decimalsFor(totals[0], 5) : 2;
  return {
    currency: isCombined ? undefined : currencyOf(study.model, shownRate),
    moneyDecimals: digits <= 0 ? 0 : Math.max(2, isCombined ? digits : digits - 2),
    rateDecimals: rateDecimalsOf(study),
    isAmount: options.word("scale") === "amount",
  };
}

function remember<T>(known: Map<string, unknown>, key: string, compute: () => T): T {
  if (!known.has(key)) known.set(key, compute());
  return known.get(key) as T;
}

/** A study with the options that shape its answers. What one answer computes, the others and the report use again. */
export class Inquiry {
  readonly figures: Figures;
  /** The options for questions about costs: with "of","quantities", "vary" says nothing of those. */
  readonly options: Options;
  /** The study, where a loss has a meaning: the plan is the best by one total. */
  readonly priced?: PlanStudy;
  private readonly known = new Map<string, unknown>();
  /** All that is computed here shares one budget for its searches. */
  private readonly ledger: Ledger = new Map();

  constructor(
    readonly study: AnyStudy,
    readonly given: Options,
    shownRate: string | undefined,
    private readonly knownOfStudy: Map<string, unknown>,
    /** The workbook, where its formulas can be followed to their inputs. */
    readonly backing?: Backing,
  ) {
    this.options = given.word("of") === "quantities" ? given.without("of", "vary") : given;
    this.figures = figuresOf(study, given, shownRate);
    this.priced = study.kind === "single" || study.kind === "compromise" ? study : undefined;
  }

  readonly show = (measure: Measure, value: number): string => show(this.figures, measure, value);

  once<T>(key: string, compute: () => T): T {
    return remember(this.known, key, () => inReport(this.ledger, compute));
  }

  /** For what no option of an answer can change. */
  onceForStudy<T>(key: string, compute: () => T): T {
    return remember(this.knownOfStudy, key, () => inReport(this.ledger, compute));
  }

  optionsWith(added: Call["options"]): Options {
    return added.reduce((all, [name, value]) => all.with(name, ...[value].flat()), this.options);
  }

  table(name: ModelFunction, added: Call["options"] = []): Table {
    return this.once(JSON.stringify([name, added]), () => tableOf(name, this.study, this.optionsWith(added)));
  }
}

const latest = new WeakMap<AnyStudy, { key: string; inquiry: Inquiry; known: Map<string, unknown> }>();

/** `shownRate` is the cell of `rateCellOf` as its number format shows it, for the currency. */
export function inquiryOf(study: AnyStudy, options: Options, shownRate?: string, backing?: Backing): Inquiry {
  const shaping = OPTION_NAMES.filter((name) => !DECIDING_OPTIONS.includes(name));
  const key = JSON.stringify([shownRate, shaping.map((name) => options.ranges(name))]);
  const last = latest.get(study);
  if (last?.key === key && last.inquiry.backing === backing) return last.inquiry;
  const known = last?.known ?? new Map<string, unknown>();
  const inquiry = new Inquiry(study, options, shownRate, known, backing);
  latest.set(study, { key, inquiry, known });
  return inquiry;
}
