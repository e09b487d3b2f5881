// More Solver sheets, as courses on management science lay them out. Entries are as in solver-layouts.js.
const { Book, plus, minus, times, sum, dot, sumIf, written } = require("./solver-book");
const { PLANTS, DEPOTS, TOWNS, MONTHS, tools, finish, labelled } = require("./solver-habits");

const sheet = (goal, build) => (random) => {
  const book = new Book();
  return finish(book, random, goal, build(book, tools(random)));
};
const sums = (lines) => lines.map((line) => sum(line));

/** Totals stand before the shipments, and each column's cost is written out term by term. */
function totalsFirst(book, { rates, whole }) {
  book.row(6, 0, ["Plants:", "Total", ...TOWNS]);
  book.column(7, 0, PLANTS);
  const flows = book.decide(7, 2, 4, 5);
  book.row(16, 0, ["Plants:", "Supply", "Shipping costs from plant to warehouse"]);
  book.column(17, 0, PLANTS);
  const costs = book.put(17, 2, rates(PLANTS, TOWNS));
  book.subjectTo(
    book.column(7, 1, sums(flows.rows)),
    "<=",
    book.column(
      17,
      1,
      PLANTS.map(() => whole(260, 320)),
    ),
  );
  book.cell(14, 1, "Demands by warehouse");
  book.subjectTo(
    book.row(12, 2, sums(flows.columns)),
    ">=",
    book.row(
      14,
      2,
      TOWNS.map(() => whole(80, 200)),
    ),
  );
  book.isNonNegative = false;
  book.subjectTo(flows, ">=", 0);
  const spend = flows.columns.map(({ cells }, at) =>
    plus(...cells.map((cell, row) => times(cell, costs.rows[row].cells[at]))),
  );
  return sum(book.row(22, 2, spend));
}

/** Arcs whose rates are looked up on another sheet, with a list of rules for each kind of node. */
function lookedUpArcs(book, { rates, whole }) {
  const places = [...PLANTS.slice(0, 2), ...DEPOTS.slice(0, 2), ...TOWNS.slice(0, 3)];
  book.sheet = "Rates";
  const table = book.table(0, 0, "Rate", places, places, rates(places, places));
  book.sheet = "Model";
  const arcs = places.flatMap((_, from) =>
    places.flatMap((__, to) => (from !== to && (from < 4 || to > 3) && (to > 1 || from < 2) ? [[from, to]] : [])),
  );
  book.row(2, 0, ["Origin", "Destination", "Unit cost", "Flow", null, "Arc capacity"]);
  const [from, to] = [0, 1].map((end) =>
    book.column(
      3,
      end,
      arcs.map((arc) => places[arc[end]]),
    ),
  );
  const rate = ([a, b], at) =>
    written(
      `INDEX(${table.text},MATCH(A${at + 4},Rates!A2:A8,0),MATCH(B${at + 4},Rates!B1:H1,0))`,
      table.rows[a].cells[b],
    );
  const [costs, flows] = [book.column(3, 2, arcs.map(rate)), book.decide(3, 3, arcs.length, 1)];
  book.subjectTo(
    flows,
    "<=",
    book.column(
      3,
      5,
      arcs.map(() => 150),
    ),
  );
  const rules = (top, headings, names, [plusEnd, minusEnd], sign, amount) => {
    book.row(top, 8, headings);
    const net = book
      .column(top + 1, 8, names)
      .cells.map((node) => minus(sumIf(plusEnd, node, flows), sumIf(minusEnd, node, flows)));
    book.subjectTo(book.column(top + 1, 9, net), sign, book.column(top + 1, 11, names.map(amount)));
  };
  rules(2, ["Plant", "Net outflow", null, "Capacity"], places.slice(0, 2), [from, to], "<=", () => whole(250, 300));
  rules(7, ["Warehouse", "Net outflow", null, "Required"], places.slice(2, 4), [from, to], "=", () => 0);
  rules(12, ["Customer", "Net inflow", null, "Demand"], places.slice(4), [to, from], ">=", () => whole(80, 160));
  return dot(costs, flows);
}

/** One table from plants and depots to depots and customers. A huge cost closes the way from a depot to itself. */
function oneTable(book, { rates, whole, pick }) {
  const [down, across] = [
    [...PLANTS.slice(0, 3), ...DEPOTS.slice(0, 2)],
    [...DEPOTS.slice(0, 2), ...TOWNS.slice(0, 3)],
  ];
  const itself = pick(0, 99999);
  const values = rates(down, across).map((row, at) => (at > 2 ? row.with(at - 3, itself) : row));
  const [costs, flows] = [book.table(1, 1, "Cost", down, across, values), book.table(9, 1, "Ship", down, across)];
  book.row(9, 7, ["Out", "Supply"]);
  book.column(15, 1, ["In", "Demand"]);
  const [out, into] = [book.column(10, 7, sums(flows.rows)), book.row(15, 2, sums(flows.columns))];
  book.subjectTo(
    out.part(0, 0, 3, 1),
    "<=",
    book.column(
      10,
      8,
      [1, 2, 3].map(() => whole(200, 300)),
    ),
  );
  book.subjectTo(
    into.part(0, 2, 1, 3),
    "=",
    book.row(
      16,
      4,
      [1, 2, 3].map(() => whole(100, 190)),
    ),
  );
  [0, 1].forEach((at) => book.subjectTo(into.cells[at], "=", out.cells[3 + at]));
  return dot(costs, flows);
}

/** A row for each month, with regular hours and overtime. Holding is charged on the mean of opening and closing stock. */
function monthsDown(book, { whole, cents, pick }) {
  book.row(1, 0, ["Month", "Demand", "Opening", "Regular", "Overtime", "Closing", "Mean stock", "Cost"]);
  book.column(2, 0, MONTHS);
  const demand = book.column(
    2,
    1,
    MONTHS.map(() => whole(80, 190)),
  );
  const made = book.decide(2, 3, 6, 2);
  book.sheet = "Inputs";
  const [regular, overtime, holding] = ["Regular", "Overtime", "Holding"].map((name, at) =>
    labelled(book, at, name, at < 2 ? cents(20 + 5 * at, 24 + 5 * at) : cents(1, 2)),
  );
  book.sheet = "Model";
  let before = 30;
  const spend = made.rows.map((row, at) => {
    const opening = book.cell(2 + at, 2, before);
    before = book.cell(2 + at, 5, minus(plus(opening, sum(row)), demand.cells[at]));
    const mean = book.cell(
      2 + at,
      6,
      written(`AVERAGE(${opening.text},${before.text})`, times(0.5, plus(opening, before))),
    );
    return plus(times(regular, row.cells[0]), times(overtime, row.cells[1]), times(holding, mean));
  });
  book.subjectTo(made.columns[0], "<=", 130);
  book.subjectTo(made.columns[1], "<=", 60);
  book.subjectTo(book.range(2, 5, 6, 1, "Model"), ">=", 0);
  if (pick(true, false)) book.subjectTo(before, pick(">=", "="), 25);
  return sum(book.column(2, 7, spend));
}

/** Two products whose stock is a running sum, on one machine. */
const sharedMachine =
  (hours) =>
  (book, { whole, rates }) => {
    const products = ["Bolts", "Nuts"];
    const costs = book.table(0, 0, "Unit cost", products, MONTHS, rates(products, MONTHS, 8, 14));
    const orders = book.table(
      4,
      0,
      "Orders",
      products,
      MONTHS,
      products.map(() => MONTHS.map(() => whole(20, 60))),
    );
    const make = book.table(8, 0, "Make", products, MONTHS);
    const soFar = (table, row, at) => sum(table.part(row, 0, 1, at + 1));
    const stock = book.table(
      12,
      0,
      "Stock",
      products,
      MONTHS,
      products.map((_, row) => MONTHS.map((__, at) => minus(soFar(make, row, at), soFar(orders, row, at)))),
    );
    book.subjectTo(stock, ">=", 0);
    const used = make.columns.map(({ cells }) => plus(cells[0], times(hours, cells[1])));
    book.subjectTo(book.table(16, 0, "Machine", ["Hours"], MONTHS, [used]), "<=", 65 + 60 * hours);
    return plus(dot(costs, make), times(0.4, sum(stock)));
  };

function blend(book, { cents, whole }) {
  const [oils, fuels] = [
    ["Light", "Medium", "Heavy"],
    ["Regular", "Premium"],
  ];
  const mix = book.table(1, 1, "Barrels", oils, fuels);
  book.row(1, 4, ["Used", "Available", "Octane", "Price"]);
  const used = book.column(2, 4, sums(mix.rows));
  book.subjectTo(
    used,
    "<=",
    book.column(
      2,
      5,
      oils.map(() => whole(3000, 5000)),
    ),
  );
  book.column(5, 1, ["Sold", "Price", "Octane", "Least octane"]);
  const [octane, sold] = [book.column(2, 6, [98, 90, 82]), book.row(5, 2, sums(mix.columns))];
  book.subjectTo(
    book.row(
      7,
      2,
      mix.columns.map((column) => dot(octane, column)),
    ),
    ">=",
    book.row(
      8,
      2,
      sold.cells.map((cell, at) => times(87 + 6 * at, cell)),
    ),
  );
  return minus(
    dot(book.row(6, 2, [cents(60, 65), cents(68, 75)]), sold),
    dot(
      book.column(
        2,
        7,
        oils.map(() => cents(40, 58)),
      ),
      used,
    ),
  );
}

function projects(book, { whole }) {
  const names = ["Roof", "Fleet", "Robot", "Store", "App"];
  const chosen = book.table(1, 1, "Project", ["Chosen"], names);
  const outlay = book.table(
    4,
    1,
    "Outlay",
    [2027, 2028],
    names,
    [0, 1].map(() => names.map(() => whole(10, 90))),
  );
  book.subjectTo(
    book.column(
      5,
      8,
      outlay.rows.map((row) => dot(row, chosen)),
    ),
    "<=",
    140,
  );
  book.subjectTo(chosen.cells[2], "<=", chosen.cells[0]);
  book.subjectTo(chosen, "bin");
  return dot(
    book.row(
      9,
      2,
      names.map(() => whole(20, 200)),
    ),
    chosen,
  );
}

function onePlantEach(book, { rates, whole }) {
  const [costs, serves] = [
    book.table(1, 1, "Cost", PLANTS, TOWNS, rates(PLANTS, TOWNS)),
    book.table(8, 1, "Serves", PLANTS, TOWNS),
  ];
  const demand = book.row(
    15,
    2,
    TOWNS.map(() => whole(20, 60)),
  );
  book.subjectTo(book.row(13, 2, sums(serves.columns)), "=", 1);
  book.subjectTo(
    book.column(
      9,
      8,
      serves.rows.map((row) => dot(row, demand)),
    ),
    "<=",
    85,
  );
  book.subjectTo(serves, "bin");
  return dot(costs, serves);
}

function cash(book, { whole }) {
  const deposits = book.table(1, 1, "Month", ["Deposit"], MONTHS);
  book.column(3, 1, ["Bills", "Cash"]);
  const bills = book.row(
    3,
    2,
    MONTHS.map(() => whole(50, 150)),
  );
  let before = 1000;
  deposits.cells.forEach((deposit, at) => {
    const back = at ? times(1.01, deposits.cells[at - 1]) : 0;
    before = book.cell(4, 2 + at, minus(plus(before, back), plus(deposit, bills.cells[at])));
  });
  book.subjectTo(book.range(4, 2, 1, 6, "Model"), ">=", 20);
  return plus(before, deposits.cells[5]);
}

function oneCell(book, { cents }) {
  book.cell(1, 1, "Batches");
  const batches = book.decide(1, 2, 1, 1);
  book.subjectTo(labelled(book, 2, "Hours", times(3, batches)), "<=", 40);
  return times(labelled(book, 3, "Margin", cents()), batches);
}

/** The decision cells include a column that nothing uses, and the costs are distances times a rate. */
function spareCells(book, { whole }) {
  const distances = book.table(
    1,
    1,
    "km",
    PLANTS,
    TOWNS,
    PLANTS.map(() => TOWNS.map(() => whole(20, 600))),
  );
  const flows = book.table(8, 1, "Loads", PLANTS, [...TOWNS, null]).part(0, 0, 4, 5);
  book.subjectTo(
    book.column(9, 9, sums(flows.rows)),
    "<=",
    book.column(
      9,
      10,
      PLANTS.map(() => 40),
    ),
  );
  book.subjectTo(
    book.row(13, 2, sums(flows.columns)),
    "=",
    book.row(
      14,
      2,
      TOWNS.map(() => whole(10, 30)),
    ),
  );
  return times(dot(distances, flows), labelled(book, 16, "Per km", 1.35));
}

const TEXTBOOK = {
  "totals before the shipments": [sheet("min", totalsFirst), []],
  "arcs with looked-up rates": [sheet("min", lookedUpArcs), ["network"]],
  "plants, depots and customers in one table": [sheet("min", oneTable), ["network"]],
  "months down the sheet, with overtime": [sheet("min", monthsDown), ["program"]],
  "two products on one machine": [sheet("min", sharedMachine(1)), ["program"]],
  "two products that take different hours": [sheet("min", sharedMachine(2)), ["program"]],
  "a blend": [sheet("max", blend), ["program"]],
  "projects to choose": [sheet("max", projects), ["program", "whole"]],
  "one plant for each customer": [sheet("min", onePlantEach), ["program", "whole"]],
  "cash with interest": [sheet("max", cash), ["program"]],
  "one decision cell": [sheet("max", oneCell), ["program"]],
  "spare decision cells": [sheet("min", spareCells), []],
};

module.exports = { TEXTBOOK };
