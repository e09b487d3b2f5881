const { functions } = require("../../src");
const { forSeeds, times } = require("../support/models");

const LISTS = [
  [
    ["P", 30],
    ["Q", 20],
  ],
  [
    ["A", 25],
    ["B", 25],
  ],
];
const LANES = [
  ["P", "A", 4],
  ["P", "B", 6],
  ["Q", "A", 5],
  ["Q", "B", 3],
];
const withColumn = (heading, cells) => [
  ["From", "To", "Rate", heading],
  ...LANES.map((lane, at) => [...lane, cells[at]]),
];
const summaryOf = async (...args) => (await functions.SUMMARY(...args)).join("\n");

test("a column is shipments by its heading or its sums, and otherwise an objective", async () => {
  for (const list of [withColumn("Loads", [100, 0, 0, 90]), withColumn("Q3", [5, 24, 20, 0])])
    expect(await functions.COST(list, ...LISTS)).toEqual([[190]]);
  for (const list of [withColumn("CO2 tonnes", [5, 25, 20, 0]), withColumn("Score", [1, 2, 3, 1])])
    expect(await summaryOf(list, ...LISTS)).toMatch(/2 objectives/);
});

test("a close call names both readings", () => {
  const table = [
    ["", "A", "B", "Capacity", "Stock"],
    ["P", 4, 6, 30, 35],
    ["Q", 5, 3, 20, 25],
    ["Demand", 25, 25, "", ""],
  ];
  return expect(functions.COST(table)).rejects.toThrow(/column "Stock" or .*column "Capacity"\. Which is meant\?/);
});

test("a range of shipments is answered as asked, with a warning", async () => {
  const flows = [
    ["", "A", "B", "Supply"],
    ["P", 25, 5, 30],
    ["Q", 0, 20, 20],
    ["Demand", 25, 25, ""],
  ];
  expect(await summaryOf(flows)).toMatch(/add up to the quantities, as shipments do/);
});

test("a word that stands off the headings does not turn the flows round in silence", async () => {
  const table = [
    ["", "", "", "Demand"],
    ["", "A", "B", ""],
    ["P", 4, 6, 40],
    ["Q", 5, 3, 20],
    ["", 25, 25, ""],
  ];
  expect(await summaryOf(table)).toMatch(/row per source[^]*"Demand" may or may not belong/);
});

test("two currencies are refused", () =>
  expect(
    functions.COST(
      [
        ["$4", "$6"],
        ["€5", "$3"],
      ],
      [[30, 20]],
      [[25, 25]],
    ),
  ).rejects.toThrow(/"€5".*"\$4" is in another currency/));

test("a list's only entry keeps its name, and a number under a heading holds for all", async () => {
  const list = [["From", "To", "Cost"], ...LANES];
  const withProduction = (range) => functions.COST(list, ...LISTS, [[["production"]], range]);
  expect(await withProduction([["P", 2]])).toEqual([[190 + 2 * 30]]);
  expect(await withProduction([["Production cost", 2]])).toEqual([[190 + 2 * 50]]);
  await expect(functions.COST(list, [["P", 30]], LISTS[1])).rejects.toThrow(/"Q" has no supply/);
});

test("a Capacity column beside a stage's depots is no supply, and SUMMARY names its option", async () => {
  const inbound = [
    ["", "Hub", "Supply"],
    ["P", 1, 10],
  ];
  const outbound = [
    ["", "A", "B", "Capacity"],
    ["Hub", 2, 3, 500],
    ["Demand", 4, 6, ""],
  ];
  const args = [inbound, null, null, [[["stage"]], outbound]];
  expect(await functions.COST(...args)).toEqual([[36]]);
  expect(await summaryOf(...args)).toMatch(/"Capacity".*option "depots"/);
});

test.each(["$A$9", "$C$9", "$R$9"])("a Solver report whose lines start like %s is refused", (address) => {
  const rows = LANES.map(([from, to, cost]) => [address, `${from} ${to}`, 5, cost, 4]);
  return expect(functions.COST([["Cell", "Name", "Value", "Coefficient", "Increase"], ...rows])).rejects.toThrow(
    /Solver's own reports/,
  );
});

test("numbered sources stay names where the table has one row or one column", async () => {
  const oneColumn = [
    ["Plant", "Demand 1"],
    [1, 20],
    [2, 3],
  ];
  const oneRow = [
    ["Cost", "X", "Y", "Z"],
    [1, null, 3, 2],
  ];
  expect(await functions.COST(oneColumn, [[10], [20]], [[50]])).toEqual([[260]]);
  expect(await functions.COST(oneRow, [[40]], [[25, 40, 25]])).toEqual([[95]]);
});

const NAMES = {
  towns: [(at) => ["Leeds", "Graz", "Lyon", "Porto"][at], (at) => ["North", "South", "East", "West"][at]],
  series: [(at) => `Stock ${"ABCD"[at]}`, (at) => `Order ${"ABCD"[at]}`],
  counted: [(at) => `Supply ${at + 1}`, (at) => `Demand ${at + 1}`],
  numbers: [(at) => at + 1, (at) => 2001 + at],
};

test("a tableau gives one total with or without its quantities given again, whatever its names and headings", () =>
  forSeeds(38, async (random) => {
    const sizes = random.shuffled([random.int(1, 4), random.int(3, 4)]);
    const names = sizes.map((count, side) => times(count, random.pick(Object.values(NAMES))[side]));
    const [supply, demand] = sizes.map((count, side) => times(count, () => 5 * random.int(4, 9) * sizes[1 - side]));
    const costs = times(sizes[0], () => times(sizes[1], () => random.int(200, 3000) / 100));
    const [ofSupply, ofDemand] = random.pick([
      ["Supply", "Demand"],
      ["Output", "Sales"],
      ["Capacity", "Orders"],
    ]);
    const tableau = [
      [random.pick(["", "From/To"]), ...names[1], ofSupply],
      ...costs.map((row, at) => [names[0][at], ...row, supply[at]]),
      [ofDemand, ...demand, ""],
    ];
    const [bare, named] = [false, true].map((isNamed) =>
      [supply, demand].map((list, side) => list.map((own, at) => (isNamed ? [names[side][at], own] : [own]))),
    );
    const total = await functions.COST(costs, ...bare);
    for (const given of [[], bare, named]) expect(await functions.COST(tableau, ...given)).toEqual(total);
  }));

test("a missing lane among places named in series is not where the quantities meet", async () => {
  const tableau = [
    ["", "Order A", "Order B", "Order C", "Output"],
    ["Stock A", 2, 15, 24, 10],
    ["Stock B", 16, "x", 23, 20],
    ["Stock C", 16, 1, 30, 30],
    ["Sales", 10, 30, 20, ""],
  ];
  expect(await functions.COST(tableau)).toEqual([[510]]);
});

test("codes along both edges are names, though one quantity holds for all", async () => {
  const costs = [
    ["", 2001, 2002, 2003],
    [1, 4, 1, 3],
    [2, 2, 9, 5],
    [3, 3, 7, 2],
  ];
  expect(await functions.COST(costs, [[1]], [[1]])).toEqual([[5]]);
});
