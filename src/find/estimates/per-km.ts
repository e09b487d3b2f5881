// A model without a lane list: places with coordinates, and one rate for each km.
import { addressOf, isBlank, textOf } from "../../cells/cells";
import { countOf, formatNumber } from "../../cells/phrases";
import { LIMITS } from "../../core/limits";
import { tidy } from "../../core/numbers";
import { cellOn } from "../../formulas/references";
import { ESTIMATED } from "../../model/dimensions";
import type { Position } from "../../model/parts";
import type { Candidate } from "../candidate";
import { type Find, modelWith } from "../derived";
import { says } from "../headings";
import type { Search } from "../models/search";
import type { Column } from "../layouts/table";
import type { List } from "../reading";
import { kmBetween, type Located, locatedIn } from "./distances";

const PER_KM = /(\/|\b(per|pro|par|je)\b)[\w\s-]{0,16}\b(t?km|kilomet\w+)\b/i;

/** The number beside a label such as "Rate per km", if there is just one. */
function rateIn({ workbook, sheetNames }: Search): { rate: number; where: string } | undefined {
  const found = workbook.sheets
    .filter(({ name }) => sheetNames.includes(name))
    .flatMap(({ name, top, left, cells }) =>
      cells.flatMap((line, row) =>
        line.flatMap((cell, at) => {
          const rate = line[at + 1];
          return typeof rate === "number" && says(cell, "money") && PER_KM.test(String(cell))
            ? { rate, where: ` (${addressOf(cellOn(name, top + row, left + at + 1))})` }
            : [];
        }),
      ),
    );
  return found.length === 1 ? found[0] : undefined;
}

/** The places that have a number in a column that `holds` one side's quantities. */
function placesIn(
  lists: Located[],
  holds: (column: Column) => boolean,
): { name: string; position?: Position; where: string }[] {
  return lists.flatMap(({ columns, names: [names], positions }) => {
    const quantity = columns.find((own) => own.isNumeric && holds(own));
    if (!quantity || !names) return [];
    return names.cells.flatMap((cell, row) =>
      isBlank(cell) || isBlank(quantity.cells[row]) || (says(cell, "total") && !positions[row])
        ? []
        : { name: textOf(cell), position: positions[row], where: addressOf(names.area) },
    );
  });
}

export function perKmModel(search: Search, find: Find): Candidate | undefined {
  const { workbook, steering, chosen } = search;
  const lists = locatedIn(search);
  const isDemand = (own: Column): boolean =>
    chosen(own) ? chosen(own) === "demand" : says(own.label, "demand", "orders");
  const isSupply = (own: Column): boolean =>
    chosen(own) ? chosen(own) === "supply" : !isDemand(own) && says(own.label, "capacity", "supply");
  const [sources, destinations] = [placesIn(lists, isSupply), placesIn(lists, isDemand)];
  if (!sources.length || !destinations.length || sources.length * destinations.length > LIMITS.programLanes)
    return undefined;
  const { area } = lists.find(({ names }) => names.length)!.names[0];
  const given = steering.derivation?.perKm;
  const { rate, where } = given === undefined ? (rateIn(search) ?? { rate: 0, where: "" }) : { rate: given, where: "" };
  const lost = [...sources, ...destinations].find(({ position }) => !position);
  const title = `Places in ${addressOf(area)}, at a rate per km`;
  const fault = !(rate > 0)
    ? `${addressOf(area)} has places with coordinates, not costs. Add a table with the cost of each lane, or give a rate per km.`
    : lost && `${lost.name} (${lost.where}) has no latitude and longitude. Type them in degrees.`;
  if (fault) {
    const empty = { setup: { ranges: [], options: [] }, notes: [], tables: [], derived: { lists: [], perKm: null } };
    return { ...empty, title, sheet: area.sheet, area, isSolver: false, fault, isInDoubt: true };
  }
  const rows = sources.flatMap((from) =>
    destinations.map((to) => [
      from.name,
      to.name,
      tidy(rate * kmBetween(from.position!, to.position!), 0, 6),
      ESTIMATED.mark,
    ]),
  );
  const lanes: List = {
    title: "Lanes by distance",
    table: [["From", "To", "Rate", ESTIMATED.heading], ...rows],
    roles: ["from", "to", "cost", "carrier"],
  };
  const sheets = workbook.sheets.filter(({ name }) => search.sheetNames.includes(name));
  const model = modelWith([lanes], area, { ...workbook, sheets }, { ...steering, derivation: undefined }, find);
  const preface = `The rates of all ${countOf(rows.length, "lane")} are estimates: ${formatNumber(rate)}${where} for each unit and km in a straight line. Roads are longer.`;
  return {
    ...model,
    title,
    setup: { ...model.setup, preface: [preface, model.setup.preface].join(" ").trim() },
    derived: { lists: [lanes], perKm: rate },
  };
}
