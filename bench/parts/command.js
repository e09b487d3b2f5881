// `tp` on a long CSV lane list, against the formula COST on the same numbers. Each run is a new process.
const { execFileSync, spawn } = require("node:child_process");
const { mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { heading, middle, row, timed } = require("../harness");
const { makeProblem, SHAPES, times } = require("../problems");

const RUNS = 5;
const PACKAGE = path.join(__dirname, "..", "..", "dist", "node");
const TOTAL = /plan costs ([\d,]+)/;

/** The files' rows by name. Rates are in cents, as a CSV file has them. */
function listsOf({ problem: { supply, demand, source, destination }, costs: [cost] }) {
  const [plant, customer] = ["Plant", "Customer"].map((noun) => (at) => `${noun} ${at + 1}`);
  const lanes = (headings, more) => [
    ["From", "To", "Cost", ...headings],
    ...times(cost.length, (at) => [
      plant(source[at]),
      customer(destination[at]),
      (cost[at] / 10).toFixed(2),
      ...more(at),
    ]),
  ];
  const spare = (at) => [`L${at}`, ["Road", "Rail"][at % 2], cost[at].toFixed(1), `2026-0${1 + (at % 9)}-01`];
  return {
    lanes: lanes([], () => []),
    whole: lanes(["Supply", "Demand"], (at) => [supply[source[at]], demand[destination[at]]]),
    wide: lanes(["Lane ID", "Service", "Distance km", "Valid from"], spare),
    supply: [["Plant", "Supply"], ...times(supply.length, (at) => [plant(at), supply[at]])],
    demand: [["Customer", "Demand"], ...times(demand.length, (at) => [customer(at), demand[at]])],
  };
}

const CASES = {
  "Lanes, supply and demand in three files": "lanes.csv supply.csv demand.csv",
  "Quantities on each lane's row": "whole.csv",
  "Three files, with four spare columns": "wide.csv supply.csv demand.csv",
  "The same with --column": "wide.csv supply.csv demand.csv --column Cost",
};

const FORMULA = `const ranges = JSON.parse(require("node:fs").readFileSync("cells.json"));
  require(process.argv[1]).functions.COST(...ranges).then(([[total]]) => console.log(total));`;

/** The time until the total is printed, and until the end. */
function command(folder, words) {
  const start = performance.now();
  const child = spawn(process.execPath, [path.join(PACKAGE, "cli", "main.js"), ...words.split(" ")], { cwd: folder });
  let [text, first] = [""];
  child.stdout.on("data", (more) => TOTAL.test((text += more)) && (first ??= performance.now() - start));
  child.stderr.pipe(process.stderr);
  return new Promise((resolve) =>
    child.on("close", () =>
      resolve({ first, all: performance.now() - start, total: Number(TOTAL.exec(text)?.[1].replaceAll(",", "")) }),
    ),
  );
}

async function run() {
  const folder = mkdtempSync(path.join(tmpdir(), "tp-command-"));
  const lists = listsOf(makeProblem(SHAPES.fewSources));
  for (const [name, rows] of Object.entries(lists)) writeFileSync(path.join(folder, `${name}.csv`), rows.join("\n"));
  const lanes = lists.lanes.map(([from, to, rate], at) => [from, to, at ? Number(rate) : rate]);
  writeFileSync(path.join(folder, "cells.json"), JSON.stringify([lanes, lists.supply, lists.demand]));

  heading("50 x 2000 as CSV", "COST", "To the total (aim: 1500)", "x COST", "In all (aim: 4000)");
  for (const [name, words] of Object.entries(CASES)) {
    const runs = [];
    while (runs.length < RUNS) {
      const [formula, total] = await timed(() =>
        execFileSync(process.execPath, ["-e", FORMULA, PACKAGE], { cwd: folder }),
      );
      const own = await command(folder, words);
      if (!(Math.abs(own.total - Number(total)) <= 1)) throw new Error(`Totals disagree: ${own.total}, ${total}`);
      runs.push({ ...own, formula });
    }
    const [formula, first, all] = ["formula", "first", "all"].map((key) => middle(runs.map((own) => own[key])));
    row(name, formula, first, first / formula, all);
  }
  rmSync(folder, { recursive: true });
}

module.exports = { run };
