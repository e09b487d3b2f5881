import type { Area } from "../../../cells/cells";
import { keyOf } from "../../../cells/names";
import { kindOf } from "../../../cells/survey";
import { means } from "../../../cells/words";
import { distinct, type Labels, waysOf } from "../labels";
import type { Variable } from "../linear-model";
import { groupBy } from "../group-by";
import { isMixed, type Row } from "./rows";

type Sum = Pick<Row, "terms" | "rules">;

/** What could name a row, the likeliest first: the name that it sums by, what its variables share, what stands beside it. */
function wordsFor({ terms, rules }: Sum, variables: Variable[], labels: Labels): string[] {
  const beside = rules
    .flatMap(({ sides }) => sides)
    .flatMap(({ cell }) => [labels.nearest(cell, "left"), labels.nearest(cell, "up")]);
  const cells = [...terms.keys()].map((index) => variables[index].cell);
  const sharedBy = (all: (Area | undefined)[]): string[] =>
    all
      .map((cell) => [...labels.all(cell, "left"), ...labels.all(cell, "up").toReversed()])
      .reduce((common, own) => common.filter((label) => own.includes(label)));
  const [shared, ofCosts] = [cells, [...terms.keys()].map((index) => variables[index].parts[0]?.cell)].map(sharedBy);
  const titles = labels.titles(cells[0]).filter((title) => labels.titles(cells[cells.length - 1]).includes(title));
  const keys = rules.flatMap(({ sides }) => sides.map(({ key }) => key ?? ""));
  return distinct([
    ...keys,
    ...shared.filter((label) => beside.includes(label)),
    ...shared,
    ...beside,
    ...titles,
    ...ofCosts,
  ]);
}

/** The fewest words that tell the rows apart, or "" where none do. */
export function namesOfRows(rows: Sum[], variables: Variable[], labels: Labels): string[] {
  const words = rows.map((row) => wordsFor(row, variables, labels));
  // The heading of a run of rules names none of them.
  const waysAt = waysOf(rows.flatMap(({ rules }) => rules[0]?.sides[0].cell ?? []));
  const headings = rows.map(({ rules }) => {
    const sides = rules[0]?.sides ?? [];
    const ways = sides[0]?.cell ? waysAt(sides[0].cell) : [];
    return ways.length === 1 ? sides.map(({ cell }) => labels.nearest(cell, ways[0] === "up" ? "left" : "up")) : [];
  });
  const uses = groupBy(words.flat(), keyOf);
  const telling = words.map((own, at) => {
    const rare = own.filter((word) => rows.length === 1 || uses.get(keyOf(word))!.length < rows.length);
    return [
      ...rare.filter((word) => !headings[at].includes(word)),
      ...rare.filter((word) => headings[at].includes(word)),
    ];
  });
  const names = telling.map((own) => own[0] ?? "");
  for (let round = 0; round < 3; round++) {
    for (const alike of groupBy([...names.keys()], (at) => keyOf(names[at])).values()) {
      if (alike.length === 1) continue;
      const counts = groupBy(
        alike.flatMap((at) => telling[at]),
        keyOf,
      );
      for (const at of alike) {
        const more = telling[at].find((word) => counts.get(keyOf(word))!.length < alike.length);
        if (more) names[at] += `, ${more}`;
      }
    }
  }
  return names;
}

/** Rows are named among their like: those that only add, those that only take away, and balances. */
export function namesOfNodes(nodes: Row[], variables: Variable[], labels: Labels): Map<Row, string> {
  const kinds = groupBy(nodes, (row) => (isMixed(row) ? 0 : [...row.terms.values()][0]));
  const hasBalances = kinds.has(0);
  return new Map(
    (hasBalances ? [nodes] : [...kinds.values()]).flatMap((rows) =>
      namesOfRows(rows, variables, labels).map((name, at) => [rows[at], name] as const),
    ),
  );
}

/** Makes names distinct, and such that a list of lanes takes them for names. `mark` is what tells a namesake apart. */
export function makeDistinct<Named extends { name: string }>(
  named: Named[],
  noun: (own: Named) => string,
  mark: (own: Named) => string | undefined = () => undefined,
): void {
  named.forEach((own, at) => {
    if (kindOf(own.name) !== "text" || means(own.name, "total")) own.name = `${noun(own)} ${own.name || at + 1}`;
  });
  for (const markOf of [mark, (own: Named) => String(named.indexOf(own) + 1)]) {
    for (const alike of groupBy(named, ({ name }) => keyOf(name)).values())
      for (const own of alike.length > 1 ? alike : []) if (markOf(own)) own.name += ` (${markOf(own)})`;
  }
}
