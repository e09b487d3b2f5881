const { mkdtempSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const xlsx = require("@e965/xlsx");
const { run } = require("../../src/cli/command");

const EXAMPLE = path.join(__dirname, "..", "..", "examples", "diesel.xlsx");
const folder = mkdtempSync(path.join(tmpdir(), "tp-inputs-"));
afterAll(() => rmSync(folder, { recursive: true }));
const json = async (...args) => JSON.parse(await run([EXAMPLE, ...args, "--json"]));

test("the table's totals are those of typing the value, and the plan changes just past its range", async () => {
  const [, [label, cell, , lowest, highest, lower, higher]] = await json("--table", "inputs");
  expect([label, cell]).toEqual(["Diesel price", "Model!B3"]);
  expect((await json("--set", "Model!B3=1.458")).total).toBeCloseTo(lower, 6);
  expect((await json("--set", "diesel price=1.782")).total).toBeCloseTo(higher, 6);
  const planAt = async (value) =>
    JSON.stringify((await json("--table", "SOLVE", "--set", `B3=${value}`)).map((row) => row.slice(0, 3)));
  const plans = await Promise.all([lowest - 1e-6, lowest + 1e-6, highest - 1e-6, highest + 1e-6].map(planAt));
  const today = await planAt(1.62);
  expect(plans.map((plan) => plan === today)).toEqual([false, true, true, false]);
});

test("the headline names the input, and no remark calls it unused", async () => {
  const { headline, remarks, inputTolerance } = await json("--inputs", "Diesel price");
  expect(headline).toContain("The plan holds for Diesel price from 1.48 to 1.707; it is 1.62 now (Model!B3).");
  expect(remarks).toEqual([]);
  expect(inputTolerance).toBeCloseTo(1.707425743 / 1.62 - 1, 8);
});

test("the web page has the inputs' pictures and tables", async () => {
  await run([EXAMPLE, "--out", path.join(folder, "report.html")]);
  const page = readFileSync(path.join(folder, "report.html"), "utf8");
  for (const words of ["The total as Diesel price moves", "How each input moves the best total", "Two inputs, loss"])
    expect(page).toContain(words);
});

test("manual calculation is warned of", async () => {
  const zip = xlsx.CFB.read(readFileSync(EXAMPLE), { type: "buffer" });
  const book = xlsx.CFB.find(zip, "/xl/workbook.xml");
  book.content = Buffer.from(Buffer.from(book.content).toString().replace("<calcPr", '$& calcMode="manual"'));
  const file = path.join(folder, "manual.xlsx");
  writeFileSync(file, xlsx.CFB.write(zip, { type: "buffer", fileType: "zip" }));
  expect(JSON.parse(await run([file, "--json"])).remarks).toEqual([expect.stringMatching(/^Calculation is manual/)]);
});

test.each([
  [["--set", "Petrol=2"], /No input is called "Petrol".*"Diesel price"/],
  [["--set", "B3=dear"], /"dear", which is no number/],
  [["--set", "B3"], /Write it like/],
  [["--set", "B6=0"], /Model!D25 would give an error/],
  [["--inputs", "B3=2..1"], /Give a low and then a high value/],
  [["--inputs", "B3,Diesel price"], /Model!B3 is given twice/],
])("%j is refused with its cause", (args, words) => expect(json(...args)).rejects.toThrow(words));
