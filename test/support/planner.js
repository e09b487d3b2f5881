// A workbook as a planner keeps it: a sheet for each list, and spare columns in all of them.
const { functions } = require("../../src");
const { sum, times } = require("./models");
const { sheetOf } = require("./workbooks");

const PLANTS = ["Leeds", "Köln", "Lyon", "Łódź", "Graz", "Gent", "Porto", "Turin"];
const cents = (amount) => Math.round(100 * amount) / 100;

/** The rate is the sum of Linehaul, Fuel and Toll. Each customer has one plant today. */
function plannerLists(random, plantCount, customerCount) {
  const [plants, customers] = [PLANTS.slice(0, plantCount), times(customerCount, (at) => `Customer ${at + 1}`)];
  const demand = customers.map(() => random.int(20, 200));
  const today = customers.map((_, at) => at % plantCount);
  const supply = plants.map((_, plant) => sum(demand.filter((_, at) => today[at] === plant)) + random.int(10, 90));
  const lanes = plants.flatMap((from) =>
    customers.map((to) => {
      const km = random.int(40, 1500);
      return [
        from,
        to,
        km,
        cents(8 + km * 0.03 + random.int(0, 900) / 100),
        cents(km * 0.011),
        random.int(0, 400) / 100,
        1.17,
        random.int(85, 99) / 100,
      ];
    }),
  );
  const rates = plants.map((_, plant) => customers.map((_, at) => sum(lanes[plant * customerCount + at].slice(3, 6))));
  return {
    Lanes: [
      ["From", "To", "Distance", "Linehaul (€/pallet)", "Fuel (€/pallet)", "Toll (€/pallet)", "FX", "On-time %"],
      ...lanes,
    ],
    Plants: [
      ["Plant", "Staff", "Supply today", "Max per week"],
      ...plants.map((name, at) => [name, random.int(30, 90), supply[at] - 7, supply[at]]),
    ],
    Customers: [
      ["Customer", "Region", "Demand last year", "Forecast", "Served from"],
      ...customers.map((name, at) => [
        name,
        random.pick(["North", "South"]),
        demand[at] + 5,
        demand[at],
        plants[today[at]],
      ]),
    ],
    spend: sum(demand.map((own, at) => own * rates[today[at]][at])),
    total: async (own = { supply, demand }) =>
      (
        await functions.COST(
          rates,
          own.supply.map((one) => [one]),
          [own.demand],
        )
      )[0][0],
    supply,
    demand,
  };
}

const workbookOf = ({ Lanes, Plants, Customers }) => ({
  sheets: Object.entries({ Lanes, Plants, Customers }).map(([name, cells]) => sheetOf(cells, name)),
  names: [],
});

module.exports = { plannerLists, workbookOf };
