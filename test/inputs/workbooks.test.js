const { findModels } = require("../../src/find/find");
const { inputsListing } = require("../../src/report/inputs/listings");
const { inputChoices } = require("../../src/report/inputs/views");
const { answerTo } = require("../../src/report/questions");
const { whatIfOf } = require("../../src/report/what-if");
const { inquiryInto, rangesAt, sheetFrom } = require("../support/driven");
const { times } = require("../support/models");
const { sheetOf, solverWorkbook } = require("../support/workbooks");

const NO_LIMIT = 1e30;
const close = (value) => expect.closeTo(value, 6);
const rowsOf = (model, options) => inputsListing(inquiryInto(model, options)).table.slice(1);
const found = (workbook) => ({ workbook, setup: findModels(workbook, {}).candidates[0].setup });
const diesel = (name, adjustment) => ({ kind: "input", name, adjustment });

/**
 * Leeds serves Alba at twice the diesel price of 2, and that plan is the best until its rate passes 8. `rate` is that
 * lane's formula, and `more` are other sheets.
 */
function withRate(rate, more = [], need = 25) {
  const tableau = [
    ["Cost", "Alba", "Brno", "Supply"],
    ["Leeds", [rate, () => 4], 6, 40],
    ["Nîmes", 5, 3, 25],
    ["Demand", need, 25],
  ];
  const inputs = [
    ["Diesel", 2],
    ["Growth", 0.25],
  ];
  return {
    workbook: { sheets: [sheetFrom("Model", tableau), sheetOf(inputs, "In"), ...more], names: [] },
    setup: { ranges: rangesAt("Model!A1:D4"), options: [] },
  };
}
const ROW = ["Diesel", "In!B1", 2, -NO_LIMIT, 4, 165, 185, 0, 0, true];

test("a chain 10,000 deep and a lookup in whole columns are followed", () => {
  const chain = times(10_000, (row) => [[row ? `A${row}+0` : "2*In!$B$1", () => 4]]);
  expect(rowsOf(withRate("Chain!A10000", [sheetFrom("Chain", chain)]))).toEqual([ROW]);
  const tariff = sheetFrom("Tariff", [["Leeds", ["2*In!$B$1", () => 4]]]);
  expect(rowsOf(withRate("VLOOKUP(A2,Tariff!A:B,2,FALSE)", [tariff]))).toEqual([ROW]);
});

test.each([
  ["a circle", "2*In!$B$1+0*B2", /Model!B2 cannot be calculated here: .*(itself|circ)/],
  ["an unknown function", "ROADRATE(In!$B$1)", /Model!B2 uses ROADRATE/],
  ["a stale value", "3*In!$B$1", /Model!B2 shows "?4"?, but its formula comes to "?6"? here. If the values are stale/],
])("%s is named, and leaves its input with no answer", (_, rate, words) => {
  const inquiry = inquiryInto(withRate(rate));
  expect(inputsListing(inquiry).table[1]).toEqual(["Diesel", "In!B1", 2, ...times(6, () => "n/a"), false]);
  expect(answerTo("safety", inquiry).sentences.at(-1)).toMatch(words);
  expect(() => whatIfOf(inquiry, [diesel("Diesel", { to: 3 })])).toThrow(words);
});

test("an unknown function that the input does not reach keeps its value", () => {
  const distances = sheetFrom("Km", [[['ROADKM("Leeds")', () => 2]]]);
  expect(rowsOf(withRate("Km!A1*In!$B$1", [distances]))).toEqual([ROW]);
});

test("a Solver model's inputs are followed, also into the constant of its objective", () => {
  const workbook = solverWorkbook();
  const [sheet] = workbook.sheets;
  Object.assign(sheet.formulas, { "1,1": "2*In!$B$1", "10,5": "SUMPRODUCT(Rates,$B$8:$C$9)+10*In!$B$1" });
  [sheet.cells[7][1], sheet.cells[10][5]] = [25, 210];
  workbook.sheets.push(sheetOf([["Diesel", 2]], "In"));
  expect(rowsOf(found(workbook))).toEqual([["Diesel", "In!B1", 2, -NO_LIMIT, close(4), 198, 222, 0, 0, true]]);
  expect(whatIfOf(inquiryInto(found(workbook)), [diesel("Diesel", { to: 5 })]).sentences).toEqual([
    "The plan no longer holds: keeping it comes to 390, and loses 40.",
    "The best total is 350 (140 more than now).",
  ]);
});

test("what if takes inputs beside its other changes", () => {
  const inquiry = inquiryInto(withRate("2*In!$B$1", [], ["20*(1+In!$B$2)", () => 25]));
  const sentencesOf = (...changes) => whatIfOf(inquiry, changes).sentences.join(" ");
  const allRates = { kind: "cost", of: "all", adjustment: { add: 1 } };
  expect(sentencesOf(allRates, diesel("Diesel", { share: 0.5 }))).toMatch(/^The plan holds. The best total is 275 /);
  expect(sentencesOf(diesel("Growth", { to: 0.5 }))).toMatch(/^Amounts change, but no new lane .* is 195 /);
  expect(sentencesOf(diesel("Growth", { add: 1 }))).toMatch(/^Not all demand can be met: 5 short/);
  expect(() => sentencesOf(diesel("Petrol", { to: 1 }))).toThrow('No input is called "Petrol"');
});

test("any cell can be picked, with its own low and high value", () => {
  const picks = [{ name: "Model!C3" }, { name: "diesel", low: 1, high: 5 }];
  const model = { ...withRate("2*In!$B$1"), picks };
  expect(rowsOf(model)).toEqual([
    ["Diesel", "In!B1", 2, -NO_LIMIT, 4, 125, 275, 0, 50, true],
    ["Brno, Nîmes", "Model!C3", 3, -NO_LIMIT, 6, 167.5, 182.5, 0, 0, true],
  ]);
  expect(inputChoices(inquiryInto(model)).map(({ name }) => name)).toEqual(["Diesel", "Model!C3"]);
  expect(() => rowsOf({ ...model, picks: [{ name: "Model!A2" }] })).toThrow(/Model!A2 is "Leeds", and an input must/);
});

test("an input is followed into each part of a cost that is a sum of columns", () => {
  const fuel = (km) => [`${km}*In!$B$1`, () => 2 * km];
  const lanes = [
    ["From", "To", "Freight", "Fuel surcharge (€)", null, "Plant", "Supply"],
    ["Leeds", "Alba", 1, fuel(1.5), null, "Leeds", 40],
    ["Leeds", "Brno", 5, fuel(0.5), null, "Nîmes", 25],
    ["Nîmes", "Alba", 4, fuel(0.5)],
    ["Nîmes", "Brno", 2, fuel(0.5), null, "Customer", "Demand"],
    [null, null, null, null, null, "Alba", 25],
    [null, null, null, null, null, "Brno", 25],
  ];
  const workbook = { sheets: [sheetFrom("Model", lanes), sheetOf([["Diesel", 2]], "In")], names: [] };
  expect(rowsOf(found(workbook))).toEqual([["Diesel", "In!B1", 2, -NO_LIMIT, close(6), 165, 185, 0, 0, true]]);
});
