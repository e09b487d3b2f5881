import type { Answer, Point, Ranking } from "../answer";

/** An answer whose picture and tables, which can take longer than its words, are left until they are wanted. */
export interface Reply extends Pick<Answer, "sentences" | "keyFigures"> {
  isAlarming?: boolean;
  isCut?: boolean;
  lacksShortageCost?: boolean;
  rankings?: Ranking[];
  details?(): Pick<Answer, "leadPictures" | "picture" | "maps" | "listings"> & Partial<Pick<Answer, "sentences">>;
}

export const MOST_POINTS = 5;

/** The first few of `ranked`, or nothing where there are none. */
export function rankingOf<T>(title: string, ranked: T[], pointOf: (entry: T) => Point, most = MOST_POINTS): Ranking[] {
  const points = ranked.slice(0, most).map(pointOf);
  return points.length ? [{ title, points, more: ranked.length - points.length }] : [];
}
