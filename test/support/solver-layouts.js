// Solver sheets in the styles of textbooks and offices. Each takes a seeded `random` and varies its numbers and habits.
const { Book, plus, minus, times, sum, dot, sumIf, written } = require("./solver-book");
const { PLANTS, DEPOTS, TOWNS, MONTHS, tools, finish, labelled } = require("./solver-habits");

/** A table of rates over one of shipments, with their sums beside the quantities. No constraint is set yet. */
function blocks(random, { isShort = false, isTransposed = false, ratesOn = "Model" } = {}) {
  const { whole, some, rates } = tools(random);
  const [book, plants, towns] = [new Book(), some(PLANTS, 3), some(TOWNS, 3)];
  const demands = towns.map(() => whole(100, 300));
  const supplies = plants.map(
    () => Math.round((demands.reduce((a, b) => a + b) / plants.length) * (isShort ? 0.7 : 1.6)) + whole(0, 20),
  );
  const [down, across] = isTransposed ? [towns, plants] : [plants, towns];
  book.sheet = ratesOn;
  const costs = book.table(1, 1, "Unit cost", down, across, rates(down, across));
  book.sheet = "Model";
  const flows = book.table(9, 1, "Shipments", down, across);
  const [right, bottom] = [2 + across.length, 10 + down.length];
  const headings = [
    ["Sent", null, "Capacity"],
    ["Received", null, "Demand"],
  ];
  book.row(9, right, headings[Number(isTransposed)]);
  book.column(bottom, 1, headings[Number(!isTransposed)]);
  const sums = [
    book.column(
      10,
      right,
      flows.rows.map((row) => sum(row)),
    ),
    book.row(
      bottom,
      2,
      flows.columns.map((column) => sum(column)),
    ),
  ];
  const limits = [
    book.column(10, right + 2, isTransposed ? demands : supplies),
    book.row(bottom + 2, 2, isTransposed ? supplies : demands),
  ];
  const [[sent, received], [supply, demand]] = [sums, limits].map((pair) => (isTransposed ? pair.toReversed() : pair));
  return { book, plants, towns, down, across, costs, flows, sent, received, supply, demand, total: dot(costs, flows) };
}

/** The usual two constraints, then whatever `more` adds. It may return another objective. */
const transport =
  (more = () => undefined, sign, settings = {}) =>
  (random) => {
    const own = tools(random);
    const parts = blocks(random, { ratesOn: own.pick("Model", "Model", "My rates"), ...settings });
    parts.book.subjectTo(parts.sent, "<=", parts.supply);
    parts.book.subjectTo(parts.received, sign ?? own.pick("=", ">="), parts.demand);
    return finish(parts.book, random, settings.goal ?? "min", more({ ...parts, ...own }) ?? parts.total);
  };

function openOrClose({ book, plants, sent, supply, total, whole, pick }, goal = "min") {
  book.row(9, 12, ["Open?", "Fixed cost", "Usable"]);
  const open = book.decide(10, 12, plants.length, 1);
  const fixed = book.column(
    10,
    13,
    plants.map(() => whole(300, 2500)),
  );
  const usable = open.cells.map((cell, at) => times(supply.cells[at], cell));
  if (pick(true, false)) book.constraints.shift();
  if (pick(true, false)) book.subjectTo(sent, "<=", book.column(10, 14, usable));
  else
    book.subjectTo(
      book.column(
        10,
        14,
        usable.map((own, at) => minus(sent.cells[at], own)),
      ),
      "<=",
      0,
    );
  book.subjectTo(open, "bin");
  return { open, total: (goal === "min" ? plus : minus)(total, dot(fixed, open)) };
}

function twoStages(random, more = () => undefined) {
  const own = tools(random);
  const { whole, some, rates, pick } = own;
  const [book, plants, depots, towns] = [new Book(), some(PLANTS), some(DEPOTS), some(TOWNS)];
  const costs = [
    book.table(1, 1, "Inbound cost", plants, depots, rates(plants, depots)),
    book.table(8, 1, "Outbound cost", depots, towns, rates(depots, towns)),
  ];
  const [inbound, outbound] = [
    book.table(14, 1, "Inbound", plants, depots),
    book.table(24, 1, "Outbound", depots, towns),
  ];
  book.row(14, 6, ["Sent", "Capacity"]);
  const sent = book.column(
    15,
    6,
    inbound.rows.map((row) => sum(row)),
  );
  book.subjectTo(
    sent,
    "<=",
    book.column(
      15,
      7,
      plants.map(() => whole(520, 700)),
    ),
  );
  book.column(29, 1, ["Received", "Demand"]);
  book.subjectTo(
    book.row(
      29,
      2,
      outbound.columns.map((column) => sum(column)),
    ),
    pick("=", ">="),
    book.row(
      30,
      2,
      towns.map(() => whole(100, 200)),
    ),
  );
  book.row(33, 1, ["Depot", "In", "Out", "Net", "Capacity", "Handling cost", "Open?", "Fixed cost"]);
  book.column(34, 1, depots);
  const [arrives, leaves] = [inbound.columns, outbound.rows].map((lines, at) =>
    book.column(
      34,
      2 + at,
      lines.map((line) => sum(line)),
    ),
  );
  if (pick(true, false)) book.subjectTo(arrives, pick("=", ">="), leaves);
  else
    book.subjectTo(
      book.column(
        34,
        4,
        arrives.cells.map((cell, at) => minus(cell, leaves.cells[at])),
      ),
      "=",
      0,
    );
  const total = plus(dot(costs[0], inbound), dot(costs[1], outbound));
  return finish(
    book,
    random,
    "min",
    more({ ...own, book, plants, depots, inbound, sent, arrives, leaves, total }) ?? total,
  );
}

/** A list of arcs beside the net flow of each node, out less in or the other way round. */
function arcList(random, arcs, nodes, { ceilings, isInflow } = {}) {
  const { cents, pick } = tools(random);
  const book = new Book();
  book.row(2, 1, [
    "From",
    "To",
    "Unit cost",
    "Flow",
    "Capacity",
    null,
    "Node",
    isInflow ? "Net inflow" : "Net outflow",
    null,
    "Required",
  ]);
  const [from, to] = [0, 1].map((end) =>
    book.column(
      3,
      1 + end,
      arcs.map((arc) => arc[end]),
    ),
  );
  const [costs, flows] = [
    book.column(
      3,
      3,
      arcs.map(() => cents()),
    ),
    book.decide(3, 4, arcs.length, 1),
  ];
  if (ceilings) book.subjectTo(flows, "<=", book.column(3, 5, ceilings));
  const style = pick("if", "product");
  const through = (ends, node) =>
    style === "if"
      ? sumIf(ends, node, flows)
      : written(`SUMPRODUCT((${ends.text}=${node.text})*${flows.text})`, sumIf(ends, node, flows));
  const [first, second] = isInflow ? [to, from] : [from, to];
  const net = book.column(
    3,
    8,
    book.column(3, 7, nodes).cells.map((node) => minus(through(first, node), through(second, node))),
  );
  return { book, costs, flows, net, total: dot(costs, flows) };
}

const pairs = (from, to) => from.flatMap((a) => to.map((b) => [a, b]));
const ROADS = [
  [0, 1],
  [0, 2],
  [1, 2],
  [2, 1],
  [1, 3],
  [2, 4],
  [3, 4],
  [4, 3],
  [3, 5],
  [4, 5],
];
const someNodes = ({ pick }) => pick(["Start", "A", "B", "C", "D", "End"], [1, 2, 3, 4, 5, 6]);

function stock(random, { isExplicit = false, more = () => undefined } = {}) {
  const own = tools(random);
  const { whole, cents, some, pick } = own;
  const [book, isCounted] = [new Book(), pick(true, false)];
  const months = some(MONTHS, 3).map((name, at) => (isCounted ? at + 1 : name));
  book.row(1, 1, ["Month", ...months]);
  book.column(2, 1, ["Unit cost", "Orders", "Capacity", "Make", "On hand", "Stock", "Balance"]);
  const costs = book.row(
    2,
    2,
    months.map(() => cents(10, 18)),
  );
  const orders = book.row(
    3,
    2,
    months.map(() => whole(100, 300)),
  );
  const make = book.decide(5, 2, 1, months.length);
  if (pick(true, true, false))
    book.subjectTo(
      make,
      "<=",
      book.row(
        4,
        2,
        months.map(() => 320),
      ),
    );
  const [start, holding] = [
    labelled(book, 12, "Opening stock", pick(0, 40, 350)),
    labelled(book, 13, "Holding cost", cents(1, 3)),
  ];
  let stocks = isExplicit && book.decide(7, 2, 1, months.length);
  let before = start;
  months.forEach((_, at) => {
    const left = minus(book.cell(6, 2 + at, plus(before, make.cells[at])), orders.cells[at]);
    if (isExplicit) book.cell(8, 2 + at, left);
    before = isExplicit ? stocks.cells[at] : book.cell(7, 2 + at, left);
  });
  const line = (row) => book.range(row, 2, 1, months.length, "Model");
  stocks ||= line(7);
  if (isExplicit) book.subjectTo(line(8), "=", stocks);
  else if (pick(true, false)) book.subjectTo(line(6), ">=", orders);
  else book.subjectTo(stocks, ">=", pick(0, 15));
  if (pick(true, false)) book.subjectTo(stocks, "<=", 260);
  const total = plus(dot(costs, make), times(holding, sum(stocks)));
  return finish(book, random, "min", more({ ...own, book, make, months, total }) ?? total);
}

function productMix(random, more = () => undefined) {
  const own = tools(random);
  const { whole, cents, some, pick } = own;
  const [book, products, needs] = [
    new Book(),
    some(["Chairs", "Desks", "Shelves", "Beds"]),
    ["Wood", "Labour", "Paint"],
  ];
  book.row(1, 2, products);
  book.column(2, 1, ["Margin", "Make"]);
  const [margins, make] = [
    book.row(
      2,
      2,
      products.map(() => cents(5, 60)),
    ),
    book.decide(3, 2, 1, products.length),
  ];
  const uses = book.table(
    6,
    1,
    "Use",
    needs,
    products,
    needs.map(() => products.map(() => whole(1, 12))),
  );
  book.row(6, 7, ["Used", null, "Available"]);
  const asProduct = (row) => written(`MMULT(${row.text},TRANSPOSE(${make.text}))`, dot(row, make));
  const used = book.column(7, 7, uses.rows.map(pick((row) => dot(row, make), asProduct)));
  book.subjectTo(
    used,
    "<=",
    book.column(
      7,
      9,
      needs.map(() => whole(150, 400)),
    ),
  );
  const total = dot(margins, make);
  return finish(book, random, "max", more({ ...own, book, make, total }) ?? total);
}

/** Two tables of shipments: for two products with demands of their own, or for two modes that share them. */
function twoTables(random, titles, areModes, more) {
  const own = tools(random);
  const { whole, some, rates } = own;
  const [book, plants, towns] = [new Book(), some(PLANTS), some(TOWNS)];
  const costs = titles.map((title, at) =>
    book.table(1, 1 + 10 * at, `${title} cost`, plants, towns, rates(plants, towns)),
  );
  const flows = titles.map((title, at) => book.table(9, 1 + 10 * at, title, plants, towns));
  const limit = (top, heading, names, sums, sign, amount) => {
    book.row(top, 1, [null, "Total", heading]);
    book.column(top + 1, 1, names);
    book.subjectTo(book.column(top + 1, 2, sums), sign, book.column(top + 1, 3, names.map(amount)));
  };
  const both = (way) => flows[0][way].map((line, at) => sum(line, flows[1][way][at]));
  if (areModes) limit(16, "Demand", towns, both("columns"), "=", () => whole(50, 100));
  else
    flows.forEach((table, at) =>
      limit(
        16 + 7 * at,
        "Demand",
        towns,
        table.columns.map((line) => sum(line)),
        "=",
        () => whole(20, 50),
      ),
    );
  more({ ...own, book, plants, towns, flows, limit, both });
  return finish(book, random, "min", plus(dot(costs[0], flows[0]), dot(costs[1], flows[1])));
}

const sharedSupply = ({ limit, plants, both, whole }) =>
  limit(32, "Supply", plants, both("rows"), "<=", () => whole(260, 300));

/** For each layout: how to build it, and the options that its import must have. "program" is a plain program. */
const LAYOUTS = {
  "a table": [transport(), []],
  "a table with the customers down its side": [transport(undefined, undefined, { isTransposed: true }), []],
  "a constant": [
    transport(({ book, total, pick }) => plus(total, pick(2500, labelled(book, 30, "Rent", 900)))),
    ["constant"],
  ],
  "a grand total": [
    transport(({ book, flows, demand, pick }) =>
      book.subjectTo(labelled(book, 30, "All", sum(flows)), pick("=", ">="), labelled(book, 31, "Orders", sum(demand))),
    ),
    [],
  ],
  "a closed road": [
    transport(({ book, flows }) => book.subjectTo(labelled(book, 30, "Closed", 0), "=", flows.cells[1])),
    [],
  ],
  "lane ceilings": [
    transport(({ book, flows, down, across, rates }) =>
      book.subjectTo(flows, "<=", book.table(30, 1, "Most", down, across, rates(down, across, 101, 200))),
    ),
    [],
  ],
  "least flows": [transport(({ book, flows }) => book.subjectTo(flows, ">=", 12)), []],
  "whole shipments": [transport(({ book, flows }) => book.subjectTo(flows, "int")), []],
  "a plant that must ship all": [
    transport(({ book, sent, supply }) => book.subjectTo(sent.cells[1], "=", supply.cells[1]), "="),
    ["exact"],
  ],
  "a plant that must ship all, to customers who take more": [
    transport(({ book, sent, supply }) => book.subjectTo(sent.cells[1], "=", supply.cells[1]), ">="),
    ["program"],
  ],
  "a least output": [transport(({ book, sent }) => book.subjectTo(sent, ">=", 60), "="), ["constraints"]],
  "too little supply": [transport(({ book }) => void (book.constraints[0].sign = "="), "<=", { isShort: true }), []],
  profits: [transport(undefined, "<=", { goal: "max" }), []],
  "profits and losses": [
    transport(({ total, flows }) => minus(total, times(20, sum(flows))), "<=", { goal: "max" }),
    undefined,
  ],
  "production costs": [
    transport(({ book, plants, sent, total, cents }) => {
      book.cell(9, 12, "Production cost");
      return plus(
        total,
        dot(
          book.column(
            10,
            12,
            plants.map(() => cents()),
          ),
          sent,
        ),
      );
    }),
    ["production"],
  ],
  "an emission cap": [
    transport(({ book, flows, down, across, rates, demand }) => {
      const emitted = labelled(
        book,
        40,
        "CO2",
        dot(book.table(30, 1, "CO2 per unit", down, across, rates(down, across)), flows),
      );
      book.subjectTo(emitted, "<=", labelled(book, 41, "CO2 cap", Math.round(12 * sum(demand).constant)));
    }),
    ["constraints"],
  ],
  "a contract and a region's cap": [
    transport(({ book, flows, sent, supply }) => {
      book.subjectTo(labelled(book, 30, "Contract", sum(flows.part(0, 0, 1, 2))), ">=", 90);
      book.subjectTo(
        labelled(book, 31, "North", sum(sent.part(0, 0, 2, 1))),
        "<=",
        Math.round(1.2 * supply.cells[0].constant),
      );
    }, "="),
    ["constraints"],
  ],
  "plants to open or close": [transport((parts) => openOrClose(parts).total), ["fixed"]],
  "plants to open or close for profit": [
    transport((parts) => openOrClose(parts, "max").total, "=", { goal: "max" }),
    ["fixed"],
  ],
  "at most so many plants": [
    transport((parts) => {
      const { open, total } = openOrClose(parts);
      parts.book.subjectTo(labelled(parts.book, 30, "Plants open", sum(open)), "<=", parts.plants.length - 1);
      return total;
    }),
    ["fixed", "constraints"],
  ],
  "a fixed cost for each lane": [
    transport(({ book, flows, down, across, rates, total }) => {
      const [used, fixed] = [
        book.table(24, 1, "Used?", down, across),
        book.table(32, 1, "Fee", down, across, rates(down, across, 100, 900)),
      ];
      book.subjectTo(
        flows,
        "<=",
        book.table(
          40,
          1,
          "Most",
          down,
          across,
          used.rows.map(({ cells }) => cells.map((cell) => times(1000, cell))),
        ),
      );
      book.subjectTo(used, "bin");
      return plus(total, dot(fixed, used));
    }),
    ["fixed"],
  ],
  "plants without capacities, opened lane by lane": [
    transport(({ book, flows, plants, down, across, demand, total, whole }) => {
      book.constraints.shift();
      const open = book.decide(10, 12, plants.length, 1);
      const most = open.cells.map((cell) => demand.cells.map((amount) => times(amount, cell)));
      book.subjectTo(flows, "<=", book.table(30, 1, "Most", down, across, most));
      book.subjectTo(open, "bin");
      return plus(
        total,
        dot(
          book.column(
            10,
            13,
            plants.map(() => whole(300, 2500)),
          ),
          open,
        ),
      );
    }),
    ["fixed"],
  ],
  "an assignment": [
    (random) => {
      const { rates, some } = tools(random);
      const [book, crews] = [new Book(), some(PLANTS, 3)];
      const jobs = TOWNS.slice(0, 3);
      const [costs, flows] = [
        book.table(1, 1, "Hours", crews, jobs, rates(crews, jobs)),
        book.table(9, 1, "Assigned", crews, jobs),
      ];
      book.subjectTo(
        book.column(
          10,
          6,
          flows.rows.map((row) => sum(row)),
        ),
        "<=",
        1,
      );
      book.subjectTo(
        book.row(
          15,
          2,
          flows.columns.map((column) => sum(column)),
        ),
        "=",
        1,
      );
      book.subjectTo(flows, "bin");
      return finish(book, random, "min", dot(costs, flows));
    },
    [],
  ],
  "two modes": [
    (random) =>
      twoTables(random, ["Truck", "Rail"], true, (parts) => {
        sharedSupply(parts);
        parts.limit(
          40,
          "Capacity",
          ["Truck", "Rail"],
          parts.flows.map((table) => sum(table)),
          "<=",
          () => 260,
        );
      }),
    ["modes"],
  ],
  "two modes without limits": [(random) => twoTables(random, ["Truck", "Rail"], true, sharedSupply), undefined],
  "two products from shared plants": [(random) => twoTables(random, ["Bolts", "Nuts"], false, sharedSupply), []],
  "two products on shared lanes": [
    (random) =>
      twoTables(random, ["Bolts", "Nuts"], false, ({ book, flows, plants, towns, limit }) => {
        flows.forEach((table, at) =>
          limit(
            32 + 7 * at,
            "Supply",
            plants,
            table.rows.map((row) => sum(row)),
            "<=",
            () => 150,
          ),
        );
        const loads = flows[0].rows.map(({ cells }, row) =>
          cells.map((cell, at) => plus(cell, flows[1].rows[row].cells[at])),
        );
        book.subjectTo(book.table(48, 1, "Load", plants, towns, loads), "<=", 55);
      }),
    ["constraints"],
  ],
  "two stages": [(random) => twoStages(random), ["network"]],
  "two stages with capacities, handling and production": [
    (random) =>
      twoStages(random, ({ book, plants, depots, sent, arrives, leaves, total, cents, pick }) => {
        book.subjectTo(
          pick(arrives, leaves),
          "<=",
          book.column(
            34,
            5,
            depots.map(() => 520),
          ),
        );
        book.cell(14, 8, "Production cost");
        const [making, handling] = [
          book.column(
            15,
            8,
            plants.map(() => cents()),
          ),
          book.column(
            34,
            6,
            depots.map(() => cents(1, 4)),
          ),
        ];
        return plus(total, dot(making, sent), dot(handling, pick(arrives, leaves)));
      }),
    ["network", "depots", "production"],
  ],
  "depots to open or close": [
    (random) =>
      twoStages(random, ({ book, depots, arrives, leaves, total, whole, pick }) => {
        const open = book.decide(34, 7, depots.length, 1);
        book.subjectTo(open, "bin");
        book.subjectTo(
          pick(arrives, leaves),
          "<=",
          book.column(
            34,
            5,
            open.cells.map((cell) => times(700, cell)),
          ),
        );
        return plus(
          total,
          dot(
            book.column(
              34,
              8,
              depots.map(() => whole(500, 4000)),
            ),
            open,
          ),
        );
      }),
    ["network", "depots", "fixed"],
  ],
  "arcs and net flows": [
    (random) => {
      const { whole, some, pick } = tools(random);
      const [plants, depots, towns, isInflow] = [some(PLANTS), some(DEPOTS), some(TOWNS), pick(true, false)];
      const arcs = [
        ...pairs(plants, depots),
        ...pairs(depots, towns),
        [plants[0], plants[1]],
        [towns[0], towns[1]],
        [plants[1], towns[0]],
      ];
      const { book, net, total } = arcList(random, arcs, [...plants, ...depots, ...towns], { isInflow });
      const amounts = [
        ...plants.map(() => whole(520, 700)),
        ...depots.map(() => 0),
        ...towns.map(() => -whole(100, 200)),
      ];
      const required = book.column(
        3,
        10,
        amounts.map((amount) => (isInflow ? 0 - amount : amount)),
      );
      const split = pick(plants.length, amounts.length);
      book.subjectTo(net.part(0, 0, split, 1), isInflow ? ">=" : "<=", required.part(0, 0, split, 1));
      if (split < amounts.length)
        book.subjectTo(
          net.part(split, 0, amounts.length - split, 1),
          "=",
          required.part(split, 0, amounts.length - split, 1),
        );
      return finish(book, random, "min", total);
    },
    ["network"],
  ],
  "a square table of all places": [
    (random) => {
      const { rates, whole } = tools(random);
      const [book, places] = [new Book(), [...PLANTS.slice(0, 2), DEPOTS[0], ...TOWNS.slice(0, 2)]];
      const costs = book.table(
        1,
        1,
        "Unit cost",
        places,
        places,
        rates(places, places).map((row, at) => row.with(at, 0)),
      );
      const flows = book.table(9, 1, "Flows", places, places);
      book.row(9, 8, ["Net outflow", "Required"]);
      const net = book.column(
        10,
        8,
        flows.rows.map((row, at) => minus(sum(row), sum(flows.columns[at]))),
      );
      const moved = whole(10, 90);
      book.subjectTo(net, "=", book.column(10, 9, [100, moved, 0, -moved, -100]));
      return finish(book, random, "min", dot(costs, flows));
    },
    ["network"],
  ],
  "a shortest path": [
    (random) => {
      const own = tools(random);
      const nodes = someNodes(own);
      const { book, net, flows, total } = arcList(
        random,
        ROADS.map((road) => road.map((end) => nodes[end])),
        nodes,
      );
      const count = own.pick(5, 6);
      book.subjectTo(net.part(0, 0, count, 1), "=", book.column(3, 10, [1, 0, 0, 0, 0, -1]).part(0, 0, count, 1));
      if (own.pick(true, false)) book.subjectTo(flows, "bin");
      return finish(book, random, "min", total);
    },
    ["network"],
  ],
  "a maximum flow": [
    (random) => {
      const own = tools(random);
      const [nodes, returns] = [someNodes(own), own.pick(true, false)];
      const roads = [...ROADS, own.pick([0, 5], [1, 0]), ...(returns ? [[5, 0]] : [])];
      const ceilings = roads.map(([from]) => (from === 5 ? 9999 : own.whole(5, 60)));
      const { book, net, flows } = arcList(
        random,
        roads.map((road) => road.map((end) => nodes[end])),
        nodes,
        { ceilings },
      );
      book.subjectTo(returns ? net : net.part(1, 0, 4, 1), "=", 0);
      return finish(book, random, "max", plus(returns ? flows.cells.at(-1) : net.cells[0]));
    },
    ["program"],
  ],
  "stock carried by formulas": [(random) => stock(random), ["program"]],
  "stock as decision cells": [(random) => stock(random, { isExplicit: true }), ["program"]],
  "stock with set-up costs": [
    (random) =>
      stock(random, {
        more: ({ book, make, months, total }) => {
          book.column(9, 1, ["Set up?", "Most"]);
          const runs = book.decide(9, 2, 1, months.length);
          book.subjectTo(runs, "bin");
          book.subjectTo(
            make,
            "<=",
            book.row(
              10,
              2,
              runs.cells.map((cell) => times(2000, cell)),
            ),
          );
          return plus(total, times(400, sum(runs)));
        },
      }),
    ["program", "whole"],
  ],
  "a product mix": [(random) => productMix(random), ["program"]],
  "a product mix in whole units, with a least total": [
    (random) =>
      productMix(random, ({ book, make }) => {
        book.subjectTo(make, "int");
        book.subjectTo(labelled(book, 20, "All", sum(make)), ">=", 5);
        book.subjectTo(make.cells[0], "<=", 7.5);
      }),
    ["program", "whole"],
  ],
  "a product mix with a free variable": [
    (random) =>
      productMix(random, ({ book, make, total }) => {
        book.isNonNegative = false;
        book.subjectTo(make, ">=", 0);
        book.cell(20, 1, "Loan");
        const loan = book.decide(20, 2, 1, 1);
        book.subjectTo(labelled(book, 21, "Cash", minus(loan, times(3, sum(make)))), ">=", -200);
        return plus(minus(total, times(0.1, loan)), 75);
      }),
    ["program", "minimum", "constant"],
  ],
  "shifts that cover each day": [
    (random) => {
      const { whole } = tools(random);
      const [book, days] = [new Book(), ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]];
      book.table(1, 1, "Starts on", ["Staff"], days);
      const [staff] = book.decisions;
      const works = book.table(
        4,
        1,
        "Works",
        days,
        days,
        days.map((_, day) => days.map((__, start) => Number((day - start + 7) % 7 < 5))),
      );
      book.subjectTo(
        book.column(
          5,
          10,
          works.rows.map((row) => dot(row, staff)),
        ),
        ">=",
        book.column(
          5,
          12,
          days.map(() => whole(10, 20)),
        ),
      );
      book.subjectTo(staff, "int");
      return finish(book, random, "min", sum(staff));
    },
    ["program", "whole"],
  ],
};

module.exports = { LAYOUTS };
