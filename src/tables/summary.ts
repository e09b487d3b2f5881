import type { Table } from "../cells/cells";
import { capitalised, formatNumber, listOf, QUANTITY_NOUNS } from "../cells/phrases";
import { indicesWhere, tidy } from "../core/numbers";
import { attempt } from "../core/refusal";
import { solvesAsNetwork } from "../core/solve";
import { carrierDimensions } from "../model/dimensions";
import { constraintCount, hasDepots, isDepot, type Limit } from "../model/parts";
import type { Options } from "../read/options";
import type { CompromiseStudy } from "../study/compromise-study";
import type { IntervalStudy } from "../study/interval-study";
import type { AnyStudy, StudyOf } from "../study/kinds";
import { shippedOf } from "../study/money/savings";
import type { PlanStudy } from "../study/plan-study";
import type { Study, StudyKind } from "../study/study";
import { limitUses } from "../study/uses";
import { gapRows } from "./gap";
import type { Row } from "./items";
import { NO_LIMIT } from "./no-limit";
import { toleranceAsked } from "./quantities";
import { bottleneckChanges } from "./ranges";
import { bigMWarnings, dateWarnings, goalWarnings } from "./warnings";

const SPARE_LABELS: Partial<Record<Limit["kind"], string>> = {
  Supply: "Spare supply",
  Demand: "Shortage",
  Mode: "Spare mode capacity",
};

const INTERVAL_METHODS = {
  separate: "The best low plan fits under the best high plan.",
  capped: "The low plan is capped by the high plan's flows, and its ranges are those of the capped problem.",
  joint:
    "No low plan fits under the best high plan, so both were solved together. The ranges are those of the joint problem.",
};

export function kindOfProblem({ model }: Study): string {
  const { reading, objectives, items, choices } = model;
  const traits = [
    model.high && "intervals",
    reading.isFuzzy && "fuzzy costs",
    objectives.length > 1 && `${objectives.length} objectives`,
    choices.floor && choices.places && "least flows",
    model.schedule?.products.size && "products",
    model.schedule?.periods.size && "periods",
    carrierDimensions(choices).length > 0 && "bids",
    ...new Set(items.charged.map(({ kind }) => `${kind === "Short" ? "shortage" : kind.toLowerCase()} costs`)),
    choices.places && constraintCount(model) && "constraints",
    model.businessRules.length && "rules",
    choices.whole && "whole units",
  ].filter((trait) => typeof trait === "string");
  return `${reading.kind}${traits.length ? `, with ${listOf(traits, 9)}` : ""}`;
}

function readingRows(study: Study): Row[] {
  const { model, signs, equations } = study;
  const { places, items, objectives } = model;
  const goals = signs.map(
    (sign, k) => `${sign > 0 ? "minimise" : "maximise"} ${signs.length > 1 ? objectives[k].name : "the total"}`,
  );
  const counts: [string, number][] = [
    ["Sources", places.filter(({ supply }) => supply).length],
    ["Depots", places.filter(isDepot).length],
    ["Destinations", places.filter(({ demand }) => demand).length],
    ["Modes", model.modes.length],
    ["Products", model.schedule?.products.size ?? 0],
    ["Periods", model.schedule?.periods.size ?? 0],
    [`${capitalised(items.noun)}s`, items.choices],
    ["Constraints", constraintCount(model)],
    ["Rules", model.businessRules.length],
  ];
  return [
    ["Problem", kindOfProblem(study)],
    ["Read as", model.reading.notes.join(" ")],
    ...counts.filter(([, count]) => count > 0),
    ["Goal", capitalised(listOf(goals, 9))],
    ...(model.constant ? [["Constant in the total", model.constant]] : []),
    ...equations.sides.map(({ total }, side) => [
      `Total ${QUANTITY_NOUNS[side]}${model.high ? ", low" : ""}`,
      Math.min(tidy(total), NO_LIMIT),
    ]),
  ];
}

/** The lane on which shipping more lowers the total fastest. */
function moreForLess(study: PlanStudy): Row[] {
  const { model } = study;
  if (
    study.totalSign < 0 ||
    study.kept().dearer ||
    model.schedule ||
    model.system.whole ||
    model.items.charged.length ||
    model.constraints.length
  )
    return [];
  const { optimum } = study.chosen();
  if (!optimum.hasPrices || hasDepots(model)) return [];
  const slope = (lane: number): number => optimum.cost[lane] - optimum.reduced[lane];
  const candidates = indicesWhere(model.items.choices, (lane) => slope(lane) < 0).sort((a, b) => slope(a) - slope(b));
  for (let from = 0; from < candidates.length; from += 500) {
    const lanes = candidates.subarray(from, from + 500);
    const { highest, unitCost } = optimum.volume(lanes);
    const at = highest.findIndex((room, i) => room > 0 && unitCost[i] < 0);
    if (at < 0) continue;
    const reach = highest[at] === Infinity ? "without limit" : `for up to ${formatNumber(highest[at])} units`;
    return [
      [
        "More for less",
        `Shipping more ${model.items.describe(lanes[at])} lowers the total by ${formatNumber(-unitCost[at], 6)} a unit, ${reach}, if its quantities all rise together.`,
      ],
    ];
  }
  return [];
}

function savedPlanRows(study: PlanStudy): Row[] {
  const saved = study.saved();
  if (!saved || saved.status === "empty") return [];
  if (!("flow" in saved)) {
    const shipped = attempt(() => shippedOf(study)!);
    const lead =
      "The shipments on the sheet do not meet the supplies and demands, so the best plan is analysed instead.";
    return [["Saved shipments", `${lead} ${typeof shipped === "string" ? shipped : (shipped.miss ?? "")}`.trimEnd()]];
  }
  if (saved.status === "optimal") return [["Saved shipments", "The shipments on the sheet are optimal."]];
  const [theirs, best] = [saved.flow, study.best().optimum.flow].map((flow) =>
    listOf(
      study.totals(flow).map((total) => formatNumber(total)),
      9,
    ),
  );
  return [
    [
      "Saved shipments",
      `The shipments on the sheet are not optimal: they total ${theirs} against the best plan's ${best}, which is analysed instead.`,
    ],
  ];
}

function weightRows(study: CompromiseStudy, options: Options): Row[] {
  const { weights } = study.chosen();
  const names = study.model.objectives.map(({ name }) => name);
  const source = weights === study.best().weights ? "" : " They are chosen so that the picked plan is the best.";
  const listed = listOf(
    names.map((name, k) => `${name} ${formatNumber(weights[k], 6)}`),
    9,
  );
  const rows: Row[] = [["Weights", `Ranges and tolerances hold with the weights held fixed: ${listed}.${source}`]];
  if (options.words("method").includes("weighted")) return rows;
  const { best, worst } = study.payoff();
  const calm = names.filter((_, k) => tidy(worst[k] - best[k], Math.abs(best[k]), 12) === 0);
  const note =
    calm.length === names.length
      ? "The objectives do not conflict: one plan is the best in all of them."
      : `${listOf(calm)} does not conflict with the others.`;
  if (!calm.length) return rows;
  return [
    ...rows,
    ["No conflict", `${note} With no spread between best and worst, the size of the best total sets the weight.`],
  ];
}

function toleranceRows(study: PlanStudy, options: Options): Row[] {
  const { value, atMost, exact } = toleranceAsked(study, options);
  const status = exact
    ? "Exact"
    : "Lower bound: the exact value could not be proven, and the true tolerance is at least this";
  const rows: Row[] = [
    ...(options.has("accept") ? [["Accepted loss", tidy(study.accepted(options))]] : []),
    ["Tolerance", tidy(value, 0, 12)],
    ["Tolerance status", status],
  ];
  return exact || atMost === Infinity ? rows : [...rows, ["Tolerance at most", tidy(atMost, 0, 12)]];
}

/** "vary" is then for the quantities, and says nothing of the costs. */
const forCosts = (options: Options): Options =>
  options.word("of") === "quantities" ? options.without("vary") : options;

/** The rows that every study of one plan has, around those of its own kind. */
function planRows(study: PlanStudy, options: Options, own: () => Row[]): Row[] {
  const { model } = study;
  const totals = study.planTotals();
  const [used, reroutes] = [study.usedItems(), study.reroutes()];
  const spare = limitUses(study, study.flow()).filter((use) => use.spare > 0 && SPARE_LABELS[use.limit.kind]);
  const rivals = [...bottleneckChanges(study, forCosts(options)).keys()].filter((item) => !used.includes(item));
  return [
    ...totals.map((total, k) => [totals.length > 1 ? `Total ${model.objectives[k].name}` : "Total", total]),
    ...gapRows(study),
    ...spare.map(({ limit, spare: amount }) => [`${SPARE_LABELS[limit.kind]}: ${limit.name}`, amount]),
    [`${capitalised(model.items.noun)}s used`, used.filter((item) => item < model.items.choices).length],
    ...(model.system.whole || !reroutes.hasPrices
      ? []
      : [["Degenerate", reroutes.isDegenerate() ? "Yes: Solver's report may understate the ranges" : "No"]]),
    ...own(),
    ...toleranceRows(study, options),
    ...bigMWarnings(model, rivals, "it sets the tolerance").map((warning) => ["Warning", warning]),
  ];
}

function tiesOf(study: PlanStudy, options: Options): string {
  if (study.kept().dearer)
    return `Not asked: this plan is chosen for the scenarios, and loses ${formatNumber(study.stake().loss, 6)} today`;
  if (study.hasTie(options)) return `Yes: ${study.wording.tie}`;
  const isOpen = study.model.system.whole && study.tolerance(options.without("accept")).value === 0;
  return isOpen ? "None found" : "No";
}

const optimalRows = (study: PlanStudy, options: Options, weights: Row[] = []): Row[] => [
  ["Tied plans", tiesOf(study, forCosts(options))],
  ...weights,
  ...savedPlanRows(study),
  ...moreForLess(study),
];

function intervalRows(study: IntervalStudy): Row[] {
  const [low, high] = study.planTotals();
  const rows: Row[] = [
    ["Total low", low],
    ["Total high", high],
    ["Interval method", INTERVAL_METHODS[study.interval().method]],
  ];
  const grey = attempt(() => study.grey());
  if (typeof grey === "string") return [...rows, ["Grey method", grey]];
  return grey.capped
    ? [...rows, ["Grey method", "The widths are capped by the centre plan, so that no flow is negative."]]
    : rows;
}

const ROWS: { [Kind in StudyKind]: (study: StudyOf[Kind], options: Options) => Row[] } = {
  single: (study, options) => planRows(study, options, () => optimalRows(study, options)),
  compromise: (study, options) =>
    planRows(study, options, () => optimalRows(study, options, weightRows(study, options))),
  efficient: (study, options) =>
    planRows(study, options, () => [["Keeps", "The plan stays Pareto efficient within the tolerance."]]),
  interval: intervalRows,
};

export function summaryTable(study: AnyStudy, options: Options): Table {
  const { model } = study;
  const own = ROWS[study.kind](study as never, options);
  const isWarning = ([measure]: Row): boolean => measure === "Warning";
  const isSplit = (flow: Float64Array): boolean =>
    flow.subarray(0, model.items.choices).some((amount) => !Number.isInteger(study.tidyFlow(amount)));
  const warnings = [
    ...model.warnings,
    ...bigMWarnings(model, study.usedItems(), "the plan uses it"),
    ...dateWarnings(model),
    ...goalWarnings(model, options),
  ];
  return [
    ["Measure", "Value"],
    ...readingRows(study),
    ...own.filter((row) => !isWarning(row)),
    ...(!solvesAsNetwork(model.system) && model.system.terms && model.choices.places && study.plans().some(isSplit)
      ? [["Fractional flows", "Yes: the best plan splits units between lanes"]]
      : []),
    ...warnings.map((warning) => ["Warning", warning]),
    ...own.filter(isWarning),
  ];
}
