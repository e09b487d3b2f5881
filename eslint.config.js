const js = require("@eslint/js");
const officeAddins = require("eslint-plugin-office-addins");
const globals = require("globals");
const typescript = require("typescript-eslint");

/** What each folder of src may import beside itself. Imports point one way, toward core. */
const LAYERS = {
  core: [],
  sheet: ["core"],
  worker: ["core", "sheet"],
  excel: ["core", "sheet"],
  cli: ["core", "sheet"],
  functions: ["core", "sheet", "worker", "excel"],
  taskpane: ["core", "sheet", "worker", "excel", "functions"],
};
const PORTABLE = ["core", "sheet"];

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
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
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
  { files: ["test/**", "bench/page.js"], languageOptions: { globals: { ...globals.jest, ...globals.browser } } },
  Object.entries(LAYERS).map(layerRules),
);
