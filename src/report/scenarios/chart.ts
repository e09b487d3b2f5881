import { BAR_HEIGHT, type Canvas, type Chart, labelIn, legendIn, nameAxis, roomFor } from "../chart-parts";
import type { ScenarioPicture } from "../picture";

export function scenarioChart({ scenarios, plans }: ScenarioPicture, canvas: Canvas): Chart {
  const { palette, width } = canvas;
  const { axis, room } = nameAxis(scenarios, canvas, 0.4 * width);
  const bars = plans.flatMap((plan) => plan.bars);
  const texts = bars.map(({ text }) => text);
  const series = plans.map(({ name, bars: own }, at) => ({
    ...{ type: "bar", name, barWidth: 10, barGap: "20%", data: own.map(({ loss }) => loss) },
    itemStyle: { color: palette.series[[1, 0, 2][at]] },
    label: {
      ...{ ...labelIn(palette), show: true, position: "right" },
      formatter: ({ dataIndex }: { dataIndex: number }) => own[dataIndex].text,
    },
  }));
  const top = plans.length > 2 ? 44 : 24;
  const option = {
    legend: { ...legendIn(palette), left: 0 },
    grid: { left: room, right: 8 + roomFor(texts, 0.4 * width), top, bottom: 4 },
    xAxis: { type: "value", show: false, max: Math.max(...bars.map(({ loss }) => loss)) },
    yAxis: axis,
    series,
  };
  return { option, height: top + 4 + scenarios.length * (BAR_HEIGHT + 13 * (plans.length - 1)) };
}
