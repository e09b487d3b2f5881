const { functions } = require("../../src");
const [classic] = require("../../src/taskpane/examples.json");
const { describeInBrowser } = require("../support/browser");
const { seeded, times } = require("../support/models");

const TABLEAU = classic.cells.slice(2).map((row) => times(6, (at) => row[at] ?? null));
const RANGE = "Model!A3:F7";

/** Too large for javascript-lp-solver. */
function largeSolid() {
  const random = seeded(5);
  const named = (letter, count) => times(count, (at) => [letter + at, 1800 / count]);
  const lanes = times(18 * 18 * 3, (at) => [
    `S${at % 18}`,
    `D${Math.floor(at / 18) % 18}`,
    `M${Math.floor(at / 324)}`,
    random.int(1, 999),
  ]);
  return [[["From", "To", "Mode", "Cost"], ...lanes], named("S", 18), named("D", 18), "modes", named("M", 3)];
}

/** Ranking its plans takes minutes. */
function endless() {
  const random = seeded(6);
  return [
    [
      ...times(45, () => [...times(45, () => `(${random.int(1, 999)}, ${random.int(1, 999)})`), 50 * random.int(1, 3)]),
      [...times(45, () => 50 * random.int(1, 3)), ""],
    ],
  ];
}

describeInBrowser("worksheet functions through the real office.js", {}, (session) => {
  const open = (cells = classic.cells) => session.openAddIn(cells, { isHidden: true });
  const openOwn = () => session.openAddIn(classic.cells, { isHidden: true, isOwn: true });

  test("TP.TYPE2 gives the library's table, without the pane's libraries or WebAssembly, and nothing leaves the origin", async () => {
    const addIn = await open();
    expect(await addIn.formula("TYPE2", RANGE)).toEqual({ cells: await functions.TYPE2(TABLEAU) });
    expect(await addIn.formula("COST", RANGE, "goal", "max")).toEqual({
      cells: await functions.COST(TABLEAU, [["goal"]], [["max"]]),
    });
    expect(addIn.requests.filter((url) => /pane\.\w+\.js|\.wasm/.test(url))).toEqual([]);

    await addIn.page.evaluate(() => (document.querySelector("iframe").style.display = "block"));
    await addIn.analyse();
    await addIn.write();
    await addIn.formula("COST", ...largeSolid());
    const outside = addIn.requests.filter((url) => !url.startsWith(session.url));
    expect(outside.filter((url) => !url.startsWith("https://appsforoffice.microsoft.com/lib/1/hosted/"))).toEqual([]);
    expect([await addIn.host((host) => host.faults), addIn.errors]).toEqual([[], []]);
  });

  test("the minified worker gives the library's numbers, on each engine", async () => {
    const addIn = await open();
    const random = seeded(9);
    const named = (letter, count, size) => times(count, (at) => [`${letter}${at}`, size + random.int(1, 20)]);
    const lanes = times(32, (at) => [`S${at % 4}`, `D${at >> 2}`, random.int(100, 999) / 100]);
    const ranges = [[["From", "To", "Cost"], ...lanes], named("S", 4, 70), named("D", 8, 10)];
    const budget = [["Budget", ...times(32, () => random.int(1, 9)), "<=", 700]];
    for (const options of [[], ["constraints", budget], ["fixed", named("S", 4, 60)]]) {
      for (const name of ["SOLVE", "TYPE2", "TOLERANCE", "REGRET", "EXPOSURE", "OUTAGE"]) {
        const cells = await functions[name](
          ...ranges,
          options.map((own) => (Array.isArray(own) ? own : [[own]])),
        );
        expect(await addIn.formula(name, ...ranges, ...options)).toEqual({ cells });
      }
    }
  });

  test("a blank that arrives as 0 is no lane, and a typed 0 is a free one", async () => {
    const addIn = await open();
    await addIn.type("Model!C4", null);
    expect(await addIn.formula("COST", RANGE)).toEqual({
      cells: await functions.COST(TABLEAU.with(1, TABLEAU[1].with(2, "x"))),
    });
    await addIn.type("Model!C4", 0);
    expect(await addIn.formula("COST", RANGE)).toEqual({
      cells: await functions.COST(TABLEAU.with(1, TABLEAU[1].with(2, 0))),
    });
  });

  test("refusals carry their code and name the cell", async () => {
    const addIn = await open();
    await addIn.type("Model!D5", "ask");
    expect(await addIn.formula("TYPE2", RANGE)).toEqual({
      code: "#VALUE!",
      message: 'The cost from Graz to South (Model!D5) is "ask". Type a number, or x if there is no such lane.',
    });
    for (const errorsHaveCode of [false, true]) {
      await addIn.set({ errorsHaveCode });
      expect(await addIn.formula("COST", [[{ error: "#DIV/0!" }]], [[1]], [[1]])).toMatchObject({
        code: "#VALUE!",
        message: expect.stringContaining("#DIV/0!"),
      });
    }
    expect(await addIn.formula("COST", [[1, "x"]], [[2]], [[1, 1]])).toMatchObject({
      code: "#N/A",
      message: expect.stringContaining("D2"),
    });
  });

  test("an ambiguous number follows the workbook's culture", async () => {
    const addIn = await session.openAddIn(classic.cells, { isHidden: true, conditions: { decimalSeparator: "," } });
    expect(await addIn.formula("COST", [["1,250"]], [[4]], [[4]])).toEqual({ cells: [[5]] });
  });

  test("a large solid problem loads HiGHS; if that fails the cell says so, and the next try works", async () => {
    const addIn = await openOwn();
    const [costs, supply, demand, , modes] = largeSolid();
    await addIn.context.route(/\.wasm$/, (route) => route.abort());
    expect(await addIn.formula("COST", ...largeSolid())).toMatchObject({
      code: "#N/A",
      message: expect.stringContaining("could not be loaded"),
    });
    await addIn.context.unroute(/\.wasm$/);
    expect(await addIn.formula("COST", ...largeSolid())).toEqual({
      cells: await functions.COST(costs, supply, demand, [[["modes"]], modes]),
    });
  });

  test("500 formulas at once each get their own answer", async () => {
    const addIn = await open(times(500, (at) => [at + 1, null, 2, 2, 0]));
    const totals = await addIn.host(async (host) => {
      const range = (address) => ({
        area: window.parseAddress(address),
        cells: host.book.values(window.parseAddress(address)).map((row) => row.map((cell) => cell || 0)),
      });
      const calls = Array.from({ length: 500 }, (_, at) =>
        host.invoke("COST", [range(`Model!A${at + 1}:B${at + 1}`), range("Model!C1"), { cells: [[2, 5]] }]),
      );
      return (await Promise.all(calls.map(({ result }) => result))).map(({ cells }) => cells[0][0]);
    });
    expect(totals).toEqual(times(500, (at) => 2 * (at + 1)));
  });

  test("a cancel in mid-solve ends the worker, and the formulas behind it still get answers", async () => {
    const addIn = await open();
    const started = addIn.page.waitForEvent("worker");
    addIn.formula("REMTOR", ...endless()).catch(() => undefined);
    const ended = new Promise((resolve) => void started.then((worker) => worker.on("close", resolve)));
    await started;
    await addIn.page.evaluate(() => (window.slowCall = window.lastCall));
    const waiting = addIn.formula("COST", RANGE);
    await addIn.page.evaluate(() => window.slowCall.cancel());
    expect(await waiting).toEqual({ cells: [[1020]] });
    await ended;
  });

  test.each([
    ["fails to load", (route) => route.abort()],
    [
      "dies without a word",
      async (route) =>
        route.fulfill({
          contentType: "text/javascript",
          body: 'navigator.locks.request("doomed", () => new Promise(() => { postMessage({ lock: "doomed" }); setTimeout(close, 200); }));',
        }),
    ],
  ])("a worker that %s leaves no cell busy", async (_, sabotage) => {
    const addIn = await openOwn();
    await addIn.context.route(/worker\.\w+\.js$/, sabotage, { times: 1 });
    expect(await addIn.formula("COST", RANGE)).toMatchObject({
      code: "#N/A",
      message: expect.stringContaining("stopped unexpectedly"),
    });
    expect(await addIn.formula("COST", RANGE)).toEqual({ cells: [[1020]] });
  });

  test("an idle worker ends, which returns its memory", async () => {
    const addIn = await openOwn();
    await addIn.context.clock.install();
    await addIn.reopen();
    await addIn.formula("COST", RANGE);
    const ended = new Promise((resolve) => addIn.page.workers().at(-1).on("close", resolve));
    await addIn.context.clock.fastForward(61_000);
    await ended;
    expect(await addIn.formula("COST", RANGE)).toEqual({ cells: [[1020]] });
  });
});
