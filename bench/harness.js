// What the benchmark's parts share: Markdown rows, timing, and a fresh process for each measurement.
const { execFileSync } = require("node:child_process");
const tp = require("../dist/node");

const WARM_UP = 4;
const RUNS = 7;

const figure = (value) => (Number.isFinite(value) ? String(Number(value.toPrecision(value < 10 ? 2 : 3))) : "-");
const row = (...cells) =>
  console.log(`| ${cells.map((cell) => (typeof cell === "string" ? cell : figure(cell))).join(" | ")} |`);
const heading = (...cells) => [console.log(), row(...cells), row(...cells.map(() => "---"))];

/** The time in milliseconds, and the result. */
async function timed(run) {
  const start = performance.now();
  const result = await run();
  return [performance.now() - start, result];
}

const middle = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The times of several runs in a row. Slow work is run fewer times, but at least `fewest`. */
async function series(run, fewest = 1) {
  const times = [];
  for (let spent = 0; times.length < fewest || (times.length < WARM_UP + RUNS && spent < 4000); spent += times.at(-1)) {
    tp.forgetModels();
    times.push((await timed(run))[0]);
  }
  return times;
}

/** The median of a series, after the compiler has seen the code. */
const settled = (times) => middle(times.slice(Math.min(WARM_UP, times.length - 1)));
const median = async (run) => settled(await series(run));

/**
 * The least of many runs, which a busy machine disturbs least. A run counts its processor time, as LEMON's does, or
 * its elapsed time where other threads of the process make that the smaller.
 */
async function least(run) {
  const times = [];
  for (let spent = 0; times.length < 5 || (times.length < 200 && spent < 1200); spent += times.at(-1)) {
    tp.forgetModels();
    const before = process.cpuUsage();
    const [elapsed] = await timed(run);
    const { user, system } = process.cpuUsage(before);
    times.push(Math.min(elapsed, (user + system) / 1000 || elapsed));
  }
  return Math.min(...times);
}

const peakMegabytes = () => process.resourceUsage().maxRSS / 1024;

const inProcess = (flag, call) => JSON.parse(execFileSync(process.execPath, [flag, __filename, JSON.stringify(call)]));

/** Calls an export of `file` in a new process, so that its peak memory and warm-up are its own. Values pass as JSON. */
const isolated = (file, name, ...values) => inProcess("--expose-gc", [file, name, ...values]);
const isolatedWithin = (heapMegabytes, ...call) => inProcess(`--max-old-space-size=${heapMegabytes}`, call);

module.exports = {
  figure,
  heading,
  isolated,
  isolatedWithin,
  least,
  median,
  middle,
  peakMegabytes,
  row,
  series,
  settled,
  timed,
};

if (require.main === module) {
  const [file, name, ...values] = JSON.parse(process.argv[2]);
  Promise.resolve(require(file)[name](...values)).then((result) => console.log(JSON.stringify(result ?? null)));
}
