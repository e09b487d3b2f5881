const examples = require("../../src/taskpane/examples.json");
const { describeInBrowser } = require("../support/browser");
const { sheetOf } = require("../support/workbooks");

const { cells } = examples.find(({ file }) => file === "scenarios");
const MODEL = cells.slice(0, cells.findIndex(([first]) => first === "Scenario") - 3);

describeInBrowser("scenarios in the pane", {}, (session) => {
  let addIn;
  const field = (label) => addIn.pane.getByLabel(label, { exact: true }).first();
  const done = async (button, words) => {
    await addIn.press(button);
    await addIn.see(words);
    await addIn.untilIdle();
  };
  const tryRates = async (label, change) => {
    await field("What changes").selectOption({ label });
    await field("Change").fill(change);
    await addIn.see(/^Tried: /);
  };
  afterEach(async () => expect([await addIn.host((host) => host.faults), addIn.errors]).toEqual([[], []]));

  test("a what-if is saved, adopted, opened, changed and removed", async () => {
    addIn = await session.openAddIn({ sheets: [sheetOf(MODEL)], names: [] });
    await addIn.analyse();
    await tryRates("The rates of one source", "-35 %");
    await field("Scenario name").fill("Rebate");
    await done("Save as a scenario", '"Rebate" is saved in Scenarios!A1:D2.');
    await addIn.see(/loses most in "Rebate"/);
    await addIn.pane.locator("figure", { hasText: "What keeping a plan loses" }).locator("svg").waitFor();
    await done("Analyse the safest plan", /^It gives up .* against the cheapest plan for today/);

    await addIn.press("Open Rebate");
    await tryRates("All rates", "+2");
    await addIn.see("Tried: Rates (from Leeds) -35 %; All rates +€2.00.");
    await done("Save the changes", "is saved in Scenarios!A1:E3.");
    await addIn.press("Open Rebate");
    await addIn.press("Remove Rates (from Leeds) -35 %");
    await done("Save the changes", '"Rebate" is saved.');
    expect(await addIn.cells("Scenarios")).toEqual([
      ["Scenario", "What", "From", "Change", "Change is"],
      ["Rebate", "", "", "", ""],
      ["Rebate", "cost", "", 2, "amount"],
    ]);

    await addIn.press("Open Rebate");
    await addIn.press("Reset the what-if");
    expect(await addIn.pane.getByText("All rates +€2.00", { exact: true }).count()).toBe(0);
    await addIn.press("Remove: Rebate");
    await done("Empty its rows: Rebate", '"Rebate" is removed.');
    expect(await addIn.cells("Scenarios")).toHaveLength(1);
    await addIn.see(/^The cheapest plan costs/);
  });

  test("a copied sheet is offered as a scenario", async () => {
    const copy = MODEL.map((row) => (row[0] === "Lyon" ? row.with(3, 2 * row[3]) : row));
    addIn = await session.openAddIn({ sheets: [sheetOf(MODEL), sheetOf(copy, "Lyon dear")], names: [] });
    await addIn.analyse();
    await addIn.pane.getByLabel(/^Compare Lyon dear as a scenario/).click();
    await addIn.see(/loses most in "Lyon dear"/);
  });
});
