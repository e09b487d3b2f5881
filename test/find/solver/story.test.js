const { withHighs } = require("../../../src/core/lp/highs");
const { blockAt } = require("../../../src/cells/workbook");
const { addressOf } = require("../../../src/cells/cells");
const { inputsOf } = require("../../../src/read/setup");
const { inquiryOf } = require("../../../src/report/inquiry");
const { capacityReply } = require("../../../src/report/questions/capacity");
const { planReply } = require("../../../src/report/questions/plan");
const { Studies } = require("../../../src/study/studies");
const { withStudy } = require("../../../src/tables/answer");
const { forSeeds, seeded } = require("../../support/models");
const { Book, plus, minus, sum, dot } = require("../../support/solver-book");
const { imported } = require("../../support/solver-import");
const { LAYOUTS } = require("../../support/solver-layouts");
const { sitesBook } = require("../../support/solver-sites");

/** What the answer says of the plan and of capacity. */
function told(workbook) {
  const inputs = inputsOf(imported(workbook).setup, (area) => blockAt(workbook, area));
  return withHighs(() =>
    withStudy(new Studies(), inputs, undefined, (study, options) => {
      const [plan, capacity] = [planReply, capacityReply].map((reply) => reply(inquiryOf(study, options)));
      return { plan, words: plan.sentences.join(" "), offers: capacity.rankings.flatMap(({ points }) => points) };
    }),
  );
}

const solvedBook = (book) => book.workbook(book.solve().plan);

test("a choice of sites has Solver's total, the sheet's own places, and names the sites that are open", async () => {
  let checked = 0;
  await forSeeds(60, async (random) => {
    const { book, variant, sites, shops, opened } = sitesBook(random);
    const best = book.solve();
    if (!best) return;
    checked++;
    const workbook = book.workbook(best.plan);
    const [model, { words, offers }] = [imported(workbook), await told(workbook)];
    expect([variant, await model.total()]).toEqual([variant, expect.closeTo(best.total, 5)]);
    const named = /use ([^;.]*)/i.exec(words)[1].match(/Hub \w/g);
    // A site that costs nothing and serves nobody may be open or not.
    if (variant.hasRent) expect([variant, named]).toEqual([variant, opened(best.plan)]);
    expect(words).toMatch(/already the best plan/);
    expect(offers.map(({ label }) => label).join()).not.toMatch(/→/);
    if (!variant.hasCapacity) expect(words).not.toMatch(/left over/);
    // With a least load, it can pay to deliver more than is demanded, which only a plain program allows.
    if (variant.extra === "least load" && variant.demandSign === ">=") return;
    const { places } = model.setup.solver;
    const [sources, others] = ["supply", "demand"].map((side) => places.filter((own) => own[side]));
    expect([variant, ...[sources, others].map((own) => own.map(({ name }) => name))]).toEqual([variant, sites, shops]);
  });
  expect(checked).toBeGreaterThan(45);
});

test("where the diagonal marks the open sites, the answer names those", async () => {
  const [book, towns] = [new Book(), ["Alba", "Brno", "Caen", "Dover"]];
  const spots = [0, 1, 10, 12];
  const distances = spots.map((a) => spots.map((b, at) => Math.abs(a - b) * (at + 1)));
  const [costs, flows] = [book.table(0, 0, "km", towns, towns, distances), book.table(7, 0, "Serves", towns, towns)];
  const diagonal = flows.rows.map((row, at) => row.cells[at]);
  book.subjectTo(flows, "bin");
  flows.columns.forEach((column, at) => book.subjectTo(book.cell(12, 1 + at, sum(column)), "=", 1));
  flows.rows.forEach((row, at) => book.subjectTo(row, "<=", diagonal[at]));
  book.subjectTo(book.cell(14, 1, sum(...diagonal)), "=", 2);
  book.aim("min", book.cell(15, 1, dot(costs, flows)));
  expect((await told(solvedBook(book))).words).toMatch(/totals 7,.* use Brno \(C10\) and Dover \(E12\)\./);
});

test("a yes-or-no cell is never offered as capacity", async () => {
  const book = new Book();
  const [agents, jobs] = [
    ["Ann", "Bo"],
    ["North", "South"],
  ];
  const rates = [
    [1, 9],
    [8, 2],
  ];
  const [costs, flows] = [book.table(0, 0, "Cost", agents, jobs, rates), book.table(5, 0, "Takes", agents, jobs)];
  book.subjectTo(flows, "bin");
  flows.rows.forEach((row, at) => book.subjectTo(book.cell(6 + at, 3, sum(row)), "<=", 3));
  flows.columns.forEach((column, at) => book.subjectTo(book.cell(8, 1 + at, sum(column)), "=", 2));
  book.aim("min", book.cell(10, 1, dot(costs, flows)));
  expect((await told(solvedBook(book))).offers).toEqual([]);
});

/** Two mills and two shops. `rates` may have blanks, and `making` is how the mills' costs are written. */
function mills({ rates, labels = ["Supply", "Demand"], signs = ["<=", "="], supply = [300, 200], making }) {
  const [book, from, to] = [new Book(), ["Mill 1", "Mill 2"], ["Shop 1", "Shop 2"]];
  const [costs, flows] = [book.table(0, 0, "Freight", from, to, rates), book.table(6, 0, "Sent", from, to)];
  const sent = book.column(7, 3, [sum(flows.rows[0]), sum(flows.rows[1])]);
  const most = book.column(0, 3, [labels[0], ...supply]).part(1, 0, 2, 1);
  const unit = making && book.column(0, 4, ["Making cost", ...making.costs]).part(1, 0, 2, 1);
  const made = making?.isDecided ? book.decide(7, 4, 2, 1) : sent;
  if (made !== sent) book.subjectTo(sent, "=", made);
  book.subjectTo(made, signs[0], most);
  const demand = book.row(3, 0, [labels[1], 120, 150]).part(0, 1, 1, 2);
  book.subjectTo(book.row(9, 1, [sum(flows.columns[0]), sum(flows.columns[1])]), signs[1], demand);
  book.aim("min", book.cell(11, 1, plus(dot(costs, flows), unit ? dot(unit, made) : 0)));
  return book;
}

const RATES = [
  [4, 6],
  [5, 3],
];

test.each([
  [{ labels: ["Demand", null] }, /left over at Mill/],
  [{ labels: [null, "Supply"] }, /left over at Mill/],
  [{ labels: ["Demand", "Supply"], signs: ["<=", ">="] }, /left over at Mill/],
  [{ signs: ["=", "<="], supply: [100, 100] }, /70 short, at Shop/],
])("with %j the sources are found", async (given, story) => {
  expect((await told(solvedBook(mills({ rates: RATES, ...given })))).words).toMatch(story);
});

describe("a blank rate", () => {
  const rates = [RATES[0], [null, 3]];
  const outcome = async (workbook) => [await imported(workbook).total(), imported(workbook).notes.join()];

  test.each([false, true])("is no lane beside a making cost, with output as a decision cell: %s", async (isDecided) => {
    const workbook = mills({ rates, making: { costs: [10, 11], isDecided } }).workbook([120, 0, 0, 150, 120, 150]);
    expect(await outcome(workbook)).toEqual([
      120 * 14 + 150 * 14,
      expect.stringMatching(/\(B3\) are taken as missing/),
    ]);
    expect(imported(workbook).setup.solver.places).toHaveLength(4);
  });

  test("is not a blank making cost", async () => {
    const book = mills({ rates: RATES, making: { costs: [10, null] } });
    expect(await outcome(book.workbook([120, 150, 0, 0]))).toEqual([book.solve().total, ""]);
  });

  test("is no lane in a second stage", async () => {
    const [book, hubs, shops] = [new Book(), ["Hub A", "Hub B"], ["Shop 1", "Shop 2"]];
    const costs = [book.table(0, 0, "In", ["Mill"], hubs, [[1, 1]]), book.table(3, 0, "Out", hubs, shops, rates)];
    const flows = [book.table(8, 0, "Sent", ["Mill"], hubs), book.table(11, 0, "Delivered", hubs, shops)];
    const balances = hubs.map((_, at) => minus(flows[0].cells[at], sum(flows[1].rows[at])));
    book.subjectTo(book.cell(9, 3, sum(flows[0])), "<=", 100);
    book.subjectTo(book.column(12, 3, balances), "=", 0);
    book.subjectTo(book.row(14, 1, [sum(flows[1].columns[0]), sum(flows[1].columns[1])]), "=", 10);
    book.aim("min", book.cell(16, 1, plus(dot(costs[0], flows[0]), dot(costs[1], flows[1]))));
    expect(await outcome(book.workbook([10, 10, 10, 0, 0, 10]))).toEqual([
      90,
      expect.stringMatching(/\(B6\) are taken as missing/),
    ]);
  });
});

test("no kind of sheet shows a limit that is not on it", async () => {
  for (const [make] of Object.values(LAYOUTS)) {
    const book = make(seeded(1));
    const best = book.solve();
    if (!best) continue;
    const workbook = book.workbook(best.plan);
    const { places, modes } = imported(workbook).setup.solver;
    const figures = [...modes, ...places.flatMap(({ supply, demand }) => supply ?? demand ?? [])];
    for (const { amount, cell } of figures.filter((own) => own.cell))
      expect([addressOf(cell), Math.abs(blockAt(workbook, cell).cells[0][0])]).toEqual([addressOf(cell), amount]);
    expect(figures.filter(({ amount, cell }) => !cell && ![1, 1e30].includes(amount))).toEqual([]);
    expect((await told(workbook)).words).not.toMatch(/Unused|e\+?30|000,000,000/i);
  }
});
