import { whereIs } from "../cells/cells";
import { formatNumber, listOf } from "../cells/phrases";
import { totalsAgree } from "../core/equations";
import type { PlanFault } from "../core/given-plan";
import { tidy } from "../core/numbers";
import { Clash, ifPossible, NoPlan, Refusal, Unbounded } from "../core/refusal";
import { outageSolver } from "../core/risk/outage";
import { columnsOf, inFractions, usage } from "../core/system";
import { nameUnder } from "../model/dimensions";
import type { Model } from "../model/model";
import type { Limit } from "../model/parts";
import { sliceName } from "../model/schedule";

/** For each kind of limit: what it is called, what its owner does and must do, and what goods can do. */
const WORDS: Record<Limit["kind"], { noun: string; does: string; must: string; can: string }> = {
  Supply: { noun: "supply", does: "ships", must: "ship", can: "leave" },
  Demand: { noun: "demand", does: "receives", must: "receive", can: "arrive" },
  Mode: { noun: "mode capacity", does: "carries", must: "carry", can: "travel that way" },
  Depot: { noun: "capacity", does: "takes in", must: "take in", can: "arrive" },
  Stock: { noun: "room for stock", does: "holds", must: "hold", can: "be held" },
  Constraint: { noun: "limit", does: "comes to", must: "come to", can: "be reached" },
};

const amountOf = (value: number): string => formatNumber(tidy(value, 0, 10));

function nameOfLimit({ kind, name, spot }: Limit): string {
  return `${kind === "Constraint" ? name : `the ${WORDS[kind].noun} of ${name}`}${spot ? whereIs(spot) : ""}`;
}

function nameOfRule({ rules, items }: Model, row: number): string {
  const rule = rules[row];
  if ("limit" in rule) return nameOfLimit(rule.limit);
  if ("pool" in rule) return `the total ${items.describe(rule.pool)}`;
  if ("counted" in rule) return nameOfLimit(rule.counted);
  return "place" in rule
    ? `passing on all that reaches ${rule.place.name}`
    : `the need for ${items.label(rule.gate).replace(/^O/, "o")}`;
}

/** The depot capacity that is a column's ceiling, if it is one. */
function capacityOf({ system, rows, rules }: Model, column: number): Limit | undefined {
  const row = rules.length + (system.capacities?.indexOf(column) ?? -1);
  return row < rules.length ? undefined : [...rows].find(([, own]) => own === row)![0];
}

function describeColumn(model: Model, column: number): string {
  const { items, links } = model;
  if (column < items.count) return items.describe(column);
  const flows = model.flows();
  const flow = flows.column.all().indexOf(column);
  if (flow < 0) return `through ${links[column - items.count]?.name ?? "what a rule counts"}`;
  const slices = ["Product", "Period"].filter((name) => !nameUnder(model.choices, name, flows.item.at(flow)));
  return sliceName(items.describe(flows.item.at(flow)), ...slices.map((name) => nameUnder(flows, name, flow)));
}

function describeMiss({ kind, name, quantity, isOfRule }: Limit, by: number): string {
  // The quantity of a share is 0, which is not the limit that was typed.
  if (isOfRule && !quantity) return `${name} is missed by ${amountOf(Math.abs(by))}`;
  const miss = `${amountOf(Math.abs(by))} ${by > 0 ? "over" : "short of"}`;
  return `${name} ${WORDS[kind].does} ${amountOf(quantity + by)}, which is ${miss} its ${WORDS[kind].noun} of ${amountOf(quantity)}`;
}

/** What is wrong with a given plan, to follow "The plan is infeasible:". */
export function describeFault(fault: PlanFault, model: Model): string {
  const by = amountOf(Math.abs(fault.by));
  if ("rule" in fault) {
    const rule = model.rules[fault.rule];
    if ("limit" in rule) return describeMiss(rule.limit, fault.by);
    if ("pool" in rule) return `its flows ${model.items.describe(rule.pool)} do not add up`;
    if ("counted" in rule) return `it has a flow that ${rule.counted.name} cannot count`;
    if ("gate" in rule) return `it has flows that need ${model.items.label(rule.gate).replace(/^O/, "o")}`;
    return `${rule.place.name} ${fault.by > 0 ? `receives ${by} more than it sends on` : `sends on ${by} more than it receives`}`;
  }
  const { column } = fault;
  const capacity = fault.by > 0 && capacityOf(model, column);
  if (capacity) return describeMiss(capacity, fault.by);
  const flow = `its ${model.items.flowHeading.toLowerCase()} ${describeColumn(model, column)}`;
  if (fault.isFraction) return `${flow} is no whole number`;
  const floor = model.system.floor?.[column];
  if (fault.by > 0) return `${flow} is ${by} over its capacity of ${amountOf(model.system.ceiling![column])}`;
  return `${flow} is ${by} below ${floor ? `its minimum of ${amountOf(floor)}` : "0"}`;
}

function explainNoPlan({ side, members, needed, shortfall }: NoPlan, { system, rules }: Model): string {
  const limits = members.map((member) => (rules[system.role.indexOf(side) + member] as { limit: Limit }).limit);
  const fixes = [
    "Add a lane",
    ...(system.ceiling || system.terms ? ["raise a capacity"] : []),
    ...(system.floor ? ["lower a minimum"] : []),
  ];
  if (!limits.length) return `the quantities cannot all be met. ${listOf(fixes, 3, "or")}.`;
  const { noun, must, can } = WORDS[limits[0].kind];
  const reach = Math.max(0, needed - shortfall);
  const amount = reach < 1e-9 * needed ? "nothing" : `only ${formatNumber(reach)}`;
  return `${listOf(limits.map(({ name, spot }) => name + (spot && limits.length < 3 ? whereIs(spot) : "")))} must ${must} ${formatNumber(needed)}, but ${amount} can ${can}. ${fixes.join(", ")} or lower that ${noun}.`;
}

function explainClash({ rules, floors, ceilings, isSmallest }: Clash, model: Model): string {
  const bound = (what: string, column: number): string => `the ${what} ${describeColumn(model, column)}`;
  const own = (column: number): boolean => column < columnsOf(model.system);
  const isConstraint = (row: number): number =>
    Number("limit" in model.rules[row] && model.rules[row].limit.kind === "Constraint");
  const names = [
    ...rules.toSorted((a, b) => isConstraint(b) - isConstraint(a)).map((row) => nameOfRule(model, row)),
    ...floors.filter((column) => model.system.floor?.[column]).map((column) => bound("minimum", column)),
    ...ceilings.filter(own).map((column) => {
      const capacity = capacityOf(model, column);
      return capacity ? nameOfLimit(capacity) : bound("capacity", column);
    }),
  ];
  const units = model.system.whole ? " in whole units" : "";
  if (!names.length) return `no values meet all the rules${units}. Relax a constraint.`;
  return names.length === 1
    ? `${names[0]} cannot be met${units}. Relax it.`
    : `${listOf([...new Set(names)], 8)} cannot ${names.length === 2 ? "both" : "all"} hold${units}. Relax one of them${isSmallest ? "" : ", though some may play no part"}.`;
}

function explainUnbounded({ columns }: Unbounded, { items }: Model): string {
  const growing = listOf(
    columns.filter((column) => column < items.choices).map((item) => items.label(item)),
    8,
  );
  if (items.noun === "lane")
    return `A loop earns without end${growing && `: ${growing}`}. Check the signs of its costs, or give one of its lanes a capacity.`;
  return `The total improves without limit${growing && `, as nothing holds back ${growing}`}. Add a constraint or a capacity.`;
}

/** With a schedule, all demand must be met. This says how much cannot be, and where a plan that ships most falls short. */
function explainUnmet(model: Model): string | undefined {
  const { system, rows, items, schedule } = model;
  const most = ifPossible(() => outageSolver(inFractions(system), new Float64Array(items.count))(new Int32Array(0)));
  if (!most?.short) return undefined;
  const used = usage(system, most.flows);
  const short = [...rows]
    .filter(([{ kind }, row]) => kind === "Demand" && !totalsAgree(system.quantity[row], used[row]))
    .map(([limit]) => limit);
  const fixes = [
    "Add supply or a lane",
    ...(schedule!.periods.size > 1 ? ['allow "stock"'] : []),
    'give the cost of a unit not delivered with "shortage"',
  ];
  return `${amountOf(most.short)} of the demand cannot be met, as at ${listOf(short.slice(0, 3).map(({ name, spot }) => `${name}${spot ? whereIs(spot) : ""}`))}. ${listOf(fixes, 3, "or")}.`;
}

/** Puts an engine's refusal in the model's own names. Other errors stay as they are. */
export function inNames(error: unknown, model: Model): unknown {
  const unmet = model.schedule && (error instanceof NoPlan || error instanceof Clash) && explainUnmet(model);
  if (unmet) return new Refusal(`No plan exists: ${unmet}`, "#N/A");
  if (error instanceof NoPlan) return new Refusal(`No plan exists: ${explainNoPlan(error, model)}`, "#N/A");
  if (error instanceof Clash) return new Refusal(`No plan exists: ${explainClash(error, model)}`, "#N/A");
  return error instanceof Unbounded ? new Refusal(explainUnbounded(error, model), "#N/A") : error;
}
