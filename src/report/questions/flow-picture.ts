import { countOf, listOf } from "../../cells/phrases";
import { placeAt } from "../../model/dimensions";
import type { Place } from "../../model/parts";
import type { Inquiry } from "../inquiry";
import type { FlowPicture } from "../picture";

/** How many places keep their names. All destinations do where there are few. */
const NAMED = { starts: 8, stops: 6, ends: 7, allEnds: 14 };

type Stop = Pick<Place, "name">;

interface Band {
  from: Stop;
  to: Stop;
  amount: number;
}

const SHORT: Stop = { name: "Short" };

function amountsBy(bands: Band[], end: "from" | "to"): Map<Stop, number> {
  const amounts = new Map<Stop, number>();
  for (const band of bands) amounts.set(band[end], (amounts.get(band[end]) ?? 0) + band.amount);
  return amounts;
}

/** The places beyond the `most` largest. One alone keeps its name. */
function smallAmong(amounts: [Stop, number][], most: number): Set<Stop> {
  const small = amounts.sort((a, b) => b[1] - a[1]).slice(most);
  return new Set(small.length > 1 ? small.map(([place]) => place) : []);
}

/** Small sources become one, and so do small depots. Each sender's small destinations become one of its own. */
function grouped(bands: Band[]): Band[] {
  const [sent, received] = [amountsBy(bands, "from"), amountsBy(bands, "to")];
  const senders = [...sent].filter(([place]) => place !== SHORT);
  const standIn = new Map<Stop, Stop>();
  for (const [noun, small] of [
    [
      "sources",
      smallAmong(
        senders.filter(([place]) => !received.has(place)),
        NAMED.starts,
      ),
    ],
    [
      "depots",
      smallAmong(
        senders.filter(([place]) => received.has(place)),
        NAMED.stops,
      ),
    ],
  ] as const) {
    const group = { name: `${countOf(small.size, "", `other ${noun}`)}` };
    small.forEach((place) => standIn.set(place, group));
  }
  const ends = [...received].filter(([place]) => !sent.has(place));
  const smallEnds = smallAmong(ends, ends.length > NAMED.allEnds ? NAMED.ends : Infinity);
  const merged = new Map<Stop, Map<Stop, number>>();
  for (const band of bands) {
    const [from, to] = [standIn.get(band.from) ?? band.from, standIn.get(band.to) ?? band.to];
    const own = merged.get(from) ?? new Map<Stop, number>();
    merged.set(from, own.set(to, (own.get(to) ?? 0) + band.amount));
  }
  return [...merged].flatMap(([from, amounts]) => {
    const own = Array.from(amounts, ([to, amount]) => ({ from, to, amount }));
    const small = own.filter(({ to }) => smallEnds.has(to));
    // A name stands with all that its place receives, or not at all.
    if (!small.length || (small.length === 1 && small[0].amount === received.get(small[0].to))) return own;
    const others = { from, to: { name: countOf(small.length, "other") }, amount: amountsBy(small, "from").get(from)! };
    return [...own.filter(({ to }) => !smallEnds.has(to)), others];
  });
}

/** A diagram runs from left to right, so the smallest band of each loop is left out. */
function withoutLoops(bands: Band[]): Band[] {
  const kept: Band[] = [];
  for (const band of bands.toSorted((a, b) => b.amount - a.amount)) {
    const reached = new Set([band.to]);
    for (const place of reached) for (const { from, to } of kept) if (from === place) reached.add(to);
    if (!reached.has(band.from)) kept.push(band);
  }
  return kept;
}

/** The plan's lanes as bands, and the demand that goes short as one more source. */
export function flowPicture(
  { study, show }: Inquiry,
  flow: Float64Array,
  short: Map<Place, number>,
): FlowPicture | undefined {
  const { choices } = study.model;
  const lanes = study.usedItems([flow]).filter((item) => item < choices.count);
  const all = grouped([
    ...Array.from(lanes, (lane) => {
      const [from, to] = [placeAt(choices, "From", lane), placeAt(choices, "To", lane)];
      return { from, to, amount: study.amount(lane, flow[lane]) };
    }),
    ...Array.from(short, ([to, amount]) => ({ from: SHORT, to, amount })),
  ]);
  const bands = withoutLoops(all.filter(({ amount }) => amount > 0));
  if (!bands.length) return undefined;
  const [sent, received] = [amountsBy(bands, "from"), amountsBy(bands, "to")];
  const stops = [...new Set([...sent.keys(), ...received.keys()])];
  const largest = bands
    .slice(0, 3)
    .map(({ from, to, amount }) => `${show("quantity", amount)} from ${from.name} to ${to.name}`);
  const hasLoops = all.some((band) => band.from !== band.to && !bands.includes(band));
  return {
    kind: "flows",
    title: `Where the goods go${study.kind === "interval" ? ", at the high ends" : ""}${hasLoops ? ", without flows that run back" : ""}`,
    description: `A diagram of the flows. The largest: ${listOf(largest)}.`,
    nodes: stops.map((stop) => ({
      name: stop.name,
      amount: Math.max(sent.get(stop) ?? 0, received.get(stop) ?? 0),
      isShort: stop === SHORT,
    })),
    links: bands.map(({ from, to, amount }) => ({ from: stops.indexOf(from), to: stops.indexOf(to), amount })),
  };
}
