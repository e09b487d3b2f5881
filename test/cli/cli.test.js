const { spawnSync } = require("node:child_process");
const { mkdtempSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const xlsx = require("@e965/xlsx");
const { run } = require("../../src/cli/command");
const examples = require("../../src/taskpane/examples.json");

const ROOT = path.join(__dirname, "..", "..");
const folder = mkdtempSync(path.join(tmpdir(), "tp-cli-"));
afterAll(() => rmSync(folder, { recursive: true }));

const saved = (name, content) => {
  writeFileSync(path.join(folder, name), content);
  return path.join(folder, name);
};
const json = async (...args) => JSON.parse(await run([...args, "--json"]));
const example = (name) => path.join(ROOT, "examples", `${name}.xlsx`);
const ROWS = [
  ["", "Alba", "Brno", "Supply"],
  ["Nîmes", 4.5, 6, 3000],
  ["Köln €", 5, 3.25, 2000],
  ["Demand", 2500, 2500, ""],
];
const lines = (separator, cell = String) => ROWS.map((row) => row.map(cell).join(separator)).join("\r\n");
const german = (cell) => cell.toLocaleString("de-DE");
const book = (rows, bookType) =>
  xlsx.write(xlsx.utils.book_new(xlsx.utils.aoa_to_sheet(rows), "Rates"), { type: "buffer", bookType });

test.each([
  ["classic", 1020, 0.04],
  ["interval", [607, 1075], null],
  ["compromise", [390, 315], 12 / 55],
  ["pareto", [156, 200], 0.0263675718221],
])("the %s example gives its known figures", async (name, total, tolerance) => {
  expect(await json(example(name))).toMatchObject({ total, tolerance: tolerance && expect.closeTo(tolerance, 10) });
});

test("each example workbook holds what the pane inserts, and gets the sections that fit it", async () => {
  const titles = {};
  for (const { file, cells } of examples) {
    const rows = xlsx.utils.sheet_to_json(xlsx.read(readFileSync(example(file))).Sheets.Model, { header: 1 });
    expect(rows.flat()).toEqual(cells.flat().filter((cell) => cell !== null));
    titles[file] = (await json(example(file))).sections.filter(({ table }) => table).map(({ title }) => title);
  }
  expect(titles.grey).toEqual(["Summary", "Plan", "Rate ranges", "Grey ranges"]);
  expect(titles.pareto.slice(-4)).toEqual([
    "Supplies and demands",
    "Payoff and compromise",
    "Frontier",
    "Most robust plans",
  ]);
});

test.each([
  ["plain.csv", () => lines(",")],
  ["marked.csv", () => `\uFEFFsep=;\r\n${lines(";", german)}`],
  ["quoted.csv", () => lines(",", (cell) => `"${german(cell)}"`)],
  ["wide.tsv", () => Buffer.from(`\uFEFF${lines("\t")}`, "utf16le")],
  ["legacy.csv", () => Buffer.from(lines(";", german).replace("€", "\x80"), "latin1")],
  ...["xlsx", "xls", "ods"].map((type) => [`book.${type}`, () => book(ROWS, type)]),
])("%s gives the same plan", async (name, content) => {
  const { total, sections } = await json(saved(name, content()));
  expect([total, sections[1].table.map(([from]) => from)]).toEqual([20750, ["From", "Nîmes", "Nîmes", "Köln €"]]);
});

test("ranges and options can be given", async () => {
  const file = saved("ranges.xlsx", book(ROWS, "xlsx"));
  expect(
    (
      await json(
        file,
        "--sheet",
        "rates",
        "--costs",
        "B2:C3",
        "--supply",
        "D2:D3",
        "--demand",
        "Rates!B4:C4",
        "--goal",
        "max",
      )
    ).total,
  ).toBe(27250);
  await expect(run([file, "--sheet", "Rate"])).rejects.toThrow(/Did you mean "Rates"/);
});

test("--out keeps names as text, and replaces no file unasked", async () => {
  const names = ["=SUM(1)", "+44", "007", "1-2", "<b>"];
  const rows = [
    ["", ...names.slice(2), "Supply"],
    [names[0], 4, 6, 1, 30],
    [names[1], 5, 3, 9, 20],
    ["Demand", 20, 20, 10],
  ];
  const [input, out] = [saved("names.xlsx", book(rows, "xlsx")), path.join(folder, "report.xlsx")];
  await run([input, "--out", out]);
  const cells = Object.values(xlsx.read(readFileSync(out)).Sheets).flatMap(Object.values);
  for (const name of names) expect(cells).toContainEqual(expect.objectContaining({ t: "s", v: name }));
  expect(cells.filter((cell) => cell.f)).toEqual([]);
  await expect(run([input, "--out", out])).rejects.toThrow(/exists already/);
  await expect(run([input, "--out", input, "--force"])).rejects.toThrow(/is the input file/);
});

test.each([[[]], [["--all"]]])(
  "the plan is printed before the other answers, in the same text, with %j",
  async (flags) => {
    const [args, printed] = [[example("classic"), ...flags], []];
    const rest = await run(args, { print: (text) => printed.push(text) });
    expect(printed).toEqual([expect.stringContaining("plan costs 1,020")]);
    expect(`${printed[0]}\n${rest}`).toBe(await run(args));
  },
);

test("a file that unpacks past the limit is refused before it is read", async () => {
  const bytes = xlsx.write(xlsx.utils.book_new(xlsx.utils.aoa_to_sheet(ROWS)), { type: "buffer", compression: true });
  bytes.writeUInt32LE(2e9, 22);
  await expect(run([saved("vast.xlsx", bytes)])).rejects.toThrow(/unpacks to more than the limit of 300 MB/);
});

test.each([
  [() => [path.join(folder, "absent.xlsx")], /There is no file/],
  [() => [saved("cut.xlsx", book(ROWS, "xlsx").subarray(0, 900))], /damaged/],
  [() => [saved("word.csv", lines(",").replace("3.25", "ask"))], /from Köln € to Brno \(word!C3\) is "ask"/],
  [
    () => [saved("two.csv", `${lines(",")}\n\n\n\n${lines(",").replace("3.25", "7")}`)],
    /--model[^]*1 .*A1:D4[^]*2 .*A8:D11/,
  ],
  [() => [example("classic"), "--gaol", "max"], /gaol.*--help/],
])("bad input exits with a message, not a stack (%#)", (args, message) => {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [path.join(ROOT, "dist/node/cli/main.js"), ...args()],
    { encoding: "utf8" },
  );
  expect([status, stdout, stderr, /\n\s+at /.test(stderr)]).toEqual([1, "", expect.stringMatching(message), false]);
});
