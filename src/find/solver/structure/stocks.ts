import type { Area } from "../../../cells/cells";
import { tidy } from "../../../core/numbers";
import { type Form, numberIn } from "../../../formulas/forms";
import { costOf, type LinearModel, type Rule, type Variable } from "../linear-model";
import { groupBy } from "../group-by";
import { flipped, type Row, rowsOf, signatureOf } from "./rows";

/** What the sheet can tell about its own formula cells. */
export interface Pricing {
  followed: Form[];
  /** The objective, if these cells were variables too, counted after the others. */
  objectiveWith(cells: Area[]): Form | undefined;
}

const cellsOf = ({ rules }: Row): Area[] => rules.flatMap(({ sides }) => sides[0].cell ?? []);
const grows = (before: Row, after: Row): boolean =>
  before.terms.size < after.terms.size && [...before.terms].every(([index, sign]) => after.terms.get(index) === sign);

/** For each running sum, the one before it: its neighbour on the sheet, all of whose terms it has. */
function runningSums(rows: Row[]): Map<Row, Row> {
  const before = new Map<Row, Row>();
  const placed = rows.flatMap((row) => cellsOf(row).map((cell) => ({ row, cell })));
  for (const [fixed, running] of [["top", "left"] as const, ["left", "top"] as const]) {
    for (const line of groupBy(placed, ({ cell }) => `${cell[fixed]} ${cell.sheet}`).values()) {
      const sorted = [...new Set(line.sort((a, b) => a.cell[running] - b.cell[running]).map(({ row }) => row))];
      sorted.forEach(
        (row, at) => at > 0 && !before.has(row) && grows(sorted[at - 1], row) && before.set(row, sorted[at - 1]),
      );
    }
  }
  return before;
}

/** A row that has a floor, and runs the way that its first rule is written where it can. */
function upright(row: Row): Row {
  const [[index, multiple]] = row.rules[0].terms;
  const isTurned = row.low === -Infinity || (row.high < Infinity && row.terms.get(index)! * multiple < 0);
  return isTurned ? flipped(row) : row;
}

/**
 * The same model with a variable for each stock that the sheet carries forward by formulas. Rules on running sums
 * then become one balance for each period, and a holding cost stays with the stock.
 */
export function withStocks(model: LinearModel, pricing: Pricing): LinearModel | undefined {
  const rows = rowsOf(model.rules)
    .filter(({ isPlain }) => isPlain)
    .map(upright);
  const before = runningSums(rows);
  const sums = rows.filter(Set.prototype.has, new Set([...before].flat()));
  if (!sums.length) return undefined;
  const sizes = new Set(sums.map(({ terms }) => terms.size));
  const alike = groupBy(
    pricing.followed.filter(({ terms }) => sizes.has(terms.size)),
    ({ terms }) => signatureOf([...terms].map(([index, { multiple }]) => [index, multiple])),
  );
  const formsOf = (row: Row): Form[] => alike.get(signatureOf(row.terms)) ?? [];
  const after = new Map([...before].map(([row, earlier]) => [earlier, row]));
  // In the first period, any copy of the production cell has the stock's terms.
  const cellsFor = sums.map((row) =>
    formsOf(row).filter(
      ({ cell }) =>
        before.has(row) ||
        formsOf(after.get(row)!).some((next) => next.cell!.top === cell!.top || next.cell!.left === cell!.left),
    ),
  );
  const objective = pricing.objectiveWith(cellsFor.flat().map(({ cell }) => cell!));
  if (!objective) return undefined;

  const variables = model.variables.map((own, index): Variable => ({ ...own, ...costOf(objective.terms.get(index)) }));
  const stocks = new Map<Row, { index: number; offset: number }>();
  let [position, constant] = [variables.length, numberIn(objective)];
  sums.forEach((row, at) => {
    const priced = cellsFor[at].map((form) => ({ form, ...costOf(objective.terms.get(position++)) }));
    // The stock is a cell that has the orders taken off, rather than what was made so far.
    const { form } =
      priced
        .filter((own) => row.low + numberIn(own.form) >= 0 && (own.cost !== 0 || numberIn(own.form) !== 0))
        .sort((a, b) => numberIn(a.form) - numberIn(b.form) || Math.abs(b.cost) - Math.abs(a.cost))[0] ?? {};
    const offset = form ? numberIn(form) : -row.low;
    for (const own of priced) constant += own.cost * (numberIn(own.form) - offset);
    const shifted = (amount: number): number => tidy(amount + offset, Math.abs(offset), 15);
    stocks.set(row, { index: variables.length, offset });
    variables.push({
      cell: form?.cell ?? cellsOf(row)[0],
      saved: shifted([...row.terms].reduce((total, [index, sign]) => total + sign * variables[index].saved, 0)),
      cost: tidy(
        priced.reduce((total, { cost }) => total + cost, 0),
        0,
        15,
      ),
      parts: priced.flatMap(({ parts }) => parts),
      floor: shifted(row.low),
      ceiling: shifted(row.high),
      isWhole: false,
    });
  });
  const balances = sums.map((row): Rule => {
    const [earlier, own] = [before.get(row), stocks.get(row)!];
    const carried = earlier && stocks.get(earlier)!;
    const terms = new Map([...row.terms].filter(([index]) => !earlier?.terms.has(index))).set(own.index, -1);
    if (carried) terms.set(carried.index, 1);
    const limit = tidy((carried?.offset ?? 0) - own.offset, Math.abs(own.offset), 15);
    return { ...row.rules[0], terms, relation: "=", limit, limitCell: undefined };
  });
  const replaced = new Set(sums.flatMap(({ rules }) => rules));
  const rules = [...balances, ...model.rules.filter((rule) => !replaced.has(rule))];
  return { ...model, variables, rules, constant: tidy(constant, Math.abs(model.constant), 14) };
}
