// Sideloads the add-in where Excel is installed. Elsewhere, or with --preview, serves the preview.
const { spawnSync } = require("node:child_process");
const { existsSync } = require("node:fs");
const path = require("node:path");
const { serve } = require("../preview/server");
const { buildPackage, buildPages, fail } = require("./build");
const { sideload } = require("./sideload");

const PREVIEW_PORT = 3100;
const EXCEL_KEY = "HKLM\\SOFTWARE\\Microsoft\\Windows\\CurrentVersion\\App Paths\\excel.exe";
const root = path.join(__dirname, "..");

function hasExcel() {
  if (process.platform === "darwin") return existsSync("/Applications/Microsoft Excel.app");
  return process.platform === "win32" && spawnSync("reg", ["query", EXCEL_KEY]).status === 0;
}

async function main() {
  const wantsPreview = process.argv.includes("--preview");
  if (!wantsPreview && hasExcel()) return sideload();
  if (!wantsPreview) {
    await buildPackage();
    console.log("Excel is not installed here, so this is the report for examples/diesel.xlsx:\n");
    console.log(await require("../dist/node/cli/command").run([path.join(root, "examples", "diesel.xlsx")]));
  }
  console.log("\nBuilding the preview…");
  await buildPages({ preview: true });
  const { url } = await serve({ port: PREVIEW_PORT });
  console.log(`The preview is at ${url}/ (Ctrl+C stops it).`);
}

main().catch(fail);
