const { forgetModels, functions } = require("../../src");
const { forSeeds, times } = require("../support/models");

/** A sheet with few distinct rates and round quantities, so that plans tie and are degenerate. */
function randomSheet(random) {
  const [sources, destinations] = [
    times(random.int(2, 5), (at) => `Plant ${"ABCDE"[at]}`),
    times(random.int(4, 12), (at) => `Town ${at + 1}`),
  ];
  const rate = () => 1.5 * random.int(1, 4);
  const demand = destinations.map(() => 20 * random.int(1, 3));
  const supply = sources.map(() => 20 * random.int(1, destinations.length));
  const table = [
    ["", ...destinations, "Supply"],
    ...sources.map((name, at) => [name, ...destinations.map(rate), supply[at]]),
    ["Demand", ...demand, ""],
  ];
  if (random.chance(0.6)) {
    const sums = table[0]
      .slice(1, -1)
      .map((_, at) => sources.reduce((total, _, row) => total + table[row + 1][at + 1], 0));
    return [random.chance(0.2) ? table.toSpliced(-1, 0, ["All", ...sums, ""]) : table, null, null];
  }
  const lanes = sources.flatMap((from) => destinations.map((to) => [from, to, rate()]));
  const named = (names, quantities) => names.map((name, at) => [name, quantities[at]]);
  return [[["From", "To", "Cost"], ...lanes], named(sources, supply), named(destinations, demand)];
}

test("after edits, formulas answer exactly as they do with nothing remembered", () =>
  forSeeds(7, async (random) => {
    const [first, supply, demand] = randomSheet(random);
    const goal = [[["goal"]], [[random.pick(["min", "max"])]]];
    const answers = async (cells) => {
      const all = [];
      for (const name of ["SOLVE", "TYPE1", "TYPE2", "BOTTLENECK", "SUMMARY"])
        all.push(await functions[name](cells, supply, demand, goal).catch(({ message }) => message));
      const unchanged = cells.map((row, at) => row.map((cell) => (at && typeof cell === "number" ? "" : cell)));
      all.push(
        await functions.WHATIF(cells, supply, demand, [...goal, [["new"]], unchanged]).catch(({ message }) => message),
      );
      return all;
    };
    const sheets = [first];
    times(4, () => {
      const cells = sheets.at(-1).map((row) => [...row]);
      const row = cells[random.int(1, cells.length - 1)];
      const column = random.int(supply ? 2 : 1, row.length - 1);
      if (typeof row[column] === "number") row[column] = random.pick([1.5, 3, 4.5, 6, 20, 40, 0, "x"]);
      sheets.push(cells);
    });
    const warm = [];
    for (const cells of sheets) warm.push(await answers(cells));
    for (const [at, cells] of sheets.entries()) {
      forgetModels();
      expect(warm[at]).toEqual(await answers(cells));
    }
  }));

test("an edit in place, in a table that runs either way or in a later stage, gives the new total", async () => {
  const rates = [
    ["", "North", "South"],
    ["Graz", 4, 6],
    ["Linz", 5, 3],
  ];
  const [supply, demand] = [
    ["Graz", "Linz"],
    ["North", "South"],
  ].map((names) => names.map((name) => [name, 10]));
  const turned = rates[0].map((_, column) => rates.map((row) => row[column]));
  const inbound = [
    ["", "Graz", "Linz"],
    ["Mill", 1, 1],
  ];
  const totals = async () =>
    [
      await functions.COST(rates, supply, demand),
      await functions.COST(turned, supply, demand),
      await functions.COST(inbound, [["Mill", 20]], demand, [[["stage"]], rates]),
    ].flat(2);
  expect(await totals()).toEqual([70, 70, 90]);
  rates[2][1] = turned[1][2] = 0.5;
  expect(await totals()).toEqual([65, 65, 55]);
});
