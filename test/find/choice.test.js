const { chooseModel } = require("../../src/cli/choose-model");
const { findModels } = require("../../src/find/find");
const { readOf } = require("../support/sheets");
const { sheetOf, solverWorkbook } = require("../support/workbooks");

const OTHER = [
  ["Freight", "Cork", "Gap", "Supply"],
  ["Hull", 2, 7, 10],
  ["Graz", 4, 1, 10],
  ["Demand", 10, 10],
];

function withTableBelow(workbook) {
  const [sheet] = workbook.sheets;
  return { ...workbook, sheets: [{ ...sheet, cells: [...sheet.cells, [], [], [], [], ...OTHER] }] };
}

test("a second model on Solver's sheet is offered, and Solver's is taken unasked", async () => {
  const workbook = withTableBelow(solverWorkbook());
  expect(await readOf(workbook)).toMatchObject({
    total: 190,
    said: expect.stringMatching(/Also found: Freight in Model!A16:D19 \(--model 2\)/),
  });
  expect(chooseModel(workbook, undefined, undefined, "2").title).toBe("Freight in Model!A16:D19");
});

test("a copy of Solver's model on another sheet is no second model", () => {
  const workbook = solverWorkbook();
  workbook.sheets.push(
    sheetOf(
      [
        [null, "Leeds", "Nîmes", "Demand"],
        ["Alba", 4, 5, 25],
        ["Brno", 6, 3, 25],
        ["Supply", 40, 20],
      ],
      "Copy",
    ),
  );
  expect(findModels(workbook).candidates.map(({ isSolver }) => isSolver)).toEqual([true]);
});

test("a Solver model that is not linear hides no other table, and its own is only offered", async () => {
  const workbook = solverWorkbook();
  workbook.sheets[0].formulas["10,5"] += "+B8*C9";
  expect((await readOf(workbook)).refusal).toMatch(/F11[^]*--model[^]*without Solver's objective and rules/);
  expect(await readOf(withTableBelow(workbook))).toMatchObject({ total: 30, said: expect.stringMatching(/F11/) });
});

test("a selected table keeps the costs that were found for it", () => {
  const rows = OTHER.map((row, at) => (at < 3 ? [...row, ["Production cost", 3, 5][at]] : row));
  const selection = { sheet: "Model", top: 0, left: 0, bottom: 3, right: 4 };
  const { candidates } = findModels({ sheets: [sheetOf(rows)], names: [] }, { selection });
  expect(candidates.map(({ notes }) => notes)).toEqual([[expect.stringMatching(/"Production cost" .* is counted/)]]);
});
