const xlsx = require("@e965/xlsx");
const ExcelJS = require("exceljs");
const { shownAt } = require("../../src/cells/workbook");
const { readSpreadsheet } = require("../../src/files/read-spreadsheet");
const { moved } = require("../../src/formulas/moves");
const { imported } = require("../support/solver-import");
const { solverWorkbook } = require("../support/workbooks");

async function written(fill) {
  const book = new ExcelJS.Workbook();
  fill(book.addWorksheet("Q1"), book);
  return readSpreadsheet(new Uint8Array(await book.xlsx.writeBuffer()));
}

/** An .ods file of three rows, with a change to its XML. */
function ods(patch) {
  const book = xlsx.utils.book_new(xlsx.utils.aoa_to_sheet([[1], [2], [3]]), "M");
  const archive = xlsx.CFB.read(xlsx.write(book, { type: "buffer", bookType: "ods" }), { type: "buffer" });
  const part = xlsx.CFB.find(archive, "/content.xml");
  part.content = Buffer.from(patch(Buffer.from(part.content).toString()));
  return readSpreadsheet(Uint8Array.from(xlsx.CFB.write(archive, { fileType: "zip", type: "array" })));
}

test.each([
  ["SUM(K:K,$K:L)+SUM(3:$4)", "SUM(M:M,$K:N)+SUM(4:$4)"],
  ["Q1!A1&'Q1 A1'!$A1&\"A1\"&T[A1]&T[[#All],[a']A1]]", "Q1!C2&'Q1 A1'!$A2&\"A1\"&T[A1]&T[[#All],[a']A1]]"],
  ["LOG10(A$1)*1E5*2.5E+3*Rate1*ZZZ1*é1", "LOG10(C$1)*1E5*2.5E+3*Rate1*ZZZ1*é1"],
  ["SUM(Jan:Mar!B2,Q1:Q4!B2,A1:INDEX(B:B,2))", "SUM(Jan:Mar!D3,Q1:Q4!D3,C2:INDEX(D:D,2))"],
  ["XFD1048576", "B1"],
])("%s is moved one down and two across", (formula, expected) => expect(moved(formula, 1, 2)).toBe(expected));

test("a relative name means its own row in each cell", async () => {
  const workbook = solverWorkbook();
  workbook.names.push({ name: "RowFlows", formula: "Model!$B1:$C1" });
  Object.assign(workbook.sheets[0].formulas, { "7,3": "SUM(RowFlows)", "8,3": "SUM(RowFlows)" });
  expect(await imported(workbook).total()).toBe(190);
});

test("a relative name of an .ods file is seen from A1", () => {
  const range = `<table:named-range table:name="Row" table:base-cell-address="$M.$E$3" table:cell-range-address="$M.$B3:.$D3"/>`;
  const { names } = ods((xml) =>
    xml.replace("</office:spreadsheet>", `<table:named-expressions>${range}</table:named-expressions>$&`),
  );
  expect(names).toMatchObject([{ name: "Row", formula: "M!$B1:$D1" }]);
});

test("a shared formula shifts whole columns and rows, and no names", async () => {
  const { sheets } = await written((sheet) => sheet.fillFormula("A1:B2", 'SUM(K:K)+SUM(7:7)+Q1!C1&"S1"', () => 1));
  expect(sheets[0].formulas).toEqual({
    "0,0": 'SUM(K:K)+SUM(7:7)+Q1!C1&"S1"',
    "0,1": 'SUM(L:L)+SUM(7:7)+Q1!D1&"S1"',
    "1,0": 'SUM(K:K)+SUM(8:8)+Q1!C2&"S1"',
    "1,1": 'SUM(L:L)+SUM(8:8)+Q1!D2&"S1"',
  });
});

test("hidden rows are read from .xlsx, .ods and Excel's binary files", async () => {
  const { sheets } = await written((sheet) => (sheet.addRows([[1], [2], [3]])[1].hidden = true));
  expect(sheets[0]).toMatchObject({ hiddenRows: [1], isFiltered: false });
  let row = 0;
  const hide = (tag) => (row++ === 1 ? `${tag} table:visibility="filter"` : tag);
  expect(ods((xml) => xml.replace(/<table:table-row/g, hide)).sheets[0]).toMatchObject({
    hiddenRows: [1],
    isFiltered: true,
  });
  const sheet = Object.assign(xlsx.utils.aoa_to_sheet([[1], [2], [3]]), { "!rows": [{}, { hidden: true }] });
  const bytes = xlsx.write(xlsx.utils.book_new(sheet, "M"), { type: "buffer", bookType: "xlsb" });
  expect(readSpreadsheet(bytes).sheets[0].hiddenRows).toEqual([1]);
});

test("dates of a 1904 workbook are shown as Excel shows them", async () => {
  const { sheets } = await written((sheet, book) => {
    book.properties.date1904 = true;
    sheet.addRow([new Date("2026-03-01")]);
  });
  expect([sheets[0].cells[0][0], shownAt(sheets[0], 0, 0)]).toEqual([44620, "2026-03-01"]);
});
