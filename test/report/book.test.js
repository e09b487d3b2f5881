const { SSF } = require("@e965/xlsx");
const { parseAddress } = require("../../src/cells/cells");
const { findModels } = require("../../src/find/find");
const { literal } = require("../../src/read/setup");
const { packBook, reportBook } = require("../../src/report/book");
const { textAt } = require("../../src/report/listing");
const { reportOf } = require("../../src/report/report");
const { inquire } = require("../support/inquiries");

const RATES = [
  ["", "Alba", "Brno", "Cork", "Supply"],
  ["Leeds", 1.5, 10.37, 3, 3000],
  ["=Köln", 20, 1.11, 3.2, 2507],
  ["Demand", 2000, 2000, 1003, ""],
];
const MODEL = "'My rates'!$A$1:$E$4";
const setup = { ranges: [{ area: parseAddress(MODEL) }], options: [] };
const bookOf = (isLive, own = setup, options = []) =>
  reportBook(inquire([RATES], options, "1,50 €"), { setup: own, notes: [], isLive });
const named = ({ sheets }, title) => sheets.find(({ name }) => name.endsWith(title));

test("one page with pictures comes first, and then each table on a sheet of its own", () => {
  const [front, ...rest] = bookOf(false).sheets;
  expect([front.name, front.page.rows, front.pictures.map(({ picture }) => picture.kind)]).toEqual([
    "TP report",
    front.cells.length,
    ["flows", "loss", "bars", "gains"],
  ]);
  expect(rest.map(({ name }) => name.slice(5))).toEqual(
    expect.arrayContaining(["Plan", "Losses", "Rate ranges", "Summary"]),
  );
  for (const { name, cells, table, headingRow, formulas } of rest) {
    expect(name).toMatch(/^[^\\/?*:[\]]{1,28}$/);
    expect([table.row, table.row + table.rows, formulas]).toEqual([headingRow, cells.length, []]);
    expect(cells[1][0]).toMatch(new RegExp(` ${table.rows - 1} rows?\\.$`));
  }
});

test("every cell shows the figure that the page and the terminal show", () => {
  const { listings, figures } = reportOf(inquire([RATES], [], "1,50 €"), { setup, notes: [] });
  const valueOf = (text) => (text.includes("∞") ? text : [Number(text.replace(/[, %€]/g, "")), /[%€]/.exec(text)?.[0]]);
  let compared = 0;
  bookOf(false)
    .sheets.slice(1)
    .forEach(({ cells, table, numberFormats }, at) => {
      for (const { row, rows, column, format } of numberFormats)
        for (let own = row; own < row + rows; own++) {
          if (typeof cells[own][column] !== "number") continue;
          const text = textAt(listings[at], figures, own - table.row, column);
          expect(valueOf(SSF.format(format, cells[own][column]))).toEqual(valueOf(text));
          compared++;
        }
    });
  expect(compared).toBeGreaterThan(150);
});

test("a live report has a live headline, and formulas that spill outside any Excel table", () => {
  const book = bookOf(true);
  const formulas = book.sheets[0].formulas.map(({ formula }) => formula);
  expect(formulas).toContain(`=INDEX(TP.COST(${MODEL}),1,1)`);
  expect(formulas).toContainEqual(expect.stringMatching(/^="The cheapest plan costs".*FIXED\(ABS\(F3\).*" €"/));
  expect(named(book, "Rate ranges")).toMatchObject({
    table: undefined,
    headingRow: 2,
    formulas: [{ row: 2, formula: `=TP.TYPE2(${MODEL})` }],
  });
  expect(named(book, "Rate ranges").cells).toHaveLength(2);
  expect(named(book, "How full")).toBeUndefined();
  expect(SSF.format(named(book, "Summary").numberFormats[0].format, 1 / 49)).toBe("0.02040816");
});

test("a live formula takes only the options that its function allows", () => {
  const book = bookOf(true, { ...setup, options: [["accept", literal(0.01)]] }, ["accept", 0.01]);
  expect(["Rate ranges", "Plan"].map((title) => named(book, title).formulas[0].formula)).toEqual([
    `=TP.TYPE2(${MODEL},"accept",0.01)`,
    `=TP.SOLVE(${MODEL},"layout","routes")`,
  ]);
});

test("a model that is a copy gets values, as no formula could follow it", () => {
  expect(bookOf(true, { ranges: [{ cells: RATES }], options: [] }).sheets.flatMap(({ formulas }) => formulas)).toEqual(
    [],
  );
});

test("names stay text on their way to Excel", () => {
  expect(JSON.parse(named(packBook(bookOf(false)), "Plan").chunks[0].json).flat()).toContain("'=Köln");
});

test("the finder takes none of the sheets for a model, even under other names", () => {
  const sheets = bookOf(false).sheets.map(({ cells }, at) => ({
    name: `Sheet${at}`,
    top: 0,
    left: 0,
    cells,
    formulas: {},
  }));
  const { candidates } = findModels(
    { sheets: [...sheets, { ...sheets[0], name: "Rates", cells: RATES }], names: [] },
    {},
  );
  expect(candidates.map(({ sheet }) => sheet)).toEqual(["Rates"]);
});

test("no figure of a live report is written as a value, so two models of one shape get the same words", () => {
  const other = RATES.with(1, ["Leeds", 2.5, 7.1, 3.05, 3300]).with(3, ["Demand", 1900, 2100, 1400, ""]);
  const [first, second] = [RATES, other].map(
    (cells, at) =>
      reportBook(inquire([cells], ["constant", 100 + at], "1,50 €"), { setup, notes: [], isLive: true }).sheets,
  );
  expect(first.map(({ cells }) => cells)).toEqual(second.map(({ cells }) => cells));
  expect(first.flatMap(({ pictures }) => pictures)).toEqual([]);
  expect(first.filter(({ formulas }) => !formulas.length)).toEqual([]);
});
