// Products, periods, stock and shortage for the models of `combined.js`: their lists, and their columns and rows.
const { sum, times } = require("./models");

const SCHEDULE_FEATURES = {
  products(model, { random, rate }) {
    model.products = ["Dry", "Wet"];
    for (const plant of model.plants.slice(1)) {
      plant.makes = random.pick([undefined, { Dry: 0.7, Wet: 0.6 }, { Wet: 0.8 }]);
      plant.hasTotal = random.chance(0.5);
    }
    if (random.chance(0.3))
      model.lanes = model.lanes.flatMap((lane) =>
        random.chance(0.5) ? lane : model.products.map((product) => ({ ...lane, product, cost: rate() })),
      );
  },
  periods(model, { random }) {
    model.periods = ["Nov", "Dec", "Jan"].slice(0, random.int(2, 3));
    model.seasons = model.periods.map(() => random.int(5, 13) / 10);
  },
  stock(model, { random, rate, amount }) {
    const places = [...model.plants, ...model.depots, ...model.customers];
    for (const place of places.filter((_, at) => at === 0 || random.chance(0.4))) {
      const product = model.products && random.chance(0.5) ? "Wet" : undefined;
      const opening = (product || !model.products) && random.chance(0.5) ? amount(1, 5) : undefined;
      place.store = {
        product,
        opening,
        holding: Number((rate() / 10).toFixed(5)),
        capacity: random.chance(0.6) ? amount(5, 25) : undefined,
      };
    }
  },
  shortage(model, { random, rate }) {
    if (random.chance(0.4)) model.shortage = 2 * rate();
    else for (const customer of model.customers.slice(0, random.int(2, 3))) customer.shortage = 2 * rate();
  },
};

const isScheduled = ({ features = [] }) => features.some((feature) => feature in SCHEDULE_FEATURES);
const sliceName = (name, ...slices) => (slices.some(Boolean) ? `${name} (${slices.filter(Boolean).join(", ")})` : name);

function demandOf({ products, periods, seasons, isWhole }, { demand }, product, period) {
  const share = (products ? { Dry: 0.6, Wet: 0.4 }[product] : 1) * (periods ? seasons[periods.indexOf(period)] : 1);
  return isWhole ? Math.ceil(share * demand) : share * demand;
}

/** A plant's rows of product and supply. A blank product is its total. */
const suppliesOf = ({ isWhole }, { supply, makes, hasTotal }) => [
  ...Object.entries(makes ?? {}).map(([product, share]) => [
    product,
    isWhole ? Math.ceil(share * supply) : share * supply,
  ]),
  ...(!makes || hasTotal ? [["", supply]] : []),
];

/** The lists of supplies and demands, and the options for stock and shortage. */
function scheduleArguments(model) {
  const { plants, customers, depots, products, periods, shortage } = model;
  const stores = [...plants, ...depots, ...customers].filter(({ store }) => store);
  const prices = shortage ?? customers.filter((own) => own.shortage).map((own) => [own.name, own.shortage]);
  const kept = (row) => row.filter((_, at) => (at !== 1 || products) && (at !== 2 || periods));
  const demands = customers.flatMap((customer) =>
    (products ?? [""]).flatMap((product) =>
      (periods ?? [""]).map((period) => [customer.name, product, period, demandOf(model, customer, product, period)]),
    ),
  );
  const stock = stores.map(({ name, store }) => [
    name,
    store.product ?? "",
    store.holding,
    store.capacity ?? "",
    store.opening ?? "",
  ]);
  return {
    supply: [
      ["Plant", "Product", "Supply"],
      ...plants.flatMap((plant) => suppliesOf(model, plant).map((row) => [plant.name, ...row])),
    ],
    demand: [["Customer", "Product", "Period", "Demand"], ...demands].map(kept),
    options: [
      ...(stock.length ? ["stock", [["Place", "Product", "Holding cost", "Capacity", "Opening"], ...stock]] : []),
      ...(prices.length === 0 ? [] : ["shortage", prices]),
    ],
  };
}

/** As `statementOf`. Each typed cost has a column that is the sum of its amounts in all products and periods. */
function scheduleStatement(model) {
  const {
    plants,
    customers,
    depots,
    lanes,
    constraints,
    sign,
    isWhole,
    products = [undefined],
    periods = [undefined],
  } = model;
  const columns = lanes.map(({ from, to, carrier, product, cost }) => ({
    kind: "Lane",
    from,
    to,
    carrier,
    product,
    cost: sign * cost,
    lower: 0,
    upper: Infinity,
  }));
  const rows = [];
  const add = (column) => columns.push({ cost: 0, lower: 0, upper: Infinity, ...column }) - 1;
  const count = (own, value = 1) => own.map((column) => [column, value]);
  const where = (test) => [...columns.keys()].filter((at) => test(columns[at]));
  const limit = (own, sense, quantity, names) => rows.push({ terms: count(own), sense, quantity, ...names });
  const item = (kind, from, cost, more) => (cost === undefined ? undefined : add({ kind, from, cost, ...more }));
  const slices = periods.flatMap((period) => products.map((product) => ({ product, period })));
  lanes.forEach((lane, pays) => {
    for (const slice of slices)
      if ((lane.product ?? slice.product) === slice.product)
        add({ pays, leaves: lane.from, reaches: lane.to, slice, isWhole });
    for (const period of periods) {
      const own = where((column) => column.pays === pays && column.slice.period === period);
      if (lane.capacity) limit(own, -1, lane.capacity);
      if (lane.minimum) limit(own, 1, lane.minimum, { lapsesWith: own });
    }
  });
  const anyShort = item("Short", "", model.shortage);
  for (const place of [...plants, ...depots, ...customers]) {
    const { name, store } = place;
    const supplies = place.supply === undefined ? [] : suppliesOf(model, place);
    const making = item("Production", name, place.production);
    const handling = item("Handling", name, place.handling, { depot: name });
    const holding = item("Holding", name, store?.holding, { product: store?.product, holds: name });
    const short = item("Short", name, place.shortage, { misses: name }) ?? anyShort;
    const own = (role, test = () => true) =>
      where((column) => column[role] === name && column.slice && test(column.slice));
    const held = {};
    for (const slice of slices) {
      const { product, period } = slice;
      const isHere = (other) => other === slice;
      const [arriving, leaving] = [own("reaches", isHere), own("leaves", isHere)];
      const made =
        supplies.length && (!place.makes || place.makes[product]) ? [add({ pays: making, maker: name, slice })] : [];
      if (handling !== undefined)
        rows.push({ terms: [...count(arriving), [add({ pays: handling }), -1]], sense: 0, quantity: 0 });
      const before = held[product] ?? [];
      if (store && (store.product ?? product) === product)
        held[product] = [add({ pays: holding, keeper: name, slice })];
      const served = place.demand === undefined ? [] : [add({ isServed: true })];
      const opening = period === periods[0] && store?.product === product ? (store?.opening ?? 0) : 0;
      rows.push({
        terms: [
          ...count([...made, ...arriving, ...before]),
          ...count([...leaving, ...served, ...(held[product] ?? [])], -1),
        ],
        sense: 0,
        quantity: -opening,
      });
      if (served.length)
        limit(
          [...served, ...(short === undefined ? [] : [add({ pays: short })])],
          0,
          demandOf(model, place, product, period),
          { side: "Demand", name: sliceName(name, product, period) },
        );
    }
    for (const period of periods) {
      const isThen = (slice) => slice.period === period;
      for (const [product, supply] of supplies)
        limit(
          own("maker", (slice) => isThen(slice) && (!product || slice.product === product)),
          -1,
          supply,
          { side: "Supply", name: sliceName(name, product, period) },
        );
      if (place.capacity)
        limit(own("reaches", isThen), -1, place.capacity, { kind: "Depot", name: sliceName(name, period) });
      if (store?.capacity)
        limit(own("keeper", isThen), -1, store.capacity, {
          kind: "Stock",
          name: sliceName(name, store.product, period),
        });
    }
    const open = gate(own(supplies.length ? "maker" : "reaches"), place.fixed, {
      from: name,
      depot: supplies.length ? undefined : name,
    });
    for (const period of place.least ? periods : []) {
      const terms = [
        ...count(own("maker", (slice) => slice.period === period)),
        ...(open ? [[open, -place.least]] : []),
      ];
      rows.push({
        name: sliceName(`Least output of ${name}`, period),
        terms,
        sense: 1,
        quantity: open ? 0 : place.least,
        lapsesWith: own("leaves"),
      });
    }
  }
  lanes.forEach(({ from, to, carrier, product, fixed }, lane) => gate([lane], fixed, { from, to, carrier, product }));
  for (const at of where(({ kind }) => kind && kind !== "Fixed"))
    rows.push({ terms: [...count(where(({ pays }) => pays === at)), [at, -1]], sense: 0, quantity: 0 });
  for (const { name, values, isLeast, limit: quantity } of constraints)
    rows.push({ name, terms: [...values.entries()], sense: isLeast ? 1 : -1, quantity });
  return { columns, rows, isScheduled: true };

  function gate(passing, cost, names) {
    if (cost === undefined) return undefined;
    const most = periods.length * 2 * sum(times(plants.length, (at) => plants[at].supply + 5 * model.unit));
    const open = add({ kind: "Fixed", ...names, cost, upper: 1, isWhole: true });
    rows.push({ terms: [...count(passing), [open, -most]], sense: -1, quantity: 0 });
    return open;
  }
}

module.exports = { SCHEDULE_FEATURES, isScheduled, scheduleArguments, scheduleStatement };
