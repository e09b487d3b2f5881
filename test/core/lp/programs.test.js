const { bandShares } = require("../../../src/core/bands");
const { flowCurve } = require("../../../src/core/curve");
const { equationsOf, withFloors } = require("../../../src/core/equations");
const { cleanPlan } = require("../../../src/core/given-plan");
const { frontier } = require("../../../src/core/objectives/frontier");
const { efficientRanges } = require("../../../src/core/objectives/efficient-ranges");
const { rankByTolerance } = require("../../../src/core/objectives/efficient");
const { flowOf } = require("../../../src/core/objectives/plan-set");
const { programOf } = require("../../../src/core/lp/program");
const { Clash, Unbounded } = require("../../../src/core/refusal");
const { shadows, solverFor } = require("../../../src/core/solve");
const exactly = require("../../support/exact");
const { dot, forSeeds, times } = require("../../support/models");
const { expectNear, inOtherUnits, randomProgram, systemOf, typed } = require("../../support/programs");

const { coneOf, costRange, exact, least, toNumber, unit, withRows } = exactly;
const doubles = (values) => Float64Array.from(values);
const everyColumn = ({ lower }) => Int32Array.from(lower.keys());

/** A plan as people count it. Adding a floor back can leave rounding where the value is 0. */
const valuesOf = (equations, flow) =>
  Array.from(withFloors(equations, flow).subarray(0, equations.items), (value, j) =>
    Math.abs(value) < 1e-12 * Math.abs(equations.floor[j]) ? 0 : value,
  );

describe.each([
  ["as typed", (random, program) => program],
  ["in units from 1e-9 to 1e9", inOtherUnits],
  [
    "with a prohibitive cost",
    (random, program) => {
      const j = random.int(0, program.lower.length - 1);
      const costs = program.costs.map((cost, k) =>
        k && random.chance(0.5) ? cost : cost.with(j, 10 ** random.pick([6, 9, 15, 32])),
      );
      return { ...program, costs, lower: program.lower.with(j, Math.max(program.lower[j], -3)) };
    },
  ],
])("linear programs %s", (_, transform) => {
  const programs = (count, traits, check) =>
    forSeeds(count, (random) => check(transform(random, randomProgram(random, traits)), random));
  const solved = (count, check) =>
    programs(count, {}, (program, random) => {
      const [cost] = program.costs;
      if (!Number.isFinite(toNumber(least(cost, program)))) return;
      const equations = equationsOf(systemOf(program));
      const solver = solverFor(equations);
      const optimum = solver.solve(doubles(cost));
      const x = valuesOf(equations, optimum.flow);
      check({ program, cost, equations, solver, optimum, x, cone: coneOf(program, x), random });
    });

  test("a series of costs on one solver gives best plans, or a reroute that gains without end", () =>
    programs(14, { objectives: 4 }, (program) => {
      const equations = equationsOf(systemOf(program));
      const solver = solverFor(equations);
      for (const cost of program.costs) {
        const best = toNumber(least(cost, program));
        if (best === Infinity) return expect(() => solver.solve(doubles(cost))).toThrow(Clash);
        try {
          const x = valuesOf(equations, solver.solve(doubles(cost)).flow);
          expectNear(dot(cost, x), best, Math.max(...x.map((value, j) => Math.abs(value * cost[j]))), 10);
          expect(toNumber(least(cost, coneOf(program, x)))).toBe(0);
        } catch (error) {
          if (!(error instanceof Unbounded)) throw error;
          const held = (bound, j) => (error.columns.includes(j) && !Number.isFinite(bound) ? bound : 0);
          const rows = program.rows.map((row) => ({
            ...row,
            low: row.low > -Infinity ? 0 : row.low,
            high: row.high < Infinity ? 0 : row.high,
          }));
          expect([best, least(cost, { rows, lower: program.lower.map(held), upper: program.upper.map(held) })]).toEqual(
            [-Infinity, -Infinity],
          );
        }
      }
    }));

  test("the best plan, fed back with the digits of a table, is the same plan", () =>
    solved(20, ({ equations, optimum, x }) => {
      const flow = cleanPlan(equations, doubles(x.map((value) => Number(value.toPrecision(13)))));
      optimum.flow.forEach((own, j) => expectNear(flow[j], own));
    }));

  test("what clashes has no plan, and has one without any member", () =>
    programs(20, { isLoose: true }, (program) => {
      const none = program.lower.map(() => 0);
      if (least(none, program) !== Infinity) return;
      let clash;
      try {
        solverFor(equationsOf(systemOf(program))).solve(doubles(program.costs[0]));
      } catch (error) {
        clash = error;
      }
      expect(clash).toBeInstanceOf(Clash);
      const hasPlan = ({ rules, floors, ceilings }) =>
        least(none, {
          rows: rules.map((rule) => program.rows[rule]),
          lower: program.lower.map((floor, j) => (floors.includes(j) ? floor : floor < 0 ? -Infinity : 0)),
          upper: program.upper.map((ceiling, j) => (ceilings.includes(j) ? ceiling : Infinity)),
        }) !== Infinity;
      expect(hasPlan(clash)).toBe(false);
      for (const kind of ["rules", "floors", "ceilings"])
        for (const at of clash[kind].keys())
          expect(hasPlan({ ...clash, [kind]: clash[kind].toSpliced(at, 1) })).toBe(true);
    }));

  test("Type II ranges are exact, and hold those of Type I", () =>
    solved(20, ({ program, cost, optimum, cone }) => {
      const [one, two] = [optimum.typeOne(everyColumn(program)), optimum.typeTwo(everyColumn(program))];
      cost.forEach((own, j) => {
        const [lowest, highest] = costRange(cone, cost, j);
        expectNear(two.lowest[j], lowest + 0);
        expectNear(two.highest[j], highest + 0);
        expectNear(Math.max(one.lowest[j], two.lowest[j]), one.lowest[j]);
        expectNear(Math.min(one.highest[j], two.highest[j]), one.highest[j]);
      });
    }));

  test("the tolerance is exact, and the plan stays the best across the widest bands", () =>
    solved(14, ({ cost, optimum, cone, random }) => {
      const isAmount = random.chance(0.3);
      const weight = cost.map((own) => random.pick([1, 1, 1, 0, 3]) * (isAmount ? 1 : Math.abs(own)));
      const tolerance = optimum.tolerance(doubles(weight));
      expect(tolerance.exact).toBe(true);
      expectNear(tolerance.value, exactly.toleranceOf(cone, cost, weight), 0, 7);
      const { down, up } = bandShares(optimum, doubles(weight), "widest", tolerance.value);
      const corner = cost.map((own, j) =>
        exact(own).plus(
          (1 - 1e-7) * weight[j] * (random.chance(0.5) ? -Math.min(down[j], 1e40) : Math.min(up[j], 1e40)),
        ),
      );
      expect(toNumber(least(corner, cone))).toBe(0);
    }));

  test("each shadow price is the slope of the total as far as its room, for rules and capacities", () =>
    solved(14, ({ program, cost }) => {
      const capacities = everyColumn(program).filter((j) => program.upper[j] < Infinity);
      const rows = [
        ...program.rows,
        ...Array.from(capacities, (j) => ({
          coefficients: unit(cost.length, j),
          low: -Infinity,
          high: program.upper[j],
        })),
      ];
      const total = least(cost, program);
      shadows(systemOf(program, { capacities }), doubles(cost)).forEach((shadow, at) => {
        // One more variable is the change of this quantity.
        const within = (low, high) => ({
          rows: rows.map((row, i) => ({ ...row, coefficients: [...row.coefficients, i === at ? -1 : 0] })),
          lower: [...program.lower, low],
          upper: [...program.upper.map(() => Infinity), high],
        });
        for (const [price, room, way] of [
          [shadow.priceDown, shadow.roomDown, -1],
          [shadow.priceUp, shadow.roomUp, 1],
        ]) {
          const near = least([...cost, 0], within(way * 1e-40, way * 1e-40));
          expect(Number.isNaN(price)).toBe(near === Infinity);
          if (near === Infinity) continue;
          const slope = near.minus(total).over(way * 1e-40);
          expectNear(price, slope.number);
          const onLine = withRows(within(-Infinity, Infinity), {
            coefficients: [...cost, slope.times(-1)],
            low: -Infinity,
            high: total,
          });
          expectNear(room, -toNumber(least([...cost.map(() => 0), -way], onLine)));
        }
      });
    }));

  test("the quantity tolerance of a vertex is where its columns stop serving", () =>
    solved(10, ({ program, optimum, x, cone, random }) => {
      const weight = program.rows.map(({ low, high }) =>
        random.chance(0.8) ? Math.abs(high < Infinity ? high : low) : 0,
      );
      const reaches = times(2 ** weight.length, (bits) =>
        least([...x.map(() => 0), -1], {
          rows: program.rows.map(({ coefficients, low, high }, i) => ({
            coefficients: [...coefficients, (bits >> i) & 1 ? weight[i] : -weight[i]],
            low: cone.rows[i].high === 0 ? high : low,
            high: cone.rows[i].low === 0 ? low : high,
          })),
          lower: [...program.lower.map((floor, j) => (cone.upper[j] === 0 ? program.upper[j] : floor)), 0],
          upper: [...program.upper.map((ceiling, j) => (cone.lower[j] === 0 ? program.lower[j] : ceiling)), Infinity],
        }),
      );
      const [found, expected] = [optimum.quantityTolerance(doubles(weight)), 0 - Math.max(...reaches.map(toNumber))];
      if (found.exact) expectNear(found.value, expected);
      else expect(found.value).toBeLessThanOrEqual(expected * (1 + 1e-9));
    }));

  test("a curve has every segment, with the flow that is best across it", () =>
    programs(14, { isBoxed: true }, (program, random) => {
      const [cost] = program.costs;
      if (least(cost, program) === Infinity) return;
      const equations = equationsOf(systemOf(program));
      const j = random.int(0, cost.length - 1);
      const size = program.upper[j] - program.lower[j];
      for (const { lowest, highest, flow } of flowCurve(
        solverFor(equations),
        solverFor(equations).solve(doubles(cost)),
        j,
      )) {
        const inside = (end, way) => (Number.isFinite(end) ? end + way * (1e-9 * Math.abs(end) + 1e-30) : -way * 1e90);
        if (inside(lowest, 1) > inside(highest, -1)) continue;
        for (const own of [inside(lowest, 1), inside(highest, -1)]) {
          const best = withRows(program, {
            coefficients: cost.with(j, own),
            low: -Infinity,
            high: least(cost.with(j, own), program),
          });
          expectNear(flow + program.lower[j], toNumber(least(unit(cost.length, j), best)), size);
        }
      }
    }));

  const frontiers = (count, check) =>
    forSeeds(count, (random) => {
      const program = transform(
        random,
        randomProgram(random, { size: random.int(2, 4), objectives: random.pick([2, 2, 3]), isBoxed: true }),
      );
      if (least(program.costs[0], program) === Infinity) return;
      const equations = equationsOf(systemOf(program));
      const plans = frontier(equations, program.costs.map(doubles));
      const flows = plans.map((plan) => flowOf(plan, equations.columns));
      check({ program, equations, plans, flows, points: flows.map((flow) => valuesOf(equations, flow)), random });
    });

  test("the frontier is exactly the vertices that nothing dominates", () =>
    frontiers(10, ({ program, points }) => {
      const efficient = exactly
        .verticesOf(program)
        .filter((x) => !exactly.isDominated(coneOf(program, x), program.costs));
      const key = (x) => x.map((value) => (value * 1.0000123456789).toPrecision(7)).join();
      expect(points.map(key).sort()).toEqual(efficient.map(key).sort());
    }));

  test("a ranked plan is efficient just within its tolerance, and not just past it", () =>
    frontiers(7, ({ program, equations, plans, points, random }) => {
      const weights = program.costs.map((cost) => cost.map((own) => (random.chance(0.85) ? Math.abs(own) : 0)));
      const criteria = program.costs.map((cost, k) => ({ cost: doubles(cost), weight: doubles(weights[k]) }));
      for (const { index, tolerance } of rankByTolerance(programOf(equations), plans, criteria).slice(0, 4)) {
        const fails = (share) =>
          exactly.failsWithin(coneOf(program, points[index]), program.costs, weights, typed(share));
        expect([tolerance, fails(Math.min(tolerance.value, 1e60) * (1 - 1e-5))]).toEqual([tolerance, false]);
        if (tolerance.atMost < Infinity)
          expect([tolerance, fails(tolerance.atMost * (1 + 1e-5) + 1e-8)]).toEqual([tolerance, true]);
      }
    }));

  test("the range in which a plan stays efficient is exact", () =>
    frontiers(10, ({ program, equations, flows, points, random }) => {
      const [at, k] = [random.int(0, flows.length - 1), random.int(0, program.costs.length - 1)];
      const { lowest, highest } = efficientRanges(
        equations,
        flows[at],
        program.costs.map(doubles),
        k,
        everyColumn(program),
      );
      const cone = withRows(coneOf(program, points[at]), ...exactly.noWorse(program.costs.toSpliced(k, 1)));
      program.costs[k].forEach((own, j) => {
        const expected = costRange(cone, program.costs[k], j);
        const size = Math.abs(own) < 1e6 ? Math.abs(own) : 0;
        expectNear(lowest[j], expected[0] + 0, size, 7);
        expectNear(highest[j], expected[1] + 0, size, 7);
      });
    }));
});
