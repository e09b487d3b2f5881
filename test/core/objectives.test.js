const { functions } = require("../../src");
const {
  call,
  column,
  costsOf,
  dot,
  flowsOf,
  forSeeds,
  number,
  randomModel,
  records,
  recordsOf,
  sum,
  times,
} = require("../support/models");
const { best, domination, regret, rowsOf, signPatterns } = require("../support/oracle");

const smallModel = (random) =>
  randomModel(random, {
    sizes: random.pick([
      [2, 3],
      [3, 3],
      [2, 4],
      [2, 2, 2],
    ]),
    objectives: random.pick([2, 2, 3]),
  });
const allCosts = (model) => model.signs.map((_, k) => costsOf(model, k));
const feasibleCases = (count, check) =>
  forSeeds(count, async (random) => {
    const model = smallModel(random);
    if (best(model, costsOf(model))) await check(model, random);
  });

/** Every vertex, as every full set of independent tight constraints, by elimination. */
function allVertices(model) {
  const size = model.lanes.length;
  const unit = (lane) => times(size, (at) => (at === lane ? 1 : 0));
  const rows = rowsOf(model);
  const planes = [
    ...rows.map((row) => [...row.coefficients, row.high]),
    ...model.lanes.flatMap(({ capacity }, lane) =>
      [0, capacity].filter(Number.isFinite).map((bound) => [...unit(lane), bound]),
    ),
  ];
  const add = (system, plane) => {
    const rest = system.reduce((own, { lead, row }) => own.map((value, j) => value - own[lead] * row[j]), plane);
    const lead = rest.findIndex((value, j) => j < size && Math.abs(value) > 1e-9);
    if (lead < 0) return undefined;
    const row = rest.map((value) => value / rest[lead]);
    return [
      ...system.map((old) => ({ lead: old.lead, row: old.row.map((value, j) => value - old.row[lead] * row[j]) })),
      { lead, row },
    ];
  };
  const found = new Map();
  const extend = (system, from) => {
    if (system.length < size)
      return planes.slice(from).forEach((plane, at) => add(system, plane) && extend(add(system, plane), from + at + 1));
    const x = times(size, (j) => Number(system.find(({ lead }) => lead === j).row[size].toFixed(8)) + 0);
    const holds = rows.every(
      ({ coefficients, low, high }) => dot(coefficients, x) >= low - 1e-6 && dot(coefficients, x) <= high + 1e-6,
    );
    if (holds && x.every((flow, lane) => flow >= 0 && flow <= model.lanes[lane].capacity)) found.set(x.join(), x);
  };
  extend(
    planes.filter((_, at) => rows[at]?.low > -Infinity).reduce((system, plane) => add(system, plane) ?? system, []),
    0,
  );
  return [...found.values()];
}

test("the frontier is exactly the vertices that nothing dominates, ties included", () =>
  feasibleCases(8, async (model) => {
    const efficient = allVertices(model).filter((x) => domination(model, allCosts(model), x) < 1e-6);
    const plans = await records("PARETO", model);
    const flows = await Promise.all(plans.map(({ Plan }) => flowsOf(model, "pick", Plan)));
    const key = (flow) => flow.map((amount) => amount.toFixed(5)).join();
    expect(flows.map(key).sort()).toEqual(efficient.map(key).sort());
    const firsts = plans.map((plan) => model.signs[0] * plan["Cost 1"]);
    expect(firsts).toEqual([...firsts].sort((a, b) => a - b));
  }));

test("a classic frontier has the same plans as the same model with one mode, which takes the walk over bases", () =>
  forSeeds(10, async (random) => {
    const model = randomModel(random, { sizes: [random.int(3, 6), random.int(3, 6)], objectives: 2 });
    if (!best(model, costsOf(model))) return;
    const solid = {
      ...model,
      quantities: [...model.quantities, [2 * sum(model.quantities.flat())]],
      lanes: model.lanes.map((lane) => ({ ...lane, ends: [...lane.ends, 0] })),
    };
    const options = sum(model.quantities[0]) < 100 && random.chance(0.3) ? ["plans", "whole"] : [];
    const totals = async (own) =>
      (await call("PARETO", own, ...options)).slice(1).map(([, a, b]) => `${a.toFixed(6)} ${b.toFixed(6)}`);
    expect(await totals(model)).toEqual(await totals(solid));
  }));

test("a larger frontier has the best total under any weights", () =>
  forSeeds(3, async (random) => {
    const model = randomModel(random, { sizes: [40, 45], objectives: 2, isPlain: true });
    const plans = await records("PARETO", model);
    for (const share of times(12, () => random.next())) {
      const cost = model.lanes.map(({ costs: [a, b] }) => (1 - share) * a + share * b);
      const least = Math.min(...plans.map((plan) => (1 - share) * plan["Cost 1"] + share * plan["Cost 2"]));
      expect(least).toBeCloseTo(best(model, cost).total, 5);
    }
  }));

test("where every assignment ties, the frontier lists them all, or is refused if they are too many", async () => {
  const tied = (size) => ({
    quantities: times(2, () => times(size, () => 1)),
    lanes: times(size * size, (lane) => ({
      ends: [Math.floor(lane / size), lane % size],
      costs: [1, 2],
      capacity: Infinity,
    })),
    signs: [1, 1],
  });
  expect(await records("PARETO", tied(5))).toHaveLength(5 * 4 * 3 * 2);
  await expect(call("PARETO", tied(12))).rejects.toThrow("limit of 10,000 plans");
});

test("each ranked plan stays efficient within its tolerance, and some change just past it lets another dominate", () =>
  feasibleCases(5, async (model, random) => {
    const costs = allCosts(model);
    const isAmount = random.chance(0.3);
    const marks = costs.map((cost) => cost.map(() => (random.chance(0.8) ? 1 : 0)));
    const options = ["scale", isAmount ? "amount" : "percent", ...marks.flatMap((own) => ["vary", column(own)])];
    for (const { Plan, Tolerance, Exact } of (await records("REMTOR", model, ...options)).slice(0, 5)) {
      const flow = await flowsOf(model, "pick", Plan);
      const moved = (signs, share) =>
        costs.map((cost, k) =>
          cost.map((value, lane) => value + signs[lane] * share * marks[k][lane] * (isAmount ? 1 : Math.abs(value))),
        );
      const worst = (share) =>
        Math.max(...signPatterns(model, flow).map((signs) => domination(model, moved(signs, share), flow)));
      expect(Exact).toBe(true);
      expect(worst(Math.min(Tolerance, 100) * 0.999)).toBeLessThan(1e-4);
      if (Tolerance < 1e30) expect(worst(Tolerance * 1.001 + 1e-3)).toBeGreaterThan(1e-6);
      expect(await number("TOLERANCE", model, ...options, "keep", "efficient", "plan", column(flow))).toBeCloseTo(
        Tolerance,
        Tolerance < 1 ? 6 : 3,
      );
    }
  }));

test("one cost can move across its efficient range, and no farther", () =>
  feasibleCases(5, async (model) => {
    const rows = await records("TYPE2", model, "keep", "efficient");
    const flow = rows.slice(0, model.lanes.length).map((row) => row.Flow);
    rows.forEach((row, at) => {
      const [k, lane] = [Math.floor(at / flow.length), at % flow.length];
      const gainAt = (cost) =>
        domination(model, allCosts(model).with(k, costsOf(model, k).with(lane, model.signs[k] * cost)), flow);
      for (const [limit, way] of [
        [row.Lowest, -1],
        [row.Highest, 1],
      ]) {
        if (limit !== row.Cost)
          expect(gainAt(Math.abs(limit) === 1e30 ? way * 1e3 : limit - way * 1e-3)).toBeLessThan(1e-3);
        if (Math.abs(limit) < 1e30) expect(gainAt(limit + way * 0.02)).toBeGreaterThan(1e-6);
      }
    });
  }));

test("the compromise is efficient and the best under 1 / spread, up to each objective's own limits", () =>
  feasibleCases(10, async (model) => {
    const payoff = await records("PAYOFF", model);
    const weights = payoff.map(({ Best, Worst }) => 1 / (Math.abs(Worst - Best) || Math.abs(Best) || 1));
    const combined = (costs) =>
      model.lanes.map((_, lane) => 1000 * sum(costs.map((cost, k) => weights[k] * cost[lane])));
    const rows = await records("TYPE2", model);
    const flow = rows.slice(0, model.lanes.length).map((row) => row.Flow);
    payoff.forEach(({ Best }, k) => expect(model.signs[k] * Best).toBeCloseTo(best(model, costsOf(model, k)).total, 6));
    expect(domination(model, allCosts(model), flow)).toBeLessThan(1e-6);
    rows.slice(0, flow.length).forEach((row, lane) => {
      for (const limit of [row.Cost, row.Lowest, row.Highest].filter((value) => Math.abs(value) < 1e30)) {
        expect(
          regret(model, combined(allCosts(model).with(0, costsOf(model).with(lane, model.signs[0] * limit))), flow),
        ).toBeLessThan(1e-4);
      }
    });
  }));

describe("stated answers", () => {
  const lanes = (pairs) => pairs.map((costs, at) => ({ ends: [at >> 1, at & 1], costs, capacity: Infinity }));
  const square = (pairs) => ({
    quantities: [
      [1, 1],
      [1, 1],
    ],
    lanes: lanes(pairs),
    signs: [1, 1],
  });

  test("objectives that do not conflict are said to agree", async () => {
    const model = square([
      [1, 2],
      [5, 6],
      [5, 6],
      [1, 2],
    ]);
    expect((await records("PAYOFF", model)).map((row) => row.Membership)).toEqual([1, 1]);
    expect(Object.fromEntries(await call("SUMMARY", model))["No conflict"]).toMatch(/do not conflict/);
  });

  test("a tied compromise goes to the first objective, and says so", async () => {
    const model = square([
      [1, 5],
      [5, 1],
      [5, 1],
      [1, 5],
    ]);
    expect(await call("COST", model)).toEqual([[2, 10]]);
    expect(Object.fromEntries(await call("SUMMARY", model))).toMatchObject({
      Tolerance: 0,
      "Tied plans": expect.stringMatching(/first objective/),
      Weights: expect.stringMatching(/held fixed/),
    });
    expect(await call("COST", model, "weights", [[1, 2]])).toEqual([[10, 2]]);
  });

  test("a dominated plan is refused with the totals that beat it", () =>
    expect(
      call(
        "TOLERANCE",
        square([
          [1, 2],
          [5, 6],
          [5, 6],
          [1, 2],
        ]),
        "keep",
        "efficient",
        "plan",
        column([0, 1, 1, 0]),
      ),
    ).rejects.toThrow(/dominated.*Cost 1 2 and Cost 2 4/));

  test("a frontier past the limit is refused with advice", () => {
    const model = {
      ...square([
        [1, 5],
        [5, 1],
        [5, 1],
        [1, 5],
      ]),
      quantities: [
        [20000, 20000],
        [20000, 20000],
      ],
    };
    return expect(call("PARETO", model, "plans", "whole")).rejects.toThrow(/limit of 10,000 plans.*PAYOFF/);
  });

  test("a general program is ranked, or named infeasible or unbounded", async () => {
    const objectives = [
      [1, 0],
      [0, 1],
    ];
    const ranked = await functions.LPREMTOR(
      objectives,
      [
        [1, 2, "<=", 8],
        [2, 1, "<=", 10],
      ],
      [[["goal"]], [["max"]], [["scale"]], [["amount"]]],
    );
    expect(
      recordsOf(ranked)
        .map(({ x1, x2 }) => [x1, x2])
        .sort(),
    ).toEqual([
      [0, 4],
      [4, 2],
      [5, 0],
    ]);
    await expect(
      functions.LPREMTOR(objectives, [
        [1, 1, "<=", 1],
        [1, 1, ">=", 2],
      ]),
    ).rejects.toThrow(/infeasible/);
    await expect(functions.LPREMTOR(objectives, [[1, -1, "<=", 1]], [[["goal"]], [["max"]]])).rejects.toThrow(
      /unbounded/,
    );
  });
});
