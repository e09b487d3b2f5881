import { countOf } from "../../cells/phrases";
import { deriveFlows, leakOf } from "../../core/derived-flows";
import { equationsOf, withFloors } from "../../core/equations";
import type { PlanFault } from "../../core/given-plan";
import { watchingCuts } from "../../core/integer/budgets";
import { tidy, totalOf } from "../../core/numbers";
import type { Reroute } from "../../core/optimum";
import { Refusal } from "../../core/refusal";
import { asShipped, savings } from "../../core/risk/savings";
import { AT_MOST, DEMAND, quantitiesOf, type System, usage } from "../../core/system";
import { assemble } from "../../model/assemble";
import type { Rule } from "../../model/assembly";
import { type ItemCells, refuseWhere } from "../../model/item-cells";
import { describeFault } from "../failures";
import type { PlanStudy } from "../plan-study";
import { readFlows, refuseStrayFlows } from "../plans";
import { tidyLoss } from "./regret";

/** Today's shipments, with a model in which they are feasible. */
export interface Shipped {
  /** By column of the system, from 0. */
  flow: Float64Array;
  system: System;
  /** A sentence that says by how much they miss the quantities, if they do. */
  miss?: string;
}

/** A reroute that can be made alone. */
export interface SavingStep {
  changes: { item: number; change: number }[];
  /** The same by column of the system. */
  whole: Reroute;
  saves: number;
  savedSoFar: number;
}

export interface Savings {
  /** Today's shipments, by column of the system. */
  today: Float64Array;
  /** The total of today's shipments. With several objectives, it is the combined one. */
  todaysTotal: number;
  saving: number;
  steps: SavingStep[];
  /** Whether a search was cut short, so that more may be saved, or in fewer moves. */
  isBound: boolean;
  /** Whether today's shipments break a business rule, which is then loosened to let them through. */
  breaksRules: boolean;
  miss?: string;
}

/** What places make, handle and keep follows from the lanes' flows alone, as the quantities may be missed. */
function flowsAsWritten({ model, equations }: PlanStudy, cells: ItemCells): Float64Array {
  const { system, links, items } = model;
  refuseStrayFlows(model, cells);
  const flow = readFlows(model, cells);
  if (model.schedule) return flow;
  const isNegative = (item: number): boolean => flow[item] < Math.min(system.floor?.[item] ?? 0, 0) - 1e-6;
  refuseWhere(model, cells, "flow", "Shipments cannot be negative. Correct it.", isNegative);
  links.forEach(({ supply, demand }, at) => {
    // What a place keeps of its own supply is on no lane.
    if (supply && demand && system.role[system.head[items.count + at]] === DEMAND)
      flow[items.count + at] = demand.quantity;
  });
  const derived = deriveFlows(equationsOf({ ...system, floor: undefined }, "everyRule"), flow);
  const amounts = derived.map((amount, column) =>
    Math.abs(amount) <= leakOf(equations) ? 0 : Math.max(amount, Math.min(system.floor?.[column] ?? 0, 0)),
  );
  const gates = model.rules.flatMap((rule, at) => ("gate" in rule ? { item: rule.gate, at } : []));
  for (const { item } of gates) amounts[item] = 0;
  const passing = usage(system, amounts);
  // Whatever carries goods is open, however much it carries and whatever the list says of it.
  for (const { item, at } of gates) amounts[item] = Number(passing[at] > 0 || flow[item] >= 0.5);
  return amounts;
}

/** The model for the amounts that were shipped. What an open place may carry follows from them too. */
function systemFor({ model, equations }: PlanStudy, flow: Float64Array): System {
  const moved = asShipped(equations, flow);
  const isGate = (rule: Rule, at: number): boolean =>
    "gate" in rule || ("counted" in rule && moved.role[at] === AT_MOST);
  if (!model.rules.some(isGate)) return moved;
  const [floor, ceiling] = (["floor", "ceiling"] as const).map(
    (bound) => model.choices[bound] && moved[bound]!.subarray(0, model.choices.count),
  );
  const quantities = quantitiesOf(moved);
  const parts = { ...model, choices: { ...model.choices, floor, ceiling } };
  const { terms } = assemble(
    parts,
    model.items,
    (limit) => quantities[model.rows.get(limit)!] ?? limit.quantity,
    flow,
  ).system;
  return { ...moved, terms, quantity: moved.quantity.map((own, rule) => (isGate(model.rules[rule], rule) ? 0 : own)) };
}

function describeMisses(study: PlanStudy, moved: System, flow: Float64Array): string | undefined {
  const { system, noise } = study.equations;
  const faults: PlanFault[] = [];
  moved.quantity.forEach((quantity, rule) => {
    if (Math.abs(quantity - system.quantity[rule]) > 10 * noise)
      faults.push({ rule, by: quantity - system.quantity[rule] });
  });
  flow.forEach((amount, column) => {
    const by = amount - Math.min(Math.max(amount, system.floor?.[column] ?? 0), system.ceiling?.[column] ?? Infinity);
    if (Math.abs(by) > 10 * noise) faults.push({ column, by });
    else if (system.whole?.[column] && !Number.isInteger(amount))
      faults.push({ column, by: amount % 1, isFraction: true });
  });
  if (!faults.length) return undefined;
  const largest = faults.sort((a, b) => Math.abs(b.by) - Math.abs(a.by)).slice(0, 3);
  const count =
    faults.length > 3 ? `${countOf(faults.length, "quantity", "quantities")}. The largest gaps` : "the quantities";
  return `The shipments miss ${count}: ${largest.map((fault) => describeFault(fault, study.model).replace(/^its /, "the ")).join("; ")}.`;
}

/** `undefined` where there are no shipments, or all are 0. */
export function shippedOf(study: PlanStudy): Shipped | undefined {
  const { equations } = study;
  const saved = study.saved();
  if (!saved || saved.status === "empty") return undefined;
  const isFeasible = "flow" in saved;
  const flow = isFeasible
    ? withFloors(equations, saved.flow).slice(0, equations.firstSpare)
    : flowsAsWritten(study, study.shipments()!);
  const system = systemFor(study, flow);
  const miss = describeMisses(study, system, flow);
  // A miss within a plan's noise is not worth a word, but the steps must still add up.
  return isFeasible ? { flow, system: miss ? system : equations.system } : { flow, system, miss };
}

const remembered = new WeakMap<PlanStudy, Savings>();

/** The way from today's shipments to the nearest best plan for the amounts that were shipped. */
export function savingsOf(study: PlanStudy): Savings {
  if (remembered.has(study)) return remembered.get(study)!;
  const shipped = shippedOf(study);
  if (!shipped) {
    const cause = study.shipments() ? "The shipments are all 0 or blank" : "There are no shipments to compare";
    throw new Refusal(`${cause}. Give today's flows with "shipments", laid out like the costs.`);
  }
  const { weights, optimum } = study.kept();
  const cost = optimum.cost.subarray(0, study.model.items.count);
  let saving = 0;
  const [found, isBound] = watchingCuts(() => savings(shipped.system, cost, shipped.flow, optimum.flow));
  const steps = found.map(({ columns, changes, whole, saves }) => ({
    whole,
    changes: columns.map((item, at) => ({ item, change: study.tidyFlow(changes[at]) })),
    saves: tidyLoss(saves),
    savedSoFar: tidyLoss((saving += saves)),
  }));
  const isMoved = (row: number): boolean =>
    Math.abs(shipped.system.quantity[row] - study.model.system.quantity[row]) > leakOf(study.equations);
  const breaksRules = [...study.model.rows].some(([{ isOfRule }, row]) => isOfRule && isMoved(row));
  const todaysTotal = study.totalSign * tidy(totalOf(cost, shipped.flow) + study.combinedConstant(weights));
  remembered.set(study, {
    today: shipped.flow,
    todaysTotal,
    saving: tidyLoss(saving),
    steps,
    miss: shipped.miss,
    isBound,
    breaksRules,
  });
  return remembered.get(study)!;
}
