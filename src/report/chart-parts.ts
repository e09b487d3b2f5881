// What the charts are built from.
import type { Figures } from "./figures";
import type { Outlines } from "./map/outlines";

export interface Palette {
  text: string;
  lines: string;
  paper: string;
  /** The first two tell a pair of series apart, also for colour-blind readers. */
  series: string[];
  alarm: string;
}

/** The room and the colours that a picture is drawn with. */
export interface Canvas {
  width: number;
  palette: Palette;
  figures: Figures;
  /** A map has the same size without them. */
  outlines?: Outlines;
}

export interface Chart {
  option: Record<string, unknown>;
  height: number;
}

export const FONT = "Segoe UI, Helvetica, Arial, Liberation Sans, DejaVu Sans, sans-serif";
const FONT_SIZE = 11;
export const LETTER = 6.4;
export const BAR_HEIGHT = 19;
/** A narrower picture leaves out the figures beside its names. */
export const WIDE = 400;

/** No SVG may hold a control character. */
export const cut = (text: string, width: number): string => {
  const [letters, most] = [[...text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ")], Math.floor(width / LETTER)];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : letters.join("");
};

/** The width that the longest text takes, up to `most`. */
export const roomFor = (texts: string[], most: number): number =>
  Math.min(most, LETTER * Math.max(0, ...texts.map((text) => text.length)) + 1);

export const labelIn = ({ text }: Palette): object => ({ color: text, fontSize: FONT_SIZE, fontFamily: FONT });
export const legendIn = (palette: Palette): object => ({
  top: 0,
  itemHeight: 8,
  itemWidth: 16,
  selectedMode: false,
  textStyle: labelIn(palette),
});

export function valueAxis(palette: Palette, formatter: (value: number) => string): object {
  return {
    type: "value",
    splitNumber: 4,
    axisLabel: { ...labelIn(palette), formatter, hideOverlap: true },
    axisLine: { show: false },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: palette.lines } },
  };
}

export function nameAxis(labels: string[], { palette }: Canvas, most: number): { axis: object; room: number } {
  const room = roomFor(labels, most);
  const axis = {
    type: "category",
    inverse: true,
    data: labels.map((_, at) => at),
    axisLabel: { ...labelIn(palette), interval: 0, formatter: (_: string, at: number) => cut(labels[at], room) },
    axisTick: { show: false },
    axisLine: { lineStyle: { color: palette.text } },
  };
  return { axis, room: room + 10 };
}
