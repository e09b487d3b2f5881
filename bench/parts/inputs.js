// The table of inputs, against the brute-force way: set a cell, recalculate, read and solve from cold, 21 times an input.
const { heading, isolated, peakMegabytes, row, timed } = require("../harness");
const { blockAt } = require("../../dist/node/cells/workbook");
const { repeatableRandom } = require("../../dist/node/core/numbers");
const { originOf, studyIn } = require("../../dist/node/inputs/origin");
const { SheetInputs } = require("../../dist/node/inputs/sheet-inputs");
const { inputsOf } = require("../../dist/node/read/setup");
const { inputsListing } = require("../../dist/node/report/inputs/listings");
const { inquiryOf } = require("../../dist/node/report/inquiry");
const { Studies } = require("../../dist/node/study/studies");
const { withStudy } = require("../../dist/node/tables/answer");

const INPUTS = {
  Diesel: 1.62,
  "Litres per km": 0.034,
  "Driver per km": 0.055,
  "Toll per km": 0.011,
  "Carbon price": 85,
  "Exchange rate": 4.3,
  "Wage abroad": 21,
  "Wage at home": 6,
  "Least charge": 26,
  Overhead: 0.07,
};
const POINTS = 21;
/** Beyond this many lanes, brute force is timed on a few points and scaled up. */
const MOST_SWEPT = 10_000;
const at = (number) => `Inputs!$B$${number}`;

/** By kind: what is put around the rate, in a formula and in arithmetic. */
const KINDS = {
  linear: [(rate) => `${rate}+${at(9)}`, (rate, least) => rate + least],
  "with a least charge": [(rate) => `MAX(${at(9)},${rate})`, (rate, least) => Math.max(least, rate)],
  "rounded to cents": [
    (rate) => `ROUND(${rate}+${at(9)},2)`,
    (rate, least) => Math.round(100 * (rate + least) + 1e-9) / 100,
  ],
};

function workbookOf([sources, destinations], kind) {
  const random = repeatableRandom();
  const [diesel, litres, driver, toll, carbon, exchange, abroad, home, least, overhead] = Object.values(INPUTS);
  const places = (count, name) =>
    Array.from({ length: count }, (_, own) => [`${name} ${own + 1}`, 900 * random(), 900 * random()]);
  const [plants, customers] = [places(sources, "Plant"), places(destinations, "Customer")];
  const demand = customers.map(([name]) => [name, 20 + Math.round(180 * random())]);
  const each = (1.15 * demand.reduce((total, [, own]) => total + own, 0)) / sources;
  const supply = plants.map(([name], own) => [
    name,
    Math.round(each),
    Math.round(5 + 25 * random()) / 100,
    own % 2 ? "PL" : "DE",
  ]);
  const [lanes, formulas] = [[["From", "To", "Km", "Cost"]], {}];
  plants.forEach(([plant, x, y], source) => {
    const [, , emissions, country] = supply[source];
    for (const [customer, u, v] of customers) {
      const [km, line] = [Math.round(200 + 10 * Math.hypot(x - u, y - v)) / 10, lanes.length + 1];
      const ofPlant = (column) => `VLOOKUP(A${line},Plants!$A:$D,${column},FALSE)`;
      const wage = `IF(${ofPlant(4)}="PL",${at(7)}/${at(6)},${at(8)})`;
      formulas[`${line - 1},3`] = KINDS[kind][0](
        `(C${line}*(${at(1)}*${at(2)}+${at(3)}+${at(4)})+${at(5)}*${ofPlant(3)}+${wage})*(1+${at(10)})`,
      );
      const rate =
        km * (diesel * litres + driver + toll) + carbon * emissions + (country === "PL" ? abroad / exchange : home);
      lanes.push([plant, customer, km, KINDS[kind][1](rate * (1 + overhead), least)]);
    }
  });
  const sheet = (name, cells, own = {}) => ({ name, top: 0, left: 0, cells, formulas: own });
  const range = (name, rows, right) => ({ area: { sheet: name, top: 0, left: 0, bottom: rows, right } });
  return {
    workbook: {
      names: [],
      sheets: [
        sheet("Inputs", Object.entries(INPUTS)),
        sheet("Lanes", lanes, formulas),
        sheet("Plants", [["Plant", "Supply", "Emissions", "Country"], ...supply]),
        sheet("Customers", [["Customer", "Demand"], ...demand]),
      ],
    },
    setup: {
      ranges: [range("Lanes", lanes.length - 1, 3), range("Plants", sources, 1), range("Customers", destinations, 1)],
      options: [["column", { cells: [["Cost"]] }]],
    },
    picks: Object.keys(INPUTS).map((_, own) => ({ name: at(own + 1) })),
  };
}

async function table(sizes, kind, accept) {
  const backing = workbookOf(sizes, kind);
  backing.setup.options.push(["accept", { cells: [[accept]] }]);
  const [time, listing] = await timed(() => {
    const inputs = inputsOf(backing.setup, (area) => blockAt(backing.workbook, area));
    return withStudy(new Studies(), inputs, undefined, (study, options) =>
      inputsListing(inquiryOf(study, options, undefined, backing)),
    );
  });
  const totals = Object.fromEntries(listing.table.map((own) => [own[0], own[6]]));
  return {
    time,
    megabytes: peakMegabytes(),
    exact: listing.table.filter((own) => own.at(-1) === true).length,
    total: totals.Diesel,
  };
}

/** It is given the parsed formulas for nothing, and recalculates only what the input reaches. */
async function bruteForce(sizes, kind) {
  const { workbook, setup, picks } = workbookOf(sizes, kind);
  const origin = originOf(workbook, setup);
  const response = new SheetInputs(origin, studyIn(origin, workbook).model, 1, picks).response();
  const all = picks.flatMap((_, input) =>
    Array.from({ length: POINTS }, (_, step) => [input, 1.1 - (0.2 * step) / (POINTS - 1)]),
  );
  const points = sizes[0] * sizes[1] > MOST_SWEPT ? all.filter((_, own) => own % (2 * POINTS) === 0) : all;
  const [time, totals] = await timed(() =>
    points.map(
      ([input, factor]) =>
        studyIn(origin, response.workbookAt(response.with(input, factor * response.today[input]))).planTotals()[0],
    ),
  );
  return { time: (time * all.length) / points.length, total: totals[0] };
}

function run() {
  heading("Formulas", "Rates", "Accept", "INPUTS", "Peak MB", "Exact of 10", "Brute force", "Times faster");
  for (const sizes of [
    [8, 300],
    [50, 2000],
  ]) {
    for (const kind of Object.keys(KINDS)) {
      const brute = isolated(__filename, "bruteForce", sizes, kind);
      for (const accept of [0, 0.005]) {
        const { time, megabytes, exact, total } = isolated(__filename, "table", sizes, kind, accept);
        if (Math.abs(total - brute.total) > 1e-9 * total)
          throw new Error(`Totals disagree: ${total} and ${brute.total}`);
        row(
          (sizes[0] * sizes[1]).toLocaleString("en-US"),
          kind,
          `${100 * accept} %`,
          time,
          megabytes,
          exact,
          brute.time,
          brute.time / time,
        );
      }
    }
  }
}

module.exports = { run, table, bruteForce };
