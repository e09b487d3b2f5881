import { call } from "./call";

/**
 * The low and the high plan, with their cost ranges, when costs or quantities are intervals like [37, 41].
 * @customfunction INTERVAL
 * @param costs A cost table or lane list, with or without its supplies and demands.
 * @param [supply] What each source can send, if it is not with the costs.
 * @param [demand] What each destination needs, if it is not with the costs.
 * @param [options] Names and values in pairs, such as "high" and a table of upper ends.
 * @cancelable
 * @requiresParameterAddresses
 * @helpurl https://localhost:3000/help/functions.html#interval
 */
export function interval(
  costs: unknown[][],
  supply?: unknown[][],
  demand?: unknown[][],
  options?: unknown[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call("INTERVAL", [costs, supply, demand], options, invocation);
}

/**
 * Flows and cost ranges by the grey method, which treats each interval as a centre and a width.
 * @customfunction GREY
 * @param costs A cost table or lane list, with or without its supplies and demands.
 * @param [supply] What each source can send, if it is not with the costs.
 * @param [demand] What each destination needs, if it is not with the costs.
 * @param [options] Names and values in pairs, such as "high" and a table of upper ends.
 * @cancelable
 * @requiresParameterAddresses
 * @helpurl https://localhost:3000/help/functions.html#grey
 */
export function grey(
  costs: unknown[][],
  supply?: unknown[][],
  demand?: unknown[][],
  options?: unknown[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call("GREY", [costs, supply, demand], options, invocation);
}

/**
 * The plain number that stands for each fuzzy cost, such as (3, 4, 5, 6; 0.5, 0.3).
 * @customfunction FUZZYRANK
 * @param cells Fuzzy numbers: three or four corners, then perhaps the two degrees.
 * @cancelable
 * @requiresParameterAddresses
 * @helpurl https://localhost:3000/help/functions.html#fuzzyrank
 */
export function fuzzyrank(cells: unknown[][], invocation?: CustomFunctions.CancelableInvocation): Promise<unknown[][]> {
  return call("FUZZYRANK", [cells], null, invocation);
}
