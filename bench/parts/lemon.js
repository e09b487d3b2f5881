// The core against LEMON's network simplex, the fastest peer, and its memory.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { figure, heading, row } = require("../harness");
const { measure, nameOf, requireAgreement } = require("../measure");
const { SHAPES } = require("../problems");

const TURNS = 3;

/** The least times of each side. They take turns, so that a slow spell of the machine does not fall on one alone. */
function race(spec, program) {
  const turns = Array.from({ length: TURNS }, () => {
    const lemon = program && measure("lemon", spec, program);
    const { total, solve, all } = measure("core", spec);
    requireAgreement(spec, total, lemon);
    return [lemon?.solve, solve, all];
  });
  return turns[0].map((_, at) => Math.min(...turns.map((times) => times[at])));
}

function table(program) {
  heading(
    "Problem",
    "LEMON solve",
    "Solve",
    "x LEMON",
    "+ all ranges, tolerance",
    "x LEMON",
    "Bytes a lane",
    "With garbage",
    "Tolerance",
  );
  for (const spec of [...Object.values(SHAPES), { sizes: [1000, 1000], costs: "product", quantities: "round" }]) {
    const [lemon, solve, all] = race(spec, program);
    const { held, withGarbage, value, atMost } = measure("memory", spec);
    const gap = value === atMost ? "exact" : `gap ${figure(100 * (1 - value / atMost))} %`;
    row(nameOf(spec), lemon, solve, solve / lemon, all, all / lemon, held, withGarbage, gap);
  }
}

function run() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "tp-bench-"));
  const program = path.join(folder, "lemon");
  try {
    const { status } = spawnSync("g++", ["-O3", "-o", program, path.join(__dirname, "..", "lemon.cpp"), "-llemon"]);
    if (status !== 0) console.log("\nLEMON is left out: it needs g++ and Debian's liblemon-dev.");
    table(status === 0 ? program : undefined);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

module.exports = { run };
