const path = require("node:path");
const { describeInBrowser } = require("../support/browser");

describeInBrowser("the preview's edits", { changesPane: true }, (session) => {
  test("the pane follows undo, and every line of a live report follows the model", async () => {
    const { page, errors } = await session.newPage({ viewport: { width: 1280, height: 760 } });
    const pane = page.frameLocator("#pane");
    const see = (text) => pane.getByText(text).first().waitFor();
    const set = (address, value) =>
      page.evaluate(
        ([own, cell]) => void window.api.getActiveWorkbook().getSheetByName("Model").getRange(own).setValue(cell),
        [address, value],
      );
    const report = () =>
      page.evaluate(() => window.host.book.values(window.host.book.usedArea("TP report")).flat().join("\n"));
    const reportSays = (text) =>
      page.waitForFunction(
        (own) => window.host.book.values(window.host.book.usedArea("TP report")).join().includes(own),
        text,
      );
    await page.goto(session.url);
    await see("12 lanes");
    await page.setInputFiles("#file", path.join(__dirname, "..", "..", "examples", "rates.xlsx"));
    await see("40 lanes");
    await pane.getByRole("button", { name: "Analyse", exact: true }).click();
    await see("plan costs €56,548");

    await page.mouse.click(90, 530);
    await set("D20", 60);
    await see("plan costs €57,589");
    await page.keyboard.press("Control+z");
    await see("plan costs €56,548");

    await pane.getByRole("button", { name: "With live formulas" }).click();
    await see("Written to the new sheet");
    await reportSays("Changing today's shipments is worth €8,353.");
    await reportSays("The lane to watch is Leeds → Paris: if its rates move by 5 %, keeping the plan can lose €173.");
    await set("D29", 70);
    await reportSays("The cheapest plan costs €60,706.");
    expect(await report()).not.toMatch(/56,548|#/);
    await set("E4", 170);
    await reportSays("for the amounts really shipped");
    await page.setViewportSize({ width: 320, height: 760 });
    await page.waitForFunction(() => document.documentElement.scrollWidth === 320);
    expect([errors, await page.evaluate(() => window.host.faults)]).toEqual([[], []]);
  });
});
