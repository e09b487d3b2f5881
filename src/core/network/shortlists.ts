import { sampledQuantiles } from "../numbers";
import { integersAt } from "./kernel";
import { kernelWith, type Residual } from "./residual";

/** Rising reduced costs that about so many steps for each node lie below, and last `Infinity`. */
export function priceLimits({ network, reduced }: Residual, stepsPerNode: number[]): number[] {
  const shares = stepsPerNode.map((count) => (count * network.nodes) / network.arcs).filter((share) => share < 0.65);
  const prices = reduced.view();
  const limits = sampledQuantiles(network.arcs, (arc) => Math.max(0, prices[arc]), network.arcs < 1000 ? [] : shares);
  return [...new Set([...limits, Infinity])];
}

/** The steps outside the forest with a reduced cost up to `limit`, and all that take flow off an arc. */
export function stepsUpTo(residual: Residual, limit: number): Int32Array {
  const kernel = kernelWith(residual);
  const count = kernel.listStepsUpTo(limit);
  return integersAt(kernel, kernel.listed.value, count).slice();
}
