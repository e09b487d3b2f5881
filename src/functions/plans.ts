import { call } from "./call";

/**
 * The best shipping plan: how much to send on each lane.
 * @customfunction SOLVE
 * @param costs A cost table or lane list, with or without its supplies and demands.
 * @param [supply] What each source can send, if it is not with the costs.
 * @param [demand] What each destination needs, if it is not with the costs.
 * @param [options] Names and values in pairs, such as "goal","max" or "layout","list".
 * @cancelable
 * @requiresParameterAddresses
 * @helpurl https://localhost:3000/help/functions.html#solve
 */
export function solve(
  costs: unknown[][],
  supply?: unknown[][],
  demand?: unknown[][],
  options?: unknown[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call("SOLVE", [costs, supply, demand], options, invocation);
}

/**
 * The total cost of the best plan, with one cell for each objective.
 * @customfunction COST
 * @param costs A cost table or lane list, with or without its supplies and demands.
 * @param [supply] What each source can send, if it is not with the costs.
 * @param [demand] What each destination needs, if it is not with the costs.
 * @param [options] Names and values in pairs, such as "goal","max".
 * @cancelable
 * @requiresParameterAddresses
 * @helpurl https://localhost:3000/help/functions.html#cost
 */
export function cost(
  costs: unknown[][],
  supply?: unknown[][],
  demand?: unknown[][],
  options?: unknown[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call("COST", [costs, supply, demand], options, invocation);
}

/**
 * How the input was read, the total, spare supply or shortage, ties, the tolerance and any warnings.
 * @customfunction SUMMARY
 * @param costs A cost table or lane list, with or without its supplies and demands.
 * @param [supply] What each source can send, if it is not with the costs.
 * @param [demand] What each destination needs, if it is not with the costs.
 * @param [options] Names and values in pairs, such as "goal","max".
 * @cancelable
 * @requiresParameterAddresses
 * @helpurl https://localhost:3000/help/functions.html#summary
 */
export function summary(
  costs: unknown[][],
  supply?: unknown[][],
  demand?: unknown[][],
  options?: unknown[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call("SUMMARY", [costs, supply, demand], options, invocation);
}

/**
 * The share by which all costs can move at once before the plan stops being the best.
 * @customfunction TOLERANCE
 * @param costs A cost table or lane list, with or without its supplies and demands.
 * @param [supply] What each source can send, if it is not with the costs.
 * @param [demand] What each destination needs, if it is not with the costs.
 * @param [options] Names and values in pairs, such as "scale","amount" or "of","quantities".
 * @cancelable
 * @requiresParameterAddresses
 * @helpurl https://localhost:3000/help/functions.html#tolerance
 */
export function tolerance(
  costs: unknown[][],
  supply?: unknown[][],
  demand?: unknown[][],
  options?: unknown[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call("TOLERANCE", [costs, supply, demand], options, invocation);
}

/**
 * The change of shipments that takes over first when costs move past the tolerance.
 * @customfunction BOTTLENECK
 * @param costs A cost table or lane list, with or without its supplies and demands.
 * @param [supply] What each source can send, if it is not with the costs.
 * @param [demand] What each destination needs, if it is not with the costs.
 * @param [options] Names and values in pairs, such as "scale","amount".
 * @cancelable
 * @requiresParameterAddresses
 * @helpurl https://localhost:3000/help/functions.html#bottleneck
 */
export function bottleneck(
  costs: unknown[][],
  supply?: unknown[][],
  demand?: unknown[][],
  options?: unknown[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call("BOTTLENECK", [costs, supply, demand], options, invocation);
}

/**
 * A range for every cost, such that the plan stays the best while all of them move at once.
 * @customfunction BANDS
 * @param costs A cost table or lane list, with or without its supplies and demands.
 * @param [supply] What each source can send, if it is not with the costs.
 * @param [demand] What each destination needs, if it is not with the costs.
 * @param [options] Names and values in pairs, such as "method","widest".
 * @cancelable
 * @requiresParameterAddresses
 * @helpurl https://localhost:3000/help/functions.html#bands
 */
export function bands(
  costs: unknown[][],
  supply?: unknown[][],
  demand?: unknown[][],
  options?: unknown[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call("BANDS", [costs, supply, demand], options, invocation);
}
