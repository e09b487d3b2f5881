import { call } from "./call";

/**
 * The range of each cost as Solver's sensitivity report gives it. It can be too narrow: prefer TYPE2.
 * @customfunction TYPE1
 * @param costs A cost table or lane list, with or without its supplies and demands.
 * @param [supply] What each source can send, if it is not with the costs.
 * @param [demand] What each destination needs, if it is not with the costs.
 * @param [options] Names and values in pairs, such as "rows","used".
 * @cancelable
 * @requiresParameterAddresses
 * @helpurl https://localhost:3000/help/functions.html#type1
 */
export function type1(
  costs: unknown[][],
  supply?: unknown[][],
  demand?: unknown[][],
  options?: unknown[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call("TYPE1", [costs, supply, demand], options, invocation);
}

/**
 * How far each cost can move, with the others fixed, before the plan stops being the best.
 * @customfunction TYPE2
 * @param costs A cost table or lane list, with or without its supplies and demands.
 * @param [supply] What each source can send, if it is not with the costs.
 * @param [demand] What each destination needs, if it is not with the costs.
 * @param [options] Names and values in pairs, such as "rows","used".
 * @cancelable
 * @requiresParameterAddresses
 * @helpurl https://localhost:3000/help/functions.html#type2
 */
export function type2(
  costs: unknown[][],
  supply?: unknown[][],
  demand?: unknown[][],
  options?: unknown[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call("TYPE2", [costs, supply, demand], options, invocation);
}

/**
 * The range of each cost in which the total keeps changing at the same rate.
 * @customfunction TYPE3
 * @param costs A cost table or lane list, with or without its supplies and demands.
 * @param [supply] What each source can send, if it is not with the costs.
 * @param [demand] What each destination needs, if it is not with the costs.
 * @param [options] Names and values in pairs, such as "rows","used".
 * @cancelable
 * @requiresParameterAddresses
 * @helpurl https://localhost:3000/help/functions.html#type3
 */
export function type3(
  costs: unknown[][],
  supply?: unknown[][],
  demand?: unknown[][],
  options?: unknown[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call("TYPE3", [costs, supply, demand], options, invocation);
}

/**
 * What one unit more or less of each supply and demand does to the total, and how far that holds.
 * @customfunction SHADOW
 * @param costs A cost table or lane list, with or without its supplies and demands.
 * @param [supply] What each source can send, if it is not with the costs.
 * @param [demand] What each destination needs, if it is not with the costs.
 * @param [options] Names and values in pairs, such as "goal","max".
 * @cancelable
 * @requiresParameterAddresses
 * @helpurl https://localhost:3000/help/functions.html#shadow
 */
export function shadow(
  costs: unknown[][],
  supply?: unknown[][],
  demand?: unknown[][],
  options?: unknown[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call("SHADOW", [costs, supply, demand], options, invocation);
}

/**
 * How far a lane's supply and demand can change together before the plan needs another lane.
 * @customfunction VOLUME
 * @param costs A cost table or lane list, with or without its supplies and demands.
 * @param [supply] What each source can send, if it is not with the costs.
 * @param [demand] What each destination needs, if it is not with the costs.
 * @param [options] Names and values in pairs, such as "rows","used".
 * @cancelable
 * @requiresParameterAddresses
 * @helpurl https://localhost:3000/help/functions.html#volume
 */
export function volume(
  costs: unknown[][],
  supply?: unknown[][],
  demand?: unknown[][],
  options?: unknown[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call("VOLUME", [costs, supply, demand], options, invocation);
}

/**
 * Whether the plan is still the best under new costs, and what keeping it would cost.
 * @customfunction WHATIF
 * @param costs A cost table or lane list, with or without its supplies and demands.
 * @param [supply] What each source can send, if it is not with the costs.
 * @param [demand] What each destination needs, if it is not with the costs.
 * @param [options] Names and values in pairs, such as "new" and the new costs.
 * @cancelable
 * @requiresParameterAddresses
 * @helpurl https://localhost:3000/help/functions.html#whatif
 */
export function whatif(
  costs: unknown[][],
  supply?: unknown[][],
  demand?: unknown[][],
  options?: unknown[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call("WHATIF", [costs, supply, demand], options, invocation);
}

/**
 * How much one lane would carry at every possible cost.
 * @customfunction CURVE
 * @param costs A cost table or lane list, with or without its supplies and demands.
 * @param [supply] What each source can send, if it is not with the costs.
 * @param [demand] What each destination needs, if it is not with the costs.
 * @param [options] Names and values in pairs, such as "from","Graz","to","South".
 * @cancelable
 * @requiresParameterAddresses
 * @helpurl https://localhost:3000/help/functions.html#curve
 */
export function curve(
  costs: unknown[][],
  supply?: unknown[][],
  demand?: unknown[][],
  options?: unknown[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call("CURVE", [costs, supply, demand], options, invocation);
}
