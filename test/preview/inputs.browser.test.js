const { describeInBrowser } = require("../support/browser");

describeInBrowser("the preview's inputs", { changesPane: true }, (session) => {
  test("the inserted example is calculated from its diesel price, and the answers follow an edit of it", async () => {
    const { page, errors } = await session.newPage({ viewport: { width: 1280, height: 760 } });
    const pane = page.frameLocator("#pane");
    const see = (text) => pane.getByText(text).first().waitFor();
    const press = (name) => pane.getByRole("button", { name, exact: true }).click();
    await page.goto(session.url);
    await see("12 lanes");
    await press("Insert an example");
    await press("Diesel price example");
    await see("32 lanes");
    await press("Analyse");
    await see("The plan holds for Diesel price from 1.48 to 1.707; it is 1.62 now");
    await page.evaluate(() => void window.api.getActiveWorkbook().getActiveSheet().getRange("B3").setValue(2));
    await see("plan costs €52,094");
    await see(/Diesel price from 1\.71 .*; it is 2 now/);
    expect([errors, await page.evaluate(() => window.host.faults)]).toEqual([[], []]);
  });
});
