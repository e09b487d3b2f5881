// Which lanes and sites the scenarios' best plans use.
import { capitalised, countOf, listOf } from "../../cells/phrases";
import { indicesUpTo } from "../../core/numbers";
import type { Listing } from "../answer";
import type { Inquiry } from "../inquiry";
import type { Judged, Standings } from "./judged";

const EXTENTS = ["Some", "Every", "None"] as const;
/** With more lanes than this, those that no plan uses are only counted. */
const MOST_ROWS = 2500;

type Usage = Record<(typeof EXTENTS)[number], number[]>;

const carried = ({ study }: Inquiry, flow: Float64Array, item: number): number =>
  Math.abs(flow[item]) > 10 * study.equations.noise ? study.tidyFlow(flow[item]) : 0;

function usageOf(inquiry: Inquiry, { today }: Standings, items: Iterable<number>): Usage {
  const flows = today.outcomes.flatMap(({ fault, flow }) => (fault ? [] : [flow]));
  const usage: Usage = { Some: [], Every: [], None: [] };
  for (const item of items) {
    const count = flows.filter((flow) => carried(inquiry, flow, item)).length;
    usage[count === flows.length ? "Every" : count ? "Some" : "None"].push(item);
  }
  return usage;
}

const sitesOf = ({ comparison }: Standings): Map<number, string> =>
  new Map(comparison.sites.map(({ column, name }) => [column, name]));

export function describeUsage(inquiry: Inquiry, standings: Standings): string[] {
  const { show, study } = inquiry;
  const { choices, noun } = study.model.items;
  const [lanes, sites] = [indicesUpTo(choices), sitesOf(standings).keys()].map((own) =>
    usageOf(inquiry, standings, own),
  );
  const named = (extent: keyof Usage, words: string): string[] =>
    sites[extent].length
      ? [
          `${words} ${listOf(
            sites[extent].map((site) => sitesOf(standings).get(site)!),
            6,
          )}`,
        ]
      : [];
  const open = [
    ...named("Every", "every scenario opens"),
    ...named("Some", "only some open"),
    ...named("None", "none opens"),
  ];
  const [every, some, none] = [lanes.Every, lanes.Some, lanes.None].map(({ length }) => show("quantity", length));
  return [
    ...(open.length ? [`${capitalised(open.join("; "))}.`] : []),
    `Of ${countOf(choices, noun)}, the best plans use ${every} in every scenario, ${some} in some, and ${none} in none.`,
  ];
}

/** "open Gent, close Basel", or the lanes that come into use. Empty where only amounts differ. */
export function describeSwitch(inquiry: Inquiry, standings: Standings, flow: Float64Array): string {
  const { items } = inquiry.study.model;
  const gained = (all: number[], from: Float64Array, to: Float64Array): number[] =>
    all.filter((item) => !carried(inquiry, from, item) && carried(inquiry, to, item)).sort((a, b) => to[b] - to[a]);
  const [sites, before] = [sitesOf(standings), standings.today.flow];
  const parts = [
    ["open", gained([...sites.keys()], before, flow)] as const,
    ["close", gained([...sites.keys()], flow, before)] as const,
  ].flatMap(([verb, own]) =>
    own.length
      ? `${verb} ${listOf(
          own.map((site) => sites.get(site)!),
          4,
        )}`
      : [],
  );
  if (parts.length) return parts.join(", and ");
  const lanes = gained([...indicesUpTo(items.choices)], before, flow);
  return lanes.length
    ? `also use ${listOf(
        lanes.map((lane) => items.label(lane)),
        2,
      )}`
    : "";
}

/** A column for each scenario's best plan, and one for each of `others`. */
export function usageListings(inquiry: Inquiry, standings: Standings, others: [string, Judged][]): Listing[] {
  const { items } = inquiry.study.model;
  const plans = [
    ...standings.today.outcomes.flatMap(({ fault, flow, scenario }) => (fault ? [] : { name: scenario.name, flow })),
    ...others.map(([name, { flow }]) => ({ name, flow })),
  ];
  const listing = (noun: string, all: number[], label: (item: number) => string, note: string): Listing => {
    const usage = usageOf(inquiry, standings, all);
    const isCut = all.length > MOST_ROWS;
    if (isCut) usage.None = usage.None.filter((item) => plans.some(({ flow }) => carried(inquiry, flow, item)));
    const rows = EXTENTS.flatMap((extent) =>
      usage[extent].map((item) => [label(item), extent, ...plans.map(({ flow }) => carried(inquiry, flow, item))]),
    );
    const table = [[capitalised(noun), "Used in", ...plans.map(({ name }) => name)], ...rows];
    const title = `${capitalised(noun)}s by scenario`;
    const rest = isCut ? ` No plan uses the other ${countOf(all.length - rows.length, noun)}.` : "";
    return { title, note: note + rest, table, measures: table[0].map(() => "quantity") };
  };
  const sites = sitesOf(standings);
  const note = "Used in says whether every scenario's best plan uses it, some, or none.";
  return [
    ...(sites.size ? [listing("site", [...sites.keys()], (site) => sites.get(site)!, `1 is open. ${note}`)] : []),
    listing(items.noun, [...indicesUpTo(items.choices)], (item) => items.label(item), note),
  ];
}
