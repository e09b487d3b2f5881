const { functions } = require("../../src");
const { BUDGETS } = require("../../src/core/integer/budgets");
const { loadedHighs, withHighs } = require("../../src/core/lp/highs");
const { answerTo } = require("../../src/report/questions");
const { takeoversOf } = require("../../src/study/takeovers");
const { rangeListing } = require("../../src/report/questions/rate-ranges");
const { inquire } = require("../support/inquiries");

beforeAll(() => withHighs(loadedHighs));

const RATES = [
  ["", "Paris", "Milan", "Supply"],
  ["Leeds", 31, 55, 260],
  ["Köln", 19, 33, 300],
  ["Lyon", 17, 18, 150],
  ["Oslo", 90, 90, 300],
  ["Demand", 140, 110, ""],
];
const FIXED = [
  ["Leeds", 1500],
  ["Köln", 4400],
  ["Lyon", 2000],
  ["Oslo", 100],
];
const asRange = (value) => (Array.isArray(value) ? value : [[value]]);
const inquiryOf = (cells, ...options) => inquire([cells], ["fixed", FIXED, ...options]);

// Leeds and Lyon total 9,260, and Köln alone 10,690.
const TAKEOVERS = [
  { name: "Köln", isOpen: false, cost: 4400, limit: 2970, isExact: true, closes: ["Leeds", "Lyon"], opens: ["Köln"] },
  { name: "Lyon", isOpen: true, cost: 2000, limit: 3430, isExact: true, closes: ["Leeds", "Lyon"], opens: ["Köln"] },
  { name: "Leeds", isOpen: true, cost: 1500, limit: 2930, isExact: true, closes: ["Leeds", "Lyon"], opens: ["Köln"] },
  { name: "Oslo", isOpen: false, cost: 100, limit: undefined, isExact: true, closes: [], opens: [] },
];

test("the report says what to open and close beyond each fixed cost", () => {
  const inquiry = inquiryOf(RATES);
  const [plan, safety, watch] = ["plan", "safety", "watch"].map((question) => answerTo(question, inquiry));
  expect(takeoversOf(inquiry.study)).toEqual(TAKEOVERS);
  expect(plan.sentences).toContain("Use Leeds and Lyon; keep Köln and Oslo closed.");
  expect(safety.sentences.at(-1)).toMatch(
    /it can pay to close Leeds and Lyon, open Köln, send 100 to Paris from Köln instead of Leeds, /,
  );
  expect(watch.sentences).toContain(
    "The fixed cost of Köln is 4,400. Below 2,970, close Leeds and Lyon, and open Köln.",
  );
  const { points } = watch.rankings.find(({ title }) => title === "Open or close");
  expect(points.find(({ label }) => label === "Köln").figure).toBe("closed now, fixed cost 4,400");
  const { table } = watch.listings.find(({ title }) => title === "Open or close");
  expect(table.at(-1)).toEqual(["Oslo", false, 100, "It stays closed at any fixed cost."]);
});

test("capacity is valued by solving again with a tenth more", () => {
  // With 132, Lyon takes all of Milan's 110 as before, and 12 more of Paris's at 17 in place of Leeds's 31.
  const { rankings } = answerTo("capacity", inquiryOf(RATES.with(3, ["Lyon", 17, 18, 120])));
  expect(rankings[0].points).toMatchObject([
    {
      label: "Lyon",
      figure: "14 a unit",
      detail: expect.stringMatching(/^For 12 units more together, 168\. Going further still pays/),
    },
  ]);
});

test("only the part of a step that the new plan uses is counted", () => {
  // A tenth more is 24, but with 10 more Lyon serves all 250 and Leeds closes: 1,500 and 10 x (31 - 17).
  const { sentences } = answerTo(
    "capacity",
    inquiryOf(RATES.with(3, ["Lyon", 17, 18, 240]).with(4, ["Oslo", 900, 900, 300])),
  );
  expect(sentences[0]).toBe("More capacity at Lyon is worth 1,640 for 10 units, which is 164 a unit.");
});

test("a source's fixed cost is named where it moves with the rates", () => {
  const { sentences, rankings } = answerTo("watch", inquiryOf(RATES, "within", 0.3));
  expect(sentences[0]).toMatch(/^Watch Köln: if its rates and its fixed cost fall by 30 %/);
  const { points } = rankings.find(({ title }) => title === "At risk by source");
  expect(points[0].detail).toMatch(/ % in its rates and its fixed cost\.$/);
});

test("fixed costs stay above 0 in a model of profits", () => {
  const profits = RATES.map((row, i) => row.map((cell, j) => (i % 5 && j % 3 ? 100 - cell : cell)));
  expect(takeoversOf(inquiryOf(profits, "goal", "max").study)).toEqual(TAKEOVERS);
});

test("what the search could not prove is labelled, and names no rival", async () => {
  const budgets = { ...BUDGETS };
  Object.assign(BUDGETS, { ranges: 0, decisions: 0 });
  const analyse = async (inquiry) => [takeoversOf(inquiry.study), rangeListing(inquiry)];
  const [takeovers, listing] = await analyse(inquiryOf(RATES)).finally(() => Object.assign(BUDGETS, budgets));
  const leeds = takeovers.find(({ name }) => name === "Leeds");
  expect(leeds).toMatchObject({ isExact: false, closes: [], opens: [] });
  expect(leeds.limit).toBeLessThan(2930);
  const { note, table } = listing;
  expect(note).toMatch(/Where Exact is FALSE/);
  expect(table.find(([kind, from]) => kind === "Fixed" && from === "Leeds").at(-1)).toBe(false);
});

test.each([
  ["keep", "efficient"],
  ["pick", 1],
])('"%s" is refused, as Pareto plans are found in fractions', (...option) =>
  expect(
    functions.COST(RATES, null, null, ["fixed", FIXED, "objective", RATES, ...option].map(asRange)),
  ).rejects.toThrow(/Pareto plans.*"weights"/),
);

test("an outage may open another place, or leave demand short", async () => {
  const outages = async (rates) =>
    (await functions.OUTAGE(rates, null, null, ["fixed", FIXED].map(asRange))).slice(1).map((row) => row.slice(0, 4));
  expect((await outages(RATES)).toSorted()).toEqual(
    [
      ["Lyon → Milan", 110, 0, 10690],
      ["Leeds → Paris", 100, 0, 10690],
      ["Lyon → Paris", 40, 0, 9820],
    ].toSorted(),
  );
  const onlyFromLyon = RATES.map((row, i) => (i % 5 && i !== 3 ? row.with(2, "x") : row));
  expect((await outages(onlyFromLyon))[0]).toEqual(["Lyon → Milan", 110, 110, 4380]);
});
