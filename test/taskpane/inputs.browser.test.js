const path = require("node:path");
const { run } = require("../../src/cli/command");
const examples = require("../../src/taskpane/examples.json");
const { describeInBrowser } = require("../support/browser");
const { sheetOf } = require("../support/workbooks");

const { cells, formulas } = examples.find(({ file }) => file === "diesel");
const WORKBOOK = { sheets: [sheetOf(cells, "Model", formulas)], names: [] };
const EXAMPLE = path.join(__dirname, "..", "..", "examples", "diesel.xlsx");
const tp = async (...args) => JSON.parse(await run([EXAMPLE, ...args, "--json"]));
const euros = (amount) => `€${Math.round(amount).toLocaleString("en-US")}`;

describeInBrowser("inputs in the pane", {}, (session) => {
  let addIn;
  const field = (label) => addIn.pane.getByLabel(label, { exact: true }).first();
  const choose = (label, option) => field(label).selectOption({ label: option });
  const enter = async (label, text) => {
    await field(label).fill(text);
    await field(label).press("Enter");
  };
  const picture = (title) => addIn.pane.locator("figure", { hasText: title }).first().locator("svg").waitFor();
  beforeEach(async () => {
    addIn = await session.openAddIn(WORKBOOK);
    await addIn.analyse();
  });
  afterEach(async () => expect([await addIn.host((host) => host.faults), addIn.errors]).toEqual([[], []]));

  test("give the figures of the command line, in words, on a sheet and in what if", async () => {
    const before = await addIn.cells("Model");
    const { answers } = await tp("--all");
    for (const sentence of answers.slice(1, 3).flatMap(({ sentences }) => sentences)) await addIn.see(sentence);
    await addIn.see("The plan holds for Diesel price from 1.48 to 1.707; it is 1.62 now (Model!B3).");
    for (const title of ["The total as Diesel price", "How each input moves", "loses, by input"]) await picture(title);

    await addIn.write("Put on a sheet: What should I watch?");
    const [, ...rows] = await tp("--table", "INPUTS");
    const near = (cell, at) => (typeof cell === "number" ? expect.closeTo(cell, at < 5 ? 4 : -0.4) : cell);
    expect((await addIn.cells("TP › Inputs")).slice(-rows.length)).toEqual(rows.map((row) => row.map(near)));

    await choose("What changes", "Diesel price");
    await addIn.see("Now 1.62, in Model!B3.");
    await field("Change").fill("2");
    await addIn.see(`The best total is ${euros((await tp("--set", "B3=2")).total)}`);
    await addIn.press("Add another change");
    await choose("What changes", "Złoty per euro");
    await field("Change").fill("-10 %");
    await addIn.see(`The best total is ${euros((await tp("--set", "B3=2", "--set", "B6=3.87")).total)}`);

    await addIn.press("One input at every value");
    await choose("Input", "Złoty per euro");
    await picture("The total as Złoty per euro moves");
    await addIn.press("Two inputs at once");
    await choose("Across the top", "Złoty per euro");
    const corner = euros((await tp("--set", "B3=1.782", "--set", "B6=3.87")).total);
    await addIn.pane.getByRole("region", { name: "Two inputs, total" }).getByText(corner).waitFor();
    await addIn.write("Put on a sheet: two inputs");
    expect(await addIn.pane.locator("main").evaluate((own) => own.scrollWidth - own.clientWidth)).toBe(0);
    expect(await addIn.cells("Model")).toEqual(before);
  });

  test("can be chosen, given their own values, and found again", async () => {
    await addIn.press("Choose the inputs");
    await enter("High value of Diesel price", "1");
    await addIn.see("Type 1.62 or more.");
    await enter("High value of Diesel price", "2");
    const { headline } = await tp("--inputs", "B3=1.458..2");
    await addIn.see(headline.find((sentence) => sentence.startsWith("At 2 the bill rises")));
    await addIn.press("Remove the input Rail per km");
    await addIn.see("if all 3 inputs move at once");

    await addIn.select("Model!A9");
    await addIn.press("Add the selected cell");
    await addIn.see('Model!A9 is "Hamburg", and an input must be a number.');
    await addIn.select("Model!G15");
    await addIn.press("Add the selected cell");
    await addIn.see(/The plan's lanes serve .* it is 340 now/);
    await addIn.press("Find the inputs again");
    await addIn.see("At 1.782 the bill rises");
    await addIn.pane.getByRole("button", { name: "Remove the input Rail per km" }).waitFor();
  });

  test("say so when the rates were not calculated again after an edit", async () => {
    await addIn.type("Model!B6", 5);
    await addIn.see(/Model!D25 shows .* but its formula comes to .* If the values are stale/);
  });
});
