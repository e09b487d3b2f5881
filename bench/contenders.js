// Each contender measures one problem. Times are in milliseconds.
const { execFileSync } = require("node:child_process");
const loadHighs = require("highs");
const smallSolver = require("javascript-lp-solver");
const tp = require("../dist/node");
const { equationsOf } = require("../dist/node/core/equations");
const { sharedKernel } = require("../dist/node/core/network/kernel");
const { indicesUpTo, indicesWhere } = require("../dist/node/core/numbers");
const { systemOf } = require("../dist/node/core/problem");
const { forEachTerm, SUPPLY } = require("../dist/node/core/system");
const { least, median, middle, peakMegabytes, series, settled, timed } = require("./harness");
const { cellsOf, makeProblem } = require("./problems");

const SAMPLED_LIMITS = 15;
const EDITS = 101;
const FIRST_CALLS = 5;

const callOn = ([costs, supply, demand, options], name, ...words) =>
  tp.functions[name](costs, supply, demand, [...options, ...words.map((word) => [[word]])]);
const usedRangesAndTolerance = async (cells) => [
  await callOn(cells, "TYPE2", "rows", "used"),
  await callOn(cells, "TOLERANCE"),
];
const sidesOf = ({ supply, demand, modes, source, destination, mode }) => [
  [supply, source],
  [demand, destination],
  ...(modes ? [[modes, mode]] : []),
];

function highsModel(highs, { problem, costs: [colCost] }) {
  const system = systemOf(problem);
  const { quantity, spareOf } = equationsOf(system);
  const [numCols, numRows] = [colCost.length, quantity.length];
  const each = problem.modes ? 3 : 2;
  const [indices, values] = [new Int32Array(each * numCols), new Float64Array(each * numCols)];
  let at = 0;
  const add = (rule, value) => ([indices[at], values[at++]] = [rule, value]);
  for (let column = 0; column < numCols; column++) forEachTerm(system, column, add);
  const starts = new Int32Array(numCols + 1).map((_, column) => each * column);
  const model = highs.createModel({
    numCols,
    numRows,
    colCost,
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(Infinity),
    rowLower: quantity.map((own, rule) => (spareOf[rule] < 0 ? own : -Infinity)),
    rowUpper: quantity,
    matrix: { format: "csc", numRows, numCols, starts, indices, values },
  });
  model.options.set({ output_flag: false, presolve: "off" });
  return model;
}

const contenders = {
  async core({ problem, costs: [cost] }) {
    const every = indicesUpTo(cost.length);
    const analyse = () => {
      const optimum = tp.solve(problem, cost);
      return [optimum.typeTwo(every), optimum.tolerance(cost)];
    };
    return {
      total: tp.totalOf(cost, tp.solve(problem, cost).flow),
      solve: await least(() => tp.solve(problem, cost).flow),
      all: await least(analyse),
    };
  },

  /**
   * Bytes a lane after a solve, the used lanes' ranges and the tolerance: the inputs, the most that the kernel needed,
   * and what the answer holds. Then the same with the garbage that was not yet collected.
   */
  memory({ problem, costs: [cost] }) {
    const inUse = ({ arrayBuffers, heapUsed } = process.memoryUsage()) =>
      arrayBuffers + heapUsed + sharedKernel().memory.buffer.byteLength;
    // The second collection waits until the first has freed its arrays.
    const collect = () => [global.gc(), global.gc()];
    collect();
    const before = inUse();
    const perLane = () => 16 + (inUse() - before) / cost.length;
    const optimum = tp.solve(problem, cost);
    optimum.typeTwo(indicesWhere(cost.length, (lane) => optimum.flow[lane] > 0));
    const { value, atMost } = optimum.tolerance(cost);
    const withGarbage = perLane();
    collect();
    return { held: perLane(), withGarbage, value, atMost, total: tp.totalOf(cost, optimum.flow) };
  },

  async cells(made, isListed) {
    const cells = cellsOf(made, isListed);
    const [cold] = await timed(() => usedRangesAndTolerance(cells));
    const peak = peakMegabytes();
    const later = await series(() => usedRangesAndTolerance(cells), FIRST_CALLS - 1);
    const [[total]] = await callOn(cells, "COST");
    return { cold, early: middle([cold, ...later].slice(0, FIRST_CALLS)), peak, total, time: settled(later) };
  },

  /** A formula with nothing remembered, and again after one used lane's rate has doubled. */
  async edit(made, name, ...words) {
    const [table, ...rest] = cellsOf(made);
    const [cost] = made.costs;
    const { flow } = tp.solve(made.problem, cost);
    const used = indicesWhere(cost.length, (lane) => flow[lane] > 0);
    const run = (cells) => callOn([cells, ...rest], name, ...words);
    const cold = await median(() => run(table));
    const times = [];
    for (let edits = 0, cells = table; edits < EDITS; edits++) {
      const lane = used[(61 * edits) % used.length];
      cells = cells.map((row) => row.slice());
      cells[1 + Math.floor(lane / made.problem.demand.length)][1 + (lane % made.problem.demand.length)] *= 2;
      times.push((await timed(() => run(cells)))[0]);
    }
    return { cold, first: times[0], warm: middle(times) };
  },

  /** A solve after one cost has changed, as the money functions make by the hundred, and one pass that prices every lane. */
  async again({ problem, costs: [cost] }) {
    const equations = equationsOf(systemOf(problem));
    const { tail, head } = equations.system;
    const [solver, potential] = [tp.solverFor(equations), new Float64Array(equations.rows)];
    let lane = 0;
    const priceAll = () => {
      let lowest = 0;
      for (let arc = 0; arc < cost.length; arc++)
        lowest = Math.min(lowest, cost[arc] + potential[tail[arc]] - potential[head[arc]]);
      return lowest;
    };
    const solveAgain = () => {
      cost[(lane += 7919) % cost.length] *= 0.7;
      solver.solve(cost);
    };
    const each = async (run) => (await least(() => Array.from({ length: 20 }, run))) / 20;
    return { pass: await each(priceAll), solve: await each(solveAgain) };
  },

  async call(made, name, ...words) {
    const cells = cellsOf(made);
    const table = await callOn(cells, name, ...words);
    const inexact = table.filter((row) => row.at(-1) === false).length;
    return {
      rows: table.length - 1,
      inexact,
      time: await median(() => callOn(cells, name, ...words)),
      peak: peakMegabytes(),
    };
  },

  async shadows({ problem, costs: [cost] }) {
    return { solve: await median(() => tp.solve(problem, cost)), time: await median(() => tp.shadows(problem, cost)) };
  },

  async highs(made) {
    const highs = await loadHighs();
    const once = async () => {
      const model = highsModel(highs, made);
      const [solve] = await timed(() => model.run());
      const [ranging] = await timed(() => model.getRanging());
      const total = model.getObjectiveValue();
      model.dispose();
      return { solve, ranged: solve + ranging, total, peak: peakMegabytes() };
    };
    const first = await once();
    return first.ranged < 2000 ? once() : first;
  },

  /** One cold solve for each finite limit, timed on a sample: the cheapest plan with one lane's flow pushed by a little. */
  async highsPerLimit(made) {
    const highs = await loadHighs();
    const [cost] = made.costs;
    const { flow } = await tp.withHighs(() => tp.solve(made.problem, cost));
    const limits = cost.length + flow.filter((amount) => amount > 0).length;
    const [time] = await timed(() => {
      for (let at = 0; at < SAMPLED_LIMITS; at++) {
        const model = highsModel(highs, made);
        const lane = Math.floor((at * cost.length) / SAMPLED_LIMITS);
        model.changeColBounds(lane, flow[lane] + 0.01, Infinity);
        model.run();
        model.dispose();
      }
    });
    return { time: (time / SAMPLED_LIMITS) * limits, total: tp.totalOf(cost, flow) };
  },

  async small({ problem, costs: [cost] }) {
    const sides = sidesOf(problem);
    const constraints = Object.fromEntries(
      sides.flatMap(([quantities], side) => Array.from(quantities, (equal, at) => [`${side} ${at}`, { equal }])),
    );
    const variables = Object.fromEntries(
      Array.from(cost, (total, lane) => [
        `x${lane}`,
        { total, ...Object.fromEntries(sides.map(([, members], side) => [`${side} ${members[lane]}`, 1])) },
      ]),
    );
    const run = () => smallSolver.Solve({ optimize: "total", opType: "min", constraints, variables });
    return { total: run().result, solve: await median(run) };
  },

  /** `program` is bench/lemon.cpp, compiled. It takes whole numbers, and the costs have four decimals. */
  lemon({ problem, costs: [cost] }, program) {
    const { tail, head, quantity, role } = systemOf(problem);
    const excess = quantity.map((own, rule) => (role[rule] === SUPPLY ? own : -own));
    const arcs = new BigInt64Array(3 * cost.length);
    cost.forEach((own, arc) => arcs.set([tail[arc], head[arc], Math.round(1e4 * own)].map(BigInt), 3 * arc));
    const start = BigInt64Array.from(
      [excess.length, cost.length, excess.length > 5000 || cost.length > 5e5 ? 5 : 200, ...excess],
      BigInt,
    );
    const input = Buffer.concat([start, arcs].map(({ buffer }) => Buffer.from(buffer)));
    const { solve, total } = JSON.parse(execFileSync(program, { input }));
    return { solve, total: total / 1e4 };
  },
};

module.exports = { run: (contender, spec, ...words) => contenders[contender](makeProblem(spec), ...words) };
