const [classic] = require("../../src/taskpane/examples.json");
const { describeInBrowser } = require("../support/browser");
const { times } = require("../support/models");
const { sheetOf } = require("../support/workbooks");

const RANGE = "Model!A3:F7";
const [CLOSED, FREE] = [{ cells: [[1050]] }, { cells: [[930]] }];
const inDoubt = (advice) => ({ code: "#N/A", message: expect.stringMatching(`may be a blank cell.*${advice}`) });
const withRate = (rate) => classic.cells.with(3, classic.cells[3].with(2, rate));

describeInBrowser("a formula's arguments and result", {}, (session) => {
  let addIn;
  const open = async (workbook = withRate(null), conditions) =>
    (addIn = await session.openAddIn(workbook, { isHidden: true, conditions }));
  afterEach(async () => expect([await addIn.host((host) => host.faults), addIn.errors]).toEqual([[], []]));

  test("a blank is seen through an address in R1C1 form, without quotes, or with this workbook's name", async () => {
    await open({ sheets: [sheetOf(withRate(null)), sheetOf(withRate(0), "Jo's rates")] });
    for (const address of ["Model!R3C1:R7C6", "Model!Z3S1:Z7S6", "[Plan.xlsx]Model!A3:F7"])
      expect(await addIn.formula("COST", { range: RANGE, address })).toEqual(CLOSED);
    expect(await addIn.formula("COST", { range: "'Jo''s rates'!A3:F7", address: "Jo's rates!A3:F7" })).toEqual(FREE);
  });

  test("where the address is no help, a 0 that matters is refused and any other is not", async () => {
    await open({ sheets: [sheetOf(withRate(null)), sheetOf(classic.cells, "Full")] });
    for (const address of ["", "[Other.xlsx]Model!A3:F7", "Model!A1:Z99", "Model!A4:F8"]) {
      expect(await addIn.formula("COST", { range: RANGE, address })).toEqual(inDoubt("with x for no lane"));
      expect(await addIn.formula("COST", { range: "Full!A3:F7", address })).toEqual({ cells: [[1020]] });
    }
  });

  test("the formula itself shows a range that Excel gave no address for, and a 0 that is typed in it", async () => {
    await open(withRate(null), { r1c1: "RC" });
    const caller = { caller: "Model!H1" };
    await addIn.type("Model!H1", "=1*TP.COST($A$3:$F$7)");
    expect(await addIn.formula("COST", { range: RANGE, address: "" }, caller)).toEqual(CLOSED);
    await addIn.type("Model!H1", "=TP.COST({0,4},5,{2,3})");
    expect(await addIn.formula("COST", [[0, 4]], 5, [[2, 3]], caller)).toEqual({ cells: [[12]] });
    await addIn.type("Model!H1", "=TP.COST(J1:K1*2,5,{2,3})");
    expect(await addIn.formula("COST", [[0, 4]], 5, [[2, 3]], caller)).toEqual(inDoubt("computed array"));
  });

  test("a range that shows its blanks is not looked up", async () => {
    await open();
    const cells = withRate(0)
      .slice(2)
      .map((row) => times(6, (at) => row[at] ?? null));
    expect(await addIn.formula("COST", { cells, address: RANGE })).toEqual(FREE);
    expect(await addIn.host((host) => host.counts.cellsRead)).toBe(0);
  });

  test("a read that stalls holds up no other formula, and its own says what to do", async () => {
    await open(withRate(null), { stalls: 1 });
    const stalled = addIn.formula("COST", RANGE);
    await addIn.page.waitForFunction(() => window.host.conditions.stalls === 0);
    expect(await Promise.race([stalled, addIn.formula("COST", RANGE)])).toEqual(CLOSED);
    expect(await stalled).toEqual(inDoubt("Enter the formula again"));
  });

  test("when every read stalls, 100 formulas all end", async () => {
    await open(
      times(100, (at) => [at + 1, null]),
      { stalls: 1_000 },
    );
    await addIn.hurry(8);
    const results = await Promise.all(
      times(100, (at) => addIn.formula("COST", `Model!A${at + 1}:B${at + 1}`, 2, [[2, 5]])),
    );
    expect(results).toEqual(times(100, () => inDoubt("Enter the formula again")));
  }, 40_000);

  test("a formula waits out a long edit of another cell", async () => {
    await open();
    await addIn.formula("COST", RANGE);
    await addIn.set({ isEditingCell: true });
    await addIn.hurry(8);
    const waiting = addIn.formula("COST", RANGE);
    await addIn.page.waitForTimeout(9_000 / 8);
    await addIn.set({ isEditingCell: false });
    expect(await waiting).toEqual(CLOSED);
  });

  test("long names pass the limit in bytes with few cells, and large results go to Excel one at a time", async () => {
    const name = (letter, at) => `${letter.repeat(200)} ${at}`;
    const table = (size) => [
      ["", ...times(size, (at) => name("倉", at)), "Supply"],
      ...times(size, (row) => [name("港", row), ...times(size, (column) => 1 + ((row * column) % 97)), 5]),
      ["Demand", ...times(size, () => 5), ""],
    ];
    await open();
    expect(await addIn.formula("TYPE1", table(70))).toEqual({
      code: "#VALUE!",
      message: expect.stringMatching(/bytes, over the limit of 4,500,000/),
    });
    const rows = await addIn.host(
      (host, cells) =>
        Promise.all([1, 2, 3].map(async () => (await host.invoke("TYPE1", [{ cells }]).result).cells.length)),
      table(50),
    );
    expect(rows).toEqual([2501, 2501, 2501]);
  });
});
