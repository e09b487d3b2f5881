const { attempt } = require("../../../src/core/refusal");
const { solve } = require("../../../src/core/solve");
const { forSeeds, times } = require("../../support/models");

/** Enough places on both sides for the costs to be levelled. Some have no quantity, and some problems no plan. */
function laneList(random) {
  const [supply, demand] = times(2, () => new Float64Array(random.int(280, 350)));
  const unit = random.pick([1, 0.1, 1e-6, 1e9]);
  const anyLane = () => [random.int(0, supply.length - 1), random.int(0, demand.length - 1)];
  const lanes = times(random.int(700, 1500), anyLane);
  const most = random.pick([1, 1000]);
  for (const [from, to] of lanes) {
    const amount = unit * random.int(1, most);
    supply[from] += amount;
    demand[to] += amount;
  }
  const changed = random.pick([[], [supply], [demand], [supply, demand]]);
  for (const side of changed) times(40, () => (side[random.int(0, side.length - 1)] *= 8));
  lanes.push(...times(random.pick([0, 500, 4000]), anyLane));
  const rate = random.pick([() => random.int(1, 4) / 10, () => random.next() - 0.3, () => 10 ** (6 * random.next())]);
  const [scale, prohibitive] = [random.pick([1, 1, 1e-30, 1e30]), random.pick([0, 0, 0.05])];
  const [source, destination] = times(2, (side) => Int32Array.from(lanes, (lane) => lane[side]));
  const cost = Float64Array.from(lanes, () => scale * (random.chance(prohibitive) ? 1e15 : rate()));
  return { problem: { supply, demand, source, destination }, cost };
}

test("levelling the costs changes neither the plan nor the refusal", async () => {
  const seen = { string: 0, object: 0 };
  await forSeeds(40, (random) => {
    const { problem, cost } = laneList(random);
    // Capacities switch the levelling off, even where they limit nothing.
    const unlevelled = { ...problem, capacity: cost.map(() => Infinity) };
    const [plain, levelled] = [unlevelled, problem].map((own) => attempt(() => solve(own, cost).flows.used()));
    expect(levelled).toEqual(plain);
    seen[typeof plain]++;
  });
  expect(Math.min(seen.string, seen.object)).toBeGreaterThan(2);
});
