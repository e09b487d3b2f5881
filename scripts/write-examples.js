// Writes examples/*.xlsx from the examples that the pane inserts.
const path = require("node:path");
const { Workbook } = require("exceljs");
const examples = require("../src/taskpane/examples.json");

for (const { file, cells, formulas = {} } of examples) {
  const workbook = new Workbook();
  const sheet = workbook.addWorksheet("Model");
  cells.forEach((row, at) => (sheet.getRow(at + 1).values = row));
  for (const [key, formula] of Object.entries(formulas)) {
    const [row, column] = key.split(",").map(Number);
    const cell = sheet.getCell(row + 1, column + 1);
    Object.assign(cell, { value: { formula, result: cell.value }, numFmt: "0.00" });
  }
  sheet.getCell("A1").font = { bold: true };
  sheet.columns.forEach(
    (column, at) => (column.width = Math.max(10, ...cells.slice(1).map((row) => String(row[at] ?? "").length + 2))),
  );
  workbook.xlsx.writeFile(path.join(__dirname, "..", "examples", `${file}.xlsx`));
}
