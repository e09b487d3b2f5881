const { functions } = require("../../src");
const { transposed } = require("../../src/cells/cells");
const { forSeeds, sum, times } = require("../support/models");
const {
  bookOf,
  DEPOTS,
  expectRead,
  lanesOf,
  listOf,
  namedModel,
  ratesOf,
  scattered,
  stacked,
  tableauOf,
  tableOf,
  totalOf,
  withColumn,
} = require("../support/sheets");

const either = (random, rows) => (random.chance(0.35) ? transposed(rows) : rows);
const saying = (...words) => expect.stringMatching(new RegExp(words.map((word) => `(?=.*${word})`).join("")));
const listsOf = ({ sources, destinations, supply, demand }) => [
  listOf(["Plant", "Supply"], sources, supply),
  listOf(["Store", "Demand"], destinations, demand),
];

function twoStages(random) {
  const model = namedModel(random);
  const depots = DEPOTS.slice(0, random.int(2, 3));
  const [inbound, outbound] = [ratesOf(random, model.sources, depots), ratesOf(random, depots, model.destinations)];
  const lanes = [...lanesOf(model.sources, depots, inbound), ...lanesOf(depots, model.destinations, outbound)];
  const total = async (...options) => {
    const given = options.map((value) => (Array.isArray(value) ? value : [[value]]));
    return (await functions.COST([["From", "To", "Cost"], ...lanes], ...listsOf(model), given))[0][0];
  };
  const tables = [
    tableOf("Inbound cost", model.sources, depots, inbound),
    tableOf("Outbound cost", depots, model.destinations, outbound),
  ];
  const ceilings = depots.map(() => Math.ceil(sum(model.demand) / depots.length) + random.int(1, 90));
  const places = [...model.sources, ...depots, ...model.destinations];
  const net = [...model.supply, ...depots.map(() => 0), ...model.demand.map((own) => -own)];
  return {
    ...model,
    depots,
    lanes,
    tables,
    total,
    ceilings,
    handling: depots.map(() => random.int(10, 400) / 100),
    places,
    net,
  };
}

const withQuantities = ({ tables, supply, demand }) => [
  withColumn(tables[0], "Supply", supply),
  [...tables[1], ["Demand", ...demand]],
];

test("a table for each stage is one network, whichever way each runs and wherever its quantities are", () =>
  forSeeds(8, async (random) => {
    const network = twoStages(random);
    const blocks = random.pick([withQuantities(network), [...network.tables, ...listsOf(network)]]);
    const workbook = random.chance(0.15)
      ? bookOf(stacked(withQuantities(network), 0))
      : scattered(
          random,
          blocks.map((block) => either(random, block)),
        );
    await expectRead(workbook, { total: await network.total(), said: saying('"stage"') });
  }));

test("direct lanes beside the stages join the network", () =>
  forSeeds(8, async (random) => {
    const network = twoStages(random);
    const direct = network.costs.map((row) => row.map((cost) => cost + 8));
    network.lanes.push(...lanesOf(network.sources, network.destinations, direct));
    const blocks = [
      ...network.tables,
      tableOf("Direct", network.sources, network.destinations, direct),
      ...listsOf(network),
    ];
    await expectRead(scattered(random, blocks), { total: await network.total() });
  }));

test("depots' capacities and costs are taken from a list of them, or from beside a stage", () =>
  forSeeds(8, async (random) => {
    const network = twoStages(random);
    const { depots, ceilings, handling } = network;
    const list = listOf(["Depot", "Capacity", random.pick(["Cost", "Handling cost"])], depots, ceilings, handling);
    const [first, second] = withQuantities(network);
    const blocks = random.pick([
      [first, second, either(random, list)],
      [[["From", "To", "Cost"], ...network.lanes], list, ...listsOf(network)],
      [first, withColumn(withColumn(second, "Capacity", ceilings), "Handling cost", handling)],
      [[...first, ["Capacity", ...ceilings]], withColumn(second, "Handling cost", handling)],
    ]);
    await expectRead(scattered(random, blocks), {
      total: await network.total("depots", list),
      said: saying("handling a unit", "depots' capacity"),
    });
  }));

test("arcs beside signed net flows are a network, with either sign and beside the plan's own net flows", () =>
  forSeeds(7, async (random) => {
    const network = twoStages(random);
    const [heading, sign] = random.pick([
      ["Required net outflow", 1],
      ["Supply/Demand", 1],
      ["Supply/Demand", -1],
      ["Net demand", -1],
      ["b", 1],
    ]);
    const wanted = network.net.map((own) => own * sign || 0);
    const isNumbered = heading !== "b" && random.chance(0.3);
    const nameOf = (name) => (isNumbered ? network.places.indexOf(name) + 1 : name);
    const places = network.places.map(nameOf);
    const nodes =
      heading === "b" || random.chance(0.5)
        ? listOf(["Node", heading], places, wanted)
        : listOf(
            ["Node", "Net flow", heading],
            places,
            wanted.map((own) => Math.round(own / 2)),
            wanted,
          );
    const arcs = [
      ["From", "To", "Unit cost"],
      ...network.lanes.map(([from, to, cost]) => [nameOf(from), nameOf(to), cost]),
    ];
    await expectRead(scattered(random, [arcs, nodes]), { total: await network.total(), said: saying("net flows") });
  }));

test("one square table of all places is a network", () =>
  forSeeds(7, async (random) => {
    const network = twoStages(random);
    const { places, net } = network;
    const gap = random.pick([null, "x", "-"]);
    const cells = places.map((from) =>
      places.map(
        (to) =>
          network.lanes.find(([a, b]) => a === from && b === to)?.[2] ?? (from === to ? random.pick([0, gap]) : gap),
      ),
    );
    const square = tableOf("Cost", places, places, cells);
    const [supply, demand] = [1, -1].map((sign) => net.map((own) => Math.max(sign * own, 0)));
    const blocks = random.pick([
      [square, ...listsOf(network)],
      [square, listOf(["Place", "Supply", "Demand"], places, supply, demand)],
      [tableauOf({ sources: places, destinations: places, costs: cells, supply, demand })],
      [withColumn(square, "Net supply", net)],
    ]);
    await expectRead(scattered(random, blocks), { total: await network.total() });
  }));

test.each([
  ["production", ["Production cost", "Unit production cost", "Produktionskosten"], [100, 1500]],
  ["fixed", ["Fixed cost", "Opening cost", "Fixkosten"], [1e5, 4e5]],
])(
  "%s costs beside the capacities are passed by the finder, and named by a formula",
  (option, headings, [least, most]) =>
    forSeeds(5, async (random) => {
      const model = namedModel(random);
      const { sources, destinations, costs, demand } = model;
      model.supply = model.supply.map((own) => 2 * own);
      const [heading, charges] = [random.pick(headings), sources.map(() => random.int(least, most) / 100)];
      const tableau = withColumn(tableauOf(model, ["Freight", "Capacity", "Demand"]), heading, charges);
      const plants = listOf(["Plant", "Capacity", heading], sources, model.supply, charges);
      const [table, stores] = [
        tableOf("Freight", sources, destinations, costs),
        listOf(["Store", "Demand"], destinations, demand),
      ];
      const lanes = [
        ["From", "To", "Freight", heading],
        ...lanesOf(
          sources,
          destinations,
          costs,
          charges.map((own) => demand.map(() => own)),
        ),
      ];
      const blocks = random.pick([
        [either(random, tableau)],
        [either(random, table), either(random, plants), stores],
        [lanes, ...listsOf(model)],
      ]);
      const total = await totalOf(model, option, listOf(["Plant", "Cost"], sources, charges));
      const { said } = await expectRead(scattered(random, blocks), {
        total,
        said: saying(`"${heading}" .* is counted as`),
      });
      expect(said).not.toMatch(/left out|not part/);
      for (const ranges of [[tableau], [table, plants, stores], [lanes, ...listsOf(model)]]) {
        expect(await functions.COST(...ranges)).toEqual([[await totalOf(model)]]);
        expect((await functions.SUMMARY(...ranges)).join()).toContain(`option "${option}"`);
      }
    }),
);

test("a production cost that the rates already hold is not added again", async () => {
  const workbook = bookOf([
    ["Rate", "Alba", "Brno", "Capacity", "Production cost"],
    ["Leeds", 4, 6, 40, 2],
    ["Graz", 5, 3, 20, 1],
    ["Demand", 25, 25],
  ]);
  workbook.sheets[0].formulas["1,1"] = "2+$E2";
  await expectRead(workbook, { total: 190, said: saying("not added") });
});

test("a Min column sets least flows, also beside a Max column", () =>
  forSeeds(5, async (random) => {
    const model = namedModel(random);
    const least = model.costs.map((row) => row.map(() => random.pick([0, 0, 5, 12])));
    const rows = [
      ["From", "To", "Cost", random.pick(["Min", "Minimum", "Min loads"]), "Max"],
      ...lanesOf(
        model.sources,
        model.destinations,
        model.costs,
        least,
        least.map((row) => row.map(() => 900)),
      ),
    ];
    await expectRead(scattered(random, [rows, ...listsOf(model)]), { total: await totalOf(model, "minimum", least) });
  }));

test("a table of people and jobs without quantities is an assignment, and a table of freight is not", () =>
  forSeeds(5, async (random) => {
    const size = random.int(3, 6);
    const costs = times(size, () => times(size, () => random.int(1, 40)));
    const [rows, columns] = [
      ["Ann", "Bo", "Cy", "Di", "Ed", "Flo"].slice(0, size),
      times(size, (at) => `${random.pick(["Job", "Task"])} ${at + 1}`),
    ];
    const [[total]] = await functions.COST(costs, [[1]], [[1]]);
    await expectRead(bookOf(tableOf(random.pick([null, "Hours"]), rows, columns, costs)), {
      total,
      said: saying("assignment"),
    });
    const { sources, destinations } = namedModel(random, [3, 3]);
    await expectRead(bookOf(tableOf("Freight", sources, destinations, ratesOf(random, sources, destinations))), {
      refusal: saying("No supplies"),
    });
  }));

test("a misspelt depot is named, and no stage is answered alone", () =>
  forSeeds(5, async (random) => {
    const network = twoStages(random);
    const [first, second] = withQuantities(network);
    second[1][0] = "Basle";
    await expectRead(scattered(random, [first, withColumn(second, "Capacity", network.ceilings)]), {
      refusal: saying("Basle", "Basel"),
    });
  }));
