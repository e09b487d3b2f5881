// Figures that were wrong where two features meet, and prohibitive costs beside whole units.
const { functions } = require("../../src");
const { bestOf, callOn, settled, statementOf, worstLossOf } = require("../support/combined");
const { column, dot, forSeeds, recordsOf, times } = require("../support/models");

const asRange = (value) => (Array.isArray(value) ? value : [[value]]);
const on =
  (lanes, supply, demand) =>
  async (name, ...options) =>
    recordsOf(
      await functions[name](
        [["From", "To", "Cost"], ...lanes],
        Object.entries(supply),
        Object.entries(demand),
        options.map(asRange),
      ),
    );
const savedIn = (rows) => rows.at(-1)["Saved so far"];

test.each([0.1, 1, 40])("a fixed cost and an accepted loss leave a limit, with all money times %d", async (unit) => {
  const ask = on(
    [
      ["Leeds", "Alba", 100 * unit],
      ["Gent", "Alba", 500 * unit],
    ],
    { Leeds: 100, Gent: 100 },
    { Alba: 30 },
  );
  const options = ["fixed", [["Gent", 3000 * unit]], "accept", 0.05];
  expect((await ask("TYPE2", ...options))[0]).toMatchObject({ Highest: expect.closeTo(605 * unit, 6), Exact: true });
  const leeds = (await ask("EXPOSURE", ...options)).find(({ Group }) => Group === "Leeds → Alba");
  expect(leeds["Highest change"]).toBeCloseTo(5.05, 9);
});

describe("with a fixed cost, the saving is for the amounts that were shipped", () => {
  test("over the demand", async () => {
    const ask = on(
      [
        ["Leeds", "Alba", 19],
        ["Leeds", "Brno", 23],
        ["Gent", "Alba", 15],
      ],
      { Leeds: 65, Gent: 55 },
      { Alba: 23, Brno: 21 },
    );
    expect(savedIn(await ask("SAVINGS", "fixed", [["Leeds", 30]], "shipments", column([23, 22, 0])))).toBe(92);
  });

  test("over the demand, where the fixed cost is a lane's", async () => {
    const ask = on(
      [
        ["Leeds", "Alba", 30],
        ["Gent", "Alba", 10],
      ],
      { Leeds: 98, Gent: 47 },
      { Alba: 32 },
    );
    expect(savedIn(await ask("SAVINGS", "fixed", column([0, 20]), "shipments", column([3, 32])))).toBe(60);
  });

  test("rounded to three decimals", async () => {
    const ask = on(
      [
        ["Leeds", "Alba", 14.1],
        ["Gent", "Alba", 29.4],
      ],
      { Leeds: 1000, Gent: 733.333333333 },
      { Alba: 1433.33333333 },
    );
    expect(savedIn(await ask("SAVINGS", "fixed", [["Gent", 900]], "shipments", column([700, 733.333])))).toBeCloseTo(
      4590,
      1,
    );
  });

  test("round a loop of depots", async () => {
    const lanes = [
      ["Leeds", "Basel", 1],
      ["Basel", "Gent", 2],
      ["Gent", "Basel", 3],
      ["Basel", "Alba", 1],
      ["Gent", "Alba", 1],
    ];
    const options = [
      "fixed",
      [
        ["Basel", 7],
        ["Gent", 5],
      ],
      "shipments",
      column([10, 4, 4, 10, 0]),
    ];
    expect(savedIn(await on(lanes, { Leeds: 10 }, { Alba: 10 })("SAVINGS", ...options))).toBe(4 * 5 + 5);
  });
});

test("a plan that is rounded up, or leaks by Solver's precision, opens each place once and no other", async () => {
  const ask = on(
    [
      ["Leeds", "Basel", 11.7],
      ["Basel", "Alba", 14],
      ["Gent", "Alba", 90],
    ],
    { Leeds: 8 / 3, Gent: 5 },
    { Alba: 8 / 3 },
  );
  const options = [
    "fixed",
    [
      ["Basel", 13],
      ["Gent", 50],
    ],
    "plan",
    column([2.66666667, 2.66666667, 1e-7]),
    "within",
    0.1,
  ];
  expect(await ask("REGRET", ...options)).toMatchObject([{ "Worst loss": 0 }]);
});

test("a lane's unit cost includes making the goods", async () => {
  const rows = await on([["Leeds", "Alba", 1]], { Leeds: 40 }, { Alba: 50 })("VOLUME", "production", [["Leeds", 2]]);
  expect(rows[0]).toMatchObject({ "Unit cost": 3, "Lowest change": -40 });
});

describe("beside whole units", () => {
  const mix = (...rows) =>
    functions.COST(
      [
        ["A", "B", "C"],
        [25, 52, 14],
      ],
      null,
      null,
      ["constraints", rows, "goal", "max", "whole", true].map(asRange),
    );

  test("a prohibitive coefficient keeps its variable at 0", async () => {
    expect(await mix(["Wood", 3, 1e16, 2, "<=", 95], ["Labour", 5, 4, 3, "<=", 70])).toEqual([[350]]);
  });

  test("numbers that HiGHS cannot take are refused in our words", async () => {
    const refusal = { code: "#N/A", message: expect.stringMatching(/too unevenly scaled/) };
    await expect(mix(["Wood", 3, 1e18, 2, ">=", 95], ["Labour", 5, 4, 3, "<=", 70])).rejects.toMatchObject(refusal);
  });

  test("EXPOSURE answers with a lane at 1E+9", async () => {
    const ask = on(
      [
        ["Leeds", "Alba", 1e9],
        ["Gent", "Alba", 4],
        ["Köln", "Alba", 3],
      ],
      { Leeds: 30, Gent: 20, Köln: 20 },
      { Alba: 30 },
    );
    const rows = await ask(
      "EXPOSURE",
      "minimum",
      column([0, 0, 5]),
      "by",
      "source",
      "production",
      Object.entries({ Leeds: 3, Gent: 3, Köln: 5 }),
      "fixed",
      Object.entries({ Leeds: 210, Gent: 90, Köln: 290 }),
    );
    expect(rows.map(({ Spend }) => Spend)).toEqual([370, 230, 0]);
  });

  /** Plants with fixed costs, and lanes of which a few or most are marked as forbidden. */
  function sparseModel(random) {
    const share = random.pick([0.1, 0.6]);
    const plants = times(5, (at) => ({ name: `P${at}`, supply: random.int(40, 90), fixed: random.int(50, 300) }));
    const customers = times(6, (at) => ({ name: `C${at}`, demand: random.int(5, 20) }));
    const lanes = plants.flatMap((from, i) =>
      customers.map((to, j) => ({
        from: from.name,
        to: to.name,
        cost: random.int(100, 3000) / 100,
        isForbidden: i !== j % 5 && random.chance(share),
      })),
    );
    const withLanes = (change) => ({
      plants,
      customers,
      depots: [],
      constraints: [],
      sign: 1,
      lanes: lanes.map((lane) => ({ ...lane, ...change(lane) })),
    });
    return withLanes;
  }

  test("prohibitive lanes give the figures of closed ones", () =>
    forSeeds(12, async (random, seed) => {
      const withLanes = sparseModel(random);
      const model = withLanes(({ isForbidden }) => isForbidden && { cost: [1e9, 1e12, 1e20, 1e29][seed % 4] });
      const statement = statementOf(withLanes(({ isForbidden }) => isForbidden && { capacity: 0 }));
      const { flow, total } = bestOf(statement);
      expect((await callOn(model, "COST"))[0][0]).toBeCloseTo(total, 6);
      const [regret] = recordsOf(await callOn(model, "REGRET", "within", 0.1));
      expect(regret["Worst loss"]).toBeCloseTo(worstLossOf(statement, flow, 0.1), 4);
    }));

  test("a prohibitive cost that must be paid leaves the rest of the plan the best", () =>
    forSeeds(12, async (random, seed) => {
      const withLanes = sparseModel(random);
      const atFirst = (cost) => (lane) => (lane.to === "C0" ? { cost } : lane.isForbidden && { cost: 1e20 });
      const statement = statementOf(
        withLanes((lane) => (lane.to === "C0" ? { cost: 0 } : lane.isForbidden && { capacity: 0 })),
      );
      const rows = recordsOf(await callOn(withLanes(atFirst([1e7, 1e9, 1e11][seed % 3])), "SOLVE", "layout", "list"));
      const flowOn = ({ from, to }) => rows.find(({ From, To }) => From === from && To === to)?.Flow ?? 0;
      const plan = settled(statement, statement.columns.map(flowOn));
      expect(
        dot(
          statement.columns.map(({ cost }) => cost),
          plan,
        ),
      ).toBeCloseTo(bestOf(statement).total, 6);
    }));
});
