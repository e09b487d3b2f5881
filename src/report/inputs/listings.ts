import type { Table } from "../../cells/cells";
import { capitalised } from "../../cells/phrases";
import { tidy } from "../../core/numbers";
import { reportProgress } from "../../core/progress";
import { Refusal } from "../../core/refusal";
import { hasDerivedRates } from "../../read/setup";
import { sheetInputsOf } from "../../inputs/backing";
import type { Course } from "../../inputs/course";
import { InputStudy, pricedFor, type Swing } from "../../inputs/input-study";
import type { SheetInputs } from "../../inputs/sheet-inputs";
import { cellOf, figureOf, inputsTable, isBound } from "../../inputs/table";
import type { Listing } from "../answer";
import type { Measure } from "../figures";
import type { Inquiry } from "../inquiry";
import { describeChange, movesQuantities, showValue } from "./words";

const GRID_STEPS = [-1, -0.5, 0, 0.5, 1];

export const foundInputs = ({ backing, study }: Inquiry): SheetInputs | undefined =>
  backing && (backing.picks || !hasDerivedRates(backing.setup)) ? sheetInputsOf(backing, study) : undefined;

export function inputStudyOf(inquiry: Inquiry): InputStudy {
  return inquiry.once("inputs", () => {
    const found = foundInputs(inquiry);
    if (!found?.all.length)
      throw new Refusal(
        "No inputs were found: the model's figures are not formulas of labelled numbers. Choose the cells yourself, as with --inputs Sheet1!B2.",
        "#N/A",
      );
    return new InputStudy(found, pricedFor(inquiry.study), inquiry.options);
  });
}

/** "10 % lower" and "10 % higher", unless some input has values of its own. */
export function sidesOf({ show }: Inquiry, { inputs, within }: InputStudy): [string, string] {
  const hasOwn = inputs.some(({ low, high }) => low !== undefined || high !== undefined);
  return hasOwn
    ? ["At its low value", "At its high value"]
    : [`If ${show("share", within)} lower`, `If ${show("share", within)} higher`];
}

export function inputsListing(inquiry: Inquiry): Listing {
  const study = inputStudyOf(inquiry);
  const swings = study.swings();
  const table = inputsTable(study);
  const own = swings.filter(({ input }) => input.low !== undefined || input.high !== undefined);
  const isShort = ({ lower, higher }: Swing): boolean =>
    [lower, higher].some((side) => typeof side !== "string" && side.short > 0);
  const note = [
    `Keep the plan while any one input stays from Lowest to Highest. The best totals and the losses are at ${inquiry.show("share", study.within)} lower and higher.`,
    ...own.map(({ input, low, high }) => `For ${input.label} they are at ${showValue(low)} and ${showValue(high)}.`),
    ...(swings.some(movesQuantities)
      ? ["For an input that moves quantities, the range is where the plan's lanes serve."]
      : []),
    ...swings.filter(isShort).map(({ input }) => `With ${input.label}, one total is for less than all demand.`),
    ...(table.some((row) => row.at(-1) === false) ? ["Where Exact is FALSE, the range is not proven."] : []),
    ...(swings.some(({ lower, higher }) => [lower, higher].some(isBound))
      ? [
          "Some searches were cut short: their losses are upper bounds, and their totals are those of the best plans found.",
        ]
      : []),
    ...new Set(study.found.all.flatMap(({ snag }) => snag ?? [])),
  ].join(" ");
  const measures: Measure[] = [
    "number",
    "number",
    "number",
    "lowestNumber",
    "highestNumber",
    "money",
    "money",
    "loss",
    "loss",
    "number",
  ];
  return { title: "Inputs", note, table, measures };
}

export function changesListing(inquiry: Inquiry, swing: Swing, { changes, hasMore }: Course): Listing {
  const rows = changes.map((change) => [
    change.direction > 0 ? "Above" : "Below",
    change.value,
    capitalised(describeChange(inquiry, change, movesQuantities(swing))),
    change.isExact,
  ]);
  return {
    title: "Plan changes",
    note: `Where the best plan changes as ${swing.input.label} moves away from ${showValue(swing.input.value)}.${hasMore ? " It may change again farther out." : ""}`,
    table: [["Side", "Value", "What moves", "Exact"], ...rows],
    measures: ["number", "number", "number", "number"],
  };
}

export function courseListing({ input }: Swing, { points }: Course): Listing {
  const rows = points.map(({ value, result }) => [
    value,
    ...(["best", "kept", "loss"] as const).map((own) => cellOf(figureOf(result, own))),
  ]);
  return {
    title: "Along one input",
    note: `The totals at other values of ${input.label}.`,
    table: [["Value", "Best total", "Plan total", "Loss"], ...rows],
    measures: ["number", "money", "money", "loss"],
  };
}

/** The best total over five values of each of two inputs, and the loss where the flows can be kept. */
export function gridListings(study: InputStudy, down: Swing, across: Swing): Listing[] {
  const [rows, columns] = [down, across].map(({ input: { value }, low, high }) =>
    [...new Set(GRID_STEPS.map((step) => tidy(value + Math.abs(step) * ((step < 0 ? low : high) - value))))].sort(
      (a, b) => a - b,
    ),
  );
  const keeper = study.keeper();
  const results = rows.map((value, at) => {
    reportProgress("Trying two inputs", at, rows.length);
    const values = study.found.response().with(down.input.index, value);
    return columns.map((other) => study.resultAt(values.with(across.input.index, other), keeper));
  });
  const place = `with ${down.input.label} down the side and ${across.input.label} across the top.`;
  const listing = (title: string, note: string, figure: "best" | "loss", measure: Measure): Listing => {
    const cells = results.map((row) =>
      row.map((own) => (typeof own !== "string" && own.short ? "short" : cellOf(figureOf(own, figure)))),
    );
    const table: Table = [["Value", ...columns.map(showValue)], ...rows.map((value, at) => [value, ...cells[at]])];
    return { title, note: `${note} ${place}`, table, measures: ["number", ...columns.map(() => measure)] };
  };
  return [
    listing("Two inputs, total", "The best total,", "best", "money"),
    ...([down, across].some(movesQuantities)
      ? []
      : [listing("Two inputs, loss", "The loss from keeping the plan,", "loss", "loss")]),
  ];
}
