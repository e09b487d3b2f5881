// Rival columns of rates or quantities, offered as scenarios.
import { quoted } from "../../cells/cells";
import { listOf } from "../../cells/phrases";
import { type Role, SCENARIO_ROLES } from "../../read/roles";
import type { Candidate } from "../candidate";
import { says } from "../headings";
import type { Column, LaneTable } from "../layouts/table";
import type { Casting } from "../roles/casting";

const TODAYS = /\b(base(line)?|today|current|now|expected|likely|mid|normal)\b/i;

const BASE = /\bbase(line)?\b/i;
const FUTURE = /\b(high|low|worst|best|optimistic|pessimistic|upside|downside|spike|scenario)\b/i;

/** Beside "Base", a column such as "Diesel high" is another rate, and no lane's capacity. */
export function castScenarioRates({ columns, keys }: LaneTable, casting: Casting): void {
  const isRate = (column: Column): boolean =>
    column.isNumeric && !keys.includes(column) && !says(column.label, "volume", "demand", "supply", "share");
  const rates = columns.filter(isRate);
  const futures = rates.filter(({ label }) => FUTURE.test(label));
  const base = rates.find((column) => BASE.test(column.label) && !futures.includes(column));
  const isRival = (column: Column): boolean =>
    column !== base &&
    (casting.roleOf(column) === "cost" || (!futures.includes(column) && says(column.label, "money")));
  const open = futures.filter((column) => casting.isOpen(column));
  if (!base || !open.length || (casting.roleOf(base) ?? "cost") !== "cost") return;
  if (rates.some(isRival))
    return open.forEach(
      (column) => says(column.label, "money") || casting.give(column, "unused", "It may be a scenario"),
    );
  casting.give(base, "cost", "It is the base beside some scenarios");
  for (const column of open) casting.give(column, "cost scenario", "Its heading names a scenario");
  const names = listOf(open.map(({ label }) => quoted(label)));
  casting.prefaces.push(
    `The cost is ${quoted(base.label)}, with ${names} as ${open.length > 1 ? "scenarios" : "a scenario"}.`,
  );
}

/** Where the user is asked which of one list's columns counts, a further answer makes the others scenarios. */
export function offeringScenarios(candidate: Candidate): Candidate {
  const { answers = [], tables = [], isInDoubt } = candidate;
  const choices = answers.flatMap((answer) => (answer.choices.length === 1 ? answer.choices : []));
  const role = choices[0]?.role;
  const scenario = Object.entries(SCENARIO_ROLES).find(([, own]) => own === role)?.[0] as Role;
  const rivals = tables
    .map(({ columns }) =>
      columns.filter(
        ({ area, label, offers }) =>
          label && offers.includes(scenario) && choices.some((own) => own.area === area && own.role === role),
      ),
    )
    .find(({ length }) => length > 1);
  if (!isInDoubt || !rivals) return candidate;
  const today = rivals.find(({ label }) => TODAYS.test(label)) ?? rivals[0];
  const answer = {
    label: `${quoted(today.label)} is today, and the ${rivals.length > 2 ? "others are scenarios" : "other is a scenario"}`,
    choices: rivals.map((column) => ({ area: column.area, role: column === today ? role : scenario })),
  };
  return { ...candidate, answers: [...answers, answer] };
}
