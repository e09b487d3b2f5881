const { flowCurve } = require("../../src/core/curve");
const { equationsOf } = require("../../src/core/equations");
const { regretOf } = require("../../src/core/given-plan");
const { BUDGETS } = require("../../src/core/integer/budgets");
const { highsMemory, loadedHighs, withHighs } = require("../../src/core/lp/highs");
const { indicesUpTo } = require("../../src/core/numbers");
const { takeReroute } = require("../../src/core/optimum");
const { withProgress } = require("../../src/core/progress");
const { pricedFor } = require("../../src/core/needs-prices");
const { Clash, NoPlan, Unbounded } = require("../../src/core/refusal");
const { hasPrices, shadows, solve, solverFor } = require("../../src/core/solve");
const { AT_LEAST, AT_MOST, DEMAND, EXACTLY, SUPPLY } = require("../../src/core/system");
const { dot, forSeeds, seeded, sum, times } = require("../support/models");
const { allPlans, openOrClose, smallOpenOrClose, smallProgram, systemOf } = require("../support/whole-systems");

beforeAll(() => withHighs(loadedHighs));

function expectNear(got, want) {
  if (Number.isFinite(want)) expect(Math.abs(got - want)).toBeLessThanOrEqual(1e-7 * Math.max(1, Math.abs(want)));
  else expect(got).toBe(want);
}

const least = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
const caught = (work) => {
  try {
    return work();
  } catch (error) {
    return error;
  }
};

/** The definitions, over a list of all plans. */
function byDefinition(plans, cost, flow, accepted = 0) {
  const ways = plans.map((plan) => plan.map((value, j) => value - flow[j]));
  const moved = (way, weight) => dot(way.map(Math.abs), weight);
  const reach = (j, direction) =>
    least(ways.filter((way) => direction * way[j] > 0).map((way) => (dot(way, cost) + accepted) / Math.abs(way[j])));
  return {
    range: (j) => [cost[j] - reach(j, 1), cost[j] + reach(j, -1)],
    tolerance: (weight) =>
      least(ways.filter((way) => moved(way, weight) > 0).map((way) => dot(way, cost) / moved(way, weight))),
    worstLoss: (move) => -least(ways.map((way) => dot(way, cost) - moved(way, move))),
  };
}

/** The true range, or where it is not exact, a part of it around the cost. */
function expectRange({ lowest, highest, isExact }, j, cost, [low, high]) {
  if (isExact[j]) return [expectNear(lowest[j], low), expectNear(highest[j], high)];
  const order = [low - 1e-9, lowest[j], cost, highest[j], high + 1e-9];
  expect(order).toEqual(order.toSorted((a, b) => a - b));
}

function expectDefinitions(optimum, plans, cost, weight) {
  const truth = byDefinition(plans, cost, optimum.flow);
  const { lowest, highest, isExact } = optimum.typeTwo(indicesUpTo(cost.length));
  cost.forEach((_, j) => [lowest[j], highest[j]].forEach((end, at) => expectNear(end, truth.range(j)[at])));
  expect(isExact).not.toContain(0);
  const { value, exact, reroute } = optimum.tolerance(weight);
  expectNear(value, truth.tolerance(weight));
  expect(exact).toBe(true);
  if (value === Infinity) return;
  const rival = [...takeReroute(reroute, optimum).slice(0, cost.length)];
  expect(plans.map(String)).toContain(String(rival));
  expectNear(byDefinition([rival], cost, optimum.flow).tolerance(weight), value);
}

describe.each([
  ["open or close", smallOpenOrClose],
  ["whole programs", smallProgram],
])("%s, against enumeration", (_, make) => {
  const forModels = (count, check) =>
    forSeeds(count, (random) => {
      const model = make(random);
      const solver = solverFor(equationsOf(model.system));
      return check({ ...model, plans: allPlans(model), solver, optimum: solver.solve(model.cost), random });
    });

  test("the total, the ranges and the tolerance, at any tied plan", () =>
    forModels(9, ({ cost, plans, optimum, random }) => {
      const best = least(plans.map((plan) => dot(plan, cost)));
      expectNear(dot([...cost], optimum.flow), best);
      const weight = cost.map((own) => random.pick([Math.abs(own), Math.abs(own), 1, 0]));
      const tied = plans.filter((plan) => dot(plan, cost) < best + 1e-9);
      expectDefinitions(optimum, plans, cost, weight);
      if (tied.length > 1)
        expectDefinitions(optimum.withPlan(Float64Array.from(random.pick(tied))), plans, cost, weight);
      for (const plan of [...tied, random.pick(plans)]) {
        const loss = regretOf(optimum, Float64Array.from(plan));
        expectNear(loss, dot(plan, cost) - best);
        expect(loss === 0).toBe(tied.includes(plan));
      }
    }));

  test("a series of solves, the worst loss of any plan, and tie breakers", () =>
    forModels(7, ({ cost, plans, solver, random }) => {
      for (let step = 0; step < 6; step++) {
        const changed = cost.map((own) => (random.chance(step / 5) ? own + random.int(-6, 6) : own));
        expectNear(dot([...changed], solver.solve(changed).flow), least(plans.map((plan) => dot(plan, changed))));
      }
      const [plan, move] = [random.pick(plans), cost.map((own) => random.pick([0.1, 0.5]) * Math.abs(own))];
      const { flow, atMost } = solver.worstRival(Float64Array.from(plan), cost, move);
      expectNear(atMost, byDefinition(plans, cost, plan).worstLoss(move));
      expectNear(byDefinition([[...flow]], cost, plan).worstLoss(move), atMost);

      const goals = times(3, () => cost.map(() => random.int(0, 1)));
      const chosen = solver.solve(goals[0], goals.slice(1)).flow;
      goals.reduce((left, goal) => {
        const best = least(left.map((own) => dot(own, goal)));
        expectNear(dot([...goal], chosen), best);
        return left.filter((own) => dot(own, goal) === best);
      }, plans);
    }));

  test("the ranges in which any plan loses at most so much, also with too little work", () => {
    const { decisions: budget } = BUDGETS;
    return forModels(7, ({ cost, plans, optimum, random }) => {
      const plan = random.chance(0.5) ? random.pick(plans) : [...optimum.flow.slice(0, cost.length)];
      const today = regretOf(optimum, Float64Array.from(plan));
      const accepted = today + random.pick([0.5, 4]);
      BUDGETS.decisions = random.pick([0, budget, budget]);
      const best = today ? optimum : optimum.withPlan(Float64Array.from(plan));
      const ranges = best.rangesWithin(indicesUpTo(cost.length), Float64Array.from(plan), { accepted, today });
      if (BUDGETS.decisions) expect(ranges.isExact).not.toContain(0);
      const truth = byDefinition(plans, cost, plan, accepted);
      cost.forEach((own, j) => expectRange(ranges, j, own, truth.range(j)));
    }).finally(() => (BUDGETS.decisions = budget));
  });

  test("each step of a curve is the best flow between its ends", () =>
    forModels(5, ({ cost, plans, solver, optimum, random }) => {
      const j = random.int(0, cost.length - 1);
      for (const { lowest, highest, flow } of flowCurve(solver, optimum, j)) {
        for (const level of [Math.max(lowest, -1e4), Math.min(highest, 1e4)]) {
          const totals = (list) => list.map((plan) => dot(plan, cost.with(j, level)));
          expectNear(least(totals(plans.filter((plan) => plan[j] === flow))), least(totals(plans)));
        }
      }
    }));

  test("with too little work, ranges and tolerances are narrower and say so", () => {
    const budgets = { ...BUDGETS };
    let bounds = 0;
    return forModels(20, ({ cost, plans, optimum, random }) => {
      Object.assign(BUDGETS, {
        decisions: random.pick([0, 1e5, 3e5]),
        tolerance: random.pick([0, 5e4, budgets.tolerance]),
      });
      const truth = byDefinition(plans, cost, optimum.flow);
      const ranges = optimum.typeTwo(indicesUpTo(cost.length));
      cost.forEach((own, j) => expectRange(ranges, j, own, truth.range(j)));
      bounds += cost.length - sum([...ranges.isExact]);
      const { value, atMost } = optimum.tolerance(cost.map(Math.abs));
      const exact = truth.tolerance(cost.map(Math.abs));
      expect(value <= exact + 1e-9 && exact <= atMost + 1e-9).toBe(true);
    })
      .then(() => expect(bounds).toBeGreaterThan(10))
      .finally(() => Object.assign(BUDGETS, budgets));
  });
});

function plants(random, sources, destinations, unit = 1) {
  const demand = times(destinations, () => unit * random.int(20, 200));
  const supply = times(sources, () => Math.round((sum(demand) / unit / sources) * (1.5 + 2 * random.next())) * unit);
  const rates = times(sources, () => times(destinations, () => random.int(200, 3000) / 100));
  const fixed = times(sources, () => unit * random.int(500, 2500));
  return openOrClose({ supply, demand, rate: (i, j) => rates[i][j], fixed: (i) => fixed[i] });
}

test("the kept tree's ranges hold just inside and fail just outside, by a fresh MILP", () =>
  forSeeds(3, (random, seed) => {
    const { system, cost } = plants(random, [11, 5, 6][seed % 3], 8, [1, 1e6, 1e-4][seed % 3]);
    const optimum = solve(system, cost);
    const lanes = Int32Array.from(random.shuffled([...cost.keys()]).slice(0, 10));
    const { lowest, highest } = optimum.typeTwo(lanes);
    lanes.forEach((j, at) => {
      for (const [end, outward] of [
        [lowest[at], -1],
        [highest[at], 1],
      ]) {
        const holdsAt = (level) => regretOf(solve(system, cost.with(j, level)), optimum.flow) === 0;
        const step = outward * 1e-4 * Math.abs(cost[j]);
        if (Number.isFinite(end)) expect([holdsAt(end - step), holdsAt(end + step)]).toEqual([true, false]);
        else expect(holdsAt(1e7 * step)).toBe(true);
      }
    });
  }));

test("the kept tree finds the best plan as one customer's, one plant's or all rates move", () =>
  forSeeds(2, (random) => {
    const { system, cost, columns } = plants(random, 6, 8);
    const solver = solverFor(equationsOf(system));
    solver.solve(cost);
    for (const side of times(12, (step) => ["head", "tail", "all"][step % 3])) {
      const [member, factor] = [random.pick(columns)[side], random.pick([-2, 0.3, 1.5, 6])];
      const changed = cost.map((own, j) => (columns[j][side] === member ? own * (factor + random.next()) : own));
      expectNear(dot([...changed], solver.solve(changed).flow), dot([...changed], solve(system, changed).flow));
    }
  }));

test("no flow leaks through a closed place whose big M cannot be tightened", () => {
  const { system, cost } = systemOf(
    [
      { cost: 1, terms: [[0, 1], [1, 1]] },
      { cost: 50, terms: [[0, 1]] },
      { cost: 1000, whole: true, ceiling: 1, terms: [[1, -1e10]] },
    ],
    [[AT_LEAST, 3], [AT_MOST, 0]],
  ); // prettier-ignore
  const optimum = solve(system, cost);
  expect([...optimum.flow.slice(0, 3)]).toEqual([0, 3, 0]);
  expect(optimum.typeTwo(Int32Array.of(2)).lowest[0]).toBe(147);
  expectNear(optimum.tolerance(cost).value, 853 / 1153);
});

test("columns without a ceiling have ranges and a tolerance", () =>
  forSeeds(4, (random) => {
    const rows = times(2, () => times(3, () => random.int(1, 6)));
    const columns = times(3, (j) => ({
      cost: random.int(200, 900) / 100,
      whole: true,
      terms: rows.map((row, i) => [i, row[j]]),
    }));
    const rules = rows.map(() => [AT_LEAST, random.int(5, 14)]);
    const { system, cost } = systemOf(columns, rules);
    // No corner lies beyond 14, and one more of anything is a plan too.
    const plans = allPlans({ columns: columns.map((column) => ({ ...column, ceiling: 15 })), rules });
    const optimum = solve(system, cost);
    const truth = byDefinition(plans, cost, optimum.flow);
    const { lowest, highest } = optimum.typeTwo(indicesUpTo(3));
    cost.forEach((_, j) => [lowest[j], highest[j]].forEach((end, at) => expectNear(end, truth.range(j)[at])));
    expectNear(optimum.tolerance(cost).value, truth.tolerance(cost));
  }));

test("a total without limit names what grows", () => {
  const { system, cost } = systemOf(
    [{ cost: -1, whole: true, terms: [[0, 2]] }, { cost: 0, whole: true, terms: [[0, -3]] }, { cost: -1, ceiling: 4 }],
    [[AT_MOST, 5]],
  ); // prettier-ignore
  const error = caught(() => solve(system, cost));
  expect(error).toBeInstanceOf(Unbounded);
  expect(error.columns).toEqual([0, 1]);
});

test("a loop that earns without end is found where HiGHS's MILP sees no plan", () => {
  const rows = [
    [1, 1, 0, 0, 0, -1, 0, 0],
    [0, 0, 1, -1, 0, 0, 0, -1],
    [-1, 0, 0, 1, 1, 0, 0, 0],
    [0, 0, 0, 1, 1, 0, 0, 0],
    [0, 0, -1, 0, -1, 1, 1, 0],
    [0, -1, 0, 0, 0, 0, -1, 1],
  ];
  const { system, cost } = systemOf(
    [2, 1, 5, 5, 9, 7, 2, 3].map((gain, j) => ({ cost: -gain, whole: true, terms: rows.map((row, i) => [i, row[j]]) })),
    [[EXACTLY, 0], [AT_LEAST, -3], [EXACTLY, 11], [AT_MOST, 14], [AT_LEAST, -12], [AT_LEAST, 0]],
  ); // prettier-ignore
  expect(() => solve(system, cost)).toThrow(Unbounded);
});

test("an open place still limits a flow that nothing else does", () => {
  const { system, cost } = systemOf(
    [{ cost: -5, terms: [[0, 1]] }, { cost: 26, whole: true, ceiling: 1, terms: [[0, -52]] }],
    [[AT_MOST, 0]],
  ); // prettier-ignore
  expect([...solve(system, cost).flow]).toEqual([52, 1, 0]);
});

test("rules that clash only in whole units are named, and no others", () => {
  const { system, cost } = systemOf(
    [{ cost: 1, whole: true, ceiling: 9, terms: [[0, 1], [1, 2], [3, 1]] }, { cost: 1, whole: true, terms: [[0, 1], [2, 1], [3, -1]] }],
    [[EXACTLY, 5], [AT_MOST, 30], [AT_LEAST, 1], [EXACTLY, 0]],
  ); // prettier-ignore
  const error = caught(() => solve(system, cost));
  expect(error).toBeInstanceOf(Clash);
  expect([error.rules, error.floors, error.ceilings]).toEqual([[0, 3], [], []]);
});

test("a network that cannot deliver says who goes short", () => {
  const { columns, rules } = openOrClose({ supply: [5, 5], demand: [3, 4], rate: () => 1, fixed: () => 1 });
  const { system, cost } = systemOf(
    columns.map((column) => (column.head === 3 ? { ...column, ceiling: 1 } : column)),
    rules,
  );
  const error = caught(() => solve(system, cost));
  expect(error).toBeInstanceOf(NoPlan);
  expect([error.members, error.shortfall]).toEqual([[1], 2]);
});

test("a network needs a search only where a quantity or bound is not whole", () => {
  const lanes = [1, 2].map((cost, tail) => ({ cost, tail, head: 2, whole: true }));
  const withSupply = (first) => systemOf(lanes, [[SUPPLY, first], [SUPPLY, 9], [DEMAND, 5]]); // prettier-ignore
  expect(hasPrices(withSupply(2).system)).toBe(true);
  const { system, cost } = withSupply(2.5);
  expect([...solve(system, cost).flow.slice(0, 2)]).toEqual([2, 3]);
  expect(() => pricedFor("typeOne", solve(system, cost))).toThrow(/TYPE2/);
  expect(() => shadows(system, cost)).toThrow(/OUTAGE/);
});

test("a plan that cannot be proven is refused, and never passed off as the best", () => {
  const random = seeded(5);
  const rows = times(4, () => times(30, () => random.int(1, 99)));
  const { system, cost } = systemOf(
    times(30, (j) => ({
      cost: -sum(rows.map((row) => row[j])),
      whole: true,
      ceiling: 1,
      terms: rows.map((row, i) => [i, row[j]]),
    })),
    rows.map((row) => [AT_MOST, sum(row) >> 1]),
  );
  const { plan } = BUDGETS;
  BUDGETS.plan = 3e5;
  const messages = times(2, () => caught(() => solve(system, cost)).message);
  BUDGETS.plan = plan;
  expect(messages[0]).toMatch(/budget.*may save up to [\d.]+ %/);
  expect(messages[1]).toBe(messages[0]);
});

test("a search reports its progress, can be stopped, and frees its memory", () => {
  // Too many plants for the tree of networks, so that HiGHS searches.
  const { system, cost } = plants(seeded(2), 10, 12);
  const stop = () => {
    throw new Error("Stopped");
  };
  const first = solve(system, cost).flow;
  const memory = highsMemory();
  times(150, () => expect(() => withProgress(stop, () => solve(system, cost))).toThrow("Stopped"));
  expect(solve(system, cost).flow).toEqual(first);
  expect(highsMemory()).toBe(memory);
});
