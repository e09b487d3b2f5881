// Twenty scenarios against one solve from cells, and the safest plan across them.
const tp = require("../../dist/node");
const { repeatableRandom, sum } = require("../../dist/node/core/numbers");
const { heading, isolated, least, row, timed } = require("../harness");
const { times } = require("../problems");
const { geography } = require("./rules");

const SCENARIOS = 20;

/** In turn: one start's rates, a second's with the rates to one customer, one plant's supply, and all demand. */
function scenariosFor({ lanes, supply, demand }, movesQuantities) {
  const random = repeatableRandom(5);
  const pick = (rows) => rows[Math.floor(rows.length * random())][0];
  const share = (most) => Math.round(100 * most * (2 * random() - 1)) / 100;
  const rows = times(SCENARIOS, (at) => {
    const name = `S${at + 1}`;
    if (movesQuantities && at % 4 === 2) return [[name, "supply", pick(supply), "", share(0.2)]];
    if (movesQuantities && at % 4 === 3) return [[name, "demand", "", "", share(0.1)]];
    const rates = [name, "cost", pick(lanes), "", share(0.5)];
    return at % 2 ? [rates, [name, "cost", "", pick(demand), share(0.5)]] : [rates];
  });
  return [["Scenario", "What", "From", "To", "Change"], ...rows.flat()];
}

async function measure(depots, movesQuantities) {
  const model = geography(8, depots, 300, 1);
  const ranges = [
    [["From", "To", "Cost"], ...model.lanes],
    [["Plant", "Supply"], ...model.supply],
    [["Customer", "Demand"], ...model.demand],
  ];
  const fixed = Math.round(0.6 * sum(model.demand.map(([, amount]) => amount)));
  const own = depots ? [[["fixed"]], model.depots.map((name) => [name, fixed])] : [];
  const options = [...own, [["scenarios"]], scenariosFor(model, movesQuantities)];
  const once = async (run) => (tp.forgetModels(), (await timed(run))[0]);
  const time = depots ? once : least;
  await tp.functions.COST(...ranges, own);
  const cold = await time(() => tp.functions.COST(...ranges, own));
  let today;
  const all = await time(async () => (today = await tp.functions.SCENARIOS(...ranges, options)));
  tp.forgetModels();
  const [safest, table] = await timed(() =>
    tp.functions.SCENARIOS(...ranges, [...options, [["method"]], [["robust"]]]),
  );
  const worst = (own) => Math.max(...own.slice(1).map((cells) => Number(cells[5]) || 0));
  return [cold, all, all / cold, safest, worst(today), worst(table), table[0].includes("Note") ? "bound" : "proven"];
}

function run() {
  heading(
    "Model",
    "Scenarios change",
    "COST",
    "SCENARIOS",
    "Ratio",
    "Safest plan",
    "Worst loss",
    "Of the safest",
    "Status",
  );
  for (const depots of [0, 8])
    for (const movesQuantities of [false, true])
      row(
        depots ? "8 x 8 x 300, depots to open" : "8 x 300",
        movesQuantities ? "rates and quantities" : "rates",
        ...isolated(__filename, "measure", depots, movesQuantities),
      );
}

module.exports = { measure, run };
