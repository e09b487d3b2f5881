// From an export of shipments to a model.
import { addressOf, overlap } from "../../cells/cells";
import { countOf, formatNumber, listOf } from "../../cells/phrases";
import type { Workbook } from "../../cells/workbook";
import { attempt } from "../../core/refusal";
import { cellOn } from "../../formulas/references";
import type { Role } from "../../read/roles";
import { literal } from "../../read/setup";
import { type Candidate, faultIn } from "../candidate";
import { type Find, modelWith } from "../derived";
import { SPANS, unitIn } from "../headings";
import type { Steering } from "../models/search";
import type { ColumnReading, List } from "../reading";
import { CHOSEN, nameOf } from "../roles/casting";
import { type Export, readingOf } from "./columns";
import { listsOf } from "./lists";
import { placesOf } from "./places";
import { oddRatesOf, spreadsOf } from "./rates";
import { dayIn } from "./readers";
import { currencyOf, datesOf, describeLeftOut, describeSums, moneyOf, rowLists, rowNotes } from "./remarks";
import { usualSpread, withSpread } from "./spread";
import { type Sums, sumsOf } from "./sums";

const SUPPLIES: Role[] = ["supply", "quantity", "net flow", "supply by product", "supply by period"];

const DAYS = { day: 1, week: 7, month: 30, year: 365 };

const columnAs = ({ tables = [] }: Candidate, roles: Role[]): ColumnReading | undefined =>
  tables.flatMap(({ columns }) => columns).find(({ role }) => roles.includes(role));

/** Nothing tells for how long a capacity holds, so the user is told what was assumed. */
function describeSupply(model: Candidate, { splits }: Sums, isSent: boolean): string {
  const listed = columnAs(model, SUPPLIES);
  if (isSent) return "Each plant can supply what it sent. To let volume move between plants, add a list of capacities.";
  const span = splits.includes("period") ? "each period, unless it names one" : "the whole time that was summed";
  return `The supply${listed ? `, ${nameOf(listed)},` : ""} is taken to be for ${span}.`;
}

/** A capacity whose heading names a span of time that is not the sums'. */
function doubtSpan(model: Candidate, sums: Sums): Partial<Candidate> {
  const [listed, dates] = [columnAs(model, ["supply"]), datesOf(sums)];
  const span = listed && listed.reason !== CHOSEN && unitIn(listed.label, SPANS);
  if (model.fault || !span || !dates) return {};
  const days = sums.splits.includes("period") ? DAYS.month : dayIn(dates[1]) - dayIn(dates[0]) + 1;
  const ratio = days / DAYS[span as keyof typeof DAYS];
  if (Math.max(ratio, 1 / ratio) < 1.5) return {};
  return {
    fault: `${nameOf(listed)} is for a ${span}, but the shipments are summed over ${countOf(days, "day")}. Give capacities for that time, or sum over other dates.`,
    isInDoubt: true,
    answers: [{ label: "Use it as it is", choices: [{ area: listed.area, role: "supply" }] }],
  };
}

function summedModel(source: Export, sums: Sums, rest: Workbook, steering: Steering, find: Find): Candidate {
  const { area, columns, casting } = source;
  const unit = casting.having(columns, "shipments")[0].label.replace(/^sum(me)? (of|von) /i, "");
  const { lanes, supply, demand, depots } = listsOf(sums, unit, currencyOf(source));
  const hasDemand = !!steering.picked[1] || steering.roles.some(({ role }) => role === "demand");
  const modelOf = (lists: List[]): Candidate => modelWith(lists, area, rest, steering, find);
  const needed = [lanes, ...(hasDemand ? [] : [demand]), ...placesOf(source, sums)];
  const listed = modelOf(needed);
  const isSent = !steering.picked[0] && !columnAs(listed, SUPPLIES) && !(listed.fault && listed.answers?.length);
  const lists = isSent ? [...needed, supply] : needed;
  const model = isSent ? modelOf(lists) : listed;
  const forecast = hasDemand ? undefined : columnAs(modelOf([lanes]), ["demand"]);

  const [odd, spreads] = [oddRatesOf(sums), spreadsOf(sums)];
  const spread = usualSpread(spreads);
  const sentences = [...describeSums(source, sums), ...casting.prefaces, describeSupply(model, sums, isSent)];
  const { options, preface } = model.setup;
  const isNetwork = depots.length > 0 && options.every(([name]) => name !== "network");
  const setup = {
    ...model.setup,
    options: isNetwork ? [...options, ["network", literal(true)] as (typeof options)[number]] : options,
    preface: [...sentences, ...(preface ? [preface] : [])].join(" "),
  };
  const takesSpread = !!spread && !!steering.derivation?.spread;
  const spreadNote = spread
    ? !takesSpread &&
      `From month to month, the middle lane's rate moved by up to ${formatNumber(100 * spread)} %. The option "spread" takes each lane's own move for the worst loss.`
    : steering.derivation?.spread &&
      "The history gives no spread: no rate is summed over three months or more and moves between them.";
  const notes = [
    ...rowNotes(source, sums, odd),
    depots.length > 0 &&
      `Goods pass through ${listOf(depots)}: only what stayed there or came from stock counts as demand or supply.`,
    forecast && `Demand is what each customer got. To plan for ${nameOf(forecast)}, give it the role "demand".`,
    spreadNote,
    ...model.notes,
  ];
  const money = moneyOf(source).area;
  return {
    ...model,
    setup: takesSpread ? withSpread(setup, sums, spreads, spread) : setup,
    fault: isNetwork && model.fault && !model.isInDoubt ? faultIn(rest, setup) : model.fault,
    answers:
      forecast && !model.fault
        ? [
            ...(model.answers ?? []),
            { label: `Plan for ${nameOf(forecast)}`, choices: [{ area: forecast.area, role: "demand" }] },
          ]
        : model.answers,
    ...doubtSpan(model, sums),
    notes: notes.filter((note) => typeof note === "string"),
    derived: {
      ...model.derived,
      lists: [
        { ...lanes, table: model.derived?.lists[0]?.table ?? lanes.table },
        ...lists.slice(1),
        ...rowLists(source, sums, odd),
      ],
      dates: datesOf(sums),
      spread,
      moneyCell: cellOn(money.sheet, money.top + 1 + sums.lanes[0].rows[0], money.left),
    },
  };
}

/** `rest` is the workbook without its exports. */
export function historyModel(source: Export, rest: Workbook, given: Steering, find: Find): Candidate {
  const { area, casting } = source;
  const isMeant = !given.anchor || !!overlap(given.anchor, area);
  const steering = isMeant ? given : { ...given, picked: [], derivation: undefined };
  const sums = casting.question?.text ?? attempt(() => sumsOf(source, steering.derivation ?? {}, rest.culture));
  const model: Omit<Candidate, "title"> =
    typeof sums !== "string" && sums.lanes.length
      ? summedModel(source, sums, rest, steering, find)
      : {
          ...{ sheet: area.sheet, area, cells: [area], isSolver: false, isInDoubt: true },
          ...{
            setup: { ranges: [], options: [] },
            notes: [],
            answers: casting.question?.answers,
            derived: { lists: [] },
          },
          fault:
            typeof sums === "string"
              ? sums
              : [`No row of ${addressOf(area)} could be summed.`, ...describeLeftOut(sums)].join(" "),
        };
  return {
    ...model,
    title: `Shipments in ${addressOf(area)}`,
    tables: [readingOf(source), ...(model.tables ?? [])],
    answers: model.fault ? model.answers : [...casting.offers, ...(model.answers ?? [])],
  };
}
