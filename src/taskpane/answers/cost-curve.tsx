import { Button, Spinner, Text } from "@fluentui/react-components";
import { type ReactElement, useCallback, useMemo, useState } from "react";
import type { Canvas, Chart as Drawing } from "../../report/charts";
import type { Curve } from "../../report/explorations";
import { type Figures, show, showBriefly } from "../../report/figures";
import type { ItemChoice } from "../../report/what-if";
import { NO_LIMIT } from "../../tables/no-limit";
import { inWorker } from "../../worker/client";
import type { Subject } from "../../worker/jobs";
import { axisOf, Chart } from "../chart";
import { ListingTable } from "../listing-table";
import { Message, Row } from "../parts";
import type { Store } from "../store/store";
import { useJob } from "../use-job";
import { ItemPicker } from "./pickers";

function curveChart({ rate, listing }: Curve, { palette, figures }: Canvas): Drawing {
  const all = listing.table.slice(1) as number[][];
  const segments = all.filter(([, , flow]) => Math.abs(flow) < NO_LIMIT);
  const rates = [rate, ...all.slice(1).map(([lowest]) => lowest)];
  const [least, most] = [Math.min(...rates), Math.max(...rates)];
  const margin = (most - least) / 4 || Math.abs(rate) / 2 || 1;
  const [left, right] = [least - margin, most + margin];
  const steps = segments.flatMap(([lowest, highest, flow]) =>
    [Math.max(lowest, left), Math.min(highest, right)].map((at) => [at, flow]),
  );
  const flows = segments.map(([, , flow]) => flow);
  const today = {
    type: "line",
    data: [Math.min(0, ...flows), Math.max(...flows) || 1].map((flow) => [rate, flow]),
    symbol: "none",
    lineStyle: { color: palette.series[1], type: "dashed" },
    endLabel: {
      show: true,
      formatter: `today ${show(figures, "rate", rate)}`,
      color: palette.text,
      align: "center",
      offset: [-8, -10],
    },
  };
  const xAxis = axisOf(palette, "Rate", (value) =>
    value === left || value === right ? "" : showBriefly(figures, "rate", value),
  );
  const option = {
    grid: { left: 8, right: 16, top: 24, bottom: 36 },
    xAxis: { ...xAxis, min: left, max: right },
    yAxis: axisOf(palette, "", (value) => showBriefly(figures, "quantity", value)),
    series: [{ type: "line", data: steps, symbol: "none", lineStyle: { color: palette.series[0] } }, today],
  };
  return { option, height: 190 };
}

function CurveChart({ curve, figures }: { curve: Curve; figures: Figures }): ReactElement {
  const draw = useCallback((canvas: Canvas) => curveChart(curve, canvas), [curve]);
  return <Chart title="What it would carry at each rate" description={curve.sentence} figures={figures} draw={draw} />;
}

interface Props {
  subject: Subject;
  noun: string;
  first?: ItemChoice;
  figures: Figures;
  store: Store;
}

export function CostCurve({ subject, noun, first, figures, store }: Props): ReactElement {
  const [chosen, setChosen] = useState(first);
  const curve = useJob(useMemo(() => chosen && (() => inWorker("curve", [subject, chosen.item])), [subject, chosen]));
  return (
    <>
      <ItemPicker subject={subject} noun={`${noun} to draw`} chosen={chosen} onPick={setChosen} />
      {chosen && curve === undefined && <Spinner size="tiny" label="Calculating…" />}
      {typeof curve === "string" && <Message intent="warning">{curve}</Message>}
      {typeof curve === "object" && (
        <>
          <Text>{curve.sentence}</Text>
          <CurveChart curve={curve} figures={figures} />
          <ListingTable listing={curve.listing} figures={figures} />
          <Row>
            <Button
              size="small"
              aria-label="Put on a sheet: the curve"
              onClick={() => void store.writing.write({ curve: chosen!.item })}
            >
              Put on a sheet
            </Button>
          </Row>
        </>
      )}
    </>
  );
}
