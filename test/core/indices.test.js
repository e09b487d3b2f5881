const { Indices } = require("../../src/core/indices");
const { forSeeds, times } = require("../support/models");

/** Indices of some kind, and the plain list that they stand for. */
function randomRun(random) {
  const values = Int32Array.from(times(random.int(0, 5), () => random.int(0, 5)));
  const [each, repeats] = [random.int(1, 3), random.int(1, 3)];
  return random.pick([
    [Indices.of(values), [...values]],
    [Indices.within(2, values), Array.from(values, (value) => value + 2)],
    [
      Indices.repeating(values, each, repeats),
      times(repeats, () => [...values].flatMap((value) => times(each, () => value))).flat(),
    ],
  ]);
}

test("patterns, joined and looked up, read as the lists that they stand for", () =>
  forSeeds(300, (random) => {
    const runs = times(random.int(0, 3), () => randomRun(random));
    const shift = random.int(-1, 2);
    const table = Int32Array.from(times(8, random.chance(0.5) ? (key) => key + shift : () => random.int(-1, 9)));
    const indices = Indices.joined(runs.map(([own]) => own)).lookedUpIn(table);
    const list = runs.flatMap(([, own]) => own).map((key) => table[key]);
    expect(times(indices.length, (at) => indices.at(at))).toEqual(list);
    expect(indices.hasNegative()).toBe(list.includes(-1));
    expect([...indices.occurring(10)]).toEqual(times(10, (position) => Number(list.includes(position))));
    const start = random.int(0, list.length);
    const part = new Int32Array(random.int(0, list.length - start));
    indices.writeTo(part, start);
    expect([...part]).toEqual(list.slice(start, start + part.length));
    expect([...indices.all()]).toEqual(list);
  }));
