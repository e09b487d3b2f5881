const { functions } = require("../../src");
const { answer } = require("../../src/tables/answer");
const { transposed } = require("../../src/cells/cells");
const { findModels } = require("../../src/find/find");
const { Studies } = require("../../src/study/studies");
const { blockAt } = require("../../src/cells/workbook");
const { inputsOf } = require("../../src/read/setup");
const { column, forSeeds, sum, times } = require("../support/models");
const { sheetOf } = require("../support/workbooks");

const stacked = (blocks, gap) => blocks.flatMap((block) => [...block, ...times(gap, () => [])]);
const withGap = (rows, at) => rows.toSpliced(at, 0, []);

function quantityList(random, names, quantities, word) {
  const rows = random.shuffled(names.map((name, at) => [name, quantities[at]]));
  if (random.chance(0.2)) rows.push(["Total", sum(quantities)]);
  const turned = (grid) => (random.chance(0.35) ? transposed(grid) : grid);
  return random.chance(0.7) ? turned([[random.pick(["Name", null]), word], ...rows]) : [[word], ...turned(rows)];
}

function costBlock(random, sources, destinations, costs) {
  const list = [
    ["From", "To", "Cost"],
    ...sources.flatMap((from, i) => destinations.map((to, j) => [from, to, costs[i][j]])),
  ];
  const table = [[random.pick([null, "Cost"]), ...destinations], ...sources.map((from, i) => [from, ...costs[i]])];
  const rows = random.pick([list, table, transposed(table)]);
  const spaced = random.chance(0.25) ? withGap(rows, random.int(2, rows.length - 1)) : rows;
  return random.chance(0.4) ? [["Shipping costs"], ...spaced] : spaced;
}

// With one-digit costs, a corner often equals a sum by chance, and neighbouring blocks can pass for one table.
test("costs and their quantity lists are found as one model, wherever the blocks stand", () =>
  forSeeds(100, async (random) => {
    const sources = random
      .pick([
        ["Leeds", "Graz", "Nîmes"],
        ["Plant 1", "Plant 2", "Plant 3"],
      ])
      .slice(0, random.int(2, 3));
    const destinations = random
      .pick([
        ["Alba", "Brno", "Cork", "Essen"],
        ["W1", "W2", "W3", "W4"],
      ])
      .slice(0, random.int(2, 4));
    const costs = sources.map(() => destinations.map(() => random.int(1, 9)));
    const [supply, demand] = [sources, destinations].map((names) => names.map(() => 10 * random.int(1, 6)));
    const blocks = random.shuffled([
      costBlock(random, sources, destinations, costs),
      quantityList(random, sources, supply, random.pick(["Supply", "Capacity", "Stock"])),
      quantityList(random, destinations, demand, random.pick(["Demand", "Required", "Orders"])),
      ...(random.chance(0.25) ? [[["Total cost", 1234]]] : []),
    ]);
    const gap = random.int(1, 3);
    const grids = random.pick([blocks, [stacked(blocks, gap)], [transposed(stacked(blocks.map(transposed), gap))]]);
    const workbook = { sheets: grids.map((cells, at) => sheetOf(cells, `Sheet${at + 1}`)), names: [] };
    const totals = findModels(workbook).candidates.map(({ setup }) =>
      answer(
        new Studies(),
        "COST",
        inputsOf(setup, (area) => blockAt(workbook, area)),
      ),
    );
    expect([JSON.stringify(grids), totals]).toEqual([
      JSON.stringify(grids),
      [await functions.COST(costs, column(supply), [demand])],
    ]);
  }));
