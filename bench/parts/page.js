// How long the add-in's page is blocked at a stretch, in a real browser on the stand-in host.
const { buildPages } = require("../../scripts/build");
const { findBrowser, launch } = require("../../test/support/browser");
const { sheetOf } = require("../../test/support/workbooks");
const { heading, row } = require("../harness");
const { fixedCostsOf, plannerSheet } = require("../planner");
const { cellsOf, makeProblem } = require("../problems");

const tableauOf = (...sizes) => cellsOf(makeProblem({ sizes }))[0];

/** Lanes with today's volumes, plants, customers and the depots' fixed costs, each on a sheet of its own. */
function withDepots() {
  const lists = plannerSheet(8, 5, 300);
  const [lanes, plants, customers] = lists;
  const sheets = {
    Lanes: lanes,
    Plants: [["Plant", "Capacity"], ...plants],
    Customers: [["Customer", "Demand"], ...customers],
    Depots: [["Depot", "Fixed cost"], ...fixedCostsOf(lists)],
  };
  return { sheets: Object.entries(sheets).map(([name, cells]) => sheetOf(cells, name)) };
}

const WORKBOOKS = {
  "8 x 300": () => tableauOf(8, 300),
  "8 x 300, 5 depots to open or close": withDepots,
  "50 x 2000": () => tableauOf(50, 2000),
  "300 x 300": () => tableauOf(300, 300),
};

/** The host shares the page's thread, so its own work is counted too: these are upper bounds. */
async function longestBlocks() {
  if (!findBrowser()) return [["No browser was found", NaN]];
  await buildPages({ preview: true });
  const session = await launch();
  const results = [];
  for (const [title, workbookOf] of Object.entries(WORKBOOKS)) {
    const addIn = await session.openAddIn(workbookOf(), { isOwn: true });
    await addIn.page.evaluate(() =>
      new PerformanceObserver((list) =>
        list.getEntries().forEach(({ duration }) => window.blocks.push(duration)),
      ).observe({ entryTypes: ["longtask"] }, (window.blocks = [])),
    );
    const step = async (name, run) => {
      await run();
      results.push([
        `${title}: ${name}`,
        (await addIn.page.evaluate(() => Math.max(0, ...window.blocks.splice(0)))) || "under 50",
      ]);
    };
    await step("open the pane and find the model", () => addIn.see(/\d sources/));
    const started = performance.now();
    await step("show the total", () => addIn.press("Analyse").then(() => addIn.see("plan costs")));
    results.at(-1).push(performance.now() - started);
    await step("fill in the other answers", addIn.untilIdle);
    results.at(-1).push(performance.now() - started);
    await step("write the report", () => addIn.write());
    await addIn.context.close();
  }
  await session.close();
  return results;
}

async function run() {
  heading("Step", "Longest block of the page's thread", "Since Analyse");
  for (const [step, block, since = "-"] of await longestBlocks()) row(step, block, since);
}

module.exports = { run };
