// Products, periods, stock, shortage and bids as people lay them out. Each total is that of the same figures as plain lists.
const { functions } = require("../../src");
const { tryModel } = require("../../src/find/candidate");
const { findModels } = require("../../src/find/find");
const { Options } = require("../../src/read/options");
const { studyOf } = require("../../src/study/kinds");
const { sheetOf } = require("../support/workbooks");

const LANES = [
  ["From", "To", "Rate"],
  ["Leeds", "Alba", 4],
  ["Leeds", "Cork", 7],
  ["Leeds", "Brno", 8],
  ["Köln", "Alba", 9],
  ["Köln", "Cork", 5],
  ["Köln", "Brno", 3],
];
const PLANTS = [
  ["Plant", "Capacity"],
  ["Leeds", 90],
  ["Köln", 80],
];
const AMOUNTS = [
  ["Alba", 40, 90],
  ["Cork", 30, 55],
  ["Brno", 20, 21],
];
const CUSTOMERS = [["Customer", "Demand"], ...AMOUNTS.map((row) => row.slice(0, 2))];
const down = (heading, names) => [
  ["Customer", heading, "Demand"],
  ...AMOUNTS.flatMap(([name, ...own]) => own.map((amount, at) => [name, names[at], amount])),
];
const MONTHS = down("Month", ["Nov", "Dec"]);
const STOCK = [
  ["Place", "Holding cost", "Capacity"],
  ["Leeds", 1, 25],
  ["Köln", 0.5, 10],
];
const BIDS = LANES.slice(1).map(([from, to, rate], at) => [from, to, rate, at % 2 ? null : rate - 1]);
const BID_ROWS = [
  ["From", "To", "Carrier", "Rate"],
  ...BIDS.flatMap(([from, to, ...rates]) =>
    rates.flatMap((rate, at) => (rate ? [[from, to, ["Ardent", "Borealis"][at], rate]] : [])),
  ),
];
const half = (rows) => rows.map((row) => row.map((cell) => (typeof cell === "number" ? cell / 2 : cell)));

const workbookOf = (sheets) => ({
  names: [],
  sheets: Object.entries(sheets).map(([name, cells]) => sheetOf(cells, name)),
});
const cost = async (ranges, options = []) =>
  (
    await functions.COST(
      ...ranges,
      options.map((own) => (Array.isArray(own) ? own : [[own]])),
    )
  )[0][0];

test.each([
  ["months down a column", { Customers: MONTHS }, [LANES, PLANTS, MONTHS]],
  [
    "numbered weeks under an unknown heading",
    { Customers: [["Customer", "Week", "Pallets"], ...down("", [51, 52]).slice(1)] },
    [LANES, PLANTS, MONTHS],
  ],
  [
    "months across, with stock",
    { Customers: [["Customer", "Nov", "Dec"], ...AMOUNTS], Stock: STOCK },
    [LANES, PLANTS, MONTHS],
    ["stock", STOCK],
  ],
  [
    "months beside their sum",
    { Customers: [["Customer", "Demand", "Nov", "Dec"], ...AMOUNTS.map(([name, a, b]) => [name, a + b, a, b])] },
    [LANES, PLANTS, MONTHS],
  ],
  [
    "products across, with a total",
    { Customers: half([["Customer", "Dry", "Wet", "Total"], ...AMOUNTS.map(([name, a, b]) => [name, a, b, a + b])]) },
    [LANES, PLANTS, half(down("Product", ["Dry", "Wet"]))],
  ],
  [
    "a shortage cost under a label",
    { Customers: CUSTOMERS, Notes: [["Lost sale cost", 4.5]] },
    [LANES, PLANTS, CUSTOMERS],
    ["shortage", 4.5],
  ],
  ["bids as rows", { Lanes: BID_ROWS, Customers: CUSTOMERS }, [BID_ROWS, PLANTS, CUSTOMERS]],
  [
    "a column for each carrier",
    { Lanes: [["From", "To", "Ardent", "Borealis"], ...BIDS], Customers: CUSTOMERS },
    [BID_ROWS, PLANTS, CUSTOMERS],
  ],
])("the finder reads %s", async (_, sheets, ranges, options = []) => {
  const workbook = workbookOf({ Lanes: LANES, Plants: PLANTS, ...sheets });
  const { candidates, faults } = findModels(workbook);
  expect([candidates.length, faults]).toEqual([1, []]);
  expect(studyOf(tryModel(workbook, candidates[0].setup), new Options([])).planTotals()[0]).toBeCloseTo(
    await cost(ranges, options),
    8,
  );
});

test.each([
  [
    "a row given twice",
    { Customers: [...MONTHS, ["Alba", "Nov", 40]] },
    /Alba \(Nov\) is given twice: 40 \(Customers!C2\) and 40 \(Customers!C8\)/,
  ],
  [
    "a month spelt two ways",
    { Customers: MONTHS.with(3, ["Cork", "November", 30]) },
    /"November" \(Customers!B4\) looks like "Nov"/,
  ],
  [
    "a month that the plants lack",
    {
      Customers: MONTHS,
      Plants: [
        ["Plant", "Month", "Capacity"],
        ["Leeds", "Nov", 90],
        ["Köln", "Nov", 80],
      ],
    },
    /"Dec" \(Customers!B3\) has a demand but no supply/,
  ],
  ["a misspelt store", { Customers: MONTHS, Stock: [...STOCK, ["Leedz", 1, 5]] }, /"Leedz" \(Stock!A4\).*"Leeds"/],
])("%s is named with its cell", (_, sheets, message) => {
  const { candidates, faults } = findModels(workbookOf({ Lanes: LANES, Plants: PLANTS, ...sheets }));
  expect(candidates).toEqual([]);
  expect(faults.join()).toMatch(message);
});

test("a row for one month overrides the rate for all, and an x closes the lane then", async () => {
  const rates = (december) => [
    ["From", "To", "Month", "Rate"],
    ...LANES.slice(1).map(([from, to, rate]) => [from, to, "", rate]),
    ["Köln", "Brno", "Dec", december],
  ];
  const usual = await cost([LANES, PLANTS, MONTHS]);
  expect(await cost([rates(3.5), PLANTS, MONTHS])).toBeCloseTo(usual + 21 * 0.5, 8);
  expect(await cost([rates("x"), PLANTS, MONTHS])).toBeCloseTo(await cost([rates(1000), PLANTS, MONTHS]), 8);
});

test("demand that cannot be met says how much, and how to price it", async () => {
  await expect(cost([LANES, half(PLANTS), MONTHS])).rejects.toThrow(/86 of the demand cannot be met.*"shortage"/);
});

test("the plan that SOLVE lists by period is taken back as a plan", async () => {
  const options = [[["stock"]], STOCK];
  const plan = await functions.SOLVE(LANES, PLANTS, MONTHS, options);
  expect(await functions.TYPE2(LANES, PLANTS, MONTHS, [...options, [["plan"]], plan])).toEqual(
    await functions.TYPE2(LANES, PLANTS, MONTHS, options),
  );
});
