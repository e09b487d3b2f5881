const [{ cells: CLASSIC }] = require("../../src/taskpane/examples.json");
const { describeInBrowser } = require("../support/browser");
const { times } = require("../support/models");
const { sheetOf, solverWorkbook } = require("../support/workbooks");

const RANGE = "Model!A3:F7";
const withRate = (rate, more) => ({ sheets: [{ ...sheetOf(CLASSIC.with(3, CLASSIC[3].with(2, rate))), ...more }] });
/** The 8 of B4 is merged over C4. The total is 1,050 if that lane is taken as closed. */
const MERGED = withRate(null, { merges: [{ top: 3, bottom: 3, left: 1, right: 2 }] });
const MERGED_TOTAL = 1040;
const DATED = withRate(46_085, { dates: { "3,2": true } });

describeInBrowser("what a cell's value does not show", {}, (session) => {
  let addIn;
  const open = async (workbook, options) =>
    (addIn = await session.openAddIn(workbook, { conditions: { excelApi: "1.13" }, ...options }));
  afterEach(async () => expect([await addIn.host((host) => host.faults), addIn.errors]).toEqual([[], []]));

  test("a merged rate counts for each of its lanes, in the pane and in a formula, however blanks arrive", async () => {
    await open(MERGED);
    await addIn.see("12 lanes");
    await addIn.press("Analyse");
    await addIn.see(`plan costs ${MERGED_TOTAL.toLocaleString("en-US")}`);
    const cells = MERGED.sheets[0].cells.slice(2).map((row) => times(6, (at) => row[at] ?? null));
    for (const argument of [RANGE, { cells, address: RANGE }])
      expect(await addIn.formula("COST", argument)).toEqual({ cells: [[MERGED_TOTAL]] });
  });

  test("a merged rate is seen from a range that starts inside it, and among more merges than Excel lists at once", async () => {
    const cells = times(600, (at) => [at + 1, null, 9_999]);
    const merges = times(600, (at) => ({ top: at, bottom: at, left: 0, right: 1 }));
    cells.push([7, 9_999, 9_999]);
    await open({ sheets: [{ ...sheetOf(cells), merges }] }, { isHidden: true });
    const supply = times(601, () => [1]);
    expect(await addIn.formula("COST", "Model!B1:C601", supply, [[600, 1]])).toEqual({
      cells: [[(600 * 601) / 2 + 9_999]],
    });
  });

  test("a rate that Excel made a date is refused by name, in the pane and in a formula", async () => {
    await open(DATED, { conditions: {} });
    await addIn.see(/C4.*date/);
    expect(await addIn.formula("COST", RANGE)).toEqual({ code: "#VALUE!", message: expect.stringMatching(/C4.*date/) });
  });

  test("the same number without a date's format is a rate", async () => {
    await open(withRate(46_085), { isHidden: true });
    expect(await addIn.formula("COST", RANGE)).toEqual({ cells: [[1050]] });
  });

  test("the search is given any workbook's formulas, tables, spills, names, hidden rows and calculation mode", async () => {
    const names = [
      { name: "Rates", formula: "Model!$B$2:$C$3" },
      { name: "Fuel", formula: "1.25" },
      { name: "RowFlows", formula: "Model!$B1:$D1" },
      { name: "Best", formula: "TP.COST(Model!$A$1:$C$3)" },
    ];
    const workbook = { ...solverWorkbook(), names };
    const [sheet] = workbook.sheets;
    sheet.tables = [
      {
        name: "Tariff",
        top: 0,
        left: 0,
        bottom: 2,
        right: 2,
        columns: sheet.cells[0],
        hasHeader: true,
        hasTotals: false,
      },
    ];
    sheet.arrays = [{ top: 9, bottom: 9, left: 1, right: 2 }];
    Object.assign(sheet.formulas, { "9,1": "B8:C8+B9:C9", "10,5": "SUMPRODUCT(Tariff[[Alba]:[Brno]],B8:C9)" });
    delete sheet.formulas["9,2"];
    sheet.hiddenRows = [2, 8];
    await open(workbook, { conditions: { isManual: true }, selection: "Model!C5", isOwn: true });
    await addIn.context.addInitScript(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (message) {
        if (message.job === "find") window.parent.searched = message.args[0];
        postMessage.call(this, message);
      };
    });
    await addIn.reopen();
    const searched = await (await addIn.page.waitForFunction(() => window.searched)).jsonValue();
    expect(searched.sheets[0]).toMatchObject({ tables: sheet.tables, arrays: sheet.arrays, formulas: sheet.formulas });
    expect(searched).toMatchObject({ names, isManual: true, sheets: [{ hiddenRows: [2, 8] }] });
  });
});
