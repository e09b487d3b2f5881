import { lazy } from "../../core/memo";
import { type Block, quoted } from "../../cells/cells";
import { hasRepeats, Names } from "../../cells/names";
import { listOf } from "../../cells/phrases";
import type { Lines } from "../../cells/survey";
import { cluesOf, WEIGHT, weightOf } from "../evidence";
import { type Expectation, namesOf, type Reading } from "../layout";
import { axesIn, type Axis, fitToQuantities } from "./axes";
import { edgesOf } from "./edges";
import { fitClues, listsFor } from "./fit";
import { framesOf } from "./frames";
import { NONE } from "./headings";
import { tableLayout } from "./table";

function summaryOf(axes: Axis[]): string {
  const parts = axes.flatMap(({ ownLabels, quantities, label }, at) => {
    const noun = at === 0 ? "row" : "column";
    const own = quantities !== undefined && (label(quantities) ? quoted(label(quantities)) : quantities + 1);
    return [
      ...(ownLabels === NONE ? [] : [`names in ${noun} ${ownLabels + 1}`]),
      ...(own ? [`quantities in ${noun} ${own}`] : []),
    ];
  });
  return `a table with ${parts.length ? listOf(parts) : "nothing but costs"}`;
}

/** The ways to read a range as one table: each choice of its labels, with each choice of its quantities. */
export function tableReadings(block: Block, expectation: Expectation, rows: Lines): Reading[] {
  const { given } = expectation;
  const lists = given.slice(0, 2).filter((list) => list !== undefined);
  const wanted = new Names(lists.flatMap(namesOf));
  const isTableau = lists.length === 0;
  return framesOf(
    rows,
    new Names(namesOf(given[2])),
    lists.some(({ length }) => length > 0),
    wanted,
  ).flatMap((frame) => {
    const all = axesIn(rows, frame, wanted, isTableau);
    const repeats = cluesOf([
      "its names repeat",
      !given[2] && all.some(({ body, label }) => hasRepeats(body.map(label))),
      -WEIGHT.hint,
    ]);
    return edgesOf(all, wanted, isTableau).flatMap(({ axes, evidence }) => {
      if (lists.length === 2 && given[2] === undefined)
        axes.forEach((axis, at) =>
          fitToQuantities(axis, axes[1 - at], [lists[at].length, lists[1 - at].length], wanted),
        );
      // A total may be chance, so it does not turn numbers into names by itself.
      const fitted = weightOf(frame) < 0 ? lists : listsFor(axes, lists);
      const told = { ...expectation, given: given.map((list) => fitted[lists.indexOf(list!)] ?? list) };
      const fit = fitClues(axes, fitted, wanted, fitted !== lists);
      if (!fit) return [];
      return {
        summary: summaryOf(axes),
        evidence: [
          ...frame.evidence,
          ...cluesOf([
            "its first line has no name",
            axes.some(({ body, label, labelsIn }) => labelsIn !== NONE && label(body[0]) === ""),
            -WEIGHT.fair,
          ]),
          ...repeats,
          ...evidence,
          ...fit,
        ],
        layout: lazy(() => tableLayout(block, told, axes)),
      };
    });
  });
}
