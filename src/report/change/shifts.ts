// Changes of flows, paired into shifts from one source to another.
import { type Dimension, isSliceDimension, nameIn, nameUnder } from "../../model/dimensions";

/** The lanes or the flows of a model. */
type Named = { dimensions: Dimension[] };

/** An amount that one lane or flow takes over from another. One that is only added or taken away has one side. */
export interface Shift {
  more?: number;
  less?: number;
  amount: number;
}

/** The mode and the carrier. */
const wayOf = ({ dimensions }: Named, at: number): string =>
  dimensions
    .flatMap((own) => (["From", "To", "Name"].includes(own.name) || isSliceDimension(own) ? [] : nameIn(own, at) || []))
    .join(", ");

/** "Leeds", or "Leeds by Rail". */
export const originOf = (named: Named, at: number): string =>
  [nameUnder(named, "From", at), wayOf(named, at)].filter(Boolean).join(" by ");

/** "from Köln instead of Leeds", or "from Köln by Rail instead of Road". */
export function describeSwap(named: Named, more: number, less: number): string {
  const isOfWays = nameUnder(named, "From", more) === nameUnder(named, "From", less) && wayOf(named, less);
  return `from ${originOf(named, more)} instead of ${isOfWays || originOf(named, less)}`;
}

/** Pairs what each destination gets more of with what it gets less of. The largest saving is first, and the unpaired last. */
export function shiftsOf(
  named: Named,
  changes: [at: number, change: number][],
  costOf: (at: number) => number,
): Shift[] {
  const isOfLanes = named.dimensions.some(({ name }) => name === "To");
  const ends = new Map<string, [Shift[], Shift[]]>();
  for (const [at, change] of changes.toSorted((a, b) => Math.abs(b[1]) - Math.abs(a[1]))) {
    const key = isOfLanes ? ["To", "Product", "Period"].map((name) => nameUnder(named, name, at)).join("\n") : `${at}`;
    if (!ends.has(key)) ends.set(key, [[], []]);
    ends.get(key)![Number(change < 0)].push({ [change < 0 ? "less" : "more"]: at, amount: Math.abs(change) });
  }
  const [pairs, left]: Shift[][] = [[], []];
  for (const [rises, falls] of ends.values()) {
    while (rises.length && falls.length) {
      const amount = Math.min(rises[0].amount, falls[0].amount);
      pairs.push({ more: rises[0].more, less: falls[0].less, amount });
      for (const side of [rises, falls]) if ((side[0].amount -= amount) <= 1e-9 * amount) side.shift();
    }
    left.push(...rises, ...falls);
  }
  const saved = ({ more, less, amount }: Shift): number => amount * (costOf(less!) - costOf(more!));
  const change = ({ more, amount }: Shift): number => (more === undefined ? -amount : amount);
  return [...pairs.sort((a, b) => saved(b) - saved(a)), ...left.sort((a, b) => change(b) - change(a))];
}
