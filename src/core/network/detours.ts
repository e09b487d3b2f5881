import { stepFrom, stepTo } from "./graph";
import { doublesAt, integersAt, sharedKernel } from "./kernel";
import { kernelWith, type Residual } from "./residual";
import { priceLimits } from "./shortlists";

/** The steps outside the forest that complete a reroute, and the sum of their reduced costs. */
export interface Detour {
  price: number;
  steps: number[];
}

const STEPS_PER_NODE = [2.5, 6, 18, 54, 162, 486];

/**
 * For each step along an arc of the forest, the price of the cheapest way back without that arc, or `Infinity`.
 * Nearly all use only cheap steps, and a way within a shortlist's limit is exact: any step left out costs more by itself.
 */
export function detourPrices(residual: Residual, steps: ArrayLike<number>): Float64Array {
  const { network, forest } = residual;
  if (!steps.length) return new Float64Array(0);
  const limits = priceLimits(residual, STEPS_PER_NODE);
  const kernel = kernelWith(residual);
  const questions = integersAt(kernel, kernel.beginDetours(steps.length), steps.length);
  for (let at = 0; at < steps.length; at++) {
    const to = stepTo(network, steps[at]);
    questions[at] = forest.parentArc[to] === steps[at] >> 1 ? 2 * to + 1 : 2 * stepFrom(network, steps[at]);
  }
  for (const limit of limits) if (!kernel.findDetours(limit)) break;
  return doublesAt(kernel, kernel.detourPrice.value, steps.length).slice();
}

export function detourAround(residual: Residual, step: number): Detour | undefined {
  const [price] = detourPrices(residual, [step]);
  if (price === Infinity) return undefined;
  const kernel = sharedKernel();
  return { price, steps: [...integersAt(kernel, kernel.traced.value, kernel.traceDetour())] };
}
