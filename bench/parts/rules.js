// Business rules: the plan beside HiGHS on a plain formulation, and the whole first screen.
const { loadedHighs, withHighs } = require("../../dist/node/core/lp/highs");
const { repeatableRandom, sum } = require("../../dist/node/core/numbers");
const { inquiryOf } = require("../../dist/node/report/inquiry");
const { QUESTIONS } = require("../../dist/node/report/answer");
const { briefAnswerTo } = require("../../dist/node/report/questions");
const { Studies } = require("../../dist/node/study/studies");
const { withStudy } = require("../../dist/node/tables/answer");
const { heading, isolated, row } = require("../harness");
const { times } = require("../problems");

const HIGHS_SECONDS = 60;
const DEPOT_PLANTS = 3;

/** Places on a map, with rates by distance. The plants could supply 15 % more than the demand. */
function geography(plants, depots, customers, seed) {
  const random = repeatableRandom(8_191 + 977 * seed);
  const placed = (letter, count) => times(count, (at) => ({ name: `${letter}${at + 1}`, x: random(), y: random() }));
  const [from, through, to] = [placed("P", plants), placed("D", depots), placed("C", customers)];
  const demand = to.map(() => 20 + Math.floor(180 * random()));
  const sizes = from.map(() => 0.6 + 0.8 * random());
  const supply = sizes.map((size) => Math.round((1.15 * sum(demand) * size) / sum(sizes)));
  const lanesOf = (starts, ends, perLength) =>
    starts.flatMap((a) =>
      ends.map((b) => [a.name, b.name, Math.round(200 + perLength * Math.hypot(a.x - b.x, a.y - b.y)) / 100]),
    );
  return {
    lanes: depots ? [...lanesOf(from, through, 1500), ...lanesOf(through, to, 4000)] : lanesOf(from, to, 4000),
    supply: from.map(({ name }, at) => [name, supply[at]]),
    demand: to.map(({ name }, at) => [name, demand[at]]),
    depots: through.map(({ name }) => name),
  };
}

const where = (lanes, end, name) => [...lanes.keys()].filter((lane) => lanes[lane][end] === name);
const ones = (columns) => columns.map((column) => [column, 1]);

/** Each kind of model, with its rule and the formulation that a textbook gives. */
const KINDS = {
  "one source each": {
    model: (customers, seed) => geography(8, 0, customers, seed),
    rule: ["Single source", "each", "count of From", "<=", 1],
    /** A yes or no for each lane, which then carries the whole demand. */
    plain({ lanes, supply, demand }) {
      const needs = new Map(demand);
      const size = (lane) => needs.get(lanes[lane][1]);
      return {
        columns: lanes.map(([, , rate], lane) => ({ cost: rate * size(lane), upper: 1, isWhole: true })),
        rows: [
          ...supply.map(([name, most]) => [where(lanes, 0, name).map((lane) => [lane, size(lane)]), -Infinity, most]),
          ...demand.map(([name]) => [ones(where(lanes, 1, name)), 1, 1]),
        ],
      };
    },
  },
  "3 of 8 depots": {
    model: (customers, seed) => geography(DEPOT_PLANTS, 8, customers, seed),
    rule: ["Few depots", "", "count of depots", "<=", 3],
    /** A yes or no for each depot, which lets all the demand through. */
    plain({ lanes, supply, demand, depots }) {
      const all = sum(demand.map(([, amount]) => amount));
      const against = (columns) => columns.map((column) => [column, -1]);
      return {
        columns: [
          ...lanes.map(([, , cost]) => ({ cost, upper: Infinity })),
          ...depots.map(() => ({ cost: 0, upper: 1, isWhole: true })),
        ],
        rows: [
          ...supply.map(([name, most]) => [ones(where(lanes, 0, name)), -Infinity, most]),
          ...demand.map(([name, amount]) => [ones(where(lanes, 1, name)), amount, amount]),
          ...depots.map((name) => [[...ones(where(lanes, 1, name)), ...against(where(lanes, 0, name))], 0, 0]),
          ...depots.map((name, at) => [[...ones(where(lanes, 1, name)), [lanes.length + at, -all]], -Infinity, 0]),
          [ones(depots.map((_, at) => lanes.length + at)), -Infinity, 3],
        ],
      };
    },
  },
};

/** Processor time, which a busy machine disturbs least. */
function clocked(work) {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return [(user + system) / 1000, result];
}

function byHighs({ columns, rows }, gap) {
  const [numCols, numRows] = [columns.length, rows.length];
  const terms = rows.flatMap(([own]) => own);
  const starts = rows.reduce((all, [own]) => (all.push(all.at(-1) + own.length), all), [0]);
  const [indices, values] = [0, 1].map((at) => terms.map((term) => term[at]));
  const data = {
    ...{ numCols, numRows, rowLower: rows.map((own) => own[1]), rowUpper: rows.map((own) => own[2]) },
    colCost: columns.map(({ cost }) => cost),
    colLower: columns.map(() => 0),
    colUpper: columns.map(({ upper }) => upper),
    integrality: columns.map(({ isWhole }) => Number(!!isWhole)),
    matrix: { format: "csr", numRows, numCols, starts, indices, values },
  };
  return loadedHighs().withModel(data, (model) => {
    model.options.set({ output_flag: false, time_limit: HIGHS_SECONDS, mip_rel_gap: gap });
    const [time, { modelStatus }] = clocked(() => model.run());
    return {
      time,
      total: model.getObjectiveValue(),
      isProven: modelStatus === loadedHighs().constants.modelStatus.optimal,
    };
  });
}

function inputsOf({ lanes, supply, demand }, rule) {
  const ranges = [
    [["From", "To", "Cost"], ...lanes],
    [["Plant", "Supply"], ...supply],
    [["Customer", "Demand"], ...demand],
  ];
  const options = [[["rules"]], [["Rule", "To", "Measure", "Sign", "Limit"], rule]];
  return { ranges: ranges.map((cells) => ({ cells })), options: options.map((cells) => ({ cells })) };
}

/** From cells, reading included. */
function byUs(inputs, questions) {
  const studies = new Studies();
  const ask = (work) => clocked(() => withStudy(studies, inputs, undefined, work));
  const [time, { total, gap }] = ask((study) => ({ total: study.planTotals()[0], gap: study.gap() }));
  const answers = questions.map((question) =>
    ask((study, options) => briefAnswerTo(question, inquiryOf(study, options))),
  );
  return { time, total, gap, screen: time + sum(answers.map(([own]) => own)) };
}

async function measure(kind, customers, seed) {
  await withHighs(loadedHighs);
  const { model, rule, plain } = KINDS[kind];
  // Until the compiler has seen HiGHS, a solve takes several times as long.
  byHighs(plain(model(300, 4)), 0);
  byUs(inputsOf(model(300, 4), rule), []);
  const own = model(customers, seed);
  const questions = Object.keys(QUESTIONS).filter((name) => name !== "scenarios");
  return [byUs(inputsOf(own, rule), questions), byHighs(plain(own), 0), byHighs(plain(own), 1e-4)];
}

function run() {
  heading("Model", "Plan", "Its gap (%)", "HiGHS", "x HiGHS (aim: 2)", "HiGHS to 0.01 %", "First screen (aim: 30000)");
  for (const [customers, seeds] of [
    [300, [1, 2, 3]],
    [3000, [1]],
  ]) {
    for (const [kind, seed] of Object.keys(KINDS).flatMap((own) => seeds.map((at) => [own, at]))) {
      const [ours, exact, near] = isolated(__filename, "measure", kind, customers, seed);
      if (
        exact.isProven &&
        !(ours.total - ours.gap <= exact.total * (1 + 1e-9) && exact.total <= ours.total * (1 + 1e-9))
      )
        throw new Error(`Totals disagree on ${kind}: ${ours.total} and ${exact.total}`);
      const timeOf = ({ time, isProven }) => (isProven ? time : `over ${HIGHS_SECONDS} s`);
      const ratio = exact.isProven ? ours.time / exact.time : "-";
      const name = `${kind}, ${customers} customers, seed ${seed}`;
      row(name, ours.time, (100 * ours.gap) / ours.total, timeOf(exact), ratio, timeOf(near), ours.screen);
    }
  }
}

module.exports = { geography, measure, run };
