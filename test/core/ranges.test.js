const { solve, balance } = require("../../src");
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
  times,
} = require("../support/models");
const { best, isFeasible, regret, signPatterns, someOptimalPlan } = require("../support/oracle");

const KINDS = {
  classic: (random) => randomModel(random),
  solid: (random) => randomModel(random, { sizes: [random.int(2, 3), random.int(2, 3), random.int(2, 3)] }),
};

describe.each(Object.keys(KINDS))("%s problems", (kind) => {
  const feasibleCases = (count, check) =>
    forSeeds(count, async (random) => {
      const model = KINDS[kind](random);
      if (best(model, costsOf(model)))
        await check(model, random.chance(0.3) ? someOptimalPlan(model, random) : [], random);
    });

  test("the plan is feasible and as cheap as HiGHS's, or both find none", () =>
    forSeeds(38, async (random) => {
      const model = KINDS[kind](random);
      if (random.chance(0.3) && model.lanes.length > 2) model.lanes.splice(random.int(0, model.lanes.length - 1), 1);
      const reference = best(model, costsOf(model));
      if (!reference)
        return expect(call("COST", model)).rejects.toMatchObject({
          code: "#N/A",
          message: expect.stringMatching(/No plan exists: [SDM]\d/),
        });
      expect(model.signs[0] * (await number("COST", model))).toBeCloseTo(reference.total, 6);
      expect(isFeasible(model, await flowsOf(model))).toBe(true);
    }));

  test("the plan is optimal at each end of a Type II range and not just past it; Type I lies inside", () =>
    feasibleCases(13, async (model, options) => {
      const [rows, narrow] = [await records("TYPE2", model, ...options), await records("TYPE1", model, ...options)];
      const flow = rows.map((row) => row.Flow);
      rows.forEach((row, lane) => {
        const regretAt = (cost) => regret(model, costsOf(model).with(lane, model.signs[0] * cost), flow);
        for (const [limit, way] of [
          [row.Lowest, -1],
          [row.Highest, 1],
        ]) {
          expect(regretAt(Math.abs(limit) === 1e30 ? way * 1e4 : limit)).toBeLessThan(1e-5);
          if (Math.abs(limit) < 1e30) expect(regretAt(limit + way * 0.002)).toBeGreaterThan(1e-6);
        }
        expect(narrow[lane].Lowest).toBeGreaterThanOrEqual(row.Lowest - 1e-9);
        expect(narrow[lane].Highest).toBeLessThanOrEqual(row.Highest + 1e-9);
      });
    }));

  test("the tolerance is what trying every sign pattern gives", () =>
    feasibleCases(15, async (model, options, random) => {
      const [isAmount, marks] = [random.chance(0.3), model.lanes.map(() => (random.chance(0.3) ? 0 : 1))];
      const cost = costsOf(model);
      const weight = cost.map((value, lane) => marks[lane] * (isAmount ? 1 : Math.abs(value)));
      const all = [...options, "vary", column(marks), "scale", isAmount ? "amount" : "percent"];
      const [tolerance, flow] = [await number("TOLERANCE", model, ...all), await flowsOf(model, ...options)];
      const worstRegret = (share) =>
        Math.max(
          ...signPatterns(model, flow).map((signs) =>
            regret(
              model,
              cost.map((value, lane) => value + signs[lane] * share * weight[lane]),
              flow,
            ),
          ),
        );
      expect(worstRegret(Math.min(tolerance, 1000))).toBeLessThan(1e-5);
      if (tolerance === 1e30) return;
      expect(worstRegret(tolerance * 1.001 + 1e-3)).toBeGreaterThan(1e-7);
      const reroute = await records("BOTTLENECK", model, ...all);
      expect(
        dot(
          reroute.map((row) => row["Flow change"]),
          reroute.map((row) => row["Cost at limit"]),
        ),
      ).toBeCloseTo(0, 5);
    }));

  test.each(["widest", "arsham"])("%s bands hold all at once and contain the symmetric band", (method) =>
    feasibleCases(8, async (model, options) => {
      const [bands, symmetric] = [
        await records("BANDS", model, ...options, "method", method),
        await records("BANDS", model, ...options),
      ];
      const flow = bands.map((row) => row.Flow);
      bands.forEach((row, lane) => {
        expect(row.Lowest).toBeLessThanOrEqual(symmetric[lane].Lowest + 1e-8);
        expect(row.Highest).toBeGreaterThanOrEqual(symmetric[lane].Highest - 1e-8);
      });
      const [sign] = model.signs;
      for (const signs of signPatterns(model, flow)) {
        const corner = bands.map(
          (row, lane) => sign * Math.max(-1e4, Math.min(1e4, sign * signs[lane] > 0 ? row.Highest : row.Lowest)),
        );
        expect(regret(model, corner, flow)).toBeLessThan(1e-5);
      }
    }),
  );

  test("reordering, transposing and scaling leave the tolerance and the ranges as they are", () =>
    feasibleCases(10, async (model, _, random) => {
      const flow = await flowsOf(model);
      const order = random.shuffled([...flow.keys()]);
      const factor = random.pick([1e-4, 7, 1e5]);
      const [supply, demand, ...modes] = model.quantities;
      const lanes = order
        .map((lane) => model.lanes[lane])
        .map(({ ends: [from, to, ...mode], costs, capacity }) => ({
          ends: [to, from, ...mode],
          costs: [costs[0] * factor],
          capacity,
        }));
      const other = { ...model, quantities: [demand, supply, ...modes], lanes };
      const plan = ["plan", column(order.map((lane) => flow[lane]))];
      expect(await number("TOLERANCE", other, ...plan)).toBeCloseTo(await number("TOLERANCE", model), 8);
      const [before, after] = [await records("TYPE2", model), await records("TYPE2", other, ...plan)];
      const unscaled = (limit) => (Math.abs(limit) === 1e30 ? limit : limit / factor);
      after.forEach((row, at) =>
        ["Lowest", "Highest"].forEach((end) => expect(unscaled(row[end])).toBeCloseTo(before[order[at]][end], 7)),
      );
    }));

  test("a cost of 1e32 acts as one of 10,000 does, and leaves the small limits exact", () =>
    feasibleCases(15, async (model, _, random) => {
      const isHuge = model.lanes.map(() => random.chance(0.35));
      const withCost = (huge) => ({
        ...model,
        signs: [1],
        lanes: model.lanes.map((lane, at) => (isHuge[at] ? { ...lane, costs: [huge] } : lane)),
      });
      const rows = await records("TYPE2", withCost(1e32));
      const plan = ["plan", column(rows.map((row) => row.Flow))];
      (await records("TYPE2", withCost(1e4), ...plan)).forEach((moderate, lane) => {
        for (const end of ["Lowest", "Highest"]) {
          if (Math.abs(moderate[end]) < 500) expect(rows[lane][end]).toBeCloseTo(moderate[end], 8);
          else expect(rows[lane][end] * Math.sign(moderate[end])).toBeGreaterThan(1e29);
        }
      });
      if (rows.some((row, lane) => isHuge[lane] && row.Flow > 0)) return;
      const tolerance = await number("TOLERANCE", withCost(1e4), ...plan);
      if (tolerance < 0.5) expect(await number("TOLERANCE", withCost(1e32))).toBeCloseTo(tolerance, 8);
    }));
});

const typedProblem = ({ quantities, lanes }) => {
  const [supply, demand] = quantities.map((side) => Float64Array.from(side));
  const [source, destination] = [0, 1].map((side) => Int32Array.from(lanes, ({ ends }) => ends[side]));
  return { supply, demand, source, destination, capacity: Float64Array.from(lanes, ({ capacity }) => capacity) };
};

test("the reduced costs certify the network's plan: right signs, and potentials behind them", () =>
  forSeeds(8, (random) => {
    const model = randomModel(random, { sizes: [random.int(5, 25), random.int(5, 25)] });
    const reference = best(model, costsOf(model));
    if (!reference) return;
    const problem = typedProblem(model);
    const { flow, reduced, cost } = solve(problem, Float64Array.from(costsOf(model)));
    expect(isFeasible(model, [...flow.subarray(0, balance(problem).lanes)])).toBe(true);
    expect(dot([...cost], flow)).toBeCloseTo(reference.total, 6);
    const price = new Map([["0,0", 0]]);
    for (const _ of model.lanes) {
      model.lanes.forEach(({ ends: [from, to], capacity }, lane) => {
        const [u, v, gap] = [price.get(`0,${from}`), price.get(`1,${to}`), cost[lane] - reduced[lane]];
        if (u !== undefined && v === undefined) price.set(`1,${to}`, gap - u);
        else if (v !== undefined && u === undefined) price.set(`0,${from}`, gap - v);
        else if (
          Math.abs(u + v - gap) > 1e-9 ||
          (reduced[lane] > 0 && flow[lane] > 0) ||
          (reduced[lane] < 0 && flow[lane] < capacity)
        )
          throw new Error(`lane ${lane} breaks the certificate`);
      });
    }
  }));

test("a solid problem with one mode gives the classic answers, by a different engine", () =>
  forSeeds(7, async (random) => {
    const model = randomModel(random, { sizes: [random.int(6, 12), random.int(6, 12)] });
    if (!best(model, costsOf(model))) return;
    const solid = {
      ...model,
      quantities: [...model.quantities, [1e6]],
      lanes: model.lanes.map((lane) => ({ ...lane, ends: [...lane.ends, 0] })),
    };
    const plan = ["plan", column(await flowsOf(model))];
    expect(await number("TOLERANCE", solid, ...plan)).toBeCloseTo(await number("TOLERANCE", model), 8);
    for (const name of ["TYPE2", "VOLUME", "SHADOW"]) {
      const rows = await records(name, solid, ...plan);
      (await records(name, model)).forEach((row, at) => {
        const isVolumeLimit = (heading) => name === "VOLUME" && heading === "Highest change" && rows[at][heading] > 1e5;
        for (const [heading, cell] of Object.entries(row))
          if (!isVolumeLimit(heading))
            expect(rows[at][heading]).toEqual(typeof cell === "number" ? expect.closeTo(cell, 7) : cell);
      });
    }
  }));

test("30 x 30 with round quantities is exact, and a spent budget gives bounds around that value", () =>
  forSeeds(5, (random) => {
    const model = randomModel(random, { sizes: [30, 30], isPlain: true, isRound: true });
    model.quantities = [
      random.shuffled(times(30, (at) => 50 * (1 + (at % 4)))),
      random.shuffled(times(30, (at) => 50 * (1 + (at % 4)))),
    ];
    const cost = Float64Array.from(costsOf(model));
    const optimum = solve(typedProblem(model), cost);
    const [exact, bounded] = [optimum.tolerance(cost), optimum.tolerance(cost, 0)];
    expect(exact.exact).toBe(true);
    expect(bounded.value).toBeLessThanOrEqual(exact.value);
    expect(bounded.atMost).toBeGreaterThanOrEqual(exact.value);
    expect(bounded.value > 0).toBe(exact.value > 0);
  }));

test("models large enough for shortlists give the linear program's ranges, tolerance and prices, remote places included", () =>
  forSeeds(1, async (random) => {
    const model = randomModel(random, { sizes: [56, 60], isPlain: true });
    const isRemote = ({ ends: [from, to] }) => (from < 3 || to < 3) && from !== to;
    model.lanes = model.lanes.map((lane) => ({
      ...lane,
      costs: [random.int(100, 999_999) / 100 + (isRemote(lane) ? 20_000 : 0)],
    }));
    if (random.chance(0.5)) model.quantities[0][9] += 2;
    const solid = {
      ...model,
      quantities: [...model.quantities, [1e6]],
      lanes: model.lanes.map((lane) => ({ ...lane, ends: [...lane.ends, 0] })),
    };
    for (const name of ["TYPE2", "SHADOW"]) {
      const [classic, other] = [await records(name, model), await records(name, solid)];
      expect(
        classic.filter((row, at) => ["Lowest", "Highest"].some((end) => Math.abs(row[end] - other[at][end]) > 1e-6)),
      ).toEqual([]);
    }
    const [tolerance, bounds] = [await number("TOLERANCE", model), Object.fromEntries(await call("SUMMARY", solid))];
    expect(tolerance).toBeGreaterThanOrEqual(bounds.Tolerance * (1 - 1e-7));
    expect(tolerance).toBeLessThanOrEqual((bounds["Tolerance at most"] ?? bounds.Tolerance) * (1 + 1e-7));
  }));

test("a solid problem's answers do not depend on the units of its costs and quantities", () =>
  forSeeds(6, async (random) => {
    const model = randomModel(random, { sizes: [5, 6, 3] });
    if (!best(model, costsOf(model))) return;
    const [costUnit, unit] = [random.pick([1e-7, 1e6]), random.pick([1e-5, 1e8])];
    const scaled = {
      ...model,
      quantities: model.quantities.map((side) => side.map((quantity) => quantity * unit)),
      lanes: model.lanes.map(({ ends, costs, capacity }) => ({
        ends,
        costs: [costs[0] * costUnit],
        capacity: capacity * unit,
      })),
    };
    const plan = ["plan", column((await flowsOf(scaled)).map((flow) => flow / unit))];
    expect(await number("TOLERANCE", scaled)).toBeCloseTo(await number("TOLERANCE", model, ...plan), 8);
    const rows = await records("TYPE2", model, ...plan);
    const unscaled = (limit) => (Math.abs(limit) === 1e30 ? limit : limit / costUnit);
    expect(
      (await records("TYPE2", scaled)).filter((row, at) =>
        ["Lowest", "Highest"].some((end) => Math.abs(unscaled(row[end]) - rows[at][end]) > 1e-6),
      ),
    ).toEqual([]);
  }));
