// Gives the places of one model their quantities and costs, from among all the lists that name them.
import { quoted } from "../../cells/cells";
import { Names } from "../../cells/names";
import { means } from "../../cells/words";
import type { Role } from "../../read/roles";
import { says, SPANS, unitIn } from "../headings";
import { type Casting, EVIDENCE, nameOf, UNKNOWN } from "../roles/casting";
import {
  type Beside,
  bidFor,
  castTodaysSources,
  extraRole,
  type PlaceBid,
  pickedBids,
  quantityBids,
  saysTheSame,
} from "../roles/places";
import { isVolume } from "../roles/costs";
import { award, chosenAs, type Scope } from "./awards";

const SIDE_ROLES = ["supply", "demand"] as const;
const EXTRAS: [Role, noun: string, isOfDepots: boolean][] = [
  ["production cost", "the cost of producing a unit", false],
  ["fixed cost", "the cost of opening at all", false],
  ["least output", "the least that each source must supply", false],
  ["fixed cost", "the cost of opening at all", true],
  ["handling cost", "the cost of handling a unit", true],
  ["depot capacity", "the depots' capacity", true],
];

/** One column in which the sign tells supplies from demands. A column of sums beside it is what the plan comes to. */
function castNetFlows(scope: Scope): PlaceBid[] {
  const { besides, places, casting } = scope;
  const chosen = chosenAs(scope, places.all, "net flow");
  if (chosen.length) return chosen;
  const bids = besides.flatMap((beside) => {
    const { label } = beside.column;
    if (!beside.table.names || says(label, "money", "fact", "share", "past") || !casting.isOpen(beside.column))
      return [];
    const words = says(label, "supply", "demand")
      ? EVIDENCE.named
      : means(label, "net")
        ? EVIDENCE.likely
        : EVIDENCE.unknown;
    return bidFor(beside, places.all, words, "It has supplies and demands with opposite signs", 2).filter(
      ({ filled }) => [1, -1].every((sign) => [...filled.values()].some((number) => Math.sign(number) === sign)),
    );
  });
  const isWorded = [0, 1].some((side) =>
    quantityBids(besides, places.all, side, 1).some(
      (bid) => bid.weight >= EVIDENCE.likely && !bids.some(({ column }) => column === bid.column),
    ),
  );
  const best = isWorded ? undefined : bids.toReversed().sort((a, b) => b.weight - a.weight)[0];
  if (!best) return [];
  casting.give(best.column, "net flow", best.reason);
  casting.notes.push("The quantities are one list of net flows, so the model is read as a network.");
  return [best];
}

function sideBids(scope: Scope, side: number): PlaceBid[] {
  const { besides, places } = scope;
  const own = side ? places.destinations : places.sources;
  const names = own.size ? own : places.depots;
  const input = scope.picked[side];
  if (input) return "area" in input ? pickedBids(besides, names, side, input.area) : [];
  const bids = quantityBids(besides, names, side, own.size ? undefined : 1);
  // In a lane list, "Capacity" is the lane's where a list of places has one.
  const isListed = bids.some(({ table, weight }) => table.names && weight >= EVIDENCE.likely);
  const isLanes = ({ table, column, weight }: PlaceBid): boolean =>
    !table.names &&
    (isListed ||
      (weight < EVIDENCE.named && table.columns.filter(({ isNumeric }) => isNumeric).length < 3) ||
      says(column.label, "vehicle"));
  return bids.filter((bid) => !isLanes(bid));
}

function castSide(scope: Scope, side: number, bids: PlaceBid[]): PlaceBid[] {
  const { casting, places } = scope;
  const role = SIDE_ROLES[side];
  const [low, high] = [/\blow/i, /\b(high|upper)/i].map((word) =>
    scope.besides.find(
      ({ column }) =>
        word.test(column.label) &&
        says(column.label, role, side ? "orders" : "output", "capacity") &&
        bids.some((bid) => bid.column.area.sheet === column.area.sheet && says(column.label, role)),
    ),
  );
  if (low && high && low.table === high.table) {
    casting.give(low.column, role, "It is the low end of an interval");
    casting.give(high.column, `high ${role}`, "It is the high end of an interval");
    return bidFor(low, places.all, EVIDENCE.named, "", 1);
  }
  const won = award(scope, bids, role);
  if (won[0]?.reason === UNKNOWN)
    casting.notes.push(`${nameOf(won[0].column)} is read as the ${role}, by the names beside it.`);
  return won;
}

/** One column may hold the quantities of sources, depots and destinations alike. */
function castShared({ places, casting }: Scope, bids: PlaceBid[][]): PlaceBid[][] | undefined {
  const best = bids.map((own) => own.toSorted((a, b) => b.weight - a.weight));
  const [supply, demand] = best.map(([first]) => first);
  if (!supply || !demand || !casting.isOpen(supply.column) || !places.sources.size || !places.destinations.size)
    return undefined;
  const isClear = best.every(([first, second]) => !second || first.weight - second.weight >= EVIDENCE.step);
  const [atDepots] = bidFor(supply, places.depots, 1, "", 1);
  const isOfTowns = bidFor(demand, places.depots, 1, "", 1).length > 0;
  if (supply.parts || demand.parts) return undefined;
  if (supply.column === demand.column && isClear) {
    casting.give(supply.column, "quantity", "It has a number for sources and for destinations");
    return [[supply], [demand]];
  }
  if (!isClear || !atDepots || isOfTowns || !supply.table.names || says(supply.column.label, "supply", "stock"))
    return undefined;
  casting.give(supply.column, "quantity", "It has a number for sources and for depots");
  casting.notes.push(`${nameOf(supply.column)} is the sources' supply, and the most that may pass each depot.`);
  return [[supply]];
}

function castExtras(
  scope: Scope,
  quantities: PlaceBid[][],
  all: PlaceBid[],
  isInRates: (beside: Beside) => boolean,
): void {
  const { besides, places, casting } = scope;
  const [supplied, served] = quantities.map(
    (bids) =>
      new Names(bids.flatMap((bid) => bidFor(bid, places.all, 1, "", 1)).flatMap(({ filled }) => [...filled.keys()])),
  );
  const depots = new Names(
    places.depots.list.filter((name) => supplied.find(name) === undefined || served.find(name) === undefined),
  );
  const sources =
    places.sources.size && depots.size
      ? places.sources
      : new Names(
          supplied.list.filter((name) => scope.stages.some(({ ends }) => ends[0].names.find(name) !== undefined)),
        );
  // A list whose quantities lost to another's belongs to another model.
  const won = new Set(quantities.flat().map(({ table }) => table));
  const isForeign = ({ table }: Beside): boolean =>
    !won.has(table) &&
    all.some(
      (bid) =>
        bid.table === table && bid.weight >= EVIDENCE.named && !quantities.flat().some((own) => saysTheSame(own, bid)),
    );
  for (const [role, noun, isOfDepots] of EXTRAS) {
    const names = isOfDepots ? depots : sources;
    if (
      !names.size ||
      chosenAs(scope, names, role, ...(role === "depot capacity" ? (["quantity"] as const) : [])).length
    )
      continue;
    const bids = besides
      .filter((beside) => !beside.across && extraRole(beside, isOfDepots) === role && !isForeign(beside))
      .flatMap((beside) =>
        bidFor(
          beside,
          names,
          EVIDENCE.named - EVIDENCE.past * Number(says(beside.column.label, "past")),
          "Its heading says so",
          1,
        ),
      );
    for (const { column } of bids.filter((bid) => role === "production cost" && isInRates(bid))) {
      if (casting.isOpen(column))
        casting.notes.push(`${nameOf(column)} is not added, as the rates seem to include it.`);
      casting.give(column, "unused", "The rates seem to include it");
    }
    for (const { column } of award(scope, bids, role)) casting.notes.push(`${nameOf(column)} is counted as ${noun}.`);
  }
}

function doubtSpans([supply, demand]: PlaceBid[][], casting: Casting): void {
  const [a, b] = [supply, demand].map((bids) => bids[0] && unitIn(bids[0].column.label, SPANS));
  if (a && b && a !== b)
    casting.prefaces.push(
      `${quoted(supply[0].column.label)} is for a ${a}, but ${quoted(demand[0].column.label)} for a ${b}: the plan is wrong unless both cover the same time.`,
    );
}

/** The columns of the supplies and of the demands. `finish` gives out the other roles, once the cost is known. */
export function castQuantities(scope: Scope): {
  sides: PlaceBid[][];
  finish(isInRates: (beside: Beside) => boolean): void;
} {
  const { stages, besides, places, casting } = scope;
  const net = scope.picked.some(Boolean) ? [] : castNetFlows(scope);
  const chosen = SIDE_ROLES.map((role) => (net.length ? net : chosenAs(scope, places.all, role, "quantity")));
  // A month that the user has named is one of several, of which the others still need their role.
  SIDE_ROLES.forEach((role, side) => {
    for (const bid of chosenAs(scope, places.all, `${role} by product`, `${role} by period`)) {
      chosen[side].push(bid);
      for (const other of bid.across?.columns ?? [])
        casting.give(other, casting.chosen(bid.column)!, "It stands beside one that you chose");
    }
  });

  const bids = [0, 1].map((side) => (chosen[side].length || stages[0].ownSides?.[side] ? [] : sideBids(scope, side)));
  const shared = castShared(scope, bids) ?? [];
  const sides = [0, 1].map(
    (side) => shared[side] ?? (chosen[side].length ? chosen[side] : castSide(scope, side, bids[side])),
  );
  doubtSpans(sides, casting);
  const [modes] = stages.flatMap(({ ends, ownSides }) => (ownSides?.[2] ? [] : (ends[2]?.names ?? [])));
  if (modes && !chosenAs(scope, modes, "mode capacity").length)
    award(scope, quantityBids(besides, modes, 0), "mode capacity");
  return {
    sides,
    finish(isInRates) {
      castExtras(scope, sides, bids.flat(), isInRates);
      const isOfCustomers = ({ table, keys }: Beside): boolean =>
        sides[1].some((own) => own.table === table) ||
        (!table.columns.some((column) => column.isNumeric && isVolume(column)) &&
          keys.some((key) => places.destinations.find(key) !== undefined));
      castTodaysSources(besides.filter(isOfCustomers), stages[0].ends[0].names, casting);
    },
  };
}
