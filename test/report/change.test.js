// What to change: customers, groups, moves and totals, against sums that are made here from the lists.
const { blockAt } = require("../../src/cells/workbook");
const { chooseModel } = require("../../src/cli/choose-model");
const { loadedHighs, withHighs } = require("../../src/core/lp/highs");
const { inputsOf } = require("../../src/read/setup");
const { targetsOf, writtenPlanOf } = require("../../src/report/change/written-plan");
const { inquiryOf } = require("../../src/report/inquiry");
const { answerTo } = require("../../src/report/questions");
const { Studies } = require("../../src/study/studies");
const { withStudy } = require("../../src/tables/answer");
const { argumentsOf, bestOf, settled } = require("../support/combined");
const { expectNear, forModels, otherPlan, rounded } = require("../support/combined-checks");
const { geography } = require("../support/geography");
const { inquire } = require("../support/inquiries");
const { column, dot, forSeeds, recordsOf, seeded, sum } = require("../support/models");
const { bookOf } = require("../support/sheets");
const { solverWorkbook } = require("../support/workbooks");

beforeAll(() => withHighs(loadedHighs));

function open(workbook) {
  const { setup } = chooseModel(workbook);
  const inputs = inputsOf(setup, (area) => blockAt(workbook, area));
  const inquiry = withStudy(new Studies(), inputs, undefined, (study, options) => inquiryOf(study, options));
  return { inquiry, solver: setup.solver, ...tablesOf(inquiry) };
}

function tablesOf(inquiry) {
  const answer = answerTo("plan", inquiry);
  return { answer, tables: Object.fromEntries(answer.listings.map(({ title, table }) => [title, recordsOf(table)])) };
}

const totalOf = (rows, heading) => sum(rows.map((row) => row[heading] || 0));

test("each customer, source, carrier and region has the cost of its own lanes, before and after", () =>
  forSeeds(4, (random) => {
    const { workbook, Lanes, Plants, Customers } = geography(random, 4, 24, { making: true });
    const { tables } = open(workbook);
    const [plants, customers] = [Plants, Customers].map(recordsOf);
    const lanes = recordsOf(Lanes).map((lane) => {
      const customer = customers.find(({ Customer }) => Customer === lane.To);
      const planned = tables.Plan.find(({ From, To }) => From === lane.From && To === lane.To);
      const today = customer["Served from"] === lane.From ? customer.Demand : 0;
      expect(planned?.["Flow today"] ?? 0).toBe(today);
      const making = plants.find(({ Plant }) => Plant === lane.From)["Production cost"];
      const rate = lane["Rate (€/pallet)"];
      return { ...lane, Region: customer.Region, today, plan: planned?.Flow ?? 0, rate, landed: rate + making };
    });
    const expectSums = (title, heading, key, price) => {
      for (const row of tables[title].filter((own) => lanes.some((lane) => lane[key] === own[heading]))) {
        const own = lanes.filter((lane) => lane[key] === row[heading]);
        const [today, plan] = ["today", "plan"].map((side) => sum(own.map((lane) => lane[side] * lane[price])));
        expect([row["Cost today"], row["New cost"], row.Saving]).toEqual(
          [today, plan, today - plan].map((figure) => expect.closeTo(figure, 5)),
        );
      }
      expect(tables[title].at(-1)["Running share"]).toBe(1);
    };
    expectSums("Customers", "Customer", "To", "landed");
    expectSums("Saving by source", "Source", "From", "landed");
    expectSums("Saving by Carrier", "Carrier", "Carrier", "rate");
    expectSums("Saving by Region", "Region", "Region", "landed");
    expect(tables.Customers).toHaveLength(24);
    for (const { Customer, Changes } of tables.Customers)
      expect(Changes).toBe(lanes.some(({ To, today, plan }) => To === Customer && today !== plan) ? "Yes" : "No");
    expect(tables.Totals.map((row) => [row.Column, row["Total today"], row["New total"]])).toEqual(
      ["Distance km", "Transit days"].map((name) => [
        name,
        ...["today", "plan"].map((side) => sum(lanes.map((lane) => lane[side] * lane[name]))),
      ]),
    );
  }));

test("following the moves' words leads from today to the plan, and no shift heads two moves", () =>
  forSeeds(4, (random) => {
    const { tables, answer } = open(geography(random, 5, 40).workbook);
    const flows = new Map(tables.Plan.map((row) => [`${row.From} ${row.To}`, row["Flow today"]]));
    for (const { "What to do": words, Quantity } of tables.Moves) {
      const [, to, more, less] = /^Serve (.+) from (\S+) instead of (\S+)$/.exec(words);
      flows.set(`${more} ${to}`, flows.get(`${more} ${to}`) + Quantity);
      flows.set(`${less} ${to}`, flows.get(`${less} ${to}`) - Quantity);
    }
    expect([...flows.values()]).toEqual(tables.Plan.map(({ Flow }) => Flow));
    const heads = tables.Moves.filter((row) => row["Move saves"] !== "").map((row) => row["What to do"]);
    expect(new Set(heads).size).toBe(heads.length);
    expect(answer.rankings[0].points[0]).toMatchObject({
      label: heads[0],
      figure: expect.stringMatching(/^\d+ pallets, saves [\d,]+ ?€?|^\d+ pallets, saves €[\d,]+/),
    });
  }));

test("with depots, products, periods and fixed costs, every table adds up to the saving", () =>
  forModels(8, (context) => {
    const { model, statement, cost, margin } = context;
    if (statement.isScheduled && !context.hasPrices && statement.columns.length > 50) return;
    const lanes = rounded(otherPlan(context, 0.9), 9);
    const [costs, supply, demand, options] = argumentsOf(model, "shipments", column(lanes));
    const { tables } = tablesOf(inquire([costs, supply, demand], options));
    const [money, gain] = model.sign > 0 ? ["Spend", "Saving"] : ["Profit", "Gain"];
    expectNear(model.sign * totalOf(tables.Plan, money), bestOf(statement).total, 10 * margin);
    const saving = dot(cost, settled(statement, lanes)) - bestOf(statement).total;
    if (!tables.Moves) return expectNear(saving, 0, 10 * margin);
    expectNear(totalOf(tables.Moves, model.sign > 0 ? "Move saves" : "Move gains"), saving, 10 * margin);
    for (const [title, rows] of Object.entries(tables))
      if (/^(Saving by |Customers)/.test(title)) expectNear(totalOf(rows, gain), saving, 10 * margin);
    // Only fixed costs belong to no customer.
    if (
      !statement.columns.some(({ kind }) => kind === "Fixed") &&
      !statement.isScheduled &&
      !model.lanes.some(({ minimum }) => minimum)
    )
      expect(tables.Customers.map(({ Customer }) => Customer)).not.toContain("Fixed and other costs");
  }));

const LANES = [
  ["From", "To", "Rate", "km", "Pallets today"],
  ["Leeds", "Alba", 4, 100, 20],
  ["Leeds", "Brno", 4, null, 0],
  ["Leeds", "Cork", 9, 300, 10],
  ["Köln", "Alba", 4, 200, 0],
  ["Köln", "Brno", 4, 100, 20],
  ["Köln", "Cork", 5, null, 0],
];
const LISTS = [
  [
    ["Plant", "Supply"],
    ["Leeds", 60],
    ["Köln", 60],
  ],
  [
    ["Customer", "Demand"],
    ["Alba", 20],
    ["Brno", 20],
    ["Cork", 10],
  ],
];

test("where plans tie, nobody changes for nothing, and a total with a gap is left blank", () => {
  const { tables, inquiry } = open(bookOf(LANES, ...LISTS));
  expect(tables.Plan.filter((row) => row["Flow change"]).map(({ To }) => To)).toEqual(["Cork", "Cork"]);
  expect(writtenPlanOf(inquiry, "lanes").strips[0].cells).toEqual(["TP best plan", 20, 0, 0, 0, 20, 10]);
  expect(tables.Totals).toMatchObject([{ Column: "km", "Total today": 7000, "New total": "", Change: "" }]);
});

test("regions may be in a list of their own", () => {
  const regions = [
    ["Customer", "Sales region"],
    ["Alba", "West"],
    ["Brno", "East"],
    ["Cork", "West"],
  ];
  const { tables } = open(bookOf(LANES, ...LISTS, regions));
  expect(tables["Saving by Sales region"].map((row) => [row["Sales region"], row.Saving])).toEqual([
    ["West", 40],
    ["East", 0],
  ]);
});

test("a move names its product and its periods", () => {
  const rows = ["Lime", "Sand"].flatMap((product) => ["Jan", "Feb", "Mar"].map((month) => [product, month]));
  const today = ([product, month]) => (product === "Lime" && month !== "Mar" ? "Leeds" : "Köln");
  const { tables } = tablesOf(
    inquire(
      [
        [
          ["From", "To", "Cost"],
          ["Leeds", "Alba", 9],
          ["Köln", "Alba", 5],
        ],
        LISTS[0],
        [["Customer", "Product", "Month", "Demand"], ...rows.map((row) => ["Alba", ...row, 10])],
      ],
      [
        "shipments",
        [["From", "To", "Product", "Month", "Shipped"], ...rows.map((row) => [today(row), "Alba", ...row, 10])],
      ],
    ),
  );
  expect(tables.Moves).toMatchObject([
    { "What to do": "Serve Alba with Lime from Köln instead of Leeds in Jan and Feb", Quantity: 20, "Move saves": 80 },
  ]);
  expect(tables["Saving by Product"].map((row) => [row.Product, row.Saving])).toEqual([
    ["Lime", 80],
    ["Sand", 0],
  ]);
  expect(tables.Customers).toMatchObject([{ "Today from": "Köln (40), Leeds (20)", "New from": "Köln" }]);
});

test("a column that we wrote changes nothing, and is where the plan goes next time", () => {
  const { workbook } = geography(seeded(1), 3, 9);
  const before = open(workbook);
  expect(targetsOf(before.inquiry)).toEqual(["lanes", "customers"]);
  const plans = ["lanes", "customers"].map((target) => writtenPlanOf(before.inquiry, target));
  for (const { area, cells } of plans.flatMap(({ strips }) => strips)) {
    const sheet = workbook.sheets.find(({ name }) => name === area.sheet);
    expect(area.left).toBe(sheet.cells[0].length);
    sheet.cells = sheet.cells.map((row, at) => [...row, cells[at]]);
  }
  const after = open({ ...workbook, sheets: workbook.sheets.map((sheet) => ({ ...sheet })) });
  expect(after.tables).toEqual(before.tables);
  expect(["lanes", "customers"].map((target) => writtenPlanOf(after.inquiry, target))).toEqual(plans);
});

test("Solver's cells get the plan, column by column", () => {
  const { inquiry, solver } = open(solverWorkbook());
  expect(writtenPlanOf(inquiry, "solver", solver).strips).toEqual([
    { area: { sheet: "Model", top: 7, bottom: 8, left: 1, right: 1 }, cells: [25, 0] },
    { area: { sheet: "Model", top: 7, bottom: 8, left: 2, right: 2 }, cells: [5, 20] },
  ]);
});

test("the map of the difference is the plan's less today's, and a place without a position is counted", () => {
  const { workbook, Customers } = geography(seeded(2), 3, 12);
  Customers[1][1] = "tbc";
  const { answer, tables } = open(workbook);
  const { places, links, title } = answer.maps[2];
  expect(title).toBe("What changes, without 1 place of no position");
  expect(links.map(({ from, to, amount }) => [places[from].name, places[to].name, amount]).sort()).toEqual(
    tables.Plan.filter((row) => row["Flow change"] && row.To !== "Customer 1")
      .map((row) => [row.From, row.To, row["Flow change"]])
      .sort(),
  );
});
