// The history's own spread, as the options "within" and "vary".
import { textOf } from "../../cells/cells";
import { formatNumber } from "../../cells/phrases";
import { median, tidy } from "../../core/numbers";
import { literal, type Setup } from "../../read/setup";
import { asShareOption } from "../../read/shares";
import type { Sums } from "./sums";

/** Below this, rates differ only by the rounding of amounts. */
const LEAST_SPREAD = 0.001;

const percent = (share: number): string => `${formatNumber(100 * share, 3)} %`;

/** The spread of the middle lane among those whose rates move. */
export function usualSpread(spreads: (number | undefined)[]): number | undefined {
  const known = spreads.filter((own) => own !== undefined && own >= LEAST_SPREAD) as number[];
  return known.length ? Number(median(known).toPrecision(2)) : undefined;
}

/** Each lane moves by its own spread, and one without any by the usual one. */
export function withSpread(setup: Setup, { lanes }: Sums, spreads: (number | undefined)[], usual: number): Setup {
  const [costs] = setup.ranges;
  if (!costs || "area" in costs) return setup;
  const [headings, ...rows] = costs.cells;
  const keys = costs.roles!.filter(([, role]) => role !== "cost" && role !== "shipments");
  const columns = keys.map(([heading]) => headings.findIndex((own) => textOf(own) === heading));
  // Estimated lanes come after those that were summed.
  const cells = rows.map((row, lane) => [...columns.map((at) => row[at]), tidy((spreads[lane] ?? usual) / usual)]);
  const most = spreads.reduce<number>((high, own) => Math.max(high, own ?? 0), 0);
  const vary = {
    cells: [[...keys.map(([heading]) => heading), "Spread"], ...cells],
    roles: [...keys, ["Spread", "value"] as [string, string]],
    label: `the spread of each of ${formatNumber(lanes.length)} rates`,
  };
  return {
    ...setup,
    options: [...setup.options, ["within", literal(asShareOption(usual))], ["vary", vary]],
    preface: `${setup.preface} Each rate may move as far as it did in its farthest month: ${percent(usual)} for the middle lane, and up to ${percent(most)}. A move given below is the middle lane's, and the others move in proportion.`,
  };
}
