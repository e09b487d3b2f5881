// Random systems of every kind, and their definitions stated directly to HiGHS.
const { AT_LEAST, AT_MOST, DEMAND, EXACTLY, gatherTerms, MODE, SUPPLY } = require("../../src/core/system");
const { dot, randomModel, costsOf, sum, times } = require("./models");
const { lp } = require("./oracle");

/** `columns` are { tail, head, terms: [[rule, value]], floor, ceiling, whole, cost }, and `rules` are [role, quantity]. */
function caseOf(columns, rules) {
  const field = (name, Type, none) =>
    columns.some((column) => column[name] !== undefined) ? Type.from(columns, (own) => own[name] ?? none) : undefined;
  const terms = gatherTerms(columns.length, (add) =>
    columns.forEach((column, at) => column.terms?.forEach(([rule, value]) => value && add(at, rule, value))),
  );
  const system = {
    items: columns.length,
    tail: Int32Array.from(columns, ({ tail }) => tail ?? -1),
    head: Int32Array.from(columns, ({ head }) => head ?? -1),
    terms: terms.rule.length ? terms : undefined,
    floor: field("floor", Float64Array, 0),
    ceiling: field("ceiling", Float64Array, Infinity),
    whole: field("whole", Uint8Array, 0),
    quantity: Float64Array.from(rules, ([, quantity]) => quantity),
    role: Uint8Array.from(rules, ([role]) => role),
  };
  const totals = [SUPPLY, DEMAND, MODE].map((side) => {
    const own = rules.filter(([role]) => role === side);
    return own.length ? sum(own.map(([, quantity]) => quantity)) : Infinity;
  });
  const exactSide = [DEMAND, SUPPLY, MODE].find((side) => totals[side] <= Math.min(...totals) + 1e-9);
  const rows = rules.map(([role, quantity], rule) => ({
    role,
    coefficients: columns.map(
      ({ tail, head, terms = [] }) =>
        (tail === rule ? (role === SUPPLY ? 1 : -1) : 0) +
        (head === rule ? 1 : 0) +
        sum(terms.map(([own, value]) => (own === rule ? value : 0))),
    ),
    low: [exactSide, EXACTLY, AT_LEAST].includes(role) ? quantity : -Infinity,
    high: role === AT_LEAST ? Infinity : quantity,
  }));
  const lower = columns.map(({ floor }) => floor ?? 0);
  const upper = columns.map(({ ceiling }) => ceiling ?? Infinity);
  const whole = system.whole && [...system.whole];
  return {
    system,
    cost: Float64Array.from(columns, ({ cost }) => cost),
    rows,
    lower,
    upper,
    whole,
    exactSide,
    best: (cost) => lp([...cost], rows, lower, upper, whole),
    isFeasible: (flow) =>
      rows.every(({ coefficients, low, high }) => {
        const used = dot(coefficients, flow);
        return used >= low - 1e-6 && used <= high + 1e-6;
      }) &&
      lower.every((least, at) => flow[at] >= least - 1e-7 && flow[at] <= upper[at] + 1e-7) &&
      (whole ?? []).every((isWhole, at) => !isWhole || Math.abs(flow[at] - Math.round(flow[at])) < 1e-6),
  };
}

function transport(random, sizes) {
  const model = randomModel(random, { sizes });
  const [sources, places] = [sizes[0], sizes[0] + sizes[1]];
  const cost = costsOf(model);
  return caseOf(
    model.lanes.map(({ ends, capacity }, lane) => ({
      tail: ends[0],
      head: sources + ends[1],
      terms: ends.length > 2 ? [[places + ends[2], 1]] : [],
      ceiling: capacity,
      cost: cost[lane],
    })),
    model.quantities.flatMap((quantities, side) => quantities.map((quantity) => [side, quantity])),
  );
}

const rate = (random) => random.int(100, 3000) / 100;

/** Two sources, three destinations and two depots that may ship to each other, so some costs make an endless loop. */
function depots(random) {
  const lanes = [
    ...[0, 1].flatMap((source) => [5, 6].map((depot) => [source, depot])),
    ...[5, 6].flatMap((depot) => [2, 3, 4].map((destination) => [depot, destination])),
    ...[[5, 6], [6, 5], [0, 2]].filter(() => random.chance(0.8)), // prettier-ignore
  ];
  return caseOf(
    lanes.map(([tail, head]) => ({
      tail,
      head,
      cost: rate(random),
      floor: random.chance(0.1) ? 2 : undefined,
      ceiling: random.chance(0.2) ? random.int(20, 40) : undefined,
    })),
    [
      ...times(2, () => [SUPPLY, random.int(15, 50)]),
      ...times(3, () => [DEMAND, random.int(8, 25)]),
      [EXACTLY, 0],
      [EXACTLY, 0],
    ],
  );
}

/** A product mix, or a blend, in which no column has a ceiling. */
function program(random, whole) {
  const isBlend = random.chance(0.5);
  const rules = times(random.int(2, 3), () => [isBlend ? AT_LEAST : AT_MOST, random.int(20, 90)]);
  const column = () => ({
    terms: rules.map((_, rule) => [rule, random.int(1, 9)]),
    cost: (isBlend ? 1 : -1) * rate(random),
    whole,
  });
  return caseOf(times(random.int(3, 5), column), rules);
}

/** Mixed signs and senses, with a variable that may be negative. */
function freeProgram(random) {
  const rules = [
    [AT_MOST, random.int(20, 60)],
    [AT_LEAST, -random.int(5, 30)],
    [random.pick([EXACTLY, AT_MOST]), random.int(0, 20)],
  ];
  const column = (at) => ({
    terms: [[0, random.int(1, 6)], [1, random.int(at ? -4 : 1, 4)], [2, random.int(-3, 5)]], // prettier-ignore
    cost: rate(random) - 15,
    floor: at ? random.pick([0, 0, -3]) : -Infinity,
  });
  return caseOf(times(4, column), rules);
}

/** Three sources that each cost something to open. */
function openOrClose(random) {
  const supplies = times(3, () => random.int(25, 60));
  const lanes = times(9, (lane) => {
    const source = Math.floor(lane / 3);
    return { tail: source, head: 3 + (lane % 3), terms: [[6 + source, 1]], cost: rate(random) };
  });
  const charges = supplies.map((supply, at) => ({
    terms: [[6 + at, -supply]],
    ceiling: 1,
    whole: 1,
    cost: 10 * rate(random),
  }));
  return caseOf(
    [...lanes, ...charges],
    [
      ...supplies.map((supply) => [SUPPLY, supply]),
      ...times(3, () => [DEMAND, random.int(5, 20)]),
      ...times(3, () => [AT_MOST, 0]),
    ],
  );
}

/** Two plants serve four customers, direct or through three depots that each cost something to open. */
function depotsToOpen(random) {
  const demands = times(4, () => random.int(5, 20));
  const all = sum(demands);
  const [plants, customers, depots] = [[0, 1], [2, 3, 4, 5], [6, 7, 8]]; // prettier-ignore
  const lanes = (tails, heads, share) =>
    tails.flatMap((tail) => heads.map((head) => ({ tail, head, cost: Math.round(100 * share * rate(random)) / 100 })));
  return caseOf(
    [
      ...lanes(plants, customers, 2).filter(() => random.chance(0.7)),
      ...lanes(plants, depots, 0.3).map((lane) => ({ ...lane, terms: [[lane.head + 3, 1]] })),
      ...lanes(depots, customers, 0.7),
      ...depots.map((depot) => ({ terms: [[depot + 3, -all]], ceiling: 1, whole: 1, cost: 3 * rate(random) })),
    ],
    [
      [SUPPLY, 20],
      [SUPPLY, all - 20 + random.pick([0, 15])],
      ...demands.map((demand) => [DEMAND, demand]),
      ...times(3, () => [EXACTLY, 0]),
      ...times(3, () => [AT_MOST, 0]),
    ],
  );
}

/** Three sources and five destinations, with one more rule on the lanes. */
function constrained(random) {
  const demands = times(5, () => random.pick([10, 20, random.int(5, 25)]));
  const all = sum(demands);
  const size = random.pick([() => random.int(0, 1), () => random.int(0, 20) / 10]);
  const rule = random.pick([[AT_MOST, 0.6 * all], [AT_LEAST, 0.6 * all]]); // prettier-ignore
  return caseOf(
    times(15, (lane) => ({ tail: lane % 3, head: 3 + Math.floor(lane / 3), terms: [[8, size()]], cost: rate(random) })),
    [...times(3, () => [SUPPLY, Math.ceil(0.4 * all)]), ...demands.map((demand) => [DEMAND, demand]), rule],
  );
}

const KINDS = {
  classic: (random) => transport(random, [random.int(1, 5), random.int(1, 5)]),
  solid: (random) => transport(random, [random.int(2, 3), random.int(2, 3), 2]),
  depots,
  program: (random) => program(random),
  "free program": freeProgram,
  "whole program": (random) => program(random, 1),
  "open or close": openOrClose,
  "depots to open": depotsToOpen,
  constrained,
};

module.exports = { KINDS, caseOf, transport };
