// The formulas that people wait longest for, each as a first call from cells in a new process, beside its plan alone.
const tp = require("../../dist/node");
const { heading, isolated, row, timed } = require("../harness");
const { carrierLimitOf, fixedCostsOf, plannerSheet } = require("../planner");

/** Plants, depots and customers, and an option that the model takes. */
const MODELS = {
  "8 x 3000": [[8, 0, 3000]],
  "8 x 3000, one constraint": [[8, 0, 3000], "constraints", carrierLimitOf],
  "8 x 300, 5 depots to open or close": [[8, 5, 300], "fixed", fixedCostsOf],
  "50 x 2000": [[50, 0, 2000]],
  "80 x 50 x 3000": [[80, 50, 3000]],
};

const CALLS = [
  ["8 x 3000", 1000, "OUTAGE", "by", "destination"],
  ["8 x 3000, one constraint", 15_000, "TYPE2", "accept", 0.005],
  ["8 x 3000, one constraint", 15_000, "OUTAGE"],
  ["8 x 3000, one constraint", "-", "OUTAGE", "by", "destination"],
  ["8 x 300, 5 depots to open or close", 5000, "OUTAGE", "by", "destination"],
  ["8 x 300, 5 depots to open or close", "-", "TYPE2"],
  ["50 x 2000", 2000, "TYPE2", "accept", 0.005],
  ["80 x 50 x 3000", 4000, "REGRET"],
];

async function firstCall(model, name, ...words) {
  const [sizes, option, rangeOf] = MODELS[model];
  const ranges = plannerSheet(...sizes);
  const options = [...(option ? [[[option]], rangeOf(ranges)] : []), ...words.map((word) => [[word]])];
  const [time, [headings, ...rows]] = await timed(() => tp.functions[name](...ranges, options));
  const bounds = rows.filter((cells) => cells[headings.indexOf("Exact")] === false).length;
  return { time, exact: `${rows.length - bounds} of ${rows.length}` };
}

function run() {
  heading("Model", "Formula", "COST", "Time", "Aim", "Exact rows");
  for (const [model, aim, ...call] of CALLS) {
    const [plan, own] = [["COST"], call].map((words) => isolated(__filename, "firstCall", model, ...words));
    row(model, call.join(" "), plan.time, own.time, aim, own.exact);
  }
}

module.exports = { firstCall, run };
