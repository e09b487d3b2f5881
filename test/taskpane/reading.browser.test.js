const examples = require("../../src/taskpane/examples.json");
const { describeInBrowser } = require("../support/browser");
const { seeded } = require("../support/models");
const { plannerLists, workbookOf } = require("../support/planner");
const { sheetOf, solverWorkbook } = require("../support/workbooks");

const [{ cells: CLASSIC }] = examples;
const money = (amount) => Math.round(amount).toLocaleString("en");
const LISTS = [
  [],
  ["Plant", "Capacity"],
  ["Leeds", 30],
  ["Graz", 30],
  [],
  ["Customer", "Demand"],
  ["Alba", 20],
  ["Brno", 25],
];
const lanesHeaded = (...headings) => [
  ["From", "To", ...headings],
  ["Leeds", "Alba", 4, 9],
  ["Leeds", "Brno", 6, 2],
  ["Graz", "Alba", 5, 1],
  ["Graz", "Brno", 3, 8],
  ...LISTS,
];

describeInBrowser("the reading in the pane", {}, (session) => {
  let addIn;
  const open = async (...args) => (addIn = await session.openAddIn(...args));
  const field = (label) => addIn.pane.getByLabel(label, { exact: true }).first();
  const choose = async (label, option) => {
    await field(label).selectOption({ label: option });
    await addIn.untilIdle();
  };
  const pick = async (label, address) => {
    await addIn.select(address);
    await addIn.press(`Use selection for ${label}`);
    await addIn.untilIdle();
  };
  afterEach(async () => expect([await addIn.host((host) => host.faults), addIn.errors]).toEqual([[], []]));

  test("8 plants and 300 customers with a built-up rate take one click, and a role is changed in two", async () => {
    const lists = plannerLists(seeded(1), 8, 300);
    const total = await lists.total();
    await open(workbookOf(lists));
    await addIn.analyse();
    await addIn.see(`plan costs €${money(total)}`);
    await addIn.see(`saves €${money(lists.spend - total)}`);
    expect(await addIn.host((host) => [host.settings, host.counts.undoCleared])).toEqual([{}, 0]);
    expect(await field("Role of FX").inputValue()).toBe("unused");

    await choose("Role of Supply today", "Supply");
    const smaller = `plan costs €${money(await lists.total({ ...lists, supply: lists.supply.map((own) => own - 7) }))}`;
    await addIn.see(smaller);
    await addIn.host((host) => [host.book.insertRows("Plants", 0, 2), host.shiftNames("Plants", 0, 2)]);
    await addIn.reopen();
    await addIn.see("These numbers are not part of the model");
    await addIn.analyse();
    await addIn.see(smaller);
    expect(await addIn.host((host) => host.counts.undoCleared)).toBe(1);
  });

  test("a real choice is a question, and live formulas keep its answer", async () => {
    await open(lanesHeaded("Rate A", "Rate B"));
    await addIn.see("A question about your model");
    await addIn.press("Rate B");
    await addIn.analyse();
    await addIn.see("plan costs 70");
    await addIn.write("With live formulas");
    expect((await addIn.cells("TP report")).flat().join()).toContain(
      '"roles",{"costs","From","from";"costs","To","to";"costs","Rate B","cost"',
    );
    await addIn.press("Forget my changes");
    await addIn.see("Which is the cost");
  });

  test("the cheapest plan comes first, and one click weighs another column", async () => {
    await open(lanesHeaded("Cost", "CO2"));
    await addIn.analyse();
    await addIn.see("plan costs 155");
    await addIn.press("Weigh CO2 too");
    await addIn.see(/has Cost [\d.]+ and CO2/);
  });

  test("a fault's cell is one click away, its message goes when that is put right, and added rows count", async () => {
    await open(lanesHeaded("Cost", "Km"));
    await addIn.analyse();
    for (const [address, wrong, right] of [
      ["A12", "Albba", "Alba"],
      ["B13", null, 25],
    ]) {
      await addIn.type(`Model!${address}`, wrong);
      await addIn.pane
        .getByRole("button", { name: `Model!${address}`, exact: true })
        .first()
        .click();
      await addIn.page.waitForFunction(
        (own) => window.host.book.selected[0].top === window.parseAddress(own).top,
        address,
      );
      await addIn.type(`Model!${address}`, right);
      await addIn.pane
        .getByRole("button", { name: `Model!${address}`, exact: true })
        .first()
        .waitFor({ state: "detached" });
      await addIn.see("plan costs 155");
    }
    await addIn.type("Model!A14", "Cork");
    await addIn.type("Model!B14", 5);
    await addIn.see("Cork (Model!B14) must receive 5");
  });

  test("each model keeps its own options, whatever is looked at between, and an example is exactly its sheet", async () => {
    await open({ sheets: [sheetOf(CLASSIC), sheetOf(lanesHeaded("Cost", "Km"), "Mine")] });
    await addIn.press("Options");
    await choose("Goal", "Highest total");
    await choose("2 models were found", "Lane list in Mine!A1:D5");
    await addIn.press("Insert an example");
    for (const label of ["Rates and volumes", "Through depots", "Through depots"])
      await addIn.press(`${label} example`).then(addIn.untilIdle);
    await addIn.analyse();
    await addIn.see("plan costs 16,875");
    await addIn.pane
      .getByRole("group", { name: /Through depots 2/ })
      .first()
      .waitFor();
    await addIn.reopen();
    await addIn.analyse();
    await addIn.see("plan costs 155");
    await field("5 models were found").selectOption({ index: 0 });
    await addIn.analyse();
    await addIn.see("plan earns");
  });

  test("a range picked for a Solver model follows its names, outlasts a search, and freezes nothing else", async () => {
    const workbook = solverWorkbook();
    workbook.sheets.push(
      sheetOf(
        [
          ["Nîmes", 25],
          ["Leeds", 40],
        ],
        "New",
      ),
    );
    await open(workbook);
    await addIn.see("Solver model on Model");
    await pick("Supply", "New!B1:B2");
    await addIn.press("Find the model again");
    await addIn.analyse();
    await addIn.see("plan costs 175");
    await addIn.host((host) => (host.book.sheets.get("Model")[10][5].value = 165));
    await addIn.type("Model!B2", 3);
    await addIn.see("plan costs 150");
    await addIn.press("Compare with my own plan");
    await addIn.press("Clear My own plan");
    await addIn.pane.getByRole("button", { name: "Clear My own plan" }).waitFor({ state: "detached" });
  });

  test("lanes that no heading marks can be pointed at, and their columns named", async () => {
    const lanes = [
      ["Wie", "Wo", "Q"],
      ["Leeds", "Alba", 4],
      ["Graz", "Brno", 3],
    ];
    await open([...lanes, ...LISTS]);
    await addIn.pane
      .getByText(/our model|No model found/)
      .first()
      .waitFor();
    await pick("Costs", "Model!A1:C3");
    expect(await field("Role of Q").inputValue()).toBe("cost");
    await addIn.analyse();
    await addIn.see("plan costs 155");
  });
});
