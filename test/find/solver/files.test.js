const ExcelJS = require("exceljs");
const { readSpreadsheet } = require("../../../src/files/read-spreadsheet");
const { imported } = require("../../support/solver-import");

/** A lane list as an Excel table, with an array formula for what the plants send. Its best total is 190. */
async function file() {
  const book = new ExcelJS.Workbook();
  book.addWorksheet("Notes & more");
  const sheet = book.addWorksheet("Model");
  const lanes = [
    ["Leeds", "Alba", 4, 25],
    ["Leeds", "Brno", 6, 5],
    ["Nîmes", "Alba", 5, 0],
    ["Nîmes", "Brno", 3, 20],
  ];
  const columns = ["From", "To", "Rate & toll", "Flow", "Spend"].map((name) => ({ name }));
  const spend = (result) => ({ formula: "Lanes[[#This Row],[Rate & toll]]*Lanes[[#This Row],[Flow]]", result });
  sheet.addTable({ name: "Lanes", ref: "A1", columns, rows: lanes.map((lane) => [...lane, spend(lane[2] * lane[3])]) });
  const rows = {
    8: ["Plant", "Supply", "Sent"],
    9: [
      "Leeds",
      40,
      { formula: "SUMIF(Lanes[From],A9:A10,Lanes[Flow])", result: 30, shareType: "array", ref: "C9:C10" },
    ],
    10: ["Nîmes", 20, 20],
    12: ["Town", "Demand", "Received"],
    13: ["Alba", 25, { formula: "SUMIFS(Lanes[Flow],Lanes[To],A13)", result: 25 }],
    14: ["Brno", 25, { formula: "SUMIFS(Lanes[Flow],Lanes[To],A14)", result: 25 }],
    16: ["Total", { formula: "SUM(Lanes[Spend])", result: 190 }],
  };
  for (const [row, values] of Object.entries(rows)) sheet.getRow(Number(row)).values = values;
  return book.xlsx.writeBuffer();
}

test("a file's tables and array formulas are followed", async () => {
  const workbook = readSpreadsheet(new Uint8Array(await file()));
  const solver = {
    adj: "Lanes[Flow]",
    opt: "B16",
    typ: 2,
    num: 2,
    lhs1: "C9:C10",
    rel1: 1,
    rhs1: "B9:B10",
    lhs2: "C13:C14",
    rel2: 2,
    rhs2: "B13:B14",
  };
  workbook.names = Object.entries(solver).map(([name, own]) => ({
    name: `solver_${name}`,
    sheet: "Model",
    formula: String(own),
  }));
  const model = imported(workbook);
  expect([await model.total(), model.isLive, model.notes]).toEqual([190, true, []]);
});
