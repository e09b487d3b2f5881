// What more and more room at one limit gains. Every point is a model that was solved.
import { budgeted, watchingCuts } from "../core/integer/budgets";
import { tidy } from "../core/numbers";
import { canPay, programWork } from "../core/pooled/rationed";
import { gainOf, type Gain, type Lever } from "./expansions";
import type { PlanStudy } from "./plan-study";

/** How far a limit is loosened to find where that stops paying, in multiples of all that is shipped. */
const FAR = 10;

/** The most that one limit can gain, with the units that the plan then takes. */
export interface Reach extends Gain {
  /** Whether the plan left room unused, so that still more would gain nothing. */
  isEnd: boolean;
}

/** A curve leaves out the points whose search was cut short. */
function provenGain(study: PlanStudy, lever: Lever, units: number): ReturnType<typeof gainOf> {
  const solve = (): ReturnType<typeof gainOf> =>
    canPay(programWork(study.equations)) ? gainOf(study, lever, units) : undefined;
  const [gain, isCut] = watchingCuts(() => budgeted("capacity", study.model.system, solve));
  return isCut ? undefined : gain;
}

/** `first` is a step that is known to gain. There is no reach where more room would change how much is shipped, or lose. */
export function reachOf(study: PlanStudy, lever: Lever, first: Gain): Reach | undefined {
  const far = Math.sign(first.units) * FAR * Math.max(study.equations.shipped, Math.abs(first.units), lever.size);
  const most = provenGain(study, lever, far);
  if (!most || most.shipped !== study.equations.shipped) return undefined;
  const beyond = tidy(most.gain - first.gain, first.gain, 7);
  if (beyond < 0) return undefined;
  const { units, gain } = beyond ? most : first;
  return { units, gain, isEnd: !beyond || most.units !== far };
}

/** 1, 2 or 5 times a power of ten, from `least` up. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].find((times) => times * power >= least)! * power;
}

/** The gains at `first`, at up to `count` round steps after it, and at the reach. */
export function gainCurve(study: PlanStudy, lever: Lever, first: Gain, reach: Gain, count: number): Gain[] {
  const [from, to] = [first.units, reach.units].map(Math.abs);
  if (to <= from) return [reach];
  const step = Math.max(roundStep(to / count), Number.isInteger(to) ? 1 : 0);
  const steps = Array.from({ length: count }, (_, at) => tidy(step * (at + 1))).filter((own) => own > from && own < to);
  const between = steps.flatMap((size) => {
    const units = Math.sign(first.units) * size;
    const found = provenGain(study, lever, units);
    return found ? { units, gain: found.gain } : [];
  });
  return [first, ...between, reach];
}
