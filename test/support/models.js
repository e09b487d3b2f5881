const { functions } = require("../../src");

/** Property tests run this many times more cases, for a longer hunt: EFFORT=20 npx jest test/core. */
const EFFORT = Number(process.env.EFFORT ?? 1);

function seeded(seed) {
  let state = (seed * 2654435761) >>> 0;
  const next = () => {
    state = (state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const int = (low, high) => low + Math.floor(next() * (high - low + 1));
  const shuffled = (items) =>
    items
      .map((item) => [next(), item])
      .sort((a, b) => a[0] - b[0])
      .map(([, item]) => item);
  return { next, int, shuffled, pick: (items) => items[int(0, items.length - 1)], chance: (share) => next() < share };
}

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const sum = (values) => values.reduce((a, b) => a + b, 0);
const dot = (a, b) => sum(a.map((value, at) => value * b[at]));

/** Runs a check for each seed, and names the seed when it fails. `kept` are seeds that once found a fault. */
async function forSeeds(count, check, kept = []) {
  for (const seed of new Set([...times(count * EFFORT, (at) => at + 1), ...kept])) {
    try {
      await check(seeded(seed), seed);
    } catch (error) {
      error.message = `Seed ${seed}: ${error.message}`;
      throw error;
    }
  }
}

/** A model of mixed traits. Quantities come from a hidden plan, so most models are feasible. */
function randomModel(random, { sizes, objectives = 1, isPlain = false, isRound = random.chance(0.6) } = {}) {
  const counts = sizes ?? [random.int(1, 4), random.int(1, 5)];
  const [hasTies, hasGaps, hasCaps, hasNegatives] = [0.35, 0.3, 0.25, 0.2].map(
    (share) => !isPlain && random.chance(share),
  );
  const unit = isPlain ? 1 : random.pick([1, 1, 0.1, 50]);
  const quantities = counts.map((count) => times(count, () => 0));
  const hidden = new Map();
  times(Math.max(...counts) + random.int(0, isRound ? 2 : 12), (at) => {
    const ends = counts.map((count) =>
      at < count && (isPlain || random.chance(0.95)) ? at : random.int(0, count - 1),
    );
    const amount = isRound ? random.int(1, 2) : random.int(1, 40);
    ends.forEach((member, side) => (quantities[side][member] += amount));
    hidden.set(ends.join(), (hidden.get(ends.join()) ?? 0) + amount);
  });
  counts.forEach((_, side) => {
    if (!isPlain && random.chance(0.3))
      quantities[side] = quantities[side].map((quantity) => quantity + random.int(0, isRound ? 1 : 9));
  });
  const scaled = (amount) => Number((amount * unit).toFixed(6));
  const cost = () => (hasTies ? random.int(1, 5) : random.int(100, 5000) / 100) - (hasNegatives ? 3 : 0);
  const lanes = counts
    .reduce((all, count) => all.flatMap((ends) => times(count, (member) => [...ends, member])), [[]])
    .filter((ends) => !hasGaps || hidden.has(ends.join()) || random.chance(0.65))
    .map((ends) => ({
      ends,
      costs: times(objectives, () => Number(cost().toFixed(2))),
      capacity:
        hasCaps && random.chance(0.6)
          ? scaled((hidden.get(ends.join()) ?? 0) + random.int(0, isRound ? 2 : 20))
          : Infinity,
    }));
  return {
    quantities: quantities.map((side) => side.map(scaled)),
    lanes,
    signs: times(objectives, () => (!isPlain && random.chance(0.2) ? -1 : 1)),
  };
}

const nameOf = (side, member) => `${"SDM"[side]}${member + 1}`;
const column = (values) => values.map((value) => [value]);

/** The ranges and the options that state the model as a lane list. */
function argumentsOf({ quantities, lanes, signs }, ...options) {
  const headings = [
    ...["From", "To", "Mode"].slice(0, quantities.length),
    ...signs.map((_, k) => `Cost ${k + 1}`),
    "Capacity",
  ];
  const rows = lanes.map(({ ends, costs, capacity }) => [
    ...ends.map((member, side) => nameOf(side, member)),
    ...costs,
    capacity === Infinity ? "" : capacity,
  ]);
  const [supply, demand, modes] = quantities.map((side, at) =>
    side.map((quantity, member) => [nameOf(at, member), quantity]),
  );
  const all = [
    "goal",
    [signs.map((sign) => (sign > 0 ? "min" : "max"))],
    ...(modes ? ["modes", modes] : []),
    ...options,
  ];
  return [[[headings, ...rows], supply, demand], all];
}

function call(name, model, ...options) {
  const [ranges, all] = argumentsOf(model, ...options);
  return functions[name](
    ...ranges,
    all.map((value) => (Array.isArray(value) ? value : [[value]])),
  );
}

const recordsOf = ([headings, ...rows]) =>
  rows.map((row) => Object.fromEntries(row.map((cell, at) => [headings[at], cell])));
const records = async (...args) => recordsOf(await call(...args));
const number = async (...args) => (await call(...args))[0][0];
const flowsOf = async (model, ...options) =>
  (await records("BANDS", model, ...options)).slice(0, model.lanes.length).map((row) => row.Flow);

/** One objective's costs, as minimised. */
const costsOf = (model, k = 0) => model.lanes.map(({ costs }) => model.signs[k] * costs[k]);

module.exports = {
  seeded,
  times,
  sum,
  dot,
  forSeeds,
  randomModel,
  nameOf,
  column,
  argumentsOf,
  call,
  recordsOf,
  records,
  number,
  flowsOf,
  costsOf,
};
