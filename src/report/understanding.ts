// What the pane needs to know of a model before anything is solved.
import { type Area, cellAt } from "../cells/cells";
import { countOf, formatNumber, QUANTITY_NOUNS } from "../cells/phrases";
import { isQuantityLabel, means } from "../cells/words";
import { equationsOf } from "../core/equations";
import { tidy } from "../core/numbers";
import { constraintCount, isDepot, type Limit } from "../model/parts";
import type { AnyStudy } from "../study/kinds";
import { hasScenarios } from "../study/scenarios/scenarios";
import { objectionTo, type Topic } from "../tables/declaration";
import { FUNCTION_NAMES, type FunctionName, FUNCTIONS } from "../tables/functions";
import { kindOfProblem } from "../tables/summary";
import { rateCellOf } from "./currency";
import { namedGroupings } from "./questions/groupings";
import { isWorthWatchingApart } from "./questions/watch-apart";

/** A function that the pane's questions do not cover. */
export interface Analysis {
  name: FunctionName;
  topic: Topic;
  title: string;
  description: string;
  /** What it takes in place of the model. */
  ranges?: string[];
}

export interface Understanding {
  kind: string;
  /** "3 sources, 4 destinations, 12 lanes. Total supply 125, demand 125." */
  sizes: string;
  hasIntervals: boolean;
  /** Whether a loss has a meaning. */
  isPriced: boolean;
  /** Whether the answers take long enough for a second worker. */
  isSlow: boolean;
  noun: "lane" | "variable";
  objectives: string[];
  /** The ways to group lanes, each with the names of its groups. */
  groupings: { by: string; names: string[] }[];
  limits: { kind: Limit["kind"]; names: string[] }[];
  /** The columns of numbers that a rule could add up or compare, beside the rates and quantities. */
  figures: string[];
  hasRules: boolean;
  hasScenarios: boolean;
  hasShipments: boolean;
  products: string[];
  periods: string[];
  analyses: Analysis[];
  /** The cost whose number format gives the currency. */
  rateCell?: Area;
}

const FITS: Record<Topic, (study: AnyStudy) => boolean> = {
  "One rate at a time": () => true,
  "Everything at once": () => true,
  "Rough figures": ({ model }) => !!model.high || model.reading.isFuzzy,
  "Several objectives": ({ costs }) => costs.length > 1,
  "The input": () => true,
  "Another problem": () => true,
};

/** The analyses that have something to say about a model. Without one, those that take ranges of their own. */
export function analysesFor(study?: AnyStudy): Analysis[] {
  const analyses = FUNCTION_NAMES.flatMap((name): Analysis | Analysis[] => {
    const declaration = FUNCTIONS[name];
    const { topic, title, description } = declaration;
    if (!topic || (study && !FITS[topic](study))) return [];
    if ("ranges" in declaration)
      return { name, topic, title, description, ranges: declaration.ranges.map((own) => own.name) };
    const isUseful = study && !objectionTo(name, declaration, study) && (topic !== "Rough figures" || study.model.high);
    return isUseful ? { name, topic, title, description } : [];
  });
  const topics = Object.keys(FITS);
  return analyses.sort((a, b) => topics.indexOf(a.topic) - topics.indexOf(b.topic));
}

function sizesOf({ model, equations }: AnyStudy): string {
  const { places, items, high } = model;
  const counts: [number, string][] = [
    [places.filter(({ supply }) => supply).length, "source"],
    [places.filter(isDepot).length, "depot"],
    [places.filter(({ demand }) => demand).length, "destination"],
    [model.modes.length, "mode"],
    [model.schedule?.products.size ?? 0, "product"],
    [model.schedule?.periods.size ?? 0, "period"],
    [items.choices, items.noun],
    [constraintCount(model), "constraint"],
    [model.businessRules.length, "rule"],
  ];
  const upper = high ? equationsOf(high.system).sides : equations.sides;
  const totals = equations.sides.map(({ total }, side) => {
    const ends = new Set([total, upper[side].total].map((end) => formatNumber(tidy(end))));
    return `${QUANTITY_NOUNS[side]} ${[...ends].join(" to ")}`;
  });
  const sizes = counts.filter(([count]) => count).map(([count, noun]) => countOf(count, noun));
  return `${sizes.join(", ")}.${totals.length ? ` Total ${totals.join(", ")}.` : ""}`;
}

function figuresOf({ attributes, objectives, shipments, items }: AnyStudy["model"]): string[] {
  const ends = [0, items.choices - 1];
  const columns = attributes().filter(({ spot }) =>
    ends.some((lane) => spot(lane) && typeof cellAt(spot(lane)!) === "number"),
  );
  const names = [...objectives.slice(1), ...columns].flatMap(({ name }) => name ?? []);
  const isOther = (name: string): boolean =>
    [objectives[0].name, shipments?.name].includes(name) ||
    isQuantityLabel(name) ||
    means(name, "ignored", "source", "destination");
  return [...new Set(names)].filter((name) => !isOther(name));
}

export function understand(study: AnyStudy, options = study.options): Understanding {
  const { model } = study;
  const limits = [...model.rows.keys()].filter(({ isOfRule }) => !isOfRule);
  return {
    kind: kindOfProblem(study),
    sizes: sizesOf(study),
    hasIntervals: study.kind === "interval",
    isPriced: study.kind === "single" || study.kind === "compromise",
    isSlow: isWorthWatchingApart(study),
    noun: model.items.noun,
    objectives: model.objectives.map(({ name }) => name),
    groupings: namedGroupings(model),
    limits: [...new Set(limits.map(({ kind }) => kind))].map((kind) => ({
      kind,
      // A place stands for all its products and periods, and comes before them.
      names: [
        ...new Set(
          [true, false].flatMap((isOwner) =>
            limits.filter((own) => own.kind === kind).map(({ name, slice }) => (isOwner && slice?.owner) || name),
          ),
        ),
      ],
    })),
    figures: figuresOf(model),
    hasRules: model.businessRules.length > 0,
    hasScenarios: hasScenarios(model, options),
    hasShipments: !!model.shipments || study.options.has("shipments"),
    products: model.schedule?.products.list ?? [],
    periods: model.schedule?.periods.list ?? [],
    analyses: analysesFor(study),
    rateCell: rateCellOf(model),
  };
}
