// The flag --role, by which the command line corrects a reading.
import { addressOf, type Area, overlap, parseAddress, quoted } from "../cells/cells";
import { keyOf, nearest } from "../cells/names";
import { sheetNamed, type Workbook } from "../cells/workbook";
import { Refusal } from "../core/refusal";
import type { Candidate } from "../find/candidate";
import type { Answer, RoleChoice } from "../find/reading";
import { roleNamed } from "../read/roles";
import { cellOn } from "../formulas/references";

const columnsOf = (models: Candidate[]): NonNullable<Candidate["tables"]>[number]["columns"] =>
  models.flatMap(({ tables = [] }) => tables.flatMap(({ columns }) => columns));

function cellsHeaded({ sheets }: Workbook, heading: string): Area[] {
  const key = keyOf(heading);
  return sheets.flatMap(({ name, top, left, cells }) =>
    cells.flatMap((row, down) =>
      row.flatMap((cell, across) =>
        typeof cell === "string" && keyOf(cell) === key ? cellOn(name, top + down, left + across) : [],
      ),
    ),
  );
}

/** A heading is looked for among the columns of the models that are `found`, and then in every cell. */
export function roleChoiceOf(workbook: Workbook, text: string, found: () => Candidate[]): RoleChoice {
  const [, column, name] = /^(.+)=([^=]+)$/s.exec(text) ?? [];
  if (!name)
    throw new Refusal(`--role is ${quoted(text)}. Write a heading or its cell, then = and the role: "Rate=cost".`);
  const [role, address] = [roleNamed(name), column.includes("!") ? parseAddress(column) : undefined];
  if (address) return { area: { ...address, sheet: sheetNamed(workbook, address.sheet).name }, role };
  const columns = columnsOf(found());
  const headed = columns.filter(({ label }) => keyOf(label) === keyOf(column)).map(({ area }) => area);
  const areas = [
    ...new Map((headed.length ? headed : cellsHeaded(workbook, column)).map((own) => [addressOf(own), own])).values(),
  ];
  if (areas.length === 1) return { area: areas[0], role };
  if (areas.length)
    throw new Refusal(
      `Several columns are headed ${quoted(column)}. Name one:\n${areas
        .slice(0, 10)
        .map((area) => `  ${flagFor({ area, role })}`)
        .join("\n")}`,
    );
  const guess = columns.length
    ? ` Did you mean ${quoted(
        nearest(
          column,
          columns.map(({ label }) => label),
        ),
      )}?`
    : "";
  throw new Refusal(`--role names ${quoted(column)}, which heads no column.${guess}`);
}

/** A role that reaches no column of the model must not pass as if it did. */
export function requireTaken(model: Candidate, choices: RoleChoice[]): void {
  const lost = choices.find(
    ({ area, role }) =>
      role !== "unused" &&
      !columnsOf([model]).some((own) => own.role === role && overlap(own.area, area) && own.offers.includes(role)),
  );
  if (lost)
    throw new Refusal(
      `${addressOf(lost.area)} cannot be the ${lost.role} of this model. Name the heading of a column that stands beside its lanes or its places.`,
    );
}

function flagFor({ area, role }: RoleChoice): string {
  const isLine = area.left === area.right || area.top === area.bottom;
  return `--role "${addressOf(isLine ? cellOn(area.sheet, area.top, area.left) : area)}=${role}"`;
}

export const flagsFor = ({ choices }: Answer): string => choices.map(flagFor).join(" ");
