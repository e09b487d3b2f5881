import { type Area, cellCount, overlap } from "../cells/cells";
import { type Sheet, usedArea, type Workbook } from "../cells/workbook";
import { LIMITS } from "../core/limits";
import { reportProgress } from "../core/progress";
import { areaKey, cellKey, cellOn, cellsIn, forEachArea, type Formula, isAnchored, parsedIn } from "./references";

const SAMPLED_CELLS = 300;

/** The formulas take more steps than their limit. */
export class TooMuchWork extends Error {}

/** Counts steps, and ends work that takes too many. */
export function budget(): (steps: number) => void {
  let spent = 0;
  return (steps) => {
    if ((spent += steps) > LIMITS.formulaSteps) throw new TooMuchWork();
  };
}

/** A cell's formula. In an array formula, `array` is the range that it fills. */
export interface Source {
  formula: string;
  array?: Area;
}

/** A cell or a range. A formula uses what it mentions, and a range the formulas in it. */
export interface Precedent {
  area: Area;
  uses: Precedent[];
  /** Its place in `Precedents.all`, or -1 until it has one. */
  index: number;
  formula?: Formula;
  /** Whether its formula may read more than it mentions. */
  isRoaming?: boolean;
  /** Whether a formula mentions it, and whether one does so by a name or with anchors. */
  isMentioned?: boolean;
  isAnchored?: boolean;
}

/** What cells depend on, going by what each formula mentions. It grows as cells are asked about. */
export class Precedents {
  /** Each after all that it uses, but where they form a circle. */
  readonly all: Precedent[] = [];
  private readonly known = new Map<string, Precedent>();
  private readonly sheets: Map<string, { sheet: Sheet; used: Area; arrays: Map<string, Area> }>;
  private readonly spend = budget();

  constructor(readonly workbook: Workbook) {
    this.sheets = new Map(
      workbook.sheets.map((sheet) => {
        const used = usedArea(sheet);
        const areas = (sheet.arrays ?? []).flatMap((array) => overlap({ ...array, sheet: sheet.name }, used) ?? []);
        const arrays = new Map(areas.flatMap((area) => cellsIn(area).map((cell) => [cellKey(cell), area] as const)));
        return [sheet.name, { sheet, used, arrays }];
      }),
    );
  }

  sheetOf({ sheet }: Area): { sheet: Sheet; used: Area } {
    return this.sheets.get(sheet)!;
  }

  sourceOf(cell: Area): Source | undefined {
    const { sheet, arrays } = this.sheets.get(cell.sheet)!;
    const array = arrays.size ? arrays.get(cellKey(cell)) : undefined;
    const { top, left } = array ?? cell;
    const formula = sheet.formulas[`${top},${left}`];
    return formula === undefined ? undefined : { formula, array };
  }

  formulaOf(cell: Area): Formula {
    return this.of(cell).formula!;
  }

  /** A walk with its own stack, as a stock that is carried over many periods is a long chain. */
  of(area: Area): Precedent {
    const start = this.at(area);
    if (start.index >= 0) return start;
    const stack = [{ precedent: this.opened(start), next: 0 }];
    const entered = new Set([start]);
    while (stack.length) {
      const top = stack[stack.length - 1];
      const used = top.precedent.uses[top.next++];
      if (stack.length === 1 && top.next % 1000 === 0)
        reportProgress("Following formulas", top.next, start.uses.length);
      if (!used) {
        top.precedent.index = this.all.push(top.precedent) - 1;
        entered.delete(stack.pop()!.precedent);
      } else if (used.index < 0 && !entered.has(used)) {
        entered.add(used);
        stack.push({ precedent: this.opened(used), next: 0 });
      }
    }
    return start;
  }

  private at(area: Area): Precedent {
    const key = areaKey(area);
    let precedent = this.known.get(key);
    if (!precedent) this.known.set(key, (precedent = { area, uses: [], index: -1 }));
    return precedent;
  }

  private opened(precedent: Precedent): Precedent {
    const { area, uses } = precedent;
    if (cellCount(area) > 1) {
      const { top = 0, bottom = -1, left = 0, right = -1 } = overlap(area, this.sheetOf(area).used) ?? {};
      this.spend((bottom - top + 1) * (right - left + 1));
      for (let row = top; row <= bottom; row++) {
        for (let column = left; column <= right; column++) {
          const cell = cellOn(area.sheet, row, column);
          if (this.sourceOf(cell)) uses.push(this.at(cell));
        }
      }
      return precedent;
    }
    const source = this.sourceOf(area);
    if (!source) return precedent;
    const cell = source.array ?? area;
    precedent.formula = parsedIn(source.formula, cell);
    precedent.isRoaming = forEachArea(this.workbook, precedent.formula, cell, (mentioned, text) => {
      const used = this.at(mentioned);
      used.isMentioned = true;
      used.isAnchored ||= isAnchored(text);
      uses.push(used);
    });
    return precedent;
  }
}

/** The cells and ranges that some ranges are calculated from. Of long columns, which repeat one formula, only a sample is followed. */
export function areasBehind(workbook: Workbook, areas: Area[]): Area[] {
  const precedents = new Precedents(workbook);
  try {
    for (const { sheet, top, bottom, left, right } of areas) {
      const step = Math.ceil(cellCount({ sheet, top, bottom, left, right }) / SAMPLED_CELLS);
      for (let row = top; row <= bottom; row += step)
        for (const cell of cellsIn({ sheet, top: row, bottom: row, left, right }))
          if (precedents.sourceOf(cell)) precedents.of(cell);
    }
  } catch (error) {
    if (!(error instanceof TooMuchWork)) throw error;
  }
  return precedents.all.flatMap(({ area, isMentioned }) => (isMentioned ? area : []));
}
