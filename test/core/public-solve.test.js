const { balance, solve, solverFor } = require("../../src");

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
