import type { Table } from "../cells/cells";
import { formatNumber, listOf } from "../cells/phrases";
import { Refusal } from "../core/refusal";
import type { Options } from "../read/options";
import { readShares } from "../read/shares";
import { exposuresOf, type GroupExposure } from "../study/money/exposure";
import { type GroupOutage, outagesOf } from "../study/money/outages";
import { DEFAULT_SHARES, isTypicalBound, regretAt, typicalLossAt, worstCaseAt } from "../study/money/regret";
import { savingsOf } from "../study/money/savings";
import type { PlanStudy } from "../study/plan-study";
import { itemTable, type Row } from "./items";

const MOST_LOSERS = 10;

function worstCaseTable(study: PlanStudy, options: Options, within: number): Table {
  const changes = worstCaseAt(study, options, within);
  const { flowHeading } = study.model.items;
  const headings = [flowHeading, `Best ${flowHeading.toLowerCase()}`, "Cost", "Cost in worst case"];
  return itemTable(
    study.model,
    Int32Array.from(changes, ({ item }) => item),
    headings,
    (_, at) => {
      const { flow, bestFlow, cost, worstCost } = changes[at];
      return [flow, bestFlow, cost, worstCost];
    },
  );
}

export function regretTable(study: PlanStudy, options: Options): Table {
  const shares = readShares(study.model.values, options, "within") ?? DEFAULT_SHARES;
  if (options.word("layout") === "list") {
    if (shares.length === 1) return worstCaseTable(study, options, shares[0]);
    throw new Refusal('"layout","list" shows the worst case for one share. Give one with "within", such as 0.05.');
  }
  const rows = shares.map((within): Row => {
    const { worst, share, atLeast, exact } = regretAt(study, options, within);
    return [
      within,
      worst,
      share,
      atLeast,
      exact && !isTypicalBound(study, options, within),
      typicalLossAt(study, options, within),
    ];
  });
  return [["Within", "Worst loss", "Share", "At least", "Exact", "Typical loss"], ...rows];
}

export const exposureTable = (study: PlanStudy, options: Options): Table => exposureRows(exposuresOf(study, options));

export function exposureRows(exposures: GroupExposure[]): Table {
  const isSearched = exposures.some(({ isExact }) => isExact !== undefined);
  const rows = exposures.map(
    ({ name, spend, lowestChange = "n/a", highestChange = "n/a", lossIfLower, lossIfHigher, isExact }) => {
      const row: Row = [name, spend, lowestChange, highestChange, lossIfLower, lossIfHigher];
      return isExact === undefined ? row : [...row, isExact];
    },
  );
  const headings = ["Group", "Spend", "Lowest change", "Highest change", "Loss if lower", "Loss if higher"];
  return [isSearched ? [...headings, "Exact"] : headings, ...rows];
}

export const outageTable = (study: PlanStudy, options: Options): Table => outageRows(study, outagesOf(study, options));

/** A search that was cut short adds a column. */
export function outageRows(study: PlanStudy, outages: GroupOutage[]): Table {
  const rows = outages.map(({ name, flow, after, isBound }): Row => {
    const none = isBound
      ? "The search was cut short before it found a plan."
      : "No plan is left that keeps the minimums and constraints.";
    if (!after) return [name, flow, "n/a", "n/a", "n/a", none];
    const losers = after.losers.map((loser) => `${loser.name} (${formatNumber(loser.amount, 6)})`);
    return [name, flow, after.short, after.total, after.change, listOf(losers, MOST_LOSERS)];
  });
  const headings = ["Closed", study.model.items.flowHeading, "Short", "Best total", "Change", "Who goes short"];
  if (!outages.some(({ isBound }) => isBound)) return [headings, ...rows];
  return [[...headings, "Exact"], ...rows.map((row, at) => [...row, !outages[at].isBound])];
}

/** Shipments that miss the quantities add a column, whose first cell says by how much. */
export function savingsTable(study: PlanStudy): Table {
  const { items } = study.model;
  const { steps, miss } = savingsOf(study);
  const headings = ["Step", ...items.headings, `${items.flowHeading} change`, "Step saves", "Saved so far"];
  const rows = steps.flatMap(({ changes, saves, savedSoFar }, at) =>
    changes.map(({ item, change }): Row => [at + 1, ...items.cells(item), change, saves, savedSoFar]),
  );
  if (!miss) return [headings, ...rows];
  const note = `${miss} They are compared with the best plan for the amounts that were shipped.`;
  const noted = (rows.length ? rows : [headings.map(() => "")]).map((row, at) => [...row, at ? "" : note]);
  return [[...headings, "Note"], ...noted];
}
