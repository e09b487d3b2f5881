import type { System } from "./system";

/** Columns that follow one another from a supply to a demand, or round a loop, and what they carry together. */
export interface Path {
  columns: number[];
  flow: number;
}

/**
 * Splits flows into paths. Goods mix at a depot, so this is one way of several: it follows the largest flows first,
 * which keeps the paths few.
 */
export function pathsOf({ tail, head, quantity }: System, flow: Float64Array, noise: number): Path[] {
  const left = flow.slice(0, tail.length);
  const leaving = Array.from(quantity, (): number[] => []);
  left.forEach((amount, column) => amount > noise && tail[column] >= 0 && leaving[tail[column]].push(column));
  for (const columns of leaving) columns.sort((a, b) => left[a] - left[b] || b - a);
  const next = (rule: number): number | undefined => {
    const columns = leaving[rule] ?? [];
    while (columns.length && left[columns[columns.length - 1]] <= noise) columns.pop();
    return columns.at(-1);
  };
  const paths: Path[] = [];
  // Supplies are the first rules, so what starts anywhere else later is a loop.
  for (let start = 0; start < leaving.length; start++) {
    while (next(start) !== undefined) {
      const walk: number[] = [];
      const reached = new Map<number, number>();
      let rule = start;
      for (let column; !reached.has(rule) && (column = next(rule)) !== undefined; rule = head[column])
        reached.set(rule, walk.push(column) - 1);
      const columns = walk.slice(reached.get(rule) ?? 0);
      const amount = columns.reduce((least, column) => Math.min(least, left[column]), Infinity);
      for (const column of columns) left[column] -= amount;
      paths.push({ columns, flow: amount });
    }
  }
  return paths;
}
