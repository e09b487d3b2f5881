import type { Cell } from "../../cells/cells";
import { hasRepeats } from "../../cells/names";
import { roughNumber } from "../../cells/number-text";
import { isValue } from "../../cells/survey";
import { isQuantityLabel, isTotalLabel } from "../../cells/words";
import { attempt } from "../../core/refusal";
import { readLayout } from "../../read/cost-range";
import { spotOf } from "../../read/layout";
import { QUANTITY, says, saysFigures } from "../headings";
import type { Region } from "../regions/regions";
import type { LaneTable } from "./table";

/** Whether a row and a column can be quantities that no word marks: they are no places, and their numbers are of another kind. */
function areQuantities(costs: number[], quantities: number[][], labels: string[], corner: Cell): boolean {
  const mean = (numbers: number[]): number => numbers.reduce((total, own) => total + own, 0) / numbers.length;
  const totals = quantities.map((own) => mean(own) * own.length);
  const differs = (own: number[]): boolean =>
    mean(own) > 1.5 * mean(costs) ||
    1.5 * mean(own) < mean(costs) ||
    own.every(Number.isInteger) !== costs.every(Number.isInteger);
  const areTotals = labels.every((label) => !label || isTotalLabel(label));
  return (
    (corner === null || (corner !== 0 && (areTotals || totals[0] === totals[1]))) &&
    (areTotals ||
      (!hasRepeats(labels) &&
        !labels.some((label) => saysFigures(label) && !says(label, ...QUANTITY, "total", "volume")))) &&
    quantities.every((own) => own.every((quantity) => quantity > 0) && differs(own)) &&
    Math.max(...totals) < 8 * Math.min(...totals)
  );
}

/** A table that only the reader of formulas can take apart: one with modes, without names, or with quantities that no word marks. */
export function tableauIn(region: Region, mayBeNameless: boolean): LaneTable | undefined {
  const layout = attempt(() => readLayout(region.block, { given: [] }));
  if (typeof layout === "string") return undefined;
  const { names, members, costs, quantities, quantityLines, grid, slots } = layout;
  if (!grid || costs.length > 1 || (names.length < 3 && !quantities.every(Boolean))) return undefined;
  if (!mayBeNameless && !(layout.isNamed[0] && layout.isNamed[1])) return undefined;
  const cells = Array.from({ length: slots }, (_, slot) => spotOf(costs[0], slot)).map(({ row, column }) =>
    region.rows.cell(row, column),
  );
  const labels = (quantityLines ?? []).map((line) => line?.label ?? "");
  if (
    names.some(
      ({ list }) => list.filter(saysFigures).length > list.length / 2 && !list.some((name) => /\d$/.test(name)),
    )
  )
    return undefined;
  if (names.length < 3 && !labels.every(isQuantityLabel)) {
    const numbers = quantities.map((entries) =>
      entries!.map(({ spot }) => roughNumber(region.rows.cell(spot.row, spot.column))),
    );
    const lines = quantityLines!.map((line) => line!.cells);
    const corner = region.rows.cell(
      Math.max(...lines.map(({ top }) => top)),
      Math.max(...lines.map(({ left }) => left)),
    );
    const rates = cells
      .filter((_, slot) => isValue(region.rows.kind(costs[0].row(slot), costs[0].column(slot))))
      .map((cell) => roughNumber(cell));
    if (
      !(corner === null && labels.some(isQuantityLabel)) &&
      !areQuantities(rates, numbers, labels, corner === "" ? null : corner)
    )
      return undefined;
  }
  const { area } = region;
  return {
    region,
    area,
    title: costs[0].name ?? "",
    columns: [{ label: costs[0].name ?? "", heading: null, area, runs: "both", cells, isNumeric: true }],
    keys: [],
    ends: names.map((own, side) => ({ names: own, member: members[side].all() })),
    isGrid: true,
    isDirected: quantities.every(Boolean),
    margins: [],
    ownSides: quantities.map(Boolean),
  };
}
