// Outages and savings, against their definitions.
const { equationsOf } = require("../../../src/core/equations");
const { indicesUpTo } = require("../../../src/core/numbers");
const { outageSolver } = require("../../../src/core/risk/outage");
const { rerouting } = require("../../../src/core/risk/rerouting");
const { asShipped, savings } = require("../../../src/core/risk/savings");
const { DEMAND, MODE } = require("../../../src/core/system");
const { expectNear, forCases, keep } = require("../../support/kept");
const { KINDS } = require("../../support/kinds");
const { dot, sum, times } = require("../../support/models");
const { lp } = require("../../support/oracle");

Object.entries(KINDS).forEach(([kind, make]) => {
  const count = kind === "classic" ? 25 : /whole|open/.test(kind) ? 2 : 6;

  test(`${kind}: an outage ships the most, at the least cost`, () =>
    forCases(count, make, (own, random) => {
      const { system, cost, rows, lower, upper, whole, exactSide } = own;
      const without = outageSolver(system, cost);
      const ceilings = rows.map((row) => (row.role <= MODE ? { ...row, low: -Infinity } : row));
      const exact = rows.filter(({ role }) => role === exactSide);
      const ships = lower.map((_, at) => sum(exact.map(({ coefficients }) => coefficients[at])));
      times(3, () => {
        const closed = indicesUpTo(cost.length).filter(() => random.chance(0.3));
        const bounds = [lower, upper].map((own) => own.map((bound, at) => (closed.includes(at) ? 0 : bound)));
        const most = lp(
          ships.map((value) => -value),
          ceilings,
          ...bounds,
          whole,
        );
        const outage = without(closed);
        if (!Number.isFinite(most?.total)) return expect(outage).toBeUndefined();
        const asMuch = { coefficients: ships, low: -most.total - 1e-9, high: Infinity };
        expectNear(outage.short, sum(exact.map(({ high }) => high)) + most.total);
        expectNear(dot([...cost], outage.flow), lp([...cost], [...ceilings, asMuch], ...bounds, whole).total);
      });
    }));

  test(`${kind}: savings can be made in any choice, and add up to the nearest best plan`, () =>
    forCases(2 * count, make, (own, random) => {
      const { cost, rows, lower, upper, whole } = own;
      const other = () => own.best(cost.map((value) => value * (0.1 + 3 * random.next()))).x ?? own.best(cost).x;
      const [a, b] = [other(), other()];
      const today = a.map((flow, at) => Number((whole ? flow : (flow + b[at]) / 2).toFixed(whole ? 7 : 12)));
      const steps = savings(own.system, cost, Float64Array.from(today));
      const after = (chosen) => {
        const flow = [...today];
        for (const { columns, changes } of chosen) columns.forEach((column, at) => (flow[column] += changes[at]));
        return flow;
      };
      steps.forEach((step, at) => {
        expect(own.isFeasible(after([step]))).toBe(true);
        expect(own.isFeasible(after(steps.filter(() => random.chance(0.5))))).toBe(true);
        expectNear(step.saves, dot([...cost], today) - dot([...cost], after([step])));
        expect(step.saves).toBeGreaterThan(0);
        expect(step.saves).toBeLessThanOrEqual(steps[at - 1]?.saves ?? Infinity);
      });
      const { total } = own.best(cost);
      expectNear(dot([...cost], after(steps)), total);
      // Beside each column stands its distance from today's.
      const zeros = today.map(() => 0);
      const apart = today.flatMap((flow, at) =>
        [1, -1].map((sign) => ({
          coefficients: [...zeros.with(at, sign), ...zeros.with(at, 1)],
          low: sign * flow,
          high: Infinity,
        })),
      );
      const isBest = { coefficients: [...cost], low: -Infinity, high: total + 1e-8 };
      const nearest = lp(
        [...zeros, ...zeros.map(() => 1)],
        [...rows, isBest, ...apart],
        [...lower, ...zeros],
        [...upper, ...zeros.map(() => Infinity)],
        whole && [...whole, ...zeros],
      );
      expectNear(sum(after(steps).map((flow, at) => Math.abs(flow - today[at]))), nearest.total, 100);
    }));
});

test("shipments that miss the quantities are rerouted within the amounts that were shipped", () =>
  forCases(20, KINDS.classic, (own, random) => {
    const { system, cost, rows } = own;
    const today = Float64Array.from(own.best(cost.map(() => random.next())).x, (flow) => flow + random.int(0, 2));
    const flow = today.slice();
    for (const { columns, changes } of savings(asShipped(equationsOf(system), today), cost, today))
      columns.forEach((column, at) => (flow[column] += changes[at]));
    for (const { coefficients, low, high } of rows) {
      const [before, after] = [dot(coefficients, today), dot(coefficients, flow)];
      if (low === high) expectNear(after, before);
      else expect(after).toBeLessThan(Math.max(high, before) + 1e-9);
    }
  }));

test.each(["classic", "depots", "solid", "constrained", "depots to open"])(
  "%s: rerouting a lane, or cutting off a destination, costs what the best plan without it does",
  async (kind) => {
    const answered = { lanes: 0, destinations: 0 };
    await forCases(/open/.test(kind) ? 4 : 15, KINDS[kind], (own, random) => {
      const { system, stake, flow, cost, rows, lower, upper, whole } = keep(own, random, true);
      const without = rerouting(stake);
      const columns = indicesUpTo(cost.length);
      const lanes = Array.from(
        columns.filter((at) => flow[at] > 0),
        (lane) => Int32Array.of(lane),
      );
      for (const closed of [...lanes, ...rows.map((_, rule) => columns.filter((at) => system.head[at] === rule))]) {
        const { extra, cutOff } = without(closed) ?? {};
        if (extra === undefined) continue;
        const left = rows.map((row, rule) =>
          rule === cutOff || (row.role <= MODE && row.role !== DEMAND) ? { ...row, low: -Infinity } : row,
        );
        const ceilings = upper.map((most, at) => (closed.includes(at) ? 0 : most));
        expectNear(dot([...cost], flow) + extra, lp([...cost], left, lower, ceilings, whole).total);
        answered[cutOff === undefined ? "lanes" : "destinations"]++;
      }
    });
    expect(answered.destinations).toBeGreaterThan(8);
    if (!/open/.test(kind)) expect(answered.lanes).toBeGreaterThan(8);
  },
);
