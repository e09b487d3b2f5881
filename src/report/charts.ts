// How each picture looks, as options for Apache ECharts. The library itself is loaded by the host that draws.
import {
  BAR_HEIGHT,
  type Canvas,
  type Chart,
  cut,
  FONT,
  labelIn,
  legendIn,
  LETTER,
  nameAxis,
  type Palette,
  roomFor,
  valueAxis,
  WIDE,
} from "./chart-parts";
import { show, showBriefly } from "./figures";
import { courseChart, swingChart } from "./inputs/charts";
import { mapChart } from "./map/chart";
import type { BarPicture, FlowPicture, GainPicture, LossPicture, Picture, TornadoPicture } from "./picture";
import { periodChart } from "./planning/chart";
import { limitChart } from "./rules/chart";
import { scenarioChart } from "./scenarios/chart";

export type { Canvas, Chart, Palette };

export const PAPER: Palette = {
  text: "#242424",
  lines: "#D6D6D6",
  paper: "#FFFFFF",
  series: ["#0F6C81", "#D9822B", "#5B5FC7", "#4C9A52", "#A4508B", "#7A6A53", "#3A96DD", "#9A9A1F"],
  alarm: "#C50F1F",
};

/** Pixels for each of a picture's, where it goes on a sheet and may be printed. */
export const SHARPNESS = 2.5;

function flowChart({ nodes, links }: FlowPicture, { width, palette, figures }: Canvas): Chart {
  const [sends, receives] = [new Set(links.map(({ from }) => from)), new Set(links.map(({ to }) => to))];
  const [starts, ends] = [receives, sends].map((set) => [...nodes.keys()].filter((at) => !set.has(at)));
  const most = 0.3 * width;
  const labels = nodes.map(({ name, amount }) => {
    const figure = width < WIDE ? "" : `  ${show(figures, "quantity", amount)}`;
    return cut(name, most - LETTER * figure.length) + figure;
  });
  const [left, right] = [starts, ends].map(
    (own) =>
      8 +
      roomFor(
        own.map((at) => labels[at]),
        most,
      ),
  );
  const senders = [...nodes.keys()].filter((at) => sends.has(at));
  const colourOf = (at: number): string =>
    nodes[at].isShort
      ? palette.alarm
      : sends.has(at)
        ? palette.series[senders.indexOf(at) % palette.series.length]
        : "#8A8A8A";
  const series = {
    type: "sankey",
    ...{ left, right, top: 8, bottom: 8, nodeWidth: 8, nodeGap: 11, draggable: false },
    label: { ...labelIn(palette), formatter: ({ dataIndex }: { dataIndex: number }) => labels[dataIndex] },
    lineStyle: { color: "source", opacity: 0.35 },
    // Two places may share a name, so each goes by its position.
    data: nodes.map((_, at) => ({
      name: `n${at}`,
      itemStyle: { color: colourOf(at) },
      label: { position: receives.has(at) ? "right" : "left" },
    })),
    links: links.map(({ from, to, amount }) => ({ source: `n${from}`, target: `n${to}`, value: amount })),
  };
  return { option: { series: [series] }, height: Math.max(150, 30 + 20 * Math.max(starts.length, ends.length)) };
}

function lossChart({ points, isBound, accepted }: LossPicture, { palette, figures }: Canvas): Chart {
  const line = (name: string, data: number[][], color: string, type = "solid"): object => ({
    ...{ type: "line", name, data, symbolSize: 5, symbol: "circle" },
    itemStyle: { color },
    lineStyle: { color, type },
  });
  const worst = points.map(({ within, worst }) => [within, worst]);
  const typical = points.map(({ within, typical }) => [within, typical]);
  const corner = accepted && [
    [0, accepted.loss],
    [accepted.within, accepted.loss],
    [accepted.within, 0],
  ];
  const option = {
    legend: legendIn(palette),
    grid: { left: 4, right: 20, top: 30, bottom: 40 },
    xAxis: {
      ...valueAxis(palette, (value) => `±${show(figures, "tolerance", value)}`),
      ...{ name: "How far every rate may move", nameLocation: "middle", nameGap: 24, nameTextStyle: labelIn(palette) },
    },
    yAxis: valueAxis(palette, (value) => showBriefly(figures, "money", value)),
    series: [
      line(isBound ? "At most" : "Worst loss", worst, palette.series[1]),
      line("Typical", typical, palette.series[0], "dashed"),
      ...(corner ? [{ ...line("Accepted", corner, palette.text, "dotted"), symbol: "none" }] : []),
    ],
  };
  return { option, height: 190 };
}

function gainChart({ lines, isStepped }: GainPicture, { palette, figures, width }: Canvas): Chart {
  const names = lines.map(({ name }) => cut(name, 0.33 * width));
  const legendRows = Math.ceil(lines.length / Math.floor(width / (roomFor(names, width) + 32)));
  const option = {
    legend: { ...legendIn(palette), formatter: (at: string) => names[Number(at)] },
    grid: { left: 4, right: 20, top: 10 + 22 * legendRows, bottom: 40 },
    xAxis: {
      ...valueAxis(palette, (value) => showBriefly(figures, "quantity", value)),
      ...{ name: "Units added", nameLocation: "middle", nameGap: 24, nameTextStyle: labelIn(palette) },
    },
    yAxis: valueAxis(palette, (value) => showBriefly(figures, "money", value)),
    series: lines.map(({ points }, at) => ({
      ...{ type: "line", name: String(at), symbolSize: 5, symbol: "circle", step: isStepped && "end" },
      data: [[0, 0], ...points],
      itemStyle: { color: palette.series[at] },
    })),
  };
  return { option, height: 170 + 22 * legendRows };
}

function tornadoChart({ bars, sides }: TornadoPicture, canvas: Canvas): Chart {
  const { palette, figures, width } = canvas;
  const names = nameAxis(
    bars.map(({ label }) => label),
    canvas,
    (width < WIDE ? 0.5 : 0.38) * width,
  );
  const triggers = nameAxis(
    bars.map(({ trigger }) => trigger),
    canvas,
    0.3 * width,
  );
  const name = "Plan again";
  const heading = {
    name,
    nameLocation: "start",
    nameGap: 2,
    nameTextStyle: { ...labelIn(palette), align: "left", padding: [0, 0, 0, 8] },
  };
  const option = {
    legend: { ...legendIn(palette), left: 0 },
    grid: {
      left: names.room,
      right: width < WIDE ? 20 : Math.max(triggers.room, 10 + roomFor([name], width)),
      top: 24,
      bottom: 22,
    },
    xAxis: valueAxis(palette, (value) => showBriefly(figures, "money", Math.abs(value))),
    yAxis: [names.axis, ...(width < WIDE ? [] : [{ ...triggers.axis, ...heading, axisLine: { show: false } }])],
    series: sides.map((name, side) => ({
      ...{ type: "bar", name, stack: "loss", barWidth: 13 },
      itemStyle: { color: palette.series[side] },
      data: bars.map(({ lower, higher }) => (side ? higher : -lower)),
    })),
  };
  return { option, height: 48 + BAR_HEIGHT * bars.length };
}

function barChart({ bars }: BarPicture, canvas: Canvas): Chart {
  const { palette, width } = canvas;
  const { axis, room } = nameAxis(
    bars.map(({ label }) => label),
    canvas,
    0.4 * width,
  );
  const right =
    8 +
    roomFor(
      bars.map(({ text }) => text),
      0.45 * width,
    );
  const series = {
    ...{ type: "bar", barWidth: 13, data: bars.map(({ value }) => value) },
    itemStyle: { color: palette.series[0] },
    label: {
      ...labelIn(palette),
      show: true,
      position: "right",
      formatter: ({ dataIndex }: { dataIndex: number }) => cut(bars[dataIndex].text, right),
    },
  };
  const option = {
    grid: { left: room, right, top: 4, bottom: 4 },
    xAxis: { type: "value", show: false, max: Math.max(0, ...bars.map(({ value }) => value)) },
    yAxis: axis,
    series: [series],
  };
  return { option, height: 8 + BAR_HEIGHT * bars.length };
}

const CHARTS = {
  flows: flowChart,
  loss: lossChart,
  gains: gainChart,
  tornado: tornadoChart,
  bars: barChart,
  swings: swingChart,
  course: courseChart,
  limit: limitChart,
  periods: periodChart,
  map: mapChart,
  scenarios: scenarioChart,
};

export function chartOf(picture: Picture, canvas: Canvas): Chart {
  const { option, height } = CHARTS[picture.kind](picture as never, canvas);
  return { option: { animation: false, textStyle: { fontFamily: FONT }, ...option }, height };
}

/** ECharts' `init`, of which this much is needed to draw without a page. */
export type StartChart = (
  element: null,
  theme: null,
  settings: { renderer: "svg"; ssr: true; width: number; height: number },
) => { setOption(option: Chart["option"]): void; renderToSVGString(): string; dispose(): void };

export function svgOf(start: StartChart, { option, height }: Chart, width: number): string {
  const chart = start(null, null, { renderer: "svg", ssr: true, width, height });
  try {
    chart.setOption(option);
    return chart.renderToSVGString();
  } finally {
    chart.dispose();
  }
}
