const { functions } = require("../../src");
const { forSeeds, recordsOf, sum, times } = require("../support/models");

const SOURCES = ["Łódź", "Graz", "Malmö", "Porto", "Gent"];
const DESTINATIONS = ["North", "East", "South", "West", "Centre"];
const WORDS = [
  ["Supply", "Demand"],
  [" CAPACITY:", "required"],
  ["Stock (t)", "Orders"],
  ["Angebot", "Bedarf"],
  ["Offre", "Demande"],
  ["Podaż", "Popyt"],
  ["Total supply", "Total demand"],
];
const transposed = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));

const STYLES = {
  number: (value) => value,
  dollars: (value) => `$${value.toLocaleString("en-US", { minimumFractionDigits: 2 })} `,
  german: (value) => `${value.toLocaleString("de-DE", { minimumFractionDigits: 2 })}\u00a0€`,
  french: (value) => value.toLocaleString("fr-FR", { minimumFractionDigits: 1 }),
};

function plainModel(random) {
  const [m, n] = [random.int(2, 5), random.int(2, 5)];
  const supply = times(m, () => 100 * random.int(10, 40));
  return {
    costs: times(m, () => times(n, () => random.int(101, 4999) / 100)),
    supply,
    demand: times(n, () => 100 * random.int(10, 40)),
  };
}

/** The model as a tableau with a random choice of the things that people do to one. */
function asTable({ costs, supply, demand }, random, write) {
  const [supplyWord, demandWord] = random.pick(WORDS);
  const isNumbered = random.chance(0.2);
  const [sources, destinations] = [supply, demand].map((side, at) =>
    side.map((_, member) => (isNumbered ? member + 1 : [SOURCES, DESTINATIONS][at][member])),
  );
  let rows = [
    [random.pick([null, "From \\ To", "Plant"]), ...destinations, supplyWord],
    ...costs.map((row, from) => [sources[from], ...row.map(write), write(supply[from])]),
    [demandWord, ...demand.map(write), random.chance(0.3) ? write(sum(supply)) : null],
  ];
  if (random.chance(0.2))
    rows.splice(-1, 0, ["Total", ...transposed(costs).map((column) => write(Number(sum(column).toFixed(2)))), null]);
  if (random.chance(0.3)) rows.splice(isNumbered ? 1 : random.int(0, 1), 0, rows.pop());
  if (random.chance(0.3)) rows = rows.map((row) => [row[0], row.at(-1), ...row.slice(1, -1)]);
  if (random.chance(0.3)) rows = transposed(rows);
  const line = (...cells) => rows[0].map((_, column) => cells[column] ?? null);
  if (random.chance(0.3)) rows.splice(random.int(1, rows.length - 1), 0, line());
  if (random.chance(0.3)) rows.unshift(line("Freight rates, March"), line());
  if (random.chance(0.3)) rows.push(line(), line("Rates include tolls"));
  if (random.chance(0.3)) rows = rows.map((row, at) => [at === rows.length >> 1 ? "Sources:" : null, ...row, null]);
  return [rows, null, null];
}

function quantityRange(names, values, heading, random, write) {
  const pairs = random.shuffled(
    names.map((name, at) => [random.chance(0.3) ? ` ${name.toUpperCase()} ` : name, write(values[at])]),
  );
  if (random.chance(0.4)) pairs.unshift(["Name", heading]);
  if (random.chance(0.3)) pairs.push(["Total", write(sum(values))]);
  return random.chance(0.3) ? transposed(pairs) : pairs;
}

function asThreeRanges({ costs, supply, demand }, random, write) {
  const [sources, destinations] = [SOURCES.slice(0, supply.length), DESTINATIONS.slice(0, demand.length)];
  const rows = [[null, ...destinations], ...costs.map((row, from) => [sources[from], ...row.map(write)])];
  if (random.chance(0.3))
    return [
      random.chance(0.5) ? rows : costs.map((row) => row.map(write)),
      ...[supply, demand].map((side) => (random.chance(0.5) ? [side.map(write)] : side.map((value) => [write(value)]))),
    ];
  return [
    random.chance(0.3) ? transposed(rows) : rows,
    quantityRange(sources, supply, "Stock", random, write),
    quantityRange(destinations, demand, "Orders", random, write),
  ];
}

function asLaneList({ costs, supply, demand }, random, write) {
  const [isGrouped, hasQuantities] = [random.chance(0.3), random.chance(0.4)];
  const [from, to] = random.pick([
    ["From", "To"],
    ["Origin", "Destination"],
    ["Von", "Nach"],
    ["Factory", "Store"],
  ]);
  const columns = random.shuffled([
    [from, (i, j) => (isGrouped && j > 0 ? null : SOURCES[i])],
    [to, (_, j) => DESTINATIONS[j]],
    [random.pick(["Cost", "Unit cost", "€/t", "Preis"]), (i, j) => write(costs[i][j])],
    ...(random.chance(0.4) ? [["Carrier", (i, j) => `Haulier ${"ABC"[(i + j) % 3]}`]] : []),
    ...(random.chance(0.3) ? [["Lane ID", (i, j) => 100 + 10 * i + j]] : []),
    ...(random.chance(0.3) ? [["Shipments", (i, j) => (i === j ? 100 : 0)]] : []),
    ...(hasQuantities
      ? [
          ["Supply", (i, j) => (isGrouped && j > 0 ? null : write(supply[i]))],
          ["Demand", (_, j) => write(demand[j])],
        ]
      : []),
  ]);
  const rows = [
    columns.map(([heading]) => heading),
    ...costs.flatMap((row, i) => row.map((_, j) => columns.map(([, cell]) => cell(i, j)))),
  ];
  if (random.chance(0.3))
    rows.unshift(
      columns.map((_, at) => (at ? null : "Lanes for March")),
      columns.map(() => null),
    );
  if (random.chance(0.3)) rows.push(columns.map(() => null));
  const lists = [
    [SOURCES, supply],
    [DESTINATIONS, demand],
  ].map(([names, values], side) =>
    quantityRange(names.slice(0, values.length), values, ["Supply", "Demand"][side], random, write),
  );
  return [rows, ...(hasQuantities ? [null, null] : lists)];
}

test.each([asTable, asThreeRanges, asLaneList].map((form) => [form.name, form]))(
  "one model written %s in random ways always reads the same",
  (_, form) =>
    forSeeds(100, async (random) => {
      const model = plainModel(random);
      const blank = random.pick(["", null, 0]);
      const ranges = form(model, random, STYLES[random.pick(["number", "number", ...Object.keys(STYLES)])]).map(
        (range) => range?.map((row) => row.map((cell) => cell ?? blank)) ?? null,
      );
      const read = async (...args) =>
        recordsOf(await functions.TYPE2(...args))
          .map(({ Cost, Flow, Lowest, Highest }) => [Cost, Flow, Lowest, Highest].join())
          .sort();
      const expected = await read(model.costs, [model.supply], [model.demand]);
      const input = JSON.stringify(ranges);
      expect([input, await read(...ranges).catch((error) => error.message)]).toEqual([input, expected]);
    }),
);

const TABLEAU = [
  ["", "A", "B", "Supply"],
  ["P", 4, 6, 30],
  ["Q", 5, 3, 20],
  ["Demand", 25, 25, ""],
];
const changed = (row, column, cell) => TABLEAU.with(row, TABLEAU[row].with(column, cell));
const pairs = (...options) => options.map((value) => (Array.isArray(value) ? value : [[value]]));
const summary = async (...args) =>
  functions.SUMMARY(...args).then((rows) => rows.map((row) => row.join(": ")).join("\n"));

test.each([
  ["a word for a cost", [changed(2, 2, "ask")], /The cost from Q to B is "ask"\. Type a number, or x/],
  ["an error object", [changed(1, 1, { code: "#REF!" })], /from P to A is "#REF!"/],
  ["a blank supply", [changed(1, 3, "")], /supply of P is blank/],
  [
    "no quantities",
    [
      [
        [4, 6],
        [5, 3],
      ],
    ],
    /No supplies and demands/,
  ],
  ["an ambiguous number", [changed(1, 3, "1,250")], /could mean 1250 or 1\.25/],
  ["mixed decimal marks", [changed(1, 1, "4,5").with(2, ["Q", "5.5", 3, 20])], /mixes a decimal point/],
  ["a source twice", [changed(2, 0, " p")], /"p" appears twice/],
  [
    "two supplies",
    [
      [
        ["From", "To", "Cost", "Supply", "Demand"],
        ["P", "A", 1, 5, 2],
        ["P", "B", 1, 6, 3],
      ],
    ],
    /P has two supplies: 5 and 6/,
  ],
  [
    "a misspelt name",
    [
      TABLEAU.slice(0, 3).map((row) => row.slice(0, 3)),
      [
        ["P", 30],
        ["Qu", 20],
      ],
      [[25, 25]],
    ],
    /"Qu".*Did you mean "Q"/,
  ],
  ["a range of another shape", [TABLEAU, null, null, pairs("capacity", [[1, 2, 3, 4, 5]])], /2 rows by 2 columns/],
  ["an option without a value", [TABLEAU, null, null, pairs("goal")], /needs a value/],
  [
    "modes without capacities",
    [
      [
        ["From", "To", "Mode", "Cost"],
        ["P", "A", "Rail", 1],
        ["P", "A", "Road", 2],
      ],
      [["P", 1]],
      [["A", 1]],
    ],
    /option "modes"/,
  ],
  [
    "too many objectives",
    [
      TABLEAU,
      null,
      null,
      times(9, () =>
        pairs("objective", [
          [1, 2],
          [3, 4],
        ]),
      ).flat(),
    ],
    /limit of 8/,
  ],
  ["a very long cell", [changed(1, 1, "1".repeat(5000))], /limit of 1000 characters/],
])("%s is refused with the place and the fix", (_, args, message) =>
  expect(functions.COST(...args)).rejects.toMatchObject({ code: "#VALUE!", message: expect.stringMatching(message) }),
);

test("a plan that is infeasible or not optimal is refused with the amount", async () => {
  await expect(
    functions.TYPE2(
      TABLEAU,
      null,
      null,
      pairs("plan", [
        [25, 0],
        [0, 20],
      ]),
    ),
  ).rejects.toThrow(/B receives 20, which is 5 short of its demand of 25/);
  await expect(
    functions.TYPE2(
      TABLEAU,
      null,
      null,
      pairs("plan", [
        [5, 25],
        [20, 0],
      ]),
    ),
  ).rejects.toThrow(/not optimal.*misses by 80/);
});

test("SOLVE's grid and its list both serve as a plan, and names are followed in any order", async () => {
  const shuffled = [
    ["", "b", "a"],
    ["Q", 20, 0],
    ["P", 5, 25],
  ];
  for (const plan of [
    await functions.SOLVE(TABLEAU),
    await functions.SOLVE(TABLEAU, null, null, pairs("layout", "list")),
    shuffled,
  ]) {
    expect(await functions.COST(TABLEAU, null, null, pairs("plan", plan))).toEqual([[190]]);
  }
});

test("objectives keep their names, from stacked tables, columns and blocks alike", async () => {
  const time = [
    ["Time", "A", "B"],
    ["P", 9, 1],
    ["Q", 1, 9],
  ];
  const list = [
    ["From", "To", "Cost", "Time"],
    ["P", "A", 4, 9],
    ["P", "B", 6, 1],
    ["Q", "A", 5, 1],
    ["Q", "B", 3, 9],
  ];
  const expected = [
    ["Plan", "Cost", "Time"],
    [1, 190, 410],
    [2, 270, 90],
  ];
  expect(await functions.PARETO([["Cost"], ...TABLEAU, [], ...time])).toEqual(expected);
  expect(
    await functions.PARETO(
      list,
      [
        ["P", 30],
        ["Q", 20],
      ],
      [
        ["A", 25],
        ["B", 25],
      ],
    ),
  ).toEqual(expected);
  expect(await functions.PARETO(changed(0, 0, "Cost"), null, null, pairs("objective", time))).toEqual(expected);
});

test("intervals read alike as typed, as a second table and as two columns", async () => {
  const expected = await functions.INTERVAL(changed(1, 1, "[4, 7.5]"));
  for (const typed of ["[4; 7.5]", "4..7.5", "4 to 7.5", "[4; 7,5]", "4,0..7,5"])
    expect(await functions.INTERVAL(changed(1, 1, typed))).toEqual(expected);
  expect(await functions.INTERVAL(TABLEAU, null, null, pairs("high", changed(1, 1, 7.5)))).toEqual(expected);
  const list = [
    ["From", "To", "Cost low", "Cost high"],
    ["P", "A", 4, 7.5],
    ["P", "B", 6, 6],
    ["Q", "A", 5, 5],
    ["Q", "B", 3, 3],
  ];
  expect(
    await functions.INTERVAL(
      list,
      [
        ["P", 30],
        ["Q", 20],
      ],
      [
        ["A", 25],
        ["B", 25],
      ],
    ),
  ).toEqual(expected);
  await expect(functions.TYPE2(changed(1, 1, "4..7"))).rejects.toThrow(/INTERVAL or GREY/);
});

test("a solid tableau with two heading rows reads as its lane list", async () => {
  const table = [
    ["", "A", "", "B", "", "Supply"],
    ["", "Rail", "Road", "Rail", "Road", ""],
    ["P", 4, 5, 6, "x", 30],
    ["Q", 5, 7, 3, 2, 20],
    ["Demand", 25, "", 25, "", ""],
  ];
  const lanes = [
    ["P", "A", "Rail", 4],
    ["P", "A", "Road", 5],
    ["P", "B", "Rail", 6],
    ["Q", "A", "Rail", 5],
    ["Q", "A", "Road", 7],
    ["Q", "B", "Rail", 3],
    ["Q", "B", "Road", 2],
  ];
  const modes = pairs("modes", [
    ["Rail", 20],
    ["Road", 40],
  ]);
  expect(await functions.TYPE2(table, null, null, modes)).toEqual(
    await functions.TYPE2(
      [["From", "To", "Mode", "Cost"], ...lanes],
      [
        ["P", 30],
        ["Q", 20],
      ],
      [
        ["A", 25],
        ["B", 25],
      ],
      modes,
    ),
  );
});

test("SUMMARY warns of a big M and of a date, and points out fractional flows and more for less", async () => {
  expect(await summary(changed(1, 2, 999).with(2, ["Q", 5, 3, 20]))).toMatch(
    /from P to B is 999, which looks like a big M.*the plan uses it/,
  );
  expect(await summary(changed(2, 1, 46088))).toMatch(/from Q to A is 46,088.*date/);
  expect(
    await summary([
      [1, 10, 3],
      [20, 1, 1],
      [2, 2, ""],
    ]),
  ).toMatch(/More for less: Shipping more from S2 to D1 lowers the total by 8/);
  const cube = [
    ["From", "To", "Mode", "Cost"],
    ...times(8, (at) => [`S${at >> 2}`, `D${(at >> 1) & 1}`, `M${at & 1}`, [0, 3, 5, 6].includes(at) ? 1 : 9]),
  ];
  expect(await summary(cube, [[1, 1]], [[1, 1]], pairs("modes", [[1, 1]]))).toMatch(/Fractional flows: Yes/);
});

test("the quantities' mask may be names, sides or marks", async () => {
  const surplus = changed(1, 3, 40);
  const tolerance = (mask) => functions.TOLERANCE(surplus, null, null, pairs("of", "quantities", "vary", mask));
  for (const mask of [
    "demand",
    [["A", "b"]],
    [[0, 0, 1, 1]],
    [
      ["A", 1],
      ["B", 1],
      ["P", 0],
    ],
    [
      ["", "", "", ""],
      ["", "", "", 0],
      ["", "", "", 0],
      ["", 1, 1, ""],
    ],
  ])
    expect(await tolerance(mask)).toEqual([[0.2]]);
});

test.each([
  [
    "places named like quantities or totals",
    [
      ["", "Order 1", "TotalEnergies", "Supply"],
      ["Stock Yard", 4, 6, 30],
      ["Total", 5, 3, 20],
      ["Demand", 25, 25, ""],
    ],
  ],
  [
    "sums under the demand, with blanks as 0",
    [...TABLEAU.map((row) => row.map((cell) => cell || 0)), ["Total demand", 50, 0, 0], ["Average", 4.5, 4.5, 0]],
  ],
  [
    "a row of units and a column of numbers",
    [
      ["No.", "", "A", "B", "Supply"],
      ["", "", "€/t", "€/t", "t"],
      [1, "P", 4, 6, 30],
      [2, "Q", 5, 3, 20],
      ["", "Demand", 25, 25, ""],
    ],
  ],
  [
    "quantities beside the shipments",
    [
      ["Costs"],
      ...TABLEAU.slice(0, 3).map((row) => row.slice(0, 3)),
      [],
      ["Result"],
      TABLEAU[0],
      ["P", 25, 5, 30],
      ["Q", 0, 20, 20],
      TABLEAU[3],
    ],
  ],
  [
    "line totals, dates and a mode that is only a remark",
    [
      ["From", "To", "Mode", "Rate", "Ship", "Spend", "Start", "Supply", "Demand"],
      ...[
        ["P", "A", 4, 25],
        ["P", "B", 6, 5],
        ["Q", "A", 5, 0],
        ["Q", "B", 3, 20],
      ].map(([from, to, cost, flow]) => [
        from,
        to,
        "Truck",
        cost,
        flow,
        cost * flow,
        45300,
        from === "P" ? 30 : 20,
        25,
      ]),
    ],
  ],
])("a model with %s reads as the clean one", async (_, cells) => expect(await functions.COST(cells)).toEqual([[190]]));

test("tables full of zeros, blanks and small numbers read as their lane lists do", () =>
  forSeeds(375, async (random) => {
    const [m, n] = [random.int(1, 4), random.int(1, 4)];
    const costs = times(m, () => times(n, () => random.pick([0, 1, 2, 3, 4, "", "x"])));
    const [supply, demand] = [m, n].map((count) => times(count, () => random.int(0, 4)));
    const [sources, destinations] = [["P", "Q", "R", "S"].slice(0, m), ["A", "B", "M", "D"].slice(0, n)];
    const lanes = costs.flatMap((row, from) => row.map((cost, to) => [sources[from], destinations[to], cost]));
    const total = (...args) => functions.COST(...args).catch((error) => error.code);
    const expected = await total(
      [["From", "To", "Cost"], ...lanes],
      ...[
        [sources, supply],
        [destinations, demand],
      ].map(([names, own]) => [["Name", "Available"], ...names.map((name, at) => [name, own[at]])]),
    );
    // A bare line of zeros at the edge cannot be told from an empty one.
    if (typeof expected === "string" || !supply.at(-1) || !demand.at(-1)) return;
    const forms = [
      [costs, supply.map((value) => [value]), [demand]],
      [[...costs.map((row, at) => [...row, supply[at]]), [...demand, ""]]],
      [[["", ...destinations], ...costs.map((row, at) => [sources[at], ...row])], [supply], [demand]],
      [
        [
          ["", ...destinations, "Supply"],
          ...costs.map((row, at) => [sources[at], ...row, supply[at]]),
          ["Demand", ...demand, ""],
        ],
      ],
    ];
    for (const form of forms)
      expect([JSON.stringify(form), await total(...form)]).toEqual([JSON.stringify(form), expected]);
  }));

test("numbered names are matched by number, also where a heading row makes one side as long as the other", async () => {
  const costs = [
    [null, 1, 2, 3, 4],
    [1, 2, 3, 2, 3],
    [2, 3, 3, 3, 3],
    [3, 2, 2, 3, 1],
  ];
  const supply = [
    [1, 60],
    [3, 40],
    [2, 30],
  ];
  const demand = [
    [2, 30],
    [3, 40],
    [1, 20],
    [4, 50],
  ];
  for (const table of [costs, transposed(costs)]) expect(await functions.COST(table, supply, demand)).toEqual([[250]]);
});
