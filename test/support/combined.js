// Models that mix features at random, as people enter them and as stated directly to HiGHS.
// A new feature gets an entry in FEATURES, its options in `callOn` and its columns and rows in `statementOf`.
const { functions } = require("../../src");
const { RULE_FEATURES, ruleOptions, withRules } = require("./combined-rules");
const { SCHEDULE_FEATURES, isScheduled, scheduleArguments, scheduleStatement } = require("./combined-schedule");
const { dot, sum, times } = require("./models");
const { lp } = require("./oracle");

const some = (random, list, share) => list.filter(() => random.chance(share));

/** Each changes a plain model. `draw` gives rates and amounts in that model's units. */
const FEATURES = {
  depots(model, { random, rate }) {
    model.depots = times(random.int(1, 2), (at) => ({
      name: `W${at}`,
      handling: random.chance(0.5) ? rate() : undefined,
    }));
    model.lanes = some(random, model.lanes, 0.4);
    for (const { name } of model.depots) {
      model.lanes.push(...model.plants.map((plant) => ({ from: plant.name, to: name, cost: rate() })));
      model.lanes.push(...model.customers.map((customer) => ({ from: name, to: customer.name, cost: rate() })));
    }
  },
  tender(model, { random, rate }) {
    model.lanes = model.lanes.flatMap((lane, at) =>
      ["Rail", "Spot"]
        .slice(0, at && random.chance(0.6) ? 1 : 2)
        .map((carrier) => ({ ...lane, carrier, cost: rate() })),
    );
  },
  ...SCHEDULE_FEATURES,
  "scarce supply"(model, { amount }) {
    for (const customer of model.customers) customer.demand += amount(30, 70);
  },
  "equal totals"({ plants, customers }, { random }) {
    const gap = sum(plants.map(({ supply }) => supply)) - sum(customers.map(({ demand }) => demand));
    if (random.chance(0.5)) return;
    if (gap > 0) customers[0].demand += gap;
    else plants[0].supply -= gap;
  },
  production({ plants }, { rate }) {
    for (const plant of plants) plant.production = rate();
  },
  "least output"({ plants }, { amount }) {
    plants[1].least = amount(3, 15);
  },
  "least flows"({ lanes }, { random, amount }) {
    for (const lane of some(random, lanes, 0.25)) lane.minimum = amount(1, 4);
  },
  capacities({ lanes, depots }, { random, amount }) {
    for (const lane of some(random, lanes, 0.35)) lane.capacity = amount(8, 40);
    for (const depot of some(random, depots, 0.6)) depot.capacity = amount(20, 70);
  },
  "fixed costs"({ plants, depots, lanes }, { random, rate, amount }) {
    const owners = random.chance(0.7) ? [...plants, ...depots] : lanes;
    for (const owner of [owners[0], ...some(random, owners, 0.5)]) owner.fixed = rate() * amount(1, 20);
  },
  "whole units"(model) {
    model.isWhole = true;
    for (const plant of model.plants) plant.supply = Math.ceil(plant.supply);
    for (const customer of model.customers) customer.demand = Math.ceil(customer.demand);
  },
  constraints(model, { random, amount }) {
    model.constraints = times(random.int(1, 2), (at) => {
      const isLeast = random.chance(0.3);
      const values = model.lanes.map((_, lane) => (lane === at || random.chance(0.3) ? random.int(1, 3) : 0));
      return { name: `Rule ${at}`, values, isLeast, limit: isLeast ? amount(3, 20) : amount(30, 120) };
    });
  },
  ...RULE_FEATURES,
  maximising(model) {
    model.sign = -1;
  },
};

function randomModel(random) {
  const [rateUnit, unit] = [random.pick([0.01, 1, 1, 300]), random.pick([1, 1, 1 / 3, 0.7, 40])];
  const rate = () => Number(((random.int(100, 3000) / 100) * rateUnit).toFixed(4));
  const amount = (low, high) => random.int(low, high) * unit;
  const plants = times(random.int(2, 3), (at) => ({ name: `P${at}`, supply: amount(30, 70) }));
  const customers = times(random.int(2, 3), (at) => ({ name: `C${at}`, demand: amount(8, 30) }));
  const lanes = plants.flatMap((from) => customers.map((to) => ({ from: from.name, to: to.name, cost: rate() })));
  const model = { plants, customers, depots: [], lanes, constraints: [], sign: 1, rateUnit, unit };
  model.features = Object.keys(FEATURES).filter((feature) => random.chance(feature in SCHEDULE_FEATURES ? 0.2 : 0.33));
  for (const feature of model.features) FEATURES[feature](model, { random, rate, amount });
  const gap = sum(plants.map(({ supply }) => supply)) - sum(customers.map(({ demand }) => demand));
  return { ...model, isTied: Math.abs(gap) < 1e-9, isScarce: gap < -1e-9 };
}

const named = (list, field) => list.filter((own) => own[field] !== undefined).map((own) => [own.name, own[field]]);

const LEAST_ROLES = [
  ["places", "Plant", "name"],
  ["places", "Least", "least output"],
];

/** The three ranges and the options that state the model. */
function argumentsOf(model, ...more) {
  const { plants, customers, depots, lanes, constraints, sign, isWhole } = model;
  const schedule = isScheduled(model) ? scheduleArguments(model) : undefined;
  const keys = ["Product", "Carrier"].filter((key) => lanes.some((lane) => lane[key.toLowerCase()]));
  const least = named(plants, "least");
  const like = (option, field) =>
    lanes.some((lane) => lane[field]) ? [option, lanes.map((lane) => [lane[field] ?? ""])] : [];
  const listed = (option, rows) => (rows.length ? [option, rows] : []);
  const depotRows = depots.map(({ name, capacity = "", handling = "" }) => [name, capacity, handling]);
  const options = [
    ...like("capacity", "capacity"),
    ...like("minimum", "minimum"),
    ...like("fixed", "fixed"),
    ...listed("fixed", named([...plants, ...depots], "fixed")),
    ...listed("production", named(plants, "production")),
    ...listed("depots", depotRows.length ? [["Depot", "Capacity", "Cost"], ...depotRows] : []),
    ...listed(
      "constraints",
      constraints.map(({ name, values, isLeast, limit }) => [name, ...values, isLeast ? ">=" : "<=", limit]),
    ),
    ...(least.length ? ["places", [["Plant", "Least"], ...least], "roles", LEAST_ROLES] : []),
    ...(schedule?.options ?? []),
    ...ruleOptions(model),
    ...(isWhole ? ["whole", true] : []),
    ...(sign < 0 ? ["goal", "max"] : []),
    ...more,
  ];
  return [
    [
      ["From", "To", ...keys, "Cost"],
      ...lanes.map((lane) => [lane.from, lane.to, ...keys.map((key) => lane[key.toLowerCase()] ?? ""), lane.cost]),
    ],
    schedule?.supply ?? [["Plant", "Supply"], ...named(plants, "supply")],
    schedule?.demand ?? [["Customer", "Demand"], ...named(customers, "demand")],
    options.map((value) => (Array.isArray(value) ? value : [[value]])),
  ];
}

const callOn = (model, name, ...more) => functions[name](...argumentsOf(model, ...more));

/**
 * The model as columns and rows, with costs as minimised. The lanes come first. A column with a `kind` is an item of
 * the tables, and `settle` gives its amount from the lanes'. `side` says which supplies or demands are met in full.
 */
const statementOf = (model) => withRules(model, (isScheduled(model) ? scheduleStatement : plainStatement)(model));

function plainStatement(model) {
  const { plants, customers, depots, lanes, constraints, sign, isWhole, isScarce } = model;
  const columns = lanes.map(({ from, to, carrier, cost, minimum = 0, capacity = Infinity }) => ({
    kind: "Lane",
    from,
    to,
    carrier,
    cost: sign * cost,
    lower: minimum,
    upper: capacity,
    isWhole,
  }));
  const rows = [];
  const where = (end, name) => [...lanes.keys()].filter((lane) => lanes[lane][end] === name);
  const count = (own, value = 1) => own.map((column) => [column, value]);
  const flowOn = (own) => (flow) => sum(own.map((lane) => flow[lane]));
  const add = (column) => columns.push({ cost: 0, lower: 0, upper: Infinity, ...column }) - 1;
  const balance = (plus, minus, names) =>
    rows.push({ terms: [...count(plus), ...count(minus, -1)], sense: 0, quantity: 0, ...names });
  const most = sum([...plants.map(({ supply }) => supply), ...customers.map(({ demand }) => demand)]);
  const gate = (passing, cost, names) => {
    if (cost === undefined) return;
    const settle = (flow) => Number(flowOn(passing)(flow) > 0);
    const open = add({ kind: "Fixed", ...names, cost, upper: 1, isWhole: true, settle });
    rows.push({ terms: [...count(passing), [open, -most]], sense: -1, quantity: 0 });
    return open;
  };
  for (const { name, supply, production, fixed, least } of plants) {
    const leaving = where("from", name);
    const made = production && [add({ kind: "Production", from: name, cost: production, settle: flowOn(leaving) })];
    if (made) balance(made, leaving);
    rows.push({
      side: "Supply",
      name,
      gives: name,
      terms: count(made ?? leaving),
      sense: isScarce ? 0 : -1,
      quantity: supply,
    });
    const open = gate(leaving, fixed, { from: name });
    const terms = [...count(leaving), ...(open ? [[open, -least]] : [])];
    if (least)
      rows.push({ name: `Least output of ${name}`, terms, sense: 1, quantity: open ? 0 : least, lapsesWith: leaving });
  }
  for (const { name, demand } of customers)
    rows.push({
      side: "Demand",
      name,
      takes: name,
      terms: count(where("to", name)),
      sense: isScarce ? -1 : 0,
      quantity: demand,
    });
  for (const { name, handling, capacity, fixed } of depots) {
    const [arriving, leaving] = [where("to", name), where("from", name)];
    if ((handling ?? capacity) === undefined) balance(arriving, leaving, { takes: name, passes: name });
    else {
      const kind = handling && "Handling";
      const through = add({
        kind,
        from: name,
        depot: name,
        cost: handling ?? 0,
        upper: capacity ?? Infinity,
        settle: flowOn(arriving),
      });
      balance(arriving, [through], { takes: name });
      balance([through], leaving, { passes: name });
    }
    gate(arriving, fixed, { from: name, depot: name });
  }
  lanes.forEach(({ from, to, carrier, fixed }, lane) => gate([lane], fixed, { from, to, carrier }));
  for (const { name, values, isLeast, limit } of constraints)
    rows.push({ name, terms: [...values.entries()], sense: isLeast ? 1 : -1, quantity: limit });
  return { columns, rows };
}

const usedOf = ({ terms }, flow) => sum(terms.map(([column, value]) => value * flow[column]));

/** Every column's amount, from the lanes'. With a schedule, the others are the cheapest that fit. */
function settled({ columns, rows, isScheduled }, lanes) {
  if (!isScheduled) return columns.map(({ settle }, at) => (settle ? settle(lanes) : lanes[at]));
  const near = (amount) => ({ lower: Math.max(0, amount - 1e-7), upper: amount && amount + 1e-7 });
  return bestOf({ columns: columns.map((own, at) => (at < lanes.length ? { ...own, ...near(lanes[at]) } : own)), rows })
    .flow;
}

/** The best plan and its total, from cold, or nothing. A row's `sense` is -1 for at most, 0 for exactly and 1 for at least. */
function bestOf({ columns, rows }, cost = columns.map((column) => column.cost), presolve = "off") {
  const stated = rows.map(({ terms, sense, quantity }) => {
    const coefficients = columns.map(() => 0);
    for (const [column, value] of terms) coefficients[column] += value;
    return { coefficients, low: sense < 0 ? -Infinity : quantity, high: sense > 0 ? Infinity : quantity };
  });
  const whole = columns.map(({ isWhole }) => Number(!!isWhole));
  // HiGHS's tolerances are absolute, and it does not always round a whole column's bounds.
  const scale = 100 / (Math.max(...cost.map(Math.abs)) || 1);
  const lower = columns.map((own) => (own.isWhole ? Math.ceil(own.lower - 1e-9) : own.lower));
  const upper = columns.map((own) => (own.isWhole ? Math.floor(own.upper + 1e-9) : own.upper));
  if (lower.some((least, at) => least > upper[at])) return undefined;
  const found = lp(
    cost.map((own) => own * scale),
    stated,
    lower,
    upper,
    whole.includes(1) ? whole : undefined,
    presolve,
  );
  const flow = found?.x.map((amount, at) => (whole[at] || Math.abs(amount) < 1e-8 ? Math.round(amount) + 0 : amount));
  return flow && { flow, total: dot(cost, flow) };
}

/** HiGHS has stopped short of the best on some programs, so it is asked in two ways. */
const bestOfBothWays = (statement) =>
  ["off", "on"]
    .flatMap((presolve) => bestOf(statement, undefined, presolve) ?? [])
    .sort((a, b) => a.total - b.total)[0];

/** The most that a plan loses when each cost moves by up to `share`: a MILP that says of each flow whether it rises. */
function worstLossOf({ columns, rows }, plan, share) {
  const most = 2 * sum(rows.map(({ side, quantity }) => (side ? quantity : 0)));
  const wider = {
    columns: columns.map((own) => ({ ...own, cost: own.cost - share * Math.abs(own.cost) })),
    rows: [...rows],
  };
  plan.forEach((amount, column) => {
    if (amount === 0) return;
    const fall = wider.columns.push({ cost: -2 * share * Math.abs(columns[column].cost), lower: 0, upper: amount }) - 1;
    const falls = wider.columns.push({ cost: 0, lower: 0, upper: 1, isWhole: true }) - 1;
    const room = Math.min(most, columns[column].upper);
    wider.rows.push(
      {
        terms: [
          [fall, 1],
          [falls, -amount],
        ],
        sense: -1,
        quantity: 0,
      },
      {
        terms: [
          [fall, 1],
          [column, 1],
          [falls, room],
        ],
        sense: -1,
        quantity: amount + room,
      },
    );
  });
  const { flow } = bestOfBothWays(wider);
  return sum(
    columns.map(({ cost }, at) => cost * (plan[at] - flow[at]) + share * Math.abs(cost * (plan[at] - flow[at]))),
  );
}

module.exports = {
  randomModel,
  argumentsOf,
  callOn,
  statementOf,
  usedOf,
  settled,
  bestOf,
  bestOfBothWays,
  worstLossOf,
};
