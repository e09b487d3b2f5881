// The hottest loops of the network engine, in AssemblyScript. src/core/network/kernel.ts declares these exports.
export { listSteps, sentUp, settle, startFrom, stepUp, upward } from "./basis";
export { count as candidates } from "./candidates";
export { beginDetours, detourPrice, findDetours } from "./detour-rounds";
export { traceDetour } from "./detours";
export { batchHeads, batchTails, takeBatch } from "./ends";
export { ceiling, closeNetwork, cost, excess, potential, reserveNetwork } from "./graph";
export { beginLanes, findOrigins, limitLanes, origins } from "./lane-limits";
export { levelCosts } from "./level-costs";
export { reduceCosts } from "./prices";
export { beginResidual, moves, order, position, roots, size, traced, treeOf } from "./residual";
export {
  begin,
  breakTies,
  endless,
  enter,
  freed,
  hasDoubtfulTies,
  keepTies,
  minimise,
  pivots,
  startAfresh,
} from "./simplex";
export { listed, listStepsUpTo } from "./step-lists";
export { distancesFrom, linkTrees, tracePath } from "./tree-paths";
