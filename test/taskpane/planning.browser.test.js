const examples = require("../../src/taskpane/examples.json");
const { describeInBrowser } = require("../support/browser");
const { sheetOf } = require("../support/workbooks");

const workbookOf = (name) => ({
  sheets: [sheetOf(examples.find(({ file }) => file === name).cells, "Model")],
  names: [],
});

describeInBrowser("products and periods in the pane", {}, (session) => {
  let addIn;
  const field = (label) => addIn.pane.getByLabel(label, { exact: true }).first();
  const picture = (title) => addIn.pane.locator("figure", { hasText: title }).first().locator("svg").waitFor();
  afterEach(async () => expect([await addIn.host((host) => host.faults), addIn.errors]).toEqual([[], []]));

  test("the plan is drawn over the months, filtered, and written with its columns", async () => {
    addIn = await session.openAddIn(workbookOf("months"));
    await addIn.analyse();
    await picture("Production, stock and demand");
    await addIn.press("The plan by product and period");
    await field("Product").selectOption({ label: "Chilled" });
    await field("Period").selectOption({ label: "Dec" });
    await picture("Production, stock and demand of Chilled");
    const shown = await addIn.pane.getByRole("region", { name: "Plan", exact: true }).innerText();
    expect([/Chilled\s+Dec/.test(shown), /Dry|Nov/.test(shown)]).toEqual([true, false]);
    await addIn.write("Put on a sheet: What is the best plan, and what should I change?");
    expect(await addIn.cells("TP › Plan")).toContainEqual([
      "Kind",
      "From",
      "To",
      "Product",
      "Period",
      "Flow",
      "Rate",
      "Spend",
    ]);
  });

  test("an outage that leaves demand unmet offers a shortage cost, and is then told in money", async () => {
    addIn = await session.openAddIn(workbookOf("classic"));
    await addIn.analyse();
    await field("Cost of a lost sale, for each unit").fill("100");
    await addIn.press("Set the shortage cost");
    await addIn.pane
      .getByText(/The worst outage is Graz: without it, the best plan costs [\d,]+ more, with 50 more short/)
      .waitFor();
  });
});
