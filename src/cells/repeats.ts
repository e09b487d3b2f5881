// Rows that are alike in some columns of positions, where -1 is a blank. Hashing them takes several times as long.

function sizeOf(positions: Int32Array): number {
  let last = -1;
  for (let row = 0; row < positions.length; row++) if (positions[row] > last) last = positions[row];
  return last + 2;
}

function firstWithPair(groups: Int32Array, members: Int32Array): Int32Array {
  // The rows of each group are chained in their order, and walked one group at a time.
  const [heads, next] = [new Int32Array(sizeOf(groups)).fill(-1), new Int32Array(groups.length)];
  for (let row = groups.length - 1; row >= 0; row--) {
    next[row] = heads[groups[row] + 1];
    heads[groups[row] + 1] = row;
  }
  const [latest, firsts] = [new Int32Array(sizeOf(members)).fill(-1), new Int32Array(groups.length)];
  for (let group = 0; group < heads.length; group++)
    for (let row = heads[group]; row >= 0; row = next[row]) {
      const met = latest[members[row] + 1];
      firsts[row] = latest[members[row] + 1] = met >= 0 && groups[met] === groups[row] ? met : row;
    }
  return firsts;
}

/** For each row, the first one that is like it. */
export const firstAlike = ([first, second = first, ...others]: Int32Array[]): Int32Array =>
  others.reduce(firstWithPair, firstWithPair(first, second));

export function countDistinct(columns: Int32Array[]): number {
  const firsts = firstAlike(columns);
  let count = 0;
  for (let row = 0; row < firsts.length; row++) if (firsts[row] === row) count++;
  return count;
}
