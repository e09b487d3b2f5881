import { type Area, boundingArea, isBlank, overlap } from "../../cells/cells";
import type { Sheet } from "../../cells/workbook";

export const grown = (area: Area, by: number): Area => ({
  ...area,
  top: area.top - by,
  left: area.left - by,
  bottom: area.bottom + by,
  right: area.right + by,
});

/** The outlines of the areas that touch, joined until the outlines are apart too. */
function cluster(areas: Area[]): Area[] {
  let groups = areas;
  for (let before = Infinity; groups.length < before;) {
    before = groups.length;
    const closed: Area[] = [];
    let open: Area[] = [];
    for (const group of groups.sort((a, b) => a.top - b.top)) {
      const reach = grown(group, 1);
      const rest = open.filter((other) => !overlap(other, reach));
      const outline = boundingArea([group, ...open.filter((other) => overlap(other, reach))]);
      closed.push(...rest.filter(({ bottom }) => bottom < reach.top));
      open = [...rest.filter(({ bottom }) => bottom >= reach.top), outline];
    }
    groups = [...closed, ...open];
  }
  return groups;
}

/** The blocks of filled cells that empty rows and columns set apart. */
export function piecesOf({ name, top, left, cells }: Sheet): Area[] {
  const runs: Area[] = [];
  // By its first column. The rows of a long list make one run.
  const latest: Area[] = [];
  cells.forEach((line, row) => {
    for (let column = 0; column < line.length; column++) {
      if (isBlank(line[column])) continue;
      const first = column;
      while (!isBlank(line[column + 1])) column++;
      const [bottom, right, above] = [top + row, left + column, latest[first]];
      if (above?.bottom === bottom - 1 && above.right === right) above.bottom = bottom;
      else runs.push((latest[first] = { sheet: name, top: bottom, bottom, left: left + first, right }));
    }
  });
  return cluster(runs);
}
