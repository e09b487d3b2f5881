const [{ cells: CLASSIC }] = require("../../src/taskpane/examples.json");
const { describeInBrowser } = require("../support/browser");

describeInBrowser("Excel at its least helpful", {}, (session) => {
  let addIn;
  const open = async (...args) => (addIn = await session.openAddIn(...args));
  const titles = () =>
    addIn.host((host) => [...host.book.sheets.values()].slice(1).map((rows) => rows[0][0].value.split(":")[0]));
  afterEach(async () => expect([await addIn.host((host) => host.faults), addIn.errors]).toEqual([[], []]));

  test("a report outlasts a turn to another workbook, has its pictures at their cells, and tells of manual calculation", async () => {
    await open(CLASSIC, { conditions: { isManual: true } });
    await addIn.analyse();
    await addIn.see("calculation is set to manual");
    await addIn.set({ writesInFront: 15 });
    await addIn.write();
    await addIn.see("Excel refused some of the layout");
    expect([...new Set(await titles())]).toEqual(["TP Tolerance report"]);
    const page = await addIn.cells("TP report");
    expect(page[2][0]).toMatch(/calculation is set to manual/);
    const underCaptions = page.flatMap((cells, row) =>
      cells[3] ? { row: row + 1, column: 3, Placement: "OneCell" } : [],
    );
    expect(underCaptions).toHaveLength(4);
    expect(await addIn.host((host) => host.images)).toMatchObject(underCaptions);
  });

  test("a recalculation with no edit is followed, and a request that is never answered ends in advice", async () => {
    await open(CLASSIC);
    await addIn.analyse();
    await addIn.page.frames()[1].evaluate(() => {
      const { setTimeout } = window;
      window.setTimeout = (run, delay = 0) => setTimeout(run, delay < 5_000 || delay > 50_000 ? delay : delay / 20);
    });
    await addIn.host((host) => {
      host.book.sheets.get("Model")[4][1].value = 10;
      host.conditions.stalls = 1;
      host.calculated("Model");
    });
    await addIn.see("plan costs 1,065");
    await addIn.untilIdle();
    await addIn.page.waitForTimeout(500);
    await addIn.set({ stalls: 1 });
    await addIn.press("Write report");
    await addIn.see("Excel did not answer");
    await addIn.write("Try again");
  });

  test("a formula that is open when the page goes is answered by the next page", async () => {
    await open(CLASSIC);
    await addIn.see("12 lanes");
    await addIn.host((host) => {
      window.lastCall = host.invoke("COST", [{ cells: [[4]] }, { cells: [[9]] }, { cells: [[9]] }]);
      document.querySelector("iframe").remove();
    });
    await addIn.reopen();
    expect(await addIn.host(() => window.lastCall.result)).toEqual({ cells: [[36]] });
  });

  test("on Office 2021 an error cell never reaches a formula, so the pane asks for an x before it writes one", async () => {
    const withRate = (rate) => CLASSIC.with(3, CLASSIC[3].with(2, rate));
    await open(withRate("#N/A"), { conditions: { functionsRuntime: "1.3" } });
    const cost = (rate) =>
      addIn.formula(
        "COST",
        [
          [4, rate],
          [5, 3],
        ],
        [[9, 9]],
        [[9, 9]],
      );
    expect([await cost({ error: "#N/A" }), await cost("x")]).toEqual([
      { code: "#N/A", message: "" },
      { cells: [[63]] },
    ]);
    await addIn.analyse();
    await addIn.see("plan costs 1,050");
    await addIn.press("With live formulas");
    await addIn.see(/holds #N\/A \(Model!C4\).*Type x/);
    await addIn.type("Model!C4", "x");
    await addIn.type("Model!B5", 10);
    await addIn.see("plan costs 1,090");
    await addIn.untilIdle();
    await addIn.write("With live formulas");
  });
});
