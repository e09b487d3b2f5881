// Finds names by what a person types of them.
import { keyOf } from "../cells/names";

const LETTERS: Record<string, string> = { ł: "l", ø: "o", đ: "d", ı: "i", ß: "ss", æ: "ae", œ: "oe" };

/** In small letters, without accents, and with one space around each word. */
function wordsOf(text: string): string {
  const small = text.toLowerCase();
  const bare = /^[ -~→]*$/.test(small)
    ? small
    : small.normalize("NFKD").replace(/\p{M}|[łøđıßæœ]/gu, (letter) => LETTERS[letter] ?? "");
  return ` ${bare.replace(/[^\p{L}\p{N}]+/gu, " ").trim()} `;
}

/**
 * Up to `most` of the entries that hold every typed word. First come those that hold the text as whole words, spelt as
 * it was typed and then with any accents; then those with each word whole; then the rest. Each kind keeps its order.
 */
export function bestMatches<T>(entries: Iterable<T>, labelOf: (entry: T) => string, text: string, most: number): T[] {
  const [typed, phrase] = [keyOf(text), wordsOf(text)];
  const words = phrase.split(" ").filter(Boolean);
  const ranks: T[][] = [[], [], [], [], []];
  const rankOf = (label: string): number | undefined => {
    if (!words.length) return label.includes(typed) ? 1 : undefined;
    const own = wordsOf(label);
    if (!words.every((word) => own.includes(word))) return undefined;
    if (!own.includes(phrase)) return words.every((word) => own.includes(` ${word} `)) ? 3 : 4;
    return keyOf(label) === typed ? 0 : keyOf(label).includes(typed) ? 1 : 2;
  };
  for (const entry of entries) {
    const rank = rankOf(labelOf(entry));
    if (rank !== undefined && ranks[rank].length < most) ranks[rank].push(entry);
    if (ranks[1].length === most) break;
  }
  return ranks.flat().slice(0, most);
}
