const { balance, Refusal, solve, solverFor, withHighs } = require("../../src");

const problemWith = (supply) => ({
  supply: Float64Array.from(supply),
  demand: Float64Array.of(25, 25),
  source: Int32Array.of(0, 0, 1, 1),
  destination: Int32Array.of(0, 1, 0, 1),
});

const COSTS = [4, 6, 5, 3];

const answersOf = (optimum) => [
  optimum.cost,
  optimum.reduced,
  optimum.typeTwo(Int32Array.of(0, 1, 2, 3)),
  optimum.tolerance(Float64Array.from(COSTS)).value,
];

describe.each([
  ["solve", solve],
  ["solverFor", (problem, cost) => solverFor(balance(problem)).solve(cost)],
])("%s", (_, run) => {
  test.each([[[30, 20]], [[40, 20]]])("answers for the costs as they were given, with supplies %j", (supply) => {
    const cost = Float64Array.from(COSTS);
    const optimum = run(problemWith(supply), cost);
    cost.reverse();
    expect(answersOf(optimum)).toEqual(answersOf(run(problemWith(supply), Float64Array.from(COSTS))));
  });
});

test("a system with whole columns answers what it can, and is refused what needs prices", async () => {
  const system = { ...balance(problemWith([30.5, 20])).system, whole: Uint8Array.of(1, 1, 1, 1) };
  const optimum = await withHighs(() => solve(system, Float64Array.from(COSTS)));
  const lanes = Int32Array.of(1);
  for (const own of [optimum, optimum.withPlan(optimum.flow)]) {
    expect([...own.flow.subarray(0, 4)]).toEqual([25, 5, 0, 20]);
    expect([...own.typeTwo(lanes).lowest]).toEqual([2]);
    expect(() => own.typeOne(lanes)).toThrow(/^TYPE1 needs a basis or a slope.* Use TYPE2\.$/);
    expect(() => own.reduced).toThrow(Refusal);
  }
});
