// Columns of rates, supplies or demands that each hold a scenario.
import { type Block, isBlank, quoted, type Roles } from "../../cells/cells";
import { keyOf, Names } from "../../cells/names";
import { Refusal } from "../../core/refusal";
import type { ModelInput } from "../draft";
import { castOf, linesAs, type Role, SCENARIO_ROLES } from "../roles";

const baseOf = (role: string): Role | undefined => SCENARIO_ROLES[keyOf(role) as keyof typeof SCENARIO_ROLES];

/** A range with the scenario's column in place of today's. A blank in it keeps today's figure. */
function blockIn(block: Block, scenario?: string): Block {
  if (!block.roles?.some(([, role]) => baseOf(role))) return block;
  const own = block.roles.filter(([line, role]) => baseOf(role) && keyOf(line) === keyOf(scenario));
  const roles: Roles = [
    ...block.roles.filter(([, role]) => !baseOf(role) && own.every(([, other]) => baseOf(other) !== keyOf(role))),
    ...own.map(([line, role]): Roles[number] => [line, baseOf(role)!]),
  ];
  const cast = castOf(block);
  const cells = own.length ? block.cells.map((row) => row.slice()) : block.cells;
  for (const [line, role] of own) {
    const [today] = linesAs(cast, baseOf(role)!);
    if (!today)
      throw new Refusal(`${quoted(line)} is a ${role}, but its list has no ${baseOf(role)} for today. Mark one.`);
    const [{ at, isColumn }] = castOf({ ...block, roles: [[line, role]] }).lines;
    if (isColumn) for (const row of cells) row[at] = isBlank(row[at]) ? row[today.at] : row[at];
    else cells[at] = cells[today.at].map((cell, column) => (isBlank(cells[at][column]) ? cell : cells[at][column]));
  }
  return { ...block, cells, roles };
}

/** The headings of such columns. Those that are alike in several lists are one scenario. */
export function scenarioColumnsIn({ ranges, options }: ModelInput): string[] {
  const blocks = [...ranges, ...options.ranges("stage"), ...options.ranges("places")];
  return new Names(blocks.flatMap((block) => block?.roles ?? []).flatMap(([line, role]) => (baseOf(role) ? line : [])))
    .list;
}

/** The input as it reads in one of those scenarios, or without a name as it reads today. */
export const inputIn = (input: ModelInput, scenario?: string): ModelInput => ({
  ...input,
  ranges: input.ranges.map((block) => block && blockIn(block, scenario)),
  options: input.options.mapped((block) => blockIn(block, scenario)),
});
