const sheetOf = (cells, name = "Model", formulas = {}) => ({ name, top: 0, left: 0, cells, formulas });

/** A sheet as Solver's users build it. The optimum is 190, and the saved shipments reach it. */
function solverWorkbook(overrides = {}) {
  const cells = [
    ["Unit cost", "Alba", "Brno"],
    ["Leeds", 4, 6],
    ["Nîmes", 5, 3],
    [],
    [],
    [],
    ["Shipped", "Alba", "Brno", "Total", null, "Supply"],
    ["Leeds", 25.000001, 5, 30, "<=", 40],
    ["Nîmes", 0, 20, 20, "<=", 20],
    ["Received", 25, 25],
    ["Demand", 25, 25, null, "Total cost", 190],
  ];
  const formulas = {
    "7,3": "SUM(B8:C8)",
    "8,3": "SUM(B9:C9)",
    "9,1": "B8+B9",
    "9,2": "C8+C9",
    "10,5": "SUMPRODUCT(Rates,$B$8:$C$9)",
  };
  const solver = {
    adj: "Model!$B$8:$C$9",
    opt: "Model!$F$11",
    typ: "2",
    num: "2",
    lhs1: "Model!$D$8:$D$9",
    rel1: "1",
    rhs1: "Model!$F$8:$F$9",
    lhs2: "Model!$B$10:$C$10",
    rel2: "2",
    rhs2: "Model!$B$11:$C$11",
    lhs3: "Model!#REF!",
    ...overrides,
  };
  const names = Object.entries(solver).map(([name, formula]) => ({ name: `solver_${name}`, sheet: "Model", formula }));
  return {
    sheets: [sheetOf(cells, "Model", formulas)],
    names: [...names, { name: "Rates", formula: "Model!$B$2:$C$3" }],
  };
}

module.exports = { sheetOf, solverWorkbook };
