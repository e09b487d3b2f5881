import { repeatableRandom } from "./numbers";

/** The exclusive or of a random code for each item of a set. Equal fingerprints mean the same set. */
export type Fingerprint = number;

const HALF = 2 ** 26;

/** Returns a function that adds an item to a set's fingerprint, or takes it out. The empty set's is 0. */
export function fingerprintToggle(items: number): (set: Fingerprint, item: number) => Fingerprint {
  const random = repeatableRandom(11);
  const codes = new Int32Array(2 * items).map(() => random() * HALF);
  return (set, item) => ((set / HALF) ^ codes[2 * item]) * HALF + ((set % HALF) ^ codes[2 * item + 1]);
}
