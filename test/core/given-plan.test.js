const { functions } = require("../../src");
const { call, column, flowsOf, forSeeds, randomModel, records, recordsOf } = require("../support/models");

const COSTS = [
  [44.54, 25.47, 30.54, 12.71],
  [14.28, 25.24, 2.71, 30.96],
  [36.97, 42.78, 8.78, 4.18],
];
const withPlan = (small, other = 0) => [
  COSTS,
  [[3e7 + 6, 6e7, 6e7]],
  [[3e7, 3e7, 6e7, 3e7 + 6]],
  [
    [["plan"]],
    [
      [other, 3e7, 0, small],
      [3e7, 0, 3e7, 0],
      [0, 0, 3e7, 3e7],
    ],
  ],
];

test.each([
  ["exact", 6, 0],
  ["beside Solver's noise", 6.0000001, 2e-7],
])("a flow of 6 among tens of millions counts: %s", async (_, small, other) => {
  expect((await functions.TOLERANCE(...withPlan(small, other)))[0][0]).toBeCloseTo(0.179587155963, 9);
});

test("a plan that leaves that flow out is infeasible", async () => {
  await expect(functions.TOLERANCE(...withPlan(0))).rejects.toThrow(/infeasible.* 6 short/);
});

test("4 units on a dear loop among tens of millions make a plan not optimal", async () => {
  const [costs, quantities] = [
    [
      [1, 2],
      [2, 1],
    ],
    [[3e7, 3e7]],
  ];
  const plan = [
    [3e7 - 4, 4],
    [4, 3e7 - 4],
  ];
  await expect(functions.COST(costs, quantities, quantities, [[["plan"]], plan])).rejects.toThrow(/misses by 8/);
});

test("the product's own plan, fed back, gives the same table", async () => {
  await forSeeds(15, async (random) => {
    const model = randomModel(random, {
      sizes: random.pick([
        [3, 4],
        [2, 3, 2],
      ]),
      isPlain: true,
      isRound: true,
    });
    const [lot, odd] = [random.pick([1e4, 3e7, 1e9]), random.int(1, 9)];
    model.quantities = model.quantities.map((side) => {
      const at = random.int(0, side.length - 1);
      return side.map((quantity, member) => quantity * lot + (member === at ? odd : 0));
    });
    const plan = [random.pick(["plan", "shipments"]), column(await flowsOf(model))];
    for (const name of ["TYPE2", "TOLERANCE"]) {
      const [given, own] = [await call(name, model, ...plan), await call(name, model)];
      const close = (cell) => (typeof cell === "number" ? expect.closeTo(cell, 5) : cell);
      expect(given).toEqual(own.map((row) => row.map(close)));
    }
  });
});

test("a compromise's range holds the present cost", async () => {
  await forSeeds(15, async (random) => {
    const model = randomModel(random, { sizes: [3, 3], objectives: 2 });
    for (const lane of model.lanes) lane.costs = [random.int(1, 4) / 3, random.int(1, 4) / 7];
    for (const { Cost, Lowest, Highest } of await records("TYPE2", model).catch(() => [])) {
      expect(Lowest).toBeLessThanOrEqual(Cost);
      expect(Highest).toBeGreaterThanOrEqual(Cost);
    }
  });
});

test("what =0.1+0.2-0.3 leaves is a cost of 0, and a typed 1E-17 is not", async () => {
  const table = async (cost) =>
    recordsOf(
      await functions.TYPE3(
        [
          [cost, 1],
          [1, 2],
        ],
        [[5, 5]],
        [[5, 5]],
        [],
      ),
    );
  expect(await table(0.1 + 0.2 - 0.3)).toEqual(await table(0));
  expect((await table(1e-17))[0].Cost).toBe(1e-17);
});
