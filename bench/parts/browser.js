// The core in a real browser, which is where Excel runs it.
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { promisify } = require("node:util");
const webpack = require("webpack");
const { findBrowser, launch } = require("../../test/support/browser");
const { heading, row } = require("../harness");
const { nameOf } = require("../measure");
const { SHAPES } = require("../problems");

async function bundle() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "tp-bench-"));
  try {
    const stats = await promisify(webpack)({
      mode: "none",
      entry: require.resolve("../in-browser"),
      output: { path: folder },
      // No network needs them.
      resolve: { alias: { highs: false, "javascript-lp-solver": false } },
    });
    if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
    return fs.readFileSync(path.join(folder, "main.js"), "utf8");
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

async function run() {
  if (!findBrowser()) return console.log("\nThe browser's table is left out: no browser was found.");
  const content = await bundle();
  const session = await launch();
  heading("Problem", "Solve", "+ all ranges, tolerance");
  for (const spec of Object.values(SHAPES)) {
    const { context, page } = await session.newPage();
    await page.addScriptTag({ content });
    row(nameOf(spec), ...(await page.evaluate((own) => globalThis.measureCore(own), spec)));
    await context.close();
  }
  await session.close();
}

module.exports = { run };
