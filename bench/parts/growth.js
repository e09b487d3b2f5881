// Every function on a planner's sheet and on one with ten times the places, and input that is past a limit.
const tp = require("../../dist/node");
const { figure, heading, isolated, isolatedWithin, peakMegabytes, row, timed } = require("../harness");
const { plannerSheet } = require("../planner");
const { times } = require("../problems");

const asRange = (value) => (Array.isArray(value) ? value : [[value]]);
const call = (name, ranges, options) => tp.functions[name](...ranges, options.map(asRange));

const CALLS = [
  ...["COST", "SOLVE", "SUMMARY", "SAVINGS", "REGRET", "TYPE1", "TYPE2", "TYPE3"].map((name) => [name]),
  ...["TOLERANCE", "BOTTLENECK", "BANDS", "SHADOW", "VOLUME", "EXPOSURE"].map((name) => [name]),
  ["EXPOSURE", "by", "source"],
  ["OUTAGE", "by", "source"],
  ["OUTAGE"],
  ["TOLERANCE", "accept", 0.01],
  ["TOLERANCE", "of", "quantities"],
  ["CURVE", "from", "Plant 1", "to", "Customer 1"],
  ["WHATIF", "new", "NEW"],
];

async function firstCall(scale, [name, ...words]) {
  const ranges = plannerSheet(8 * scale, 5 * scale, 300 * scale);
  const dearer = () => ranges[0].map((lane, at) => [at ? lane[3] * (lane[2] === "Rail" ? 1.1 : 1) : "New"]);
  const options = words.map((word) => (word === "NEW" ? dearer() : word));
  const [time] = await timed(() => call(name, ranges, options));
  return { time, peak: peakMegabytes() };
}

const tableOf = (rows, columns, from, to) => [
  ["", ...times(columns, (at) => to + at)],
  ...times(rows, (one) => [from + one, ...times(columns, (other) => 1 + ((one * 7 + other * 13) % 97))]),
];
const listOf = (count, word, value) => times(count, (at) => [word + at, value]);
const classic = (rows, columns) => [
  tableOf(rows, columns, "S", "D"),
  listOf(rows, "S", columns),
  listOf(columns, "D", 1),
];

/** Each gives the ranges and the options. */
const TOO_LARGE = {
  "A table of 2,100 x 2,100": () => [classic(2100, 2100), []],
  "Two stages of 1,500 x 1,500": () => [
    [tableOf(1500, 1500, "S", "W"), listOf(1500, "S", 1), listOf(1500, "D", 1)],
    ["stage", tableOf(1500, 1500, "W", "D")],
  ],
  "600 x 600 with a constraint": () => [
    classic(600, 600),
    ["constraints", [["Budget", ...times(360_000, () => 1), "<=", 1e6]]],
  ],
  "600 x 600 with fixed costs": () => [classic(600, 600), ["fixed", listOf(600, "S", 1000)]],
  "A program of 60,000 rules": () => [
    [[[1, 2, 3]], null, null],
    ["constraints", times(60_000, (at) => [`Rule ${at}`, 1, at, 2, ">=", at])],
  ],
};

async function refusalOf(title) {
  const [ranges, options] = TOO_LARGE[title]();
  const [time, error] = await timed(() => call("COST", ranges, options).catch((refusal) => refusal));
  if (!/over the limit/.test(error.message)) throw new Error(`${title} was not refused for its size: ${error}`);
  return { time, peak: peakMegabytes() };
}

function run() {
  heading("Function", "8 x 5 x 300", "80 x 50 x 3000", "Times longer", "Peak MB");
  for (const words of CALLS) {
    const [small, large] = [1, 10].map((scale) => isolated(__filename, "firstCall", scale, words));
    row(words.join(" ").replace(" NEW", ""), small.time, large.time, figure(large.time / small.time), large.peak);
  }
  heading("Past a limit, with a heap of 512 MB", "Refused after", "Peak MB");
  for (const title of Object.keys(TOO_LARGE)) {
    const { time, peak } = isolatedWithin(512, __filename, "refusalOf", title);
    row(title, time, peak);
  }
}

module.exports = { firstCall, refusalOf, run };
