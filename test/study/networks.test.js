const { forSeeds, recordsOf, sum } = require("../support/models");
const { callOn, leastTotal, randomNetwork } = require("../support/network-sheets");

/** Runs a check on the seeded networks that have a plan, and sees that the others are refused. */
const forNetworks = (count, check) =>
  forSeeds(count, async (random) => {
    const network = randomNetwork(random);
    const total = leastTotal(network);
    if (total === undefined) await expect(callOn(network, "COST")).rejects.toThrow(/^No plan exists: .*[PWC]\d/);
    else await check(network, total, random);
  });

/** A copy with the cost in a row of a table replaced. */
function withCost(network, { Kind = "Lane", From, To }, cost) {
  const copy = structuredClone(network);
  if (Kind === "Lane") copy.lanes.find(({ from, to }) => from === From && to === To).cost = cost;
  else copy.places.find(({ name }) => name === From)[Kind.toLowerCase()] = cost;
  return copy;
}

test("the total is the least one, and the routes add up to it", () =>
  forNetworks(50, async (network, total) => {
    expect((await callOn(network, "COST"))[0][0]).toBeCloseTo(total, 6);
    expect(sum(recordsOf(await callOn(network, "SOLVE", "layout", "routes")).map(({ Spend }) => Spend))).toBeCloseTo(
      total,
      6,
    );
  }));

test("the plan is the best at each end of a range, and is not just past it", () =>
  forNetworks(20, async (network, total, random) => {
    for (const row of random.shuffled(recordsOf(await callOn(network, "TYPE2"))).slice(0, 4)) {
      const lossAt = (cost) => total + (cost - row.Cost) * row.Flow - leastTotal(withCost(network, row, cost));
      for (const [end, way] of [
        [row.Lowest, -1],
        [row.Highest, 1],
      ]) {
        const isOpen = Math.abs(end) === 1e30;
        expect(lossAt(isOpen ? 1000 * way : end)).toBeCloseTo(0, 5);
        if (!isOpen) expect(lossAt(end + 0.01 * way)).toBeGreaterThan(1e-4);
      }
    }
  }));

test("each shadow price is the slope of the total, a depot's too", () =>
  forNetworks(20, async (network, total) => {
    const [supply, demand] = ["supply", "demand"].map((field) => sum(network.places.map((place) => place[field] ?? 0)));
    for (const row of supply === demand ? [] : recordsOf(await callOn(network, "SHADOW"))) {
      for (const [price, step] of [
        [row["Price down"], -0.01],
        [row["Price up"], 0.01],
      ]) {
        const copy = structuredClone(network);
        copy.places.find(({ name }) => name === row.Name)[{ Depot: "capacity" }[row.Kind] ?? row.Kind.toLowerCase()] +=
          step;
        const moved = leastTotal(copy);
        if (moved === undefined) expect(price).toBe("infeasible");
        else expect(price).toBeCloseTo((moved - total) / step, 4);
      }
    }
  }));

test("the plan, fed back whole or as its lanes alone, gives the same ranges", () =>
  forNetworks(20, async (network) => {
    const [plan, ranges] = [await callOn(network, "SOLVE"), await callOn(network, "TYPE2")];
    expect(await callOn(network, "TYPE2", "plan", plan)).toEqual(ranges);
    const lanes = recordsOf(ranges)
      .slice(0, network.lanes.length)
      .map(({ Flow }) => [Flow]);
    expect(await callOn(network, "TYPE2", "plan", lanes)).toEqual(ranges);
  }));

test("within the tolerance no corner of the costs beats the plan, and its reroute does just past it", () =>
  forNetworks(20, async (network, _, random) => {
    const [[tolerance]] = await callOn(network, "TOLERANCE");
    if (tolerance >= 1) return;
    const rows = recordsOf(await callOn(network, "TYPE2"));
    const lossAt = (costOf) =>
      sum(rows.map((row) => costOf(row) * row.Flow)) -
      leastTotal(rows.reduce((own, row) => withCost(own, row, costOf(row)), network));
    const signs = new Map(rows.map((row) => [row, random.pick([-1, 1])]));
    expect(lossAt((row) => row.Cost * (1 + tolerance * signs.get(row)))).toBeCloseTo(0, 5);
    const keyOf = ({ Kind, From, To }) => [Kind, From, To].join();
    const changes = new Map(
      recordsOf(await callOn(network, "BOTTLENECK")).map((row) => [keyOf(row), Math.sign(row["Flow change"])]),
    );
    expect(lossAt((row) => row.Cost * (1 - (tolerance + 1e-3) * (changes.get(keyOf(row)) ?? 0)))).toBeGreaterThan(1e-5);
  }));

test("a curve's flows are those of the best plans between its breakpoints", () =>
  forNetworks(14, async (network, _, random) => {
    const { from: From, to: To } = random.pick(network.lanes);
    for (const { Lowest, Highest, Flow } of recordsOf(await callOn(network, "CURVE", "from", From, "to", To))) {
      const [low, high] = [Math.max(Lowest, Math.min(Highest - 1, -100)), Math.min(Highest, Math.max(Lowest + 1, 100))];
      const [first, second] = [0.25, 0.75].map((share) =>
        leastTotal(withCost(network, { From, To }, low + share * (high - low))),
      );
      if (first === -Infinity) expect(Flow).toBe(1e30);
      else expect((second - first) / (0.5 * (high - low))).toBeCloseTo(Flow, 4);
    }
  }));

test("with a second objective, the frontier runs from the best of one to the best of the other", () =>
  forNetworks(14, async (network, total, random) => {
    const hours = network.lanes.map(() => random.int(1, 9));
    const timed = {
      lanes: network.lanes.map((lane, at) => ({ ...lane, cost: hours[at] })),
      places: network.places.map((place) => ({ ...place, production: undefined, handling: undefined })),
    };
    const objective = ["objective", hours.map((own) => [own])];
    const plans = (await callOn(network, "PARETO", ...objective)).slice(1);
    expect(plans[0][1]).toBeCloseTo(total, 6);
    expect(plans.at(-1)[2]).toBeCloseTo(leastTotal(timed), 6);
    expect((await callOn(network, "COST", ...objective, "pick", plans.length))[0]).toEqual(
      plans
        .at(-1)
        .slice(1)
        .map((own) => expect.closeTo(own, 6)),
    );
    expect(recordsOf(await callOn(network, "PAYOFF", ...objective)).map(({ Best }) => Best)).toEqual(
      [total, leastTotal(timed)].map((own) => expect.closeTo(own, 6)),
    );
  }));

test("with intervals, the high plan is the best at the upper ends and the low one fits under it", () =>
  forNetworks(14, async (network, total, random) => {
    const upper = { ...network, lanes: network.lanes.map((lane) => ({ ...lane, cost: lane.cost + random.int(0, 4) })) };
    const high = ["high", upper.lanes.map(({ cost }) => [cost])];
    const [[least, most]] = await callOn(network, "COST", ...high);
    expect(most).toBeCloseTo(leastTotal(upper), 6);
    expect(least).toBeGreaterThan(total - 1e-6);
    for (const row of recordsOf(await callOn(network, "SOLVE", ...high)))
      expect(row["Flow low"]).toBeLessThanOrEqual(row["Flow high"]);
    expect((await callOn(network, "GREY", ...high)).length).toBeGreaterThan(network.lanes.length);
  }));

test("a fixed cost does not cap what a loop carries, where going round pays", async () => {
  const loop = [
    { from: "P", to: "A", cost: 1 },
    { from: "A", to: "C", cost: 1 },
    { from: "A", to: "B", cost: -3 },
    { from: "B", to: "A", cost: 1, capacity: 100 },
  ];
  const places = [
    { name: "P", supply: 5 },
    { name: "C", demand: 5 },
  ];
  const total = await callOn({ places, lanes: loop, isMesh: true }, "COST", "fixed", [["B", 50]]);
  expect(total).toEqual([[10 + 50 - 200]]);
});
