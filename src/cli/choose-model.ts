import { Refusal } from "../core/refusal";
import { listOf } from "../cells/phrases";
import type { Workbook } from "../cells/workbook";
import type { Candidate } from "../find/candidate";
import { findModels, UNSTEERED } from "../find/find";

const hasPlaces = ({ setup }: Candidate): boolean => setup.solver?.places.length !== 0;

/** The model that needs no question: the only one, or on one sheet the only one that Solver holds or that has places. */
function obviousAmong(candidates: Candidate[]): Candidate | undefined {
  const whole = candidates.filter(({ isPartial }) => !isPartial);
  if (whole.length === 1) return whole[0];
  if (whole.some(({ sheet }) => sheet !== whole[0].sheet)) return undefined;
  const shipping = whole.filter(hasPlaces);
  return shipping.length === 1 ? shipping[0] : shipping.find(({ isSolver }) => isSolver);
}

/** The model that `number` or the workbook itself points to. Otherwise a refusal lists the choices. */
export function chooseModel(workbook: Workbook, sheet: string | undefined, number: string | undefined): Candidate {
  const { candidates, faults } = findModels(workbook, { sheet }, { ...UNSTEERED, weighs: true });
  if (!candidates.length)
    throw new Refusal(
      faults.length
        ? `No model could be read. ${faults.join("\n")}`
        : "No model was found. It needs a table of costs with supplies and demands.\nTo point at it, give --costs, --supply and --demand.",
    );
  const chosen = number === undefined ? obviousAmong(candidates) : candidates[Number(number) - 1];
  if (!chosen) {
    const list = candidates.map(({ title }, at) => `  ${at + 1}  ${title}`);
    throw new Refusal(
      [...faults, "Choose a model with --model and its number, or with --sheet or --costs:", ...list].join("\n"),
    );
  }
  const others = candidates.flatMap((other, at) =>
    other === chosen || number ? [] : `${other.title} (--model ${at + 1})`,
  );
  const untold = faults.filter((fault) => !chosen.notes.some((note) => note.startsWith(fault)));
  const notes = [
    ...(others.length ? [`Also found: ${listOf(others)}.`] : []),
    ...untold.map((fault) => `Another model could not be read. ${fault}`),
  ];
  return { ...chosen, notes: [...chosen.notes, ...notes] };
}
