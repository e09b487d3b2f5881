const js = require("@eslint/js");
const officeAddins = require("eslint-plugin-office-addins");
const globals = require("globals");
const typescript = require("typescript-eslint");
const noCircles = require("./scripts/no-circles");

/** The path from cells to reports. Each folder may import only those before it, and none knows a host. */
const PORTABLE = ["core", "cells", "formulas", "model", "read", "find", "study", "tables", "inputs", "report"];

/** What each folder of src may import beside itself. */
const LAYERS = {
  ...Object.fromEntries(PORTABLE.map((layer, at) => [layer, PORTABLE.slice(0, at)])),
  worker: PORTABLE,
  files: PORTABLE,
  excel: [...PORTABLE, "files"],
  cli: [...PORTABLE, "files"],
  functions: [...PORTABLE, "worker", "excel"],
  taskpane: [...PORTABLE, "worker", "excel", "functions"],
  page: [...PORTABLE, "files", "taskpane"],
};

function layerRules([layer, allowed]) {
  const forbidden = [...Object.keys(LAYERS), "preview"].filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join("|")})/` },
    ...(layer === "cli" ? [] : [{ regex: "^node:" }]),
  ];
  const hosts = [
    ...(layer === "excel" ? [] : ["Excel"]),
    ...(PORTABLE.includes(layer) ? ["Office", "window", "document", "self", "process"] : []),
  ];
  return {
    files: [`src/${layer}/**`],
    ignores: ["**/*.{json,html}"],
    rules: { "no-restricted-imports": ["error", { patterns }], "no-restricted-globals": ["error", ...hosts] },
  };
}

module.exports = typescript.config(
  { ignores: ["dist"] },
  js.configs.recommended,
  {
    files: ["**/*.{ts,tsx}"],
    extends: [typescript.configs.recommended],
    plugins: { local: { rules: { "no-circles": noCircles } } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "local/no-circles": "error",
    },
  },
  {
    files: ["src/excel/*.ts"],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { "office-addins": officeAddins },
    rules: {
      "office-addins/call-sync-before-read": "error",
      "office-addins/no-empty-load": "error",
      "office-addins/no-navigational-load": "error",
    },
  },
  {
    files: ["**/*.js"],
    languageOptions: { sourceType: "commonjs", globals: globals.node },
    rules: { "no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^_" }] },
  },
  { files: ["test/**", "bench/parts/page.js"], languageOptions: { globals: { ...globals.jest, ...globals.browser } } },
  Object.entries(LAYERS).map(layerRules),
);
