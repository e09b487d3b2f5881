export function lazy<T>(compute: () => T): () => T {
  let known: { value: T } | undefined;
  return () => (known ??= { value: compute() }).value;
}

/** A function of a text that remembers its latest answers, for the labels that long lists repeat. */
export function remembering<T>(compute: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    let answer = known.get(text);
    if (answer !== undefined) return answer;
    if (known.size > 50_000) known.clear();
    known.set(text, (answer = compute(text)));
    return answer;
  };
}

/** A function of an object that does not change, which remembers its answer for as long as the object lives. */
export function oncePer<Key extends object, T>(compute: (key: Key) => T): (key: Key) => T {
  const known = new WeakMap<Key, T>();
  return (key) => (known.has(key) ? known : known.set(key, compute(key))).get(key)!;
}

/** The values that were last asked for, up to `most` of them. */
export class Recent<Key, T extends object> {
  private readonly known = new Map<Key, T>();

  constructor(private readonly most: number) {}

  of(key: Key, compute: () => T): T {
    const { known } = this;
    const value = known.get(key) ?? compute();
    known.delete(key);
    known.set(key, value);
    if (known.size > this.most) known.delete(known.keys().next().value!);
    return value;
  }
}
