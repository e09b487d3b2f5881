// The best plan of a tree's node, where its undecided switches may be fractions.
import { loadedHighs, tryHighs } from "../lp/highs";
import type { Choices } from "./choice";
import type { Formulation } from "./formulation";
import { type Milp, Scaled } from "./milp";
import { UNDECIDED } from "./node-bounds";
import { planAt } from "./plan";

export interface HighsBasis {
  colStatus: Uint8Array;
  rowStatus: Uint8Array;
}

export interface Relaxed {
  /** Missing where the node has no plan. */
  best?: { total: number; flow: Float64Array; reduced: Float64Array; basis?: HighsBasis };
  work: number;
}

/** `state` has each switch's value, and `near` is the basis of the node's parent. Nothing where the solver fails. */
export type Relaxation = (state: Int8Array, near?: HighsBasis) => Relaxed | undefined;

const WORK = { relaxation: 10_000, passesInRelaxation: 20 };

export function byHighs(milp: Milp, branching: Int32Array, cost: Float64Array): Relaxation {
  const scaled = new Scaled(milp, cost);
  return (state, near) =>
    tryHighs(scaled.data, (model) => {
      const { modelStatus } = loadedHighs().constants;
      // Devex pricing needs no weights to be computed for a basis that is handed in.
      model.options.set({ output_flag: false, presolve: "off", simplex_dual_edge_weight_strategy: 1 });
      model.changeColsBounds(
        { kind: "set", indices: branching },
        Array.from(state, (value) => Math.max(value, 0)),
        Array.from(state, Math.abs),
      );
      if (near)
        model.setBasis({ colStatus: Int32Array.from(near.colStatus), rowStatus: Int32Array.from(near.rowStatus) });
      const status = model.run().modelStatus;
      const passes = WORK.passesInRelaxation + Number(model.info.get("simplex_iteration_count")) / 2;
      const work = WORK.relaxation + passes * scaled.size;
      if (status === modelStatus.infeasible) return { work };
      if (status !== modelStatus.optimal) return undefined;
      const { colStatus, rowStatus } = model.getBasis();
      const basis = { colStatus: Uint8Array.from(colStatus), rowStatus: Uint8Array.from(rowStatus) };
      const [total, flow, reduced] = [scaled.totalOf(model), scaled.valuesOf(model), scaled.reducedOf(model)];
      return { best: { total, flow, reduced, basis }, work };
    });
}

/**
 * For switches that only open parts of a network. An undecided one is open, and its cost is a toll on what passes it,
 * which adds up to that cost where the most passes.
 */
export function byTolls(formulation: Formulation, choices: Choices, cost: Float64Array): Relaxation {
  const { branching, switchAt, milp } = formulation;
  const tolls = Array.from(branching, (gate) => {
    const rule = milp.rows.findIndex(({ columns, high }, at) => columns[switchAt[at]] === gate && high === 0);
    if (rule < 0 || cost[gate] <= 0) return undefined;
    const { columns, values } = milp.rows[rule];
    const most = -values[switchAt[rule]];
    return columns.flatMap((column, at) => (column === gate ? [] : { column, share: values[at] / most }));
  });
  return (state) => {
    const [open, tolled] = [new Float64Array(cost.length), cost.slice()];
    branching.forEach((gate, at) => {
      open[gate] = Math.abs(state[at]);
      if (state[at] === UNDECIDED)
        for (const { column, share } of tolls[at] ?? []) tolled[column] += share * cost[gate];
    });
    const choice = choices.at(open);
    const rest = choice.optimum(tolled);
    if (!rest) return { work: choice.work };
    const [flow, reduced] = [choice.flowOf(rest), rest.reduced.slice()];
    branching.forEach((gate, at) => {
      if (state[at] !== UNDECIDED) return;
      flow[gate] =
        tolls[at]?.reduce((part, { column, share }) => part + share * flow[column], 0) ?? Number(cost[gate] <= 0);
      reduced[gate] = tolls[at] ? 0 : cost[gate];
    });
    return { best: { total: planAt(flow, cost).total, flow, reduced }, work: choice.work };
  };
}
