const { existsSync, readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");
const { helpPage } = require("../scripts/help-pages");
const { FUNCTION_NAMES } = require("../src/tables/functions");
const { OPTION_NAMES } = require("../src/read/options");
const { evaluate, examplesIn } = require("./support/documented");

const ROOT = path.join(__dirname, "..");
const read = (file) => readFileSync(path.join(ROOT, file), "utf8").replaceAll("\r", "");
const PAGES = [
  "README.md",
  "test/more-examples.md",
  ...readdirSync(path.join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

test.each(PAGES.flatMap((file) => examplesIn(read(file)).map((example) => [...example, file])))(
  "%s gives what the manual shows",
  async (formula, rows, file) => {
    const result = await evaluate(read(file), formula);
    expect(rows.at(-1)[0] === "…" ? [...result.slice(0, rows.length - 1), rows.at(-1)] : result).toEqual(rows);
  },
);

test("the reference has an example of every function, and names every option", () => {
  const page = read("docs/functions.md");
  expect(new Set(examplesIn(page).map(([formula]) => /\.(\w+)/.exec(formula)[1]))).toEqual(new Set(FUNCTION_NAMES));
  expect(OPTION_NAMES.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});

/** Whether a path from the root leads to a file, and its anchor to a heading there. */
function resolves(link) {
  const [file, anchor] = link.split("#");
  return existsSync(path.join(ROOT, file)) && (!anchor || helpPage(read(file)).includes(` id="${anchor}">`));
}

test("every link between pages leads to a file and a heading", () => {
  const links = PAGES.flatMap((file) =>
    Array.from(read(file).matchAll(/\]\(([^):]+)\)/g), ([, link]) =>
      link.startsWith("#") ? file + link : path.posix.join(path.posix.dirname(file), link),
    ),
  );
  expect(links.filter((link) => !resolves(link))).toEqual([]);
});

test("every help link of the add-in leads to a page and a heading", () => {
  const pages = ["manifest.xml", "src/page/page.tsx", "src/taskpane/pane.tsx"].map((file) =>
    /help\/([\w-]+)\.html(#[\w-]+)?/.exec(read(file)),
  );
  const links = [
    ...pages.map(([, name, anchor = ""]) => `docs/${name}.md${anchor}`),
    ...FUNCTION_NAMES.map((name) => `docs/functions.md#${name.toLowerCase()}`),
  ];
  expect(links.filter((link) => !resolves(link))).toEqual([]);
});
