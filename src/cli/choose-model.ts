import { listOf } from "../cells/phrases";
import type { Workbook } from "../cells/workbook";
import { Refusal } from "../core/refusal";
import type { Candidate } from "../find/candidate";
import { corrected, findCorrected } from "../find/chosen";
import { areOfOneModel, NO_CORRECTIONS } from "../find/corrections";
import type { Finding } from "../find/find";
import { flagsFor } from "./roles";

const hasPlaces = ({ setup }: Candidate): boolean => setup.solver?.places.length !== 0;

/** The model that needs no question: the only one, or on one sheet the only one that Solver holds or that has places. */
function obviousAmong(candidates: Candidate[]): Candidate | undefined {
  const whole = candidates.filter(({ isPartial }) => !isPartial);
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
  const chosen = number === undefined ? obviousAmong(candidates) : candidates[Number(number) - 1];
  if (!chosen) {
    const list = candidates.map(({ title }, at) => `  ${at + 1}  ${title}`);
    throw new Refusal(
      [...faultLines(finding), "Choose a model with --model and its number, or with --sheet or --costs:", ...list].join(
        "\n",
      ),
    );
  }
  const others = candidates.flatMap((other, at) =>
    other === chosen || number ? [] : `${other.title} (--model ${at + 1})`,
  );
  const untold = finding.faults.filter(
    (fault) => fault !== chosen.fault && !chosen.notes.some((note) => note.startsWith(fault)),
  );
  const notes = [
    ...(others.length ? [`Also found: ${listOf(others)}.`] : []),
    ...untold.map((fault) => `Another model could not be read. ${fault}`),
  ];
  return corrected(workbook, { ...chosen, notes: [...chosen.notes, ...notes] }, corrections);
}
