import type { Area } from "../cells/cells";
import type { Sheet } from "../cells/workbook";
import type { Precedent, Precedents, Source } from "./precedents";
import { areaKey } from "./references";

const meets = (a: Area, b: Area): boolean =>
  a.top <= b.bottom && b.top <= a.bottom && a.left <= b.right && b.left <= a.right && a.sheet === b.sheet;

/** Which cells some groups of cells can reach through formulas: the decision cells, or each input. */
export class Reach {
  /** By precedent, a bit for each group that reaches it. */
  private readonly bits: number[] = [];

  constructor(
    private readonly precedents: Precedents,
    private readonly groups: Area[][],
  ) {}

  /** Every range that a formula on the way mentions. */
  get mentioned(): Map<string, Area> {
    return new Map(
      this.precedents.all.flatMap(({ area, isMentioned }) => (isMentioned ? [[areaKey(area), area]] : [])),
    );
  }

  sheetOf(area: Area): { sheet: Sheet; used: Area } {
    return this.precedents.sheetOf(area);
  }

  sourceOf(cell: Area): Source | undefined {
    return this.precedents.sourceOf(cell);
  }

  has(area: Area): boolean {
    return this.groupsAt(this.precedents.of(area)) !== 0;
  }

  groupsAt({ index }: Precedent): number {
    if (index >= this.bits.length) this.catchUp();
    return this.bits[index];
  }

  /** One pass does it, but for circles. */
  private catchUp(): void {
    const { bits, groups } = this;
    const fresh = this.precedents.all.slice(bits.length);
    for (const { area, isRoaming } of fresh) {
      let own = 0;
      for (let group = 0; group < groups.length; group++)
        if (isRoaming || groups[group].some((other) => meets(other, area))) own |= 1 << group;
      bits.push(own);
    }
    for (let isGrowing = true; isGrowing;) {
      isGrowing = false;
      for (const { index, uses } of fresh) {
        const before = bits[index];
        for (const used of uses) bits[index] |= bits[used.index];
        isGrowing ||= bits[index] !== before;
      }
    }
  }
}
