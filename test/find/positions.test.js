const { chooseModel } = require("../../src/cli/choose-model");
const { tryModel } = require("../../src/find/candidate");
const { degreesIn } = require("../../src/read/positions");
const { bookOf, expectRead, listOf } = require("../support/sheets");

const lanes = [
  ["From", "To", "Rate"],
  ["Leeds", "Alba", 4],
  ["Leeds", "Brno", 6],
  ["Köln", "Alba", 5],
  ["Köln", "Brno", 3],
];
const [plants, stores] = [
  ["Leeds", "Köln"],
  ["Alba", "Brno"],
];
const supply = listOf(["Plant", "Capacity"], plants, [40, 20]);
const demand = listOf(["Store", "Demand"], stores, [25, 25]);
const places = (brno) =>
  listOf(["Place", "Lat", "Long"], [...plants, ...stores], [53.8, 50.9, 44.7, brno], [-1.5, 7, 8, 16.6]);

async function modelOf(workbook) {
  await expectRead(workbook, { total: 190 });
  const model = tryModel(workbook, chooseModel(workbook).setup);
  return { ...model, at: Object.fromEntries(model.places.map(({ name, position }) => [name, position])) };
}

test("coordinates are read beside the quantities", async () => {
  const own = listOf(["Store", "Longitude", "Latitude", "Demand"], stores, [8, 16.6], [44.7, 49.2], [25, 25]);
  const { at } = await modelOf(bookOf(lanes, supply, own));
  expect(at).toEqual({ Alba: { latitude: 44.7, longitude: 8 }, Brno: { latitude: 49.2, longitude: 16.6 } });
});

test("coordinates are read from a list of their own", async () => {
  const { at } = await modelOf(bookOf(lanes, supply, demand, places(49.2)));
  expect([at.Leeds, at.Brno]).toEqual([
    { latitude: 53.8, longitude: -1.5 },
    { latitude: 49.2, longitude: 16.6 },
  ]);
});

test.each([492, "tbc", "#N/A", null])("a latitude of %s only leaves its place off the map", async (bad) => {
  const { at, reading } = await modelOf(bookOf(lanes, supply, demand, places(bad)));
  expect([at.Brno, at.Alba.longitude]).toEqual([undefined, 8]);
  expect(reading.notes).toContainEqual(expect.stringMatching(/^Left off the map: Brno \(Sheet4!\w5\)/));
});

test.each([
  ["53,8", "latitude", 53.8],
  ["33° 30′ S", "latitude", -33.5],
  ["1.55 W", "longitude", -1.55],
  ["1.55 W", "latitude", NaN],
])("%s as a %s is %d", (cell, axis, degrees) => expect(degreesIn(cell, axis)).toBe(degrees));
