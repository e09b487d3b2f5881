const { mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { functions } = require("../../src");
const { run } = require("../../src/cli/command");

const folder = mkdtempSync(path.join(tmpdir(), "tp-"));
afterAll(() => rmSync(folder, { recursive: true }));

async function tp(rows, ...flags) {
  const file = path.join(folder, "m.csv");
  writeFileSync(file, rows.map((row) => row.join()).join("\n"));
  return JSON.parse(await run([file, "--json", ...flags]));
}

const LANES = [
  ["Leeds", "Alba", 4, 9],
  ["Leeds", "Brno", 6, 2],
  ["Graz", "Alba", 5, 1],
  ["Graz", "Brno", 3, 8],
];
const PLANTS = [
  ["Plant", "Capacity", "Xo"],
  ["Graz", 30, 10],
  ["Leeds", 30, 40],
];
const CUSTOMERS = [
  ["Customer", "Demand"],
  ["Brno", 25],
  ["Alba", 20],
];
const listed = (headings, plants = PLANTS, customers = CUSTOMERS) => [
  ["From", "To", ...headings],
  ...LANES,
  [],
  ...plants,
  [],
  ...customers,
];
const TABLE = [
  ["", "Alba", "Brno"],
  ["Leeds", 4, 6],
  ["Graz", 5, 3],
];

test("a question lists the flag for each answer, and the reading names each column's role", async () => {
  const rows = listed(["Rate A", "Rate B"]);
  await expect(tp(rows)).rejects.toThrow(/--role "m!C1=cost" {2}Rate A\n {2}--role "m!D1=cost" {2}Rate B/);
  const { total, reading } = await tp(rows, "--role", "m!D1=cost");
  expect([total, reading[0].columns.map(({ role }) => role)]).toEqual([70, ["from", "to", "unused", "cost"]]);
  expect((await tp(rows, "--column", "Rate A")).total).toBe(155);
  expect((await tp(rows, "--role", "rate a=cost", "--role", "Xo=supply")).total).toBe(200);
  expect((await tp(rows, "--role", "Rate A=cost", "--role", "Rate B=cost part")).total).toBe(320);
});

test.each([
  ["Capacty=supply", /Did you mean "Capacity"/],
  ["Capacity=suply", /Did you mean "supply"/],
  ["Capacity", /then = and the role/],
  ["m!Z9=demand", /m!Z9 cannot be the demand/],
])("--role %s is refused", (role, message) =>
  expect(tp(listed(["Cost", "Km"]), "--role", role)).rejects.toThrow(message),
);

test("beside other objectives, the cheapest plan's total and its flag are given", async () => {
  const { total, remarks } = await tp(listed(["Cost", "CO2"]));
  expect([total.length, remarks.join()]).toEqual([2, expect.stringContaining('costs 155: add --column "Cost"')]);
});

test("bare numbers follow the names beside them, in whichever order those stand", async () => {
  const rows = [
    ...TABLE,
    [],
    ...PLANTS,
    [],
    ...CUSTOMERS,
    [],
    ["", "Brno", "Alba"],
    ["Graz", 20, 99],
    ["Leeds", 99, 99],
  ];
  const sides = ["--supply", "C6:C7", "--demand", "B10:B11"];
  for (const costs of [
    ["--model", "1"],
    ["--costs", "A1:C3"],
    ["--costs", "B2:C3"],
  ])
    expect((await tp(rows, ...costs, ...sides)).total).toBe(200);
  const own = ["--costs", "A1:C3", "--supply", "B6:B7", "--demand", "B10:B11"];
  expect((await tp(rows, ...own, "--capacity", "B14:C15")).total).toBe(170);
  expect((await tp(rows, ...own, "--production", "C6:C7")).total).toBe(1060);
});

test("a bare column follows the From and To beside it", async () => {
  const limits = [
    ["From", "To", "Xo"],
    ["Graz", "Brno", 20],
    ["Graz", "Alba", 99],
    ["Leeds", "Brno", 99],
    ["Leeds", "Alba", 99],
  ];
  expect((await tp([...listed(["Cost", "Km"]), [], ...limits], "--capacity", "C16:C19")).total).toBe(170);
});

test("a plant's least output, each customer's plant today and a tariff by zone are read", async () => {
  const plants = [
    ["Plant", "Min output", "Max output"],
    ["Graz", 0, 30],
    ["Leeds", 28, 30],
  ];
  expect((await tp(listed(["Cost", "Km"], plants))).total).toBe(179);
  const today = [
    ["Customer", "Demand", "Served from"],
    ["Brno", 25, "Leeds"],
    ["Alba", 20, "Graz"],
  ];
  expect(await tp(listed(["Cost", "Km"], PLANTS, today))).toMatchObject({ total: 155, saving: 95 });
  const zoned = [
    ["Customer", "Zone", "Demand"],
    ["Ash", "Alba", 12],
    ["Elm", "Brno", 25],
    ["Oak", "Alba", 8],
  ];
  expect((await tp([...TABLE, [], ...PLANTS, [], ...zoned])).total).toBe(155);
});

test.each([
  [
    "say more than its name",
    [
      ["Customer", "€/t ex Leeds", "€/t ex Graz"],
      ["Alba", 4, 5],
      ["Brno", 6, 3],
    ],
  ],
  [
    "stand under its name",
    [
      ["Customer", "Demand", "Leeds", "", "Graz", ""],
      ["", "", "Miles", "£/t", "Miles", "£/t"],
      ["Alba", 20, 300, 4, 20, 5],
      ["Brno", 25, 70, 6, 900, 3],
    ],
  ],
])("a plant's headings may %s", async (_, rates) =>
  expect((await tp([...rates, [], ...PLANTS, [], ...CUSTOMERS])).total).toBe(155),
);

test("one row of totals under lists that stand side by side does not join them", async () => {
  const rows = [["From", "To", "Cost", "Km"], ...LANES].map((row, at) => [
    ...row,
    "",
    ...(PLANTS[at] ?? ["", "", ""]),
    "",
    ...(CUSTOMERS[at] ?? []),
  ]);
  expect((await tp([...rows, ["Total", "", 18, 20, "", "", 60, 50, "", "", 45]])).total).toBe(155);
});

test("a formula takes the same roles", async () => {
  const roles = [
    ...[
      ["From", "from"],
      ["To", "to"],
      ["A", "cost"],
      ["B", "cost part"],
    ].map((row) => ["costs", ...row]),
    ["supply", "Plant", "name"],
    ["supply", "Capacity", "supply"],
  ];
  const lanes = [["From", "To", "A", "B"], ...LANES];
  expect(await functions.COST(lanes, PLANTS, CUSTOMERS, [[["roles"]], roles])).toEqual([[320]]);
});
