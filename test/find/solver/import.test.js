const { findModels } = require("../../../src/find/find");
const { describeSetup } = require("../../../src/report/formula");
const { seeded, times } = require("../../support/models");
const { Book, sum, dot } = require("../../support/solver-book");
const { imported } = require("../../support/solver-import");
const { LAYOUTS } = require("../../support/solver-layouts");
const { solverWorkbook } = require("../../support/workbooks");

const rangesOf = ({ setup }) => describeSetup(setup).map(([, where]) => where.replace("Model!", ""));

/** The sample with another formula for its total, and the value that Excel would save for it. */
function withTotal(formula, value, names) {
  const workbook = solverWorkbook(names);
  workbook.sheets[0].formulas["10,5"] = formula;
  workbook.sheets[0].cells[10][5] = value;
  return workbook;
}

const third = (lhs3, rel3, rhs3) => ({ num: "3", lhs3: `Model!${lhs3}`, rel3, rhs3 });

function sample(layout, seed = 1) {
  const book = LAYOUTS[layout][0](seeded(seed));
  return imported(book.workbook(book.solve().plan));
}

describe("a Solver model", () => {
  test("gives its own ranges, through a named range and past a leftover rule", async () => {
    const model = imported(solverWorkbook());
    expect([await model.total(), rangesOf(model), model.notes]).toEqual([
      190,
      ["A1:C3", "F8:F9", "B11:C11", "B8:C9"],
      [],
    ]);
  });

  test.each([
    ["its goal", solverWorkbook({ typ: "1" }), 270],
    ["a lane's ceiling", solverWorkbook(third("$C$9", "1", "10")), 220],
    ["a least flow", solverWorkbook(third("$B$9", "3", "5")), 210],
    ["a least total", solverWorkbook(third("$F$11", "3", "200")), 200],
    ["a rate that multiplies the costs", withTotal("SUMPRODUCT(Rates,B8:C9)*2", 380), 380],
    ["a constant", withTotal("SUMPRODUCT(Rates,B8:C9)+2500", 2690), 2690],
    ["a sum of two cells", withTotal("SUM(SUMPRODUCT(B2:C2,B8:C8),SUMPRODUCT(B3:C3,B9:C9))", 190), 190],
    ["a rounded total", withTotal("ROUND(SUMPRODUCT(Rates,B8:C9),0)", 190), 190],
    ["shipments that Solver would let go below 0", solverWorkbook({ neg: "2" }), 190],
  ])("keeps %s", async (_, workbook, total) => expect(await imported(workbook).total()).toBeCloseTo(total, 9));

  test("lets a lower bound of its own take a decision cell below 0", async () => {
    expect(await imported(solverWorkbook(third("$B$9", "3", "-5"))).total()).toBe(170);
  });

  test("takes a blank cost for no lane, unless the saved plan uses it", async () => {
    const [unused, used] = [solverWorkbook(), withTotal("SUMPRODUCT(Rates,B8:C9)", 160)];
    unused.sheets[0].cells[2][1] = used.sheets[0].cells[1][2] = null;
    expect([await imported(unused).total(), imported(unused).notes]).toEqual([
      190,
      [expect.stringMatching(/\(B3\) are taken as missing/)],
    ]);
    expect([await imported(used).total(), imported(used).notes]).toEqual([
      110,
      [expect.stringMatching(/\(C2\) are free/)],
    ]);
  });

  test("says when the objective leaves lanes out", async () => {
    const model = imported(withTotal("SUMPRODUCT(B2:C2,B8:C8)", 130));
    expect([await model.total(), model.notes]).toEqual([130, [expect.stringMatching(/does not count B9 and C9/)]]);
  });

  test("says when a sum was typed over", () => {
    const workbook = solverWorkbook();
    delete workbook.sheets[0].formulas["7,3"];
    expect(imported(workbook).notes[0]).toMatch(/constraints on D8 limit nothing/);
  });

  test.each([
    ["a table", /^B2:E5 H11:H13 C16:E16 C11:E13$/],
    ["a constant", /C31 C11:E13$/],
    ["production costs", /M11:M13 C11:E13$/],
    ["plants to open or close", /N11:N13 C11:E13$/],
    [
      "two stages with capacities, handling and production",
      /^B2:D5 H16:H18 C31:D31 B9:D11 B34:G36 true I16:I18 C16:D18 C26:D27$/,
    ],
  ])("of %s stays live", (layout, ranges) => expect(rangesOf(sample(layout)).join(" ")).toMatch(ranges));

  test.each([
    ["a table with the customers down its side", "Leeds,Alba"],
    ["two modes", "Leeds,Alba,Truck"],
    ["two products from shared plants", "Leeds,Alba, Bolts"],
    ["a shortest path", "Node 1,Node 2"],
    ["stock carried by formulas", "Make, Jan (C6)"],
    ["a product mix", "Make, Chairs (C4)"],
  ])("of %s is named from its labels", async (layout, names) => {
    const [headings, first] = await sample(layout).call("TYPE2");
    expect(
      first
        .slice(
          0,
          headings.findIndex((own) => own === "Flow" || own === "Value"),
        )
        .join(),
    ).toBe(names);
  });

  test("names its rules from their labels, with the address", async () => {
    const names = (await sample("a product mix").call("SHADOW")).slice(1).map((row) => row[1]);
    expect(names.sort()).toEqual(["Labour (H9)", "Paint (H10)", "Wood (H8)"]);
  });

  test("of 8 plants and 300 customers stays live, with Solver's total", async () => {
    const [random, book] = [seeded(1), new Book()];
    const [plants, customers] = [times(8, (at) => `Plant ${at + 1}`), times(300, (at) => `Shop ${at + 1}`)];
    const costs = book.table(
      0,
      0,
      "Rate",
      plants,
      customers,
      plants.map(() => customers.map(() => random.int(100, 2500) / 100)),
    );
    const flows = book.table(11, 0, "Pallets", plants, customers);
    book.subjectTo(
      book.column(
        12,
        301,
        flows.rows.map((row) => sum(row)),
      ),
      "<=",
      book.column(
        12,
        303,
        plants.map(() => 2500),
      ),
    );
    book.subjectTo(
      book.row(
        20,
        1,
        flows.columns.map((column) => sum(column)),
      ),
      "=",
      book.row(
        22,
        1,
        customers.map(() => random.int(5, 95)),
      ),
    );
    const cells = [costs.cells, flows.cells].map((own) => ({ cells: own }));
    book.aim("min", book.cell(24, 1, { ...dot(...cells), text: `SUMPRODUCT(${costs.text},${flows.text})` }));
    const best = book.solve();
    const model = imported(book.workbook(best.plan));
    expect([model.isLive, await model.total()]).toEqual([true, expect.closeTo(best.total, 6)]);
  });
});

describe("a model that is not imported", () => {
  test.each([
    [
      "a product",
      withTotal("SUMPRODUCT(Rates,B8:C9)+B8*C9", 690),
      /not linear: in F11, B8\*C9 multiplies decision cells/,
    ],
    ["a test", withTotal("SUMPRODUCT(Rates,B8:C9)+IF(D8>0,50,0)", 240), /not linear: in F11, D8>0 is not linear/],
    [
      "an unknown function",
      withTotal("FREIGHT(Rates,B8:C9)", 190),
      /cannot be followed: in F11, FREIGHT\(Rates,B8:C9\) uses FREIGHT/,
    ],
    ["all different", solverWorkbook(third("$B$8:$C$8", "6", "AllDifferent")), /constraint B8:C8 all different/],
    [
      "a stale total and a budget",
      withTotal("SUMPRODUCT(Rates,B8:C9)", 175, third("$F$11", "1", "500")),
      /F11 shows 175, but its formula gives 190/,
    ],
  ])("for %s lets no table stand in unasked, and says what would be left out", (_, workbook, message) => {
    const { candidates, faults } = findModels(workbook);
    expect([candidates.filter(({ isPartial }) => !isPartial), faults]).toEqual([[], [expect.stringMatching(message)]]);
    expect(faults[0]).toMatch(/on Model .* constraints D8:D9 <= F8:F9.*B10:C10 = B11:C11.* are left out/);
  });

  test.each([
    ["#REF!", solverWorkbook({ opt: "Model!#REF!" }), /out of date: its objective cell was deleted/],
    ["an error", withTotal("SUMPRODUCT(B2:C2,B8:C9)", "#VALUE!"), /has an error: in F11, .* different sizes/],
    ["a target value", solverWorkbook({ typ: "3" }), /target value/],
    ["supply that must all go", solverWorkbook({ rel1: "2" }), /has no plan: D8:D9 = F8:F9 asks for 60 units in all/],
    ["a forgotten constraint", solverWorkbook({ num: "1" }), /every decision cell at 0/],
  ])("for %s gives way to the tables, with a remark", (_, workbook, message) => {
    expect(findModels(workbook).candidates).toEqual([
      expect.objectContaining({ isSolver: false, notes: expect.arrayContaining([expect.stringMatching(message)]) }),
    ]);
  });

  test("for a stale value names the first cell that differs", () => {
    const workbook = withTotal("SUMPRODUCT(Rates,B8:C9)+0*D8+D9", 211);
    workbook.sheets[0].cells[8][3] = 21;
    expect(() => imported(workbook)).toThrow(/does not reproduce the sheet: D9 shows 21, but its formula gives 20/);
  });
});
