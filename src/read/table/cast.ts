import { type Block, textOf } from "../../cells/cells";
import { Names } from "../../cells/names";
import { type Lines, survey } from "../../cells/survey";
import { isTotalLabel, means } from "../../cells/words";
import { type Expectation, type Layout, namesOf, type PlaceColumns } from "../layout";
import { type Cast, isPlaceRole, linesAs } from "../roles";
import type { Axis } from "./axes";
import { labelOf } from "./headings";
import { withNamesAcross } from "./names-across";
import { tableLayout } from "./table";

/** The lines of one direction that hold costs: all with a number or a listed name, but for totals and those with another role. */
export function costLines(lines: Lines, [own, crossing]: number[], others: number[], wanted: Names): number[] {
  const isBefore = own > 0 && own === lines.where((line) => lines.number[line] + lines.texts[line].length > 0).pop();
  return lines.where((line) => {
    const label = labelOf(lines.crossing, crossing, line);
    if (line === own || (line < own && !isBefore) || others.includes(line)) return false;
    if (label && wanted.find(label) !== undefined) return true;
    return lines.number[line] + lines.zero[line] > 0 && !isTotalLabel(label) && !means(label.split(" ").pop(), "total");
  });
}

/** A table of costs whose roles say where its names are, and which of its lines hold something else. */
export function castTable(block: Block, cast: Cast, { given }: Expectation): Layout {
  const [from, to] = linesAs(cast, "from", "to");
  const labels = from.isColumn ? [to.at, from.at] : [from.at, to.at];
  const wanted = new Names(given.flatMap(namesOf));
  const rows = survey(withNamesAcross(block, cast, wanted));
  const margins = [false, true].map((isColumn) =>
    cast.lines.filter((line) => line.isColumn === isColumn && line !== from && line !== to),
  );
  const axes = [rows, rows.crossing].map((lines, at): Axis => {
    const [ownLabels, labelsIn] = [labels[at], labels[1 - at]];
    const others = margins[at].map((line) => line.at);
    return {
      lines,
      ownLabels,
      labelsIn,
      label: (line) => labelOf(lines.crossing, labelsIn, line),
      isPlain: () => true,
      body: costLines(lines, [ownLabels, labelsIn], others, wanted),
      explained: [],
      unexplained: others,
    };
  });
  const sides = from.isColumn ? axes : axes.toReversed();
  const layout = tableLayout(block, { given: [] }, axes, sides);
  const placed: PlaceColumns = {};
  sides
    .flatMap((axis) => margins[axes.indexOf(axis)])
    .forEach(({ role }, at) => {
      const { entries, label } = layout.unexplained[at];
      if (isPlaceRole(role)) placed[role] = entries!.map((entry) => ({ ...entry, label: textOf(label) }));
    });
  return { ...layout, placed, unexplained: [] };
}
