const { Names } = require("../../src/cells/names");
const { readNumberText } = require("../../src/cells/number-text");
const { countDistinct } = require("../../src/cells/repeats");
const { kindOf } = require("../../src/cells/survey");
const { repeatableRandom } = require("../../src/core/numbers");

const random = repeatableRandom(3);
const below = (end) => Math.floor(end * random());
const times = (count, make) => Array.from({ length: count }, make);

test("a text reads the same with a space before it, which takes it the long way", () => {
  const digits = () => times(below(random() < 0.9 ? 5 : 23), () => below(10)).join("");
  const decimals = times(20_000, () => digits() + ".,"[below(2)] + digits());
  const words = ["x", "M", "big M", "n/a", "None", "inf", "USD 5", "R$5", "kr 4,50", "Krakow", "A1", "S 2.5"];
  const readingsOf = (text) => [readNumberText(text), kindOf(text)];
  for (const text of [...decimals, ...words])
    expect([text, readingsOf(text)]).toStrictEqual([text, readingsOf(` ${text}`)]);
});

test("a long column's names are numbered as they are one by one", () => {
  const cells = times(500, () => ["Leeds", "leeds ", "Graz", "Graz:", 7, "7", null, ""][below(8)]);
  const [bulk, single] = [new Names(), new Names()];
  expect(cells.map(bulk.adder())).toEqual(cells.map((cell) => single.add(cell)));
  expect(bulk.list).toEqual(single.list);
});

test.each([1, 2, 3])("the different rows of %i columns are counted", (width) => {
  const columns = times(width, () => Int32Array.from(times(300, () => below(9) - 1)));
  const rows = new Set(times(300, (_, row) => columns.map((own) => own[row]).join()));
  expect(countDistinct(columns)).toBe(rows.size);
});
