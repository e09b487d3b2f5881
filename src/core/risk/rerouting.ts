// The outages that come by the thousand, each worked out near today's plan and not by a solve of its own.
import { totalOn } from "../flows";
import { bestFound } from "../integer/cut-short";
import { lazy } from "../memo";
import { largestMagnitude, padded } from "../numbers";
import { type Detour, flowsOf } from "../optimum";
import { hasPrices, solverFor } from "../solve";
import { columnsOf, DEMAND, freedOf, hasPools } from "../system";
import { withBypasses } from "./bypasses";
import { detoursOf } from "./detour-paths";
import type { Stake } from "./stake";
import { stakeOf } from "./stake-of";

/** What an outage adds to the total. All demands are still met, but for the rule that is `cutOff`. */
export interface Rerouting {
  extra: number;
  cutOff?: number;
}

/** A bypass costs this many times the dearest item. Where that does not keep it empty, there is no answer. */
const DEAR = 16;

/** What moving `flow` along some detours costs, less `saved` on each unit. Nothing where they cannot take it all. */
function costAlong(detours: Iterable<Detour>, flow: number, noise: number, saved = 0): number | undefined {
  let [left, extra] = [flow, 0];
  for (const { price, amount } of detours) {
    extra += (price - saved) * amount;
    if ((left -= amount) <= noise) return extra;
  }
  return left > noise ? undefined : extra;
}

/** What it adds to the total if one demand takes its bypass, and not the columns that arrive there. */
function cuttingOff({ equations, cost, best }: Stake): (rule: number, arriving: Int32Array) => number | undefined {
  const { system, sides, firstSpare: first } = equations;
  const widened = withBypasses(system);
  const dear = DEAR * largestMagnitude(cost) || 1;
  const today = padded(cost, widened.firstSpare).fill(dear, first);
  const isBypass = (column: number): boolean => column >= first && column < widened.firstSpare;
  const bypassOf = (rule: number): number => first + rule - sides[DEMAND].firstRow;
  const solver = solverFor(widened);
  if (!hasPrices(system)) {
    solver.startAt!(best.flow.subarray(0, first), today);
    const total = totalOn(cost, flowsOf(best));
    return (rule, arriving) => {
      const changed = today.with(bypassOf(rule), 0);
      for (const column of arriving) changed[column] = dear;
      const flows = flowsOf(bestFound(solver, changed));
      const isDear = (column: number): boolean => changed[column] === dear;
      return flows.used().columns.some(isDear) ? undefined : totalOn(cost, flows) - total;
    };
  }
  const stake = stakeOf(widened, solver.solve(today));
  if (flowsOf(stake.best).used().columns.some(isBypass)) return () => undefined;
  const detours = detoursOf(stake)!;
  function* servingOthers(bypass: number): Generator<Detour> {
    for (const detour of detours.around(bypass, 1)) {
      if (detour.reroute?.columns.some((column) => column !== bypass && isBypass(column))) return;
      yield detour;
    }
  }
  return (rule) => costAlong(servingOthers(bypassOf(rule)), widened.quantity[rule], stake.noise);
}

/**
 * For the outage of one lane of the best plan, or of all the lanes to one destination. There is no answer for other
 * outages, or where one could change who else is served.
 */
export function rerouting(stake: Stake): (closed: Int32Array) => Rerouting | undefined {
  const { equations, best, cost, noise } = stake;
  const { system, exactSide, rows } = equations;
  if (exactSide !== DEMAND || system.isExact?.includes(1) || hasPools(system) || stake.loss) return () => undefined;
  const detours = lazy(() => detoursOf(stake));
  const cutting = lazy(() => cuttingOff(stake));
  const arrivals = new Int32Array(rows);
  for (let column = 0; column < columnsOf(system); column++) arrivals[system.head[column]]++;
  return (closed) => {
    if (!closed.length || freedOf(system, closed) !== system) return undefined;
    const [lane] = closed;
    const rule = system.head[lane];
    const arrives = (column: number): boolean => system.head[column] === rule;
    if (system.role[rule] === DEMAND && closed.length === arrivals[rule] && closed.every(arrives)) {
      const extra = cutting()(rule, closed);
      return extra === undefined ? undefined : { extra, cutOff: rule };
    }
    const around = closed.length === 1 ? detours()?.around(lane, -1) : undefined;
    const extra = around && costAlong(around, best.flow[lane], noise, cost[lane]);
    return extra === undefined ? undefined : { extra };
  };
}
