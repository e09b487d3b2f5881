const { mkdtempSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const xlsx = require("@e965/xlsx");
const { run } = require("../../src/cli/command");
const { seeded } = require("../support/models");
const { plannerLists } = require("../support/planner");

const examplePath = (name) => path.join(__dirname, "..", "..", "examples", `${name}.xlsx`);
const folder = mkdtempSync(path.join(tmpdir(), "tp-scenarios-"));
afterAll(() => rmSync(folder, { recursive: true }));
const json = async (...args) => JSON.parse(await run([...args, "--json"]));
const bestTotals = async (...args) =>
  (await json(...args, "--table", "SCENARIOS")).slice(1).map((row) => row.slice(0, 2));
const near = (rows) =>
  rows.map(([name, total]) => [name, typeof total === "number" ? expect.closeTo(total, 5) : total]);

let files = 0;
function fileOf(sheets, book = xlsx.utils.book_new()) {
  for (const [name, cells] of Object.entries(sheets))
    xlsx.utils.book_append_sheet(book, xlsx.utils.aoa_to_sheet(cells), name);
  const file = path.join(folder, `${++files}.xlsx`);
  writeFileSync(file, xlsx.write(book, { type: "buffer", bookType: "xlsx" }));
  return file;
}

test("a sheet of scenarios is found beside a planner's lists, across gaps and short of the next table", async () => {
  const { Lanes, Plants, Customers, supply, demand, total } = plannerLists(seeded(3), 3, 12);
  const Futures = [
    ["What we fear"],
    ["Scenario", "What", "From", "To", "Change", "Note"],
    ["Slump", "demand", null, null, -0.25, "Sales"],
    ...[[], [], [], []],
    ["Lyon grows", "supply", "Lyon", null, 0.5],
    [],
    ["Owner", "Team", "Room", "Desk", "Phone"],
    ["Ana", "Sales", "A", "B", 5512],
  ];
  const file = fileOf({ Lanes, Plants, Customers, Futures });
  expect(await bestTotals(file)).toEqual(
    near([
      ["Today", await total()],
      ["Slump", await total({ supply, demand: demand.map((own) => 0.75 * own) })],
      ["Lyon grows", await total({ supply: supply.with(2, 1.5 * supply[2]), demand })],
    ]),
  );
  expect(await run([file, "--scenarios", "none"])).not.toContain("ACROSS THE SCENARIOS");
  Futures[7][2] = "Lion";
  expect((await run([fileOf({ Lanes, Plants, Customers, Futures })])).replace(/\s+/g, " ")).toMatch(
    /The cheapest plan costs.*"Lion" \(Futures!C8\).*Did you mean "Lyon"/,
  );
});

test("a scenario of an input gives the total of typing its value, and its safest plan can be adopted", async () => {
  const Scenarios = [
    ["Scenario", "What", "Change"],
    ["Spike", "diesel price", 0.5],
    ["Glut", "Diesel price", -0.5],
  ];
  const file = fileOf({ Scenarios }, xlsx.read(readFileSync(examplePath("diesel"))));
  const typed = async (value) => (await json(file, "--set", `Diesel price=${value}`)).total;
  expect(await bestTotals(file)).toEqual(
    near([
      ["Today", await typed(1.62)],
      ["Spike", await typed(2.43)],
      ["Glut", await typed(0.81)],
    ]),
  );
  const [today, safest] = [
    await json(file, "--table", "SCENARIOS"),
    await json(file, "--table", "SCENARIOS", "--method", "robust"),
  ];
  const worstIn = (table) => Math.max(...table.slice(1).map((row) => row[5]));
  expect(worstIn(safest)).toBeLessThan(worstIn(today));
  expect((await json(file, "--method", "robust", "--all")).total).toBeCloseTo(safest[1][4], 5);
});

const LANES = [
  ["Leeds", "Alba", 4],
  ["Leeds", "Brno", 6],
  ["Köln", "Alba", 5],
  ["Köln", "Brno", 3],
];
const Plants = [
  ["Plant", "Supply"],
  ["Leeds", 50],
  ["Köln", 50],
];
const CUSTOMERS = [
  ["Customer", "Demand"],
  ["Alba", 20],
  ["Brno", 20],
];

const withRates = (...headings) =>
  fileOf({
    Lanes: [["From", "To", ...headings], ...LANES.map((row, at) => [...row, at ? 2 * row[2] : null, row[2] - 1])],
    Plants,
    Customers: CUSTOMERS.map((row, at) => [...row, at ? 10 : "Diesel high"]),
  });

test("rates beside a base are scenarios, and a column of demands joins that of its heading", async () => {
  const file = withRates("Base", "Diesel high", "Diesel low");
  expect((await json(file)).headline[0]).toBe('The cost is "Base", with "Diesel high" and "Diesel low" as scenarios.');
  expect(await bestTotals(file)).toEqual([
    ["Today", 140],
    ["Diesel high", 200],
    ["Diesel low", 100],
  ]);
  expect((await bestTotals(file, "--role", "Customers!C1=demand scenario"))[1]).toEqual(["Diesel high", 100]);
});

test("other rival rates are offered as scenarios", async () => {
  const file = withRates("Rate A", "Rate B", "Rate C");
  const question = await run([file]).catch(({ message }) => message);
  const [, offer] = /^ +(--role .*) {2}"Rate A" is today, and the others are scenarios$/m.exec(question);
  const flags = offer.match(/--role|"[^"]*"/g).map((own) => own.replaceAll('"', ""));
  expect((await bestTotals(file, ...flags))[2]).toEqual(["Rate C", 100]);
});

test("copied sheets are offered as scenarios, and matched by their names", async () => {
  const all = [...LANES, ["Leeds", "Cork", 1], ["Köln", "Cork", 2]];
  const sheet = (lanes, customers = [...CUSTOMERS, ["Cork", 10]]) => [
    ["From", "To", "Cost"],
    ...lanes,
    [],
    ...Plants,
    [],
    ...customers,
  ];
  const file = fileOf({
    Base: sheet(all),
    Sorted: sheet(all.toReversed().map(([from, to, cost]) => [from, to, from === "Leeds" ? 2 * cost : cost])),
    Fewer: sheet(all.slice(1), [...CUSTOMERS, ["Cork", 30]]),
  });
  await expect(run([file])).rejects.toThrow("Or compare them with the first: --scenarios sheets.");
  expect((await json(file, "--scenarios", "sheets", "--table", "SCENARIOS")).slice(1)).toEqual([
    ["Today", 150, 0, 0, 150, 0],
    ["Sorted", 180, 30, 0, 240, 60],
    ["Fewer", 190, 40, 0, "n/a", "n/a"],
  ]);
  const [, , base] = await json(file, "--sheet", "Fewer", "--scenarios", "sheets", "--table", "SCENARIOS");
  expect(base.at(-1)).toMatch(/^It has a cost from Leeds to Alba, which today's model lacks/);
});

test("the web page has the comparison, its charts and its tables", async () => {
  await run([examplePath("scenarios"), "--out", path.join(folder, "report.html")]);
  const page = readFileSync(path.join(folder, "report.html"), "utf8");
  for (const words of ["more today, and the worst loss falls from", "What keeping a plan loses", "Lanes by scenario"])
    expect(page).toContain(words);
});
