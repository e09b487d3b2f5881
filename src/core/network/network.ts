import { type Equations, spareSign, totalsAgree, workingQuantities } from "../equations";
import { Indices } from "../indices";
import { indicesWhere, sum } from "../numbers";
import { Clash } from "../refusal";
import { endsOf, quantityEnds, SUPPLY } from "../system";
import type { Network } from "./graph";
import { explainShortfall } from "./shortfall";

/** The nodes are the rules and, where something is spare or a column has a loose end, the spare node. */
export function buildNetwork(equations: Equations): Network {
  const { system, spareOf, columns, firstSpare, rows, sides, quantity, noise } = equations;
  const crossed = equations.floor ? (equations.ceiling?.findIndex((room) => room < -noise) ?? -1) : -1;
  if (crossed >= 0) throw new Clash([], [crossed], [crossed]);
  const ends = endsOf(system);
  const hasLooseEnds = ends.some((own) => own.hasNegative());
  const spareNode = columns > firstSpare || hasLooseEnds || equations.spares !== "needed" ? rows : -1;
  const sign = new Int8Array(system.role).map((role) => (role === SUPPLY ? 1 : -1));
  const spareEnds = ends.map(() => new Int32Array(columns - firstSpare).fill(spareNode));
  spareOf.forEach((arc, rule) => {
    if (arc >= 0) spareEnds[sign[rule] === spareSign(equations, rule) ? 0 : 1][arc - firstSpare] = rule;
  });
  const [tail, head] = ends.map((own, side) =>
    Indices.joined([
      hasLooseEnds ? Indices.of(own.all().map((rule) => (rule < 0 ? spareNode : rule))) : own,
      Indices.of(spareEnds[side]),
    ]),
  );
  const excess = new Float64Array(spareNode < 0 ? rows : rows + 1);
  const working = workingQuantities(equations);
  working.forEach((own, rule) => (excess[rule] = sign[rule] * own + 0));
  if (spareNode >= 0) excess[spareNode] = -sum(excess);
  const lowered = indicesWhere(rows, (rule) => working[rule] < quantity[rule]);
  const sidesAgree = sides.length > 1 && !system.meetsDemand && totalsAgree(sides[0].total, sides[1].total);
  const network: Network = {
    nodes: excess.length,
    arcs: columns,
    tail,
    head,
    ceiling: equations.ceiling,
    excess,
    sign,
    quantityEnds: (arc) => quantityEnds(system, tail.at(arc), head.at(arc)),
    capacities: system.capacities ?? new Int32Array(0),
    agreeing: sidesAgree ? sides[0].quantity.length + sides[1].quantity.length : 0,
    spareNode,
    noise,
    unusable: new Map(Array.from(lowered, (rule) => [spareOf[rule], quantity[rule] - working[rule]])),
    explainShortfall: (shortfall) => explainShortfall(equations, network, shortfall),
  };
  return network;
}
