import type { Picture } from "../picture";

/** Lines in fiftieths of a degree: a longitude and a latitude, and then the steps to each next point. */
export interface Outlines {
  land: number[][];
  borders: number[][];
}

export const STEPS_PER_DEGREE = 50;

/** They are in a file of their own, which is loaded only for a map. */
export async function outlinesFor(pictures: Picture[]): Promise<Outlines | undefined> {
  if (!pictures.some(({ kind }) => kind === "map")) return undefined;
  return (await import(/* webpackChunkName: "outlines" */ "./natural-earth.json")).default;
}
