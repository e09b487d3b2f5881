import { type Area, overlap } from "../cells/cells";
import { type Sheet, usedArea, type Workbook } from "../cells/workbook";
import { areaKey, areasIn, cellKey, cellOn, cellsIn, definitionOf, referencesIn } from "./references";

/** A cell's formula. In an array formula, `array` is the range that it fills. */
export interface Source {
  formula: string;
  array?: Area;
}

/** Functions whose ranges show only when they are worked out. */
const ROAMING = /\b(OFFSET|INDIRECT|ANCHORARRAY)\(|\d#/i;

/** Which cells the decision cells can reach through formulas, going by what each formula mentions. */
export class Reach {
  /** Every range that a formula on the way mentions. */
  readonly mentioned = new Map<string, Area>();
  private readonly sheets: Map<string, { sheet: Sheet; used: Area; arrays: Map<string, Area> }>;
  private readonly reached = new Map<string, boolean>();

  constructor(
    private readonly workbook: Workbook,
    private readonly decisions: Area[],
    private readonly spend: (steps: number) => void,
  ) {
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

  /** A walk with its own stack, as a stock that is carried over many periods is a long chain. A circle counts as reached. */
  has(start: Area): boolean {
    const stack: { key: string; inputs: Area[]; isReached: boolean }[] = [];
    const enter = (area: Area): boolean | undefined => {
      const key = areaKey(area);
      if (this.reached.has(key)) return this.reached.get(key);
      this.reached.set(key, true);
      stack.push({ key, ...this.inputsOf(area) });
      return undefined;
    };
    let answer = enter(start);
    while (stack.length) {
      const top = stack[stack.length - 1];
      top.isReached ||= answer ?? false;
      const next = top.inputs.pop();
      if (next) answer = enter(next);
      else this.reached.set(stack.pop()!.key, (answer = top.isReached));
    }
    return answer!;
  }

  private inputsOf(area: Area): { inputs: Area[]; isReached: boolean } {
    const isDecision = this.decisions.some((own) => overlap(own, area));
    const inputs: Area[] = [];
    if (area.top < area.bottom || area.left < area.right) {
      const { top = 0, bottom = -1, left = 0, right = -1 } = overlap(area, this.sheetOf(area).used) ?? {};
      this.spend((bottom - top + 1) * (right - left + 1));
      for (let row = top; row <= bottom; row++) {
        for (let column = left; column <= right; column++) {
          const cell = cellOn(area.sheet, row, column);
          if (this.sourceOf(cell)) inputs.push(cell);
        }
      }
      return { inputs, isReached: isDecision };
    }
    const formula = isDecision ? undefined : this.sourceOf(area)?.formula;
    if (formula === undefined) return { inputs, isReached: isDecision };
    const names = referencesIn(formula).map((text) => definitionOf(this.workbook, text, area.sheet) ?? "");
    for (const input of areasIn(this.workbook, formula, area)) {
      this.mentioned.set(areaKey(input), input);
      inputs.push(input);
    }
    return { inputs, isReached: [formula, ...names].some((text) => ROAMING.test(text)) };
  }
}
