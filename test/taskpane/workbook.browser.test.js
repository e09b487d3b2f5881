const examples = require("../../src/taskpane/examples.json");
const { describeInBrowser } = require("../support/browser");
const { times } = require("../support/models");
const { sheetOf, solverWorkbook } = require("../support/workbooks");
const RELEASED = require("./settings-release-1.0.json");
const RELEASED_1_1 = require("./settings-release-1.1.json");

const [{ cells: CLASSIC }] = examples;
const GERMAN = { decimalSeparator: ",", r1c1: "ZS" };

describeInBrowser("the pane and its workbook", {}, (session) => {
  let addIn;
  const open = async (...args) => (addIn = await session.openAddIn(...args));
  const analyse = () => addIn.analyse();
  const reopenWith = async ({ settings, names }) => {
    await addIn.host((host, own) => [(host.settings = own.settings), host.names.push(...own.names)], {
      settings,
      names,
    });
    await addIn.reopen();
  };
  /** What the pane asks of Excel because of an edit. */
  const costOfEdit = async (address, value) => {
    await addIn.page.waitForTimeout(500);
    await addIn.host((host) => Object.assign(host.counts, { requests: 0, cellsRead: 0 }));
    await addIn.type(address, value);
    await addIn.page.waitForTimeout(1_500);
    return addIn.host((host) => host.counts);
  };
  afterEach(async () => expect([await addIn.host((host) => host.faults), addIn.errors]).toEqual([[], []]));

  test.each([
    ["R1C1", { r1c1: "RC" }],
    ["German", GERMAN],
  ])("a Solver model is read from names in %s form", async (_, conditions) => {
    const rules = { num: "4", lhs3: "Model!$C$9", rel3: "1", rhs3: "19.5", lhs4: "Model!$B$8", rel4: "1" };
    await open(solverWorkbook({ adj: "Model!$B$8:$C$8,Model!$B$9:$C$9", ...rules, rhs4: "0.75*Model!$F$8" }), {
      conditions,
    });
    await addIn.see("Solver model on Model");
    await analyse();
    await addIn.see("plan costs 191.50");
  });

  test.each([
    ["English", {}],
    ["German", GERMAN],
  ])("ranges and options that release 1.0 saved open in %s Excel", async (_, conditions) => {
    const ceilings = [[], ...times(3, (row) => [null, ...times(4, (at) => (row === 0 && at === 1 ? 0 : 100))])];
    await open({ sheets: [sheetOf(CLASSIC, "Q3 rates"), sheetOf(ceilings, "Limits")] }, { conditions });
    await reopenWith(RELEASED.ranges);
    await addIn.see("Saved model");
    await analyse();
    await addIn.see("plan costs 1,050");
    await addIn.see(/within ±[\d.]+\.$/);
    expect(await addIn.host((host) => host.settings)).toEqual(RELEASED.ranges.settings);
  });

  test("a copied Solver model that release 1.0 saved is copied afresh, with the user's options", async () => {
    const workbook = solverWorkbook();
    workbook.sheets[0].formulas["10,5"] += "*2";
    workbook.sheets[0].cells[10][5] = 380;
    await open(workbook);
    await reopenWith(RELEASED.copiedSolverModel);
    await addIn.see("Solver model on Model");
    await analyse();
    await addIn.see("plan costs 380");
    await addIn.see(/within ±[\d.]+\.$/);
  });

  test("a network that release 1.1 saved opens whole, and keeps its options when it is found again", async () => {
    await open(examples.find(({ label }) => label === "Through depots").cells);
    await reopenWith(RELEASED_1_1.network);
    for (const title of ["Saved model", "Network in"]) {
      await addIn.see(title);
      await analyse();
      await addIn.see("plan costs 16,875");
      await addIn.see(/within ±[\d.]+\.$/);
      await addIn.press("Find the model again");
    }
  });

  test("a Solver model that release 1.1 saved as ranges opens whole", async () => {
    await open(solverWorkbook());
    await reopenWith(RELEASED_1_1.solverRanges);
    await analyse();
    await addIn.see("plan costs 190");
    await addIn.see(/within ±[\d.]+\.$/);
    expect(await addIn.host((host) => host.settings)).toEqual(RELEASED_1_1.solverRanges.settings);
  });

  test("a table whose Solver model cannot be followed is offered with the reason, and not chosen", async () => {
    const workbook = solverWorkbook();
    workbook.sheets[0].formulas["10,5"] += "+EXP(B8)";
    await open(workbook);
    await addIn.see("EXP");
    await addIn.see("Your model could not be read");
    await addIn.pane.getByRole("button", { name: /without Solver's/ }).click();
    await analyse();
    await addIn.see("plan costs 190");
  });

  test("a saved range that was deleted is named as such", async () => {
    await open(CLASSIC, { conditions: GERMAN });
    await reopenWith({ ...RELEASED.ranges, names: [{ name: "_TP_range_3", formula: "Model!#REF!" }] });
    await addIn.see("A range of the saved model has been deleted");
  });

  test("what a co-author saves is used, and is not overwritten if it is of a later version", async () => {
    await open({ sheets: [sheetOf(CLASSIC), sheetOf(CLASSIC.with(4, CLASSIC[4].with(1, 10)), "Theirs")] });
    await analyse();
    await addIn.host((host) => {
      host.names = [{ name: "_TP_range_2", formula: "Theirs!$A$3:$F$7" }];
      host.settings = { "tp-tolerance": '{"version":1,"ranges":[{"name":"_TP_range_2"}],"options":[]}' };
    });
    await addIn.write();
    await addIn.see("The model that a co-author saved");
    expect((await addIn.cells("TP report")).flat().join()).toContain("plan costs 1,065");
    await addIn.press("Refresh");
    await addIn.see("plan costs 1,065");

    const later = { "tp-tolerance": '{"version":3}' };
    await addIn.host((host, own) => (host.settings = own), later);
    await addIn.press("Find the model again");
    await analyse();
    expect(await addIn.host((host) => host.settings)).toEqual(later);
  });

  test("a closed pane asks Excel for nothing, and catches up when it is opened", async () => {
    await open(CLASSIC);
    await analyse();
    await addIn.host((host) => host.showPane(false));
    expect(await costOfEdit("Model!B5", 10)).toMatchObject({ requests: 0 });
    await addIn.host((host) => host.showPane(true));
    await addIn.see("plan costs 1,065");
  });

  test("in a large workbook, an edit has only the model read again", async () => {
    const notes = times(300, () => times(100, () => "note"));
    await open({ sheets: [sheetOf(CLASSIC), sheetOf(notes, "Notes")] });
    await addIn.see("12 lanes");
    for (const address of ["Notes!A1", "Model!C4"])
      expect((await costOfEdit(address, "x")).cellsRead).toBeLessThan(100);
    await addIn.see("11 lanes");
  });

  test("writing a report is one step of undo, and clears none", async () => {
    await open(CLASSIC, { conditions: { excelApi: "1.20" } });
    await analyse();
    await addIn.host((host) => (host.counts.undoCleared = 0));
    await addIn.write();
    expect(await addIn.host((host) => host.counts)).toMatchObject({ undoCleared: 0, undoSteps: 1 });
  });

  test.each(["Find the model again", "Use selection for Costs"])(
    "with another workbook in front, %s says so",
    async (button) => {
      await open(CLASSIC);
      await addIn.see("12 lanes");
      await addIn.set({ isBehindAnotherWorkbook: true });
      await addIn.press(button);
      await addIn.see("Another workbook is in front");
    },
  );

  test("Cancel frees the pane from a read that Excel never answers", async () => {
    await open(CLASSIC);
    await addIn.see("12 lanes");
    await addIn.set({ stalls: 1 });
    await addIn.press("Analyse");
    await addIn.page.waitForFunction(() => window.host.conditions.stalls === 0);
    await addIn.press("Cancel");
    await addIn.see("Cancelled.");
    await analyse();
  });
});
