import { addressOf, type Table } from "../cells/cells";
import { NO_LIMIT } from "../tables/no-limit";
import type { InputStudy } from "./input-study";
import type { Result } from "./keeper";

const NONE = "n/a";
const HEADINGS = [
  "Input",
  "Cell",
  "Value",
  "Lowest",
  "Highest",
  "Total if lower",
  "Total if higher",
  "Loss if lower",
  "Loss if higher",
  "Exact",
];

export const cellOf = (value?: number): number | string =>
  value === undefined ? NONE : Math.max(-NO_LIMIT, Math.min(NO_LIMIT, value));

export const figureOf = (result: Result | string, figure: "best" | "kept" | "loss"): number | undefined =>
  typeof result === "string" ? undefined : result[figure];

export const isBound = (result: Result | string): boolean => typeof result !== "string" && !!result.isBound;

/** The inputs with no answer come last. */
export function inputsTable(study: InputStudy): Table {
  const swings = study.swings();
  const ranges = study.ranges(swings.map(({ input }) => input));
  return [
    HEADINGS,
    ...swings.map(({ input: { label, cell, value }, lower, higher }, at) => [
      ...[label, addressOf(cell), value],
      ...ranges[at].map((end) => cellOf(end.value)),
      ...(["best", "loss"] as const).flatMap((figure) => [lower, higher].map((own) => cellOf(figureOf(own, figure)))),
      ranges[at].every(({ isExact }) => isExact) && ![lower, higher].some(isBound),
    ]),
    ...study.found.all.flatMap(({ label, cell, value, snag }) =>
      snag ? [[label, addressOf(cell), value, ...Array<string>(6).fill(NONE), false]] : [],
    ),
  ];
}
