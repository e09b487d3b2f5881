// A planner's workbook whose rates follow from real distances, with carriers, regions and today's sources.
const { sum, times } = require("./models");
const { sheetOf } = require("./workbooks");

const PLANTS = [
  ["Leeds", 53.8, -1.55],
  ["Köln", 50.94, 6.96],
  ["Lyon", 45.76, 4.84],
  ["Łódź", 51.76, 19.46],
  ["Graz", 47.07, 15.44],
  ["Gent", 51.05, 3.72],
  ["Madrid", 40.42, -3.7],
  ["Turin", 45.07, 7.69],
];
const cents = (amount) => Math.round(100 * amount) / 100;
const kmBetween = ([, north, east], [, other, across]) =>
  Math.round(20 + 135 * Math.hypot(north - other, 0.67 * (east - across)));

/** Most customers are served from the plant that they lie around. `making` gives the plants a production cost. */
function geography(random, plantCount, customerCount, { making = false } = {}) {
  const plants = PLANTS.slice(0, plantCount);
  const customers = times(customerCount, (at) => {
    const [, north, east] = plants[at % plantCount];
    const position = [north + random.int(-170, 60) / 100, east + random.int(-150, 250) / 100].map(cents);
    const today = random.chance(0.75) ? at % plantCount : random.int(0, plantCount - 1);
    return [
      `Customer ${at + 1}`,
      ...position,
      position[0] > 50 ? "North" : "South",
      random.int(20, 200),
      plants[today][0],
    ];
  });
  const lanes = plants.flatMap((plant) =>
    customers.map((customer) => {
      const km = kmBetween(plant, customer);
      const rate = cents(8 + km * 0.04 + random.int(0, 500) / 100);
      return [plant[0], customer[0], random.pick(["Nord", "Süd", "Rapid"]), km, Math.ceil(km / 600), 1.17, rate];
    }),
  );
  const sent = (plant) => sum(customers.filter((own) => own[5] === plant).map((own) => own[4]));
  const lists = {
    Lanes: [["From", "To", "Carrier", "Distance km", "Transit days", "FX", "Rate (€/pallet)"], ...lanes],
    Plants: [
      ["Plant", "Latitude", "Longitude", "Capacity", ...(making ? ["Production cost"] : [])],
      ...plants.map((own) => [...own, sent(own[0]) + random.int(10, 90), ...(making ? [random.int(5, 15)] : [])]),
    ],
    Customers: [["Customer", "Latitude", "Longitude", "Region", "Demand", "Served from"], ...customers],
  };
  return {
    ...lists,
    workbook: { sheets: Object.entries(lists).map(([name, cells]) => sheetOf(cells, name)), names: [] },
  };
}

module.exports = { geography };
