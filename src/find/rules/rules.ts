// The rules that a workbook states: those that are applied, and those that can only be named.
import { addressOf, type Area, areaIn, type Cell, isBlank, overlap, quoted, textOf } from "../../cells/cells";
import { keyOf } from "../../cells/names";
import { kindOf } from "../../cells/survey";
import { listOf } from "../../cells/phrases";
import { areasBehind } from "../../formulas/precedents";
import { NO, YES } from "../../read/rules/rules";
import type { Setup } from "../../read/setup";
import type { Candidate } from "../candidate";
import { says } from "../headings";
import type { Tables } from "../models/compose";
import type { Scope } from "../models/awards";
import type { Search } from "../models/search";
import type { Region } from "../regions/regions";
import { type Casting, nameOf } from "../roles/casting";
import { tablesFor } from "./tables";

const WAY_TO_ADD =
  "To apply a rule, use Add a rule in the pane, or write it as a row of a table headed Rule, Measure, Sign and Limit.";

const SINGLE_SOURCE = /\b(single|sole|one)[ -]?(sourc|supplier|plant\b)/i;
const PERMISSION = /^(allowed|permitted|approved|forbidden|banned|blocked|forced|mandatory)\??$/i;
const BAN =
  /\b(may not|must not|cannot|can't|never) (be )?(serve|ship|suppl|deliver|send|use)|\b(single|sole)[ -]?sourc/i;
const BOUND = /\b(max(imum)?|min(imum)?|at (most|least)|no more than|cap|limit)\b/i;
const BOUNDED =
  /depot|warehouse|\bdcs?\b|hub|carrier|haulier|sources|plants|suppliers|share|distance|\bkm\b|miles|co2|co₂|emission|carbon/i;
/** A larger region is a list, and no block of settings or remarks. */
const MOST_ROWS = 40;

const isYes = (cell: Cell): boolean => YES.test(keyOf(cell));

/** A column such as "Single source" beside the customers. It comes before the quantities, as it may hold 1 and 0. */
export function castSingleSource({ besides, places, casting }: Scope): void {
  for (const { table, column, keys } of besides) {
    if (!table.names || !SINGLE_SOURCE.test(column.label) || !column.cells.some(isYes)) continue;
    const isOfCustomers = keys.some(
      (key, at) => isYes(column.cells[at]) && places.destinations.find(key) !== undefined,
    );
    const answers = column.cells.filter((cell) => !isBlank(cell));
    const known = answers.filter((cell) => isYes(cell) || NO.test(keyOf(cell)));
    if (isOfCustomers && 2 * known.length > answers.length)
      casting.give(column, "single source", "Its heading says so");
  }
}

function isTitledRules({ rows, title, area, sheet }: Region): boolean {
  const isNamed = [title, rows.cell(0, 0), area.sheet].some((text) => says(text, "rule") && textOf(text).length < 40);
  // Solver's constraints are formulas, and coefficients are no sentences.
  if (!isNamed || rows.count < 2 || sheet.formulas[`${area.bottom},${area.left + 1}`]) return false;
  const hasLimits = rows.texts[0].some((at) => /^(limit|sign)$/i.test(textOf(rows.cell(0, at))));
  return hasLimits || !rows.crossing.number.some((count, at) => count > 1 && at > 1);
}

/** Such as "Max depots open" beside 3, "Single source" beside Yes, or "Leeds may not serve Alba". */
function statementsIn({ rows, block }: Region): { text: string; area: Area }[] {
  return rows.texts.flatMap((texts, row) =>
    texts.flatMap((column) => {
      const [text, next] = [textOf(rows.cell(row, column)), rows.cell(row, column + 1)];
      const isLimit = BOUND.test(text) && BOUNDED.test(text) && text.length < 60 && kindOf(next) === "number";
      const isSetting = SINGLE_SOURCE.test(text) && isYes(next);
      const isSentence = BAN.test(text) && text.split(" ").length > 3;
      const right = isLimit || isSetting ? column + 1 : column;
      const area = areaIn(block, { top: row, bottom: row, left: column, right });
      return area && (isLimit || isSetting || isSentence) ? { text, area } : [];
    }),
  );
}

/** Names what reads like a rule and does not change the plan. */
export function nameUnapplied(search: Search, { stages, lists, others }: Tables, casting: Casting): void {
  const tables = [...stages, ...lists, ...others];
  const columns = tables.flatMap((table) => table.columns);
  const marked = columns.filter(
    (column) =>
      (says(column.label, "rule") || PERMISSION.test(column.label)) &&
      (casting.roleOf(column) ?? "unused") === "unused" &&
      column.cells.some(isYes),
  );
  const apart = [...search.regions, ...search.texts].filter((region) =>
    tables.every((table) => table.region !== region),
  );
  const titled = apart.filter(isTitledRules);
  const stated = apart
    .filter((region) => region.rows.count <= MOST_ROWS && !titled.includes(region))
    .flatMap(statementsIn);
  // A limit that the model's own formulas read is applied by them.
  const behind = stated.length
    ? areasBehind(
        search.workbook,
        columns.map(({ area }) => area),
      )
    : [];
  const named = [
    ...marked.map(nameOf),
    ...titled.map(({ area }) => addressOf(area)),
    ...stated.flatMap(({ text, area }) =>
      behind.some((own) => overlap(own, area)) ? [] : `${quoted(text)} (${addressOf(area)})`,
    ),
  ];
  if (!named.length) return;
  casting.prefaces.push(`The rules in ${listOf(named, 4)} are not applied.`);
  casting.notes.push(WAY_TO_ADD);
}

export function withRuleTables(candidate: Candidate, tables: Area[], all: Candidate[]): Candidate {
  const own = tablesFor(candidate, tables, all);
  const options = own.map((area): Setup["options"][number] => ["rules", { area }]);
  if (!own.length) return candidate;
  return {
    ...candidate,
    ruleTables: own,
    setup: { ...candidate.setup, options: [...candidate.setup.options, ...options] },
  };
}

/** The model, saying so first where the user has set a table of rules aside. */
export function sayingRulesAside(candidate: Candidate): Candidate {
  const { ruleTables = [], setup } = candidate;
  const applied = setup.options.flatMap(([name, input]) => (name === "rules" && "area" in input ? input.area : []));
  const aside = ruleTables.filter((area) => !applied.some((own) => overlap(own, area)));
  const preface = [setup.preface, `The rules in ${listOf(aside.map((area) => addressOf(area)))} are set aside.`];
  return aside.length ? { ...candidate, setup: { ...setup, preface: preface.filter(Boolean).join(" ") } } : candidate;
}
