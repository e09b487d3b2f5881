import { tidy } from "../core/numbers";
import type { Options } from "../read/options";
import type { IntervalStudy } from "../study/interval-study";
import { isByItem } from "../study/money/groups";
import type { SingleStudy } from "../study/single-study";
import type { Study } from "../study/study";
import { tryNewCosts } from "../study/what-if";
import { awardTable } from "./award";
import { type Declaration, type OfModel, ofModel } from "./declaration";
import { exposureTable, outageTable, regretTable, savingsTable } from "./money";
import { paretoTable, payoffTable, remtorTable } from "./objectives";
import { gridCells, planTable } from "./plan";
import { shadowTable, toleranceAsked, volumeTable } from "./quantities";
import { RANGE_DECLARATIONS } from "./range-functions";
import { bandTable, bottleneckTable, curveTable, rangeTable } from "./ranges";
import { rulesTable } from "./rules";
import { scenariosTable } from "./scenarios";
import { summaryTable } from "./summary";
import { greyTable, intervalTable } from "./uncertain";

const OPTIMAL = ["single", "compromise"] as const;
const PLAIN = [...OPTIMAL, "efficient"] as const;
const ALL = [...PLAIN, "interval"] as const;
const ROUGH = ["single", "interval"] as const;

/** A row for each item takes at least six cells. */
const perItem = ({ model }: Study, options: Options): number =>
  options.word("rows") === "used" ? 0 : 6 * model.items.count;
const asIntervals = (study: SingleStudy | IntervalStudy): IntervalStudy =>
  study.kind === "single" ? study.asIntervals() : study;

const MODEL_DECLARATIONS = {
  SOLVE: ofModel({
    title: "The plan",
    description: "The best shipping plan: how much to send on each lane.",
    options: ["layout"],
    example: '"goal","max" or "layout","list"',
    serves: ALL,
    leastCells: (study, options) => (options.word("layout") === "grid" ? gridCells(study) : 0),
    table: planTable,
  }),
  COST: ofModel({
    title: "The total",
    description: "The total cost of the best plan, with one cell for each objective.",
    options: [],
    serves: ALL,
    table: (study) => [study.planTotals()],
  }),
  SUMMARY: ofModel({
    title: "How the model was read",
    topic: "The input",
    description: "How the input was read, the total, spare supply or shortage, ties, the tolerance and any warnings.",
    options: ["vary", "scale", "of", "accept"],
    serves: ALL,
    methods: ["widest", "arsham", "heuristic"],
    table: summaryTable,
  }),
  SAVINGS: ofModel({
    title: "What to change",
    description: "The way from today's shipments to the best plan, as separate moves with the largest saving first.",
    options: [],
    example: '"shipments" and the flows of today',
    serves: OPTIMAL,
    table: savingsTable,
  }),
  AWARD: ofModel({
    title: "Who wins a tender",
    description: "Each carrier's lanes, volume and spend; or, as a list, the rate at which each losing bid would win.",
    options: ["layout"],
    example: '"layout","list"',
    serves: ["single"],
    table: awardTable,
  }),
  REGRET: ofModel({
    title: "What keeping the plan can lose",
    description: "The worst and the typical loss of keeping the plan, if all costs move by up to a share.",
    options: ["within", "vary", "scale", "layout"],
    example: '"within",0.05',
    serves: OPTIMAL,
    table: regretTable,
  }),
  EXPOSURE: ofModel({
    title: "Money at risk by group",
    description: "When to plan again as the rates of one lane, carrier or source move, and what it costs not to.",
    options: ["by", "within", "accept", "rows", "scale"],
    example: '"by","source" or "by","Carrier"',
    serves: OPTIMAL,
    leastCells: (study, options) => (isByItem(options) ? perItem(study, options) : 0),
    table: exposureTable,
  }),
  OUTAGE: ofModel({
    title: "Outages",
    description: "Who goes short, and what it costs, if a lane, a plant, a depot or a carrier fails.",
    options: ["by"],
    example: '"by","source"',
    serves: OPTIMAL,
    table: outageTable,
  }),
  RULES: ofModel({
    title: "What each rule costs",
    description: "How much of each business rule's limit the plan uses, and what the rule adds to the total.",
    options: [],
    example: '"rules" and a table headed Rule, Measure, Sign and Limit',
    serves: OPTIMAL,
    table: rulesTable,
  }),
  SCENARIOS: ofModel({
    title: "Scenarios side by side",
    description: "Each scenario's best total, what goes short, and what keeping the plan loses.",
    options: ["scenarios", "method"],
    example: '"scenarios" and a table headed Scenario, What and Change',
    serves: OPTIMAL,
    table: scenariosTable,
  }),
  TOLERANCE: ofModel({
    title: "Tolerance",
    description: "The share by which all costs can move at once before the plan stops being the best.",
    options: ["accept", "vary", "scale", "of"],
    example: '"accept",0.01 or "of","quantities"',
    serves: PLAIN,
    table: (study, options) => [[tidy(toleranceAsked(study, options).value, 0, 12)]],
  }),
  BOTTLENECK: ofModel({
    title: "The reroute that takes over",
    topic: "Everything at once",
    description: "The change of shipments that takes over first when costs move past the tolerance.",
    options: ["accept", "vary", "scale"],
    example: '"accept",0.01',
    serves: PLAIN,
    table: bottleneckTable,
  }),
  TYPE2: ofModel({
    title: "Range of each rate",
    topic: "One rate at a time",
    description: "How far each cost can move, with the others fixed, before the plan stops being the best.",
    options: ["accept", "rows"],
    example: '"rows","used"',
    serves: PLAIN,
    leastCells: perItem,
    table: (study, options) => rangeTable(study, options, 2),
  }),
  BANDS: ofModel({
    title: "Ranges that hold all at once",
    topic: "Everything at once",
    description: "A range for every cost, such that the plan stays the best while all of them move at once.",
    options: ["accept", "rows", "vary", "scale", "method"],
    example: '"method","widest"',
    serves: PLAIN,
    methods: ["widest", "arsham"],
    leastCells: perItem,
    table: bandTable,
  }),
  SHADOW: ofModel({
    title: "Worth of each quantity",
    description: "What one unit more or less of each supply and demand does to the total, and how far that holds.",
    options: [],
    serves: PLAIN,
    forWholeUnits: "OUTAGE, or COST with the quantity changed",
    table: (study) => shadowTable(study),
  }),
  VOLUME: ofModel({
    title: "Room for more volume on each lane",
    topic: "Everything at once",
    description: "How far a lane's supply and demand can change together before the plan needs another lane.",
    options: ["rows"],
    example: '"rows","used"',
    serves: PLAIN,
    forWholeUnits: "OUTAGE, or COST with the quantities changed",
    forVariables: "SHADOW",
    leastCells: perItem,
    table: volumeTable,
  }),
  WHATIF: ofModel({
    title: "New rates against the plan",
    description: "Whether the plan is still the best under new costs, and what keeping it would cost.",
    options: ["new"],
    example: '"new" and the new costs',
    serves: PLAIN,
    table(study, options) {
      const { stillOptimal, planTotal, bestTotal, regret } = tryNewCosts(study, options);
      return [
        ["Still optimal", "Plan total", "Best total", "Regret"],
        [stillOptimal, planTotal!, bestTotal, regret!],
      ];
    },
  }),
  CURVE: ofModel({
    title: "One lane at every rate",
    description: "How much one lane would carry at every possible cost.",
    options: ["from", "to", "mode", "product", "period", "carrier"],
    example: '"from","Graz","to","South"',
    serves: OPTIMAL,
    table: curveTable,
  }),
  TYPE1: ofModel({
    title: "Ranges as in Solver's report",
    topic: "One rate at a time",
    description: "The range of each cost as Solver's sensitivity report gives it. It can be too narrow: prefer TYPE2.",
    options: ["rows"],
    example: '"rows","used"',
    serves: OPTIMAL,
    forWholeUnits: "TYPE2",
    leastCells: perItem,
    table: (study, options) => rangeTable(study, options, 1),
  }),
  TYPE3: ofModel({
    title: "Ranges in which the total moves evenly",
    topic: "One rate at a time",
    description: "The range of each cost in which the total keeps changing at the same rate.",
    options: ["rows"],
    example: '"rows","used"',
    serves: OPTIMAL,
    leastCells: perItem,
    table: (study, options) => rangeTable(study, options, 3),
  }),
  INTERVAL: ofModel({
    title: "The low and the high plan",
    topic: "Rough figures",
    description:
      "The low and the high plan, with their cost ranges, when costs or quantities are intervals like [37, 41].",
    options: ["rows", "method"],
    example: '"high" and a table of upper ends',
    serves: ROUGH,
    forWholeUnits: "TYPE2",
    forVariables: "TYPE2",
    methods: ["heuristic"],
    leastCells: perItem,
    table: (study, options) => intervalTable(asIntervals(study), options),
  }),
  GREY: ofModel({
    title: "Ranges by centre and width",
    topic: "Rough figures",
    description: "Flows and cost ranges by the grey method, which treats each interval as a centre and a width.",
    options: ["rows"],
    example: '"high" and a table of upper ends',
    serves: ROUGH,
    forWholeUnits: "TYPE2",
    forVariables: "TYPE2",
    leastCells: perItem,
    table: (study, options) => greyTable(asIntervals(study), options),
  }),
  PAYOFF: ofModel({
    title: "Best and worst of each objective",
    topic: "Several objectives",
    description: "Each objective's best and worst total, and how well the compromise meets it.",
    options: [],
    example: '"objective" and a second cost table',
    serves: PLAIN,
    readsObjectives: true,
    table: payoffTable,
  }),
  PARETO: ofModel({
    title: "Plans that nothing beats",
    topic: "Several objectives",
    description: "The plans that no other plan beats in every objective.",
    options: ["plans"],
    example: '"objective" and a second cost table',
    serves: PLAIN,
    forWholeUnits: 'PAYOFF with "weights"',
    readsObjectives: true,
    table: paretoTable,
  }),
  REMTOR: ofModel({
    title: "Most robust plans",
    topic: "Several objectives",
    description: "Ranks the Pareto plans by how far costs can move before each is beaten in every objective.",
    options: ["plans", "vary", "scale"],
    example: '"objective" and a second cost table',
    serves: PLAIN,
    forWholeUnits: 'TOLERANCE with "weights"',
    readsObjectives: true,
    table: remtorTable,
  }),
} satisfies Record<string, OfModel>;

export type ModelFunction = keyof typeof MODEL_DECLARATIONS;
export type FunctionName = ModelFunction | keyof typeof RANGE_DECLARATIONS;

/** Every function, declared once. Formulas, their tips in Excel, the package, the pane and the help all come from this. */
export const FUNCTIONS: Record<ModelFunction, OfModel> & Record<FunctionName, Declaration> = {
  ...MODEL_DECLARATIONS,
  ...RANGE_DECLARATIONS,
};

export const FUNCTION_NAMES = Object.keys(FUNCTIONS) as FunctionName[];
