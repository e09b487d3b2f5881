const { describeInBrowser } = require("../support/browser");

describeInBrowser("an export of shipments in the pane", {}, (session) => {
  test("is summed, narrowed, estimated and put on sheets, which then give the same plan", async () => {
    const addIn = await session.openAddIn([[]]);
    const field = (label) => addIn.pane.getByLabel(label).first();
    await addIn.press("Shipment export example");
    await addIn.see("Summed 36 rows");
    expect(await field("Role of Freight paid").inputValue()).toBe("amount paid");
    await addIn.analyse();
    await addIn.see("on today's EUR 37,309");

    for (const [text, rows] of [
      ["2026-06", 18],
      ["", 36],
    ]) {
      await field("Shipments until").fill(text);
      await field("Shipments until").press("Enter");
      await addIn.see(`Summed ${rows} rows`);
      await addIn.untilIdle();
    }
    await field("Estimate missing lanes").click();
    await addIn.see("plan costs EUR 29,524");
    await addIn.untilIdle();

    await addIn.press("Put the model on sheets");
    await addIn.see("Written to Summed lanes");
    await addIn.select("'Summed lanes'!C5");
    await addIn.press("Find the model again");
    await addIn.untilIdle();
    expect(await field("Role of Shipped today").inputValue()).toBe("shipments");
    await addIn.analyse();
    await addIn.see("plan costs EUR 29,524");
    expect([await addIn.host((host) => host.faults), addIn.errors]).toEqual([[], []]);
  });
});
