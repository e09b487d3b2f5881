import {
  BarController,
  BarElement,
  CategoryScale,
  Chart as ChartJs,
  type ChartConfiguration,
  LinearScale,
  LineElement,
  PointElement,
  ScatterController,
  Tooltip,
} from "chart.js";
import { type ReactElement, useEffect, useRef } from "react";
import { useOfficeTheme } from "./theme";

ChartJs.register(
  BarController,
  BarElement,
  CategoryScale,
  LinearScale,
  LineElement,
  PointElement,
  ScatterController,
  Tooltip,
);

export interface Palette {
  text: string;
  accent: string;
  background: string;
}

interface Props {
  /** What the picture shows, for a screen reader. The same figures stand beside it as text. */
  label: string;
  height: number;
  /** Must keep its identity while the data does, as a new one redraws the chart. */
  configure(palette: Palette): ChartConfiguration<"bar" | "scatter">;
}

export function Chart({ label, height, configure }: Props): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useOfficeTheme();
  useEffect(() => {
    Object.assign(ChartJs.defaults, {
      color: theme.colorNeutralForeground1,
      borderColor: theme.colorNeutralStroke2,
      animation: false,
      maintainAspectRatio: false,
    });
    Object.assign(ChartJs.defaults.font, { family: theme.fontFamilyBase, size: 11 });
    const chart = new ChartJs(
      canvas.current!,
      configure({
        text: theme.colorNeutralForeground1,
        accent: theme.colorBrandForeground1,
        background: theme.colorNeutralBackground1,
      }),
    );
    return () => chart.destroy();
  }, [configure, theme]);
  return (
    <div style={{ position: "relative", height }}>
      <canvas ref={canvas} role="img" aria-label={label} />
    </div>
  );
}
