import { createRequire } from "node:module";
import { parseArgs } from "node:util";
import { Refusal } from "../core/refusal";
import { CHOICES, OPTION_NAMES, type OptionName } from "../read/options";
import { ROLES } from "../read/roles";
import { FUNCTION_NAMES, FUNCTIONS } from "../tables/functions";
import { wrapped } from "./terminal";

/** Each flag's value, if it takes one, and what it does. */
const FLAGS = {
  all: ["", "print every table too"],
  out: ["FILE", "write the report to a new .xlsx workbook or .html page"],
  only: ["A,B", 'print or write only these tables beside the answers, such as Customers,Moves; or "none"'],
  force: ["", "let --out replace a file"],
  json: ["", "print JSON, for scripts"],
  table: ["FUNCTION", "give one function's table in place of the report"],
  sheet: ["NAME", "look on this sheet only"],
  model: ["N", "choose among several models that were found"],
  costs: ["RANGE", "the costs, or a whole tableau: B2:E4, Rates!A1:F5 or a defined name"],
  supply: ["RANGE", "the supplies, if they are not with the costs"],
  demand: ["RANGE", "the demands, likewise"],
  set: ["CELL=VALUE", "analyse as if that were typed; a label or a defined name will do, and it may be repeated"],
  inputs: ["A,B", "choose the inputs, by cell, label or name; Diesel=1.4..2.1 gives one its own low and high"],
  role: ["COLUMN=ROLE", 'say what a column is, by its heading or that cell: "Rate 2027=cost". May be repeated'],
  since: ["DATE", "sum a history of shipments from this day, month or year on: 2026-03-01, 2026-03 or 2026"],
  until: ["DATE", "and up to the end of this one"],
  spread: ["", "let each rate move as far as it did in the history, in place of 5%"],
  estimate: ["", "estimate the rates of missing lanes from coordinates or distances"],
  "per-km": ["RATE", "the rate for each unit and km, for places with coordinates and no lane list"],
  lists: ["FILE", "write the lists that were summed or estimated to a new .xlsx workbook"],
  encoding: ["NAME", "of a text file, such as windows-1250"],
  decimal: ["MARK", ". or , where numbers like 1,250 leave it open"],
  version: ["", "print the version"],
  help: ["", "print this"],
} as const;

type Flag = keyof typeof FLAGS;

export interface Arguments {
  files: string[];
  flags: {
    [Name in Flag]?: (typeof FLAGS)[Name][0] extends "" ? boolean : Name extends "set" | "role" ? string[] : string;
  };
  options: Partial<Record<OptionName, string[]>>;
}

export function parse(args: string[]): Arguments {
  const options = Object.fromEntries([
    ...OPTION_NAMES.map((name) => [name, { type: "string", multiple: true }]),
    ...Object.entries(FLAGS).map(([name, [value]]) => [
      name,
      { type: value ? "string" : "boolean", multiple: name === "set" || name === "role" },
    ]),
    ["help", { type: "boolean", short: "h" }],
  ]);
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    return { files: positionals, flags: values, options: values };
  } catch (error) {
    throw new Refusal(`${(error as Error).message.split(/\.\s/)[0]}. See tp --help.`);
  }
}

export const version = (): string => createRequire(__filename)("tp-tolerance/package.json").version;

export const USAGE = `Usage: tp FILE... [options]

Finds the shipping model in an .xlsx, .xls, .ods, .csv or .tsv file, and says what to
change, how safe the best plan is, what to watch, and where capacity is worth paying for.
Several files are read as one workbook. An export of shipments is summed by lane.

Examples:
  tp rates.xlsx
  tp rates.xlsx --within 10% --accept 1% --out report.html
  tp rates.xlsx --only Customers,Moves --out changes.xlsx
  tp rates.xlsx --costs B2:E4 --supply F2:F4 --demand B5:E5 --goal max
  tp rates.xlsx --table INPUTS --set Diesel=2.10
  tp rates.xlsx --role "Toll=cost part" --role "Plants!D1=supply"
  tp rates.xlsx --rules none
  tp rates.xlsx --scenarios sheets --method robust
  tp shipments.csv plants.csv --since 2026-01 --spread
  tp rates.xlsx --table OUTAGE --by source`;

const WIDTH = 100;

export function help(): string {
  const entry = (name: string, text: string): string => wrapped(text, WIDTH, `  ${name} `.padEnd(20), " ".repeat(20));
  const written = (name: OptionName): string =>
    `--${name}${name in CHOICES ? `\u00A0${CHOICES[name as keyof typeof CHOICES].join("|")}` : ""}`;
  const functions = FUNCTION_NAMES.filter((name) => "serves" in FUNCTIONS[name]).map((name) => {
    const { title, options } = FUNCTIONS[name];
    return entry(name, `${title}${options.length ? ` (${options.map((option) => `--${option}`).join(", ")})` : ""}`);
  });
  return [
    USAGE,
    ["Flags:", ...Object.entries(FLAGS).map(([name, [value, text]]) => entry(`--${name} ${value}`, text))].join("\n"),
    `Options, as in the worksheet functions. Each takes a range or a value:\n${wrapped(OPTION_NAMES.map(written).join(", "), WIDTH, "  ")}`,
    `Roles for --role:\n${wrapped(ROLES.filter((role) => role !== "value").join(", "), WIDTH, "  ")}`,
    [
      "Functions for --table, with their own options:",
      ...functions,
      entry("INPUTS", "How far the sheet's own inputs can move (--within, --accept, --inputs)"),
    ].join("\n"),
  ]
    .join("\n\n")
    .replaceAll("\u00A0", " ");
}
