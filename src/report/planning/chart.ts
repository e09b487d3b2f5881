import { type Canvas, type Chart, cut, labelIn, legendIn, valueAxis } from "../chart-parts";
import { showBriefly } from "../figures";
import type { PeriodPicture } from "../picture";

export function periodChart({ periods }: PeriodPicture, { palette, figures }: Canvas): Chart {
  const valuesOf = (field: "demand" | "made" | "stock" | "short"): number[] => periods.map((own) => own[field]);
  const bars = (name: string, data: number[], color: string): object => ({
    type: "bar",
    name,
    data,
    stack: "goods",
    barMaxWidth: 28,
    itemStyle: { color },
  });
  const line = (name: string, data: number[], color: string, type: string): object => ({
    ...{ type: "line", name, data, symbol: "circle", symbolSize: 4 },
    itemStyle: { color },
    lineStyle: { color, type },
  });
  const [stock, short] = [valuesOf("stock"), valuesOf("short")];
  const option = {
    legend: legendIn(palette),
    grid: { left: 4, right: 12, top: 30, bottom: 24 },
    xAxis: {
      type: "category",
      data: periods.map(({ name }) => cut(name, 80)),
      axisLabel: { ...labelIn(palette), hideOverlap: true },
      axisTick: { show: false },
      axisLine: { lineStyle: { color: palette.text } },
    },
    yAxis: valueAxis(palette, (value) => showBriefly(figures, "quantity", value)),
    series: [
      bars("Made", valuesOf("made"), palette.series[0]),
      ...(short.some(Boolean) ? [bars("Short", short, palette.alarm)] : []),
      line("Demand", valuesOf("demand"), palette.text, "solid"),
      ...(stock.some(Boolean) ? [line("Stock", stock, palette.series[1], "dashed")] : []),
    ],
  };
  return { option, height: 190 };
}
