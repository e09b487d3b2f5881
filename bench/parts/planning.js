// Products and periods, from cells: the plan beside HiGHS on a plain formulation, and the first four answers.
const loadHighs = require("highs");
const tp = require("../../dist/node");
const { repeatableRandom } = require("../../dist/node/core/numbers");
const { inquiryOf } = require("../../dist/node/report/inquiry");
const { briefAnswerTo, questionsFor } = require("../../dist/node/report/questions");
const { Studies } = require("../../dist/node/study/studies");
const { withStudy } = require("../../dist/node/tables/answer");
const { heading, isolated, peakMegabytes, row, timed } = require("../harness");
const { times } = require("../problems");

const PLANTS = 8;
const PRODUCTS = ["Dry", "Chilled", "Frozen"];
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const SHORTAGE = 150;
/** What the products share beside each plant's total. Only the first is a network. */
const KINDS = ["a plant's total", "stores", "lanes and stores"];

/** Places on a map of 1000 by 1000. Demand peaks above what the plants make, so stock is built for it. */
function yearOf(customers, kind) {
  const random = repeatableRandom(4242);
  const [from, to] = [PLANTS, customers].map((count) => times(count, () => [1000 * random(), 1000 * random()]));
  const season = (month) => 1 + 0.3 * Math.sin(((month - 5) * Math.PI) / 6);
  const demand = to.map(() => {
    const size = 10 + 60 * random();
    return PRODUCTS.map(() => MONTHS.map((_, month) => Math.round(size * season(month) * (0.6 + 0.8 * random()))));
  });
  const mean = demand.flat(2).reduce((total, own) => total + own) / MONTHS.length / PLANTS;
  const plants = from.map(() => ({
    total: Math.round(mean * (0.9 + 0.4 * random())),
    each: PRODUCTS.map(() => Math.round(mean * (0.35 + 0.2 * random()))),
    holding: PRODUCTS.map(() => Math.round(50 + 150 * random()) / 100),
    room: Math.round(0.6 * mean),
  }));
  const lanes = from.flatMap(([x, y], plant) =>
    to.map(([u, v], customer) => ({
      plant,
      customer,
      rate: Math.round(500 + 5 * Math.hypot(x - u, y - v)) / 100,
      capacity: kind === KINDS[2] ? Math.round(80 + 160 * random()) : undefined,
    })),
  );
  return { demand, plants, lanes, sharesStores: kind !== KINDS[0] };
}

function inputsOf({ demand, plants, lanes, sharesStores }) {
  const byProduct = (cells) =>
    plants.flatMap((plant, at) => PRODUCTS.map((name, k) => [`Plant ${at}`, name, ...cells(plant, k)]));
  const width = lanes[0].capacity ? 4 : 3;
  const ranges = [
    [
      ["From", "To", "Rate", "Capacity"],
      ...lanes.map((own) => [`Plant ${own.plant}`, `Customer ${own.customer}`, own.rate, own.capacity]),
    ].map((own) => own.slice(0, width)),
    [
      ["Plant", "Product", "Supply"],
      ...byProduct(({ each }, k) => [each[k]]),
      ...plants.map(({ total }, at) => [`Plant ${at}`, "", total]),
    ],
    [
      ["Customer", "Product", "Month", "Demand"],
      ...demand.flatMap((own, at) =>
        PRODUCTS.flatMap((name, k) => MONTHS.map((month, t) => [`Customer ${at}`, name, month, own[k][t]])),
      ),
    ],
  ];
  const stock = [
    ["Place", "Product", "Holding cost", "Capacity"],
    ...byProduct(({ holding, room }, k) => [holding[k], sharesStores ? "" : Math.round(room / 3)]),
    ...(sharesStores ? plants.map(({ room }, at) => [`Plant ${at}`, "", "", room]) : []),
  ];
  return { ranges, options: [[["stock"]], stock, [["shortage"]], [[SHORTAGE]]] };
}

async function plan(customers, kind) {
  const { ranges, options } = inputsOf(yearOf(customers, kind));
  const [time, total] = await timed(() =>
    tp.functions.COST(...ranges, options).then(
      ([[own]]) => own,
      ({ message }) => message,
    ),
  );
  return { time, total, megabytes: peakMegabytes() };
}

async function answers(customers, kind) {
  const { ranges, options } = inputsOf(yearOf(customers, kind));
  const inputs = { ranges: ranges.map((cells) => ({ cells })), options: options.map((cells) => ({ cells })) };
  const [studies, each] = [new Studies(), {}];
  const ask = (study, own) => {
    const inquiry = inquiryOf(study, own);
    for (const question of questionsFor(inquiry)) {
      const start = performance.now();
      const { sentences } = briefAnswerTo(question, inquiry);
      each[question] = (each[question] ?? 0) + performance.now() - start;
      if (process.env.VERBOSE) console.error(Math.round(each[question]), sentences.join(" "));
    }
  };
  const [time, refusal] = await timed(() =>
    tp.withHighs(() => withStudy(studies, inputs, undefined, ask)).catch(({ message }) => message),
  );
  return { time, each, refusal, megabytes: peakMegabytes() };
}

/** A column for each flow, each amount made, held and missed, with HiGHS's own settings. Only its solve is timed. */
async function highs(customers, kind) {
  const { demand, plants, lanes, sharesStores } = yearOf(customers, kind);
  const [rowLower, rowUpper, colCost, colUpper, indices, values, starts] = [[], [], [], [], [], [], [0]];
  const rule = (low, high) => (rowLower.push(low), rowUpper.push(high) - 1);
  const column = (cost, most, ...terms) => {
    colCost.push(cost);
    colUpper.push(most);
    for (const [at, value] of terms) if (at !== undefined) (indices.push(at), values.push(value));
    starts.push(indices.length);
  };
  const nodes = plants.map(() => PRODUCTS.map(() => MONTHS.map(() => rule(0, 0))));
  const needs = demand.map((own) => own.map((months) => months.map((amount) => rule(amount, amount))));
  MONTHS.forEach((_, t) => {
    plants.forEach(({ total, each, holding, room }, at) => {
      const [made, held] = [rule(-Infinity, total), sharesStores ? rule(-Infinity, room) : undefined];
      nodes[at].forEach((months, k) => {
        column(0, each[k], [months[t], 1], [made, 1]);
        column(
          holding[k],
          sharesStores ? Infinity : Math.round(room / 3),
          [months[t], -1],
          [months[t + 1], 1],
          [held, 1],
        );
      });
    });
    for (const { plant, customer, rate, capacity } of lanes) {
      const shared = capacity && rule(-Infinity, capacity);
      PRODUCTS.forEach((__, k) =>
        column(rate, Infinity, [nodes[plant][k][t], -1], [needs[customer][k][t], 1], [shared, 1]),
      );
    }
  });
  for (const at of needs.flat(2)) column(SHORTAGE, Infinity, [at, 1]);
  const [numCols, numRows] = [colCost.length, rowLower.length];
  const matrix = { format: "csc", numRows, numCols, starts, indices, values };
  const library = await loadHighs();
  const [time, total] = await timed(() =>
    library.withModel(
      { numCols, numRows, colCost, colLower: colCost.map(() => 0), colUpper, rowLower, rowUpper, matrix },
      (model) => {
        model.options.set({ output_flag: false });
        model.run();
        return model.getObjectiveValue();
      },
    ),
  );
  return { time, total };
}

function run() {
  heading(
    "Customers",
    "Products share",
    "Plan",
    "HiGHS",
    "Four answers",
    "Of which safety",
    "Watch",
    "Capacity",
    "Peak MB",
  );
  for (const customers of [300, 3000]) {
    for (const kind of KINDS) {
      const ours = isolated(__filename, "plan", customers, kind);
      if (typeof ours.total === "string") {
        row(String(customers), kind, `refused in ${Math.round(ours.time)}`, ...times(5, () => NaN), ours.megabytes);
        continue;
      }
      const [theirs, all] = ["highs", "answers"].map((name) => isolated(__filename, name, customers, kind));
      if (Math.abs(ours.total - theirs.total) > 1e-8 * theirs.total)
        throw new Error(`Totals disagree: ${ours.total} and ${theirs.total}`);
      const { safety, watch, capacity } = all.each;
      row(
        String(customers),
        kind,
        ours.time,
        theirs.time,
        all.refusal ? "refused" : all.time,
        safety,
        watch,
        capacity,
        all.megabytes,
      );
    }
  }
}

module.exports = { answers, highs, plan, run };
