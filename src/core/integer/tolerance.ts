import { padded, tidy } from "../numbers";
import { exactly, type Optimum, priceOf, type Reroute, roomFor, type Tolerance, weightOf } from "../optimum";
import { asOneStep, reportProgress } from "../progress";
import { Unbounded } from "../refusal";
import { keyOf } from "./choice";
import { rerouteBetween } from "./plan";
import type { Standing } from "./ends";
import type { Search } from "./search";
import { worstRival } from "./worst-rival";

const AGREEMENT = 1e-9;
/** The shares that are tried for a first rival, where the plan's own choice has none. */
const FIRST_SHARES = [0.02, 0.5];
/** Among thousands of yes-or-no choices some rival is always near, and a small share is the quickest to search. */
const SMALL_SHARES = [1e-5, 1e-4, 1e-3];
/** Keeps a share short of the point where the total loses its limit, which rounding could pass. */
const SHORT_OF_ENDLESS = 1e-7;
/** Where a share cannot be proven, one this many times smaller is tried. */
const RETREAT = 4;

/** A reroute of the columns that are not branching, taken as far as it goes. */
export function inFull(reroute: Reroute, rest: Optimum, columns: number): Reroute {
  const room = roomFor(reroute, rest);
  const isOwn = (_: number, at: number): boolean => reroute.columns[at] < columns;
  return {
    columns: reroute.columns.filter(isOwn),
    changes: reroute.changes.filter(isOwn).map((change) => (room < Infinity ? room * change : change)),
    room: room < Infinity ? 1 : Infinity,
  };
}

/**
 * The least cost / weight of the way to any other plan, by Dinkelbach's steps: at the share where the nearest known
 * rival draws level, look for the rival that gains most, until none gains. The first comes from the plan's own choice.
 */
export function wholeTolerance(search: Search, standing: Standing, given: Float64Array, budget: number): Tolerance {
  const { cost, flow: plan, rest } = standing;
  const weight = padded(given, cost.length).subarray(0, cost.length);
  const noise = 10 * search.formulation.equations.noise;
  const [firstWork, lastWork] = [search.work, search.work + budget];
  const own = rest?.tolerance(weight);
  let nearest = own?.reroute && inFull(own.reroute, rest!, cost.length);
  let atMost = own?.atMost ?? Infinity;
  const ownKey = keyOf(search.formulation, plan);

  /** Whether the search for a rival was complete. One that draws level sooner becomes the nearest. */
  const challenge = (costs: Float64Array, share: number): boolean => {
    reportProgress("Searching for the plan that takes over", search.work - firstWork, budget);
    const box = { plan, cost: costs, move: weight.map((size) => share * size) };
    let [rival, isComplete] = [undefined as Reroute | undefined, true];
    try {
      const settled = own && costs === cost && share <= own.value ? ownKey : undefined;
      const worst = asOneStep(() => worstRival(search, box, Math.min(lastWork - search.work, budget / 3), settled));
      rival = rerouteBetween(plan, worst.flow, noise);
      isComplete = worst.atMost <= worst.gain;
    } catch (error) {
      if (!(error instanceof Unbounded && error.ray)) throw error;
      rival = { ...error.ray, room: Infinity };
    }
    const ratio = Math.max(0, priceOf(rival, cost)) / weightOf(rival, weight);
    if (ratio < atMost * (1 - AGREEMENT)) [nearest, atMost] = [rival, ratio];
    return isComplete;
  };

  let proven = 0;
  const shares = [...(search.formulation.allOrNothing.rows.length ? SMALL_SHARES : []), ...FIRST_SHARES];
  for (const share of shares) if (atMost > share && challenge(cost, share) && atMost >= share) proven = share;
  // With no costs to hold it back, a rival moves whatever can move at all.
  if (atMost === Infinity && challenge(new Float64Array(cost.length), 1) && atMost === Infinity)
    return exactly(Infinity);
  for (let share = atMost; share > proven && share < Infinity && search.work < lastWork;) {
    const before = atMost;
    const isComplete = challenge(cost, nearest?.room === Infinity ? share * (1 - SHORT_OF_ENDLESS) : share);
    if (atMost < before) share = Math.min(share, atMost);
    else if (isComplete) proven = share;
    else share = share > 1e-3 * atMost ? share / RETREAT : 0;
  }
  if (proven >= atMost) return exactly(tidy(atMost, 0, 11), nearest);
  return { value: tidy(proven, 0, 11), atMost, exact: false, reroute: nearest };
}
