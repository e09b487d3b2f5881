// Where products share stores or lanes, a solve is a large linear program. Two networks bound it in a fraction of the time.
import { ceilingOf, type Equations } from "../equations";
import { totalOn } from "../flows";
import { isInReport, noteCut, spend, workLeft } from "../integer/budgets";
import { CutShort } from "../integer/cut-short";
import { lazy, oncePer } from "../memo";
import { NetworkSolver } from "../network/solver";
import { carefulSum } from "../numbers";
import { flowsOf, type Optimum, type PricedOptimum, type Solver } from "../optimum";
import { attempt } from "../refusal";
import { AT_MOST, hasPools } from "../system";
import { type Pools, poolsOf } from "./pools";
import { PooledSolver } from "./solver";
import { FEWEST_ROWS, networkBeside } from "./start";

/** In the units of the budgets: a program's solve by row and column, and that of the two networks by column. */
const WORK = { program: 1 / 7, networks: 10, firstNetworks: 60 };
/** Bounds within this share of the total are one number. */
const AGREEMENT = 1e-12;

/** The best plan of a model with the same rules and columns, whose limits are no looser. */
export interface Today {
  equations: Equations;
  best: Optimum;
}

function forEachShare({ system }: Equations, visit: (column: number, rule: number, size: number) => void): void {
  const { start, rule, value } = system.terms!;
  for (let column = 0; column < start.length - 1; column++)
    for (let at = start[column]; at < start[column + 1]; at++) visit(column, rule[at], value[at]);
}

/** Whether all that stands beside the network is room that columns share. */
const sharesOnlyRoom = oncePer(({ system: { terms, role, tail, head }, rows }: Equations): boolean => {
  if (!terms || rows < FEWEST_ROWS || terms.value.some((size) => size <= 0)) return false;
  const shared = new Set(terms.rule);
  const isShared = (rule: number): boolean => shared.has(rule);
  return [...shared].every((rule) => role[rule] === AT_MOST) && !tail.some(isShared) && !head.some(isShared);
});

/** What a report pays for one solve of this model. It is 0 outside a report, and for a model that is not rationed. */
export function programWork(equations: Equations): number {
  if (!isInReport() || equations.system.whole || !hasPools(equations.system)) return 0;
  const { plain } = poolsOf(equations);
  return sharesOnlyRoom(plain) ? WORK.program * plain.rows * plain.columns : 0;
}

export const canPay = (work: number): boolean => !work || work <= workLeft();

/** Each column keeps the room that it has today, and an even part of what is free. Its plans are all real ones. */
function withRoomSplit(plain: Equations, flow: Float64Array): Solver<PricedOptimum> {
  const [free, users, ceiling] = [plain.quantity.slice(), new Float64Array(plain.rows), plain.ceiling!.slice()];
  forEachShare(plain, (column, rule, size) => {
    free[rule] -= size * flow[column];
    if (ceilingOf(plain, column) > 0) users[rule]++;
  });
  forEachShare(plain, (column, rule, size) => {
    ceiling[column] = Math.min(ceiling[column], flow[column] + Math.max(0, free[rule]) / (users[rule] || 1) / size);
  });
  return new NetworkSolver(networkBeside({ ...plain, ceiling }));
}

/** Each column may take all the room, and pays today's price for it. No real plan totals less, whatever the prices. */
function withRoomPriced(pools: Pools, { equations, best }: Today): (cost: Float64Array) => number {
  const { plain, kept } = pools;
  const { reduced } = best as PricedOptimum;
  const [price, toll] = [new Float64Array(plain.rows), new Float64Array(plain.firstSpare)];
  const ceiling = plain.ceiling!.slice();
  forEachShare(plain, (column, rule, size) => {
    price[rule] = Math.max(0, reduced[equations.spareOf[kept[rule]]] ?? 0);
    toll[column] += size * price[rule];
    ceiling[column] = Math.min(ceiling[column], Math.max(0, plain.quantity[rule]) / size);
  });
  const rent = carefulSum(Array.from(price, (own, rule) => own && own * plain.quantity[rule]));
  const solver = new NetworkSolver(networkBeside({ ...plain, ceiling }));
  return (cost) => {
    const tolled = pools.spread(cost);
    for (let column = 0; column < toll.length; column++) tolled[column] += toll[column];
    return totalOn(tolled, flowsOf(solver.solve(tolled))) - rent;
  };
}

/**
 * The same solver, kept to a report's budget. A solve that the work left cannot pay for throws `CutShort`, with a real
 * plan and its proven gap, which may be 0. Only that plan's flows are of use. Other models are solved as ever.
 */
export function rationed(equations: Equations, exact: Solver, today: Today): Solver {
  if (!today.best.hasPrices || !hasPools(equations.system)) return exact;
  const pools = poolsOf(equations);
  const { plain } = pools;
  if (!sharesOnlyRoom(plain)) return exact;
  const networks = lazy(() => {
    spend(WORK.firstNetworks * plain.columns);
    const split = new PooledSolver(equations, () => withRoomSplit(plain, today.best.flow));
    return { split, leastTotal: withRoomPriced(pools, today) };
  });
  function bounded(cost: Float64Array): CutShort {
    spend(WORK.networks * plain.columns);
    const found = networks().split.solve(cost);
    const total = totalOn(pools.spread(cost), flowsOf(found));
    const bound = networks().leastTotal(cost);
    const gap = total - bound > AGREEMENT * Math.abs(total) ? total - bound : 0;
    if (gap) noteCut();
    return new CutShort(bound, Object.assign(found, { gap }), gap / Math.abs(total));
  }
  return {
    solve(cost, tieBreakers) {
      const work = programWork(equations);
      const cut = !canPay(work) && !tieBreakers && attempt(() => bounded(cost));
      if (cut instanceof CutShort) throw cut;
      spend(work);
      return exact.solve(cost, tieBreakers);
    },
  };
}
