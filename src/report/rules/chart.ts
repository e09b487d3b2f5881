import { type Canvas, type Chart, cut, labelIn, legendIn, valueAxis } from "../chart-parts";
import { show, showBriefly } from "../figures";
import type { LimitPicture } from "../picture";

export function limitChart(
  { axis, measure, isWhole, now, points }: LimitPicture,
  { palette, figures, width }: Canvas,
): Chart {
  const dots = (name: string, own: typeof points, symbol: string, symbolSize: number, color: string): object[] =>
    own.length
      ? [
          {
            ...{ type: "line", name, symbol, symbolSize, showAllSymbol: true, lineStyle: { width: 0 } },
            data: own.map(({ limit, value }) => [limit, value]),
            itemStyle: { color },
          },
        ]
      : [];
  const line = {
    ...{ type: "line", symbol: "none", data: points.map(({ limit, value }) => [limit, value]) },
    lineStyle: { color: palette.series[0], type: isWhole ? "dotted" : "solid" },
  };
  const limitText = (value: number): string => (measure === "share" ? show : showBriefly)(figures, measure, value);
  const option = {
    legend: legendIn(palette),
    grid: { left: 4, right: 20, top: 30, bottom: 40 },
    xAxis: {
      ...valueAxis(palette, limitText),
      ...{
        scale: true,
        minInterval: isWhole ? 1 : 0,
        name: cut(axis, 0.8 * width),
        nameLocation: "middle",
        nameGap: 24,
      },
      nameTextStyle: labelIn(palette),
    },
    // The totals are often close together, so short forms would all read alike.
    yAxis: { ...valueAxis(palette, (value) => show(figures, "money", value)), scale: true },
    series: [
      line,
      ...dots(
        "Best",
        points.filter(({ isExact }) => isExact),
        "circle",
        6,
        palette.series[0],
      ),
      ...dots(
        "Best found",
        points.filter(({ isExact }) => !isExact),
        "emptyCircle",
        6,
        palette.series[0],
      ),
      ...dots(
        "Your limit",
        points.filter(({ limit }) => limit === now),
        "diamond",
        12,
        palette.series[1],
      ),
    ],
  };
  return { option, height: 190 };
}
