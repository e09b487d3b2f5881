// From cells to the used lanes' ranges and the tolerance, against HiGHS's solve and ranging.
const { heading, row } = require("../harness");
const { measure, nameOf, requireAgreement } = require("../measure");
const { SHAPES } = require("../problems");

const SPECS = [
  { sizes: [8, 300], costs: "distance", spare: 0.15 },
  { sizes: [100, 100] },
  SHAPES.fewSources,
  SHAPES.twoStages,
  SHAPES.square,
  { ...SHAPES.square, quantities: "assignment" },
  SHAPES.squareInLots,
  SHAPES.sparse,
  SHAPES.sparseInLots,
];

function run() {
  heading(
    "Problem",
    "From cells",
    "First call",
    "First five calls",
    "HiGHS solve + ranging",
    "Times faster",
    "In the first five",
    "JS LP solve",
    "Peak MB",
    "HiGHS peak MB",
  );
  for (const spec of SPECS) {
    const highs = measure("highs", spec);
    const small = spec.sizes[1] <= 100 ? measure("small", spec) : undefined;
    // Two stages come as a table for each, or as one list of all their lanes.
    for (const isListed of spec.depots ? [false, true] : [false]) {
      const { time, cold, early, peak, total } = measure("cells", spec, isListed);
      requireAgreement(spec, total, highs, small);
      const name = `${nameOf(spec)}${isListed ? ", as a list" : ""}`;
      row(
        name,
        time,
        cold,
        early,
        highs.ranged,
        highs.ranged / time,
        highs.ranged / early,
        small?.solve,
        peak,
        highs.peak,
      );
    }
  }
}

module.exports = { run };
