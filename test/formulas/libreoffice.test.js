const { spawnSync } = require("node:child_process");
const { mkdtempSync, readFileSync, rmSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { Workbook } = require("exceljs");
const { readSpreadsheet } = require("../../src/files/read-spreadsheet");
const { Precedents } = require("../../src/formulas/precedents");
const { Reach } = require("../../src/formulas/reach");
const { Recalculation } = require("../../src/formulas/recalculation");
const { cellOn } = require("../../src/formulas/references");
const { stretchOf } = require("../../src/formulas/stretch");
const { Tape } = require("../../src/formulas/tape");
const { dataWith, NAMES, randomFormula, TABLE } = require("../support/formulas");
const { seeded, times } = require("../support/models");

const COUNT = 500 * Number(process.env.EFFORT ?? 1);
const VALUES = [
  [1.6213, 3.0871],
  [1.7139, 2.9317],
  [4.3107, -0.4123],
];
const INPUTS = [cellOn("Data", 0, 1), cellOn("Data", 1, 1)];
const random = seeded(1);
const [formulas, classic] = [false, true].map((isClassic) =>
  times(COUNT, (at) => randomFormula(seeded(at + 1), 1 + (at % 3), isClassic)),
);
const rows = [...formulas.keys()];

const isInstalled = !spawnSync("soffice", ["--version"]).error;
if (!isInstalled && !process.env.CI)
  process.stderr.write("\nSKIPPED: LibreOffice is not installed, so no formula was compared with it.\n\n");
const withLibreOffice = isInstalled || process.env.CI ? describe : describe.skip;

/** The workbook as LibreOffice calculates it, at each of the values. */
async function calculated(folder) {
  const files = VALUES.map((_, at) => path.join(folder, `${at}.xlsx`));
  for (const [at, file] of files.entries()) {
    const book = new Workbook();
    const [data, sheet, rows] = [book.addWorksheet("Data"), book.addWorksheet("Formulas"), dataWith(...VALUES[at])];
    data.addRows(rows);
    data.addTable({ ...TABLE, columns: rows[3].map((name) => ({ name })), rows: rows.slice(4, 9) });
    for (const [name, range] of Object.entries(NAMES)) book.definedNames.add(range, name);
    sheet.addRows(classic.map((formula) => [{ formula }]));
    await book.xlsx.writeFile(file);
  }
  const profile = `-env:UserInstallation=${pathToFileURL(path.join(folder, "profile"))}`;
  const out = path.join(folder, "out");
  spawnSync("soffice", [profile, "--headless", "--convert-to", "xlsx", "--outdir", out, ...files], {
    timeout: 100_000,
  });
  return files.map((file) => {
    const workbook = readSpreadsheet(readFileSync(path.join(out, path.basename(file))));
    formulas.forEach((formula, row) => (workbook.sheets[1].formulas[`${row},0`] = formula));
    return workbook;
  });
}

withLibreOffice("generated formulas", () => {
  let workbooks, precedents, reach;
  beforeAll(async () => {
    const folder = mkdtempSync(path.join(tmpdir(), "tp-"));
    workbooks = await calculated(folder).finally(() => rmSync(folder, { recursive: true }));
    precedents = new Precedents(workbooks[0]);
    reach = new Reach(
      precedents,
      INPUTS.map((cell) => [cell]),
    );
  });

  const valueIn = (at, row) => workbooks[at].sheets[1].cells[row][0];
  const agree = (a, b) =>
    typeof a === "number" && typeof b === "number"
      ? Math.abs(a - b) <= 1e-9 * Math.abs(b) + 1e-12
      : typeof a === typeof b;

  /** One formula, with a tape of its own. Blanking its saved value has it worked out even if no input reaches it. */
  function workedOut(row, values, tape) {
    const recalculation = new Recalculation(precedents, { cells: INPUTS, values, reach, moving: 3, tape });
    recalculation.savedAt = (cell) =>
      cell.sheet === "Formulas" ? undefined : Recalculation.prototype.savedAt.call(recalculation, cell);
    const [form] = recalculation.formsAt([cellOn("Formulas", row)]);
    if (recalculation.snags.length) throw new Error(`${formulas[row]}: ${recalculation.snags[0].message}`);
    return form;
  }

  test("come to LibreOffice's values, with and without a tape", () => {
    const wrong = VALUES.flatMap((values, at) =>
      rows.flatMap((row) => {
        const own = [undefined, new Tape(values)].map((tape) => workedOut(row, values, tape).value);
        return own.every((value) => agree(value, valueIn(at, row)))
          ? []
          : `${formulas[row]} at ${values}: ${own}, not ${valueIn(at, row)}`;
      }),
    );
    expect(wrong).toEqual([]);
    expect(rows.filter((row) => typeof valueIn(0, row) === "number").length).toBeGreaterThan(COUNT / 2);
  });

  test("are replayed to LibreOffice's values wherever their tape holds", () => {
    let replayed = 0;
    const wrong = rows.flatMap((row) => {
      const tape = new Tape(VALUES[0]);
      const { trace, value } = workedOut(row, VALUES[0], tape);
      return [1, 2].flatMap((at) => {
        const { values, isValid } = tape.replay(VALUES[at]);
        replayed += isValid;
        return !isValid || agree(trace ? values[trace.slot] : value, valueIn(at, row))
          ? []
          : `${formulas[row]} at ${VALUES[at]}`;
      });
    });
    expect(wrong).toEqual([]);
    expect(replayed).toBeGreaterThan(1.5 * rows.length);
  });

  test("stay within the bounds that are given for a stretch", () => {
    let bounded = 0;
    const wrong = rows.flatMap((row) => {
      const [tape, input] = [new Tape(VALUES[0]), random.int(0, 1)];
      const { trace } = workedOut(row, VALUES[0], tape);
      const to = VALUES[0][input] + random.pick([-4, -1, -0.3, 0.01, 0.3, 1, 30]) * random.next();
      const { isSound, near, far, stray, valueAt } = stretchOf(tape, VALUES[0], input, to);
      if (!trace || !isSound) return [];
      bounded++;
      const isWithin = (share) => {
        const { value } = workedOut(row, VALUES[0].with(input, valueAt(share)));
        const [start, end] = [near[trace.slot], far[trace.slot]];
        return (
          Math.abs(value - start - share * (end - start)) <=
          stray[trace.slot] + 1e-9 * (1 + Math.abs(start) + Math.abs(end))
        );
      };
      return times(8, random.next).every(isWithin) ? [] : `${formulas[row]}, input ${input} to ${to}`;
    });
    expect(wrong).toEqual([]);
    expect(bounded).toBeGreaterThan(rows.length / 2);
  });
});
