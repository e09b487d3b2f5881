const { functions, forgetModels } = require("../../src");
const { BUDGETS } = require("../../src/core/integer/budgets");
const { bestOf, statementOf, argumentsOf } = require("../support/combined");
const { expectNear, forModels } = require("../support/combined-checks");
const { dot, forSeeds, recordsOf, sum, times } = require("../support/models");

const LANES = [
  ["From", "To", "Carrier", "Cost", "Km", "Today"],
  ["Leeds", "Alba", "Rail", 4, 120, 0],
  ["Leeds", "Brno", "Spot", 6, 700, 0],
  ["Leeds", "Cork", "Spot", 5, 300, 50],
  ["Köln", "Alba", "Own fleet", 7, 500, 40],
  ["Köln", "Brno", "Rail", 8, 400, 30],
  ["Köln", "Cork", "Own fleet", 6, 550, 0],
];
const SUPPLY = [["Plant", "Supply"], ["Leeds", 100], ["Köln", 90]]; // prettier-ignore
const DEMAND = [["Customer", "Demand"], ["Alba", 40], ["Brno", 30], ["Cork", 50]]; // prettier-ignore
const FREE = 40 * 4 + 30 * 6 + 30 * 5 + 20 * 6;

const asRanges = (values) => values.map((value) => (Array.isArray(value) ? value : [[value]]));

/** Each rule is its criteria by heading, a measure, a sign and a limit. */
function tableOf(rules) {
  const headings = [...new Set(rules.flatMap(([criteria]) => Object.keys(criteria)))];
  return [
    ["Rule", ...headings, "Measure", "Sign", "Limit"],
    ...rules.map(([criteria, ...rest], at) => [`R${at + 1}`, ...headings.map((own) => criteria[own] ?? null), ...rest]),
  ];
}

const call = (name, rules, ...more) =>
  functions[name](LANES, SUPPLY, DEMAND, asRanges(["column", "Cost", "rules", tableOf(rules), ...more]));
const totalUnder = async (...rules) => (await call("COST", rules))[0][0];

test("a price is the total less the best total without that rule", () =>
  forModels(23, async ({ model, best, margin, records }) => {
    if (!model.rules) return;
    const rows = await records("RULES");
    model.rules.forEach((rule, at) => {
      const { total } = bestOf(statementOf({ ...model, rules: model.rules.toSpliced(at, 1) }));
      expectNear(model.sign * rows[at].Price, best.total - total, margin);
      if (rule.sign !== ">=") expect(rows[at].Used).toBeLessThanOrEqual(rule.limit * (1 + 1e-9));
      if (rule.sign !== "<=") expect(rows[at].Used).toBeGreaterThanOrEqual(rule.limit * (1 - 1e-9));
    });
  }));

test.each([
  [{ Km: ">600" }, 650],
  [{ Km: "≥ 700" }, 650],
  [{ Km: 700 }, 650],
  [{ Plant: " leeds", Customer: "B*" }, 650],
  [{ Carrier: "Spot", To: "<>Cork", Note: "for now" }, 650],
  [{ Carrier: 0, From: "Leeds", To: "Brno" }, 650],
  [{ Carrier: "Own fleet" }, 630],
  [{ Carrier: "Spot" }, 700],
])("the criteria %j ban their lanes", async (criteria, total) => {
  expect(await totalUnder([criteria, "flow", "<=", 0])).toBe(total);
});

test("with each as its only criterion, a share is of all flow", async () => {
  const rows = recordsOf(await call("RULES", [[{ From: "each" }, "share", "at most", "60 %"]]));
  expect(rows).toEqual([{ Rule: "R1", Used: 0.6, Limit: 0.6, Price: 28 }]);
});

test("a count with a least value needs a unit on each thing that it counts", async () => {
  expect(await totalUnder([{ To: "Alba" }, "count of From", ">=", 2])).toBe(FREE + 2);
  const [, ...plan] = await call("SOLVE", [[{ To: "each" }, "count of From", "exactly", 2]]);
  const given = ["plan", [["From", "To", "Flow"], ...plan]];
  expect(plan).toHaveLength(6);
  expect((await call("COST", [[{ To: "each" }, "count of From", "=", 2]], ...given))[0][0]).toBe(FREE + 3);
});

test("each customer that may change from today saves what it can", async () => {
  const today = ["shipments", LANES.slice(1).map((lane) => [lane[5]])];
  const totals = [0, 1, 2, 3].map((most) => call("COST", [[{}, "changed customers", "<=", most]], ...today));
  expect((await Promise.all(totals)).flat(2)).toEqual([770, 650, 630, FREE]);
});

test("periods compare by their order", async () => {
  const demand = [["Customer", "Period", "Demand"], ...["Nov", "Dec", "Jan"].map((month) => ["Alba", month, 10])];
  const rules = tableOf([[{ From: "Leeds", Period: ">Nov" }, "flow", "<=", 0]]);
  const lanes = [["From", "To", "Cost"], ["Leeds", "Alba", 1], ["Köln", "Alba", 3]]; // prettier-ignore
  expect(await functions.COST(lanes, SUPPLY, demand, asRanges(["rules", rules]))).toEqual([[70]]);
});

test.each([
  [[{ Carrier: "Sopt" }, "flow", "<=", 5], /"R1" asks for "Sopt" under Carrier.*Did you mean "Spot"/],
  [[{ Km: ">900" }, "flow", "<=", 5], /">900" under Km, which matches nothing/],
  [[{ From: "Köln", Carrier: "Spot" }, "flow", "<=", 5], /there is no From "Köln" with Carrier "Spot"/],
  [[{ Carier: "Spot" }, "flow", "<=", 5], /under "Carier", which is no column.*Did you mean "Carrier"/],
  [[{}, "weight", "<=", 5], /measure of the rule "R1" is "weight"/],
  [[{}, "Carrier", "<=", 5], /adds up Carrier/],
  [[{}, "count of depots", "<=", 1], /no depots/],
  [[{}, "flow", "<", 5], /sign of the rule "R1" is "<"/],
  [[{}, "flow", "<=", null], /limit of the rule "R1" is blank/],
  [[{ From: "Leeds" }, "share", "<=", 30], /0.3 or 30%/],
  [[{}, "count of From", "<=", 1.5], /whole number/],
])("%j is refused with its cause", (rule, message) => expect(totalUnder(rule)).rejects.toThrow(message));

describe("rules that clash", () => {
  test("are named as a smallest set, with the limit at which a plan exists", async () => {
    const rules = [
      [{ Carrier: "Rail" }, "share", ">=", 0.5],
      [{ Km: "<200" }, "flow", "<=", 35],
      [{ Carrier: "Spot" }, "share", ">=", 0.6],
    ];
    await expect(totalUnder(...rules)).rejects.toThrow(
      'the rules "R1" and "R3" cannot both hold. A plan exists if you move the limit of "R1" from 50 % to 30 %, or of "R3" from 60 % to 45.83 %.',
    );
    await expect(totalUnder(rules[0].with(-1, 0.3), ...rules.slice(1))).resolves.toBeGreaterThan(FREE);
  });

  test("name the one value of each that is to blame", () =>
    expect(
      totalUnder([{ To: "each" }, "count of From", "<=", 1], [{ To: "Cork", From: "each" }, "flow", "<=", 45]),
    ).rejects.toThrow(/"R1", for Cork, and "R2" cannot both hold.*"R1" from 1 to 2, or of "R2" from 45 to 50/));

  test("are not blamed where there is no plan without them", () =>
    expect(
      call(
        "COST",
        [[{ To: "each" }, "count of From", "<=", 1]],
        "capacity",
        times(6, () => [10]),
      ),
    ).rejects.toThrow(/^No plan exists: [^"]*$/));
});

describe("with one source each and too little work", () => {
  const budgets = { ...BUDGETS };
  afterEach(() => (Object.assign(BUDGETS, budgets), forgetModels()));

  function singleSourced(random, customerCount) {
    const customers = times(customerCount, (at) => ({ name: `C${at}`, demand: random.int(20, 90) }));
    const supply = Math.ceil(0.3 * sum(customers.map(({ demand }) => demand)));
    const plants = times(4, (at) => ({ name: `P${at}`, supply }));
    const lanes = plants.flatMap((from, at) =>
      customers.map((to) => ({ from: from.name, to: to.name, cost: 2 * at + random.int(500, 1500) / 100 })),
    );
    const rules = [{ name: "One", To: "each", measure: "count of From", sign: "<=", limit: 1 }];
    const model = { plants, customers, depots: [], lanes, constraints: [], sign: 1, rules };
    const ask = async (name, ...more) => (forgetModels(), functions[name](...argumentsOf(model, ...more)));
    return { model, ask };
  }

  test("the search in cores finds the best plan, and one that is cut short says a true gap", () =>
    forSeeds(1, async (random) => {
      const { model, ask } = singleSourced(random, 52);
      const { total } = bestOf(statementOf(model), undefined, "on");
      expectNear((await ask("COST"))[0][0], total, 1e-6);
      const summary = Object.fromEntries(await ask("SUMMARY", "effort", 1e-5));
      expect(summary.Total).toBeGreaterThanOrEqual(total - 1e-6);
      expect(summary.Total - summary.Gap).toBeLessThanOrEqual(total + 1e-6);
      expect([summary.Tolerance, summary["Search status"]]).toEqual([0, expect.stringMatching(/^Cut short/)]);
      await expect(ask("COST", "effort", 1e-5)).rejects.toThrow(/may save up to .*"effort".*"gap"/);
      expect(await ask("COST", "effort", 1e-5, "gap", 0.5)).toEqual([[summary.Total]]);
    }));

  test("losses, shortages and prices are upper bounds, and limits are safe", () => {
    let bounds = 0;
    return forSeeds(4, async (random) => {
      const { model, ask } = singleSourced(random, 7);
      model.rules.push({ name: "Few", From: "P0", measure: "count of To", sign: "<=", limit: 1 });
      for (const plant of model.plants) plant.supply += 40;
      const tables = async () => [
        ...recordsOf(await ask("EXPOSURE", "by", "source", "within", 0.3, "accept", 0.01)),
        ...recordsOf(await ask("EXPOSURE", "within", 0.3)),
        ...recordsOf(await ask("OUTAGE", "by", "source")),
        ...recordsOf(await ask("RULES")),
        ...recordsOf(await ask("REGRET", "within", 0.2)),
      ];
      const keyOf = (row) => Object.entries(row)[0].join();
      Object.assign(BUDGETS, budgets, { typicalLoss: 2e6 });
      const truth = new Map((await tables()).map((row) => [keyOf(row), row]));
      for (const topic of ["exposure", "ranges", "outages", "rules", "worstLoss"])
        BUDGETS[topic] = random.pick([0, 1e5]);
      for (const row of await tables()) {
        const exact = truth.get(keyOf(row));
        const harm = (own) => dot([own.Short ?? 0, own.Change ?? 0], [1e4, 1]);
        const sides = [["Loss if lower", 1], ["Loss if higher", 1], ["Price", 1], ["Worst loss", 1], ["Lowest change", 1], ["Highest change", -1]]; // prettier-ignore
        const gaps = [...sides.map(([key, sign]) => sign * (row[key] - exact[key]) || 0), harm(row) - harm(exact) || 0];
        expect(Math.min(...gaps)).toBeGreaterThan(-1e-6);
        if (row.Exact === false) bounds++;
        else expect(Math.max(...gaps)).toBeLessThan(1e-6);
      }
    }).then(() => expect(bounds).toBeGreaterThan(20));
  });
});
