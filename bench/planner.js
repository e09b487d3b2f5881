// A planner's lists, as cells.
const { repeatableRandom, sum } = require("../dist/node/core/numbers");
const { times } = require("./problems");

/** A lane list in cents, direct and through depots. Today each customer gets all from one plant that is fairly near. */
function plannerSheet(plantCount, depotCount, customerCount, seed = 2024) {
  const random = repeatableRandom(seed);
  const placesOf = (word, count) =>
    times(count, (at) => ({ name: `${word} ${at + 1}`, x: 1000 * random(), y: 1000 * random() }));
  const [plants, depots, customers] = [
    placesOf("Plant", plantCount),
    placesOf("Depot", depotCount),
    placesOf("Customer", customerCount),
  ];
  const rateOf = (from, to, share) =>
    Math.round(share * (200 + 2.5 * Math.hypot(from.x - to.x, from.y - to.y)) * (0.9 + 0.2 * random())) / 100;
  const demand = customers.map(() => 10 + Math.floor(200 * random()));
  const supply = Math.ceil((1.15 * demand.reduce((a, b) => a + b)) / plants.length);
  const left = plants.map(() => supply);
  const lanes = [["From", "To", "Carrier", "Rate", "Pallets last quarter"]];
  customers.forEach((to, at) => {
    const rates = plants.map((from) => rateOf(from, to, 1));
    const appeal = rates.map((rate, from) => (left[from] < demand[at] ? Infinity : rate * (1 + random() / 2)));
    const today = appeal.indexOf(Math.min(...appeal));
    left[today] -= demand[at];
    plants.forEach(({ name }, from) =>
      lanes.push([name, to.name, `Carrier ${(from + at) % 3}`, rates[from], from === today ? demand[at] : 0]),
    );
    for (const from of depots) lanes.push([from.name, to.name, "Local", rateOf(from, to, 0.7), 0]);
  });
  for (const from of plants)
    for (const to of depots) lanes.push([from.name, to.name, "Rail", rateOf(from, to, 0.4), 0]);
  return [lanes, plants.map(({ name }) => [name, supply]), customers.map(({ name }, at) => [name, demand[at]])];
}

/** A fixed cost for each depot, of a size at which some are worth opening. */
function fixedCostsOf([lanes, , demand]) {
  const depots = new Set(lanes.map(([from]) => from).filter((name) => name.startsWith("Depot")));
  const all = sum(demand.map(([, amount]) => amount));
  return Array.from(depots, (name, at) => [name, Math.round(all * (0.2 + 0.05 * at))]);
}

/** One carrier may take a fifth of all that is shipped, which is less than it would get. */
function carrierLimitOf([lanes, , demand]) {
  const most = Math.round(sum(demand.map(([, amount]) => amount)) / 5);
  return [["Carrier 0", ...lanes.slice(1).map(([, , carrier]) => Number(carrier === "Carrier 0")), "<=", most]];
}

module.exports = { carrierLimitOf, fixedCostsOf, plannerSheet };
