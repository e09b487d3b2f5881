import { formatNumber } from "../../cells/phrases";
import { BAR_HEIGHT, type Canvas, type Chart, cut, labelIn, legendIn, nameAxis, valueAxis, WIDE } from "../chart-parts";
import { showBriefly } from "../figures";
import type { CoursePicture, SwingPicture } from "../picture";

export function swingChart({ bars, sides }: SwingPicture, canvas: Canvas): Chart {
  const { palette, figures, width } = canvas;
  const { axis, room } = nameAxis(
    bars.map(({ label }) => label),
    canvas,
    (width < WIDE ? 0.42 : 0.38) * width,
  );
  // Where both values move the total one way, one bar would hide the other.
  const isOpposed = bars.every(({ lower, higher }) => lower * higher <= 0);
  const option = {
    legend: { ...legendIn(palette), left: 0 },
    grid: { left: room, right: 24, top: 24, bottom: 22 },
    xAxis: valueAxis(palette, (value) => `${value > 0 ? "+" : ""}${showBriefly(figures, "money", value)}`),
    yAxis: axis,
    series: sides.map((name, side) => ({
      ...{ type: "bar", name, barWidth: isOpposed ? 13 : 7, barGap: isOpposed ? "-100%" : "0%" },
      itemStyle: { color: palette.series[side] },
      data: bars.map(({ lower, higher }) => (side ? higher : lower)),
    })),
  };
  return { option, height: 48 + BAR_HEIGHT * bars.length };
}

export function courseChart(
  { input, today, points, range }: CoursePicture,
  { palette, figures, width }: Canvas,
): Chart {
  const [left, right] = [points[0].value, points.at(-1)!.value];
  const totals = points.flatMap(({ best, kept }) => [best ?? [], kept ?? []].flat());
  const [least, most] = [Math.min(...totals), Math.max(...totals)];
  const line = (name: string, figure: "best" | "kept", color: string, type: string): object => ({
    ...{ type: "line", name, symbol: "none", data: points.map((point) => [point.value, point[figure] ?? null]) },
    itemStyle: { color },
    lineStyle: { color, type },
  });
  const band = {
    ...{ type: "line", name: "Plan holds", symbol: "none", z: 0, lineStyle: { width: 0 } },
    data: [Math.max(left, range[0]), Math.min(right, range[1])].map((value) => [value, most]),
    itemStyle: { color: palette.series[3], opacity: 0.3 },
    areaStyle: { color: palette.series[3], opacity: 0.15, origin: "start" },
  };
  const now = {
    ...{ type: "line", symbol: "none", data: [least, most].map((total) => [today, total]) },
    lineStyle: { color: palette.text, type: "dotted", width: 1 },
    endLabel: { ...labelIn(palette), show: true, formatter: "now", align: "center", offset: [-8, -8] },
  };
  const changes = {
    ...{
      type: "line",
      name: "Plan changes",
      symbol: "circle",
      symbolSize: 7,
      showAllSymbol: true,
      lineStyle: { width: 0 },
    },
    data: points.flatMap(({ value, best, isChange }) => (isChange && best !== undefined ? [[value, best]] : [])),
    itemStyle: { color: palette.text },
  };
  const hasKept = points.some(({ best, kept }) => kept !== undefined && kept !== best);
  const names = [
    { name: "Best" },
    ...(hasKept ? [{ name: "Keeping the plan" }] : []),
    { name: band.name, icon: "rect" },
  ];
  const option = {
    legend: { ...legendIn(palette), itemGap: 8, data: names },
    grid: { left: 4, right: 20, top: 40, bottom: 40 },
    xAxis: {
      ...valueAxis(palette, (value) => (value === left || value === right ? "" : formatNumber(value, 5))),
      ...{ min: left, max: right, name: cut(input, 0.8 * width), nameLocation: "middle", nameGap: 24 },
      nameTextStyle: labelIn(palette),
    },
    yAxis: { ...valueAxis(palette, (value) => showBriefly(figures, "money", value)), scale: true },
    series: [
      band,
      line("Best", "best", palette.series[0], "solid"),
      ...(hasKept ? [line("Keeping the plan", "kept", palette.series[1], "dashed")] : []),
      now,
      changes,
    ],
  };
  return { option, height: 210 };
}
