const { CFB, utils, write } = require("@e965/xlsx");
const { Workbook } = require("exceljs");
const { readSpreadsheet } = require("../../src/files/read-spreadsheet");
const { workbookBytes } = require("../../src/cli/write-workbook");
const { emptySheet } = require("../../src/report/sheet");

/** A workbook of one cell, with `change` made to the XML of one part. */
function altered(bookType, part, change) {
  const book = utils.book_new(utils.aoa_to_sheet([[1]]), "Rates");
  const archive = CFB.read(write(book, { type: "buffer", bookType }), { type: "buffer" });
  CFB.utils.cfb_add(archive, part, Buffer.from(change(Buffer.from(CFB.find(archive, part).content).toString())));
  return CFB.write(archive, { fileType: "zip", type: "buffer" });
}

test("a formula that was filled down keeps the names that look like cells", async () => {
  const book = new Workbook();
  const sheet = book.addWorksheet("Łódź");
  const formula = (row) => `Q1!A${row}+'Q1 rates'!$A${row}+SUMIF(D:D,"S1",Lanes[Q1])`;
  sheet.getCell("B1").value = { formula: formula(1), result: 1, shareType: "shared", ref: "B1:B2" };
  sheet.getCell("B2").value = { sharedFormula: "B1", result: 2 };
  expect(readSpreadsheet(await book.xlsx.writeBuffer()).sheets[0]).toMatchObject({
    name: "Łódź",
    cells: [
      [null, 1],
      [null, 2],
    ],
    formulas: { "0,1": formula(1), "1,1": formula(2) },
  });
});

test("a web page's table is not read by American rules", () => {
  const page = "<html><table><tr><td>Łódź</td><td>1,5</td><td>3-4</td><td>40</td></tr></table></html>";
  expect(readSpreadsheet(Buffer.from(page)).sheets[0].cells).toEqual([["Łódź", "1,5", "3-4", 40]]);
});

test("an OpenDocument file keeps its errors, and its references are Excel's", () => {
  const cell =
    '<table:table-cell table:formula="of:=[.$B$1]/[$Rates.C1:.C2]" office:value-type="string" office:string-value="" calcext:value-type="error"><text:p>#DIV/0!</text:p></table:table-cell>';
  const name =
    '<table:named-expressions><table:named-range table:name="Costs" table:cell-range-address="$Rates.$A$1:.$B$2"/></table:named-expressions>';
  const { sheets, names } = readSpreadsheet(
    altered("ods", "/content.xml", (xml) =>
      xml
        .replace(/<table:table-cell[^]*<\/table:table-cell>/, () => cell)
        .replace("</office:spreadsheet>", (end) => name + end),
    ),
  );
  expect([sheets[0].cells, sheets[0].formulas, names[0].formula]).toEqual([
    [["#DIV/0!"]],
    { "0,0": "$B$1/Rates!C1:C2" },
    expect.stringMatching(/^Rates!\$A\$?1:\$B\$2$/),
  ]);
});

test("a sheet that cannot be parsed is not taken for an empty one", () => {
  const bytes = altered("xlsx", "/xl/worksheets/sheet1.xml", (xml) => xml.replace('<c r="A1"', '<c r="A1" t="s"'));
  expect(() => readSpreadsheet(bytes)).toThrow("The sheet Rates is damaged");
});

test("a report's text comes back as it was, within what a cell holds", async () => {
  const texts = ["a_x000D_b", "c\u0001d\uffff", "e\rf"];
  const sheet = { ...emptySheet("Texts", []), cells: [[...texts, "", "x".repeat(40_000)]] };
  const [cells] = readSpreadsheet(await workbookBytes({ sheets: [sheet] })).sheets[0].cells;
  expect(cells).toEqual([...texts, null, "x".repeat(32_767)]);
});
