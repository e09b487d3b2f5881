const { equationsOf } = require("../../../src/core/equations");
const { LIMITS } = require("../../../src/core/limits");
const { withHighs } = require("../../../src/core/lp/highs");
const { frontier } = require("../../../src/core/objectives/frontier");
const problems = require("../../../src/core/problem");
const { withProgress } = require("../../../src/core/progress");
const { attempt } = require("../../../src/core/refusal");
const { costsOf, forSeeds, randomModel, times } = require("../../support/models");
const { inOtherUnits, randomProgram, systemOf } = require("../../support/programs");

const doubles = (values) => Float64Array.from(values);

/** The frontier or its refusal under another limit, and whether any plan was listed on the way. */
function underLimit(limit, system, costs) {
  const { frontierPlans } = LIMITS;
  let hasListed = false;
  LIMITS.frontierPlans = limit;
  try {
    const list = () => attempt(() => frontier(equationsOf(system), costs));
    return { plans: withProgress(() => (hasListed = true), list), hasListed };
  } finally {
    LIMITS.frontierPlans = frontierPlans;
  }
}

/** How many plans there are, once a limit of just that many has let them through. */
function checkedCount(system, costs) {
  const { plans } = underLimit(LIMITS.frontierPlans, system, costs);
  if (typeof plans === "string") return 0;
  expect(underLimit(plans.length, system, costs).plans).toHaveLength(plans.length);
  return plans.length;
}

function solid(model) {
  const [supply, demand, modes] = model.quantities.map(doubles);
  const [source, destination, mode] = times(3, (side) => Int32Array.from(model.lanes, ({ ends }) => ends[side]));
  const capacity = doubles(model.lanes.map((lane) => lane.capacity));
  return [
    problems.systemOf({ supply, demand, modes, source, destination, mode, capacity }),
    model.signs.map((_, k) => doubles(costsOf(model, k))),
  ];
}

test("the count finds no more plans than a program has, in any units and beside a prohibitive cost", () =>
  forSeeds(50, (random) => {
    const typed = randomProgram(random, { size: random.int(3, 6), objectives: random.int(2, 4), isBoxed: true });
    const program = random.chance(0.4) ? inOtherUnits(random, typed) : typed;
    const costs = program.costs.map(doubles);
    if (random.chance(0.3)) for (const cost of costs) cost[0] = 10 ** random.pick([6, 9, 15, 32]);
    checkedCount(systemOf(program), costs);
  }));

test("nor more than a solid problem has, with ties, capacities and round quantities", () =>
  forSeeds(9, (random) =>
    withHighs(() => checkedCount(...solid(randomModel(random, { sizes: [4, 5, 2], objectives: random.int(2, 3) })))),
  ));

test("nor where a mode must be used at a prohibitive cost in one objective", () =>
  forSeeds(8, (random) => {
    const model = randomModel(random, { sizes: [4, 5, 2], objectives: 3, isPlain: true, isRound: false });
    const prohibitive = random.pick([1e5, 1e20, 1e32]);
    for (const { ends, costs } of model.lanes) if (ends[2] === 0) costs[0] = prohibitive;
    checkedCount(...solid(model));
  }));

test("with two objectives it finds every plan, so one too many is refused before any is listed", () =>
  forSeeds(2, (random, seed) => {
    const sizes = seed % 2 ? [30, 30, 4] : [22, 22, 28];
    const [system, costs] = solid(randomModel(random, { sizes, objectives: 2, isPlain: true, isRound: true }));
    return withHighs(() =>
      expect(underLimit(checkedCount(system, costs) - 1, system, costs)).toEqual({
        plans: expect.stringMatching(/limit of [\d,]+ plans/),
        hasListed: false,
      }),
    );
  }));

test("with more objectives it finds a good share of them", () =>
  forSeeds(3, (random) => {
    const [system, costs] = solid(randomModel(random, { sizes: [5, 5, 2], objectives: 4, isPlain: true }));
    expect(underLimit(Math.ceil(checkedCount(system, costs) / 8), system, costs).hasListed).toBe(false);
  }));
