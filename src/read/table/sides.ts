import { hasRepeats, Names } from "../../cells/names";
import { quantityLeaning } from "../../cells/words";
import { cluesOf, ranked, WEIGHT } from "../evidence";
import { type Expectation, matches, namesOf } from "../layout";
import { type Axis, sumsOf } from "./axes";
import { groupLabels, NONE } from "./headings";

/** The table's only word for a quantity, if it stands off the headings and so may belong to a neighbour. */
export function strayWord(axes: Axis[]): string | undefined {
  const [axis, second] = axes.filter(
    ({ quantities, label }) => quantities !== undefined && quantityLeaning(label(quantities)),
  );
  if (!axis || second || axes.some(({ quantities }) => quantities === undefined)) return undefined;
  return axis.lines.kind(axis.quantities!, axis.labelsIn) === "text" ? undefined : axis.label(axis.quantities!);
}

/** The axis of the sources, then that of the destinations. */
export function sidesOf(axes: Axis[], { given }: Expectation): Axis[] {
  const names = new Map(axes.map((axis) => [axis, new Names(given[0] || given[1] ? axis.body.map(axis.label) : [])]));
  const named = (sides: Axis[]): number =>
    matches(names.get(sides[0])!, given[0]) + matches(names.get(sides[1])!, given[1]);
  const leaning = ({ quantities, label }: Axis): number =>
    quantities === undefined ? 0 : quantityLeaning(label(quantities));
  const total = (axis: Axis, other: Axis): number =>
    axis.quantities === undefined ? NaN : sumsOf(axis, axis.quantities, other.body)[0];
  const isStray = !!strayWord(axes);
  const matched = [axes, axes.toReversed()].map(named);
  const rivals = [axes, axes.toReversed()].map((sides, at) => ({
    sides,
    evidence: cluesOf(
      ["the supplies and demands bear these names", matched[at] > matched[1 - at], WEIGHT.conclusive],
      [
        "the words over the quantities say so",
        leaning(sides[1]) > leaning(sides[0]),
        isStray ? 1.25 * WEIGHT.hint : WEIGHT.strong,
      ],
      [
        "the supply covers the demand",
        isStray && total(sides[1], sides[0]) >= total(sides[0], sides[1]),
        WEIGHT.hint / 2,
      ],
      [
        "there are as many supplies and demands",
        sides.every(({ body }, side) => body.length === given[side]?.length),
        WEIGHT.proof,
      ],
      ["sources are usually rows", sides === axes, WEIGHT.hint],
    ),
  }));
  return ranked(rivals)[0].sides;
}

/** In a solid table, the place and the mode of each of an axis's lines. Either may be the outer heading. */
export function splitByMode(axis: Axis, { given }: Expectation): { places: string[]; modes: string[] } | undefined {
  const inner = axis.body.map(axis.label);
  const known = new Names(namesOf(given[2]));
  const areModes = (labels: string[]): boolean => labels.every((label) => known.find(label) !== undefined);
  const outer =
    axis.labelsIn !== NONE && (hasRepeats(inner) || areModes(inner))
      ? groupLabels(axis.lines.crossing, axis.labelsIn, axis.body)
      : undefined;
  return (
    outer && (areModes(outer) && !areModes(inner) ? { places: inner, modes: outer } : { places: outer, modes: inner })
  );
}
