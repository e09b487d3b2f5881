// The functions that take ranges of their own in place of a model.
import type { OfRanges } from "./declaration";
import { generalRemtorTable } from "./objectives";
import { fuzzyRankTable } from "./uncertain";

export const RANGE_DECLARATIONS = {
  FUZZYRANK: {
    title: "Ranks of fuzzy numbers",
    topic: "Rough figures",
    description: "The plain number that stands for each fuzzy cost, such as (3, 4, 5, 6; 0.5, 0.3).",
    options: [],
    ranges: [{ name: "cells", description: "Fuzzy numbers: three or four corners, then perhaps the two degrees." }],
    table: ([cells], _, culture) => fuzzyRankTable(cells, culture),
  },
  LPREMTOR: {
    title: "Most robust solutions of any linear program",
    topic: "Another problem",
    description: "Ranks the Pareto solutions of any linear program by how far its objectives can move.",
    options: ["goal", "plans", "vary", "scale"],
    ranges: [
      { name: "objectives", description: "One row of coefficients for each objective." },
      { name: "constraints", description: "One row each: the coefficients, then <=, = or >=, then a number." },
    ],
    table: ([objectives, constraints], options, culture) =>
      generalRemtorTable(objectives, constraints, options, culture),
  },
} satisfies Record<string, OfRanges>;
