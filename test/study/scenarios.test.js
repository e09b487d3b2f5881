const { functions, withHighs } = require("../../src");
const { BUDGETS } = require("../../src/core/integer/budgets");
const { placeRow, tableOfRow } = require("../../src/read/criteria/append");
const { SCENARIO_HEADINGS } = require("../../src/read/scenarios/headings");
const { namedGroupings } = require("../../src/report/questions/groupings");
const { applyChanges } = require("../../src/study/changes");
const { keyOfItem } = require("../../src/study/item-finder");
const { laneOfColumn } = require("../../src/study/money/groups");
const { rowsOf } = require("../../src/study/scenarios/saving");
const { changesOf, scenariosOf } = require("../../src/study/scenarios/scenarios");
const { Studies } = require("../../src/study/studies");
const { withStudy } = require("../../src/tables/answer");
const { argumentsOf, randomModel } = require("../support/combined");
const { forSeeds, recordsOf } = require("../support/models");

const HEADINGS = ["Scenario", "What", "From", "To", "Change"];
const MODEL = [
  [
    ["From", "To", "Region", "Cost"],
    ["Leeds", "Alba", "North", 4],
    ["Leeds", "Brno", "South", 6],
    ["Köln", "Alba", "North", 5],
    ["Köln", "Brno", "South", 3],
  ],
  [
    ["Plant", "Supply"],
    ["Leeds", 50],
    ["Köln", 50],
  ],
  [
    ["Customer", "Demand"],
    ["Alba", 20],
    ["Brno", 20],
  ],
];
const call = (name, table, ...more) =>
  functions[name](
    ...MODEL,
    ["scenarios", table, ...more].map((own) => (Array.isArray(own) ? own : [[own]])),
  );

test("a saved what-if reads back as the same costs and quantities, also after the lanes are reordered", () =>
  forSeeds(60, async (random) => {
    const source = randomModel(random);
    const using = ([costs, supply, demand, options], use) => {
      const blocks = (ranges) => ranges.map((cells) => ({ cells }));
      const inputs = { ranges: blocks([costs, supply, demand]), options: blocks(options) };
      return withHighs(() => withStudy(new Studies(), inputs, undefined, use));
    };
    const { change, rows } = await using(argumentsOf(source), ({ model }) => {
      const { by, names } = random.pick(namedGroupings(model));
      const lanes = random.pick([
        { item: keyOfItem(model, random.int(0, model.items.choices - 1)) },
        { by, name: random.pick(names) },
      ]);
      const limit = random.pick([...model.rows.keys()]);
      const adjustment = random.pick([{ share: 0.25 }, { add: 2 }, { to: 7 }]);
      const own = random.pick([
        {
          kind: "cost",
          of: random.pick([lanes, "all", { item: keyOfItem(model, model.items.count - 1) }]),
          adjustment,
        },
        { kind: "close", of: lanes },
        {
          kind: "quantity",
          of: { kind: limit.kind, name: random.pick([limit.name, limit.slice?.owner]) },
          adjustment: { share: 0.5 },
        },
      ]);
      return { change: own, rows: rowsOf(model, "Mine", own) };
    });
    const table = rows.slice(1).reduce((cells, row) => {
      const { added, cells: last } = placeRow(cells, SCENARIO_HEADINGS, row);
      return [[...cells[0], ...added], ...cells.slice(1), last];
    }, tableOfRow(rows[0]));
    const lanes = source.constraints.length ? source.lanes : source.lanes.toReversed();
    await using(argumentsOf({ ...source, lanes }, "scenarios", table), ({ model }, options) => {
      const { count, column } = model.flows();
      const figuresUnder = (changes) => {
        const {
          costs: [cost],
          system,
        } = applyChanges(model, changes);
        const flows = Array.from({ length: count }, (_, flow) => {
          const [own, lane] = [column.at(flow), laneOfColumn(model)[column.at(flow)]];
          const isClosed = system.ceiling?.[own] === 0 || system.ceiling?.[lane] === 0;
          return [isClosed, (cost[lane] + (own === lane ? 0 : cost[own])).toPrecision(9)];
        });
        return [flows, cost.slice(model.items.choices, model.items.count), system.quantity];
      };
      expect(figuresUnder(changesOf(scenariosOf(model, options)[1]))).toEqual(figuresUnder([change]));
    });
  }));

test("a scenario with no plan says why, and one that ships less says how much", async () => {
  const table = [
    HEADINGS,
    ["Strike", "closed", "", "Alba", ""],
    ["Cut", "supply", "", "", -0.9],
    ["Dear", "cost", "", "", "+10 %"],
  ];
  expect((await call("SCENARIOS", table)).slice(2)).toEqual([
    ["Strike", 60, -80, 20, "n/a", "n/a"],
    ["Cut", 35, -105, 30, "n/a", "n/a"],
    ["Dear", 154, 14, 0, 154, 0],
  ]);
  const rule = [
    ["Rule", "From", "Measure", "Sign", "Limit"],
    ["Contract", "Leeds", "flow", ">=", 10],
  ];
  const rows = recordsOf(await call("SCENARIOS", table, "rules", rule));
  expect(rows.map((row) => row["Best total"])).toEqual([140, 90, "n/a", 154]);
  expect(rows[2].Note).toMatch(/^No plan exists: .*Contract/);
});

test("a column of the lanes picks customers, and a row without a name goes with the one above", async () => {
  const table = [
    ["Scenario", "What", "Region", "Change", "Change is"],
    ["Move", "demand", "North", 0.5, ""],
    ["", "demand", "South", 5, "new value"],
  ];
  expect((await call("SCENARIOS", table))[2].slice(0, 2)).toEqual(["Move", 135]);
});

test("criteria pick the flows and the demands of a product and a period", async () => {
  const slices = ["Lime", "Cola"].flatMap((product) => ["Jan", "Feb"].map((month) => ["Alba", product, month, 10]));
  const table = [
    ["Scenario", "What", "From", "Product", "Period", "Change"],
    ["Cola dear", "cost", "Leeds", "Cola", "", 1],
    ["Late boom", "demand", "", "Lime", ">Jan", 0.5],
    ["Winter stop", "closed", "Leeds", "", "Jan", ""],
  ];
  const lanes = [
    ["From", "To", "Cost"],
    ["Leeds", "Alba", 4],
    ["Köln", "Alba", 5],
  ];
  const demand = [["Customer", "Product", "Period", "Demand"], ...slices];
  expect((await functions.SCENARIOS(lanes, MODEL[1], demand, [[["scenarios"]], table])).slice(2)).toEqual([
    ["Cola dear", 180, 20, 0, 240, 60],
    ["Late boom", 180, 20, 0, "n/a", "n/a"],
    ["Winter stop", 180, 20, 0, "n/a", "n/a"],
  ]);
});

test("the safest plan is the one that other functions analyse", async () => {
  const hedged = (name, ...more) =>
    call(name, [HEADINGS, ["Toll", "cost", "Leeds", "", 1]], "method", "robust", ...more);
  // Each unit moved to Köln loses 1 today, and saves 3 under the toll.
  expect((await hedged("SOLVE")).slice(1)).toEqual([
    ["Leeds", "Alba", 5],
    ["Köln", "Alba", 15],
    ["Köln", "Brno", 20],
  ]);
  expect([await hedged("COST"), await hedged("TOLERANCE")]).toEqual([[[155]], [[0]]]);
  expect(recordsOf(await hedged("REGRET", "within", 0))[0]["Worst loss"]).toBeCloseTo(15, 9);
  expect(recordsOf(await hedged("OUTAGE", "by", "source")).map(({ Change }) => Change)).toEqual([45, 5]);
  await expect(hedged("SHADOW")).rejects.toThrow(/^The safest plan loses 15 against the best one today/);
});

test("the safest sites leave out a scenario that no sites serve beside the others", async () => {
  const table = [
    HEADINGS,
    ["Toll", "cost", "Leeds", "", 3],
    ["Boom", "demand", "", "", 1],
    ["Slump", "demand", "", "", -0.1],
  ];
  // Both plants are needed in the boom, and must then make more than the slump takes.
  const least = [
    "places",
    [
      ["Plant", "Least"],
      ["Leeds", 19],
      ["Köln", 19],
    ],
    "roles",
    [
      ["places", "Plant", "name"],
      ["places", "Least", "least output"],
    ],
  ];
  const rows = await call(
    "SCENARIOS",
    table,
    "fixed",
    [
      ["Leeds", 10],
      ["Köln", 90],
    ],
    ...least,
    "method",
    "robust",
  );
  expect(recordsOf(rows).map(({ Loss }) => Loss)).toEqual([30, expect.any(Number), 0, "n/a"]);
});

test("a search for the safest sites that is cut short says so", async () => {
  const budget = BUDGETS.hedge;
  BUDGETS.hedge = 1;
  const table = [HEADINGS, ["Toll", "cost", "Leeds", "", 3], ["Tax", "cost", "Köln", "", 3]];
  const rows = await call(
    "SCENARIOS",
    table,
    "fixed",
    [
      ["Leeds", 90],
      ["Köln", 90],
    ],
    "method",
    "robust",
  ).finally(() => (BUDGETS.hedge = budget));
  expect(recordsOf(rows)[0].Note).toMatch(/cut short: another may lose as little as 0/);
});

test.each([
  [["A", "cots", "Leeds", "", 0.1], /"cots", which is not cost.*Did you mean "cost"/],
  [["A", "Diesel", "", "", 0.1], /Only the pane and tp can change an input/],
  [["A", "demand", "", "Albo", 0.1], /In the scenario "A": .*"Albo".*Did you mean "Alba"/],
  [["A", "demand", "", "", -2], /cannot be negative/],
  [["A", "cost", "", "", "lots"], /The change in "A" is "lots"/],
  [["A", "cost", "", "", ""], /The change in "A"/],
  [["A", "closed", "", "", ""], /Say what closes/],
  [["A", "closed", "Leeds", "", 0.5], /Clear it/],
  [["A", "fixed cost", "", "", 0.5], /has no fixed costs/],
  [["Today", "cost", "", "", 0.1], /Today has no changes/],
  [["", "cost", "", "", 0.1], /The scenario's name/],
])("the row %j is refused", (row, words) => expect(call("SCENARIOS", [HEADINGS, row])).rejects.toThrow(words));

test.each([
  [[0.7, 0.6], /add up to 130 %/],
  [[0.7, ""], /"S1" has no probability/],
  [[30, 0.1], /from 0 to 1/],
  [["", ""], /needs a column headed Probability/],
])("the probabilities %j are refused", (given, words) => {
  const table = [[...HEADINGS, "Probability"], ...given.map((own, at) => [`S${at}`, "cost", "Leeds", "", 1, own])];
  return expect(call("COST", table, "method", "expected")).rejects.toThrow(words);
});
