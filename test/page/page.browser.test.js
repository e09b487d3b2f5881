const { readFileSync } = require("node:fs");
const path = require("node:path");
const xlsx = require("@e965/xlsx");
const { describeInBrowser } = require("../support/browser");

const ROOT = path.join(__dirname, "..", "..");

describeInBrowser("the web page", {}, (session) => {
  let page, requests, errors;
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const see = (text) => page.getByText(text).first().waitFor();
  const field = (label) => page.getByLabel(label, { exact: true }).first();
  const untilIdle = () => page.getByRole("button", { name: "Cancel" }).waitFor({ state: "detached" });
  const downloaded = async (button) => {
    const [download] = await Promise.all([page.waitForEvent("download"), press(button)]);
    return readFileSync(await download.path());
  };
  const drop = async (name, text) => {
    const dataTransfer = await page.evaluateHandle(
      ([file, content]) => {
        const own = new DataTransfer();
        own.items.add(new File([content], file));
        return own;
      },
      [name, text],
    );
    await page.getByRole("region", { name: "Your file" }).dispatchEvent("drop", { dataTransfer });
  };
  beforeEach(async () => {
    ({ page, requests, errors } = await session.newPage({ viewport: { width: 1100, height: 900 } }));
    await page.goto(`${session.url}/index.html`);
  });
  afterEach(() => {
    const isOwn = (address) => address.replace(/^blob:/, "").startsWith(session.url) || address.startsWith("data:");
    expect([errors, requests.filter((address) => !isOwn(address) || address.includes("office"))]).toEqual([[], []]);
  });

  test("the tutorial can be followed, from the file to the report", async () => {
    const tutorial = readFileSync(path.join(ROOT, "docs", "tutorial.md"), "utf8");
    const lines = Array.from(tutorial.matchAll(/^> (.*)$/gm), ([, line]) => line);
    const read = async (count) => {
      for (const line of lines.splice(0, count)) await see(line);
    };
    await page.locator("input[type=file]").setInputFiles(path.join(ROOT, "examples", "rates.xlsx"));
    await read(1);
    await press("Analyse");
    await read(3);
    await untilIdle();
    await field("Rates move by up to").selectOption({ label: "10 %" });
    await read(2);
    await untilIdle();
    await field("Lane").selectOption({ label: "Köln → Munich" });
    await field("Change").fill("+20 %");
    await read(1);
    expect(lines).toEqual([]);

    const book = xlsx.read(await downloaded("Download as .xlsx"));
    expect(xlsx.utils.sheet_to_csv(book.Sheets["TP report"])).toContain("The cheapest plan costs €56,548");
    expect(String(await downloaded("Download as a web page"))).toMatch(/costs €56,548[^]*<svg/);
  });

  test("a rule and a scenario go into the copy in memory, and the answers follow", async () => {
    await page.locator("input[type=file]").setInputFiles(path.join(ROOT, "examples", "rates.xlsx"));
    await press("Analyse");
    await see("plan costs €56,548");
    await untilIdle();
    await field("What changes").selectOption({ label: "The rates of one source" });
    await field("Change").fill("-35 %");
    await see(/^Tried: /);
    await field("Scenario name").fill("Rebate");
    await press("Save as a scenario");
    await see(/loses most in "Rebate"/);
    await untilIdle();
    await press("Add a rule");
    await field("Rule").selectOption({ label: "One source for each customer" });
    await press("Add this rule");
    await see("The rule is in Rules!A2:E2.");
    await see("It keeps the rule");
    await see("plan costs €60,461");
    await see('loses nothing in "Rebate"');
  });

  test("a dropped file's question and fault are shown at their cells, and another file starts afresh", async () => {
    const lanes = "From,To,Rate A,Rate B\nLeeds,Alba,4,9\nLeeds,Brno,6,2\nGraz,Alba,5,1\nGraz,Brno,3,8\n";
    const lists = "\nPlant,Capacity\nLeeds,30\nGraz,30\n\nCustomer,Demand\nAlba,20\nBrno,25\n";
    await drop("empty.csv", "");
    await see("empty.csv is empty");
    await drop("rates.csv", lanes + lists.replace("Alba", "Albba"));
    await press("Rate B");
    await press("rates!A12");
    await page.waitForFunction(() => [...document.querySelectorAll("input")].some(({ value }) => value === "A12"));
    await drop("rates.csv", lanes + lists);
    await press("Rate A");
    await press("Analyse");
    await see("plan costs 155");
  });
});
