// Builds dist/node (the package), dist/site (the add-in and its manifest) and, with --preview, dist/preview.
const { execFile } = require("node:child_process");
const { rmSync } = require("node:fs");
const path = require("node:path");
const { parseArgs, promisify } = require("node:util");
const webpack = require("webpack");
const { site, preview } = require("../webpack.config");
const { siteUrl, stampManifest } = require("./manifest");

const root = path.join(__dirname, "..");

async function buildPackage() {
  rmSync(path.join(root, "dist", "node"), { recursive: true, force: true });
  const tsc = [require.resolve("typescript/bin/tsc"), "-p", "tsconfig.package.json"];
  await promisify(execFile)(process.execPath, tsc, { cwd: root }).catch(({ stdout, message }) => {
    throw new Error(stdout || message);
  });
}

async function buildPages(options = {}) {
  const url = siteUrl(options.url);
  const configs = [site(url), ...(options.preview ? [preview()] : [])].map((config) => ({
    ...config,
    mode: "production",
  }));
  const stats = await promisify(webpack)(configs);
  if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString("errors-warnings"));
  await stampManifest(path.join(root, "dist", "site", "manifest.xml"), url);
  return url;
}

async function main() {
  const { values } = parseArgs({ options: { url: { type: "string" }, preview: { type: "boolean" } } });
  const [, url] = await Promise.all([buildPackage(), buildPages(values)]);
  console.log(`Built dist/node, and dist/site for ${url}`);
}

function fail(error) {
  console.error(error.message);
  process.exitCode = 1;
}

if (require.main === module) main().catch(fail);

module.exports = { buildPackage, buildPages, fail };
