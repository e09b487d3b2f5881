import { closest } from "fastest-levenshtein";
import { remembering } from "../core/memo";
import { type Cell, isBlank, textOf } from "./cells";

/** A name as it is shown, and as it is matched: regardless of case and spaces, and of a colon after a label. */
const formsOf = remembering((spelling) => {
  const isPlain = /^[!-9;-~]+(?: [!-9;-~]+)*$/.test(spelling);
  const text = isPlain ? spelling : textOf(spelling);
  return { text, key: isPlain ? text.toLowerCase() : text.normalize("NFKC").toLowerCase().replace(/\s*:$/, "") };
});

const spellingOf = (name: Cell | undefined): string => (typeof name === "string" ? name : String(name ?? ""));

export const keyOf = (name: Cell | undefined): string => formsOf(spellingOf(name)).key;

export function hasRepeats(labels: Cell[]): boolean {
  const keys = new Set<string>();
  return labels.some((label) => !isBlank(label) && label !== 0 && keys.size === keys.add(keyOf(label)).size);
}

/** The members of one side, in order of first appearance. */
export class Names {
  readonly list: string[] = [];
  private readonly positions = new Map<string, number>();

  constructor(names: Cell[] = []) {
    names.forEach((name) => this.add(name));
  }

  get size(): number {
    return this.list.length;
  }

  find(name: Cell): number | undefined {
    return this.list.length ? this.positions.get(keyOf(name)) : undefined;
  }

  add(name: Cell): number {
    const { text, key } = formsOf(spellingOf(name));
    let position = this.positions.get(key);
    if (position === undefined) this.positions.set(key, (position = this.list.push(text) - 1));
    return position;
  }
}

export function nearest(name: Cell, candidates: readonly string[]): string {
  const keys = candidates.map((candidate) => keyOf(candidate).slice(0, 100));
  return candidates[keys.indexOf(closest(keyOf(name).slice(0, 100), keys))];
}
