// Ranges and groups with an accepted loss, against their definitions.
const { indicesUpTo } = require("../../../src/core/numbers");
const { exposures } = require("../../../src/core/risk/exposure");
const { acceptedRanges } = require("../../../src/core/risk/item-losses");
const { expectLimit, expectNear, forCases, keep } = require("../../support/kept");
const { KINDS, transport } = require("../../support/kinds");

Object.entries(KINDS).forEach(([kind, make]) => {
  const count = kind === "classic" ? 12 : /whole|open/.test(kind) ? 1 : 4;

  test(`${kind}: each cost's range ends where the loss passes what is accepted`, () =>
    forCases(count, make, (own, random) => {
      const { stake, lossAt, size } = keep(own, random);
      const accepted = stake.loss + random.pick([0, 0.005, 0.2]) * size;
      const { lowest, highest } = acceptedRanges(stake, indicesUpTo(own.cost.length), accepted);
      own.cost.forEach((_, at) => {
        expectLimit((cost) => lossAt(own.cost.with(at, cost)), lowest[at], -1, accepted, size);
        expectLimit((cost) => lossAt(own.cost.with(at, cost)), highest[at], 1, accepted, size);
      });
    }));

  test(`${kind}: a group's changes and losses`, () =>
    forCases(count, make, (own, random) => {
      const { stake, lossAt, size } = keep(own, random);
      const accepted = stake.loss + random.pick([0, 0, 0.01]) * size;
      const labels = random.pick([2, 5, 1e6]);
      const label = [...own.cost].map(() => random.int(1, labels));
      const groups = [...new Set(label)].map((group) => [...label.keys()].filter((at) => label[at] === group));
      const share = random.pick([0.1, 0.5]);
      exposures(
        stake,
        groups.map((columns) => Int32Array.from(columns)),
        share,
        accepted,
      ).forEach((found, group) => {
        const loss = (change) =>
          lossAt(own.cost.map((cost, at) => (groups[group].includes(at) ? cost * (1 + change) : cost)));
        expectNear(found.lossIfLower, loss(-share));
        expectNear(found.lossIfHigher, loss(share));
        expectLimit(loss, found.lowestChange, -1, accepted, size);
        expectLimit(loss, found.highestChange, 1, accepted, size);
      });
    }));
});

test("ranges of wide and of tall problems, whose lanes share their detours", () =>
  forCases(
    6,
    (random) =>
      transport(
        random,
        random.pick([
          [4, 25],
          [25, 4],
          [9, 9],
        ]),
      ),
    (own, random) => {
      const { stake, lossAt, size } = keep(own, random);
      const accepted = stake.loss + 0.02 * size;
      const { lowest, highest } = acceptedRanges(stake, indicesUpTo(own.cost.length), accepted);
      own.cost.forEach((_, at) => {
        expectLimit((cost) => lossAt(own.cost.with(at, cost)), lowest[at], -1, accepted, size);
        expectLimit((cost) => lossAt(own.cost.with(at, cost)), highest[at], 1, accepted, size);
      });
    },
  ));

test("with no work left, a program's ranges and losses are on the safe side, and those that say so are exact", async () => {
  let bounded = 0;
  await forCases(8, KINDS.constrained, (own, random) => {
    const { stake, size } = keep(own, random);
    const hurried = { ...stake, equations: { ...stake.equations, system: { ...own.system, effort: 1e-9 } } };
    const items = indicesUpTo(own.cost.length);
    const alone = Array.from(items, (item) => Int32Array.of(item));
    const [exact, safe] = [stake, hurried].map((kept) => ({
      ...acceptedRanges(kept, items, stake.loss + 0.1 * size),
      losses: exposures(kept, alone, 0.9),
    }));
    expect(exact.isExact).toBeUndefined();
    items.forEach((at) => {
      if (safe.isExact?.[at] === 0) bounded++;
      else expect([safe.lowest[at], safe.highest[at]]).toEqual([exact.lowest[at], exact.highest[at]]);
      expect(safe.lowest[at]).toBeGreaterThanOrEqual(exact.lowest[at] - 1e-9);
      expect(safe.highest[at]).toBeLessThanOrEqual(exact.highest[at] + 1e-9);
      for (const side of ["lossIfLower", "lossIfHigher"]) {
        if (safe.losses[at].isExact !== false) expectNear(safe.losses[at][side], exact.losses[at][side]);
        expect(safe.losses[at][side]).toBeGreaterThanOrEqual(exact.losses[at][side] - 1e-9);
      }
    });
  });
  expect(bounded).toBeGreaterThan(20);
});
