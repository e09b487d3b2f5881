// The rules of the option "rules", and the constraints and counts that they come to.
import type { Spot } from "../cells/cells";
import { sum } from "../core/numbers";
import type { System } from "../core/system";
import { assemble } from "./assemble";
import type { Assembly } from "./assembly";
import type { Items } from "./items";
import type { Constraint, Count, Limit } from "./parts";
import type { ScheduledParts } from "./schedule";

/** What a rule measures, for one value of its `each` columns. All numbers are columns of the system. */
export type Tally = { name: string } & (
  | { kind: "sum"; columns: number[]; values: number[] }
  | { kind: "share"; columns: number[]; among: number[] }
  | { kind: "count"; groups: number[][] }
);

export interface BusinessRule {
  name: string;
  kind: Tally["kind"] | "spend";
  /** What its limit counts, as in "Flow", "CO2" or "Depots". */
  measure: string;
  /** Whether it counts the customers that change from today. */
  isAgainstToday: boolean;
  /** `AT_MOST`, `EXACTLY` or `AT_LEAST`. */
  role: number;
  limit: number;
  /** The cell of its limit, and the one that stands for the whole rule. */
  spot?: Spot;
  nameSpot?: Spot;
  tallies: Tally[];
}

export const nameOfTally = (rule: BusinessRule, { name }: Tally): string =>
  name ? `${rule.name} (${name})` : rule.name;

/** A tally under some flows, of which those up to `noise` are no use of a lane. A share of nothing has no value. */
export function measureOf(tally: Tally, flow: Float64Array, noise: number): number | undefined {
  const carried = (columns: number[]): number => sum(columns.map((column) => flow[column]));
  if (tally.kind === "count") return tally.groups.filter((group) => carried(group) > noise).length;
  if (tally.kind === "sum") return sum(tally.columns.map((column, at) => tally.values[at] * flow[column]));
  return carried(tally.among) > noise ? carried(tally.columns) / carried(tally.among) : undefined;
}

function limitOf(rule: BusinessRule, tally: Tally): Limit {
  const [quantity, spot] = tally.kind === "share" ? [0] : [rule.limit, rule.spot];
  return { kind: "Constraint", name: nameOfTally(rule, tally), quantity, high: quantity, spot, isOfRule: true };
}

/** A share is the flow that meets the criteria, less the limit's share of all flow. */
function termsOf(tally: Exclude<Tally, { kind: "count" }>, limit: number): Pick<Constraint, "items" | "values"> {
  if (tally.kind === "sum") return { items: tally.columns, values: tally.values };
  const meets = new Set(tally.columns);
  const valueOf = (column: number): number => Number(meets.has(column)) - limit;
  const items = tally.among.filter((column) => valueOf(column) !== 0);
  return { items, values: items.map(valueOf) };
}

function withRules(parts: ScheduledParts, rules: BusinessRule[]): ScheduledParts {
  const constraints = [...parts.constraints];
  const counts: Count[] = [];
  for (const rule of rules) {
    for (const tally of rule.tallies) {
      const own = { limit: limitOf(rule, tally), role: rule.role };
      if (tally.kind === "count") counts.push({ ...own, groups: tally.groups });
      else constraints.push({ ...own, ...termsOf(tally, rule.limit) });
    }
  }
  return { ...parts, constraints, counts };
}

/** All of a model that depends on its business rules. */
export function assembledUnder(
  free: ScheduledParts,
  items: Items,
  businessRules: BusinessRule[],
): ScheduledParts &
  Assembly & { businessRules: BusinessRule[]; systemWith(quantityOf: (limit: Limit) => number): System } {
  const parts = withRules(free, businessRules);
  return {
    ...parts,
    ...assemble(parts, items, ({ quantity }) => quantity),
    businessRules,
    systemWith: (quantityOf) => assemble(parts, items, quantityOf).system,
  };
}
