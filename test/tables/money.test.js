// The money functions from cells: their options, signs, units and refusals.
const { functions } = require("../../src");
const {
  call,
  column,
  costsOf,
  dot,
  flowsOf,
  forSeeds,
  number,
  randomModel,
  records,
  recordsOf,
  sum,
} = require("../support/models");
const { best, regret } = require("../support/oracle");

const asRange = (value) => (Array.isArray(value) ? value : [[value]]);
const on =
  (costs, supply = null, demand = null) =>
  async (name, ...options) =>
    recordsOf(await functions[name](costs, supply, demand, options.map(asRange)));

const TABLEAU = [
  ["", "North", "South", "Supply"],
  ["Graz", 4, 6, 30],
  ["Linz", 5, 3, 20],
  ["Demand", 25, 25, ""],
];
const small = on(TABLEAU);
const DEARER = [[5, 25], [20, 0]]; // prettier-ignore

const network = on(
  [
    ["From", "To", "Cost", "Carrier"],
    ["Leeds", "Gent", 2, "Rail"],
    ["Leeds", "Basel", 5, "Road"],
    ["Gent", "Lyon", 3, "Rail"],
    ["Basel", "Lyon", 1, ""],
  ],
  [["Leeds", 50]],
  [["Lyon", 40]],
);

test("the worst case loses what REGRET says, for cost and for profit", () =>
  forSeeds(7, async (random) => {
    const model = randomModel(random, { sizes: [3, 4] });
    if (!best(model, costsOf(model))) return;
    const [flow, cost] = [await flowsOf(model), costsOf(model)];
    const [row] = await records("REGRET", model, "within", 0.2);
    const total = Math.abs(dot(cost, flow));
    for (const changed of await records("REGRET", model, "within", 0.2, "layout", "list")) {
      const lane = model.lanes.findIndex(({ ends }) => `S${ends[0] + 1}D${ends[1] + 1}` === changed.From + changed.To);
      expect(Math.abs(changed["Cost in worst case"] - changed.Cost)).toBeCloseTo(0.2 * Math.abs(changed.Cost), 9);
      cost[lane] = model.signs[0] * changed["Cost in worst case"];
    }
    expect(regret(model, cost, flow)).toBeCloseTo(row["Worst loss"], 5);
    if (total) expect(row.Share).toBeCloseTo(row["Worst loss"] / total, 8);
    expect(row["Typical loss"]).toBeLessThanOrEqual(row["Worst loss"]);
  }));

test("several objectives are one, in combined units", () =>
  forSeeds(6, async (random) => {
    const model = randomModel(random, { sizes: [3, 4], objectives: 2, isPlain: true, isRound: false });
    const lanes = model.lanes.map((lane) => ({ ...lane, costs: [lane.costs[0] + 2 * lane.costs[1]] }));
    const one = { ...model, lanes, signs: [1] };
    const weighted = ["weights", [[1, 2]], "method", "weighted"];
    const today = column(best(model, lanes.map(random.next)).x);
    for (const [name, ...options] of [
      ["REGRET", "within", 0.2],
      ["TOLERANCE", "accept", 0.02],
      ["EXPOSURE", "by", "source"],
      ["OUTAGE", "by", "source"],
      ["SAVINGS", "shipments", today],
    ]) {
      const rounded = (table) =>
        table.map((row) => row.map((cell) => (typeof cell === "number" ? cell.toFixed(5) : cell)));
      expect(rounded(await call(name, model, ...options, ...weighted))).toEqual(
        rounded(await call(name, one, ...options)),
      );
    }
  }));

test("bands and the bottleneck stand at the accepted loss, also for a plan that is not the best", async () => {
  const options = ["plan", DEARER, "accept", 0.5];
  // The plan loses 80 today, and 360 for each unit of the share, against a best total of 190.
  const share = (95 - 80) / 360;
  expect((await functions.TOLERANCE(TABLEAU, null, null, options.map(asRange)))[0][0]).toBeCloseTo(share, 10);
  const [first] = await small("BANDS", ...options);
  expect([first.Flow, first.Highest]).toEqual([5, expect.closeTo(4 * (1 + share), 9)]);
  expect((await small("BOTTLENECK", ...options)).map((row) => row["Flow change"])).toEqual([20, -20, -20, 20]);
  expect((await small("TYPE2", ...options, "rows", "used")).map((row) => row.Lowest)).toEqual([3.25, -1e30, -1e30]);
});

test("a plan that is not the best has losses by group, and no changes unless a loss is accepted", async () => {
  const [graz] = await small("EXPOSURE", "plan", DEARER, "by", "source");
  expect(Object.values(graz)).toEqual(["Graz", 170, "n/a", "n/a", 76, 84]);
  expect((await small("EXPOSURE", "plan", DEARER, "by", "source", "accept", 0.5))[0]["Highest change"]).toBe(0.375);
});

test("a constant counts in the size of the total", async () => {
  const [plain] = await small("REGRET", "within", "50%");
  const [withConstant] = await small("REGRET", "within", 0.5, "constant", 810);
  expect([plain.Within, plain["Worst loss"], withConstant.Share]).toEqual([0.5, 100, 0.1]);
});

test("groups come from a heading, or from labels with or without names", async () => {
  const spends = (rows) => Object.fromEntries(rows.map((row) => [row.Group, row.Spend]));
  expect(spends(await network("EXPOSURE", "by", "carrier"))).toEqual({ Rail: 200, Road: 0 });
  const bare = [["Rail", "Road"], ["", "rail "]]; // prettier-ignore
  const named = [["", "South", "North"], ["Linz", "Rail", ""], ["Graz", "Road", "Rail"]]; // prettier-ignore
  const listed = [["From", "To", "Carrier"], ["Linz", "South", "Rail"], ["Graz", "North", "Rail"], ["Graz", "South", "Road"]]; // prettier-ignore
  for (const labels of [bare, named, listed])
    expect(spends(await small("EXPOSURE", "by", labels))).toEqual({ Rail: 160, Road: 30 });
  const regions = [["Customer", "Region"], ["South", "Alps"], ["North", "Coast"]]; // prettier-ignore
  expect(spends(await small("EXPOSURE", "by", regions))).toEqual({ Coast: 100, Alps: 90 });
  expect(spends(await small("EXPOSURE", "rows", "used"))).toEqual({
    "Graz → North": 100,
    "Graz → South": 30,
    "Linz → South": 60,
  });
});

test("an outage frees the closed lanes of their minimums, and says when the others leave no plan", async () => {
  const outages = async (minimum) =>
    (await network("OUTAGE", "by", "depot", "minimum", column(minimum))).map((row) => Object.values(row).slice(0, 5));
  expect(await outages([10, 0, 0, 0])).toEqual([["Gent", 40, 0, 240, 40]]);
  expect(await outages([0, 0, 10, 0])).toEqual([["Gent", 40, "n/a", "n/a", "n/a"]]);
});

test("in a shortage, those go short who get less than today", async () => {
  const [linz] = (await on([[4, 6], [5, 3]], [["Graz", 10], ["Linz", 20]], [["North", 25], ["South", 25]])("OUTAGE", "by", "source")); // prettier-ignore
  expect(Object.values(linz)).toEqual(["Linz", 20, 20, 40, -60, "South (20)"]);
});

test("an outage keeps the cents of a large total, and of a small one that is left of it", async () => {
  const totalsOf = async (rows) => (await rows).map((row) => row["Best total"]);
  const large = on([[12345.67, 20000], [12345.68, 10000.01]], [[2e6, 2e6]], [[1000003, 5]]); // prettier-ignore
  expect(await totalsOf(large("OUTAGE"))).toEqual([12345807037.01, 12345767037.09]);
  const lopsided = on([[1e12, 3.21], [7.77, 5.55]], [[200, 200]], [[123, 10]]); // prettier-ignore
  expect(await totalsOf(lopsided("OUTAGE", "goal", "max"))).toContain(1011.21);
});

test("shipments that miss the quantities are compared with the best plan for their own amounts", async () => {
  const rows = await small("SAVINGS", "shipments", [[5, 24], [22, 0]]); // prettier-ignore
  expect(rows.map((row) => [Math.abs(row["Flow change"]), row["Saved so far"]])).toEqual(Array(4).fill([22, 88]));
  expect(rows[0].Note).toMatch(/Linz ships 22, which is 2 over its supply of 20/);
  const summary = await small("SUMMARY", "shipments", [[5, 24], [22, 0]]); // prettier-ignore
  expect(summary.find((row) => row.Measure === "Saved shipments").Value).toMatch(/2 over its supply/);
});

test("a depot that sends on more than it gets keeps doing so", async () => {
  const rows = await network("SAVINGS", "shipments", column([0, 38, 0, 40]), "production", [["Leeds", 1]]);
  expect(rows[0].Note).toMatch(/Basel sends on 2 more than it receives/);
  expect([rows[0]["Step saves"], sum(rows.map((row) => Math.abs(row["Flow change"])))]).toEqual([38, 4 * 38]);
});

test("a step that opens a plant carries its fixed cost", async () => {
  const plants = on([[4, 6], [1, 1]], [["Graz", 60], ["Linz", 60]], [["North", 25], ["South", 25]]); // prettier-ignore
  const rows = await plants("SAVINGS", "shipments", [[25, 25], [0, 0]], "fixed", [["Graz", 50], ["Linz", 100]]); // prettier-ignore
  expect(rows.map((row) => [row.Step, row["Step saves"]])).toEqual(Array(6).fill([1, 150]));
  expect(rows.filter((row) => row.Kind === "Fixed").map((row) => [row.From, row["Flow change"]])).toEqual([["Graz", -1], ["Linz", 1]]); // prettier-ignore
});

test("rates that let a program improve without end lose without limit", async () => {
  const blend = (name, ...options) => on([[2, 3]])(name, "constraints", [["Protein", 1, 1, ">=", 10]], ...options);
  expect((await blend("REGRET", "within", [[0.5, 1.5]])).map((row) => row["Worst loss"])).toEqual([15, 1e30]);
  expect((await blend("TYPE2", "accept", 0.1)).map((row) => [row.Lowest, row.Highest])).toEqual([[0, 3.2], [1.8, 1e30]]); // prettier-ignore
});

test("forbidding costs beside small ones change no figure", () =>
  forSeeds(5, async (random) => {
    const model = randomModel(random, { sizes: random.pick([[4, 5], [3, 3, 2]]), isPlain: true }); // prettier-ignore
    const flow = await flowsOf(model);
    const isOpen = flow.map((amount) => amount > 0 || random.chance(0.7));
    const huge = random.pick([1e9, 1e30]);
    const without = { ...model, lanes: model.lanes.map((lane, at) => (isOpen[at] ? lane : { ...lane, capacity: 0 })) };
    const forbidden = {
      ...model,
      lanes: model.lanes.map((lane, at) => (isOpen[at] ? lane : { ...lane, costs: [huge] })),
    };
    const figures = async (own) => [
      (await records("REGRET", own, "within", 0.3))[0]["Worst loss"],
      Math.min(0.9, await number("TOLERANCE", own, "accept", 0.01)),
      ...(await records("TYPE2", own, "accept", 0.01))
        .filter((_, at) => isOpen[at])
        .flatMap((row) => [Math.max(row.Lowest, -1e6), Math.min(row.Highest, 1e6)]),
      ...(await records("EXPOSURE", own, "by", "source", "within", 0.3))
        .map((row) => row["Loss if higher"])
        .sort((a, b) => a - b),
    ];
    expect(await figures(forbidden)).toEqual((await figures(without)).map((figure) => expect.closeTo(figure, 6)));
  }));

test.each([
  [["REGRET", "within", "a lot"], /"within" is "a lot".*0\.05 or 5%/],
  [["REGRET", "layout", "list"], /one share/],
  [["EXPOSURE", "within", [[0.1, 0.2]]], /takes one/],
  [["EXPOSURE", "by", "mode"], /no modes.*"source", "destination"/],
  [["EXPOSURE", "by", "Carier"], /no heading/],
  [["EXPOSURE", "plan", DEARER, "accept", 0.01], /already loses 80/],
  [["OUTAGE", "plan", DEARER], /not optimal/],
  [["TYPE2", "accept", -0.01], /"accept" is "-0.01"/],
  [["TYPE1", "accept", 0.01], /belongs to.*TYPE2/],
  [["BANDS", "accept", 0.01, "method", "widest"], /symmetric/],
  [["TOLERANCE", "accept", 0.01, "of", "quantities"], /about costs/],
  [["TOLERANCE", "accept", 0.01, "objective", DEARER, "keep", "efficient"], /not defined with "keep"/],
  [["REGRET", "vary", [[1, -1], [1, 1]]], /from Graz to South.*"-1"/], // prettier-ignore
  [["SAVINGS"], /"shipments"/],
  [["SAVINGS", "shipments", [[5, -25], [20, 0]]], /from Graz to South.*negative/], // prettier-ignore
])("%j is refused", (args, message) => expect(small(...args)).rejects.toThrow(message));
