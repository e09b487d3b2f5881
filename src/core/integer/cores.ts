// Thousands of yes-or-no choices, of which fractions settle nearly all, as where each customer has one source.
import { indicesWhere, totalOf } from "../numbers";
import { type Milp, type MilpAnswer, runMilp } from "./milp";
import { relax, runNarrowed } from "./narrowed";

/** With fewer choices, HiGHS is quick on them all. */
const FEWEST_CHOICES = 200;
/** How many choices may differ from the relaxation at first, and how fast that grows. */
const [FIRST_CORE, GROWTH] = [24, 2.5];
/** The last core is taken at once if it is no more than this many times the next one. */
const NEARLY_LAST = 2;
/** Covers the tolerance of HiGHS's reduced costs. */
const MARGIN = 1 + 1e-6;
/** A core is small but hard, and an iteration on it takes this many times the usual. */
const WEIGHT = 3;
/** However small the budget, so much goes into finding some plan. */
const FOR_FIRST_PLAN = 3e6;

/** By switch: the lanes that carry a whole demand while it is on, for each such demand. No lane is listed twice. */
function loadsOf({ rows, lower, upper, whole }: Milp): Map<number, { lanes: number[]; amount: number }[]> {
  const loads = new Map<number, { lanes: number[]; amount: number }[]>();
  const seen = new Set<number>();
  for (const { columns, values, low, high } of rows) {
    const at = values.findIndex((value) => value < 0);
    if (low !== 0 || high !== 0 || at < 0 || !whole[columns[at]] || upper[columns[at]] > 1) continue;
    const lanes = columns.toSpliced(at, 1);
    if (values.some((value, i) => i !== at && value !== 1) || lanes.some((lane) => lower[lane] || seen.has(lane)))
      continue;
    for (const lane of lanes) seen.add(lane);
    loads.set(columns[at], [...(loads.get(columns[at]) ?? []), { lanes, amount: -values[at] }]);
  }
  return loads;
}

/** Runs a program without its columns that are held at 0, as those would count in every iteration's work. */
function runWithoutEmpty(milp: Milp, cost: Float64Array, allowance: number, cutoff: number): MilpAnswer {
  const kept = indicesWhere(milp.upper.length, (column) => milp.upper[column] !== 0 || milp.lower[column] !== 0);
  const placeOf = new Int32Array(milp.upper.length).fill(-1);
  kept.forEach((column, at) => (placeOf[column] = at));
  const rows = milp.rows
    .map((row) => ({
      ...row,
      columns: row.columns.map((column) => placeOf[column]).filter((at) => at >= 0),
      values: row.values.filter((_, at) => placeOf[row.columns[at]] >= 0),
    }))
    .filter(({ columns, low, high }) => columns.length || low > 0 || high < 0);
  const [lower, upper, own] = [milp.lower, milp.upper, cost].map((all) =>
    Float64Array.from(kept, (column) => all[column]),
  );
  const whole = Uint8Array.from(kept, (column) => milp.whole[column]);
  const { x, work, ...answer } = runMilp(
    { rows, lower, upper, whole, unit: milp.unit },
    own,
    allowance / WEIGHT,
    cutoff,
  );
  return { ...answer, x: x && Float64Array.from(placeOf, (at) => x[at] ?? 0), work: WEIGHT * work };
}

/**
 * As `runMilp`. Turning a choice against the relaxation costs at least its reduced cost. So the search starts with the few
 * that are cheapest to turn, and ends with all that cost less than the gap of the best plan found.
 */
export function runInCores(milp: Milp, cost: Float64Array, allowance: number, sought: number): MilpAnswer {
  const choices = indicesWhere(cost.length, (at) => !!milp.whole[at] && milp.lower[at] === 0 && milp.upper[at] === 1);
  if (choices.length < FEWEST_CHOICES) return runNarrowed(milp, cost, allowance, sought);
  const { relaxed, work: first } = relax(milp, cost);
  if (!relaxed) return runMilp(milp, cost, allowance, sought);
  const { total, reduced } = relaxed;
  const loads = loadsOf(milp);
  const cheapest = (lanes: number[]): number => Math.max(0, Math.min(...lanes.map((lane) => reduced[lane])));
  const toTurn = Float64Array.from(choices, (column) =>
    reduced[column] < 0
      ? reduced[column]
      : (loads.get(column) ?? []).reduce(
          (price, { lanes, amount }) => price + amount * cheapest(lanes),
          reduced[column],
        ),
  );
  const prices = toTurn.map(Math.abs).filter(Boolean).sort();
  const coreOf = (gap: number): Milp => {
    const [lower, upper] = [milp.lower.slice(), milp.upper.slice()];
    choices.forEach((column, at) => {
      if (Math.abs(toTurn[at]) <= MARGIN * gap) return;
      if (toTurn[at] < 0) lower[column] = 1;
      else for (const own of [column, ...(loads.get(column) ?? []).flatMap(({ lanes }) => lanes)]) upper[own] = 0;
    });
    return { ...milp, lower, upper };
  };

  let [cutoff, proven, work] = [sought, total, first];
  let best: Float64Array | undefined;
  for (let size = FIRST_CORE; proven < cutoff; size = Math.ceil(size * GROWTH)) {
    const left = Math.max(allowance, cutoff === Infinity ? FOR_FIRST_PLAN : 0) - work;
    if (left <= 0) return { status: "stopped", x: best, bound: proven, work };
    const isLast = (prices[NEARLY_LAST * size] ?? Infinity) >= cutoff - total;
    const reach = isLast ? cutoff : total + prices[size];
    const answer = runWithoutEmpty(coreOf(reach - total), cost, left, cutoff);
    work += answer.work;
    const found = answer.x ? totalOf(cost, answer.x) : Infinity;
    if (found < cutoff) [best, cutoff] = [answer.x, found];
    if (answer.status === "stopped" || answer.status === "failed")
      return { status: answer.status, x: best, bound: Math.max(proven, Math.min(answer.bound, reach)), work };
    proven = reach;
  }
  return { status: best ? "optimal" : "none", x: best, bound: cutoff, work };
}
