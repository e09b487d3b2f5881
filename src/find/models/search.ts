import { type Area, holds, overlap } from "../../cells/cells";
import { keyOf, type Names } from "../../cells/names";
import { blockAt, isWrittenPlan, type Sheet, trimmed, usedArea, type Workbook } from "../../cells/workbook";
import { isQuantityLabel } from "../../cells/words";
import { totalsAgree } from "../../core/equations";
import { sum } from "../../core/numbers";
import { lazy, oncePer } from "../../core/memo";
import { RULE_HEADINGS } from "../../read/rules/rules";
import { isSolverReport } from "../../read/solver-report";
import type { Role } from "../../read/roles";
import type { Input } from "../../read/setup";
import type { Derivation } from "../corrections";
import { AMOUNTS, QUANTITY, says, saysFigures, unitIn } from "../headings";
import type { RoleChoice } from "../reading";
import { hasNumbers, type Region, regionAt, regionsOf } from "../regions/regions";
import { chosenBy, EVIDENCE, pointsAt } from "../roles/casting";
import { isNoRate, isVolume } from "../roles/costs";
import { RATES_ACROSS } from "../roles/slices";
import { tablesHeaded, withoutTables } from "../rules/tables";
import { scenarioTablesOn } from "../scenarios/tables";
import { gridIn } from "../layouts/grid";
import { laneListIn, sourceListIn, type Surroundings } from "../layouts/lane-list";
import { nameLinesOf } from "../layouts/place-list";
import { areAlike, type Column, type LaneTable, numbersOf } from "../layouts/table";
import { tableauIn } from "../layouts/tableau";

/** What the user has said of a workbook that steers its reading. */
export interface Steering {
  roles: RoleChoice[];
  /** The table of the model that is meant, and the cells that were picked as its costs. */
  anchor?: Area;
  costs?: Area;
  /** What was picked as its supplies and as its demands. */
  picked: (Input | null)[];
  /** Whether time, risk and emissions are objectives beside the cost. */
  weighs: boolean;
  derivation?: Derivation;
  /** Whether rates are known to come from somewhere, so that none are made from a rate per km. */
  hasRates?: boolean;
}

/** What a sheet holds, whatever the user says of it. A correction often takes a second search. */
const contentsOf = oncePer((sheet: Sheet) => {
  const [rules, scenarios] = [tablesHeaded(sheet, RULE_HEADINGS), scenarioTablesOn(sheet)];
  return { rules, scenarios, regions: regionsOf(withoutTables(sheet, [...rules, ...scenarios])) };
});

/** The regions of some sheets, and the tables of lanes among them. */
export class Search implements Surroundings {
  readonly regions: Region[];
  readonly reports: Region[];
  /** The regions without a number. */
  readonly texts: Region[];
  /** The tables of rules and of scenarios, which are in no region. */
  readonly ruleTables: Area[];
  readonly scenarioTables: Area[];
  readonly sheetNames: string[];
  readonly chosen: (column: Column) => Role | undefined;

  constructor(
    readonly workbook: Workbook,
    private readonly sheets: Sheet[],
    readonly steering: Steering,
  ) {
    const contents = sheets.map(contentsOf);
    this.ruleTables = contents.flatMap(({ rules }) => rules);
    this.scenarioTables = contents.flatMap(({ scenarios }) => scenarios);
    const all = contents.flatMap(({ regions }) => regions);
    this.sheetNames = sheets.map(({ name }) => name);
    this.reports = all.filter(({ rows }) => isSolverReport(rows));
    this.regions = all.filter((region) => hasNumbers(region) && !this.reports.includes(region));
    this.texts = all.filter((region) => !hasNumbers(region));
    const byRoles = chosenBy(steering.roles);
    this.chosen = (column) =>
      byRoles(column) ??
      (isWrittenPlan(column.label) ? "unused" : undefined) ??
      (steering.costs && column.isNumeric && pointsAt(steering.costs, column) ? "cost" : undefined);
  }

  private readonly ruleWords = lazy(() => {
    const cells = [...this.ruleTables, ...this.scenarioTables].flatMap((area) =>
      blockAt(this.workbook, area).cells.flat(),
    );
    return new Set(cells.map((cell) => keyOf(cell).replace(/^count of /, "")));
  });

  /** Whether a table of rules or scenarios has a column's heading as a criterion or a measure. */
  readonly isInRules = ({ label }: Column): boolean => !!label && this.ruleWords().has(keyOf(label));

  readonly laneTables = lazy(() => this.regions.flatMap((region) => this.lanesIn(region) ?? []));

  /** The table that the user means. Picked cells that are no whole table are made into one. */
  readonly pointed = lazy((): LaneTable | undefined => {
    const { anchor, costs } = this.steering;
    if (!costs) return anchor && this.laneTables().find(({ area }) => overlap(area, anchor));
    const isPicked = ({ area, isNumeric }: Column): boolean =>
      isNumeric &&
      holds(costs, area.bottom, area.right) &&
      holds(costs, Math.min(area.top + 1, area.bottom), area.left);
    const whole = this.laneTables().find(({ area, columns }) => overlap(area, costs) && columns.some(isPicked));
    const sheet = this.sheets.find(({ name }) => name === costs.sheet);
    if (!sheet || (whole && !whole.isGrid)) return whole;
    const region = regionAt(sheet, trimmed(costs, usedArea(sheet)));
    const list = laneListIn(region, this, true);
    const isListed = (names: Names): boolean => this.nameLists(region).some((other) => areAlike(names, other));
    return list && namesOf(list).every(isListed) ? list : (whole ?? this.lanesIn(region) ?? list);
  });

  private lanesIn(region: Region): LaneTable | undefined {
    return (
      laneListIn(region, this) ??
      sourceListIn(region, this) ??
      gridIn(region, this) ??
      tableauIn(region, this.regions.length < 2)
    );
  }

  nameLists(region: Region): Names[] {
    return this.regions
      .filter((other) => other !== region && !overlap(other.area, region.area))
      .flatMap(nameLinesOf)
      .flatMap((line) => (line.isDistinct ? line.names : []));
  }
}

/** What a table's headings say for its holding rates. At 0 it holds something else. */
export function rateWeight({ columns, keys, margins, isGrid }: LaneTable, chosen: Search["chosen"]): number {
  // Nobody adds up rates, as a pivot table does its numbers.
  const isAddedUp = (): boolean =>
    margins.some((line) => says(line.label, "total") && totalsAgree(sum(numbersOf(line)), sum(numbersOf(columns[0]))));
  const weights = columns
    .filter((column) => column.isNumeric && !keys.includes(column))
    .map((column) => {
      const { label, cells } = column;
      if (chosen(column)) return ["cost", ...RATES_ACROSS].includes(chosen(column)!) ? 2 * EVIDENCE.named : 0;
      const isSpent = says(label, "total", "paid") && isGrid && 2 * cells.filter(Boolean).length <= cells.length;
      // A grid's title may be a sentence that tells of other things too.
      const isTitledRate =
        isGrid &&
        says(label, "money") &&
        !/km|mile/i.test(label) &&
        (says(label, "fact", "making") || !!unitIn(label, AMOUNTS, true));
      if (isSpent || (isNoRate(label) && !isTitledRate)) return 0;
      if (says(label, "money")) return EVIDENCE.named;
      if (says(label, "distance", "measure")) return EVIDENCE.unknown;
      if (isGrid && isAddedUp()) return 0;
      if (isGrid && isQuantityLabel(label)) return EVIDENCE.unknown / 2;
      return isVolume(column) || says(label, ...QUANTITY, "present")
        ? 0
        : EVIDENCE.likely - Number(saysFigures(label)) / 2;
    });
  return Math.max(0, ...weights);
}

export const namesOf = ({ ends }: LaneTable): Names[] => ends.slice(0, 2).map(({ names }) => names);

export const haveSameLanes = (a: LaneTable, b: LaneTable): boolean =>
  [namesOf(a), namesOf(a).reverse()].some((ends) => ends.every((names, side) => areAlike(names, b.ends[side].names)));

/** The same table with its ends the other way round. */
export const turned = (table: LaneTable): LaneTable => ({
  ...table,
  keys: [...table.keys.slice(0, 2).reverse(), ...table.keys.slice(2)],
  ends: [table.ends[1], table.ends[0], ...table.ends.slice(2)],
});
