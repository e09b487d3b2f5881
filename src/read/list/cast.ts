import { type Block, quoted, textOf } from "../../cells/cells";
import { capitalised, listOf } from "../../cells/phrases";
import { type Lines, survey } from "../../cells/survey";
import { Refusal } from "../../core/refusal";
import type { Expectation, Field, Layout, PlaceColumns } from "../layout";
import { ACROSS, type Cast, linesAs, ONE_NAME, type PlaceRole, type Role } from "../roles";
import { jointOf, type Keys, SAMPLE_ROWS } from "./keys";
import { collectLanes, findRepeat } from "./lanes";
import { entriesOf, listLayout } from "./list";
import { splitLanes, unpivoted } from "./splits";

/** The side whose places a column of a lane list can speak of. */
const SIDES: Partial<Record<PlaceRole, number>> = {
  "least output": 0,
  "production cost": 0,
  "fixed cost": 0,
  "handling cost": 1,
  "depot capacity": 1,
};

function keysOf(cast: Cast, lines: Lines): Keys {
  const [joined] = linesAs(cast, "lane");
  const ends = joined ? [joined, joined] : linesAs(cast, "from", "to");
  const sample = (lines.crossing.texts[joined?.at] ?? []).filter((row) => row > cast.heading).slice(0, SAMPLE_ROWS);
  const joint = joined && jointOf(sample.map((row) => textOf(lines.cell(row, joined.at))));
  if (ends.length !== 2 || ends[0].role === "to" || ends[1].role === "from" || (joined && !joint))
    throw new Refusal('A lane list needs one column "from" and one "to", or one "lane" with cells like Leeds -> Alba.');
  const columns = [...ends, ...linesAs(cast, "mode").slice(0, 1)].map(({ at }) => at);
  return { headingRow: cast.heading, columns, joint, evidence: [] };
}

/** A lane list whose roles say what each column is. The others are labels of the lanes, and change nothing. */
export function castList(block: Block, given: Cast, expectation: Expectation, rows: Lines): Layout {
  const source = block.roles?.map(([line, role]) => role === "from" && ONE_NAME.exec(line)?.[1]).find(Boolean);
  const at = rows.crossing.count;
  const lines = source
    ? survey(
        block.cells.map((row, line) => [
          ...Array.from({ length: at }, (_, own) => row[own] ?? null),
          line > given.heading && rows.number[line] ? source : null,
        ]),
      )
    : rows;
  const cast: Cast = source
    ? { ...given, lines: [...given.lines, { role: "from", isColumn: true, at, label: "" }] }
    : given;
  const keys = keysOf(cast, lines);
  const splits = linesAs(cast, "product", "period", "carrier").map(({ role, at }) => ({
    at,
    name: role === "carrier" ? textOf(lines.cell(cast.heading, at)) || "Carrier" : capitalised(role),
  }));
  const lanes = splitLanes(lines, collectLanes(lines, keys), splits);
  const across = linesAs(cast, "bid", "cost by product", "cost by period");
  if (
    across.length &&
    (linesAs(cast, "cost", "cost part", "objective").length || across[0].role !== across.at(-1)!.role)
  )
    throw new Refusal(
      `The rates stand in columns with the role "${across[0].role}". Give no other column a role for costs.`,
    );
  const having = (...roles: Role[]): number[] => linesAs(cast, ...roles).map(({ at }) => at);
  const [cost, ...parts] = having("cost", "value", "cost part");
  const repeat = findRepeat(block, lines, lanes, parts);
  if (repeat) throw new Refusal(`${repeat} Keep one row.`);
  const layout = listLayout(block, expectation, lines, keys, lanes, {
    costs: [...(cost === undefined ? [] : [cost]), ...having("objective"), ...across.map(({ at }) => at)],
    highCost: having("high cost")[0],
    capacity: having("lane capacity"),
    minimum: having("least flow"),
    shipments: having("shipments"),
    supply: having("supply", "high supply"),
    demand: having("demand", "high demand"),
    modes: having("mode capacity"),
    ignored: [],
    unexplained: [],
  });
  const fieldAt = (column: number): Field => ({
    name: textOf(lines.cell(cast.heading, column)),
    block,
    row: (slot) => lanes.rows[slot],
    column: () => column,
  });
  const placed: PlaceColumns = {};
  for (const [role, side] of Object.entries(SIDES) as [PlaceRole, number][])
    if (having(role).length) placed[role] = entriesOf(block, lines, lanes, side, having(role).slice(0, 1));
  if (parts.length) layout.costs[0].addends = parts.map(fieldAt);
  const sum = listOf(
    [cost, ...parts].map((column) => quoted(fieldAt(column).name)),
    9,
  );
  const whole: Layout = {
    ...layout,
    placed,
    fixed: having("lane fixed cost").map(fieldAt)[0],
    unexplained: [],
    preface: parts.length ? `A lane's cost is the sum of ${sum}.` : undefined,
  };
  return across.length ? unpivoted(whole, ACROSS[across[0].role as keyof typeof ACROSS][1], cast.heading) : whole;
}
