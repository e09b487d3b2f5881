// Numbers that were picked without their names are matched by the names beside them, and not by their order.
import { addressOf, type Area, boundingArea, type Cell, type Roles } from "../cells/cells";
import { hasRepeats, Names } from "../cells/names";
import { kindOf } from "../cells/survey";
import { blockAt, sheetNamed, shownAt, trimmed, usedArea, type Workbook } from "../cells/workbook";
import { placeCostOf } from "../cells/words";
import { attempt } from "../core/refusal";
import type { Model } from "../model/model";
import { isDepot, type Place } from "../model/parts";
import { positionName, type Role } from "../read/roles";
import type { Input, Setup } from "../read/setup";
import { tryModel } from "./candidate";
import { isNumber } from "./regions/gaps";

/** How far before and after some numbers their names may stand. */
const REACH = { before: 20, after: 3 };

/** For each range of numbers by place: its role, and the places that it can speak of. */
const BY_PLACE: Record<string, [Role, (place: Place) => unknown]> = {
  supply: ["supply", ({ supply }) => supply],
  demand: ["demand", ({ demand }) => demand],
  production: ["production cost", ({ supply }) => supply],
  fixed: ["fixed cost", (place) => place.supply ?? isDepot(place)],
  depots: ["depot capacity", isDepot],
  modes: ["mode capacity", () => false],
};
const BY_LANE = ["capacity", "minimum", "shipments", "plan", "new", "high", "objective", "fixed"];

/** A column beside some numbers, or a row over them, with its cell for each of their lines that has a number. */
interface Line {
  area: Area;
  isColumn: boolean;
  cells: Cell[];
}

const isText = (cell: Cell): boolean => kindOf(cell) === "text";
const isOf = (names: Names, { cells }: Line): boolean =>
  2 * cells.filter((cell) => isText(cell) && names.find(cell) !== undefined).length > cells.length;
const isInOrder = (names: Names, { cells }: Line): boolean =>
  cells.length === names.size && cells.every((cell, at) => (names.find(cell) ?? at) === at);

/** The nearest first. */
function linesBeside(workbook: Workbook, area: Area, isColumn: boolean): Line[] {
  const [sheet, { cells }] = [sheetNamed(workbook, area.sheet), blockAt(workbook, area)];
  const filled = isColumn
    ? [...cells.keys()].filter((row) => cells[row].some(isNumber))
    : [...cells[0].keys()].filter((column) => cells.some((row) => isNumber(row[column])));
  const [first, last] = isColumn ? [area.left, area.right] : [area.top, area.bottom];
  const before = Array.from({ length: Math.min(first, REACH.before) }, (_, step) => first - 1 - step);
  return [...before, ...Array.from({ length: REACH.after }, (_, step) => last + 1 + step)].map((at) => ({
    area: isColumn ? { ...area, left: at, right: at } : { ...area, top: at, bottom: at },
    isColumn,
    cells: filled.map((own) => (isColumn ? shownAt(sheet, area.top + own, at) : shownAt(sheet, at, area.left + own))),
  }));
}

/** The range that takes in some lines of names, with a role for each. The lines between are set aside. */
function spanning(numbers: Area, named: [Line, Role][], role?: Role): Input {
  const area = boundingArea([numbers, ...named.map(([line]) => line.area)]);
  const nameOf = (own: Area, isColumn: boolean): string =>
    positionName(isColumn, isColumn ? own.left - area.left : own.top - area.top);
  const roles: Roles = named.map(([line, own]) => [nameOf(line.area, line.isColumn), own]);
  if (role) return { area, roles: [...roles, [nameOf(numbers, named[0][0].isColumn), role]] };
  for (const [{ isColumn }] of named)
    for (let at = 1; at < (isColumn ? numbers.left - area.left : numbers.top - area.top); at++)
      roles.push([positionName(isColumn, at), "unused"]);
  return { area, roles };
}

/** Without its heading, if all the rest is numbers or marks. */
function bareArea(workbook: Workbook, input: Input | null): Area | undefined {
  if (!input || !("area" in input) || input.roles) return undefined;
  const area = trimmed(input.area, usedArea(sheetNamed(workbook, input.area.sheet)));
  const cells = blockAt(workbook, area).cells.flat();
  const isLine = area.left === area.right || area.top === area.bottom;
  if (cells.slice(Number(isLine)).some(isText) || cells.filter(isNumber).length < 2) return undefined;
  const start = area.left === area.right ? { top: area.top + 1 } : { left: area.left + 1 };
  return isText(cells[0]) ? { ...area, ...start } : area;
}

function placesNamed(workbook: Workbook, area: Area, name: string, names: Names): Input | undefined {
  const isColumn = area.left === area.right;
  if (!isColumn && area.top < area.bottom) return undefined;
  const line = linesBeside(workbook, area, isColumn).find((own) => isOf(names, own) && !hasRepeats(own.cells));
  if (!line || (isInOrder(names, line) && name !== "depots")) return undefined;
  const heading = shownAt(sheetNamed(workbook, area.sheet), area.top - Number(isColumn), area.left - Number(!isColumn));
  const isHandling = name === "depots" && placeCostOf(heading, true) !== undefined;
  return spanning(area, [[line, "name"]], isHandling ? "handling cost" : BY_PLACE[name][0]);
}

function lanesNamed(workbook: Workbook, area: Area, ends: Names[], grid: Model["reading"]["grid"]): Input | undefined {
  const [columns, rows] = [true, false].map((isColumn) => linesBeside(workbook, area, isColumn));
  const roles = ["from", "to", "mode"] as const;
  if (area.left === area.right) {
    const keys: Line[] = [];
    const inOrder = columns.toSorted((a, b) => a.area.left - b.area.left);
    for (const names of ends) keys.push(inOrder.find((line) => !keys.includes(line) && isOf(names, line))!);
    if (keys.every(Boolean))
      return spanning(
        area,
        keys.map((line, side) => [line, roles[side]]),
        "value",
      );
  }
  const turns = ends.length > 2 ? [] : grid?.isTransposed ? [1, 0] : [0, 1];
  for (const side of turns) {
    const down = columns.find((line) => line.area.left < area.left && isOf(ends[side], line));
    const across = rows.find((line) => line.area.top < area.top && isOf(ends[1 - side], line));
    if (!down || !across) continue;
    const isAsCosts = grid && side === turns[0] && isInOrder(ends[side], down) && isInOrder(ends[1 - side], across);
    return isAsCosts
      ? undefined
      : spanning(area, [
          [down, roles[side]],
          [across, roles[1 - side]],
        ]);
  }
  return undefined;
}

/** A bare table of costs with the names just over and before it. */
function costsNamed(workbook: Workbook, area: Area): Input | undefined {
  const [down, across] = [true, false].map((isColumn) => linesBeside(workbook, area, isColumn)[0]);
  const areNames = [down, across].every(({ cells }) => cells.every(isText) && !hasRepeats(cells));
  return areNames && area.top > 0 && area.left > 0 ? { area: boundingArea([down.area, across.area]) } : undefined;
}

/** The same setup, in which each bare range among `picked` takes in its names, where they give it another order. */
export function withNamesBeside(workbook: Workbook, setup: Setup, picked: (Input | null)[]): Setup {
  const addresses = picked.flatMap((input) => (input && "area" in input ? addressOf(input.area) : []));
  const bare = (input: Input | null): Area | undefined => {
    const isPicked = input && "area" in input && addresses.includes(addressOf(input.area));
    const area = isPicked ? attempt(() => ({ own: bareArea(workbook, input) })) : "";
    return typeof area === "string" ? undefined : area.own;
  };
  const [given, ...sides] = setup.ranges;
  if (![...sides, ...setup.options.map(([, input]) => input)].some(bare)) return setup;
  const table = setup.solver ? undefined : bare(given);
  const costs = (table && costsNamed(workbook, table)) ?? given ?? null;
  const model = [setup.options, setup.options.filter(([, input]) => !bare(input))]
    .map((options) => tryModel(workbook, { ...setup, ranges: [costs, ...sides], options }))
    .find((own) => typeof own !== "string");
  const written = new Names(
    model || !costs || !("area" in costs) ? [] : blockAt(workbook, costs.area).cells.flat().filter(isText),
  );
  const namesFor = (name: string): Names =>
    model
      ? new Names((name === "modes" ? model.modes : model.places.filter(BY_PLACE[name][1])).map((own) => own.name))
      : written;
  const ends = model?.choices.dimensions.map(({ names }) => names) ?? [];
  const named = (name: string, input: Input | null): Input | null => {
    const area = bare(input);
    const ofLanes =
      area && ends.length > 1 && BY_LANE.includes(name) && lanesNamed(workbook, area, ends, model?.reading.grid);
    return (
      ofLanes || ((area && name in BY_PLACE ? placesNamed(workbook, area, name, namesFor(name)) : undefined) ?? input)
    );
  };
  const ranges = sides.map((input, side) => named(side ? "demand" : "supply", input));
  const options = setup.options.map(([name, input]): Setup["options"][number] => [name, named(name, input)!]);
  const isSame =
    ranges.every((own, side) => own === sides[side]) && options.every(([, own], at) => own === setup.options[at][1]);
  return isSame ? setup : { ...setup, ranges: [costs, ...ranges], options };
}
