import { LIMITS } from "../core/limits";
import { Refusal } from "../core/refusal";
import { type FuzzyNumber, fuzzyRank } from "../core/uncertain/fuzzy";
import { type Block, type Cell, cellAt, isBlank, quoted, type Spot, whereIs } from "./cells";
import { isDateText } from "./dates";
import { type DecimalMark, intervalParts, type Readings, readNumberText, roughNumber, tupleParts } from "./number-text";
import { splitUnit, unitsIn } from "./units";

export const NO_LANE_MARKS = String.raw`x|×|m|big ?m|-+|–|—|\*|n/[ad]|n\.[ad]\.|k\. ?a\.|s/o|na|brak|none|∞|inf|infinity|#n/a`;
const NO_LANE = new RegExp(`^(?:${NO_LANE_MARKS})$`, "i");

/** Stands for a formula whose result the file does not hold. */
export const UNCALCULATED = "#UNCALCULATED!";

/** What to do about a cell that should hold a number. */
function adviceFor(cell: Cell, hint: string): string {
  if (cell === UNCALCULATED)
    return "Its formula was never calculated, as in a file that a script wrote. Open the file in Excel and save it, or type the number.";
  if (typeof cell === "string" && isDateText(cell))
    return "That is a date, which Excel makes of entries like 9.12 or 3-7. Give the cell a number format and type it again, an interval as [3, 7].";
  return `${String(cell).startsWith("#") ? "Mend that cell's formula, or type" : "Type"} a number${hint}.`;
}

export const isNoLaneMark = (cell: Cell): boolean => typeof cell === "string" && NO_LANE.test(cell.trim());
export const isNoLane = (cell: Cell): boolean => isBlank(cell) || isNoLaneMark(cell);

/** "(1,4)" may be two objectives or an accounting negative; the rest of its table decides. */
export const isTupleOrNegative = (text: string): boolean => /^\s*\([\d.]+,\d[\d.]*\)\s*$/.test(text);

/** Turns cells into numbers, with one convention for the decimal mark across all the inputs. */
export class Values {
  private evidence?: Partial<Record<DecimalMark, string>>;
  /** For each measure, the first unit that was met, and its cell. */
  private readonly units = new Map<string, { name: string; spot: Spot }>();

  /** `culture` is the workbook's own decimal mark, used only where the cells leave it open. */
  constructor(
    private readonly blocks: Block[],
    private readonly culture?: DecimalMark,
  ) {}

  /** `describe` names the cell for a message, and `hint` says what else it may hold. */
  number(spot: Spot, describe: () => string, hint = ""): number {
    const cell = cellAt(spot);
    if (typeof cell === "number") return cell;
    const readings = typeof cell === "string" && readNumberText(cell);
    if (readings) return this.part(cell, spot, describe, readings);
    throw this.refusal(spot, describe, adviceFor(cell, hint));
  }

  /** A plain number is an interval of no width. */
  interval(spot: Spot, describe: () => string, hint = ""): [number, number] {
    const cell = cellAt(spot);
    if (typeof cell === "number") return [cell, cell];
    const parts =
      typeof cell === "string" && cell.length <= LIMITS.cellText && !readNumberText(cell)
        ? intervalParts(cell)
        : undefined;
    if (!parts) return new Array<number>(2).fill(this.number(spot, describe, hint)) as [number, number];
    const [low, high] = parts.map((part) => this.part(part, spot, describe));
    if (low > high)
      throw this.refusal(spot, describe, `Its low end, ${low}, is above its high end, ${high}. Swap them.`);
    return [low, high];
  }

  tuple(spot: Spot, describe: () => string): { numbers: number[]; degrees?: number[] } | undefined {
    const cell = cellAt(spot);
    const tuple = typeof cell === "string" && cell.length <= LIMITS.cellText ? tupleParts(cell) : undefined;
    const read = (parts: string[]): number[] => parts.map((part) => this.part(part, spot, describe));
    return tuple && { numbers: read(tuple.parts), degrees: tuple.degrees && read(tuple.degrees) };
  }

  /** The rank of a fuzzy number. Triangles and plain trapezoids are its special cases. */
  rank(
    { numbers, degrees = [1, 0] }: { numbers: number[]; degrees?: number[] },
    spot: Spot,
    describe: () => string,
  ): number {
    const refuse = (why: string): never => {
      throw this.refusal(spot, describe, why);
    };
    if (numbers.length !== 3 && numbers.length !== 4)
      refuse("A fuzzy number has three or four corners, as in (3, 4, 5, 6; 0.5, 0.3).");
    const drop = numbers.findIndex((corner, i) => corner > numbers[i + 1]);
    if (drop >= 0)
      refuse(
        `Its corners are out of order: ${numbers[drop]} comes before ${numbers[drop + 1]}. List them from lowest to highest.`,
      );
    const [membership, nonMembership] = degrees;
    if (membership < 0 || nonMembership < 0 || membership + nonMembership > 1 + 1e-12) {
      refuse(
        `Its degrees w = ${membership} and u = ${nonMembership} must be at least 0, with w + u at most 1. Lower one of them.`,
      );
    }
    const corners = [numbers[0], numbers[1], ...numbers.slice(-2)] as FuzzyNumber["corners"];
    return fuzzyRank({ corners, membership, nonMembership });
  }

  refusal(spot: Spot, describe: () => string, advice: string): Refusal {
    const cell = cellAt(spot);
    const isLong = typeof cell === "string" && cell.length > LIMITS.cellText;
    return new Refusal(
      `${describe()}${whereIs(spot)} is ${quoted(cell)}. ${isLong ? `That is over the limit of ${LIMITS.cellText} characters. ` : ""}${advice}`,
    );
  }

  /** Refuses plain numbers among those with a unit: 35 t beside 20000 may be tonnes beside kilograms. */
  requireUnitThroughout(spots: Iterable<Spot>, describe: (at: number) => string): void {
    const first: { spot: Spot; at: number }[] = [];
    let at = 0;
    for (const spot of spots) {
      const cell = cellAt(spot);
      if (roughNumber(cell) !== 0) first[typeof cell === "string" && splitUnit(cell).unit ? 1 : 0] ??= { spot, at };
      at++;
    }
    const [plain, typed] = first;
    if (!plain || !typed) return;
    const advice = `But ${quoted(cellAt(plain.spot))}${whereIs(plain.spot)} has no unit. Type the same unit in all of them, or in none.`;
    throw this.refusal(typed.spot, () => describe(typed.at), advice);
  }

  private requireSameUnits(text: string, spot: Spot, describe: () => string): void {
    for (const { measure, name } of unitsIn(text)) {
      const first = this.units.get(measure);
      if (!first) this.units.set(measure, { name, spot });
      else if (first.name !== name) {
        const other = `${quoted(cellAt(first.spot))}${whereIs(first.spot)}`;
        const what = measure === "currency" ? measure : "unit";
        throw this.refusal(spot, describe, `But ${other} is in another ${what}. Convert them to one.`);
      }
    }
  }

  private part(text: string, spot: Spot, describe: () => string, readings = readNumberText(text)!): number {
    if (/[^\d.,]/.test(text)) this.requireSameUnits(text, spot, describe);
    const { ".": withPoint, ",": withComma } = readings;
    if (withPoint === withComma) return withPoint!;
    const { ".": point, ",": comma } = (this.evidence ??= this.gatherEvidence());
    if (point && comma) {
      throw this.refusal(
        spot,
        describe,
        `The table mixes a decimal point (${quoted(point)}) with a decimal comma (${quoted(comma)}). Use one of them throughout.`,
      );
    }
    if (withPoint === undefined || withComma === undefined) return (withPoint ?? withComma)!;
    const mark = point ? "." : comma ? "," : this.culture;
    if (!mark)
      throw this.refusal(
        spot,
        describe,
        `That is ambiguous: it could mean ${withPoint} or ${withComma}. Store it as a number, or type it without a thousands separator.`,
      );
    return mark === "." ? withPoint : withComma;
  }

  /** For each decimal mark, a cell that can only be read with it. */
  private gatherEvidence(): Partial<Record<DecimalMark, string>> {
    const evidence: Partial<Record<DecimalMark, string>> = {};
    const note = (cell: string, readings: Readings): boolean => {
      const mark = readings[","] === undefined ? "." : readings["."] === undefined ? "," : undefined;
      if (mark) evidence[mark] ??= cell;
      return !!mark;
    };
    const examine = (cell: Cell): void => {
      if (typeof cell !== "string" || cell.length > LIMITS.cellText || !/\d[.,]\d/.test(cell)) return;
      if (isTupleOrNegative(cell)) return;
      const readings = readNumberText(cell);
      if (readings) return void note(cell, readings);
      const tuple = tupleParts(cell);
      for (const part of intervalParts(cell) ?? [...(tuple?.parts ?? []), ...(tuple?.degrees ?? [])])
        // A list that is separated by commas has decimal points.
        if (!note(cell, readNumberText(part)!) && part.includes(".") && !cell.includes(";") && cell.includes(","))
          evidence["."] ??= cell;
    };
    for (const { cells } of this.blocks) for (const row of cells) row.forEach(examine);
    return evidence;
  }
}
