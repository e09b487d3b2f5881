// What the cell under Measure asks to be added up or counted.
import { cellAt, quoted, type Spot } from "../../cells/cells";
import { keyOf } from "../../cells/names";
import { capitalised, listOf } from "../../cells/phrases";
import { isNoLane, type Values } from "../../cells/values";
import { Refusal } from "../../core/refusal";
import type { BusinessRule, Tally } from "../../model/business-rules";
import { placeAt } from "../../model/dimensions";
import type { LaneFlows } from "../../model/flows";
import type { ItemCells } from "../../model/item-cells";
import type { Objective } from "../../model/model";
import { type Choices, isDepot } from "../../model/parts";
import { groupedBy } from "../criteria/criteria";
import { type Facet, facetNamed } from "../criteria/facets";

/** What rules can speak of. Their subjects are the flows. */
export interface Subjects {
  flows: LaneFlows;
  facets: Facet[];
  choices: Choices;
  objectives: Objective[];
  shipments(): ItemCells | undefined;
  values: Values;
}

export interface Measure extends Pick<BusinessRule, "kind" | "measure"> {
  isAgainstToday?: boolean;
  /** `among` are all the flows that a share is of. */
  tally(name: string, flows: number[], among: () => number[]): Tally;
}

export const columnsOfFlows = ({ flows }: Subjects, own: number[]): number[] =>
  own.map((flow) => flows.column.at(flow));

export const isToCustomer = ({ choices, flows }: Subjects, flow: number): boolean =>
  !!choices.places && !!placeAt(choices, "To", flows.item.at(flow)).demand;

function summing(subjects: Subjects, measure: string, valueOf: (flow: number) => number): Measure {
  const tally: Measure["tally"] = (name, flows) => {
    const counted = flows.filter((flow) => valueOf(flow) !== 0);
    return { kind: "sum", name, columns: columnsOfFlows(subjects, counted), values: counted.map(valueOf) };
  };
  return { kind: "sum", measure, tally };
}

const counting = (subjects: Subjects, measure: string, groupsOf: (flows: number[]) => number[][]): Measure => ({
  kind: "count",
  measure,
  tally: (name, flows) => ({
    kind: "count",
    name,
    groups: groupsOf(flows).map((own) => columnsOfFlows(subjects, own)),
  }),
});

const groupsUnder = (facet: Facet, flows: number[]): number[][] =>
  Array.from(groupedBy(flows, [facet]).values(), ({ subjects }) => subjects);

export const countOfFacet = (subjects: Subjects, facet: Facet): Measure =>
  counting(subjects, { From: "Sources", To: "Destinations" }[facet.name] ?? `Count of ${facet.name}`, (flows) =>
    groupsUnder(facet, flows),
  );

/** A depot is used by the flows that reach it or leave it. Of all the flows, those that reach it are enough to tell. */
function depotGroups({ choices, flows }: Subjects, own: number[]): number[][] {
  const groups = new Map<string, number[]>();
  for (const end of own.length === flows.count ? (["To"] as const) : (["To", "From"] as const)) {
    for (const flow of own) {
      const place = placeAt(choices, end, flows.item.at(flow));
      if (isDepot(place) && !groups.get(keyOf(place.name))?.push(flow)) groups.set(keyOf(place.name), [flow]);
    }
  }
  return [...groups.values()];
}

/** A customer changes when it gets goods on a lane that carries nothing today. */
function changedCustomers(subjects: Subjects, owner: string): Measure {
  const { flows, facets, values } = subjects;
  const today = subjects.shipments();
  if (!today)
    throw new Refusal(`${owner} needs today's shipments. Give them with "shipments", laid out like the costs.`);
  const carries = (spot?: Spot): boolean =>
    !!spot && !isNoLane(cellAt(spot)) && values.number(spot, () => "The shipment") > 0;
  const summed =
    today.sums &&
    new Set(today.sums.flatMap((own) => (carries(own.spot) ? own.flows : [])).map((flow) => flows.item.at(flow)));
  const isNew = (flow: number): boolean =>
    !(summed?.has(flows.item.at(flow)) ?? carries(today.spot(flows.item.at(flow))));
  const groupsOf = (own: number[]): number[][] =>
    groupsUnder(
      facetNamed(facets, "To")!,
      own.filter((flow) => isToCustomer(subjects, flow) && isNew(flow)),
    );
  return { ...counting(subjects, "Customers changed", groupsOf), isAgainstToday: true };
}

/** A lane with no number would count as nothing, and a cap would then favour it. */
function ofColumn(subjects: Subjects, facet: Facet, owner: string): Measure {
  return summing(subjects, facet.name, (flow) => {
    const spot = facet.spot!(flow);
    if (spot)
      return subjects.values.number(spot, () => `${owner} adds up ${facet.name}, but a lane's`, ", or 0 for none");
    throw new Refusal(
      `${owner} adds up ${facet.name}, which only some stages have. Add that column to the others, or narrow the rule.`,
    );
  });
}

export function readMeasure(spot: Spot, subjects: Subjects, owner: string): Measure {
  const { flows, facets, choices, objectives, values } = subjects;
  const key = keyOf(cellAt(spot));
  const costIn =
    ({ cost }: Objective) =>
    (flow: number): number =>
      cost[flows.item.at(flow)];
  const facet = facets.find((own) => own.spot && keyOf(own.name) === key);
  if (/^flows?$/.test(key) || (!facet && /^(volume|quantity|units|value)$/.test(key)))
    return summing(subjects, "Flow", () => 1);
  if (key === "spend") return { ...summing(subjects, "Spend", costIn(objectives[0])), kind: "spend" };
  if (key === "share") {
    const tally: Measure["tally"] = (name, own, among) => ({
      kind: "share",
      name,
      columns: columnsOfFlows(subjects, own),
      among: columnsOfFlows(subjects, among()),
    });
    return { kind: "share", measure: "Share", tally };
  }
  const objective = objectives.find(({ name }) => keyOf(name) === key);
  if (objective) return { ...summing(subjects, capitalised(objective.name), costIn(objective)), kind: "spend" };
  if (facet) return ofColumn(subjects, facet, owner);
  const counted = /^(?:count|number) of (.+)$/.exec(key)?.[1] ?? "";
  if (choices.places && /^(changed customers|customers changed)$/.test(counted || key))
    return changedCustomers(subjects, owner);
  const column = counted ? facetNamed(facets, counted) : undefined;
  const hasDepots = !!choices.places?.To.some(isDepot);
  const isOfDepots = /^(depot|warehouse|hub|dc)s?$/.test(counted);
  if (isOfDepots && hasDepots && (!column || /^depots$/.test(counted)))
    return counting(subjects, "Depots", (own) => depotGroups(subjects, own));
  if (column) return countOfFacet(subjects, column);
  const names = listOf(
    facets.map(({ name }) => quoted(name)),
    12,
    "or",
  );
  const advice = isOfDepots
    ? 'This model has no depots. To count the sources that ship, use "count of From".'
    : `Use flow, share, spend, count of depots, changed customers, the heading of a column of numbers, or "count of" and one of ${names}.`;
  throw values.refusal(spot, () => `The measure of ${owner.replace(/^The/, "the")}`, advice);
}
