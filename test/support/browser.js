const { existsSync } = require("node:fs");
const path = require("node:path");
const { chromium } = require("playwright-core");
const { serve, OFFICE_CDN } = require("../../preview/server");

const { sheetOf } = require("./workbooks");

const OFFICE_FOLDER = path.dirname(require.resolve("@microsoft/office-js/dist/office.js"));
const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
  // Without a graphics card, drawing through an imitation of one takes most of a test's time.
  "--disable-gpu",
];

/** A test's worker ends before optimising HiGHS has paid off. */
const SHORT_LIVED = ["--js-flags=--no-wasm-tier-up --no-wasm-dynamic-tiering"];

function findBrowser() {
  // The headless shell has no windows of its own to draw, and is the quickest.
  const names = [
    "chromium-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "microsoft-edge",
  ];
  const windows = [process.env.PROGRAMFILES, process.env["PROGRAMFILES(X86)"], process.env.LOCALAPPDATA].filter(
    Boolean,
  );
  return [
    process.env.CHROME_PATH,
    ...names.flatMap((name) => (process.env.PATH ?? "").split(path.delimiter).map((folder) => path.join(folder, name))),
    ...["Google Chrome", "Microsoft Edge", "Chromium"].map(
      (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
    ),
    ...windows.flatMap((folder) =>
      ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"].map((file) =>
        path.join(folder, file),
      ),
    ),
  ].find((file) => file && existsSync(file));
}

/** A browser with the built add-in served on loopback. Nothing else is reachable from it. */
async function launch({ changesPane = false, flags = [] } = {}) {
  const { server, url } = await serve({ changesPane });
  const browser = await chromium.launch({ executablePath: findBrowser(), args: [...QUIET, ...flags] });

  async function newPage(options) {
    const context = await browser.newContext({
      viewport: { width: 320, height: 900 },
      reducedMotion: "reduce",
      ...options,
    });
    context.setDefaultTimeout(Number(process.env.WAIT ?? 60_000));
    const [requests, errors] = [[], []];
    context.on("request", (request) => requests.push(request.url()));
    await context.route(
      (address) => address.origin !== url,
      (route) => {
        const address = route.request().url().split("?")[0];
        const file = path.join(OFFICE_FOLDER, address.slice(OFFICE_CDN.length));
        return address.startsWith(OFFICE_CDN) && existsSync(file) ? route.fulfill({ path: file }) : route.abort();
      },
    );
    const page = await context.newPage();
    page.on("pageerror", (error) => errors.push(error.message));
    return { context, page, requests, errors };
  }

  async function hostedPage(options) {
    const session = await newPage(options);
    await session.context.addInitScript(() => {
      if (window.parent === window || !window.parent.host) return;
      window.external = window.parent.host.connect();
    });
    return session;
  }

  // A page that has compiled the add-in once opens it in half the time, so each test's first add-in goes to the same.
  let [kept, isKeptInUse] = [undefined, false];
  async function keptPage() {
    isKeptInUse = true;
    return (kept ??= await hostedPage());
  }

  async function closePages() {
    await Promise.all(browser.contexts().flatMap((context) => (context === kept?.context ? [] : context.close())));
    if (!isKeptInUse) return;
    await kept.page.goto(`${url}/preview/harness.html`);
    await kept.page.mouse.move(0, 0);
    [kept.requests.length, kept.errors.length, isKeptInUse] = [0, 0, false];
  }

  /**
   * The unchanged taskpane.html on the stand-in host. `workbook` is a grid, or { sheets, names }. A test that changes the
   * browser's routes, scripts or clock asks for a page that `isOwn`.
   */
  async function openAddIn(workbook, { isHidden = false, isOwn, conditions = {}, selection, ...options } = {}) {
    const session = await (isOwn || isKeptInUse || Object.keys(options).length ? hostedPage(options) : keptPage());
    const { page } = session;
    if (page.url() === "about:blank") await page.goto(`${url}/preview/harness.html`);
    await page.evaluate(
      ([json, own, address]) => {
        const { sheets, names } = JSON.parse(json);
        window.host = new window.Host(new window.MemoryBook({ sheets }), names);
        Object.assign(window.host.conditions, own);
        if (address) window.host.book.select(window.parseAddress(address));
      },
      [JSON.stringify(Array.isArray(workbook) ? { sheets: [sheetOf(workbook)] } : workbook), conditions, selection],
    );
    const load = async () => {
      await page.evaluate((hidden) => {
        document.body.style.margin = 0;
        document.body.innerHTML = `<iframe title="Pane" src="/taskpane.html" style="border: 0; width: 100vw; height: 100vh; display: ${hidden ? "none" : "block"}"></iframe>`;
      }, isHidden);
      const frame = await (await page.waitForSelector("iframe", { state: "attached" })).contentFrame();
      await frame.waitForFunction(() => window.Excel && window.OfficeExtension?.CommonUtility, null, { polling: 50 });
      await frame.evaluate(() => {
        window.OfficeExtension.CommonUtility._doApiNotSupportedCheck = true;
        const { run } = window.Excel;
        window.Excel.run = (options, batch) => {
          if (!options.mergeUndoGroup) return run(options, batch);
          window.parent.host.mergesUndo = true;
          return run(options, batch).finally(() => (window.parent.host.mergesUndo = false));
        };
      });
    };
    await load();
    const pane = page.frameLocator("iframe");
    const press = (name) => pane.getByRole("button", { name, exact: true }).click();
    const see = (text) => pane.getByText(text).first().waitFor();
    const untilIdle = () => pane.getByRole("button", { name: "Cancel" }).waitFor({ state: "detached" });
    return {
      ...session,
      pane,
      press,
      see,
      untilIdle,
      /** Waits for all the answers. */
      analyse: () =>
        press("Analyse")
          .then(() => see("How safe is it?"))
          .then(untilIdle),
      /** Presses a button that writes, and waits for its sheets. */
      write: (button = "Write report", sheet = "") =>
        press(button).then(() => see(`Written to the new sheet ${sheet}`)),
      reopen: load,
      /** From now on, the add-in's clock and timers run this many times as fast. */
      hurry: (times) =>
        page.frames()[1].evaluate((speed) => {
          const [{ setTimeout }, { now }, start] = [window, Date, Date.now()];
          window.setTimeout = (run, delay = 0) => setTimeout(run, delay / speed);
          Date.now = () => start + speed * (now() - start);
        }, times),
      set: (own) => page.evaluate((values) => Object.assign(window.host.conditions, values), own),
      host: (read, argument) => page.evaluate(`(${read})(window.host, ${JSON.stringify(argument)})`),
      cells: (sheet) => page.evaluate((name) => window.host.book.formulas(window.host.book.usedArea(name)), sheet),
      select: (address) => page.evaluate((own) => window.host.book.select(window.parseAddress(own)), address),
      type: (address, value) =>
        page.evaluate(
          ([own, cell]) => {
            const content = String(cell).startsWith("=") ? { value: null, formula: cell } : { value: cell };
            window.host.book.write(window.parseAddress(own), [[content]]);
            window.host.edited(window.parseAddress(own).sheet);
          },
          [address, value],
        ),
      /**
       * Calls a function as Excel at its worst would: an argument with a "!" is a range, and its blanks arrive as 0.
       * `{ range, address }` is a range for which Excel gives that address, and `{ cells }` a computed array.
       * The formula stands in `{ caller }`, if that comes last.
       */
      formula: (name, ...args) =>
        page.evaluate(
          ([id, own]) => {
            const argumentOf = (value) => {
              if (typeof value === "string" && value.includes("!")) return argumentOf({ range: value });
              if (value?.cells) return value;
              if (!value?.range) return value === null ? null : { cells: Array.isArray(value) ? value : [[value]] };
              const area = window.parseAddress(value.range);
              const cells = window.host.book.values(area).map((row) => row.map((cell) => cell || 0));
              return { area, cells, address: value.address };
            };
            const caller = own.at(-1)?.caller && window.parseAddress(own.pop().caller);
            window.lastCall = window.host.invoke(id, own.map(argumentOf), caller);
            return window.lastCall.result;
          },
          [name, args],
        ),
    };
  }

  const close = async () => {
    await browser.close();
    server.close();
  };
  return { url, browser, newPage, openAddIn, closePages, close };
}

/** A suite that needs a browser. Without one it is skipped loudly, and under CI it fails. */
function describeInBrowser(title, options, define) {
  if (!findBrowser()) {
    const message = `No Chrome, Edge or Chromium was found, so "${title}" did not run. Install one, or set CHROME_PATH.`;
    if (process.env.CI) throw new Error(message);
    process.stderr.write(`\nSKIPPED: ${message}\n\n`);
    return describe.skip(title, () => define({}));
  }
  describe(title, () => {
    const session = {};
    beforeAll(async () => Object.assign(session, await launch({ ...options, flags: SHORT_LIVED })));
    // Declared first, so that a suite's own checks after each test run before its pages close.
    define(session);
    afterEach(() => session.closePages());
    afterAll(() => session.close());
  });
}

module.exports = { findBrowser, launch, describeInBrowser };
