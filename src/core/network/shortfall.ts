import type { Equations } from "../equations";
import { Indices } from "../indices";
import { indicesUpTo, indicesWhere, sum } from "../numbers";
import { Clash, NoPlan } from "../refusal";
import { DEMAND, MODE, SUPPLY } from "../system";
import { ceilingOf, groupBy, type Network, type Shortfall, stepFrom, stepTo } from "./graph";
import { NetworkSimplex } from "./simplex";

/** How many arcs the search for a smallest clash may read in all. */
const CLASH_BUDGET = 5e6;

/** Nodes that together need more than can arrive (the side `DEMAND`) or have more than can leave, and by how much. */
interface Cut {
  side: number;
  nodes: Set<number>;
  shortfall: number;
}

/** The nodes that compete with those left short, and with those left over. With the spare node, they prove nothing. */
function cutsOf(network: Network, { flow, left }: Shortfall): Cut[] {
  const steps = indicesUpTo(2 * network.arcs).filter((step) =>
    step & 1 ? flow[step >> 1] > 0 : flow[step >> 1] < ceilingOf(network, step >> 1),
  );
  const cuts = [DEMAND, SUPPLY].map((side): Cut => {
    const [near, far, sign] = side === DEMAND ? [stepTo, stepFrom, -1] : [stepFrom, stepTo, 1];
    const { start, items } = groupBy(steps, network.nodes, (step) => near(network, step));
    const short = [...indicesWhere(network.nodes, (node) => sign * left[node] > network.noise)];
    const nodes = new Set(short);
    for (const node of nodes) {
      for (const step of items.subarray(start[node], start[node + 1])) nodes.add(far(network, step));
    }
    return { side, nodes, shortfall: sum(short.map((node) => sign * left[node])) };
  });
  return cuts.filter(({ nodes }) => nodes.size && !nodes.has(network.spareNode));
}

/** The network with only the rules of `kept`: every other node is merged into a spare node. */
function keepingOnly(network: Network, kept: number[]): Network {
  const spareNode = kept.length;
  const merged = new Int32Array(network.nodes).fill(spareNode);
  kept.forEach((node, at) => (merged[node] = at));
  const arcs = indicesWhere(network.arcs, (arc) => merged[network.tail.at(arc)] !== merged[network.head.at(arc)]);
  const [tail, head] = [network.tail, network.head].map((ends) => Indices.of(arcs.map((arc) => merged[ends.at(arc)])));
  const ceiling = Float64Array.from(arcs, (arc) => ceilingOf(network, arc));
  const own = kept.map((node) => network.excess[node]);
  const excess = Float64Array.from([...own, -sum(own)]);
  return { ...network, nodes: excess.length, arcs: arcs.length, tail, head, ceiling, excess, spareNode };
}

/** Drops each rule in turn that the rest clash without. */
function narrowed(network: Network, cut: Cut): Cut {
  for (const node of [...cut.nodes].slice(0, CLASH_BUDGET / network.arcs)) {
    if (!cut.nodes.has(node)) continue;
    const kept = [...cut.nodes].filter((other) => other !== node);
    const rest = keepingOnly(network, kept);
    const shortfall = new NetworkSimplex(rest).start(new Float64Array(0));
    const smaller = shortfall && cutsOf(rest, shortfall)[0];
    if (smaller) cut = { ...smaller, nodes: new Set([...smaller.nodes].map((at) => kept[at])) };
  }
  return cut;
}

/** The columns whose least flows add to a cut's shortfall, and those whose ceilings keep it from being made up. */
function boundsAcross({ floor, firstSpare }: Equations, network: Network, { side, nodes }: Cut): number[][] {
  const [floors, ceilings]: number[][] = [[], []];
  for (let arc = 0; arc < firstSpare; arc++) {
    const arrives = nodes.has(network.head.at(arc));
    if (arrives === nodes.has(network.tail.at(arc))) continue;
    if (arrives === (side === DEMAND)) ceilings.push(arc);
    else if (floor?.[arc]) floors.push(arc);
  }
  return [floors, ceilings];
}

function clashOf(equations: Equations, network: Network, cut: Cut): Clash {
  const [floors, ceilings] = boundsAcross(equations, network, cut);
  let { shortfall } = cut;
  const needed = floors.filter((column) => {
    const least = Math.max(0, equations.floor![column]);
    if (shortfall - least <= network.noise) return true;
    shortfall -= least;
    return false;
  });
  return new Clash([...Int32Array.from(cut.nodes).sort()], needed, ceilings);
}

/**
 * What a cut's sources or destinations go short of with all the lanes to themselves. The cut shows that they fail, but
 * a narrower place farther off may let even less through.
 */
function shortfallAlone({ system, firstSpare, rows, spareOf }: Equations, network: Network, cut: Cut): number {
  const { role, quantity } = system;
  const hasOtherSources = role.some((own, rule) => own > MODE && (quantity[rule] !== 0 || spareOf[rule] >= 0));
  if (hasOtherSources || system.floor?.some((least) => least < 0)) return 0;
  const excess = new Float64Array(rows + 1);
  for (const rule of cut.nodes) if (role[rule] === cut.side) excess[rule] = network.sign[rule] * quantity[rule];
  excess[rows] = -sum(excess);
  // One more node stands for the whole other side, with an arc to or from each of its members.
  const others = indicesWhere(rows, (rule) => role[rule] === SUPPLY + DEMAND - cut.side);
  const ends = [others.map(() => rows), others];
  if (cut.side === SUPPLY) ends.reverse();
  const [tail, head] = [network.tail, network.head].map((own, side) =>
    Indices.joined([Indices.of(own.all().subarray(0, firstSpare)), Indices.of(ends[side])]),
  );
  const ceiling = new Float64Array(tail.length).fill(Infinity);
  ceiling.set(system.ceiling ?? []);
  others.forEach((rule, at) => (ceiling[firstSpare + at] = quantity[rule]));
  const alone = { ...network, nodes: rows + 1, arcs: tail.length, tail, head, ceiling, excess, spareNode: rows };
  const left = new NetworkSimplex(alone).start(new Float64Array(0))?.left;
  return left ? Math.abs(sum(left.subarray(0, rows))) : 0;
}

/** The cut as sources that cannot ship or destinations that cannot receive, if nothing else asks for flow there. */
function noPlanOf(equations: Equations, network: Network, cut: Cut): NoPlan | undefined {
  const { role, quantity } = equations.system;
  const side = equations.sides[cut.side];
  if (!side || boundsAcross(equations, network, cut)[0].length) return undefined;
  if ([...cut.nodes].some((rule) => role[rule] > MODE && quantity[rule] !== 0)) return undefined;
  const members = [...side.quantity.keys()].filter((member) => cut.nodes.has(side.firstRow + member));
  const needed = sum(members.map((member) => side.quantity[member]));
  if (!members.length) return undefined;
  return new NoPlan(cut.side, members, needed, Math.max(cut.shortfall, shortfallAlone(equations, network, cut)));
}

/** Names the fewest sources or destinations that no flow can satisfy or, where least flows or other rules take part, a clash. */
export function explainShortfall(equations: Equations, network: Network, shortfall: Shortfall): NoPlan | Clash {
  const cuts = cutsOf(network, shortfall);
  const plain = cuts.map((cut) => noPlanOf(equations, network, cut));
  if (cuts.length && !plain.includes(undefined)) return plain.sort((a, b) => a!.members.length - b!.members.length)[0]!;
  const [smallest] = cuts.map((cut) => narrowed(network, cut)).sort((a, b) => a.nodes.size - b.nodes.size);
  if (!smallest) return new Clash([...indicesUpTo(equations.rows)]);
  return noPlanOf(equations, network, smallest) ?? clashOf(equations, network, smallest);
}
