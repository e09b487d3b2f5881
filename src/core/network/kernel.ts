import { Indices } from "../indices";
import { lazy } from "../memo";
import { indicesUpTo } from "../numbers";
import type { Network } from "./graph";
import { KERNEL_CODE } from "./kernel-code";

/** A variable of the kernel: a count, a step, or the address of an array. */
interface Variable {
  readonly value: number;
}

/** The exports of kernel/index.ts, which describes them. Truth values arrive as 0 and 1. */
export interface Kernel {
  memory: WebAssembly.Memory;
  batchTails: Variable;
  batchHeads: Variable;
  cost: Variable;
  ceiling: Variable;
  excess: Variable;
  stepUp: Variable;
  sentUp: Variable;
  upward: Variable;
  candidates: Variable;
  pivots: Variable;
  endless: Variable;
  freed: Variable;
  reserveNetwork(nodes: number, arcs: number, ceilings: number, batch: number): void;
  takeBatch(count: number): void;
  closeNetwork(): void;
  potential: Variable;
  reduceCosts(noise: number): number;
  begin(length: number, spareNode: number, noise: number): number;
  startFrom(steps: number, length: number, slack: number): number;
  levelCosts(): number;
  startAfresh(slack: number, isLevelled: number): number;
  minimise(): void;
  hasDoubtfulTies(): number;
  keepTies(): number;
  breakTies(): void;
  enter(step: number): number;
  settle(): void;
  listSteps(): number;

  moves: Variable;
  treeOf: Variable;
  order: Variable;
  position: Variable;
  size: Variable;
  roots: Variable;
  traced: Variable;
  beginResidual(trees: number): void;
  listStepsUpTo(limit: number): number;
  listed: Variable;
  beginDetours(count: number): number;
  findDetours(limit: number): number;
  detourPrice: Variable;
  traceDetour(): number;
  beginLanes(count: number): number;
  findOrigins(): number;
  origins: Variable;
  limitLanes(): number;
  linkTrees(backward: boolean): void;
  distancesFrom(origin: number): number;
  tracePath(tree: number): number;
}

const compiled = lazy(() => {
  const text = atob(KERNEL_CODE);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = text.charCodeAt(at);
  return new WebAssembly.Module(bytes);
});

export const newKernel = (): Kernel => new WebAssembly.Instance(compiled()).exports as unknown as Kernel;

/** For work that is done in one go. Its memory is that of the largest model so far. */
export const sharedKernel = lazy(newKernel);

/** A view of the kernel's memory. It goes dead when that memory grows, which any call may cause. */
export const integersAt = ({ memory }: Kernel, address: number, length: number): Int32Array =>
  new Int32Array(memory.buffer, address, length);

export const doublesAt = ({ memory }: Kernel, address: number, length: number): Float64Array =>
  new Float64Array(memory.buffer, address, length);

/** What each kernel holds, so that a series of calls copies it in once. */
const contents = new WeakMap<Kernel, WeakSet<object>>();

export const holds = (kernel: Kernel, content: object): boolean => contents.get(kernel)?.has(content) ?? false;

/** Records all that a kernel holds now. */
export const setContents = (kernel: Kernel, ...held: object[]): void => void contents.set(kernel, new WeakSet(held));

const ENDS_IN_BATCH = 4096;

function loadNetwork(kernel: Kernel, network: Network): void {
  const { nodes, arcs, ceiling, excess } = network;
  // An artificial arc leads from each node to the root.
  const tail = Indices.joined([network.tail, Indices.of(indicesUpTo(nodes))]);
  const head = Indices.joined([network.head, Indices.repeating([nodes], nodes)]);
  setContents(kernel);
  kernel.reserveNetwork(nodes, arcs, ceiling?.length ?? 0, ENDS_IN_BATCH);
  for (let start = 0; start < tail.length; start += ENDS_IN_BATCH) {
    const count = Math.min(ENDS_IN_BATCH, tail.length - start);
    tail.writeTo(integersAt(kernel, kernel.batchTails.value, count), start);
    head.writeTo(integersAt(kernel, kernel.batchHeads.value, count), start);
    kernel.takeBatch(count);
  }
  kernel.closeNetwork();
  doublesAt(kernel, kernel.excess.value, nodes).set(excess);
  if (ceiling) doublesAt(kernel, kernel.ceiling.value, ceiling.length).set(ceiling);
}

/** Arcs beyond the end of `cost` cost nothing, and so do the artificial ones unless `toRoot` is given. */
export function loadCosts(kernel: Kernel, network: Network, cost: Float64Array, toRoot?: Float64Array): void {
  const { nodes, arcs } = network;
  if (!holds(kernel, network)) loadNetwork(kernel, network);
  setContents(kernel, network);
  const all = doublesAt(kernel, kernel.cost.value, arcs + nodes);
  all.set(cost.subarray(0, arcs));
  all.fill(0, Math.min(cost.length, arcs));
  if (toRoot) all.set(toRoot, arcs);
}
