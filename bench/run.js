// npm run bench [classic] [aims] [page]. Each measurement gets a process of its own, so that peak memory is its own.
const { execFileSync } = require("node:child_process");
const os = require("node:os");
const { makeProblem } = require("./problems");

const measure = (contender, spec, ...words) =>
  JSON.parse(
    execFileSync(process.execPath, ["--expose-gc", __filename, "--one", JSON.stringify([contender, spec, ...words])]),
  );
const figure = (value) => (Number.isFinite(value) ? String(Number(value.toPrecision(value < 10 ? 2 : 3))) : "-");
const row = (...cells) =>
  console.log(`| ${cells.map((cell) => (typeof cell === "string" ? cell : figure(cell))).join(" | ")} |`);
const heading = (...cells) => [console.log(), row(...cells), row(...cells.map(() => "---"))];
const nameOf = ({ sizes, lanes, costs = "random", quantities = "plain", objectives }) =>
  [
    sizes.join(" x "),
    lanes && `${lanes.toLocaleString("en-US")} lanes`,
    objectives && `${objectives} objectives`,
    costs,
    quantities,
  ]
    .filter(Boolean)
    .join(", ");

function requireAgreement(spec, total, ...others) {
  if (others.some((other) => other && Math.abs(other.total - total) > 1e-7 * total))
    throw new Error(`Totals disagree on ${nameOf(spec)}: ${[total, ...others.map((other) => other?.total)]}`);
}

function classic() {
  const QUANTITIES = ["plain", "round", "assignment"];
  const specs = [
    ...[10, 100, 300].flatMap((size) => ["plain", "round"].map((quantities) => ({ sizes: [size, size], quantities }))),
    ...["random", "distance"].flatMap((costs) =>
      QUANTITIES.map((quantities) => ({ sizes: [1000, 1000], costs, quantities })),
    ),
    ...["plain", "round"].map((quantities) => ({ sizes: [5000, 5000], lanes: 100_000, quantities })),
  ];
  const results = [];
  heading(
    "Problem",
    "Solve",
    "+ used ranges, tolerance",
    "+ all ranges",
    "From cells",
    "First call",
    "HiGHS solve + ranging",
    "Times faster",
    "POT solve",
    "JS LP solve",
  );
  for (const spec of specs) {
    const [core, cells, highs] = ["core", "cells", "highs"].map((contender) => measure(contender, spec));
    const pot = spec.lanes ? null : measure("pot", spec);
    const small = spec.sizes[0] <= 100 ? measure("small", spec) : null;
    requireAgreement(spec, core.total, highs, pot, small);
    row(
      nameOf(spec),
      core.solve,
      core.used,
      core.all,
      cells.time,
      cells.cold,
      highs.ranged,
      highs.ranged / cells.time,
      pot?.solve,
      small?.solve,
    );
    results.push({ spec, core, highs });
  }
  heading("Problem", "Core bytes a lane", "Peak MB", "HiGHS peak MB", "Tolerance");
  for (const { spec, core, highs } of results.filter(({ spec }) => spec.sizes[0] >= 300)) {
    row(nameOf(spec), core.bytesPerLane, core.peak, highs.peak, core.gap ? `gap ${figure(100 * core.gap)} %` : "exact");
  }
}

function aims() {
  heading("Problem", "Function", "Time", "Peak MB", "Result");
  const call = (
    spec,
    name,
    note = ({ rows, inexact }) => `${rows} rows${inexact ? `, ${inexact} not exact` : ""}`,
    ...words
  ) => {
    const result = measure("call", spec, name, ...words);
    row(nameOf(spec), [name, ...words].join(" "), result.time, result.peak, note(result));
  };
  const solid = { sizes: [30, 30, 5], quantities: "round" };
  const perLimit = measure("highsPerLimit", solid);
  requireAgreement(solid, perLimit.total, measure("highs", solid));
  call(solid, "TYPE2", ({ time }) => `${figure(perLimit.time / time)} times faster than a HiGHS solve per limit`);
  call({ ...solid, sizes: [100, 100, 5] }, "TYPE2", undefined, "rows", "used");
  for (const quantities of ["plain", "round"]) {
    call({ sizes: [10, 10], objectives: 2, quantities }, "REMTOR");
    call({ sizes: [100, 100], objectives: 2, quantities }, "PARETO");
  }
  call({ sizes: [30, 30], objectives: 2 }, "REMTOR");
  call({ sizes: [300, 300], objectives: 2 }, "PARETO");
  call({ sizes: [10, 10], objectives: 3 }, "PARETO");
  for (const quantities of ["plain", "round"]) {
    const spec = { sizes: [300, 300], quantities };
    const { solve, time } = measure("shadows", spec);
    row(nameOf(spec), "SHADOW, in the core", time, "-", `${figure(time / solve)} solves' time`);
  }
}

async function main([first, ...rest]) {
  if (first === "--one") {
    const [contender, spec, ...words] = JSON.parse(rest[0]);
    return console.log(JSON.stringify((await require("./contenders")[contender](makeProblem(spec), ...words)) ?? null));
  }
  console.log(`${os.cpus().length} cores of ${os.cpus()[0].model}, Node ${process.version}. Times in ms.`);
  const page = async () => {
    heading("Step", "Longest block of the page's thread");
    for (const [step, time] of await require("./page").longestBlocks()) row(step, time);
  };
  for (const name of first ? [first, ...rest] : ["classic", "aims", "page"]) await { classic, aims, page }[name]();
}

main(process.argv.slice(2));
