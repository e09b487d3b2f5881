/** A line that lies above the size of a column's change, `height + slope * change`, and meets it at both ends. */
export interface Chord {
  height: number;
  slope: number;
}

/** For a column that can fall by `below` and rise by `above`. */
export function chordOver(below: number, above: number): Chord {
  return below < Infinity && above < Infinity
    ? { height: (2 * below * above) / (below + above), slope: (above - below) / (above + below) }
    : { height: 2 * Math.min(below, above), slope: Number(above > below) - Number(below > above) };
}
