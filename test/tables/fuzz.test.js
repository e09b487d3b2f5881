const { functions, Refusal } = require("../../src");
const { parseAddress } = require("../../src/cells/cells");
const { findModels } = require("../../src/find/find");
const { FUNCTION_NAMES } = require("../../src/tables/functions");
const { readNumberText } = require("../../src/cells/number-text");
const { CHOICES, OPTION_NAMES } = require("../../src/read/options");
const { forSeeds, times } = require("../support/models");
const { solverWorkbook } = require("../support/workbooks");

const PIECES = [
  "1",
  "25",
  "0",
  "007",
  ",",
  ".",
  "..",
  ";",
  " ",
  "-",
  "(",
  ")",
  "[",
  "]",
  "$",
  "€",
  "e",
  "e400",
  " to ",
  "\u00a0",
  "%",
  "x",
];
const WORDS = [
  "",
  null,
  "Supply",
  "Demand",
  "Total",
  "From",
  "To",
  "Mode",
  "Cost",
  "Capacity",
  "Low",
  "High",
  "A",
  "B",
  "C",
  "x",
  "<=",
  "#N/A",
  "#REF!",
  true,
  "__proto__",
  "constructor",
];
const junk = (random) => times(random.int(1, 8), () => random.pick(PIECES)).join("");
const anyCell = (random) =>
  random.pick([
    () => random.int(0, 9),
    () => random.int(0, 9),
    () => random.pick(WORDS),
    () => random.pick([junk(random), -3, 0.1, 1e300, 1e-300, "[1, 3]", "(1, 2)", "(1, 2, 3)"]),
  ])();
const anyGrid = (random, most = 6) => {
  const width = random.int(1, most);
  return times(random.int(1, most), () => times(width, () => anyCell(random)));
};
const TABLEAU = [
  ["", "A", "B", "C", "Supply"],
  ["P", 4, 6, 2, 30],
  ["Q", 5, 3, 8, 20],
  ["Demand", 20, 20, 10, ""],
];
const LIST = [
  ["From", "To", "Cost", "Supply", "Demand"],
  ["P", "A", 4, 30, 25],
  ["P", "B", 6, 30, 25],
  ["Q", "A", 5, 20, 25],
  ["Q", "B", 3, 20, 25],
];
const damaged = (random) =>
  random.pick([TABLEAU, LIST]).map((row) => row.map((cell) => (random.chance(0.06) ? anyCell(random) : cell)));

async function expectTableOrRefusal(name, args) {
  const result = await functions[name](...args).catch((error) => error);
  const isCell = (cell) => Number.isFinite(cell) || typeof cell === "string" || typeof cell === "boolean";
  const isTable =
    Array.isArray(result) &&
    result.length > 0 &&
    result.every((row) => row.length === result[0].length && row.every(isCell));
  const isClear =
    result instanceof Refusal && /[.?]$/.test(result.message) && !/undefined|NaN|\[object/.test(result.message);
  expect(isTable || isClear || JSON.stringify([name, args, result.stack ?? result])).toBe(true);
}

test("random grids give a table or a clear refusal", () =>
  forSeeds(750, (random) =>
    expectTableOrRefusal(random.pick(["COST", "SUMMARY", "FUZZYRANK", "LPREMTOR"]), [
      anyGrid(random),
      ...times(random.pick([0, 0, 1, 2]), () => anyGrid(random, 3)),
    ]),
  ));

test("damaged models and random options give a table or a clear refusal", () =>
  forSeeds(1000, (random) => {
    const options = times(random.int(0, 2), () => {
      const name = random.pick(OPTION_NAMES);
      return [
        [[name]],
        random.pick([
          [[random.pick(CHOICES[name] ?? ["max", "P", "A", 1])]],
          anyGrid(random, 3),
          damaged(random),
          times(2, () => times(3, () => random.int(0, 20))),
        ]),
      ];
    });
    return expectTableOrRefusal(random.pick(FUNCTION_NAMES.slice(0, -2)), [
      damaged(random),
      null,
      null,
      options.flat(),
    ]);
  }));

test("junk in a cost cell gives a table or a clear refusal", () =>
  forSeeds(750, (random) =>
    expectTableOrRefusal("COST", [
      TABLEAU.with(1, TABLEAU[1].with(1, random.pick(["", "(", "["]) + junk(random) + random.pick(["", ")", "]"]))),
    ]),
  ));

test("a number in any usual format reads back as itself", () =>
  forSeeds(125, (random) => {
    const value = random.int(-9_999_999, 9_999_999) / 100;
    const [locale, mark, currency] = random.pick([
      ["en-US", ".", "USD"],
      ["de-DE", ",", "EUR"],
      ["fr-FR", ",", "EUR"],
      ["de-CH", ".", "CHF"],
      ["pl-PL", ",", "PLN"],
      ["en-IN", ".", "INR"],
      ["sv-SE", ",", "SEK"],
    ]);
    const text = value.toLocaleString(
      locale,
      random.pick([{}, { style: "currency", currency }, { style: "currency", currency, currencySign: "accounting" }]),
    );
    expect([text, readNumberText(text)?.[mark]]).toEqual([text, value]);
  }));

test("junk in Solver's names and formulas gives a model or a stated fault", () =>
  forSeeds(150, (random) => {
    const parts = [
      "Model!",
      "'Model'!",
      "Gone!",
      "$B$8",
      "B8:C9",
      "A:A",
      "1:2",
      "#REF!",
      "SUM(",
      "SUMPRODUCT(",
      "SUMIF(",
      "IF(",
      "solver_opt",
      ")",
      ",",
      "*",
      "/",
      "-",
      "0",
      "3",
      '"',
      "ZZZ9999999",
      "[",
    ];
    const formula = () => times(random.int(1, 6), () => random.pick(parts)).join("");
    const workbook = solverWorkbook();
    const { formulas } = workbook.sheets[0];
    if (random.chance(0.6)) random.pick(workbook.names).formula = formula();
    else formulas[random.pick(Object.keys(formulas))] = formula();
    const { candidates, faults } = findModels(workbook);
    expect(candidates.length + faults.length).toBeGreaterThan(0);
    expect(parseAddress(formula(), "Model")?.top ?? 0).toBeGreaterThanOrEqual(0);
  }));

test("random sheets give models or faults, never an error", () =>
  forSeeds(100, (random) => {
    const cells = anyGrid(random, 14).map((row) => row.map((cell) => (random.chance(0.45) ? null : cell)));
    expect(findModels({ sheets: [{ name: "S", top: 0, left: 0, cells, formulas: {} }], names: [] })).toEqual({
      candidates: expect.any(Array),
      faults: expect.any(Array),
      unfinished: expect.any(Array),
    });
  }));
