// The costs and the quantities that criteria pick, as in a table of scenarios.
import { type Area, type Cell, isBlank, quoted } from "../../cells/cells";
import { keyOf, Names } from "../../cells/names";
import { listOf } from "../../cells/phrases";
import { lazy, oncePer } from "../../core/memo";
import { Refusal } from "../../core/refusal";
import { dimensionNamed } from "../../model/dimensions";
import type { Model } from "../../model/model";
import type { ChargedItem, Limit } from "../../model/parts";
import { subjectsMeeting } from "../../read/criteria/criteria";
import { type Facet, facetNamed, facetsOfFlows } from "../../read/criteria/facets";

/** A criterion as plain data. `at` is its cell, for messages. */
export interface Condition {
  heading: string;
  cell: Cell;
  at?: Area;
}

export const laneFacetsOf = oncePer((model: Model) => facetsOfFlows(model.flows(), model.attributes()));

function meeting(model: Model, count: number, where: Condition[], facetOf: (heading: string) => Facet): number[] {
  const criteria = where.map(({ heading, cell, at }) => ({
    facet: facetOf(heading),
    spot: { block: { cells: [[cell]], origin: at }, row: 0, column: 0 },
  }));
  const all = new Array<number>(count);
  for (let at = 0; at < count; at++) all[at] = at;
  return subjectsMeeting(all, criteria, "A change", model.values);
}

function laneFacet(model: Model, heading: string): Facet {
  const facet = facetNamed(laneFacetsOf(model), heading);
  if (facet) return facet;
  const names = laneFacetsOf(model).map(({ name }) => name);
  throw new Refusal(`The lanes have no column ${quoted(heading)}. Use ${listOf(names, 12, "or")}.`);
}

/** The columns of the flows that meet some criteria. `withLanes` adds each lane that has no other flows. */
export function flowsWhere(model: Model, where: Condition[], withLanes = false): Int32Array {
  const { count, column, item } = model.flows();
  const flows = meeting(model, count, where, (heading) => laneFacet(model, heading));
  const columns = new Int32Array(flows);
  if (!model.schedule) return columns;
  columns.forEach((flow, at) => (columns[at] = column.at(flow)));
  if (!withLanes) return columns;
  const left = new Int32Array(model.items.choices);
  for (let flow = 0; flow < count; flow++) left[item.at(flow)]++;
  const lanes = flows.map((flow) => item.at(flow)).filter((lane) => !--left[lane]);
  return Int32Array.from(new Set([...columns, ...lanes]));
}

/** What belongs to a place, perhaps in one product and period. */
interface Owned {
  name: string;
  owner: string;
  product?: string;
  period?: string;
}

function facetOfNames(name: string, cells: (Cell | undefined)[], inOrder: string[] = []): Facet {
  const values = lazy(() => {
    const names = new Names(inOrder);
    const member = Int32Array.from(cells, (cell) => (isBlank(cell) ? -1 : names.add(cell!)));
    return { cells: names.list, member };
  });
  return { name, values };
}

/** A column of the lanes, such as Region, where it says one thing of each place. */
function facetOfPlaces(model: Model, owners: string[], heading: string, end: "From" | "To"): Facet {
  const facet = laneFacet(model, heading);
  const { cells, member } = facet.values();
  const places = dimensionNamed(model.flows(), end);
  const wanted = new Set(owners.map((owner) => places?.names.find(owner)));
  const ofPlace = new Map<number | undefined, number>();
  member.forEach((own, flow) => {
    const place = places?.member.at(flow);
    if (!wanted.has(place) || own < 0) return;
    if ((ofPlace.get(place) ?? own) !== own)
      throw new Refusal(
        `${facet.name} differs among the lanes of ${places?.names.list[place!]}, so it cannot pick places. Name them under ${end}.`,
      );
    ofPlace.set(place, own);
  });
  const own = Int32Array.from(owners, (owner) => ofPlace.get(places?.names.find(owner)) ?? -1);
  return { name: facet.name, values: () => ({ cells, member: own }) };
}

/** A place's name may stand under From or under To. */
function ownedWhere(model: Model, all: Owned[], where: Condition[], end: "From" | "To"): number[] {
  const column = (field: keyof Owned): (string | undefined)[] => all.map((own) => own[field]);
  return meeting(model, all.length, where, (heading) => {
    const key = keyOf(heading);
    if (key === "name") return facetOfNames(heading, column("name"));
    if (key === "from" || key === "to" || key === "mode") return facetOfNames(heading, column("owner"));
    if (key === "product") return facetOfNames(heading, column("product"));
    if (key === "period") return facetOfNames("Period", column("period"), model.schedule?.periods.list);
    return facetOfPlaces(model, column("owner") as string[], heading, end);
  });
}

export function limitsWhere(model: Model, limits: Limit[], where: Condition[]): Limit[] {
  const owned = limits.map(({ name, slice }) => ({ name, owner: name, ...slice }));
  return ownedWhere(model, owned, where, limits[0].kind === "Supply" ? "From" : "To").map((at) => limits[at]);
}

/** The items of the places' own costs of one kind. A lane's fixed cost goes by its label under Name. */
export function chargesWhere(model: Model, kind: ChargedItem["kind"], where: Condition[]): Int32Array {
  const { items } = model;
  const all = items.charged.flatMap(({ place, choice, product, period, ...own }, at) => {
    const owner = place?.name ?? (choice === undefined ? "" : items.label(choice));
    const item = items.choices + at;
    return own.kind === kind ? { item, name: items.label(item), owner, product, period } : [];
  });
  if (!all.length) throw new Refusal(`The model has no ${kind.toLowerCase()} costs. Remove that change.`);
  return Int32Array.from(ownedWhere(model, all, where, kind === "Production" ? "From" : "To"), (at) => all[at].item);
}
