const { functions } = require("../../src");
const { highsMemory } = require("../../src/core/lp/highs");
const { call, costsOf, dot, forSeeds, number, randomModel, records, seeded } = require("../support/models");
const { best, boundsOf, isFeasible, lp, regret, rowsOf } = require("../support/oracle");

/** A low and a high model on the same lanes, and the two together as intervals. */
function intervalModel(random) {
  const sizes = random.pick([
    [2, 3],
    [3, 3],
    [2, 2, 2],
    [3, 2, 2],
  ]);
  const low = randomModel(random, { sizes, isRound: false });
  const more = randomModel(random, { sizes, isPlain: true, isRound: random.chance(0.5) });
  const high = {
    ...low,
    quantities: low.quantities.map((side, at) =>
      side.map((quantity, member) => quantity + more.quantities[at][member]),
    ),
    lanes: low.lanes.map((lane) => ({ ...lane, costs: [lane.costs[0] + random.int(0, 25)] })),
  };
  const both = {
    ...low,
    quantities: low.quantities.map((side, at) =>
      side.map((quantity, member) => `[${quantity}; ${high.quantities[at][member]}]`),
    ),
    lanes: low.lanes.map((lane, at) => ({
      ...lane,
      costs: [`${lane.costs[0]} to ${high.lanes[at].costs[0].toFixed(2)}`],
    })),
  };
  return { low, high, both };
}

function jointTotal(low, high, cost) {
  const zeros = low.lanes.map(() => 0);
  const under = low.lanes.map((_, lane) => ({
    coefficients: [...zeros.with(lane, 1), ...zeros.with(lane, -1)],
    low: -Infinity,
    high: 0,
  }));
  const rows = [
    ...rowsOf(low).map((row) => ({ ...row, coefficients: [...row.coefficients, ...zeros] })),
    ...rowsOf(high).map((row) => ({ ...row, coefficients: [...zeros, ...row.coefficients] })),
    ...under,
  ];
  return lp(cost, rows, ...boundsOf(low).map((bounds) => [...bounds, ...bounds]))?.total;
}

test("interval plans nest, and their ranges are those of the separate, capped or joint problem", async () => {
  const seen = new Set();
  await forSeeds(15, async (random) => {
    const { low, high, both } = intervalModel(random);
    const cost = [...costsOf(low), ...costsOf(high)];
    if (jointTotal(low, high, cost) === undefined)
      return expect(call("INTERVAL", both)).rejects.toMatchObject({ code: "#N/A" });
    const count = low.lanes.length;
    const rows = await records("INTERVAL", both);
    const ordered = [...rows.slice(count), ...rows.slice(0, count)];
    const flow = ordered.map((row) => row.Flow);
    const [lowFlow, highFlow] = [flow.slice(0, count), flow.slice(count)];
    expect([
      isFeasible(low, lowFlow),
      isFeasible(high, highFlow),
      lowFlow.every((amount, lane) => amount <= highFlow[lane] + 1e-9),
    ]).toEqual([true, true, true]);
    const [method] = /together|capped|fits under the best high plan\.$/.exec(
      Object.fromEntries(await call("SUMMARY", both))["Interval method"],
    );
    seen.add(method);
    const capped =
      method === "capped" ? { ...low, lanes: low.lanes.map((lane, at) => ({ ...lane, capacity: highFlow[at] })) } : low;
    ordered.forEach((row, at) => {
      const regretAt = (value) => {
        const changed = cost.with(at, low.signs[0] * value);
        if (method === "together") return dot(changed, flow) - jointTotal(low, high, changed);
        return at < count
          ? regret(capped, changed.slice(0, count), lowFlow)
          : regret(high, changed.slice(count), highFlow);
      };
      for (const [limit, way] of [
        [row.Lowest, -1],
        [row.Highest, 1],
      ]) {
        expect(regretAt(Math.abs(limit) === 1e30 ? way * 1e4 : limit)).toBeLessThan(1e-4);
        if (Math.abs(limit) < 1e30) expect(regretAt(limit + way * 0.01)).toBeGreaterThan(1e-6);
      }
    });
  });
  expect(seen.size).toBe(3);
});

test("grey flows are never negative: the widths are capped, or the refusal points to INTERVAL", async () => {
  const seen = new Set();
  await forSeeds(38, async (random) => {
    const { low, high, both } = intervalModel(random);
    const centre = {
      ...low,
      quantities: low.quantities.map((side, at) =>
        side.map((quantity, member) => (quantity + high.quantities[at][member]) / 2),
      ),
    };
    const cost = costsOf(low).map((value, lane) => (value + costsOf(high)[lane]) / 2);
    if (!best(centre, cost)) return;
    const rows = await records("GREY", both).catch((error) => error);
    if (!Array.isArray(rows)) {
      seen.add("refused");
      return expect(rows.message).toMatch(/INTERVAL/);
    }
    const summary = await call("SUMMARY", both).catch(() => []);
    seen.add(summary.some(([measure]) => measure === "Grey method") ? "capped" : "free");
    expect(
      rows.every(
        (row, lane) =>
          row["Flow low"] >= 0 &&
          row["Flow high"] >= row["Flow low"] &&
          row["Flow high"] <= low.lanes[lane].capacity + 1e-9,
      ),
    ).toBe(true);
    expect(
      regret(
        centre,
        cost,
        rows.map((row) => (row["Flow low"] + row["Flow high"]) / 2),
      ),
    ).toBeCloseTo(0, 6);
  });
  expect([...seen].sort()).toEqual(["capped", "free", "refused"]);
});

test("triangles and plain trapezoids are special cases of the fuzzy rank", async () => {
  const cells = [["(1, 2, 4)", "(1, 2, 2, 4; 1, 0)", "(1; 2; 2; 4)", "(0,5; 1; 2; 3; 0,5; 0,3)", 7]];
  expect(await functions.FUZZYRANK(cells)).toEqual([[3.166666666667, 3.166666666667, 3.166666666667, 1.85, 7]]);
  await expect(functions.FUZZYRANK([["(1, 2, 3, 4; 0.8, 0.3)"]])).rejects.toThrow(/0\.8.*0\.3.*at most 1/);
});

test("HiGHS solves a large solid problem, and its memory stays level over many solves", async () => {
  const model = randomModel(seeded(1), { sizes: [18, 18, 3], isPlain: true });
  const solveAgain = (round) =>
    number("COST", { ...model, lanes: model.lanes.with(0, { ...model.lanes[0], costs: [100 + round] }) });
  expect(await number("COST", model)).toBeCloseTo(best(model, costsOf(model)).total, 6);
  const memory = highsMemory();
  for (let round = 0; round < 60; round++) await solveAgain(round);
  expect([memory > 0, highsMemory()]).toEqual([true, memory]);
});
