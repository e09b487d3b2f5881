import type { OptionName } from "../read/options";

/** What the pane calls each option that it can set. */
export const LABELS = {
  goal: "Goal",
  scale: "Rates move",
  shipments: "My own plan",
  capacity: "Lane capacities",
  minimum: "Least flows",
  vary: "Rates that may vary",
  modes: "Mode capacities",
  stage: "Another stage",
  network: "Goods may pass through",
  depots: "Depots",
  production: "Production costs",
  exact: "Places that must ship or get all",
  fixed: "Fixed costs",
  stock: "Stock",
  shortage: "Cost of each unit not delivered",
  scenarios: "Scenarios",
  whole: "Units",
  constraints: "Other rules",
  rules: "Business rules",
  effort: "Search effort",
  constant: "Amount added to the total",
  objective: "Another objective",
  weights: "Weights",
  keep: "The plan must stay",
  plans: "Trade-offs show",
  pick: "Plan to analyse",
  plan: "A best plan to analyse",
  new: "New rates",
  high: "Upper ends of intervals",
  rows: "Tables list",
  method: "Method",
  of: "The summary's tolerance is of",
  cells: "Cells like (1, 2, 3) are",
  column: "Heading of the one cost column to use",
  within: "Rates move by up to",
  accept: "Loss that I accept",
  by: "Group lanes by",
} as const satisfies Partial<Record<OptionName, string>>;

export type Labelled = keyof typeof LABELS;

/** The options that take a word, with what each word is called. The first is the default, which is left out. */
export const WORDS = {
  goal: { min: "Lowest total", max: "Highest total" },
  scale: { percent: "By a share of themselves", amount: "By the same amount" },
  network: { false: "Only depots", true: "Any place" },
  whole: { false: "Any amounts", true: "Whole units only" },
  rows: { all: "All lanes", used: "Only the used lanes" },
  keep: { optimal: "The best compromise", efficient: "Unbeaten in every objective" },
  method: {
    "": "Standard",
    weighted: "Weights as they are",
    symmetric: "Symmetric bands",
    widest: "Widest bands",
    arsham: "Arsham's bands",
    heuristic: "Published interval heuristic",
    robust: "The safest plan across the scenarios",
    expected: "The best expected total across the scenarios",
  },
  of: { costs: "The rates", quantities: "The supplies and demands" },
  plans: { extreme: "Corner plans", whole: "Whole-unit plans too" },
  cells: { "": "Whichever fits", fuzzy: "Fuzzy numbers", objectives: "Several objectives" },
} satisfies Partial<Record<Labelled, Record<string, string>>>;

export const DERIVATION_LABELS = {
  since: "Shipments from",
  until: "Shipments until",
  spread: "Let rates move as they did",
  estimate: "Estimate missing lanes",
  perKm: "Rate for each unit and km",
};
