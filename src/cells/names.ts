import { closest } from "fastest-levenshtein";
import { remembering } from "../core/memo";
import { type Cell, isBlank, textOf } from "./cells";

interface Forms {
  text: string;
  key: string;
}

/** A name as it is shown, and as it is matched: regardless of case and spaces, and of a colon after a label. */
function formsOf(spelling: string): Forms {
  const isPlain = /^[!-9;-~]+(?: [!-9;-~]+)*$/.test(spelling);
  const text = isPlain ? spelling : textOf(spelling);
  return { text, key: isPlain ? text.toLowerCase() : text.normalize("NFKC").toLowerCase().replace(/\s*:$/, "") };
}

const knownForms = remembering(formsOf);

const spellingOf = (name: Cell | undefined): string => (typeof name === "string" ? name : String(name ?? ""));

export const keyOf = (name: Cell | undefined): string => knownForms(spellingOf(name)).key;

export function hasRepeats(labels: Cell[]): boolean {
  const keys = new Set<string>();
  return labels.some((label) => !isBlank(label) && label !== 0 && keys.size === keys.add(keyOf(label)).size);
}

interface Spelling {
  cell: Cell;
  position: number;
  /** The one that came after it last time. */
  next: Spelling | undefined;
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
    return this.positionOf(knownForms(spellingOf(name)));
  }

  /** `add` for a long column. That has few spellings, which mostly come in the order in which they came before. */
  adder(): (name: Cell) => number {
    const known = new Map<Cell, Spelling>();
    let last: Spelling = { cell: null, position: -1, next: undefined };
    return (cell) => {
      let spelling = last.next !== undefined && last.next.cell === cell ? last.next : known.get(cell);
      if (!spelling) {
        spelling = { cell, position: this.positionOf(formsOf(spellingOf(cell))), next: undefined };
        known.set(cell, spelling);
      }
      last = last.next = spelling;
      return spelling.position;
    };
  }

  private positionOf({ text, key }: Forms): number {
    let position = this.positions.get(key);
    if (position === undefined) this.positions.set(key, (position = this.list.push(text) - 1));
    return position;
  }
}

export function nearest(name: Cell, candidates: readonly string[]): string {
  const keys = candidates.map((candidate) => keyOf(candidate).slice(0, 100));
  return candidates[keys.indexOf(closest(keyOf(name).slice(0, 100), keys))];
}
