// What a formula takes after one rate is edited, against the same formula with nothing remembered.
const { heading, row } = require("../harness");
const { measure, nameOf } = require("../measure");
const { SHAPES } = require("../problems");

function run() {
  heading("Problem", "Formula", "Cold", "After an edit", "Share", "First edit");
  for (const spec of [SHAPES.fewSources, SHAPES.zones]) {
    for (const words of [["COST"], ["TOLERANCE"], ["TYPE2", "rows", "used"]]) {
      const { cold, warm, first } = measure("edit", spec, ...words);
      row(nameOf(spec), words.join(" "), cold, warm, warm / cold, first);
    }
  }
  heading("Problem", "Solve again in the core", "One pricing pass in JavaScript");
  for (const spec of [SHAPES.fewSources, SHAPES.zones]) {
    const { solve, pass } = measure("again", spec);
    row(nameOf(spec), solve, pass);
  }
}

module.exports = { run };
