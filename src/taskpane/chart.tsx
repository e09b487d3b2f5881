import { Caption1, type Theme } from "@fluentui/react-components";
import { type ReactElement, useCallback, useEffect, useRef, useState } from "react";
import { type Canvas, type Chart as Drawing, chartOf, type Palette, PAPER } from "../report/charts";
import type { Figures } from "../report/figures";
import { type Outlines, outlinesFor } from "../report/map/outlines";
import type { Picture } from "../report/picture";
import { useStyles } from "./parts";
import { isDark, useOfficeTheme } from "./theme";

const ON_DARK = ["#5BC0D6", "#F5B062", "#A6AAF5", "#86D08C", "#E59BD0", "#C9B99F", "#8CC8F5", "#DADA6B"];

const paletteOf = (theme: Theme): Palette =>
  isDark(theme)
    ? {
        text: theme.colorNeutralForeground1,
        lines: "#666666",
        paper: theme.colorNeutralBackground1,
        series: ON_DARK,
        alarm: "#FF99A4",
      }
    : PAPER;

interface Props {
  title: string;
  /** What the picture shows, for a screen reader. */
  description: string;
  figures: Figures;
  /** Must keep its identity while the data does, as a new one draws the chart again. */
  draw(canvas: Canvas): Drawing;
  onPick?(index: number): void;
}

function useWidth(element: React.RefObject<HTMLElement>): number {
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.floor(contentRect.width)));
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, [element]);
  return width;
}

export function Chart({ title, description, figures, draw, onPick }: Props): ReactElement {
  const [frame, surface] = [useRef<HTMLElement>(null), useRef<HTMLDivElement>(null)];
  const [width, theme, styles] = [useWidth(frame), useOfficeTheme(), useStyles()];
  useEffect(() => {
    if (!width) return undefined;
    const { option, height } = draw({ width, palette: paletteOf(theme), figures });
    const element = surface.current!;
    element.style.height = `${height}px`;
    let chart: { dispose(): void } | "gone" | undefined;
    // In a task of its own, so that loading the library and drawing do not block the page together.
    void import(/* webpackChunkName: "charts" */ "../report/echarts").then(({ init }) =>
      setTimeout(() => {
        if (chart) return;
        const own = (chart = init(element, null, { renderer: "svg", width, height }));
        own.setOption({ animation: false, ...option });
        own.on("click", ({ dataIndex }) => onPick?.(dataIndex));
      }),
    );
    return () => {
      if (typeof chart === "object") chart.dispose();
      chart = "gone";
    };
  }, [draw, theme, width, figures, onPick, surface]);
  return (
    <figure ref={frame} className={styles.figure}>
      <figcaption>
        <Caption1 className={styles.quiet}>{title}</Caption1>
      </figcaption>
      <div ref={surface} role="img" aria-label={description} />
    </figure>
  );
}

export function PictureOf({ picture, figures }: { picture: Picture; figures: Figures }): ReactElement {
  const [outlines, setOutlines] = useState<Outlines>();
  // Should they not load, the map still shows its places.
  useEffect(() => void outlinesFor([picture]).then(setOutlines, () => undefined), [picture]);
  const draw = useCallback((canvas: Canvas) => chartOf(picture, { ...canvas, outlines }), [picture, outlines]);
  return <Chart title={picture.title} description={picture.description} figures={figures} draw={draw} />;
}

/** A value axis in the pane's colours. */
export const axisOf = ({ text, lines }: Palette, name: string, formatter: (value: number) => string): object => ({
  type: "value",
  name,
  nameLocation: "middle",
  nameGap: 24,
  splitNumber: 4,
  nameTextStyle: { color: text, fontSize: 11 },
  axisLabel: { color: text, fontSize: 11, formatter, hideOverlap: true },
  axisLine: { onZero: false, lineStyle: { color: lines } },
  splitLine: { lineStyle: { color: lines } },
});
