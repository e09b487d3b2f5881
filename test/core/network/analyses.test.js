const { equationsOf, withFloors } = require("../../../src/core/equations");
const { indicesUpTo } = require("../../../src/core/numbers");
const { priceOf, weightOf } = require("../../../src/core/optimum");
const { shadows, solve } = require("../../../src/core/solve");
const { DEMAND, SUPPLY } = require("../../../src/core/system");
const { dot, forSeeds, sum, times } = require("../../support/models");
const {
  boundsOf,
  changedBy,
  exactSideOf,
  leastTotal,
  minimise,
  randomNetwork,
  randomTable,
  rowsOf,
  sideTotal,
} = require("./networks");

/** A solved network. With `mayMix`, the plan is at times halfway between two that tie, and so no vertex. */
function solved(random, options, mayMix = false) {
  const { system, cost } = randomNetwork(random, options);
  let optimum = solve(system, cost);
  if (mayMix && random.chance(0.3)) {
    const other = solve(
      system,
      cost.map((own) => own + 1e-5 * random.next()),
    ).flow;
    optimum = optimum.withPlan(
      optimum.flow.map((own, arc) => (Math.abs(own - other[arc]) < 1e-9 ? own : (own + other[arc]) / 2)),
    );
  }
  const flow = [...withFloors(equationsOf(system), optimum.flow)].slice(0, system.items);
  return { system, cost, optimum, flow, lossAt: (costs) => dot(flow, costs) - leastTotal(system, costs) };
}

test("the plan is optimal at each end of a Type II range and not just past it; Type I lies inside", () =>
  forSeeds(10, (random) => {
    const { system, cost, optimum, lossAt } = solved(random, { size: random.pick([3, 4, 5]) }, true);
    const lanes = indicesUpTo(system.items);
    const [wide, narrow] = [optimum.typeTwo(lanes), optimum.typeOne(lanes)];
    for (const lane of lanes) {
      for (const [end, way] of [
        ["lowest", -1],
        ["highest", 1],
      ]) {
        const limit = wide[end][lane];
        const found = optimum.cheapestReroute(lane, -way);
        expect(way * narrow[end][lane]).toBeLessThanOrEqual(way * limit + 1e-9);
        expect(way * narrow[end][lane]).toBeGreaterThanOrEqual(way * cost[lane]);
        expect(found?.cost ?? way * Infinity).toBeCloseTo(limit, 9);
        expect(lossAt(cost.with(lane, found ? limit : way * 1e4))).toBeLessThan(1e-5);
        if (!found) continue;
        expect(lossAt(cost.with(lane, limit + way * 0.002))).toBeGreaterThan(1e-6);
        expect(priceOf(found.reroute, cost.with(lane, limit))).toBeCloseTo(0, 9);
      }
    }
  }));

/** Compares a sample of the ranges with Bellman-Ford's shortest paths. */
function expectShortestPaths(random, optimum, cost) {
  const lanes = cost.length;
  const { network } = optimum.residual();
  const steps = times(network.arcs, (arc) => [
    ...(optimum.flow[arc] < optimum.ceiling(arc) ? [[arc, network.tail.at(arc), network.head.at(arc), 1]] : []),
    ...(optimum.flow[arc] > 0 ? [[arc, network.head.at(arc), network.tail.at(arc), -1]] : []),
  ]).flat();
  const { lowest, highest } = optimum.typeTwo(indicesUpTo(lanes));
  const chosen = steps.filter(([arc]) => arc < lanes && random.chance(optimum.flow[arc] ? 0.2 : 0.01));
  for (const [lane, from, to, way] of chosen) {
    const distance = new Float64Array(network.nodes).fill(Infinity).with(to, 0);
    for (let fell = true; fell;) {
      fell = false;
      for (const [arc, near, far, sign] of steps) {
        const through = distance[near] + sign * (cost[arc] ?? 0);
        if (arc !== lane && through < distance[far] - 1e-9) [distance[far], fell] = [through, true];
      }
    }
    expect((way > 0 ? lowest : highest)[lane]).toBeCloseTo(-way * distance[from], 7);
  }
}

test("the ranges of a larger network are those of its shortest paths", () =>
  forSeeds(6, (random) => {
    const { cost, optimum } = solved(random, { size: 70, hasSides: false });
    expectShortestPaths(random, optimum, cost);
  }));

test("a wide table, whose rows the kernel reads several lanes at a time, answers as its shuffled lanes do", () =>
  forSeeds(8, (random) => {
    const { system, cost } = randomTable(random);
    const optimum = solve(system, cost);
    expect(dot([...cost], optimum.flow)).toBeCloseTo(leastTotal(system, cost), 6);
    expectShortestPaths(random, optimum, cost);

    const lanes = indicesUpTo(system.items);
    const order = random.shuffled([...lanes]);
    const moved = (values) => values?.map((own, lane) => values[order[lane]] ?? own);
    const { tail, head, ceiling } = system;
    const listed = solve({ ...system, tail: moved(tail), head: moved(head), ceiling: moved(ceiling) }, moved(cost));
    const same = listed.withPlan(moved(optimum.flow));
    const [ranges, others] = [optimum.typeTwo(Int32Array.from(order)), same.typeTwo(lanes)];
    for (const end of ["lowest", "highest"])
      expect([...ranges[end]]).toEqual(Array.from(others[end], (limit) => expect.closeTo(limit, 8)));
    expect(optimum.tolerance(cost).value).toBeCloseTo(same.tolerance(moved(cost)).value, 9);
  }));

test("the tolerance is what trying every sign pattern gives", () =>
  forSeeds(20, (random) => {
    const { system, cost, optimum, lossAt } = solved(random, { size: 3 }, true);
    const isAmount = random.chance(0.3);
    const weight = cost.map((own) => (random.chance(0.3) ? 0 : isAmount ? 1 : Math.abs(own)));
    const isFree = (arc) => weight[arc] > 0 && optimum.flow[arc] > 0 && optimum.flow[arc] < optimum.ceiling(arc);
    const free = [...indicesUpTo(system.items)].filter(isFree);
    if (free.length > 6) return;
    const signOf = (bits, arc) => ((isFree(arc) ? (bits >> free.indexOf(arc)) & 1 : optimum.flow[arc] > 0) ? 1 : -1);
    const worstLoss = (share) =>
      Math.max(
        ...times(2 ** free.length, (bits) =>
          lossAt(cost.map((own, arc) => own + signOf(bits, arc) * share * weight[arc])),
        ),
      );
    const { value, exact, reroute } = optimum.tolerance(weight);
    expect(exact).toBe(true);
    expect(worstLoss(Math.min(value, 1000) * (1 - 1e-9))).toBeLessThan(1e-4);
    if (value === Infinity) return;
    expect(worstLoss(value * 1.001 + 1e-3)).toBeGreaterThan(1e-7);
    expect(priceOf(reroute, cost) / weightOf(reroute, weight)).toBeCloseTo(value, 8);
  }));

test("a shadow price of a rule or a capacity holds to the end of its range and not past it", () =>
  forSeeds(17, (random) => {
    const { system, cost } = randomNetwork(random);
    const total = leastTotal(system, cost);
    shadows(system, cost).forEach(({ priceDown, priceUp, roomDown, roomUp }, at, all) => {
      expect(all).toHaveLength(system.role.length + system.capacities.length);
      const totalAt = (change) => leastTotal(changedBy(system, { [at]: change }), cost, exactSideOf(system));
      for (const [price, room, way] of [
        [priceDown, roomDown, -1],
        [priceUp, roomUp, 1],
      ]) {
        const end = way * Math.min(room, 1e4);
        if (Number.isNaN(price)) expect([room, totalAt(way * 0.01)]).toEqual([0, undefined]);
        else {
          expect(room).toBeGreaterThan(0);
          expect(totalAt(end)).toBeCloseTo(total + price * end, 4);
          const past = end + way * 0.01;
          if (room < Infinity) expect(totalAt(past) ?? Infinity).toBeGreaterThan(total + price * past + 1e-6);
        }
      }
    });
  }));

/** The least total under other quantities while empty arcs stay empty, full ones full, and rules at their limit there. */
function servedTotal({ system, cost, flow }, changed) {
  const [before, rows] = [rowsOf(system), rowsOf(changed, exactSideOf(system))];
  rows.forEach((row, rule) => {
    if (Math.abs(dot(before[rule].coefficients, flow) - system.quantity[rule]) < 1e-7)
      row.low = row.high = changed.quantity[rule];
  });
  const [[lower, upper], [, ceiling]] = [boundsOf(changed), boundsOf(system)];
  flow.forEach((amount, arc) => {
    if (amount <= lower[arc] + 1e-9) upper[arc] = Math.min(upper[arc], lower[arc]);
    else if (amount >= ceiling[arc] - 1e-9) lower[arc] = Math.max(lower[arc], upper[arc]);
  });
  return minimise(cost, rows, lower, upper)?.total;
}

test("the plan's arcs serve to the end of a volume range, at its unit cost, and not past it", () =>
  forSeeds(10, (random) => {
    const plan = solved(random, {}, true);
    const { system, cost, optimum, flow } = plan;
    const { lowest, highest, unitCost } = optimum.volume(indicesUpTo(system.items));
    const rows = rowsOf(system);
    for (let lane = 0; lane < system.items; lane++) {
      const totalAt = (change) =>
        servedTotal(
          plan,
          changedBy(
            system,
            rows.map(({ coefficients }) => change * coefficients[lane]),
          ),
        );
      for (const [limit, way] of [
        [lowest[lane], -1],
        [highest[lane], 1],
      ]) {
        const end = way * Math.min(Math.abs(limit), 1e4);
        expect(totalAt(end)).toBeCloseTo(dot(flow, cost) + end * unitCost[lane], 4);
        if (Number.isFinite(limit)) expect(totalAt(end + way * 0.01)).toBeUndefined();
      }
    }
  }));

test("the plan's arcs serve at every corner of the quantity tolerance, and not past it", async () => {
  let positive = 0;
  const check = (random) => {
    const plan = solved(random, { size: 3 });
    const { system, optimum } = plan;
    const { role } = system;
    const count = role.length + system.capacities.length;
    const moving = random
      .shuffled(times(count, (at) => at).filter((at) => role[at] !== 4 || role[0] !== SUPPLY))
      .slice(0, random.int(1, 4));
    const weight = new Float64Array(count).map((_, at) => (moving.includes(at) ? random.int(1, 3) : 0));
    const agree = Math.abs(sideTotal(system, SUPPLY) - sideTotal(system, DEMAND)) < 1e-9;
    const gap = times(count, (at) => (agree ? ({ [SUPPLY]: 1, [DEMAND]: -1 }[role[at]] ?? 0) : 0));
    // A corner of the changes that keep equal totals equal has at most one quantity short of its limit.
    const corners = times(2 ** moving.length, (bits) =>
      [...weight].map((own, at) => ((bits >> moving.indexOf(at)) & 1 ? own : -own)),
    )
      .flatMap((corner) => [corner, ...moving.map((at) => corner.with(at, corner[at] - gap[at] * dot(gap, corner)))])
      .filter((corner) => dot(gap, corner) === 0 && corner.every((own, at) => Math.abs(own) <= weight[at]));
    const failures = (share) =>
      sum(
        corners.map(
          (corner) =>
            servedTotal(
              plan,
              changedBy(
                system,
                corner.map((own) => share * own),
              ),
            ) === undefined,
        ),
      );
    const { value, exact } = optimum.quantityTolerance(weight);
    expect(exact).toBe(true);
    expect(failures(Math.min(value, 1000) * (1 - 1e-9))).toBe(0);
    if (value < Infinity) expect(failures(value + 0.01)).toBeGreaterThan(0);
    positive += value > 0;
  };
  await forSeeds(40, check, [565]);
  expect(positive).toBeGreaterThan(20);
});

test("with costs i x j and round quantities the tolerance is exact, and no costs within it beat the plan", () =>
  forSeeds(3, (random) => {
    const size = 60;
    const supply = new Float64Array(size).map(() => random.int(1, 3));
    const demand = Float64Array.from(random.shuffled([...supply]));
    const lanes = indicesUpTo(size * size);
    const problem = { supply, demand, source: lanes.map((at) => at / size), destination: lanes.map((at) => at % size) };
    const cost = new Float64Array(lanes).map((at) => (problem.source[at] + 1) * (problem.destination[at] + 1));
    const optimum = solve(problem, cost);
    const { value, exact, reroute } = optimum.tolerance(cost, 1e6);
    expect(exact).toBe(true);
    expect(priceOf(reroute, cost) / weightOf(reroute, cost)).toBeCloseTo(value, 12);
    times(20, () => {
      const moved = cost.map((own, at) => own * (1 + (optimum.flow[at] > 0 && random.chance(0.7) ? value : -value)));
      expect(dot([...optimum.flow], moved) - dot([...solve(problem, moved).flow], moved)).toBeLessThan(1e-7);
    });
  }));
