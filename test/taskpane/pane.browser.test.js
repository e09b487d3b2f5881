const { readFileSync } = require("node:fs");
const { briefAnswerTo } = require("../../src/report/questions");
const examples = require("../../src/taskpane/examples.json");
const { describeInBrowser } = require("../support/browser");
const { inquire } = require("../support/inquiries");
const { seeded, times } = require("../support/models");
const { sheetOf, solverWorkbook } = require("../support/workbooks");

const cellsOf = (file) => examples.find((example) => example.file === file).cells;
const CLASSIC = cellsOf("classic");
const FOUR_PERCENT = "This plan stays the cheapest while every rate stays within ±4 %.";
const sheetNames = (addIn) => addIn.host((host) => host.book.sheetNames());
const startsWith = (...cells) => expect.objectContaining(Object.fromEntries(cells.entries()));
/** The rows of every sheet that the pane wrote. */
async function written(addIn) {
  const names = (await sheetNames(addIn)).filter((name) => name.startsWith("TP "));
  return (await Promise.all(names.map(addIn.cells))).flat().map((row) => ({ ...row }));
}

function largeTableau(sources, destinations, cell) {
  const random = seeded(sources);
  return [
    ["", ...times(destinations, (at) => `D${at}`), "Supply"],
    ...times(sources, (at) => [
      `S${at}`,
      ...times(destinations, () => cell(random)),
      Math.ceil((120 * destinations) / sources),
    ]),
    ["Demand", ...times(destinations, () => random.int(50, 150))],
  ];
}

describeInBrowser("the pane", {}, (session) => {
  let addIn;
  const open = async (...args) => (addIn = await session.openAddIn(...args));
  const field = (label) => addIn.pane.getByLabel(label, { exact: true }).first();
  const choose = (label, option) => field(label).selectOption({ label: option });
  const focused = () =>
    addIn.pane.locator(":focus").evaluate((element) => element.getAttribute("aria-label") ?? element.textContent);
  afterEach(async () => expect([await addIn.host((host) => host.faults), addIn.errors]).toEqual([[], []]));

  test("Analyse answers the five questions in order, and a report goes to new sheets and leaves every other cell alone", async () => {
    await open(CLASSIC, { selection: "Model!A3:F7" });
    const before = await addIn.cells("Model");
    await addIn.see("3 sources, 4 destinations, 12 lanes");
    await addIn.analyse();
    expect((await addIn.pane.getByRole("heading", { level: 2 }).allTextContents()).slice(0, 6)).toEqual([
      ...["What is the best plan, and what should I change?", "How safe is it?", "What should I watch?"],
      ...["Where is capacity worth paying for?", "What does each rule cost?", "What if?"],
    ]);
    await addIn.see("The cheapest plan costs 1,020");
    await addIn.see(FOUR_PERCENT);
    await addIn.pane.locator("[role=img] svg").nth(3).waitFor();
    expect(await sheetNames(addIn)).toEqual(["Model"]);

    await addIn.write();
    expect(await written(addIn)).toEqual(
      expect.arrayContaining([
        startsWith("TP Tolerance report"),
        startsWith("Graz", "North", 45, 9, 405),
        startsWith("Graz", "South", 5, 13, 11, 15, 2, 2),
      ]),
    );
    await addIn.type("'TP report'!K2", "my note");
    await addIn.write("With live formulas", "TP report 2");
    expect(await written(addIn)).toContainEqual(startsWith("=TP.TYPE2(Model!$A$3:$F$7)"));
    expect([await addIn.cells("Model"), (await addIn.cells("TP report"))[1][10]]).toEqual([before, "my note"]);

    await addIn.pane.getByRole("button", { name: "Graz → North" }).first().click();
    await addIn.page.waitForFunction(() => window.host.book.selected[0].sheet === "Model");
    expect(await addIn.host((host) => host.book.selected)).toEqual([
      { sheet: "Model", top: 4, bottom: 4, left: 1, right: 1 },
    ]);
  });

  test("the size of the move and the accepted loss steer the answer, which can go on a sheet by itself", async () => {
    await open(CLASSIC);
    await addIn.analyse();
    await choose("Rates move by up to", "2 %");
    await addIn.see("If every rate moves by up to 2 %, keeping this plan loses nothing.");
    await choose("Loss that I accept", "1 %");
    await addIn.see("If you accept a loss of 10.20 (1 %)");
    await addIn.write("Put on a sheet: How safe is it?");
    expect(await written(addIn)).toContainEqual(startsWith("Within", "Worst loss"));
  });

  test("my own plan need not be the best, and shows the saving", async () => {
    const mine = [[], [null, 35, 0, 0, 0], [null, 10, 20, 20, 0], [null, 0, 0, 10, 30]];
    await open({ sheets: [sheetOf(CLASSIC), sheetOf(mine, "Mine")] });
    await addIn.analyse();
    await addIn.select("Mine!B2:E4");
    await addIn.press("Compare with my own plan");
    await addIn.press("Use selection for My own plan");
    await addIn.see("saves 160 (13.56 %) on today's 1,180");
    await addIn.pane.getByRole("list", { name: "What to change" }).waitFor();
  });

  test("a shortage comes first, with who goes short", async () => {
    await open(CLASSIC.with(4, CLASSIC[4].with(5, 25)));
    await addIn.analyse();
    const answer = await addIn.pane.getByRole("region", { name: "What is the best plan" }).innerText();
    expect(answer.split("\n").filter(Boolean)[1]).toMatch(/^Not all demand can be met: 25 short, at \w+/);
  });

  test("a Solver model that is no plain ranges is copied afresh after reopening", async () => {
    const workbook = solverWorkbook();
    workbook.sheets[0].formulas["10,5"] += "*2";
    workbook.sheets[0].cells[10][5] = 380;
    await open(workbook);
    await addIn.see("Solver model on Model");
    await addIn.analyse();
    await addIn.see("already the best plan");
    // The stand-in calculates nothing.
    await addIn.host((host) => (host.book.sheets.get("Model")[10][5].value = 330));
    await addIn.type("Model!B2", 3);
    await addIn.see("plan costs 330");
    await addIn.reopen();
    await addIn.analyse();
    await addIn.see("plan costs 330");
  });

  test.each([
    ["Rates and volumes", "saves €8,353", startsWith(1, "Serve Milan from Lyon instead of Łódź", 190)],
    ["Through depots", "Leeds → Gent → Paris", startsWith("Leeds → Gent → Paris", 210, 20, 4200)],
    ["Truck or rail", "2 modes", startsWith("Modes", 2)],
    ["Open or close", "closed", startsWith("Fixed", "Lyon")],
    ["Intervals", "between 607 and 1,075", startsWith("Total high", 1075)],
    ["Grey", "with intervals", startsWith("S2", "D3", 0, 10, 2, 6, 1, 5, 1, 2, 0, 2, 3, 7)],
    ["Fuzzy", "fuzzy costs", startsWith("S1", "D3", "M3", 9, 1.85, -1e30, 6.15)],
    ["Two objectives", "Cost 390 and Time 315", startsWith("Cost", 270, 570, 270, 570, 390, 0.6)],
  ])("an empty workbook offers the example %s, which gives its answer and its report", async (label, words, row) => {
    await open([[]]);
    if (examples.find((example) => example.label === label).isPaper) await addIn.press("Examples from research papers");
    await addIn.press(`${label} example`);
    await addIn.analyse();
    await addIn.see(words);
    await addIn.write();
    expect(await written(addIn)).toContainEqual(row);
  });

  test("a plan of the frontier can be picked, from the list or by a click on its point", async () => {
    await open(cellsOf("pareto"));
    await addIn.analyse();
    await field("Plan to analyse").selectOption("3");
    await addIn.see("This plan stays unbeaten in its objectives while every rate stays within ±10.54 %.");
    await addIn.untilIdle();
    const point = addIn.pane.getByRole("img", { name: /unbeaten plans/ }).locator("path[transform][fill^='#']");
    const picked = addIn.pane.getByText("Z1 143 and Z2 265").first();
    // A chart that is drawn again between the press and the release takes no click.
    for (let clicks = 0; clicks < 4 && !(await picked.isVisible()); clicks++) {
      await point.first().click();
      await picked.waitFor({ timeout: 8000 }).catch(() => undefined);
    }
    await picked.waitFor();
    await addIn.untilIdle();
    await choose("Plan to analyse", "The compromise");
    await addIn.see("Z1 156 and Z2 200");
  });

  test("what-if shows the present value, and tries rates, shares, closures and quantities together without touching a cell", async () => {
    await open(CLASSIC);
    await addIn.analyse();
    const before = await addIn.cells("Model");
    await choose("Lane", "Graz → South");
    await addIn.see("Now 13, with 5 in the plan.");
    await field("Change").fill("14");
    await addIn.see("The best total is 1,025 (5 more than now).");
    await field("Change").fill("+7");
    await addIn.see("keeping it comes to 1,055, and loses 25.");
    expect(await addIn.pane.getByRole("region", { name: "Flows that move" }).getByRole("row").count()).toBe(7);
    await choose("What changes", "All rates");
    await field("Change").fill("+10 %");
    await addIn.see("The best total is 1,122");
    await choose("What changes", "Close one source");
    await choose("Source", "Graz");
    await addIn.see("Not all demand can be met: 50 short");
    await addIn.press("Add another change");
    await choose("What changes", "A supply");
    await field("Change").fill("+50");
    await addIn.see("The best total is 960 (60 less than now).");
    await addIn.write("Put on a sheet: What if?");
    expect(await written(addIn)).toContainEqual(startsWith("Planning again", 960));
    expect(await addIn.cells("Model")).toEqual(before);

    await addIn.press("One lane at every rate");
    await addIn.see("At today's 13 the plan has 5 here. That changes below 11 or above 15.");
    await addIn.pane.locator("svg text", { hasText: "today 13" }).waitFor();
  });

  test("what-if tries both ends of intervals", async () => {
    await open(cellsOf("interval"));
    await addIn.analyse();
    await choose("What changes", "All rates");
    await field("Change").fill("+100 %");
    await addIn.see("At the low ends: The plan holds. The best total is 1,214");
    await addIn.see("At the high ends: The plan holds. The best total is 2,150");
  });

  test("the other analyses are those that suit the model, and each can be shown and written", async () => {
    await open(CLASSIC);
    await addIn.see("12 lanes");
    await addIn.press("More analyses");
    const titles = await field("Analysis").getByRole("option").allTextContents();
    expect(titles.length).toBeLessThan(10);
    for (const title of titles.slice(0, -1).reverse()) {
      await choose("Analysis", title);
      await addIn.press("Show");
      await addIn.pane.getByRole("region", { name: title }).waitFor();
    }
    await addIn.write("Write formula");
    expect(await written(addIn)).toContainEqual(startsWith("=TP.TYPE2(Model!$A$3:$F$7)"));
  });

  test("a message names the pane's own controls, and no formula syntax", async () => {
    const lanes = [
      ["From", "To", "Cost"],
      ["Leeds", "Gent", 1],
      ["Gent", "Cork", 1],
    ];
    await open([...lanes, [], ["Plant", "Supply"], ["Leeds", 9], [], ["Store", "Demand"], ["Gent", 4], ["Cork", 5]]);
    await addIn.pane.getByText(/Your model|No model found/).waitFor();
    for (const [range, address] of Object.entries({ Costs: "A1:C3", Supply: "A5:B6", Demand: "A8:B10" })) {
      await addIn.select(`Model!${address}`);
      await addIn.press(`Use selection for ${range}`);
      await addIn.see(`Model!${address}`);
      await addIn.untilIdle();
    }
    for (const fold of ["Options", "Depots and production"]) await addIn.press(fold);
    await choose("Goods may pass through", "Any place");
    await addIn.see("Network:");
    await choose("Goods may pass through", "Only depots");
    await addIn.see("add “Goods may pass through: Any place” if");
  });

  test("an edit refreshes the answer, and the saved ranges and options survive inserted rows and reopening", async () => {
    await open(CLASSIC);
    await addIn.analyse();
    await addIn.type("Model!B5", 10);
    await addIn.see("plan costs 1,065");
    await addIn.press("Options");
    await choose("Goal", "Highest total");
    await addIn.see("plan earns 1,500");
    await addIn.untilIdle();
    await addIn.host((host) => [host.book.insertRows("Model", 0, 4), host.shiftNames("Model", 0, 4)]);
    await addIn.reopen();
    await addIn.see("Model!A7:F11");
    await addIn.analyse();
    await addIn.see("plan earns 1,500");
    expect(await addIn.host((host) => host.names.length)).toBe(1);
  });

  test("settings of a later version are left alone", async () => {
    await open(CLASSIC);
    await addIn.host((host) => (host.settings = { "tp-tolerance": '{"version":3,"other":true}' }));
    await addIn.reopen();
    await addIn.see("later version");
    await addIn.analyse();
    expect(await addIn.host((host) => host.settings)).toEqual({ "tp-tolerance": '{"version":3,"other":true}' });
  });

  test("a typed option counts even if the next click is on a button, and a mended typo clears its message", async () => {
    await open(cellsOf("compromise").with(3, ["S1", "D1", "tbd", 4, 90, 60]));
    await addIn.see('is "tbd"');
    await addIn.type("Model!C4", 4);
    await addIn.see("6 lanes");
    for (const fold of ["Options", "Several objectives"]) await addIn.press(fold);
    await field("Weights").fill("10; 1");
    await addIn.analyse();
    await addIn.see("has Cost 270");
  });

  test("names stay text, in the sheet and in the pane", async () => {
    const names = ["=SUM(1)", "+44", "007", "1-2", "<b>"];
    await open([
      ["", ...names.slice(2), "Supply"],
      [names[0], 4, 6, 1, 30],
      [names[1], 5, 3, 9, 20],
      ["Demand", 15, 25, 10],
    ]);
    await addIn.analyse();
    await addIn.write();
    const contents = await addIn.host((host) =>
      [...host.book.sheets].flatMap(([name, rows]) => (name === "Model" ? [] : rows.flat())),
    );
    for (const value of names) expect(contents).toContainEqual({ value });
    expect(contents.filter((content) => content?.formula)).toEqual([]);
    await addIn.press("The whole plan");
    await addIn.pane.getByRole("cell", { name: "<b>" }).waitFor();
    await addIn.pane.locator("svg text", { hasText: "<b>" }).first().waitFor();
  });

  test("on a large model the total comes first, lanes are found by name, and an edit only marks the answers as out of date", async () => {
    const tableau = largeTableau(20, 1500, (random) => random.int(100, 9999) / 100);
    await open(tableau);
    await addIn.see("30,000 lanes");
    await addIn.page.frames()[1].evaluate(() => {
      new MutationObserver(() => {
        const text = document.body.textContent;
        if (text.includes("plan costs")) window.wasFirst ??= !text.includes("keeping this plan");
      }).observe(document.body, { childList: true, subtree: true });
    });
    await addIn.analyse();
    expect(await addIn.page.frames()[1].evaluate(() => window.wasFirst)).toBe(true);
    expect(addIn.page.workers()).toHaveLength(Math.min(2, await addIn.host(() => navigator.hardwareConcurrency)));
    for (const sentence of briefAnswerTo("watch", inquire([tableau])).sentences) await addIn.see(sentence);
    await field("Find a lane").fill("s19 d1499");
    await addIn.pane.getByRole("option", { name: "S19 → D1499" }).waitFor({ state: "attached" });
    await addIn.write();
    expect((await written(addIn)).length).toBeGreaterThan(30_000);
    await addIn.type("Model!B2", 1);
    await addIn.see("may be out of date");
  });

  test("long work can be cancelled, and the pane goes on working", async () => {
    await open(largeTableau(45, 45, (random) => `(${random.int(1, 999)}, ${random.int(1, 999)})`));
    await addIn.see("2,025 lanes");
    await addIn.press("More analyses");
    await choose("Analysis", "Most robust plans");
    await addIn.press("Write values");
    await addIn.pane.getByRole("progressbar").waitFor();
    await addIn.press("Cancel");
    await addIn.see("Cancelled.");
    expect(await sheetNames(addIn)).toEqual(["Model"]);
    await choose("Analysis", "Best and worst of each objective");
    await addIn.press("Show");
    await addIn.pane.getByRole("region", { name: "Best and worst of each objective" }).waitFor();
  });

  test.each([
    ["cell-edit mode", { isEditingCell: true }, "Press Enter or Esc"],
    ["protection", { isProtected: true }, "protected or read-only"],
    ["another workbook in front", { isBehindAnotherWorkbook: true }, "Another workbook is in front"],
    ["a failure midway", { writesLeft: 1 }, "Excel could not do that"],
  ])("%s gets advice, leaves no report, and keeps the answer for another try", async (_, conditions, advice) => {
    await open(CLASSIC);
    await addIn.analyse();
    await addIn.set(conditions);
    await addIn.press("Write report");
    await addIn.see(advice);
    await addIn.see(FOUR_PERCENT);
    expect(await sheetNames(addIn)).toEqual(["Model"]);
    await addIn.set({ isEditingCell: false, isProtected: false, isBehindAnotherWorkbook: false, writesLeft: Infinity });
    await addIn.write("Try again", "TP report,");
  });

  test("several selected areas get advice, and whole columns are cut to the table", async () => {
    await open(CLASSIC);
    await addIn.see("12 lanes");
    await addIn.host((host) => host.book.selected.push(window.parseAddress("Model!D4")));
    await addIn.press("Use selection for Costs");
    await addIn.see("Select one block of cells");
    await addIn.select("Model!A:F");
    await addIn.press("Try again");
    await addIn.untilIdle();
    await addIn.analyse();
    await addIn.see(FOUR_PERCENT);
  });

  test("the keyboard alone reaches the answers, a what-if and the report, and the banner never covers its place", async () => {
    await open(CLASSIC, { viewport: { width: 320, height: 500 } });
    await addIn.see("12 lanes");
    const { keyboard } = addIn.page;
    const tabUntil = async (isThere) => {
      await keyboard.press("Tab");
      for (let presses = 0; presses < 80 && !(await isThere()); presses++) await keyboard.press("Tab");
    };
    const tabTo = (name) => tabUntil(async () => (await focused()) === name);
    await tabTo("Analyse");
    await keyboard.press("Enter");
    await addIn.see(FOUR_PERCENT);
    await addIn.untilIdle();
    expect(await focused()).toBe("Answers");
    await tabUntil(() => field("Change").evaluate((element) => element === document.activeElement));
    await keyboard.type("+1 %");
    await addIn.see("The plan holds.");
    await tabTo("Write report");
    await keyboard.press("Enter");
    await addIn.see("Written to the new sheet");
    await addIn.untilIdle();
    const [button, banner] = [
      await addIn.pane.locator(":focus").boundingBox(),
      await addIn.pane.locator("footer").boundingBox(),
    ];
    expect(button.y + button.height).toBeLessThanOrEqual(banner.y);
    await tabTo("Dismiss");
    await keyboard.press("Enter");
    await addIn.pane.getByText("Written to the new sheet").waitFor({ state: "detached" });
  });

  test.each([
    ["light", "Rates and volumes", {}],
    ["dark", "Through depots", { conditions: { isDark: true } }],
    ["high-contrast", "Two objectives", { forcedColors: "active", colorScheme: "dark" }],
  ])("in the %s theme, every screen of the example %s passes axe and fits 320 pixels", async (_, example, options) => {
    await open([[]], options);
    const check = async () => {
      const frame = addIn.page.frames()[1];
      await frame.evaluate(readFileSync(require.resolve("axe-core/axe.min.js"), "utf8"));
      const result = await frame.evaluate(async () => {
        await Promise.all(document.getAnimations().map(({ finished }) => finished.catch(() => undefined)));
        const { violations } = await window.axe.run();
        return [
          violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          document.querySelector("main").scrollWidth <= 320,
        ];
      });
      expect(result).toEqual([[], true]);
    };
    await addIn.press("Examples from research papers");
    await check();
    await addIn.press(`${example} example`);
    await addIn.see("Your model");
    await addIn.untilIdle();
    await check();
    await addIn.analyse();
    const folds = addIn.pane.locator("button[aria-expanded=false]");
    while (await folds.count()) await folds.first().click();
    await addIn.press("Show");
    await addIn.untilIdle();
    await field("Change").fill("+900 %");
    await addIn.see("The plan no longer holds");
    await addIn.see("At today's");
    await addIn.write();
    await addIn.untilIdle();
    await check();
  });
});
