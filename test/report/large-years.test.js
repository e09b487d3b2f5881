// Products and periods at the edges: past a report's budget, past the limit of ranges, and with quantities that move or miss.
const { functions, withHighs } = require("../../src");
const { REPORT_BUDGET, inReport } = require("../../src/core/integer/budgets");
const { LIMITS } = require("../../src/core/limits");
const { repeatableRandom } = require("../../src/core/numbers");
const { Studies } = require("../../src/study/studies");
const { tableOf, withStudy } = require("../../src/tables/answer");
const { times } = require("../support/models");

const PRODUCTS = ["Dry", "Frozen"];
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const option = (name, value) => [[[name]], Array.isArray(value) ? value : [[value]]];
const column = (table, heading) => table.slice(1).map((row) => row[table[0].indexOf(heading)]);

/** Three plants whose products share a store, which fills before the summer. */
function sharedYear(customers) {
  const random = repeatableRandom(7);
  const [plants, names] = [["A", "B", "C"], times(customers, (at) => `Shop ${at}`)];
  const amount = (month) => Math.round((month > 5 && month < 9 ? 35 : 15) * (0.5 + random()));
  return [
    [
      ["From", "To", "Rate"],
      ...plants.flatMap((from) => names.map((to) => [from, to, 5 + Math.round(900 * random()) / 100])),
    ],
    [["Plant", "Product", "Supply"], ...plants.flatMap((name) => PRODUCTS.map((own) => [name, own, 9 * customers]))],
    [
      ["Customer", "Product", "Month", "Demand"],
      ...names.flatMap((name) => PRODUCTS.flatMap((own) => MONTHS.map((month, at) => [name, own, month, amount(at)]))),
    ],
    ...option("stock", [
      ["Place", "Product", "Holding cost", "Capacity"],
      ...plants.flatMap((name) => [
        [name, "Dry", 0.5, ""],
        [name, "Frozen", 0.8, ""],
        [name, "", "", 12 * customers],
      ]),
    ]),
    ...option("shortage", 40),
  ];
}

test("with no budget left, a report's losses and outages are labelled, and on the safe side", async () => {
  const [lanes, supply, demand, ...options] = [...sharedYear(40), ...option("by", "source"), ...option("within", 0.1)];
  const inputs = {
    ranges: [lanes, supply, demand].map((cells) => ({ cells })),
    options: options.map((cells) => ({ cells })),
  };
  const tables = (study, own) => ["OUTAGE", "EXPOSURE"].map((name) => tableOf(name, study, own));
  const ask = (work) => withHighs(() => withStudy(new Studies(), inputs, undefined, work));
  const exact = await ask(tables);
  const budget = jest.replaceProperty(REPORT_BUDGET, "all", 0);
  const bounds = await ask((study, own) => inReport(new Map(), () => tables(study, own))).finally(() =>
    budget.restore(),
  );
  for (const [at, heading] of [
    [0, "Change"],
    [1, "Loss if lower"],
    [1, "Loss if higher"],
  ]) {
    expect(exact[at][0]).not.toContain("Exact");
    expect(column(bounds[at], "Exact")).toContain(false);
    const truth = new Map(exact[at].slice(1).map(([name], row) => [name, column(exact[at], heading)[row]]));
    bounds[at]
      .slice(1)
      .forEach(([name], row) =>
        expect(column(bounds[at], heading)[row]).toBeGreaterThanOrEqual(truth.get(name) - 1e-6),
      );
  }
}, 60_000);

describe("a small plan by product and month", () => {
  const lanes = [
    ["From", "To", "Rate"],
    ["A", "X", 1],
    ["B", "X", 3],
  ];
  const supply = [
    ["Plant", "Product", "Supply"],
    ...["A", "B"].flatMap((name) => PRODUCTS.map((own) => [name, own, 30])),
  ];
  const byMonth = (heading, lead, amounts) => [
    [...heading],
    ...PRODUCTS.flatMap((own, k) => ["Jan", "Feb"].map((month, t) => [...lead, own, month, amounts[2 * k + t]])),
  ];
  const demand = byMonth(["Customer", "Product", "Month", "Demand"], ["X"], [10, 20, 5, 15]);

  test("its lanes serve until a supply and a demand meet", async () => {
    // 30 (1 - t) = 20 (1 + t)
    const [[tolerance]] = await functions.TOLERANCE(lanes, supply, demand, option("of", "quantities"));
    expect(tolerance).toBeCloseTo(0.2, 9);
  });

  test("shipments that miss the demand are compared with the best plan for what was shipped", async () => {
    const today = byMonth(["From", "To", "Product", "Month", "Shipped"], ["B", "X"], [10, 8, 5, 15]);
    const steps = await functions.SAVINGS(lanes, supply, demand, option("shipments", today));
    expect(column(steps, "Saved so far").at(-1)).toBe(2 * 38);
    expect(column(steps, "Note")[0]).toContain("X (Dry, Feb) receives 8, which is 12 short of its demand of 20");
  });

  test("past the limit, ranges are refused and the plan is still found", async () => {
    const dearer = lanes.with(2, ["B", "X", 4]);
    const limit = jest.replaceProperty(LIMITS, "programRows", 5);
    try {
      await expect(functions.TYPE2(dearer, supply, demand)).rejects.toThrow(
        /Ranges are found for up to 5 .* plan by quarter/,
      );
      expect(await functions.COST(dearer, supply, demand)).toEqual([[50]]);
    } finally {
      limit.restore();
    }
  });
});
