const path = require("node:path");
const { run } = require("../../src/cli/command");
const examples = require("../../src/taskpane/examples.json");
const { describeInBrowser } = require("../support/browser");
const { sheetOf } = require("../support/workbooks");

const { cells } = examples.find(({ file }) => file === "rules");
const RULES_AT = cells.findIndex(([first]) => first === "Rule");
const MODEL = sheetOf(cells.slice(0, RULES_AT - 3), "Model");
const EXAMPLE = path.join(__dirname, "..", "..", "examples", "rules.xlsx");
const HEADINGS = ["Rule", "To", "Measure", "Sign", "Limit"];
const ONE_SOURCE = ["One source for each customer", "each", "count of From", "<=", 1];

describeInBrowser("rules in the pane", {}, (session) => {
  let addIn;
  const field = (label) => addIn.pane.getByLabel(label, { exact: true }).first();
  const open = async (...sheets) => {
    addIn = await session.openAddIn({ sheets, names: [] });
    await addIn.analyse();
    await addIn.press("Add a rule");
  };
  const add = async (label, address, ...entries) => {
    await field("Rule").selectOption({ label });
    for (const [name, value] of entries)
      await (typeof value === "number" ? field(name).fill(String(value)) : field(name).selectOption({ label: value }));
    await addIn.press("Add this rule");
    await addIn.see(`The rule is in ${address}.`);
    await addIn.untilIdle();
  };
  afterEach(async () => expect([await addIn.host((host) => host.faults), addIn.errors]).toEqual([[], []]));

  test("are added to a new sheet, and give the figures of the command line", async () => {
    await open(MODEL);
    await add("One source for each customer", "Rules!A2:E2");
    await add("A longest distance, in Km", "Rules!A3:F3", ["Highest Km of a lane", 1100]);
    await add("A source's greatest share", "Rules!A4:G4", ["Source", "Köln"], ["Share of all flow, in %", 30]);
    expect(await addIn.cells("Rules")).toEqual([
      [...HEADINGS, "Km", "From"],
      [...ONE_SOURCE, "", ""],
      ["No lane above 1,100 Km", "", "flow", "<=", 0, ">1100", ""],
      ["Köln at most 30 %", "", "share", "<=", 0.3, "", "Köln"],
    ]);
    const { answers } = JSON.parse(await run([EXAMPLE, "--all", "--json"]));
    for (const { figure } of answers.at(-1).rankings[0].points) await addIn.see(figure);
    await addIn.pane.locator("figure", { hasText: "against the limit" }).locator("svg").waitFor();

    await addIn.press("Clear Rules");
    await addIn.see("The rules in Rules!A1:G4 are set aside.");
    await addIn.press("Apply the rules again");
    await addIn.see("It keeps the rules");
  });

  test("never overwrite a cell, and a rule that clashes or cannot be read says so", async () => {
    const own = [HEADINGS, ONE_SOURCE, ["Agreed in May"]];
    await open(MODEL, sheetOf(own, "Rules"));
    const before = await addIn.cells("Rules");
    await add("A forbidden lane", "'Rules 2'!A2:F2");
    expect(await addIn.cells("Rules")).toEqual(before);

    await field("Rule").selectOption({ label: "A longest distance, in Km" });
    await field("Highest Km of a lane").fill("9000");
    await addIn.press("Add this rule");
    await addIn.see("which matches nothing");
    await field("Rule").selectOption({ label: "A forced lane" });
    await field("Least flow").fill("10");
    await addIn.press("Add this rule");
    await addIn.see(/"No Leeds → Paris".* and "Use Leeds → Paris".* cannot both hold/);
    expect(await addIn.cells("Rules 2")).toHaveLength(3);
  });
});
