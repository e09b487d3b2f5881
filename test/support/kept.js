// A plan to keep on a random system, and checks of its losses.
const { equationsOf, withFloors } = require("../../src/core/equations");
const { withHighs } = require("../../src/core/lp/highs");
const { stakeOf } = require("../../src/core/risk/stake-of");
const { solverFor } = require("../../src/core/solve");
const { dot, forSeeds } = require("./models");

function expectNear(got, want, size = 1) {
  if (!Number.isFinite(want)) expect(got).toBe(want);
  else if (!(Math.abs(got - want) <= 2e-6 * Math.max(size, Math.abs(want)))) expect(got).toBe(want);
}

/** A case with a plan to keep: the best one, or one that is best at other costs. */
function keep(own, random, isBest = random.chance(0.6)) {
  const equations = equationsOf(own.system);
  const solver = solverFor(equations);
  const best = solver.solve(own.cost);
  const other = own.cost.map((cost) => cost * (0.5 + random.next()));
  const plan = isBest || !own.best(other).x ? best.flow : solver.solve(other).flow;
  const flow = [...withFloors(equations, plan).slice(0, own.cost.length)];
  const lossAt = (cost) => dot([...cost], flow) - own.best(cost).total;
  const weight = own.cost.map((cost) => Math.abs(cost) * random.pick([1, 1, 1, 3, 0]));
  const size = Math.max(1, dot([...own.cost].map(Math.abs), flow.map(Math.abs)));
  return { ...own, equations, stake: stakeOf(equations, best, plan), flow, lossAt, weight, size };
}

/** A limit loses no more than is accepted, and a little beyond it loses more. */
function expectLimit(lossAt, limit, direction, accepted, size) {
  if (!Number.isFinite(limit)) return expect(lossAt(direction * 1e4)).toBeLessThan(accepted + 1e-5 * size);
  const step = direction * Math.max(1, Math.abs(limit));
  expect(lossAt(limit - 1e-7 * step)).toBeLessThan(accepted + 1e-7 * size);
  expect(lossAt(limit + 1e-4 * step)).toBeGreaterThan(accepted + 1e-10 * size);
}

const forCases = (count, make, check) =>
  forSeeds(count, async (random, seed) => {
    const own = make(random);
    if (!Number.isFinite(own.best(own.cost)?.total)) return;
    await withHighs(() => check(own, random, seed));
  });

module.exports = { expectLimit, expectNear, forCases, keep };
