const examples = require("../../src/taskpane/examples.json");
const { describeInBrowser } = require("../support/browser");
const { times } = require("../support/models");
const { sheetOf } = require("../support/workbooks");

const cellsOf = (file) => examples.find((example) => example.file === file).cells;
const LONG = "Zentrallager Nordrhein-Westfalen Halle";

describeInBrowser("the pane's answers", {}, (session) => {
  let addIn;
  const open = async (...args) => (addIn = await session.openAddIn(...args));
  const field = (label) => addIn.pane.getByLabel(label, { exact: true }).first();
  const choose = (label, option) => field(label).selectOption({ label: option });
  const hasFocus = (label) => field(label).evaluate((element) => element === document.activeElement);
  const section = (name) => addIn.pane.getByRole("region", { name, exact: true });
  const enter = (label, text) =>
    field(label)
      .fill(text)
      .then(() => field(label).press("Enter"));
  /** How far the page, and then each of these, could be scrolled sideways. */
  const overflows = (...locators) =>
    Promise.all(
      [addIn.pane.locator("html"), addIn.pane.locator("main"), ...locators].map((locator) =>
        locator.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth),
      ),
    );
  afterEach(async () => expect([await addIn.host((host) => host.faults), addIn.errors]).toEqual([[], []]));

  test("kept changes and open folds outlast sorting and editing the list", async () => {
    await open(cellsOf("rates"), { viewport: { width: 320, height: 480 } });
    await addIn.analyse();
    const total = await addIn.pane.getByText("The cheapest plan costs €56,548").boundingBox();
    expect([total.y > 0, total.y + total.height < 480]).toEqual([true, true]);

    await addIn.press("At risk by source");
    await choose("Lane", "Köln → Munich");
    await field("Change").fill("+20 %");
    await addIn.see("and loses €388.");
    await addIn.press("Add another change");
    expect(await hasFocus("What changes")).toBe(true);

    await addIn.host((host) => {
      const lanes = window.parseAddress("Model!A4:E43");
      const sorted = host.book.values(lanes).sort((a, b) => a[3] - b[3]);
      host.book.write(
        lanes,
        sorted.map((row) => row.map((value) => ({ value }))),
      );
    });
    // The dearest lane is now the last, and Leeds → Birmingham the first.
    await addIn.type("Model!D43", null);
    await addIn.type("Model!D4", 21.61);
    await addIn.see("The cheapest plan costs €56,708");
    await addIn.untilIdle();
    await addIn.see("keeping it comes to €58,046, and loses €388.");
    expect(await addIn.pane.getByRole("list", { name: "At risk by source" }).isVisible()).toBe(true);

    const row = (await addIn.cells("Model")).findIndex(([from, to]) => from === "Köln" && to === "Munich");
    await addIn.type(`Model!D${row + 1}`, "x");
    await addIn.see("The model no longer has Köln → Munich.");
    await addIn.press("Remove Köln → Munich +20 %");
    expect(await hasFocus("What changes")).toBe(true);

    await choose("Lane", "Lyon → Milan");
    await field("Change").fill("-150 %");
    await addIn.see("That takes 1 rate below 0.");
    await choose("What changes", "All demands");
    await field("Change").fill("1,640");
    await addIn.see("Tried: Total demand to 1,640.");
    await addIn.see(/The plan holds\.$/);

    const before = await addIn.host((host) => host.book.sheetNames().length);
    await addIn.pane.getByRole("button", { name: "Put on a sheet: What if?" }).dblclick();
    await addIn.see("Written to the new sheet");
    await addIn.write("Put on a sheet: How safe is it?", "TP report");
    const names = (await addIn.host((host) => host.book.sheetNames())).slice(before);
    expect(names.filter((name) => name.includes("What if"))).toHaveLength(1);
  });

  test("one size of move, which can be typed, steers both questions", async () => {
    await open(cellsOf("rates"));
    await addIn.analyse();
    const bothSay = async (move) => {
      await section("How safe is it?").getByText(`moves by up to ${move},`).waitFor();
      await section("What should I watch?").getByText(`Money at risk if rates move by ${move}`).waitFor();
      await addIn.untilIdle();
    };
    await bothSay("5 %");
    await choose("Rates move by up to", "My own…");
    await enter("My own move", "lots");
    await addIn.pane.getByRole("alert").getByText("Type a percentage").waitFor();
    await enter("My own move", "8");
    await bothSay("8 %");
    await enter("My own move", "120 %");
    await bothSay("120 %");
    await addIn.press("Options");
    await choose("Rates move", "By the same amount");
    await bothSay("€2.00");
    await choose("Rates move by up to", "€20.00");
    await bothSay("€20.00");
    await choose("Rates move", "By a share of themselves");
    await bothSay("5 %");
  });

  test("a search picks the name that was typed, or says that there is none, and long names hide no number", async () => {
    const names = ["Schmuller", "Müller", ...times(110, (at) => `Customer ${110 - at}`)];
    await open([
      ["", ...names, "Supply"],
      [`${LONG} 7`, ...names.map(() => 4.5), 2_000_000],
      [`${LONG} 2`, ...names.map(() => 5), 2_000_000],
      ["Demand", ...names.map((_, at) => 12_000 - at)],
    ]);
    await addIn.analyse();
    await field("Find a lane").fill("Customer 7");
    await addIn.see("Now 4.50, with 11,895 in the plan.");
    await field("Change").fill("+1");
    await section("Flows that move").waitFor();
    expect(await overflows(section("Flows that move"))).toEqual([0, 0, 0]);
    await field("Find a lane").fill("Nowhere");
    await addIn.see("No lane has that in its name.");
    await addIn.pane.getByText("Tried:").waitFor({ state: "detached" });
    await field("Find a lane").fill("");
    await addIn.see("Now 4.50, with 12,000 in the plan.");
    expect(await hasFocus("Find a lane")).toBe(true);

    await choose("What changes", "A demand");
    await field("Change").fill("+1");
    for (const [typed, meant] of [
      ["Customer 7", "Customer 7"],
      ["muller", "Müller"],
    ]) {
      await field("Find a destination").fill(typed);
      await addIn.see(`Tried: ${meant}'s demand`);
    }
    await field("Find a destination").fill("Nobody");
    await addIn.see("No destination has that in its name.");
    expect(await addIn.pane.getByText("Tried:").count()).toBe(0);
    const folds = addIn.pane.locator("button[aria-expanded=false]");
    while (await folds.count()) await folds.first().click();
    expect(await overflows()).toEqual([0, 0]);
  });

  test("the list of trade-offs keeps the focus while its plan is worked out", async () => {
    await open({ sheets: [sheetOf(cellsOf("pareto"))] });
    await addIn.analyse();
    await field("Plan to analyse").focus();
    await field("Plan to analyse").selectOption("3");
    await addIn.see("stays within ±10.54 %.");
    await addIn.untilIdle();
    expect(await hasFocus("Plan to analyse")).toBe(true);
  });
});
