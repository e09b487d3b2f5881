const { inputsIn, tryModel } = require("../../src/find/candidate");
const { findModels } = require("../../src/find/find");
const { literal } = require("../../src/read/setup");

const workbookWith = (rate, demand) => ({
  names: [],
  sheets: Object.entries({
    Lanes: [
      ["From", "To", "Cost"],
      ["Leeds", "Alba", rate],
      ["Leeds", "Brno", 6],
      ["Graz", "Alba", 5],
      ["Graz", "Brno", 3],
    ],
    Plants: [
      ["Plant", "Supply"],
      ["Leeds", 30],
      ["Graz", 30],
    ],
    Customers: [
      ["Customer", "Demand"],
      ["Alba", demand],
      ["Brno", 25],
    ],
  }).map(([name, cells]) => ({ name, cells, top: 0, left: 0, formulas: {} })),
});

test("the model that was found is not read again, unless a sheet, the decimal mark or an option differs", () => {
  const workbook = { ...workbookWith("1.250", 20), culture: "." };
  const [{ setup }] = findModels(workbook).candidates;
  const { model } = inputsIn(workbook, setup);
  expect(tryModel(workbook, { ...setup })).toBe(model);
  expect(tryModel(workbook, { ...setup, options: [["goal", literal("max")]] })).not.toBe(model);

  const figuresIn = (own) => {
    const { objectives, places } = tryModel(own, setup);
    return [objectives[0].cost[0], places.find(({ name }) => name === "Alba").demand.quantity];
  };
  const edited = { ...workbook, sheets: workbook.sheets.with(2, workbookWith(0, 21).sheets[2]) };
  expect([workbook, edited, { ...edited, culture: "," }].map(figuresIn)).toEqual([
    [1.25, 20],
    [1.25, 21],
    [1250, 21],
  ]);
});
