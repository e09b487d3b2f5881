import { sum } from "../../core/numbers";

export interface Point {
  distance: number;
  rate: number;
}

/** A rate as `base + slope × distance`. `error` is the mean share by which it misses a known rate that it has not seen. */
export interface Fit {
  base: number;
  slope: number;
  error: number;
}

const FEWEST_POINTS = 5;

/** Least squares. A base below 0 would give short lanes away, so the line then goes through 0. */
export function fitOf(points: Point[]): Fit | undefined {
  if (points.length < FEWEST_POINTS) return undefined;
  const mean = (of: (point: Point) => number): number => sum(points.map(of)) / points.length;
  const lineAbout = (x: number, y: number, hasBase: boolean): Fit => {
    const variance = mean(({ distance }) => (distance - x) ** 2);
    const slope = mean(({ distance, rate }) => (distance - x) * (rate - y)) / variance;
    const base = y - slope * x;
    const error = mean(({ distance, rate }) => {
      // Leaving a point out widens its miss by its leverage.
      const leverage = (Number(hasBase) + (distance - x) ** 2 / variance) / points.length;
      return Math.abs(base + slope * distance - rate) / (1 - leverage) / rate;
    });
    return { base, slope, error };
  };
  const free = lineAbout(
    mean(({ distance }) => distance),
    mean(({ rate }) => rate),
    true,
  );
  const fit = free.base < 0 ? lineAbout(0, 0, false) : free;
  return fit.slope > 0 && Number.isFinite(fit.error) ? fit : undefined;
}
