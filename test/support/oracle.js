// The definitions, stated directly to HiGHS. Nothing here uses the product's code.
const loadHighs = require("highs");
const { column, costsOf, sum, dot, times } = require("./models");

let highs;
beforeAll(async () => (highs = await loadHighs()));

/** Minimises cost · x. Each row is { coefficients, low, high }. `whole` marks the columns in whole units with 1. */
function lp(cost, rows, lower, upper, whole, presolve = "off") {
  const entries = rows.map(({ coefficients }) => [...coefficients.keys()].filter((j) => coefficients[j] !== 0));
  const starts = entries.reduce((all, own) => [...all, all.at(-1) + own.length], [0]);
  const [numCols, numRows] = [cost.length, rows.length];
  const matrix = {
    format: "csr",
    numRows,
    numCols,
    starts,
    indices: entries.flat(),
    values: entries.flatMap((own, i) => own.map((j) => rows[i].coefficients[j])),
  };
  const data = {
    numCols,
    numRows,
    colCost: cost,
    colLower: lower,
    colUpper: upper,
    rowLower: rows.map(({ low }) => low),
    rowUpper: rows.map(({ high }) => high),
    matrix,
    ...(whole && { integrality: whole }),
  };
  return highs.withModel(data, (model) => {
    model.options.set({
      output_flag: false,
      presolve,
      primal_feasibility_tolerance: 1e-9,
      dual_feasibility_tolerance: 1e-9,
      mip_feasibility_tolerance: 1e-9,
      mip_rel_gap: 0,
    });
    const status = model.run().modelStatus;
    if (status === 10 || (whole && status === 9)) return { total: -Infinity };
    return status === 7 ? { total: model.getObjectiveValue(), x: [...model.getSolution().colValue] } : undefined;
  });
}

function exactSideOf({ quantities }) {
  const totals = quantities.map(sum);
  return [1, 0, 2].find((side) => totals[side] <= Math.min(...totals) + 1e-9);
}

function rowsOf(model, exactSide = exactSideOf(model)) {
  return model.quantities.flatMap((quantities, side) =>
    quantities.map((quantity, member) => ({
      side,
      member,
      coefficients: model.lanes.map(({ ends }) => (ends[side] === member ? 1 : 0)),
      low: side === exactSide ? quantity : -Infinity,
      high: quantity,
    })),
  );
}

const boundsOf = (model) => [model.lanes.map(() => 0), model.lanes.map(({ capacity }) => capacity)];
const best = (model, cost, exactSide) => lp(cost, rowsOf(model, exactSide), ...boundsOf(model));
const regret = (model, cost, flow) => dot(cost, flow) - best(model, cost).total;

function isFeasible(model, flow) {
  const withinRows = rowsOf(model).every(
    ({ coefficients, low, high }) => dot(coefficients, flow) >= low - 1e-7 && dot(coefficients, flow) <= high + 1e-7,
  );
  return withinRows && flow.every((amount, lane) => amount >= 0 && amount <= model.lanes[lane].capacity + 1e-9);
}

/** How much another plan gains in all objectives together while losing in none. */
function domination(model, costs, flow) {
  const noWorse = costs.map((coefficients) => ({
    coefficients,
    low: -Infinity,
    high: dot(coefficients, flow) + 1e-11,
  }));
  const total = flow.map((_, lane) => sum(costs.map((cost) => cost[lane])));
  return dot(total, flow) - (lp(total, [...rowsOf(model), ...noWorse], ...boundsOf(model))?.total ?? dot(total, flow));
}

/** Every worst case for a plan: empty lanes get cheaper, full ones dearer, and each other lane goes either way. */
function signPatterns(model, flow) {
  const free = [...flow.keys()].filter((lane) => flow[lane] > 0 && flow[lane] < model.lanes[lane].capacity);
  return times(2 ** free.length, (bits) =>
    flow.map((amount, lane) =>
      free.includes(lane) ? ((bits >> free.indexOf(lane)) & 1) * 2 - 1 : amount > 0 ? 1 : -1,
    ),
  );
}

/** The least total on the plan's own lanes under other quantities, if they still serve. */
function servedTotal(model, flow, changed, cost) {
  const [present, rows] = [rowsOf(model), rowsOf(changed, exactSideOf(model))];
  rows.forEach((row, at) => dot(row.coefficients, flow) >= present[at].high - 1e-7 && (row.low = row.high));
  const isFull = (lane) => flow[lane] >= model.lanes[lane].capacity;
  return lp(
    cost,
    rows,
    flow.map((amount, lane) => (isFull(lane) ? amount : 0)),
    flow.map((amount, lane) => (amount === 0 ? 0 : model.lanes[lane].capacity)),
  )?.total;
}

/** The option "plan" with an optimal plan: where two tie, often their midpoint, which is no vertex. */
function someOptimalPlan(model, random) {
  const cost = costsOf(model);
  const [a, b] = times(
    2,
    () =>
      best(
        model,
        cost.map((value) => value + 1e-5 * random.next()),
      ).x,
  );
  return ["plan", column(a.map((flow, lane) => Number(((flow + b[lane]) / 2).toFixed(10))))];
}

module.exports = {
  someOptimalPlan,
  lp,
  exactSideOf,
  rowsOf,
  boundsOf,
  best,
  regret,
  isFeasible,
  domination,
  signPatterns,
  servedTotal,
};
