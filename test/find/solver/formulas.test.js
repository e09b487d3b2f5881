const { parseAddress } = require("../../../src/cells/cells");
const { Follower } = require("../../../src/formulas/follower");
const { FormulaFault } = require("../../../src/formulas/forms");
const { FUNCTIONS } = require("../../../src/formulas/functions");
const { forSeeds, times } = require("../../support/models");
const { cellsIn } = require("../../../src/formulas/references");
const { sheetOf } = require("../../support/workbooks");

/** Three lanes in a table, whose flows D2:D4 are the decision cells. */
function workbook(formulas = {}, more = {}) {
  const lanes = [
    ["From", "To", "Cost", "Flow", null, "Leeds", 2],
    ["Leeds", "Alba", 4, 0, null, "Köln", 3],
    ["Leeds", "Brno", 6, 0, null, null, "#N/A"],
    ["Köln", "Alba", 5, 0],
    ["Total"],
  ];
  const tables = [
    {
      name: "Lanes",
      top: 0,
      left: 0,
      bottom: 4,
      right: 3,
      columns: lanes[0].slice(0, 4),
      hasHeader: true,
      hasTotals: true,
    },
  ];
  const sheets = [
    { ...sheetOf(lanes, "Model", { "4,3": "SUBTOTAL(109,[Flow])", ...formulas }), tables, ...more },
    sheetOf([[1]], "Jan", { "0,0": "Model!D2" }),
    sheetOf([[1]], "It's Feb", { "0,0": "2*Model!D3+1" }),
  ];
  const names = Object.entries({ Flows: "Model!$D$2:$D$4", Costs: "=Model!$C$2:$C$4", Rate: "0.5", Loop: "Loop+1" });
  return { sheets, names: names.map(([name, formula]) => ({ name, formula })) };
}

/** The three multiples and the constant of a formula. */
function follow(formula, book = workbook()) {
  const decisions = parseAddress("Model!D2:D4");
  const [{ terms, value }] = new Follower(book, [decisions], cellsIn(decisions)).formsOf(formula, "Model").forms;
  return [...[0, 1, 2].map((index) => terms.get(index)?.multiple ?? 0), value].map((own) => Number(own.toFixed(9)) + 0);
}

test.each([
  ["SUM(D$2,D$4)", [1, 0, 1, 0]],
  ["SUM((D2,D4),A1:A4)", [1, 0, 1, 0]],
  ["-D2+2*(D3-1)/4+D4*50%-2^2", [-1, 0.5, 0.5, -4.5]],
  ["SUMPRODUCT(Costs,Flows)*Rate", [2, 3, 2.5, 0]],
  ["SUMPRODUCT(C:C,D:D)", [4, 6, 5, 0]],
  ['SUMPRODUCT(--(A2:A4="leeds"),C2:C4,D2:D4)', [4, 6, 0, 0]],
  ['SUMPRODUCT((B2:B4<>"Alba")*(C2:C4>=5)*D2:D4)', [0, 1, 0, 0]],
  ["SUMPRODUCT(D2:D4*{1,2})", [3, 3, 3, 0]],
  ["SUM(IF(A2:A4=F1,C2:C4*D2:D4))", [4, 6, 0, 0]],
  ["MMULT(TRANSPOSE(Costs),Flows)", [4, 6, 5, 0]],
  ["SUMIF(A2:A4,F1,D2)", [1, 1, 0, 0]],
  ['SUMIF(C2:C4,">"&4,D2:D4)', [0, 1, 1, 0]],
  ['SUMIFS(D:D,A:A,"L*s",B:B,"<>Brno")', [1, 0, 0, 0]],
  ['SUMIF(A2:A4,"Leeds ",D2:D4)+D4', [0, 0, 1, 0]],
  ["SUMPRODUCT(SUMIF(A2:A4,F1:F2,D2:D4),G1:G2)", [2, 2, 3, 0]],
  ["VLOOKUP(A4,F1:G3,2,FALSE)*D4", [0, 0, 3, 0]],
  ['VLOOKUP("Köln",A2:D4,4,0)+HLOOKUP("Flow",A1:D4,2,0)', [1, 0, 1, 0]],
  ["LOOKUP(15,{0,10,20},{9,8,7})*D2", [8, 0, 0, 0]],
  ['INDEX(Flows,MATCH("Brno",B2:B4,0))', [0, 1, 0, 0]],
  ["SUM(INDEX(A2:D4,0,4))+SUM(D2:INDEX(Flows,2))", [2, 2, 1, 0]],
  ['_xlfn.XLOOKUP("Graz",F1:F2,G1:G2,7)*D2+_xlfn.XLOOKUP(5.5,C2:C4,Flows,,-1)', [7, 0, 1, 0]],
  ['IFERROR(VLOOKUP("Graz",F1:G2,2,0),9)*D2+IFERROR(G3*D3,0)', [9, 0, 0, 0]],
  ["IF(AND(G1>1,ISNUMBER(C2)),D2,D2*D3)+CHOOSE(G1,D2,D4)", [1, 0, 1, 0]],
  ['SUM(OFFSET(C2,1,1,2))+INDIRECT("D"&ROW(A2))', [1, 1, 1, 0]],
  ["AVERAGE(D2:D3)+PRODUCT(G1,D4)+MAX(G1:G2)*SQRT(4)", [0.5, 0.5, 2, 6]],
  ["NPV(1,Flows)", [0.5, 0.25, 0.125, 0]],
  ["_xlfn.LET(_xlpm.a,SUM(Flows),_xlpm.a*2)", [2, 2, 2, 0]],
  ["Rate+LET(Rate,10,Rate)*D2+Rate", [10, 0, 0, 1]],
  ["LET(x,1,LET(x,2,x)*x)*D2", [2, 0, 0, 0]],
  ['SUM(_xlfn._xlws.FILTER(Flows,B2:B4="Alba"))', [1, 0, 1, 0]],
  ["SUM('Jan:It''s Feb'!A1)+'It''s Feb'!A1", [1, 4, 0, 2]],
  ["SUMPRODUCT(Lanes[Cost],Lanes[Flow])", [4, 6, 5, 0]],
  ["Lanes[[#Totals],[Flow]]+SUM(Lanes[[Cost]:[Flow]])", [2, 2, 2, 15]],
  ["SUM(A3:D3 D:D)", [0, 1, 0, 0]],
])("%s", (formula, expected) => {
  const book = workbook();
  if (formula.includes("D:D")) book.sheets[0].formulas = {};
  expect(follow(formula, book)).toEqual(expected);
});

test("a formula in a table's row, or on whole named ranges, takes its own row", () => {
  const formulas = { "1,4": "Lanes[[#This Row],[Cost]]*Lanes[@Flow]", "3,4": "Costs*Flows" };
  expect(follow("SUM(E2:E4)", workbook(formulas))).toEqual([4, 0, 5, 0]);
});

test("SUBTOTAL passes over other subtotals and the hidden rows that Excel does", () => {
  const total = (kind, isFiltered) => follow(`SUBTOTAL(${kind},D2:D5)`, workbook({}, { hiddenRows: [2], isFiltered }));
  expect([total(109), total(9, true), total(9, false)]).toEqual([
    [1, 0, 1, 0],
    [1, 0, 1, 0],
    [1, 1, 1, 0],
  ]);
  expect(() => total(9)).toThrow(/hidden rows/);
});

test("every cell of an array formula is followed, whether a file or Excel hands it over", () => {
  const formula = "TRANSPOSE(Flows)*2";
  const inFile = workbook({ "4,0": formula }, { arrays: [{ top: 4, left: 0, bottom: 4, right: 2 }] });
  expect(follow("C5+SUM(_xlfn.ANCHORARRAY(A5))", inFile)).toEqual([2, 2, 4, 0]);
  expect(follow("C5", workbook({ "4,0": formula, "4,1": formula, "4,2": formula }))).toEqual([0, 0, 2, 0]);
});

test("a formula that no decision cell reaches counts for its saved value, whatever it uses", () => {
  expect(follow("C2*D2", workbook({ "1,2": "NORM.S.INV(0.9)*[1]Old!A1" }))).toEqual([4, 0, 0, 0]);
});

test("in a file that was never calculated, costs are worked out", () => {
  const book = workbook({ "1,2": "G1*G2" }, { isUncalculated: true });
  book.sheets[0].cells[1][2] = 0;
  expect(follow("C2*D2", book)).toEqual([6, 0, 0, 0]);
});

test("a chain of 5,000 cells, and a sum of 2,000 terms, are followed", () => {
  const formulas = Object.fromEntries(Array.from({ length: 5000 }, (_, at) => [`${at + 10},0`, `A${at + 10}+D2`]));
  expect(follow("A5010", workbook(formulas))).toEqual([5000, 0, 0, 0]);
  expect(follow(Array(2000).fill("D3").join("+"))).toEqual([0, 2000, 0, 0]);
});

test.each([
  ["D2*(D3+1)", "D2*(D3+1)", /multiplies decision cells/],
  ["1+C2/SUM(Flows)", "C2/SUM(Flows)", /divides by decision cells/],
  ["SUM(D2,MAX(D3,0))", "MAX(D3,0)", /not linear/],
  ["IF(D2>0,100,0)", "D2>0", /not linear/],
  ['SUMIF(Flows,">0",Costs)', 'SUMIF(Flows,">0",Costs)', /not linear/],
  ["SUMPRODUCT(Flows^2)", "Flows^2", /not linear/],
  ["ROUND(D2/24,0)*300", "ROUND(D2/24,0)", /steps/],
  ["ROUND(D2,0)*300", "ROUND(D2,0)*300", /rounded/],
  ["STDEV(Flows)", "STDEV(Flows)", /not known to be linear/],
  ["SUMPRODUCT(C2:C3,Flows)", "SUMPRODUCT(C2:C3,Flows)", /different sizes/],
  ["D2+Lanes[Price]", "Lanes[Price]", /no range/],
  ["D2*Loop", "Loop+1", /defined by itself/],
])("%s is refused for its term %s", (formula, term, message) => {
  expect(() => follow(formula)).toThrow(expect.objectContaining({ term, message: expect.stringMatching(message) }));
});

test("a circle of formulas is refused, however long", () => {
  for (const length of [2, 300]) {
    const formulas = Object.fromEntries(
      Array.from({ length }, (_, at) => [`${at + 10},0`, `A${at ? at + 10 : length + 10}+D2`]),
    );
    expect(() => follow("A11", workbook(formulas))).toThrow(/depends on itself/);
  }
});

test("any formula gives forms or a fault that names its cause", async () => {
  const functions = [...Object.keys(FUNCTIONS), "OFFSET", "SUBTOTAL", "INDIRECT", "ROW", "COLUMN", "LET", "SINGLE"];
  const atoms = `D2 D2:D4 A2:D4 C:C Flows Lanes[Cost] F1:G3 E9 0 1 -1 2.5 1E9 "" "Leeds" "*" TRUE {1,2} {1;2;3} #N/A Nothing`;
  await forSeeds(4000, (random) => {
    const formula = (depth) => {
      if (!depth || random.chance(0.3)) return random.pick(atoms.split(" "));
      if (random.chance(0.25)) return `(${formula(depth - 1)}${random.pick([..."+-*/^&=<:, "])}${formula(depth - 1)})`;
      return `${random.pick(functions)}(${times(random.int(0, 5), () => (random.chance(0.05) ? "" : formula(depth - 1)))})`;
    };
    const [text, decisions] = [formula(2), parseAddress("Model!D2:D4")];
    try {
      const { forms } = new Follower(workbook(), [decisions], cellsIn(decisions)).formsOf(text, "Model");
      for (const { terms } of forms) for (const { multiple } of terms.values()) expect(multiple).not.toBeNaN();
    } catch (error) {
      if (!(error instanceof FormulaFault)) throw new Error(`${text}: ${error.stack}`);
    }
  });
});
