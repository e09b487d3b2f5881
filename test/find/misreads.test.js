const { transposed } = require("../../src/cells/cells");
const { findModels } = require("../../src/find/find");
const { forSeeds, sum, times } = require("../support/models");
const {
  bookOf,
  expectRead,
  lanesOf,
  listOf,
  namedModel,
  readOf,
  scattered,
  sideBySide,
  somePlan,
  stacked,
  tableauOf,
  tableOf,
  totalOf,
  withColumn,
} = require("../support/sheets");

const either = (random, rows) => (random.chance(0.35) ? transposed(rows) : rows);
const costsOf = ({ sources, destinations, costs }, corner = "Cost") => tableOf(corner, sources, destinations, costs);
const listsOf = (
  { sources, destinations, supply, demand },
  words = [
    ["Plant", "Supply"],
    ["Store", "Demand"],
  ],
) => [listOf(words[0], sources, supply), listOf(words[1], destinations, demand)];
const laneListOf = ({ sources, destinations, costs }, headings = ["From", "To", "Cost"], ...more) => [
  headings,
  ...lanesOf(sources, destinations, costs, ...more),
];
const numbered = (model, first) => ({
  ...model,
  sources: model.sources.map((_, at) => at + 1),
  destinations: model.destinations.map((_, at) => first + at),
});

function solverReport(random, { sources, destinations, costs }) {
  const [title, ...headings] = random.pick([
    ["Microsoft Excel 16.0 Sensitivity Report", "Cell", "Name", "Value", "Cost", "Coefficient"],
    ["Microsoft Excel 16.0 Antwortbericht", "Zelle", "Name", "Wert", "Kosten", "Koeffizient"],
  ]);
  const rows = lanesOf(sources, destinations, costs).map(([from, to, cost], at) => [
    null,
    `$C$${at + 9}`,
    `${from} ${to}`,
    random.int(0, 1) * 40,
    at % 3,
    cost,
  ]);
  return [
    [title],
    [],
    [],
    [null, ...headings],
    ...rows,
    [],
    [null, ...headings],
    [null, "$H$9", "Leeds Sent", 661, null, 661],
    [null, "$H$10", "Köln Sent", 50, 2, 80],
  ];
}

const UNKNOWN_WORDS = [
  ["Dari/Ke", "Pasokan", "Permintaan", "Asal", "Tujuan", "Biaya"],
  ["Fabrika", "Arz", "Talep", "Nereden", "Nereye", "Maliyet"],
  ["工厂", "供应量", "需求量", "起点", "终点", "运费"],
];

/** Each kind lays a model out in a way that must give its plain answer, with the flows the right way round. */
const KINDS = {
  "Solver's report before it": (random, model) => bookOf(solverReport(random, model), tableauOf(model)),
  "coordinates beside the quantities": (random, model) => {
    const axes = random.pick([
      ["Latitude", "Longitude"],
      ["X", "Y"],
      ["Lat", "Lon"],
    ]);
    const located = (noun, word, names, quantities) =>
      listOf(
        [noun, ...axes, word],
        names,
        ...times(2, () => names.map(() => random.int(-900, 5900) / 100)),
        quantities,
      );
    return scattered(random, [
      located("Plant", "Capacity", model.sources, model.supply),
      located("Store", "Demand", model.destinations, model.demand),
      either(random, costsOf(model)),
    ]);
  },
  "a table of shipments that has the quantities": (random, model) => {
    const shipments = tableauOf({ ...model, costs: somePlan(random, model) }, [
      random.pick([null, "Shipments", "Pengiriman"]),
      "Supply",
      "Demand",
    ]);
    return scattered(random, [shipments, costsOf(model, random.pick([null, "Cost"]))]);
  },
  "a stray word in the corner": (random, model) =>
    scattered(random, [
      costsOf(model, random.pick(["Supply", "Demand", "Capacity"])),
      ...listsOf(model, [
        ["Plant", "Units"],
        ["Store", "Units"],
      ]),
    ]),
  "a stray word in the corner of a tableau": (random, model) =>
    bookOf(tableauOf(model, [random.pick(["Supply", "Demand"]), "Total", random.pick(["Demand", "Total"])])),
  "a neighbour that is headed Demand": (random, model) => {
    const parts = ["Bolts", "Nuts", "Rivets", "Pins", "Caps", "Rods", "Bars"].slice(0, model.sources.length + 1);
    const other = listOf(["Demand", "Jan", "Feb"], parts, ...times(2, () => parts.map(() => random.int(1, 99))));
    return bookOf(sideBySide([tableauOf(model, ["Cost", "Total", "Total"]), other], random.int(0, 2)));
  },
  "empty lines before the quantities": (random, model) => {
    let rows = tableauOf(model, random.pick([undefined, [null, "Pasokan", "Permintaan"]]));
    const isWorded = rows[0][0] !== null;
    for (const _ of [0, 1]) rows = transposed(rows.toSpliced(-1, 0, ...times(random.int(0, 5), () => [])));
    return bookOf(isWorded ? either(random, rows) : rows);
  },
  "Solver's layout without Solver": (random, model) => {
    const { sources, destinations, supply, demand } = model;
    const flows = random.chance(0.7)
      ? somePlan(random, model)
      : sources.map(() => destinations.map(() => random.pick([0])));
    let plan = withColumn(tableOf("Shipments", sources, destinations, flows), "Sent", flows.map(sum));
    plan = withColumn(
      withColumn(
        plan,
        null,
        sources.map(() => "<="),
      ),
      "Capacity",
      supply,
    );
    plan.push(["Received", ...transposed(flows).map(sum)], [null, ...demand.map(() => "=")], ["Demand", ...demand]);
    return scattered(random, [costsOf(model, "Unit cost"), plan, [["Total cost", 1234]]]);
  },
  "a tableau in an unknown language": (random, model) => {
    const words = random.pick(UNKNOWN_WORDS);
    const sums = [
      [words[1], sum(model.supply)],
      [words[2], sum(model.demand)],
    ];
    return bookOf(
      stacked(
        [
          tableauOf(random.chance(0.4) ? numbered(model, random.pick([1, 101])) : model, words),
          ...(random.chance(0.5) ? [sums] : []),
        ],
        random.int(1, 3),
      ),
    );
  },
  "lists in an unknown language": (random, plain) => {
    const [corner, supply, demand, ...headings] = random.pick(UNKNOWN_WORDS);
    const model = random.chance(0.3) ? numbered(plain, 101) : plain;
    const costs = random.pick([costsOf(model, corner), laneListOf(model, headings)]);
    return scattered(random, [
      costs,
      ...listsOf(model, [
        [headings[0], supply],
        [headings[1], demand],
      ]),
    ]);
  },
  "one list with its quantities, in an unknown language": (random, model) => {
    const [, supply, demand, ...headings] = random.pick(UNKNOWN_WORDS);
    const spread = [model.supply.map((own) => model.demand.map(() => own)), model.supply.map(() => model.demand)];
    return bookOf(laneListOf(model, [...headings, supply, demand], ...spread));
  },
  "both ends in one cell": (random, model) => {
    const joint = random.pick([" -> ", "->", " → ", " to ", " - ", "-", " > ", " / "]);
    const rows = laneListOf(model)
      .slice(1)
      .map(([from, to, cost]) => [from + joint + to, cost]);
    return scattered(random, [[[random.pick(["Lane", "Route", "Jalur"]), "Cost"], ...rows], ...listsOf(model)]);
  },
  "one unit in every cell": (random, model) => {
    const [rate, amount] = random.pick([
      ["# €/t", "# t"],
      ["$#/pallet", "# pallets"],
      ["# EUR per kg", "#kg"],
      ["# km", "#"],
      ["#", "# Stk."],
    ]);
    const typed = (form) => (value) => form.replace("#", () => value);
    const own = {
      ...model,
      costs: model.costs.map((row) => row.map(typed(rate))),
      supply: model.supply.map(typed(amount)),
      demand: model.demand.map(typed(amount)),
    };
    return random.pick([bookOf(either(random, tableauOf(own))), scattered(random, [laneListOf(own), ...listsOf(own)])]);
  },
  "lists that touch it": (random, model) =>
    bookOf(
      random.pick([sideBySide, stacked])([random.pick([costsOf(model), laneListOf(model)]), ...listsOf(model)], 0),
    ),
  "one list of all places, in any order": (random, model) => {
    const none = random.pick([0, null]);
    const rows = [
      ...model.sources.map((name, at) => [name, model.supply[at], none]),
      ...model.destinations.map((name, at) => [name, none, model.demand[at]]),
    ];
    return scattered(random, [
      random.pick([costsOf(model), laneListOf(model)]),
      [["Site", "Supply", "Demand"], ...random.shuffled(rows)],
    ]);
  },
  "several views of it": (random, model) => {
    const distances = { ...model, costs: model.costs.map((row) => row.map((cost) => Math.round(cost * 100))) };
    const view = random.pick([
      laneListOf(model),
      transposed(costsOf(model, "Rates")),
      costsOf(distances, "Distance (km)"),
    ]);
    return scattered(random, [costsOf(model), view, ...listsOf(model)]);
  },
  "a code and a region beside each customer": (random, model) => {
    const rows = transposed(tableauOf(model, ["Customer", "Capacity", "Demand"]));
    return bookOf(
      rows.map(([name, ...cells], at) => {
        const isPlace = at > 0 && at < rows.length - 1;
        return [
          isPlace ? 4000 + 7 * at : at ? null : "No.",
          name,
          isPlace ? ["North", "South"][at % 2] : at ? null : "Region",
          ...cells,
        ];
      }),
    );
  },
};

test.each(Object.keys(KINDS))("a model with %s reads as the plain one", (kind) =>
  forSeeds(9, async (random) => {
    const model = namedModel(random);
    const { senders } = await expectRead(KINDS[kind](random, model), { total: await totalOf(model) });
    expect(senders.filter((name) => !model.sources.includes(name) && !(Number(name) <= model.sources.length))).toEqual(
      [],
    );
  }),
);

/** Each kind holds no sound model, and returns what the refusal must say. */
const REFUSED = {
  "Solver's report": (random, model) => [bookOf(solverReport(random, model)), /Solver's own reports/],
  shipments: (random, model) => [
    bookOf(tableauOf({ ...model, costs: somePlan(random, model) }, [random.pick([null, "Plan"]), "Supply", "Demand"])),
    /holds shipments, not costs/,
  ],
  coordinates: (random, { destinations }) => [
    bookOf(
      listOf(
        ["Town", "Latitude", "Longitude"],
        [...destinations, "Hull"],
        destinations.map(() => 50.5).concat(3),
        destinations.map(() => 7.25),
      ),
    ),
    /coordinates, not costs/,
  ],
  "a name spelt two ways": (random, model) => {
    const rows = laneListOf(
      model,
      ["From", "To", "Cost", "Supply", "Demand"],
      model.supply.map((own) => model.demand.map(() => own)),
      model.supply.map(() => model.demand),
    );
    const row = rows[random.int(1, rows.length - 1)];
    const side = random.int(0, 1);
    row[side] = random.pick([`${row[side]}.`, `${row[side][0]} ${row[side].slice(1)}`]);
    return [bookOf(rows), /looks like .* spelt another way/];
  },
  "units that differ": (random, model) => {
    const supply = model.supply.map((own, at) => `${own} ${at ? "t" : "kg"}`);
    return [bookOf(tableauOf({ ...model, supply })), /Sheet1![A-Z]3.* t".* kg" \(Sheet1![A-Z]2\) is in another unit/];
  },
  "a unit in one cell": (random, model) => [
    bookOf(tableauOf({ ...model, demand: model.demand.with(1, "2 t") })),
    /"2 t".*has no unit/,
  ],
  "two columns that could be the supply": (random, model) => [
    bookOf(
      withColumn(
        tableauOf(model, ["Cost", "Capacity", "Demand"]),
        "Stock",
        model.supply.map((own) => own + 5),
      ),
    ),
    /Which is the supply: "Capacity" .* or "Stock"/,
  ],
};

test.each(Object.keys(REFUSED))("a sheet with %s is refused with the cause", (kind) =>
  forSeeds(4, (random) => {
    const [workbook, message] = REFUSED[kind](random, namedModel(random));
    return expectRead(workbook, { refusal: expect.stringMatching(message) });
  }),
);

test("one typo gives one fault, which names its sheet and its cell", () =>
  forSeeds(20, async (random) => {
    const model = namedModel(random);
    const blocks = [random.pick([costsOf(model), laneListOf(model)]), ...listsOf(model)];
    const block = random.pick(blocks);
    const row = block[random.int(1, block.length - 1)];
    const isName = block !== blocks[0] && random.chance(0.4);
    const typo = isName ? `${row[0]}q` : "4O0";
    row[isName ? 0 : row.length - 1] = typo;
    const workbook = scattered(random, blocks);
    const [address] = workbook.sheets.flatMap(({ name, cells }) =>
      cells.flatMap((line, at) =>
        line.includes(typo) ? `${name}!${String.fromCharCode(65 + line.indexOf(typo))}${at + 1}` : [],
      ),
    );
    const cells = JSON.stringify(workbook.sheets.map((sheet) => sheet.cells));
    const { candidates, faults } = findModels(workbook);
    expect({ cells, candidates, faults }).toEqual({
      cells,
      candidates: [],
      faults: [expect.stringContaining(`(${address})`)],
    });
  }));

test("a name that is one letter off is read as typed, with a warning", async () => {
  const rows = [
    ["From", "To", "Cost", "Supply", "Demand"],
    ["Leeds", "Alba", 4, 30, 25],
    ["Leds", "Brno", 6, 30, 25],
    ["Graz", "Alba", 5, 20, 25],
    ["Graz", "Brno", 3, 20, 25],
  ];
  expect((await readOf(bookOf(rows))).said).toMatch(
    /"Leds" \(Sheet1!A3\).*second source|"Leeds" \(Sheet1!A2\).*second source/,
  );
});

test("numbers that the model does not use are named, inside its range and beside it", async () => {
  const model = {
    sources: ["Leeds", "Graz"],
    destinations: ["Alba", "Brno"],
    costs: [
      [4, 6],
      [5, 3],
    ],
    supply: [40, 20],
    demand: [25, 25],
  };
  const { total, said } = await readOf(
    bookOf([...withColumn(tableauOf(model), "Staff", [12, 7]), [], ["Fuel surcharge", 0.08], ["Total cost", 190]]),
  );
  expect([total, said]).toEqual([
    190,
    expect.stringMatching(/"Staff" \(Sheet1!E1:E3\) and "Fuel surcharge" \(Sheet1!B6\)/),
  ]);
});

test("a planner's sheet of 8 plants and 300 customers is read whole", () =>
  forSeeds(1, async (random) => {
    const model = namedModel(random, [8, 300]);
    const volumes = transposed(costsOf({ ...model, costs: somePlan(random, model) }, "Last quarter"));
    const workbook = bookOf(sideBySide([transposed(costsOf(model)), ...listsOf(model)], 1), volumes);
    await expectRead(workbook, {
      total: await totalOf(model),
      said: expect.stringMatching(/^"Last quarter" \(Sheet2!B2:I301\) is read as today's shipments\./),
    });
  }));

describe("today's shipments", () => {
  const nearly = (random, flows) =>
    flows.map((row) => row.map((flow) => flow && flow + random.int(-8, 8) * (flow > 20)));
  const expectShipped = async (workbook, model, flows) => {
    await expectRead(workbook, { total: await totalOf(model) });
    const { call } = await readOf(workbook);
    const plain = bookOf(laneListOf(model, ["From", "To", "Cost", "Shipments"], flows), ...listsOf(model));
    const saved = async (own) => (await own("SAVINGS")).at(-1).at(-1);
    const cells = JSON.stringify(workbook.sheets.map((sheet) => sheet.cells));
    expect([cells, await saved(call).catch(String)]).toEqual([cells, await saved((await readOf(plain)).call)]);
  };

  test("are a column that its heading or its sums give away, and no second objective", () =>
    forSeeds(9, (random) => {
      const model = namedModel(random);
      const flows = nearly(random, somePlan(random, model));
      const heading = random.pick(["Pallets last quarter", "Loads", "Actual", "Q3", "Terkirim"]);
      return expectShipped(
        scattered(random, [laneListOf(model, ["Origin", "Destination", "Rate", heading], flows), ...listsOf(model)]),
        model,
        flows,
      );
    }));

  test("are a table or a list anywhere in the workbook, either way round", () =>
    forSeeds(9, (random) => {
      const model = namedModel(random);
      const flows = nearly(random, somePlan(random, model));
      const cells = flows.map((row) => row.map((flow) => flow || random.pick([0, null])));
      const title = random.pick(["Current shipments", "Last quarter", "Actual loads", "Terkirim"]);
      const list = [
        ["From", "To", title],
        ...lanesOf(model.sources, model.destinations, flows).filter(([, , flow]) => flow),
      ];
      const shipments = random.pick([either(random, costsOf({ ...model, costs: cells }, title)), list]);
      return expectShipped(scattered(random, [tableauOf(model), shipments]), model, flows);
    }));
});
