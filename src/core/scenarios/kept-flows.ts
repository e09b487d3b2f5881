// One set of flows for all futures.
import { equationsFor } from "../equations";
import { indicesUpTo, padded, repeatableRandom, totalOf } from "../numbers";
import { weightedSum } from "../objectives/compromise";
import { ifPossible } from "../refusal";
import { AT_LEAST, AT_MOST, columnsOf, EXACTLY, forEachTerm, gatherTerms, type System, usage } from "../system";
import type { Aim, Commitment, Hedge } from "./commitment";
import { fits, lossAt, type Planned, Planner, type SolvedFuture } from "./future";

interface Row {
  role: number;
  quantity: number;
  terms: [column: number, value: number][];
}

/** The system with more rules, and with `added` more columns that count only in those. */
function withRows(system: System, rows: Row[], added = 0): System {
  if (!rows.length) return system;
  const { terms, quantity, role, whole } = system;
  const count = columnsOf(system);
  const more = (usual: number): number[] => new Array<number>(added).fill(usual);
  return {
    ...system,
    tail: Int32Array.from([...system.tail, ...more(-1)]),
    head: Int32Array.from([...system.head, ...more(-1)]),
    floor: system.floor && padded(system.floor, count + added),
    ceiling: system.ceiling && Float64Array.from([...system.ceiling, ...more(Infinity)]),
    whole: whole && Uint8Array.from([...whole, ...more(0)]),
    quantity: Float64Array.from([...quantity, ...rows.map((row) => row.quantity)]),
    role: Uint8Array.from([...role, ...rows.map((row) => row.role)]),
    terms: gatherTerms(count + added, (add) => {
      for (let column = 0; terms && column < count; column++)
        for (let at = terms.start[column]; at < terms.start[column + 1]; at++)
          add(column, terms.rule[at], terms.value[at]);
      rows.forEach((row, at) => row.terms.forEach(([column, value]) => add(column, role.length + at, value)));
    }),
  };
}

function roleIn(system: System, rule: number): number {
  if (equationsFor(system).spareOf[rule] < 0) return EXACTLY;
  return system.role[rule] === AT_LEAST ? AT_LEAST : AT_MOST;
}

/** What another system asks beyond today's, or nothing where it plainly asks for other flows. */
function rowsBeyond(today: System, other: System): Row[] | undefined {
  const columns = columnsOf(today);
  if (columnsOf(other) !== columns || other.role.length !== today.role.length) return undefined;
  // Two rules count alike if they agree on random flows.
  const probe = new Float64Array(columns).map(repeatableRandom());
  const [counted, otherCounted] = [usage(today, probe), usage(other, probe)];
  const rows = new Map<number, Row>();
  for (const rule of indicesUpTo(today.role.length)) {
    const [own, role] = [roleIn(today, rule), roleIn(other, rule)];
    const rise = other.quantity[rule] - today.quantity[rule];
    const isLooser = !rise || (role === AT_MOST ? rise > 0 : role === AT_LEAST && rise < 0);
    if (counted[rule] === otherCounted[rule]) {
      if (isLooser && (own === role || own === EXACTLY)) continue;
      if (own === EXACTLY) return undefined;
    }
    rows.set(rule, { role, quantity: other.quantity[rule], terms: [] });
  }
  for (let column = 0; rows.size && column < columns; column++)
    forEachTerm(other, column, (rule, value) => rows.get(rule)?.terms.push([column, value]));
  return [...rows.values()];
}

/** The plans that fit today and some other systems. */
function commonTo(today: System, others: System[]): System | undefined {
  const rows = others.map((other) => rowsBeyond(today, other));
  if (rows.includes(undefined)) return undefined;
  const tightest = (bound: "floor" | "ceiling", usual: number, pick: typeof Math.max): Float64Array | undefined =>
    others.every((other) => other[bound] === today[bound])
      ? today[bound]
      : new Float64Array(columnsOf(today)).map((_, column) =>
          pick(...[today, ...others].map((own) => own[bound]?.[column] ?? usual)),
        );
  const [floor, ceiling] = [tightest("floor", 0, Math.max), tightest("ceiling", Infinity, Math.min)];
  if (floor?.some((least, column) => least > (ceiling?.[column] ?? Infinity))) return undefined;
  return withRows({ ...today, floor, ceiling }, rows.flat() as Row[]);
}

export class KeptFlows implements Commitment {
  constructor(private readonly futures: SolvedFuture[]) {}

  keeping(flow: Float64Array): (Planned | undefined)[] {
    return this.futures.map(({ system, cost }) => {
      const equations = equationsFor(system);
      if (system !== this.futures[0].system && !fits(equations, flow)) return undefined;
      const total = totalOf(cost, flow);
      return { flow, total, bound: total, shipped: equations.shipped };
    });
  }

  choose(aim: Aim): Hedge {
    const [today] = this.futures;
    const { system, futures } = this.common(this.futures.filter((_, at) => aim === "worst" || !at || aim[at] > 0));
    const isUnbeaten = ({ system: own, cost, best }: SolvedFuture): boolean =>
      fits(equationsFor(own), today.best.flow) && !lossAt(totalOf(cost, today.best.flow), best);
    if (futures.every(isUnbeaten)) return { flow: today.best.flow };
    const costs = futures.map(({ cost }) => padded(cost, columnsOf(system)));
    if (aim === "worst") return leastWorst(system, futures, costs);
    const weights = futures.map((future) => aim[this.futures.indexOf(future)]);
    const { flow, total, bound } = new Planner().solve({ system, cost: weightedSum(costs, weights) }, [today.cost]);
    const unavoidable = futures.reduce((all, { best }, at) => all + weights[at] * best.bound, 0);
    return { flow, atLeast: bound < total ? Math.max(0, bound - unavoidable) : undefined };
  }

  /** All the futures if one plan fits them, and otherwise each that fits beside those before it. */
  private common([today, ...wanted]: SolvedFuture[]): { system: System; futures: SolvedFuture[] } {
    const feasible = (systems: System[]): System | undefined => {
      const system = systems.length ? commonTo(today.system, systems) : today.system;
      const isKnown = system && fits(equationsFor(system), today.best.flow);
      return system && (isKnown || ifPossible(() => new Planner().solve({ ...today, system }))) && system;
    };
    let others = wanted
      .map(({ system }) => system)
      .filter((own) => own !== today.system && commonTo(today.system, [own]));
    let system = feasible(others);
    if (!system) {
      others = others.reduce<System[]>((kept, own) => (feasible([...kept, own]) ? [...kept, own] : kept), []);
      system = feasible(others)!;
    }
    return { system, futures: [today, ...wanted.filter((own) => [today.system, ...others].includes(own.system))] };
  }
}

/** Two more columns hold today's loss and the worst. A future's row has only the costs that differ from today's. */
function leastWorst(system: System, futures: SolvedFuture[], costs: Float64Array[]): Hedge {
  const columns = columnsOf(system);
  const [todaysLoss, worstLoss] = [columns, columns + 1];
  const termsOf = (values: Float64Array): Row["terms"] => [...values.entries()].filter(([, value]) => value !== 0);
  const { bound: todaysBest } = futures[0].best;
  const rows = futures.map(({ best }, at): Row => {
    const moves = termsOf(costs[at].map((own, column) => own - costs[0][column]));
    return { role: AT_MOST, quantity: best.bound - todaysBest, terms: [...moves, [todaysLoss, 1], [worstLoss, -1]] };
  });
  rows.push({ role: AT_MOST, quantity: todaysBest, terms: [...termsOf(costs[0]), [todaysLoss, -1]] });
  const only = (column: number): Float64Array => new Float64Array(columns + 2).with(column, 1);
  const future = { system: withRows(system, rows, 2), cost: only(worstLoss) };
  const { flow, total, bound } = new Planner().solve(future, [only(todaysLoss)]);
  return { flow: flow.slice(0, columns), atLeast: bound < total ? Math.max(0, bound) : undefined };
}
