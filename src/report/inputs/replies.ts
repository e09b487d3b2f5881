// What the sheet's own inputs add to "How safe is it?" and "What should I watch?".
import { addressOf } from "../../cells/cells";
import { capitalised, countOf, listOf } from "../../cells/phrases";
import { attempt } from "../../core/refusal";
import { type Course, courseOf } from "../../inputs/course";
import type { InputStudy, Swing } from "../../inputs/input-study";
import type { Point } from "../answer";
import { showChange } from "../figures";
import type { Inquiry } from "../inquiry";
import { rankingOf, type Reply } from "../questions/reply";
import { changesListing, foundInputs, gridListings, inputsListing, inputStudyOf } from "./listings";
import { coursePicture, tornadoes } from "./pictures";
import {
  describeChange,
  describeDoubts,
  describeHolding,
  describeRange,
  describeResult,
  isSampled,
  lossIn,
  movesQuantities,
  showEnd,
  showValue,
  worseSide,
} from "./words";

type Lead = (inquiry: Inquiry, study: InputStudy) => Reply;

export const courseFor = (inquiry: Inquiry, study: InputStudy, swing: Swing): Course =>
  inquiry.once(`course ${swing.input.index}`, () => courseOf(study, swing));

export function describeInput(inquiry: Inquiry, study: InputStudy, swing: Swing, byTotal = true): string[] {
  const { input } = swing;
  const [range] = study.ranges([input]);
  const { value, result } = worseSide(study, swing, byTotal);
  return [
    `${capitalised(describeHolding(inquiry, study, swing))} for ${input.label} ${describeRange(input, range)}; it is ${showValue(input.value)} now (${addressOf(input.cell)}).`,
    ...describeDoubts(range),
    ...(value === input.value ? [] : [describeResult(inquiry, study, value, result)]),
  ];
}

/** What moves at the nearest change on each side. */
function describeNextChanges(inquiry: Inquiry, swing: Swing, { changes }: Course): string[] {
  const nearest = [changes.findLast(({ direction }) => direction < 0), changes.find(({ direction }) => direction > 0)];
  const sentences = nearest.flatMap((change) => {
    if (!change) return [];
    const where = `${change.direction > 0 ? "Above" : "Below"} ${showEnd(change.value, swing.input.value)}`;
    return `${where}, ${describeChange(inquiry, change, movesQuantities(swing))}.`;
  });
  return sentences.length ? [sentences.join(" ")] : [];
}

function describeSnags({ found }: InputStudy): string[] {
  return [...new Set(found.all.flatMap(({ snag }) => snag ?? []))].slice(0, 2).map((snag) => {
    const labels = found.all.flatMap((input) => (input.snag === snag ? input.label : []));
    return `There is no answer for ${listOf(labels, 3)}. ${snag}`;
  });
}

function describeTogether({ show }: Inquiry, study: InputStudy): string[] {
  const { value, isExact, isCut, inputs } = study.together();
  if (inputs.length < 2) return [];
  const all = inputs.length === 2 ? "both inputs" : `all ${countOf(inputs.length, "input")}`;
  const holds = study.accepted ? `The plan loses at most ${show("loss", study.accepted)}` : "The plan holds";
  if (isCut) return [`How far ${all} can move at once is not worked out: the search was cut short.`];
  if (!value) return [`With ${all} moving at once, the smallest move can change the plan.`];
  const reach = value === Infinity ? "however far" : `by up to ±${show("shareRoom", value)}`;
  return [`${holds} if ${all} move at once, ${reach}${isExact ? "" : ", going by a search that proves nothing"}.`];
}

export const inputSafety: Lead = (inquiry, study) => {
  const [first, second] = study.leading();
  if (!first) return { sentences: describeSnags(study) };
  const sentences = describeInput(inquiry, study, first);
  return {
    sentences: [...sentences, ...describeSnags(study)],
    isCut: study.ranges([first.input])[0].some(({ cut }) => cut),
    details() {
      const course = courseFor(inquiry, study, first);
      return {
        sentences: [
          ...sentences,
          ...describeNextChanges(inquiry, first, course),
          ...describeTogether(inquiry, study),
          ...describeSnags(study),
        ],
        leadPictures: course.points.length > 1 ? [coursePicture(inquiry, study, first, course)] : [],
        listings: [
          ...(course.changes.length ? [changesListing(inquiry, first, course)] : []),
          ...(second ? gridListings(study, first, second) : []),
        ],
      };
    },
  };
};

function pointOf(inquiry: Inquiry, study: InputStudy, swing: Swing): Point {
  const { input } = swing;
  const [range] = study.ranges([input]);
  const { value, result } = worseSide(study, swing, true);
  let figure = "no answer";
  if (typeof result !== "string" && result.best !== undefined)
    figure = result.short
      ? `${inquiry.show("quantity", result.short)} short`
      : `${showChange(inquiry.figures, "money", study.change(result.best))}${result.isBound ? " or better" : ""}`;
  const found = range.some(isSampled) ? ", going by a search" : "";
  return {
    label: input.label,
    figure: `${figure} at ${showValue(value)}`,
    detail: `${capitalised(describeHolding(inquiry, study, swing))} ${describeRange(input, range)}${found}; it is ${showValue(input.value)} now.`,
    cell: input.cell,
  };
}

export const inputWatch: Lead = (inquiry, study) => {
  const swings = study.swings();
  if (!swings.length) return { sentences: [] };
  const lossOf = ({ lower, higher }: Swing): number => Math.max(lossIn(lower), lossIn(higher));
  const shortOf = ({ lower, higher }: Swing): number =>
    Math.max(
      ...[lower, higher].map((own) => (typeof own === "string" ? 0 : own.best === undefined ? Infinity : own.short)),
    );
  const [worst] = swings.toSorted((a, b) => shortOf(b) - shortOf(a) || lossOf(b) - lossOf(a));
  const { value, result } = worseSide(study, worst, false);
  const lead =
    shortOf(worst) + lossOf(worst)
      ? `Of the sheet's inputs, watch ${worst.input.label}.`
      : `Of the sheet's inputs, ${worst.input.label} moves the total most.`;
  return {
    sentences: [`${lead} ${describeResult(inquiry, study, value, result)}`],
    rankings: rankingOf("The sheet's inputs", swings, (swing) => pointOf(inquiry, study, swing)),
    details: () => ({ leadPictures: tornadoes(inquiry, study), listings: [inputsListing(inquiry)] }),
  };
};

/** An answer with what the inputs say put first. Where they have no answer, the reason comes last. */
export function ledByInputs(inquiry: Inquiry, lead: Lead, reply: Reply): Reply {
  // A plan that is not the best has no range, unless a loss is accepted.
  if (inquiry.priced?.kept().dearer && !inquiry.options.has("accept")) return reply;
  const own = attempt(() =>
    foundInputs(inquiry)?.all.length ? lead(inquiry, inputStudyOf(inquiry)) : { sentences: [] },
  );
  const withReason = (reason: string): string[] =>
    lead === inputSafety ? [...reply.sentences, reason] : reply.sentences;
  if (typeof own === "string") return { ...reply, sentences: withReason(own) };
  if (!own.details) return { ...reply, sentences: [...reply.sentences, ...own.sentences] };
  return {
    ...reply,
    sentences: [...own.sentences, ...reply.sentences],
    isCut: reply.isCut || own.isCut,
    rankings: [...(own.rankings ?? []), ...(reply.rankings ?? [])],
    details() {
      const [first, rest] = [own.details!(), reply.details?.()];
      return {
        ...rest,
        sentences: [...(first.sentences ?? own.sentences), ...reply.sentences],
        leadPictures: first.leadPictures,
        listings: [...first.listings, ...(rest?.listings ?? [])],
      };
    },
  };
}
