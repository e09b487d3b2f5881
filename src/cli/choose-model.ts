import { listOf } from "../cells/phrases";
import type { Workbook } from "../cells/workbook";
import { Refusal } from "../core/refusal";
import type { Candidate } from "../find/candidate";
import { corrected, findCorrected } from "../find/chosen";
import { areOfOneModel, NO_CORRECTIONS } from "../find/corrections";
import type { Finding } from "../find/find";
import { withCopies } from "../find/scenarios/copies";
import { flagsFor } from "./roles";

const COMPARE = "--scenarios sheets";

const hasPlaces = ({ setup }: Candidate): boolean => setup.solver?.places.length !== 0;

/** The model that needs no question: the only one, or on one sheet the only one that Solver holds or that has places. */
function obviousAmong(candidates: Candidate[]): Candidate | undefined {
  const all = candidates.filter(({ isPartial }) => !isPartial);
  // Beside a model with rates of its own, an export is a record.
  const rated = all.filter(({ derived }) => !derived?.moneyCell);
  const whole = rated.length ? rated : all;
  if (whole.length === 1) return whole[0];
  if (whole.some(({ sheet }) => sheet !== whole[0].sheet)) return undefined;
  const shipping = whole.filter(hasPlaces);
  return shipping.length === 1 ? shipping[0] : shipping.find(({ isSolver }) => isSolver);
}

/** Each fault, and under it the flags that settle it. */
const faultLines = ({ faults, unfinished }: Finding): string[] =>
  faults.flatMap((fault) => [
    fault,
    ...(unfinished.find((own) => own.fault === fault)?.answers ?? []).map(
      (answer) => `  ${flagsFor(answer)}  ${answer.label}`,
    ),
  ]);

/** The model that `number` or the workbook itself points to, with the corrections. Otherwise a refusal lists the choices. */
export function chooseModel(workbook: Workbook, given = NO_CORRECTIONS, sheet?: string, number?: string): Candidate {
  const { corrections, ...finding } = findCorrected(workbook, given, { sheet }, true);
  const mended = finding.candidates.length
    ? []
    : finding.unfinished.filter((own) => !corrected(workbook, own, corrections).fault);
  const isMeant = ({ area }: Candidate): boolean =>
    !given.anchor || areOfOneModel({ area: area!, isSolver: false }, given.anchor);
  const candidates = [...finding.candidates, ...mended].filter((own) => (own.isSolver ? !given.anchor : isMeant(own)));
  if (!candidates.length)
    throw new Refusal(
      finding.faults.length
        ? `No model could be read. ${faultLines(finding).join("\n")}`
        : "No model was found. It needs a table of costs with supplies and demands.\nTo point at it, give --costs, --supply and --demand.",
    );
  const withItsCopies = (model: Candidate): Candidate =>
    withCopies(
      workbook,
      model,
      (sheet && given.comparesCopies ? findCorrected(workbook, given, {}, true) : finding).candidates,
      corrections,
    );
  const likeliest = given.comparesCopies ? candidates[0] : obviousAmong(candidates);
  const chosen = number === undefined ? likeliest : candidates[Number(number) - 1];
  if (!chosen) {
    const list = candidates.map(({ title }, at) => `  ${at + 1}  ${title}`);
    const offer = withItsCopies(candidates[0]).copies ? [`Or compare them with the first: ${COMPARE}.`] : [];
    throw new Refusal(
      [
        ...faultLines(finding),
        "Choose a model with --model and its number, or with --sheet or --costs:",
        ...list,
        ...offer,
      ].join("\n"),
    );
  }
  const others = candidates.flatMap((other, at) =>
    other === chosen || number || given.comparesCopies ? [] : `${other.title} (--model ${at + 1})`,
  );
  const untold = finding.faults.filter(
    (fault) => fault !== chosen.fault && !chosen.notes.some((note) => note.startsWith(fault)),
  );
  const notes = [
    ...(others.length ? [`Also found: ${listOf(others)}.`] : []),
    ...untold.map((fault) => `Another model could not be read. ${fault}`),
  ];
  const model = withItsCopies(corrected(workbook, chosen, corrections));
  if (given.comparesCopies && !model.copies)
    throw new Refusal(`No other sheet has the lanes of ${model.title}. Leave out ${COMPARE}.`);
  if (model.copies && !given.comparesCopies)
    notes.push(`The same lanes are on ${listOf(model.copies)}. To compare those as scenarios, add ${COMPARE}.`);
  return { ...model, notes: [...model.notes, ...notes] };
}
