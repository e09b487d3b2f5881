const { equationsOf, withFloors } = require("../../../src/core/equations");
const { ceilingOf } = require("../../../src/core/network/graph");
const { buildNetwork } = require("../../../src/core/network/network");
const { efficientFaces, hasMorePlansThan } = require("../../../src/core/network/parametric");
const { NetworkSolver } = require("../../../src/core/network/solver");
const { indicesUpTo, padded } = require("../../../src/core/numbers");
const { frontier } = require("../../../src/core/objectives/frontier");
const { Clash, NoPlan, Unbounded } = require("../../../src/core/refusal");
const { dot, forSeeds, sum, times } = require("../../support/models");
const { boundsOf, changedBy, leastTotal, minimise, randomNetwork, rowsOf } = require("./networks");

const solverOf = (system, earlier) => new NetworkSolver(buildNetwork(equationsOf(system)), earlier);
const flowsOf = (system, flow) => [...withFloors(equationsOf(system), flow)].slice(0, system.items);

function outcome(run) {
  try {
    return run();
  } catch (error) {
    return error;
  }
}

function expectFeasible(system, flow) {
  const [lower, upper] = boundsOf(system);
  expect(flow.filter((amount, arc) => amount < lower[arc] - 1e-9 || amount > upper[arc] + 1e-9)).toEqual([]);
  const misses = ({ coefficients, low, high }) =>
    dot(coefficients, flow) < low - 1e-7 || dot(coefficients, flow) > high + 1e-7;
  expect(rowsOf(system).filter(misses)).toEqual([]);
}

test("the plan is as cheap as HiGHS's, and a loop that earns without end is named", async () => {
  let endless = 0;
  await forSeeds(300, (random) => {
    const { system, cost } = randomNetwork(random, { size: random.pick([3, 4, 12]), mayEarn: random.chance(0.3) });
    const [least, solver] = [leastTotal(system, cost), solverOf(system)];
    const answer = outcome(() => solver.solve(cost));
    if (least > -Infinity) {
      expectFeasible(system, flowsOf(system, answer.flow));
      return expect(dot(flowsOf(system, answer.flow), cost)).toBeCloseTo(least, 6);
    }
    endless++;
    expect(answer).toBeInstanceOf(Unbounded);
    const { columns, changes } = answer.ray;
    expect(
      dot(
        changes,
        columns.map((arc) => cost[arc] ?? 0),
      ),
    ).toBeLessThan(0);
    const { flow } = solver.solve(cost.map(Math.abs));
    columns.forEach((arc, i) => (flow[arc] += 1e4 * changes[i]));
    expectFeasible(system, flowsOf(system, flow));
  });
  expect(endless).toBeGreaterThan(10);
});

test("tie breakers are minimised in turn", () =>
  forSeeds(100, (random) => {
    const { system, cost } = randomNetwork(random, { size: 6 });
    const costs = [cost, ...times(2, () => cost.map(() => random.int(0, 2)))];
    const flow = flowsOf(system, solverOf(system).solve(cost, costs.slice(1)).flow);
    const rows = rowsOf(system);
    for (const own of costs) {
      const { total } = minimise(own, rows, ...boundsOf(system));
      expect(dot(flow, own)).toBeCloseTo(total, 4);
      rows.push({ coefficients: [...own], low: -Infinity, high: total + 1e-9 });
    }
  }));

test("no digit of the plan, its prices or its basis depends on what was solved before", () =>
  forSeeds(300, (random) => {
    const { system, cost } = randomNetwork(random, { size: random.pick([3, 6, 25]) });
    const scale = random.pick([1, 0.1, Math.PI]);
    const wanted = cost.map((own) => (own > 3 && scale === 1 && random.chance(0.05) ? 1e20 : scale * own));
    const other = random.pick([system, system, changedBy(system, [1]), randomNetwork(random).system]);
    const earlier = solverOf(other);
    outcome(() => earlier.solve(new Float64Array(other.items).map(() => random.int(0, 9))));
    const warm = solverOf(system, earlier);
    if (random.chance(0.5)) warm.solve(wanted.map((own) => own + random.int(0, 1)));
    const [a, b] = [solverOf(system), warm].map((solver) => {
      const optimum = solver.solve(wanted);
      return [optimum.flow, optimum.reduced, optimum.basis(), optimum.typeOne(indicesUpTo(system.items))];
    });
    expect(b).toEqual(a);
    warm.solve(wanted.map((own) => own + random.int(0, 3)));
    expect(warm.solve(wanted).flow).toEqual(a[0]);
  }));

test("with no plan, the places or the clash that are named are enough to show it", async () => {
  const seen = { places: 0, clashes: 0 };
  const check = (random) => {
    const { system, cost } = randomNetwork(random, { isTight: true });
    const error = outcome(() => solverOf(system).solve(cost));
    if (leastTotal(system, cost) !== undefined) return expect(error).not.toBeInstanceOf(Error);
    const rows = rowsOf(system);
    const [lower, upper] = boundsOf(system);
    if (error instanceof NoPlan) {
      seen.places++;
      const rules = error.members.map((member) => system.role.indexOf(error.side) + member);
      const relaxed = rows.map((row, rule) => (system.role[rule] <= 1 ? { ...row, low: -Infinity } : row));
      const served = times(system.items, (arc) => -sum(rules.map((rule) => rows[rule].coefficients[arc])));
      expect(error.needed).toBeCloseTo(sum(rules.map((rule) => system.quantity[rule])), 9);
      expect(error.shortfall).toBeGreaterThan(1e-6);
      const most = -minimise(served, relaxed, lower.fill(0), upper).total;
      return expect(most).toBeCloseTo(error.needed - error.shortfall, 6);
    }
    seen.clashes++;
    expect(error).toBeInstanceOf(Clash);
    const holds = ({ rules, floors, ceilings }) =>
      !!minimise(
        lower.map(() => 0),
        rules.map((rule) => rows[rule]),
        lower.map((least, arc) => (floors.includes(arc) ? least : 0)),
        upper.map((most, arc) => (ceilings.includes(arc) ? most : Infinity)),
      );
    // Where the totals are equal, both sides are exact.
    if (equationsOf(system).columns === system.items) rows.forEach((row) => (row.low = row.high));
    expect(holds(error)).toBe(false);
    for (const kind of ["rules", "floors", "ceilings"]) {
      error[kind].forEach((_, at) => expect(holds({ ...error, [kind]: error[kind].toSpliced(at, 1) })).toBe(true));
    }
  };
  await forSeeds(400, check, [1339]);
  expect(Math.min(seen.places, seen.clashes)).toBeGreaterThan(20);
});

test("each face of a sweep of two costs is best at its rate, and the faces hold a best plan for any rate", () =>
  forSeeds(50, (random) => {
    const { system, cost } = randomNetwork(random, { size: random.pick([3, 5]) });
    const network = buildNetwork(equationsOf(system));
    const [first, second] = [cost, cost.map(() => random.int(0, 6))].map((own) => padded(own, network.arcs));
    const combined = (rate) => (rate === Infinity ? second : first.map((own, arc) => own + rate * second[arc]));
    const rows = Array.from(network.excess, (excess, node) => ({
      coefficients: Array.from(network.tail.all(), (tail, arc) => (tail === node) - (network.head.at(arc) === node)),
      low: excess - 1e-9,
      high: excess + 1e-9,
    }));
    const zeros = () => times(network.arcs, () => 0);
    const ceiling = zeros().map((_, arc) => ceilingOf(network, arc));
    const best = (costs, bounds = [zeros(), ceiling]) => minimise(costs, rows, ...bounds).total;
    const faces = Array.from(efficientFaces(network, first, second), ({ rate, arcs, flows, isTied }) => {
      const [lower, upper] = [zeros(), zeros()];
      arcs.forEach((arc, at) => ([lower[arc], upper[arc]] = isTied[at] ? [0, ceiling[arc]] : [flows[at], flows[at]]));
      const dearest = -best(
        combined(rate).map((own) => -own),
        [lower, upper],
      );
      expect(dearest).toBeCloseTo(best(combined(rate)), 4);
      return [lower, upper];
    });
    const costs = combined(random.pick([0.01, 0.3, 1, 4, 100]));
    expect(Math.min(...faces.map((bounds) => best(costs, bounds)))).toBeCloseTo(best(costs), 4);
  }));

test("the sweep never counts more plans than the frontier has, even where a free loop has no end", async () => {
  let agreed = 0;
  await forSeeds(80, (random) => {
    const { system, cost } = randomNetwork(random);
    const costs = [cost, cost.map((own) => (own === 0 ? 0 : random.int(0, 6)))];
    const equations = equationsOf(system);
    const network = buildNetwork(equations);
    const exceeds = (most) => hasMorePlansThan(most, network, ...costs.map((own) => padded(own, network.arcs)));
    const plans = frontier(equations, costs).length;
    expect(exceeds(plans)).toBe(false);
    agreed += plans > 1 && exceeds(plans - 1);
  });
  expect(agreed).toBeGreaterThan(10);
});
