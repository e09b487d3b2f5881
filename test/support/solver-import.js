const { blockAt } = require("../../src/cells/workbook");
const { withHighs } = require("../../src/core/lp/highs");
const { solverCandidate } = require("../../src/find/solver/model");
const { inputsOf } = require("../../src/read/setup");
const { Studies } = require("../../src/study/studies");
const { answer } = require("../../src/tables/answer");

/** What a model has beside a table of costs, under the names of the options that would give it. */
function kindsOf({ places, choices, modes, rules, constant }) {
  const any = (owners, ...keys) => owners.some((owner) => keys.some((key) => owner[key]));
  const senders = new Set(choices.map(({ ends }) => ends?.[0]));
  const kinds = {
    program: !places.length,
    network: choices.some(({ ends }) => ends && senders.has(ends[1])),
    modes: modes.length,
    constraints: rules.length,
    constant,
    fixed: any([...places, ...choices], "fixed"),
    exact: any(places, "isExact"),
    production: any(places, "production"),
    depots: any(places, "capacity", "handling"),
    whole: any(choices, "isWhole"),
    minimum: any(choices, "floor"),
  };
  return Object.keys(kinds).filter((kind) => kinds[kind]);
}

/** Imports the Solver model of the sheet Model. `call` runs a worksheet function on what was imported. */
function imported(workbook) {
  const { setup, notes } = solverCandidate(workbook, "Model");
  const [studies, inputs] = [new Studies(), inputsOf(setup, (area) => blockAt(workbook, area))];
  const call = (name, ...options) =>
    withHighs(() =>
      answer(studies, name, {
        ...inputs,
        options: [...inputs.options, ...options.map((cell) => ({ cells: [[cell]] }))],
      }),
    );
  return {
    setup,
    notes,
    call,
    total: async () => (await call("COST"))[0][0],
    isLive: !!setup.solver.live,
    kinds: kindsOf(setup.solver),
  };
}

module.exports = { imported };
