// How a map looks. It is drawn from plain shapes, which need no tiles and no part of ECharts for geography.
import { type Canvas, type Chart, cut, FONT, LETTER } from "../chart-parts";
import type { MapPicture } from "../picture";
import { STEPS_PER_DEGREE } from "./outlines";

type Point = [x: number, y: number];

const MARGIN = 16;
const LEGEND = 16;
/** In degrees, so that places in one town still have some land around them. */
const LEAST_SPAN = 1.5;
const MOST_NAMES = 16;

/** Mercator's, in degrees at the equator. */
const northing = (latitude: number): number =>
  (Math.asinh(Math.tan((Math.max(-84, Math.min(84, latitude)) * Math.PI) / 180)) * 180) / Math.PI;

interface Frame {
  width: number;
  height: number;
  /** Longitudes are counted eastward from here, so that places on both sides of the date line stay together. */
  west: number;
  at(longitude: number, latitude: number): Point;
}

function frameOf({ places }: MapPicture, width: number): Frame {
  const longitudes = places.map(({ longitude }) => longitude).sort((a, b) => a - b);
  const gaps = longitudes.map((own, at) => own - (at ? longitudes[at - 1] : longitudes.at(-1)! - 360));
  const widest = gaps.reduce((most, gap) => Math.max(most, gap));
  const [west, across] = [longitudes[gaps.indexOf(widest)], 360 - widest];
  const northings = places.map(({ latitude }) => northing(latitude)).sort((a, b) => a - b);
  const down = northings.at(-1)! - northings[0];
  const [wide, tall] = [across, down].map((span) => Math.max(LEAST_SPAN, span));
  const height = Math.round(Math.max(0.5, Math.min(0.85, tall / wide)) * width);
  const scale = Math.min((width - 2 * MARGIN) / wide, (height - 2 * MARGIN) / tall);
  const at = (longitude: number, latitude: number): Point => [
    Math.round(10 * (width / 2 + scale * (longitude - west - across / 2))) / 10,
    Math.round(10 * (height / 2 - scale * (northing(latitude) - northings[0] - down / 2))) / 10,
  ];
  return { width, height, west, at };
}

/** Each line in view, without the points that are too close to tell apart or that lie beyond one edge with their neighbours. */
function linesIn({ width, height, at }: Frame, lines: number[][]): Point[][] {
  const beyond = ([x, y]: Point): number =>
    Number(x < 0) + 2 * Number(x > width) + 4 * Number(y < 0) + 8 * Number(y > height);
  return lines.flatMap((steps) =>
    [-360, 0, 360].flatMap((turn) => {
      const points: Point[] = [];
      for (let next = 0, east = 0, north = 0; next < steps.length; next += 2) {
        const point = at(
          turn + (east += steps[next]) / STEPS_PER_DEGREE,
          (north += steps[next + 1]) / STEPS_PER_DEGREE,
        );
        const [before, last] = [points.at(-2), points.at(-1)];
        if (
          before &&
          last &&
          (beyond(before) & beyond(last) & beyond(point) || Math.hypot(last[0] - before[0], last[1] - before[1]) < 1)
        )
          points.pop();
        points.push(point);
      }
      return points.map(beyond).reduce((all, own) => all & own) ? [] : [points];
    }),
  );
}

export function mapChart(picture: MapPicture, { width, palette, outlines }: Canvas): Chart {
  const { places, links, isDifference } = picture;
  const frame = frameOf(picture, width);
  const { height, west } = frame;
  const spots = places.map(({ longitude, latitude }) => frame.at(longitude + (longitude < west ? 360 : 0), latitude));
  const senders = [...places.keys()].filter((at) => places[at].sends);
  const colours = new Map(senders.map((at, turn) => [at, palette.series[turn % palette.series.length]]));
  const most = Math.abs(links[0]?.amount ?? 1);
  const text = (words: string, x: number, y: number, style: object): object => ({
    ...{ type: "text", x, y },
    style: { text: words, fontFamily: FONT, fontSize: 11, fill: palette.text, ...style },
  });
  const line = ([x1, y1]: Point, [x2, y2]: Point, stroke: string, lineWidth: number, isFall: boolean): object => ({
    ...{ type: "line", shape: { x1, y1, x2, y2 } },
    style: { stroke, lineWidth, opacity: 0.8, lineDash: isFall ? [3, 2] : undefined },
  });
  const land = [
    ...linesIn(frame, outlines?.land ?? []).map((points) => ({
      ...{ type: "polygon", shape: { points } },
      style: { fill: palette.lines, fillOpacity: 0.35, stroke: palette.lines, lineWidth: 0.7 },
    })),
    ...linesIn(frame, outlines?.borders ?? []).map((points) => ({
      ...{ type: "polyline", shape: { points } },
      style: { fill: "none", stroke: palette.lines, lineWidth: 0.7 },
    })),
  ];
  // Falls lie under rises.
  const flows = links
    .toSorted((a, b) => a.amount - b.amount)
    .map(({ from, to, amount }) => {
      const colour = isDifference ? palette.series[Number(amount < 0)] : colours.get(from)!;
      const size = 0.4 + (Math.abs(amount) / most) * (links.length > 60 ? 1.6 : 4);
      return line(spots[from], spots[to], colour, Math.round(10 * size) / 10, amount < 0);
    });
  const dots = [...places.keys()]
    .sort((a, b) => Number(places[a].sends) - Number(places[b].sends))
    .map((at) => ({
      ...{
        type: "circle",
        shape: { cx: spots[at][0], cy: spots[at][1], r: places[at].sends ? 4 : places.length > 60 ? 1.1 : 2 },
      },
      style: {
        fill: (!isDifference && colours.get(at)) || palette.text,
        stroke: places[at].sends ? palette.paper : undefined,
      },
    }));
  const taken: { x: number; y: number; half: number }[] = [];
  const names = (places.length > MOST_NAMES ? senders : [...new Set([...senders, ...places.keys()])]).flatMap((at) => {
    const name = cut(places[at].name, 0.3 * width);
    const half = (LETTER * name.length) / 2;
    const x = Math.max(half, Math.min(width - half, spots[at][0]));
    const isFree = (y: number): boolean =>
      taken.every((own) => Math.abs(own.x - x) > half + own.half || Math.abs(own.y - y) > 11);
    const y = [spots[at][1] - 10, spots[at][1] + 11].find(isFree);
    if (y === undefined) return [];
    taken.push({ x, y, half });
    const look = { align: "center", verticalAlign: "middle", fontWeight: places[at].sends ? 600 : 400 };
    return text(name, x, y, { ...look, stroke: palette.paper, lineWidth: 3 });
  });
  const middle = height + LEGEND / 2;
  const keys = (isDifference ? ["More", "Less"] : []).flatMap((word, side) => [
    line([60 * side, middle], [60 * side + 18, middle], palette.series[side], 2, side > 0),
    text(word, 60 * side + 22, middle, { verticalAlign: "middle" }),
  ]);
  const credit = text("Outlines: Natural Earth", width, middle, {
    align: "right",
    verticalAlign: "middle",
    fontSize: 9,
  });
  const ground = { type: "group", clipPath: { type: "rect", shape: { x: 0, y: 0, width, height } }, children: land };
  const elements = [ground, ...flows, ...dots, ...names, ...keys, credit].map((own) => ({ ...own, silent: true }));
  return { option: { graphic: { elements } }, height: height + LEGEND };
}
