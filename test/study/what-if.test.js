const { presentCosts, presentQuantities } = require("../../src/study/changes");
const { readAdjustment } = require("../../src/read/adjustment");
const { keyOfItem, itemWithKey } = require("../../src/study/item-finder");
const { Studies } = require("../../src/study/studies");
const { tryChanges } = require("../../src/study/what-if");
const { withStudy } = require("../../src/tables/answer");

const RATES = [
  ["Cost", "North", "East", "South", "West", "Supply"],
  ["Łódź", 8, 6, 10, 9, 35],
  ["Graz", 9, 12, 13, 7, 50],
  ["Malmö", 14, 9, 16, 5, 40],
  ["Demand", 45, 20, 30, 30, ""],
];
const ROUGH = [
  ["", "North", "South", "Supply"],
  ["Łódź", "[4, 6]", "[7, 11]", "[20, 30]"],
  ["Graz", "[8, 12]", "[3, 5]", "[20, 40]"],
  ["Demand", "[15, 25]", "[25, 45]", ""],
];

const using = (cells, use) => withStudy(new Studies(), { ranges: [{ cells }], options: [] }, undefined, use);
const outcomes = (cells, ...changes) => using(cells, (study) => tryChanges(study, changes));
const cost = (of, text) => ({ kind: "cost", of, adjustment: readAdjustment(text) });
const quantity = (kind, name, text) => ({ kind: "quantity", of: { kind, name }, adjustment: readAdjustment(text) });
const lane = (...names) => ({ item: { names } });
const GRAZ = { by: "source", name: "Graz" };

test("a change is typed as a new value, an amount or a percentage", () => {
  expect(["12.5", "+2", "-2", "=-2", "+10 %", "10%", "-5 %", "ask", ""].map((text) => readAdjustment(text))).toEqual([
    ...[{ to: 12.5 }, { add: 2 }, { add: -2 }, { to: -2 }],
    ...[{ share: 0.1 }, { share: 0.1 }, { share: -0.05 }, undefined, undefined],
  ]);
  expect(readAdjustment("1,250", ",")).toEqual({ to: 1.25 });
});

test("present values are those of the sheet", () => {
  expect(
    using(RATES, ({ model }) => [presentCosts(model, GRAZ), presentQuantities(model, { kind: "Demand" })]),
  ).toEqual([
    [7, 13],
    [125, 125],
  ]);
});

test("all rates rising alike keep the plan and raise its total", () => {
  expect(outcomes(RATES, cost("all", "+10 %"))).toMatchObject([
    { stillOptimal: true, presentTotal: 1020, bestTotal: 1122, regret: 0 },
  ]);
});

test("a rate past its range gives the loss and the flows that move", () => {
  const [outcome] = outcomes(RATES, cost(lane("Graz", "South"), "16"));
  expect(outcome).toMatchObject({ stillOptimal: false, planTotal: 1035, bestTotal: 1030, regret: 5 });
  expect(outcome.changes).toContainEqual(["Graz", "South", 5, 0, -5]);
});

test("a closed plant names who goes short, and more supply elsewhere mends it", () => {
  const [alone] = outcomes(RATES, { kind: "close", of: GRAZ });
  expect(alone.shortages.reduce((total, { amount }) => total + amount, 0)).toBe(50);
  expect([alone.planTotal, alone.bestTotal]).toEqual([undefined, 25 * 8 + 10 * 6 + 10 * 9 + 30 * 5]);
  const [mended] = outcomes(RATES, { kind: "close", of: GRAZ }, quantity("Supply", "Łódź", "+50"));
  expect([mended.shortages, mended.bestTotal]).toEqual([[], 45 * 8 + 10 * 6 + 30 * 10 + 10 * 9 + 30 * 5]);
});

test("a quantity cannot be taken below 0", () => {
  expect(() => outcomes(RATES, quantity("Supply", "Graz", "-60"))).toThrow(/Graz with -10/);
});

test("with intervals, both ends are tried", () => {
  expect(outcomes(ROUGH, cost("all", "+100 %"))).toMatchObject([
    { bound: "low", stillOptimal: true, presentTotal: 155, bestTotal: 310 },
    { bound: "high", stillOptimal: true, presentTotal: 405, bestTotal: 810 },
  ]);
  expect(outcomes(ROUGH, cost(lane("Łódź", "North"), "30")).map(({ regret }) => regret > 0)).toEqual([true, true]);
});

test("a change means the same after the rows are sorted, and says so when its lane is gone", () => {
  const change = cost(lane("graz", "South"), "16");
  const sorted = [0, 2, 3, 1, 4].map((row) => RATES[row]);
  expect(outcomes(sorted, change)).toMatchObject([{ planTotal: 1035, bestTotal: 1030, regret: 5 }]);
  expect(() => outcomes(RATES.with(2, RATES[2].with(3, "x")), change)).toThrow(/no longer has graz → South/);
});

test("every item is found again by its key, with places' own costs", () => {
  const charges = { cells: RATES.slice(1, 4).map(([name], at) => [name, 10 + at]) };
  const options = [{ cells: [["production"]] }, charges];
  withStudy(new Studies(), { ranges: [{ cells: RATES }], options }, undefined, ({ model }) => {
    const items = [...Array(15).keys()];
    expect(items.map((item) => itemWithKey(model, keyOfItem(model, item)))).toEqual(items);
    expect(keyOfItem(model, 13)).toEqual({ names: ["Graz"], charge: "Production" });
  });
});

test("a new total for all demands, or an amount off it, is shared out in proportion", () => {
  const fifthOff = outcomes(RATES, quantity("Demand", undefined, "-20 %"));
  for (const text of ["100", "-25"]) expect(outcomes(RATES, quantity("Demand", undefined, text))).toEqual(fifthOff);
  expect(fifthOff[0].shortages).toEqual([]);
});
