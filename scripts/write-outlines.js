// Writes the map's outlines from Natural Earth's 1:50m countries, which are in the public domain.
// Usage: node scripts/write-outlines.js countries-50m.json, with that file from the package world-atlas 2.0.2.
const { readFileSync, writeFileSync } = require("node:fs");
const path = require("node:path");
const { requireSource } = require("./require-source");

const { STEPS_PER_DEGREE } = requireSource("report/map/outlines");
/** In degrees. The far north has much coast and few customers. */
const toleranceAt = (latitude) => (Math.abs(latitude) > 66 ? 0.25 : 0.04);

const { arcs, objects, transform } = JSON.parse(readFileSync(process.argv[2], "utf8"));

/** Douglas and Peucker's method. */
function simplified(points) {
  const [[ax, ay], [bx, by]] = [points[0], points.at(-1)];
  const length = Math.hypot(bx - ax, by - ay);
  const misses = points.map(([x, y]) =>
    length ? Math.abs((x - ax) * (by - ay) - (y - ay) * (bx - ax)) / length : Math.hypot(x - ax, y - ay),
  );
  const at = misses.indexOf(Math.max(...misses));
  if (misses[at] < toleranceAt(points[at][1])) return [points[0], points.at(-1)];
  return [...simplified(points.slice(0, at + 1)), ...simplified(points.slice(at)).slice(1)];
}

/** Arcs in a row, as points that run on across the date line. */
function lineOf(indices) {
  const points = indices.flatMap((index) => {
    const sums = [0, 0];
    const own = arcs[index < 0 ? ~index : index].map((step) =>
      step.map((by, axis) => (sums[axis] += by) * transform.scale[axis] + transform.translate[axis]),
    );
    return index < 0 ? own.reverse() : own;
  });
  points.forEach((point, at) => at && (point[0] -= 360 * Math.round((point[0] - points[at - 1][0]) / 360)));
  return simplified(points);
}

const stepsOf = (points) =>
  points
    .map((point) => point.map((degrees) => Math.round(degrees * STEPS_PER_DEGREE)))
    .flatMap((point, at, all) => point.map((own, axis) => own - (all[at - 1]?.[axis] ?? 0)));

const uses = new Map();
for (const index of objects.countries.geometries.flatMap((country) => country.arcs.flat(2)))
  uses.set(index < 0 ? ~index : index, (uses.get(index < 0 ? ~index : index) ?? 0) + 1);

const land = objects.land.geometries[0].arcs
  .map(([outer]) => lineOf(outer))
  .filter((points) => points.length > 3 && points[0][1] > -60);
const borders = [...uses].flatMap(([index, count]) => (count > 1 ? [lineOf([index])] : []));
writeFileSync(
  path.join(__dirname, "../src/report/map/natural-earth.json"),
  JSON.stringify({ land: land.map(stepsOf), borders: borders.map(stepsOf) }),
);
