const { blockAt } = require("../../../src/cells/workbook");
const { withHighs } = require("../../../src/core/lp/highs");
const { inputsOf } = require("../../../src/read/setup");
const { formulaOf } = require("../../../src/report/formula");
const { Studies } = require("../../../src/study/studies");
const { answer } = require("../../../src/tables/answer");
const { forSeeds, seeded } = require("../../support/models");
const { imported } = require("../../support/solver-import");
const { LAYOUTS } = require("../../support/solver-layouts");
const { solverWorkbook } = require("../../support/workbooks");

// Leeds (40) and Nîmes (20) ship to Alba and Brno (25 each) at 4, 6 and 5, 3, for 190.
const SAMPLE = solverWorkbook();
const { setup } = imported(SAMPLE);
const studies = new Studies();
const rows = (...lines) => ({
  cells: lines.map((line) => line.split(",").map((cell) => (cell === "" ? null : isNaN(cell) ? cell : Number(cell)))),
});

function call(name, own, workbook = SAMPLE) {
  const inputs = inputsOf(own, (area) => blockAt(workbook, area));
  return withHighs(() => answer(studies, name, JSON.parse(JSON.stringify(inputs))));
}

const withOption = (name, input, base = setup) => ({ ...base, options: [...base.options, [name, input]] });
const total = async (...given) => (await call("COST", ...given))[0][0];

test.each([
  ["capacity", rows("From,To,Most", "Nîmes,Brno,10"), 220],
  ["capacity", rows(",", ",10"), 220],
  ["capacity", rows("Most,Brno,Alba", "Nîmes,10,", "Leeds,,"), 220],
  ["minimum", rows("0,0", "5,0"), 210],
  ["production", rows("Nîmes,1"), 210],
  ["fixed", rows("Nîmes,100", "Leeds,0"), 290],
  ["fixed", rows("From,To,Fee", "Leeds,Brno,7"), 197],
  ["exact", rows("Leeds"), 220],
  ["constant", rows("10"), 200],
  ["constraints", rows("Cap,0,0,0,1,<=,10"), 220],
  ["plan", rows("25,5", "0,20"), 190],
])("the option %s applies as %j", async (name, input, wanted) => {
  expect(await total(withOption(name, input))).toBeCloseTo(wanted, 4);
});

test("marks and new rates give the tables of the same model in plain ranges", async () => {
  const plain = { ...setup.solver.live, options: setup.options };
  for (const [name, option, input] of [
    ["TOLERANCE", "vary", rows("1,0", "0,1")],
    ["TYPE2", "vary", rows("From,To,Mark", "Leeds,Brno,1")],
    ["WHATIF", "new", rows("9,6", "x,3")],
    ["EXPOSURE", "by", rows("Alba,West", "Brno,East")],
  ])
    expect(await call(name, withOption(option, input))).toEqual(await call(name, withOption(option, input, plain)));
});

test("a range for each stage is laid out like that stage's table", async () => {
  const book = LAYOUTS["two stages"][0](seeded(1));
  const workbook = book.workbook(book.solve().plan);
  const own = imported(workbook).setup;
  const ceilings = own.solver.tables.map((area) => ({
    cells: blockAt(workbook, area).cells.map((row) => row.map(() => 0.9 * Math.max(...book.solve().plan))),
  }));
  book.decisions.forEach((range) => book.subjectTo(range, "<=", ceilings[0].cells[0][0]));
  const capped = ceilings.reduce((base, input) => withOption("capacity", input, base), own);
  expect(await total(capped, workbook)).toBeCloseTo(book.solve().total, 6);
});

test("a picked supply replaces Solver's by name, and the other figures still come from Solver's model", async () => {
  const ranges = [null, rows("Plant,Supply", "Nîmes,25")];
  const edited = solverWorkbook();
  edited.sheets[0].cells[10][1] = 30;
  expect(await total({ ...setup, ranges })).toBe(175);
  expect(await total({ ...imported(edited).setup, ranges }, edited)).toBe(195);
});

test.each([
  [{ ...setup, ranges: [null, rows("Leeds,1", "Nimez,25")] }, /"Nimez" matches none .* Did you mean "Nîmes"/],
  [{ ...setup, ranges: [null, null, rows("Alba,1", "Brno,-2")] }, /demand of "Brno" is "-2"/],
  [withOption("capacity", rows("1,2,3")), /Lay it out like a table of the Solver model/],
  [withOption("capacity", rows(",Alba,Bruno", "Leeds,1,2", "Nîmes,3,4")), /Bruno/],
])("a range that does not fit is refused: %#", (own, message) => expect(total(own)).rejects.toThrow(message));

test("a formula is written only while plain ranges hold the whole model", () => {
  const formula = (own) => formulaOf(own, { name: "COST", options: [] });
  expect(formula(setup)).toMatch(/COST\(Model!\$A\$1:\$C\$3,Model!\$F\$8:\$F\$9,Model!\$B\$11:\$C\$11,"shipments"/);
  expect(formula({ ...setup, ranges: [null, rows("Nîmes,25")] })).toBeUndefined();
  expect(formula({ ...setup, solver: { ...setup.solver, live: undefined } })).toBeUndefined();
});

test("the ranges of a live formula have Solver's best total", async () => {
  let checked = 0;
  for (const [make] of Object.values(LAYOUTS))
    await forSeeds(1, async (random) => {
      const book = make(random);
      const best = book.solve();
      const workbook = book.workbook(best?.plan);
      const { solver, options } = best ? imported(workbook).setup : {};
      if (!solver?.live) return;
      checked++;
      const plain = { ...solver.live, options: [...solver.live.options, ...options] };
      expect(await total(plain, workbook)).toBeCloseTo(best.total, 5);
    });
  expect(checked).toBeGreaterThan(12);
});
