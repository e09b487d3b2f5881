import { listOf } from "../../cells/phrases";
import type { Course } from "../../inputs/course";
import type { InputStudy, Swing } from "../../inputs/input-study";
import { figureOf } from "../../inputs/table";
import { showChange } from "../figures";
import type { Inquiry } from "../inquiry";
import type { CoursePicture, Picture } from "../picture";
import { sidesOf } from "./listings";
import { describeHolding, describeRange, lossIn, showEnd } from "./words";

const MOST_BARS = 10;

const finite = (value?: number): number | undefined => (Number.isFinite(value) ? value : undefined);

export function coursePicture(inquiry: Inquiry, study: InputStudy, swing: Swing, { points }: Course): CoursePicture {
  const { input } = swing;
  const [range] = study.ranges([input]);
  return {
    kind: "course",
    title: `The total as ${input.label} moves`,
    description: `It is ${showEnd(input.value, input.value)} now, and ${describeHolding(inquiry, study, swing)} ${describeRange(input, range)}.`,
    input: input.label,
    today: input.value,
    // A total for fewer deliveries would look like a saving.
    points: points.map(({ value, result, isChange }) =>
      typeof result === "string" || result.short
        ? { value }
        : { value, best: finite(result.best), kept: result.kept, isChange },
    ),
    range: [Math.max(range[0].value, points[0].value), Math.min(range[1].value, points.at(-1)!.value)],
  };
}

/** The tornado of the total, and that of the loss where there is any. */
export function tornadoes(inquiry: Inquiry, study: InputStudy): Picture[] {
  const { figures, show } = inquiry;
  const [swings, sides] = [study.swings(), sidesOf(inquiry, study)];
  const changeAt = (result: Swing["lower"]): number =>
    typeof result !== "string" && result.short ? 0 : (finite(figureOf(result, "best")! - study.today().best!) ?? 0);
  const totals = swings
    .filter(({ change }) => change)
    .slice(0, MOST_BARS)
    .map(({ input, lower, higher }) => ({ label: input.label, lower: changeAt(lower), higher: changeAt(higher) }));
  const losses = swings
    .map(({ input, lower, higher }) => ({ input, lower: lossIn(lower), higher: lossIn(higher) }))
    .filter(({ lower, higher }) => lower + higher > 0 && lower + higher < Infinity)
    .sort((a, b) => Math.max(b.lower, b.higher) - Math.max(a.lower, a.higher))
    .slice(0, MOST_BARS)
    .map(({ input, lower, higher }) => {
      const { value } = study.end(input, higher >= lower ? 1 : -1);
      const trigger = Number.isFinite(value)
        ? `${higher >= lower ? "above" : "below"} ${showEnd(value, input.value)}`
        : "never";
      return { label: input.label, lower, higher, trigger };
    });
  const pictures: Picture[] = [
    {
      kind: "swings",
      title: "How each input moves the best total",
      description: `${listOf(
        totals.map(
          ({ label, lower, higher }) =>
            `${label}: ${[lower, higher].map((own) => showChange(figures, "money", own)).join(" to ")}`,
        ),
        3,
      )}.`,
      sides,
      bars: totals,
    },
    {
      kind: "tornado",
      title: "What keeping the plan loses, by input",
      description: `The largest losses: ${listOf(
        losses.map(({ label, lower, higher }) => `${label}, ${show("loss", Math.max(lower, higher))}`),
        3,
      )}.`,
      sides,
      bars: losses,
    },
  ];
  return pictures.filter((_, at) => [totals, losses][at].length);
}
