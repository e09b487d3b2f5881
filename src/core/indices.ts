/** Each of `values` plus `offset`, `each` times in a row, and again from the first until there are `length`. */
interface Run {
  values: Int32Array;
  offset: number;
  each: number;
  length: number;
  /** Whether it is known to hold no -1, so that no pass need look for one. */
  isChecked: boolean;
}

const plainRun = (values: Int32Array): Run => ({ values, offset: 0, each: 1, length: values.length, isChecked: false });

/** What a table adds to every key, if that is all it does. */
function shiftOf(table: Int32Array): number | undefined {
  for (let key = 1; key < table.length; key++) if (table[key] !== table[0] + key) return undefined;
  return table[0];
}

function hasBelow(values: Int32Array, least: number): boolean {
  let signs = 0;
  for (let at = 0; at < values.length; at++) signs |= values[at] - least;
  return signs < 0;
}

/** Fills `target` with a run's positions from `start` on. */
function writeRun({ values, offset, each }: Run, target: Int32Array, start: number): void {
  for (let at = 0, count = 0; at < target.length; at += count) {
    const first = Math.floor((start + at) / each) % values.length;
    count = Math.min(each > 1 ? each - ((start + at) % each) : values.length - first, target.length - at);
    if (each > 1) target.fill(values[first] + offset, at, at + count);
    else if (offset === 0) target.set(values.subarray(first, first + count), at);
    else for (let i = 0; i < count; i++) target[at + i] = values[first + i] + offset;
  }
}

/**
 * A list of positions that never changes, such as the source of each lane. A table's repeat in a pattern, which is
 * all that is kept: writing out a million of them takes longer than solving the model.
 */
export class Indices {
  readonly length: number;
  private readonly runs: Run[];
  private written?: Int32Array;

  private constructor(runs: Run[]) {
    this.runs = runs.filter(({ length }) => length > 0);
    this.length = runs.reduce((total, { length }) => total + length, 0);
    const [{ values, offset, length } = plainRun(new Int32Array(0))] = this.runs;
    this.written = length === this.length && length === values.length && offset === 0 ? values : undefined;
  }

  static of(values: Int32Array): Indices {
    return new Indices([plainRun(values)]);
  }

  /** Positions in a group that starts at `first`. */
  static within(first: number, values: Int32Array): Indices {
    return new Indices([{ ...plainRun(values), offset: first, isChecked: true }]);
  }

  /** Each of `values` `each` times in a row, and all of that `times` over. */
  static repeating(values: ArrayLike<number>, each: number, times = 1): Indices {
    return new Indices([
      { values: new Int32Array(values), offset: 0, each, length: values.length * each * times, isChecked: false },
    ]);
  }

  static joined(lists: Indices[]): Indices {
    const filled = lists.filter(({ length }) => length > 0);
    return filled.length === 1 ? filled[0] : new Indices(filled.flatMap(({ runs }) => runs));
  }

  at(index: number): number {
    if (this.written) return this.written[index];
    let run = this.runs[0];
    for (let next = 1; index >= run.length; run = this.runs[next++]) index -= run.length;
    const { values, offset, each } = run;
    if (each > 1) index = (index / each) | 0;
    return values[index < values.length ? index : index % values.length] + offset;
  }

  /** Each position's entry in `table`. */
  lookedUpIn(table: Int32Array): Indices {
    const shift = shiftOf(table);
    if (shift === 0) return this;
    return new Indices(
      this.runs.map((run) => {
        if (shift !== undefined && run.length === run.values.length)
          return { ...run, offset: run.offset + shift, isChecked: run.isChecked && shift > 0 };
        const values = new Int32Array(run.values.length);
        for (let at = 0; at < values.length; at++) values[at] = table[run.values[at] + run.offset];
        return { ...run, values, offset: 0, isChecked: false };
      }),
    );
  }

  /** For each position below `count`, 1 if it occurs. */
  occurring(count: number): Uint8Array {
    const occurs = new Uint8Array(count);
    for (const { values, offset } of this.runs)
      for (let at = 0; at < values.length; at++) occurs[values[at] + offset] = 1;
    return occurs;
  }

  hasNegative(): boolean {
    return this.runs.some(({ values, offset, isChecked }) => !isChecked && hasBelow(values, -offset));
  }

  /** Fills `target` with the positions from `start` on. */
  writeTo(target: Int32Array, start = 0): void {
    for (const run of this.runs) {
      const end = run.length - start;
      if (end > 0) writeRun(run, target.subarray(Math.max(0, -start), end), Math.max(0, start));
      start -= run.length;
    }
  }

  /** The list in full, for a loop over all of it. It is shared, and must not be changed. */
  all(): Int32Array {
    if (!this.written) this.writeTo((this.written = new Int32Array(this.length)));
    return this.written;
  }
}
