const { describeInBrowser } = require("../support/browser");
const { geography } = require("../support/geography");
const { seeded } = require("../support/models");
const { sheetOf, solverWorkbook } = require("../support/workbooks");

describeInBrowser("carrying out the plan", {}, (session) => {
  const names = (addIn) => addIn.host((host) => host.book.sheetNames());

  test("the map, the customers that change, and the plan beside my list", async () => {
    const { workbook, Lanes } = geography(seeded(1), 3, 12);
    workbook.sheets[2].cells[3].push(null, "mine");
    const addIn = await session.openAddIn(workbook);
    const { pane, press, see, untilIdle } = addIn;
    await see("Analyse");
    expect(addIn.requests.filter((url) => url.includes("outlines"))).toEqual([]);
    await addIn.analyse();
    await pane.getByRole("tab", { name: "Today" }).click();
    await pane
      .getByRole("img", { name: /^A map of 12 flows/ })
      .locator("[clip-path] > *")
      .first()
      .waitFor({ state: "attached" });
    await press("Customers that change");
    await addIn.write("Put all customers on a sheet", "TP › Customers");

    await press("Write the plan beside my list");
    await press("Beside the lanes");
    await see("The plan is in Lanes!H1:H37");
    await untilIdle();
    expect((await addIn.cells("Lanes")).map((row) => row.slice(0, 7))).toEqual(Lanes);
    await press("Beside the lanes");
    await see('Replace the column "TP best plan" in Lanes!H1:H37?');
    await press("Dismiss");
    await press("Undo");
    await see("The cells are as they were.");
    expect((await addIn.cells("Lanes")).flatMap((row) => row[7] || [])).toEqual([]);
    await press("Beside the customers");
    await see("There is no room beside the list, as Customers!H1:H13 is not empty");
    expect((await addIn.cells("Customers"))[3][7]).toBe("mine");
    expect([addIn.errors, await addIn.host((host) => host.faults)]).toEqual([[], []]);
  });

  test("Solver's cells are overwritten only after asking, and can be put back", async () => {
    const workbook = solverWorkbook();
    const [sheet] = workbook.sheets;
    [sheet.cells[7][1], sheet.cells[7][2], sheet.cells[8][1], sheet.cells[8][2]] = [5, 25, 20, 0];
    sheet.cells[10][5] = 270;
    const addIn = await session.openAddIn(workbook);
    const variables = async () => (await addIn.cells("Model")).slice(7, 9).flatMap((row) => row.slice(1, 3));
    await addIn.analyse();
    await addIn.press("Write the plan into my model");
    await addIn.press("Into Solver's cells");
    await addIn.see("Write the plan into Solver's variable cells in Model!B8:C9? That overwrites 4 cells");
    expect(await variables()).toEqual([5, 25, 20, 0]);
    await addIn.press("Overwrite");
    await addIn.see("The plan is in Model!B8:C9");
    expect(await variables()).toEqual([25, 5, 0, 20]);
    await addIn.untilIdle();
    await addIn.press("Undo");
    await addIn.see("The cells are as they were.");
    expect(await variables()).toEqual([5, 25, 20, 0]);
  });

  test("a report has the sheets that were chosen, and replaces only our own", async () => {
    const { workbook } = geography(seeded(1), 3, 12);
    workbook.sheets.push(sheetOf([["My notes"]], "TP › Losses"));
    const addIn = await session.openAddIn(workbook);
    const tick = (name) => addIn.pane.getByRole("checkbox", { name, exact: true }).click();
    await addIn.analyse();
    await addIn.press("Choose the sheets");
    await addIn.press("First page only");
    await tick("Map");
    await tick("Moves");
    await addIn.write();
    const own = ["Lanes", "Plants", "Customers", "TP › Losses"];
    expect(await names(addIn)).toEqual([...own, "TP report", "TP › Map", "TP › Moves"]);
    await tick("Map");
    await tick("Replace the last report");
    await addIn.press("Write report");
    await addIn.see("That deletes TP report, TP › Map and TP › Moves, with anything typed on them");
    await addIn.write("Replace", "TP report, with its tables on TP › Moves. It replaces the last report.");
    expect(await names(addIn)).toEqual([...own, "TP report", "TP › Moves"]);
    expect([addIn.errors, await addIn.host((host) => host.faults)]).toEqual([[], []]);
  });
});
