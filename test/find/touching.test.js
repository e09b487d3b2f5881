const { findModels } = require("../../src/find/find");
const { sheetOf } = require("../support/workbooks");

const LANES = [
  ["From", "To", "Cost"],
  ...["Leeds", "Köln"].flatMap((plant, row) =>
    ["Alba", "Brno"].map((town, column) => [plant, town, 4 + 3 * row * column + row]),
  ),
];
const PLANTS = [["Plant", "Supply"], ["Leeds", 70], ["Köln", 90]]; // prettier-ignore
const CUSTOMERS = [["Customer", "Demand"], ["Alba", 40], ["Brno", 50]]; // prettier-ignore
const MAKING = [["Plant", "Production cost"], ["Leeds", 20], ["Köln", 22]]; // prettier-ignore

const bookWith = (places) => ({ sheets: [sheetOf(LANES, "Lanes"), sheetOf(places, "Places")], names: [] });
const rolesIn = (places) =>
  findModels(bookWith(places)).candidates[0].tables.map(({ title, columns }) => [
    title,
    columns.map(({ role }) => role),
  ]);

test("plants beside customers are two lists, and no plant becomes today's source", () => {
  const beside = (...gap) => PLANTS.map((row, at) => [...row, ...gap, ...CUSTOMERS[at]]);
  expect(rolesIn(beside())).toEqual(rolesIn(beside(null)));
});

test("production costs right under the demands are a list of their own", () => {
  const under = (...gap) => [...PLANTS, [], ...CUSTOMERS, ...gap, ...MAKING];
  expect(rolesIn(under())).toEqual(rolesIn(under([])));
});
