// Which of the lists that name a model's places gets a role.
import { keyOf, Names } from "../../cells/names";
import { listOf } from "../../cells/phrases";
import type { Role } from "../../read/roles";
import type { Input } from "../../read/setup";
import { type Casting, EVIDENCE, nameOf } from "../roles/casting";
import { type Beside, bidFor, isRestOf, type PlaceBid, saysTheSame } from "../roles/places";
import type { LaneTable, Table } from "../layouts/table";
import type { Search } from "./search";
import type { Places } from "./stages";

/** One model among the tables that have its places. */
export interface Scope {
  search: Search;
  stages: LaneTable[];
  places: Places;
  besides: Beside[];
  /** The tables of rates for the same lanes, its own among them, in reading order. */
  rivals: LaneTable[];
  casting: Casting;
  /** What the user gave as the supplies and as the demands. */
  picked: (Input | null)[];
}

const wordsOf = ({ title, area }: Table): string[] => keyOf(`${title} ${area.sheet}`).match(/[\p{L}\d]{2,}/gu) ?? [];

/** Of several lists for the same places, those that go with these rates: by a word in both titles, by the sheet, or by their order. */
function nearest(bids: PlaceBid[], { stages: [stage], rivals }: Scope): PlaceBid[] {
  const regions = (own: PlaceBid[]): Table["region"][] => [...new Set(own.map(({ table }) => table.region))];
  const own = wordsOf(stage).filter(
    (word) => rivals.length < 2 || !rivals.every((rival) => wordsOf(rival).includes(word)),
  );
  const tests: ((bid: PlaceBid, left: PlaceBid[]) => boolean)[] = [
    ({ table }) => table.region === stage.region,
    ({ table }) => rivals.every(({ region }) => region !== table.region),
    ({ table }) => wordsOf(table).some((word) => own.includes(word)),
    ({ table }) => table.area.sheet === stage.area.sheet,
    ({ table }, left) => {
      const peers = rivals.filter(
        ({ area }) => area.sheet === stage.area.sheet || left.some((bid) => bid.table.area.sheet !== stage.area.sheet),
      );
      return (
        peers.length === regions(left).length &&
        regions(left).indexOf(table.region) === peers.findIndex(({ region }) => region === stage.region)
      );
    },
  ];
  return tests.reduce(
    (left, test) => (left.some((bid) => test(bid, left)) ? left.filter((bid) => test(bid, left)) : left),
    bids,
  );
}

/** Gives a role to one of the columns that bid for it, and to any that goes on with its list. */
export function award(scope: Scope, all: PlaceBid[], role: Role): PlaceBid[] {
  const { casting, rivals } = scope;
  const open = all.filter(({ column, parts }) => (parts?.columns ?? [column]).some((own) => casting.isOpen(own)));
  const top = Math.max(...open.map(({ weight }) => weight));
  const isSerious = ({ weight }: PlaceBid): boolean =>
    top - weight < EVIDENCE.step || (rivals.length > 1 && weight >= EVIDENCE.likely);
  const near = new Set(nearest(open.filter(isSerious), scope).map(({ table }) => table));
  const bids = open
    .filter((bid) => near.has(bid.table) || (!isSerious(bid) && rivals.length < 2))
    .sort((a, b) => b.weight - a.weight);
  const distinct = bids.filter(
    (bid, at) => !bids.slice(0, at).some((other) => saysTheSame(other, bid) || isRestOf(other, bid)),
  );
  const best = casting.settle(
    open.filter((bid) => distinct.includes(bid)),
    role,
  );
  if (!best) return [];
  const won = [best];
  for (const bid of open) if (won.every((own) => isRestOf(own, bid))) won.push(bid);
  for (const { column, parts, reason } of won)
    for (const own of parts?.columns ?? [column]) casting.give(own, parts?.role ?? role, reason);
  const passed = open.filter(
    (bid) => rivals.length < 2 && isSerious(bid) && !won.includes(bid) && !saysTheSame(best, bid),
  );
  if (passed.length)
    casting.prefaces.push(
      `The ${role} is ${nameOf(best.column)}, not ${listOf(
        passed.map(({ column }) => nameOf(column)),
        3,
        "or",
      )}.`,
    );
  return won;
}

export const chosenAs = ({ besides, casting }: Scope, places: Names, ...roles: Role[]): PlaceBid[] =>
  besides.flatMap((beside) =>
    roles.includes(casting.chosen(beside.column)!) ? bidFor(beside, places, EVIDENCE.named, "", 1) : [],
  );
