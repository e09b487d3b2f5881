const { mkdtempSync, readFileSync, rmSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { Workbook } = require("exceljs");
const { version } = require("../../package.json");
const { run } = require("../../src/cli/command");
const { progressLine } = require("../../src/cli/terminal");
const { OPTION_NAMES } = require("../../src/read/options");
const { seeded, times } = require("../support/models");

const folder = mkdtempSync(path.join(tmpdir(), "tp-output-"));
const inFolder = (name) => path.join(folder, name);
const RATES = inFolder("rates.xlsx");
const MARKUP = `<img src=x onerror="a">&`;

beforeAll(() => {
  const random = seeded(1);
  const book = new Workbook();
  const sheet = book.addWorksheet("Rates");
  sheet.addRow(["", ...times(40, (at) => `Town ${at + 1}`), "Supply"]);
  for (const name of [MARKUP, "Köln\u009b", "Gent", "Lyon"])
    sheet.addRow([name, ...times(40, () => random.int(900, 1500) / 100), 1100]);
  sheet.addRow(["Demand", ...times(40, () => 100)]);
  sheet.getCell("B2").numFmt = "#,##0.00\\ [$€-407]";
  return book.xlsx.writeFile(RATES);
});
afterAll(() => rmSync(folder, { recursive: true }));

test("the default is a screenful in the sheet's currency, which says how to get the rest", async () => {
  const [brief, all] = [await run([RATES], { width: 100 }), await run([RATES, "--all"])];
  expect(brief.split("\n").length).toBeLessThan(45);
  expect(brief.split("\n").filter((line) => line.length > 100)).toEqual([]);
  expect(brief).toMatch(/^WHAT IS THE BEST PLAN[^]*costs [\d,]+ €[^]*HOW SAFE[^]*WATCH[^]*CAPACITY[^]*--all/);
  expect(all).toMatch(/\nRATE RANGES\n/);
  expect(all).not.toMatch(/[^\P{Cc}\n]/u);
});

test("--json keeps its keys and its sections, and --all adds the answers", async () => {
  const json = JSON.parse(await run([RATES, "--json"]));
  expect(Object.keys(json)).toEqual(
    expect.arrayContaining(["total", "tolerance", "exact", "headline", "remarks", "read"]),
  );
  expect(json.sections.map(({ title, table }) => [title, table[0].join()])).toEqual([
    ["Summary", "Measure,Value"],
    ["Plan", "From,To,Flow"],
    ["The reroute that would take over", "From,To,Flow change,Cost,Cost at limit"],
    ["Rate ranges", "From,To,Flow,Cost,Lowest,Highest,Allowable decrease,Allowable increase"],
    ["Supplies and demands", "Kind,Name,Quantity,Used,Price down,Price up,Lowest,Highest"],
  ]);
  const { answers } = JSON.parse(await run([RATES, "--json", "--all"]));
  expect(answers.map(({ question }) => question)).toEqual(["plan", "safety", "watch", "capacity"]);
});

test("--only picks the tables, and names them if one is unknown", async () => {
  const headings = (await run([RATES, "--only", "plan, How full"])).match(/^[A-Z ]+$/gm);
  expect(headings).toEqual(["PLAN", "HOW FULL"]);
  await expect(run([RATES, "--only", "Plans"])).rejects.toThrow(/no table "Plans".*Plan, How full, Losses/);
});

test("--table gives one function's table", async () => {
  const table = JSON.parse(await run([RATES, "--table", "outage", "--by", "source", "--json"]));
  expect([table[0][0], table.length]).toEqual(["Closed", 5]);
  expect(await run([RATES, "--table", "COST"])).toMatch(/^THE TOTAL\n.*\n {2}[\d,]+ €\n/);
  await expect(run([RATES, "--table", "OUTAG"])).rejects.toThrow(/Did you mean OUTAGE/);
});

test("--help has an example, every option and the functions, and --version the version", async () => {
  const help = await run(["--help"]);
  for (const text of ["tp rates.xlsx", "REGRET", ...OPTION_NAMES.map((name) => `--${name}`)])
    expect(help).toContain(text);
  expect(await run(["--version"])).toBe(version);
});

test("a workbook has its pictures, and tables with filters and frozen headings", async () => {
  await run([RATES, "--out", inFolder("report.xlsx")]);
  const book = await new Workbook().xlsx.readFile(inFolder("report.xlsx"));
  const [front, plan] = book.worksheets;
  expect([front.getImages().length, front.pageSetup.fitToHeight]).toEqual([4, 1]);
  expect(plan.views[0]).toMatchObject({ state: "frozen", ySplit: 3 });
  expect(plan.getTables()[0].table).toMatchObject({
    tableRef: `A3:E${plan.rowCount}`,
    autoFilterRef: `A3:E${plan.rowCount}`,
  });
  expect(plan.getCell("D4").numFmt).toBe('#,##0.00" €"');
  await expect(run([inFolder("report.xlsx")])).rejects.toThrow(/No model/);
});

test("a web page needs nothing else, and holds names only as text", async () => {
  await run([RATES, "--out", inFolder("report.html")]);
  const page = readFileSync(inFolder("report.html"), "utf8");
  expect(page.match(/<svg/g)).toHaveLength(4);
  expect(page).toContain("&#60;img src=x onerror=&#34;a&#34;&#62;&#38;");
  expect(page).not.toMatch(/<(img|script|link)|href=|url\((?!#)/);
  await expect(run([RATES, "--out", inFolder("report.pdf")])).rejects.toThrow(/\.xlsx.*\.html/);
});

test("long work shows its progress on a terminal only, and clears it", async () => {
  const written = [];
  const stream = { isTTY: true, write: (text) => written.push(text) };
  expect(progressLine({ ...stream, isTTY: false }).listen).toBeUndefined();
  const { listen, clear } = progressLine(stream);
  await new Promise((resolve) => setTimeout(resolve, 550));
  await run([RATES], { listen });
  clear();
  expect([written[0], written.at(-1)]).toEqual([expect.stringMatching(/… \d+ %$/), "\r\x1b[K"]);
});
