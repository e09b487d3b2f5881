const { BitSets } = require("../../../src/core/objectives/bit-sets");
const { forSeeds, times } = require("../../support/models");

test("bit sets share what the lists do, however many words they take", () =>
  forSeeds(200, (random) => {
    const [items, share] = [times(random.pick([5, 32, 33, 100]), (at) => 7 * at - 8), random.pick([0.2, 0.97])];
    const lists = times(random.int(2, 8), () => items.filter(() => random.chance(share)));
    const shared = lists[0].filter((item) => lists[1].includes(item));
    const sets = new BitSets(lists);
    expect([sets.countShared(0, 1), sets.thirdHasShared(0, 1)]).toEqual([
      shared.length,
      lists.slice(2).some((list) => shared.every((item) => list.includes(item))),
    ]);
  }));
