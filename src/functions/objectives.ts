import { call } from "./call";

/**
 * Each objective's best and worst total, and how well the compromise meets it.
 * @customfunction PAYOFF
 * @param costs A cost table or lane list, with or without its supplies and demands.
 * @param [supply] What each source can send, if it is not with the costs.
 * @param [demand] What each destination needs, if it is not with the costs.
 * @param [options] Names and values in pairs, such as "objective" and a second cost table.
 * @cancelable
 * @requiresParameterAddresses
 * @helpurl https://localhost:3000/help/functions.html#payoff
 */
export function payoff(
  costs: unknown[][],
  supply?: unknown[][],
  demand?: unknown[][],
  options?: unknown[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call("PAYOFF", [costs, supply, demand], options, invocation);
}

/**
 * The plans that no other plan beats in every objective.
 * @customfunction PARETO
 * @param costs A cost table or lane list, with or without its supplies and demands.
 * @param [supply] What each source can send, if it is not with the costs.
 * @param [demand] What each destination needs, if it is not with the costs.
 * @param [options] Names and values in pairs, such as "objective" and a second cost table.
 * @cancelable
 * @requiresParameterAddresses
 * @helpurl https://localhost:3000/help/functions.html#pareto
 */
export function pareto(
  costs: unknown[][],
  supply?: unknown[][],
  demand?: unknown[][],
  options?: unknown[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call("PARETO", [costs, supply, demand], options, invocation);
}

/**
 * Ranks the Pareto plans by how far costs can move before each is beaten in every objective.
 * @customfunction REMTOR
 * @param costs A cost table or lane list, with or without its supplies and demands.
 * @param [supply] What each source can send, if it is not with the costs.
 * @param [demand] What each destination needs, if it is not with the costs.
 * @param [options] Names and values in pairs, such as "objective" and a second cost table.
 * @cancelable
 * @requiresParameterAddresses
 * @helpurl https://localhost:3000/help/functions.html#remtor
 */
export function remtor(
  costs: unknown[][],
  supply?: unknown[][],
  demand?: unknown[][],
  options?: unknown[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call("REMTOR", [costs, supply, demand], options, invocation);
}

/**
 * Ranks the Pareto solutions of any linear program by how far its objectives can move.
 * @customfunction LPREMTOR
 * @param objectives One row of coefficients for each objective.
 * @param constraints One row each: the coefficients, then <=, = or >=, then a number.
 * @param [options] Names and values in pairs, such as "goal","max".
 * @cancelable
 * @requiresParameterAddresses
 * @helpurl https://localhost:3000/help/functions.html#lpremtor
 */
export function lpremtor(
  objectives: unknown[][],
  constraints: unknown[][],
  options?: unknown[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call("LPREMTOR", [objectives, constraints], options, invocation);
}
