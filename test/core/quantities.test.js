const {
  call,
  column,
  costsOf,
  dot,
  flowsOf,
  forSeeds,
  nameOf,
  number,
  randomModel,
  records,
  sum,
  times,
} = require("../support/models");
const { best, exactSideOf, lp, regret, rowsOf, servedTotal, someOptimalPlan } = require("../support/oracle");

const withChanges = (model, change) => ({
  ...model,
  quantities: model.quantities.map((side, at) => side.map((quantity, member) => quantity + change(at, member))),
});

describe.each([
  ["classic", (random) => [random.int(1, 4), random.int(1, 4)]],
  ["solid", (random) => [random.int(2, 3), random.int(2, 3), 2]],
])("%s problems", (_, sizesOf) => {
  const feasibleCases = (count, check, traits) =>
    forSeeds(count, async (random) => {
      const model = randomModel(random, { sizes: sizesOf(random), ...traits });
      if (best(model, costsOf(model))) await check(model, random);
    });

  test("each shadow price is the slope of the total as far as its limit, and no farther", () =>
    feasibleCases(13, async (model) => {
      const cost = costsOf(model);
      const { total } = best(model, cost);
      for (const [at, row] of (await records("SHADOW", model)).entries()) {
        const { side, member } = rowsOf(model)[at];
        const totalAfter = (change) =>
          best(
            withChanges(model, (s, m) => (s === side && m === member ? change : 0)),
            cost,
            exactSideOf(model),
          )?.total;
        for (const [price, limit, way] of [
          [row["Price down"], row.Lowest, -1],
          [row["Price up"], row.Highest, 1],
        ]) {
          const reach = Math.min(limit, 1e5) - row.Quantity;
          const line = (change) => total + model.signs[0] * price * change;
          if (price === "infeasible") expect([reach, totalAfter(way * 1e-3)]).toEqual([0, undefined]);
          else {
            expect(way * reach).toBeGreaterThan(0);
            expect(totalAfter(reach)).toBeCloseTo(line(reach), 5);
            if (limit < 1e30)
              expect(totalAfter(reach + way * 0.01) ?? Infinity).toBeGreaterThan(line(reach + way * 0.01) + 1e-6);
          }
        }
      }
    }));

  test("the plan's lanes serve up to each volume limit, at the unit cost, and not past it", () =>
    feasibleCases(10, async (model, random) => {
      const cost = costsOf(model);
      const rows = await records("VOLUME", model, ...someOptimalPlan(model, random));
      const flow = rows.map((row) => row.Flow);
      rows.forEach((row, lane) => {
        const totalAfter = (change) =>
          servedTotal(
            model,
            flow,
            withChanges(model, (side, member) => (model.lanes[lane].ends[side] === member ? change : 0)),
            cost,
          );
        for (const [limit, way] of [
          [row["Lowest change"], -1],
          [row["Highest change"], 1],
        ]) {
          const reach = Math.min(limit, 1e5) * (1 - 1e-9);
          if (reach !== 0)
            expect(totalAfter(reach)).toBeCloseTo(dot(cost, flow) + model.signs[0] * row["Unit cost"] * reach, 5);
          if (limit < 1e30) expect(totalAfter(limit + way * 0.01)).toBeUndefined();
        }
      });
    }));

  test("the lanes serve under any change within the quantity tolerance, and fail under one just past it", () =>
    feasibleCases(
      30,
      async (model, random) => {
        const rows = rowsOf(model);
        const marks = rows.map(() => (random.chance(0.8) ? 1 : 0));
        const [tolerance, flow] = [
          await number("TOLERANCE", model, "of", "quantities", "vary", [marks]),
          await flowsOf(model),
        ];
        const totals = model.quantities.map(sum);
        const ties = [
          [0, 1],
          [0, 2],
          [1, 2],
        ].filter(([a, b]) => Math.abs(totals[a] - totals[b]) < 1e-9);
        const keepEqual = ties.map(([a, b]) => ({
          coefficients: rows.map(({ side }) => (side === a) - (side === b)),
          low: 0,
          high: 0,
        }));
        const reach = rows.map(({ high }, at) => marks[at] * high);
        const corners = times(
          150,
          () =>
            lp(
              rows.map(() => random.next() - 0.5),
              keepEqual,
              reach.map((size) => -size),
              reach,
            ).x,
        );
        const serves = (share) => (corner) => {
          const changed = withChanges(
            model,
            (side, member) => share * corner[rows.findIndex((row) => row.side === side && row.member === member)],
          );
          return servedTotal(model, flow, changed, costsOf(model)) !== undefined;
        };
        expect(corners.every(serves(Math.min(tolerance, 10) * (1 - 1e-7)))).toBe(true);
        if (tolerance < 1e30 && rows.length <= 5) expect(corners.every(serves(tolerance * 1.01 + 1e-3))).toBe(false);
      },
      { isRound: false },
    ));

  test("a curve's flow is optimal across each segment, and changes at each breakpoint", () =>
    feasibleCases(15, async (model, random) => {
      const lane = random.int(0, model.lanes.length - 1);
      const where = model.lanes[lane].ends.flatMap((member, side) => [
        ["from", "to", "mode"][side],
        nameOf(side, member),
      ]);
      const segments = await records("CURVE", model, ...where);
      expect([segments[0].Lowest, segments.at(-1).Highest]).toEqual([-1e30, 1e30]);
      segments.forEach(({ Lowest, Highest, Flow }, at) => {
        if (at > 0) expect([Lowest, Flow === segments[at - 1].Flow]).toEqual([segments[at - 1].Highest, false]);
        for (const cost of [Math.max(Lowest + 1e-4, -1e4), Math.min(Highest - 1e-4, 1e4)]) {
          expect(best(model, costsOf(model).with(lane, model.signs[0] * cost)).x[lane]).toBeCloseTo(Flow, 6);
        }
      });
    }));

  test("WHATIF's regret is what re-solving gives", () =>
    feasibleCases(10, async (model, random) => {
      const fresh = model.lanes.map(({ costs }) => costs[0] + random.int(-3, 3));
      const expected = regret(
        model,
        fresh.map((cost) => model.signs[0] * cost),
        await flowsOf(model),
      );
      const [, [stillOptimal, planTotal, bestTotal, reported]] = await call("WHATIF", model, "new", column(fresh));
      expect(reported).toBeCloseTo(expected, 6);
      expect(model.signs[0] * (planTotal - bestTotal)).toBeCloseTo(expected, 6);
      expect(stillOptimal).toBe(expected < 1e-7);
    }));
});
