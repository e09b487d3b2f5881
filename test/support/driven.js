// Models whose figures are formulas of three inputs. Each formula comes with its own arithmetic, and the plans come
// from HiGHS, so nothing that is expected passes through the product.
const { parseAddress } = require("../../src/cells/cells");
const { blockAt } = require("../../src/cells/workbook");
const { inputsOf } = require("../../src/read/setup");
const { inquiryOf } = require("../../src/report/inquiry");
const { Studies } = require("../../src/study/studies");
const { withStudy } = require("../../src/tables/answer");
const { dot, sum, times } = require("./models");
const { lp } = require("./oracle");
const { sheetOf } = require("./workbooks");

const [A, B, C] = ["In!$B$1", "In!$B$2", "In!$B$3"];
const LABELS = ["Diesel", "Exchange rate", "Growth"];
const BANDS = [
  [-1e9, 0],
  [1.2, 0.1],
  [1.9, 0.9],
  [1.905, 0.15],
  [2.4, 0.4],
];
const band = (value) => BANDS.findLast(([from]) => from <= value)[1];
const cents = (value) => (Math.sign(value) * Math.round(Math.abs(value) * 100 + 1e-9)) / 100;

/** By kind: a cost from a distance and a fee, as a formula and as a function of the inputs. */
const COSTS = {
  linear: (km, fee) => [`${km}*${A}+${fee}*${B}`, ([a, b]) => km * a + fee * b],
  product: (km, fee) => [`${km}*${A}*${B}/4+${fee}`, ([a, b]) => (km * a * b) / 4 + fee],
  converted: (km, fee) => [`${km}*${A}+16*${fee}/${B}`, ([a, b]) => km * a + (16 * fee) / b],
  least: (km, fee) => [`MAX(${fee}*${B},${km}*${A})`, ([a, b]) => Math.max(fee * b, km * a)],
  banded: (km, fee) => [`${km}*(1+VLOOKUP(${A},In!$D$1:$E$5,2))+${fee}*${B}`, ([a, b]) => km * (1 + band(a)) + fee * b],
  tiered: (km, fee) => [
    `IF(${km}*${A}>60,0.8,1)*${km}*${A}+${fee}*${B}`,
    ([a, b]) => (km * a > 60 ? 0.8 : 1) * km * a + fee * b,
  ],
  rounded: (km, fee) => [`ROUND(${km}*${A}+${fee}*${B},2)`, ([a, b]) => cents(km * a + fee * b)],
  curved: (km, fee) => [`${km}*${A}^2+${fee}*SQRT(${B})`, ([a, b]) => km * a * a + fee * Math.sqrt(b)],
  wavy: (km, fee) => [`${km}*(2+SIN(${A}))+${fee}*${B}`, ([a, b]) => km * (2 + Math.sin(a)) + fee * b],
};

function sheetFrom(name, rows, values) {
  const formulas = {};
  const cells = rows.map((row, top) =>
    row.map((cell, left) => {
      if (!Array.isArray(cell)) return cell;
      formulas[`${top},${left}`] = cell[0];
      return cell[1](values);
    }),
  );
  return sheetOf(cells, name, formulas);
}

/** `features` may hold max, production, fixed, capacity and growth. */
function drivenModel(random, kind, features = []) {
  const has = (feature) => features.includes(feature);
  const [sources, destinations] = [times(3, (at) => `Plant ${"ABC"[at]}`), times(4, (at) => `Town ${"WXYZ"[at]}`)];
  const amount = (low, high) => random.int(100 * low, 100 * high) / 100;
  const today = [amount(1.3, 1.8) + 0.003, amount(3, 5), amount(0.02, 0.2)];
  const typed = (value) => [undefined, () => value];
  const grown = (base) =>
    has("growth") && random.chance(0.7) ? [`${base}*(1+${C})`, ([, , c]) => base * (1 + c)] : typed(base);
  const costs = times(12, () => COSTS[kind](amount(10, 60), amount(4, 14)));
  const [supply, demand] = [times(3, () => typed(amount(130, 190))), times(4, () => grown(amount(30, 75)))];
  const charge = (size) =>
    times(3, () => amount(size, 3 * size)).map((own) => [`${own}*${A}+${size}`, ([a]) => own * a + size]);
  const [production, fixed] = [has("production") ? charge(4) : [], has("fixed") ? charge(300) : []];
  const capacity = has("capacity")
    ? times(12, () => amount(30, 60)).map((own) => [`${own}*(1+${C})`, ([, , c]) => own * (1 + c)])
    : [];
  const written = (figure) => (figure[0] ? figure : figure[1]());
  const grid = (title, cells) => [
    [title, ...destinations],
    ...sources.map((name, at) => [name, ...cells.slice(4 * at, 4 * at + 4)]),
  ];
  const beside = (title, names, figures) => [["Name", title], ...figures.map((own, at) => [names[at], written(own)])];
  const parts = {
    Costs: grid("Cost", costs),
    Supply: beside("Supply", sources, supply),
    Demand: beside("Demand", destinations, demand),
    ...(has("production") && { production: beside("Production", sources, production) }),
    ...(has("fixed") && { fixed: beside("Fixed", sources, fixed) }),
    ...(has("capacity") && { capacity: grid("Capacity", capacity) }),
  };
  const sign = has("max") ? -1 : 1;
  const at = (figures, values) => figures.map(([, of]) => of(values));

  /** As minimised: the twelve lanes with their production costs, then the plants' fixed costs. */
  function costAt(values) {
    const made = at(production, values);
    return [...at(costs, values).map((own, lane) => sign * own + (made[lane >> 2] ?? 0)), ...at(fixed, values)];
  }

  /** The best plan, on the lanes of `within` if that is given. Nothing if not all demand can be met. */
  function best(values, within) {
    const cost = costAt(values);
    const rows = [
      ...at(supply, values).map((most, source) => ({
        coefficients: cost.map((_, column) =>
          column < 12 ? Number(column >> 2 === source) : column - 12 === source ? -most : 0,
        ),
        low: -Infinity,
        high: has("fixed") ? 0 : most,
      })),
      ...at(demand, values).map((need, town) => ({
        coefficients: cost.map((_, column) => Number(column < 12 && column % 4 === town)),
        low: need,
        high: need,
      })),
    ];
    const ceilings = at(capacity, values);
    const upper = cost.map((_, column) =>
      within && within[column] < 1e-7 ? 0 : column < 12 ? (ceilings[column] ?? Infinity) : 1,
    );
    if (!cost.every(Number.isFinite) || [...ceilings, ...at(demand, values)].some((own) => own < 0)) return undefined;
    return lp(
      cost,
      rows,
      cost.map(() => 0),
      upper,
      has("fixed") ? cost.map((_, column) => Number(column >= 12)) : undefined,
    );
  }

  const quantitiesAt = (values) => at([...demand, ...capacity], values);
  return modelOf(parts, { today, sign, costAt, quantitiesAt, best });
}

/** Two plants, three depots and three towns in one list of lanes. `features` may hold fixed and growth. */
function drivenDepots(random, kind, features = []) {
  const amount = (low, high) => random.int(100 * low, 100 * high) / 100;
  const today = [amount(1.3, 1.8) + 0.003, amount(3, 5), amount(0.02, 0.2)];
  const named = (noun, letters) => [...letters].map((letter) => `${noun} ${letter}`);
  const [plants, depots, towns] = [named("Plant", "AB"), named("Depot", "KLM"), named("Town", "XYZ")];
  const between = (froms, tos) =>
    froms.flatMap((from) => tos.map((to) => [from, to, COSTS[kind](amount(10, 60), amount(4, 14))]));
  const lanes = [...between(plants, depots), ...between(depots, towns)];
  const supply = plants.map((name) => [name, amount(120, 160)]);
  const growth = Number(features.includes("growth"));
  const demand = towns
    .map(() => amount(30, 60))
    .map((own, at) => [towns[at], [`${own}*(1+${growth ? C : 0})`, ([, , c]) => own * (1 + growth * c)]]);
  const fixed = (features.includes("fixed") ? depots : [])
    .map(() => amount(100, 500))
    .map((own, at) => [depots[at], [`${own}*${B}/4`, ([, b]) => (own * b) / 4]]);
  const parts = {
    Costs: [["From", "To", "Cost"], ...lanes],
    Supply: [["Name", "Supply"], ...supply],
    Demand: [["Name", "Demand"], ...demand],
    ...(fixed.length && { fixed: [["Name", "Fixed"], ...fixed] }),
  };
  const costAt = (values) => [...lanes, ...fixed].map((row) => row.at(-1)[1](values));
  const quantitiesAt = (values) => demand.map(([, [, of]]) => of(values));
  /** What arrives at a place, less `leaving` times what leaves it and `room` times its switch. */
  const row = (place, low, high, leaving = 1, room = 0) => ({
    coefficients: [
      ...lanes.map(([from, to]) => Number(to === place) - leaving * Number(from === place)),
      ...fixed.map(([name]) => (name === place ? -room : 0)),
    ],
    ...{ low, high },
  });
  function best(values, within) {
    const [cost, needs] = [costAt(values), quantitiesAt(values)];
    if (!cost.every(Number.isFinite) || needs.some((own) => own < 0)) return undefined;
    const rows = [
      ...supply.map(([name, most]) => row(name, -most, Infinity)),
      ...depots.map((name) => row(name, 0, 0)),
      ...towns.map((name, at) => row(name, needs[at], needs[at])),
      ...fixed.map(([name]) => row(name, -Infinity, 0, 0, 400)),
    ];
    const upper = cost.map((_, at) => (within && within[at] < 1e-7 ? 0 : at < lanes.length ? Infinity : 1));
    const whole = fixed.length ? cost.map((_, at) => Number(at >= lanes.length)) : undefined;
    return lp(
      cost,
      rows,
      times(cost.length, () => 0),
      upper,
      whole,
    );
  }
  return modelOf(parts, { today, sign: 1, costAt, quantitiesAt, best });
}

/** `parts` are sheets: the costs, supply and demand, and then one for each option. */
function modelOf(parts, { today, sign, costAt, quantitiesAt, best }) {
  const inputs = BANDS.map((own, at) => [LABELS[at] ?? null, today[at] ?? null, null, ...own]);
  const sheets = [sheetOf(inputs, "In"), ...Object.entries(parts).map(([name, rows]) => sheetFrom(name, rows, today))];
  const areas = Object.entries(parts).map(([sheet, rows]) => [
    sheet,
    { area: { sheet, top: 0, left: 0, bottom: rows.length - 1, right: rows[0].length - 1 } },
  ]);
  const setup = {
    ranges: areas.slice(0, 3).map(([, input]) => input),
    options: [...areas.slice(3), ...(sign < 0 ? [["goal", { cells: [["max"]] }]] : [])],
  };
  const plan = best(today).x;
  const movesQuantities = (values) => sum(quantitiesAt(values)) !== sum(quantitiesAt(today));
  /** What keeping today's flows loses, or under other quantities today's lanes. */
  function loss(values) {
    const kept = movesQuantities(values) ? best(values, plan)?.total : dot(costAt(values), plan);
    const own = kept - best(values)?.total;
    return Number.isNaN(own) ? Infinity : own;
  }
  return { workbook: { sheets, names: [] }, setup, today, sign, best, loss, movesQuantities };
}

/** An inquiry that can follow the workbook's formulas. `options` are names and values. */
function inquiryInto({ workbook, setup: given, picks }, options = {}) {
  const setup = {
    ...given,
    options: [...given.options, ...Object.entries(options).map(([name, value]) => [name, { cells: [[value]] }])],
  };
  const inputs = inputsOf(setup, (area) => blockAt(workbook, area));
  return withStudy(new Studies(), inputs, undefined, (study, own) =>
    inquiryOf(study, own, undefined, { workbook, setup, picks }),
  );
}

const rangesAt = (...addresses) => addresses.map((address) => ({ area: parseAddress(address) }));

module.exports = { COSTS, drivenDepots, drivenModel, inquiryInto, LABELS, rangesAt, sheetFrom };
