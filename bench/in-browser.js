// Bundled for a page by parts/browser.js.
const { indicesUpTo } = require("../dist/node/core/numbers");
const { solve } = require("../dist/node/core/public-solve");
const { makeProblem } = require("./problems");

function least(run) {
  const times = [];
  for (let spent = 0; times.length < 5 || spent < 1200; spent += times.at(-1)) {
    const start = performance.now();
    run();
    times.push(performance.now() - start);
  }
  return Math.min(...times);
}

globalThis.measureCore = (spec) => {
  const { problem, costs } = makeProblem(spec);
  const [cost] = costs;
  const every = indicesUpTo(cost.length);
  const analyse = () => {
    const optimum = solve(problem, cost);
    return [optimum.typeTwo(every), optimum.tolerance(cost)];
  };
  return [least(() => solve(problem, cost).flow), least(analyse)];
};
