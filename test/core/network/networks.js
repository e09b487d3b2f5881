// Seeded networks as systems, and their definitions stated directly to HiGHS.
const { AT_LEAST, AT_MOST, DEMAND, EXACTLY, SUPPLY } = require("../../../src/core/system");
const { sum, times } = require("../../support/models");
const { lp } = require("../../support/oracle");

/**
 * Arcs in any direction, with parallels, loops and loose ends. The quantities come from a hidden plan, so there is
 * a plan unless `isTight` lowers some ceilings. Round amounts and few costs make most of them degenerate.
 */
function randomNetwork(random, { size = 4, isTight = false, mayEarn = false, hasSides = random.chance(0.7) } = {}) {
  const [sources, destinations] = times(2, () => (hasSides ? random.int(1, size) : 0));
  const places = random.int(hasSides ? 0 : 2, size + 1);
  const [isRound, hasTies, hasCeilings, hasFloors, hasSpare] = [0.7, 0.5, 0.6, 0.3, 0.5].map(random.chance);
  const unit = random.pick([1, 1, 0.1, 50]);
  const place = () => sources + destinations + random.int(0, places - 1);
  const start = () => (hasSides ? random.int(0, sources - 1) : random.chance(0.3) ? -1 : place());
  const end = () => (hasSides ? sources + random.int(0, destinations - 1) : random.chance(0.3) ? -1 : place());
  const arcs = [];
  const addRoute = (stops, amount) =>
    stops.slice(1).forEach((head, at) => {
      const known = random.chance(0.8) && arcs.find((arc) => arc.tail === stops[at] && arc.head === head);
      if (known) known.hidden += amount;
      else arcs.push({ tail: stops[at], head, hidden: amount });
    });
  const amount = () => (isRound ? random.int(1, 2) : random.int(1, 40));
  times(random.int(2, 2 * size), () =>
    addRoute([start(), ...times(places && random.int(0, 2), place), end()], amount()),
  );
  times(random.int(0, size * size), () =>
    addRoute([places && random.chance(0.6) ? place() : start(), places && random.chance(0.6) ? place() : end()], 0),
  );

  const role = times(sources + destinations + places, (rule) => {
    if (rule < sources + destinations) return rule < sources ? SUPPLY : DEMAND;
    return hasSides ? EXACTLY : random.pick([EXACTLY, EXACTLY, AT_MOST, AT_LEAST]);
  });
  const roomy = hasSpare ? random.pick([SUPPLY, DEMAND]) : -1;
  const isExact = role.map((own) => own === roomy && random.chance(0.2));
  const scaled = (value) => Number((value * unit).toFixed(6));
  const quantity = role.map((own, rule) => {
    const used = sum(arcs.map((arc) => arc.hidden * coefficient(role, arc.tail, arc.head, rule)));
    const way = own === AT_MOST || (own === roomy && !isExact[rule]) ? 1 : own === AT_LEAST ? -1 : 0;
    return scaled(used + way * (amount() - 1));
  });
  const floor = arcs.map(({ hidden }) => (hasFloors && random.chance(0.3) ? random.int(0, hidden + +isTight) : 0));
  const ceiling = arcs.map(({ hidden }, at) =>
    hasCeilings && random.chance(0.5) ? scaled(Math.max(floor[at], hidden + amount() - (isTight ? 3 : 1))) : Infinity,
  );
  const cost = ceiling.map((most) => {
    const own = hasTies ? random.int(0, 4) : random.int(100, 5000) / 100;
    return (mayEarn || most < Infinity) && random.chance(0.25) ? 0 - own : own;
  });
  const system = {
    items: arcs.length,
    tail: Int32Array.from(arcs, ({ tail }) => tail),
    head: Int32Array.from(arcs, ({ head }) => head),
    floor: hasFloors ? Float64Array.from(floor, scaled) : undefined,
    ceiling: hasCeilings ? Float64Array.from(ceiling) : undefined,
    quantity: Float64Array.from(quantity),
    role: Uint8Array.from(role),
    isExact: Uint8Array.from(isExact),
    capacities: Int32Array.from([...arcs.keys()].filter((arc) => ceiling[arc] < Infinity && random.chance(0.4))),
  };
  return { system, cost: Float64Array.from(cost) };
}

/** A few sources by dozens of destinations, perhaps with gaps, closed lanes and ceilings. */
function randomTable(random) {
  const [sources, destinations] = [random.int(2, 7), random.int(16, 70)];
  const [isRound, hasZones, hasGaps, hasCeilings] = [0.6, 0.4, 0.3, 0.4].map(random.chance);
  const quantity = new Float64Array(sources + destinations).fill(random.chance(0.4) ? 3 : 0, 0, sources);
  const servedBy = times(destinations, () => random.int(0, sources - 1));
  servedBy.forEach((from, to) => (quantity[from] += quantity[sources + to] = random.int(1, isRound ? 2 : 90)));
  const lanes = times(sources, (from) => times(destinations, (to) => ({ from, to, isNeeded: servedBy[to] === from })))
    .flat()
    .filter(({ isNeeded }) => isNeeded || !hasGaps || random.chance(0.98));
  const ceiling = lanes.map(({ isNeeded }) => (isNeeded || random.chance(0.7) ? Infinity : random.int(0, 2)));
  const system = {
    items: lanes.length,
    tail: Int32Array.from(lanes, ({ from }) => from),
    head: Int32Array.from(lanes, ({ to }) => sources + to),
    ceiling: hasCeilings ? Float64Array.from(ceiling) : undefined,
    quantity,
    role: new Uint8Array(quantity.length).fill(SUPPLY).fill(DEMAND, sources),
    isExact: new Uint8Array(quantity.length),
  };
  return { system, cost: Float64Array.from(lanes, () => (hasZones ? random.int(1, 6) : random.int(100, 5000) / 100)) };
}

const coefficient = (role, tail, head, rule) =>
  tail === head ? 0 : head === rule ? 1 : tail !== rule ? 0 : role[rule] === SUPPLY ? 1 : -1;

const sideTotal = ({ role, quantity }, side) => sum([...quantity].filter((_, rule) => role[rule] === side));
const exactSideOf = (system) => (sideTotal(system, DEMAND) <= sideTotal(system, SUPPLY) + 1e-9 ? DEMAND : SUPPLY);

function rowsOf(system, exactSide = exactSideOf(system)) {
  const { tail, head, role, quantity, isExact } = system;
  return Array.from(role, (own, rule) => ({
    coefficients: Array.from(tail, (from, arc) => coefficient(role, from, head[arc], rule)),
    low: [exactSide, EXACTLY, AT_LEAST].includes(own) || isExact[rule] ? quantity[rule] : -Infinity,
    high: own === AT_LEAST ? Infinity : quantity[rule],
  }));
}

const boundsOf = ({ tail, floor, ceiling }) => [
  Array.from(tail, (_, arc) => floor?.[arc] ?? 0),
  Array.from(tail, (_, arc) => ceiling?.[arc] ?? Infinity),
];

/** HiGHS settles a program without coefficients on its own terms, so every program gets a fixed column in each row. */
function minimise(cost, rows, lower, upper) {
  if (lower.some((least, at) => least > upper[at] + 1e-12)) return undefined;
  const anchored = rows.map((row) => ({ ...row, coefficients: [...row.coefficients, 1] }));
  return lp([...cost, 0], anchored, [...lower, 0], [...upper, 0]);
}

/** The least total: `undefined` with no plan, and `-Infinity` with no limit. */
const leastTotal = (system, cost, exactSide) => minimise(cost, rowsOf(system, exactSide), ...boundsOf(system))?.total;

/** The system with `changes` added to its quantities, then to its capacities. */
function changedBy(system, changes) {
  const ceiling = system.ceiling?.slice();
  system.capacities.forEach((arc, at) => (ceiling[arc] += changes[system.role.length + at] ?? 0));
  return { ...system, ceiling, quantity: system.quantity.map((own, rule) => own + (changes[rule] ?? 0)) };
}

module.exports = {
  randomNetwork,
  randomTable,
  sideTotal,
  exactSideOf,
  rowsOf,
  boundsOf,
  minimise,
  leastTotal,
  changedBy,
};
