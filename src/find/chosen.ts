// The one model that the user means, as it is found now and with the user's corrections.
import { addressOf, type Area, overlap } from "../cells/cells";
import { keyOf } from "../cells/names";
import type { Workbook } from "../cells/workbook";
import { areasOf } from "../read/setup";
import { withNamesBeside } from "./bare-numbers";
import { type Candidate, faultIn } from "./candidate";
import {
  anchorOf,
  areOfOneModel,
  type Corrections,
  NO_CORRECTIONS,
  saysAnything,
  withOptions,
  withRoles,
} from "./corrections";
import { type Finding, findModels, type Focus } from "./find";
import type { ColumnReading } from "./reading";
import { sayingRulesAside } from "./rules/rules";
import { withCopies } from "./scenarios/copies";

export interface Chosen extends Finding {
  model?: Candidate;
  /** As they were given, but anchored where the model is now. */
  corrections: Corrections;
}

/** Whoever sets one of these has several objectives in mind. */
const WEIGHING = ["weights", "pick", "keep", "plans"] as const;

const columnsHeaded = ({ candidates, unfinished }: Finding, heading: string): ColumnReading[] =>
  [...candidates, ...unfinished]
    .flatMap(({ tables = [] }) => tables.flatMap(({ columns }) => columns))
    .filter(({ label }) => keyOf(label) === keyOf(heading));

/** Finds the models under some corrections. The option "column" is one more way to give a column the role of cost. */
export function findCorrected(
  workbook: Workbook,
  given: Corrections,
  focus: Focus,
  weighs = false,
): Finding & Pick<Chosen, "corrections"> {
  const { anchor, roles, ranges, options, derivation } = given;
  const hasGoals = options.goal?.some((input) => "area" in input || input.cells.flat().length > 1);
  const [costs, ...picked] = [0, 1, 2].map((at) => ranges[at] ?? null);
  const finding = findModels(workbook, focus, {
    roles,
    picked,
    derivation,
    costs: costs && "area" in costs && !anchor?.isSolver ? costs.area : undefined,
    anchor: anchor && !anchor.isSolver ? anchor.area : undefined,
    weighs: !options.column?.length && (weighs || !!hasGoals || WEIGHING.some((name) => options[name]?.length)),
  });
  const [heading] = options.column?.flatMap((input) => ("cells" in input ? String(input.cells[0][0]) : [])) ?? [];
  const columns = heading ? columnsHeaded(finding, heading).filter(({ offers }) => offers.includes("cost")) : [];
  if (!columns.length) return { ...finding, corrections: given };
  const rest = { ...given, options: { ...options } };
  delete rest.options.column;
  return findCorrected(
    workbook,
    withRoles(
      rest,
      columns.map(({ area }) => ({ area, role: "cost" })),
    ),
    focus,
  );
}

/** A model that was found, with the ranges and options that the user gave. They may mend its fault. */
export function corrected(workbook: Workbook, found: Candidate, { ranges, options }: Corrections): Candidate {
  const own = {
    ...found.setup,
    ranges: found.tables ? found.setup.ranges : ranges,
    options: withOptions(found.setup.options, options),
  };
  const setup = withNamesBeside(workbook, own, [...ranges, ...Object.values(options).flat()]);
  return sayingRulesAside({
    ...found,
    setup,
    fault: found.isInDoubt ? found.fault : found.fault && faultIn(workbook, setup),
  });
}

/** The model that the picked ranges make by themselves, as they would in a formula. */
export function ownRanges(workbook: Workbook, corrections: Corrections): Candidate {
  const [area] = areasOf({ ranges: corrections.ranges, options: [] });
  const title = `${corrections.isLiteral ? "Saved model" : "Your own ranges"}${area ? ` in ${addressOf(area)}` : ""}`;
  const bare = {
    title,
    sheet: area?.sheet ?? "",
    area,
    setup: { ranges: [], options: [] },
    isSolver: false,
    notes: [],
  };
  return corrected(workbook, bare, corrections);
}

function findAnchored(workbook: Workbook, given: Corrections, focus: Focus): Chosen {
  if (given.isLiteral) return { ...findModels(workbook, focus), model: ownRanges(workbook, given), corrections: given };
  const { corrections, ...finding } = findCorrected(workbook, given, focus);
  const [costs] = corrections.ranges;
  const found = [...finding.candidates, ...finding.unfinished].find((own) =>
    areOfOneModel(anchorOf(own), corrections.anchor),
  );
  const model = found && corrected(workbook, found, corrections);
  if (!costs || !("area" in costs))
    return { ...finding, model, corrections: { ...corrections, anchor: model ? anchorOf(model) : given.anchor } };
  const anchor = { area: costs.area, isSolver: false };
  // Costs that are none of a Solver model's are another model.
  if (model?.isSolver && faultIn(workbook, model.setup))
    return findAnchored(workbook, { ...NO_CORRECTIONS, ranges: [costs], anchor }, focus);
  const own = ownRanges(workbook, corrections);
  if (!model || (model.fault && !model.answers?.length && !faultIn(workbook, own.setup)))
    return { ...finding, model: own, corrections };
  if (!model.pickedRoles || model.fault) return { ...finding, model, corrections };
  // The pick of a whole table only says which model is meant, so rows that are added later count too.
  const ranges = corrections.ranges.with(0, null);
  return {
    ...finding,
    model,
    corrections: withRoles({ ...corrections, ranges, anchor: anchorOf(model) }, model.pickedRoles, model.area),
  };
}

/** A part of a Solver model answers another question, so only the user may choose it. */
const wholeModels = ({ candidates }: Finding): Candidate[] => candidates.filter(({ isPartial }) => !isPartial);

/** The model that the selection is in, unless it is in the `current` one too. */
function selectedInstead(finding: Finding, current: Candidate, { selection }: Focus): Candidate | undefined {
  const isSelected = ({ setup, cells = [] }: Candidate): boolean =>
    [...areasOf(setup), ...cells].some((area: Area) => selection && overlap(area, selection));
  return isSelected(current) ? undefined : wholeModels(finding).find(isSelected);
}

const likeliestIn = (finding: Finding): Candidate | undefined =>
  finding.candidates.length ? wholeModels(finding)[0] : finding.unfinished[0];

/**
 * The model of `current`, if it is still there. Otherwise, or where `focus` selects another, the likeliest one, with
 * what is `saved` for it.
 */
export function findChosen(
  workbook: Workbook,
  current: Corrections | undefined,
  saved: Corrections[],
  focus: Focus,
): Chosen {
  const correctionsFor = (model?: Candidate): Corrections => {
    const anchor = model && anchorOf(model);
    const unanchored = current && !current.anchor ? current : NO_CORRECTIONS;
    return saved.find((one) => areOfOneModel(one.anchor, anchor)) ?? { ...unanchored, anchor };
  };
  const completed = (chosen: Chosen, { candidates }: Finding): Chosen => {
    const isListed = (anchor: Corrections["anchor"]): boolean =>
      candidates.some((other) => areOfOneModel(anchorOf(other), anchor));
    const unfound = saved
      .filter(({ ranges, anchor }) => ranges[0] && !isListed(anchor))
      .map((one) => ownRanges(workbook, one));
    const model = chosen.model && withCopies(workbook, chosen.model, chosen.candidates, chosen.corrections);
    return { ...chosen, model, candidates: [...chosen.candidates, ...unfound] };
  };

  const own = current && findAnchored(workbook, current, focus);
  if (own?.model) {
    const other = selectedInstead(own, own.model, focus);
    return completed(other ? findAnchored(workbook, correctionsFor(other), focus) : own, own);
  }
  const finding = findModels(workbook, focus);
  const model = likeliestIn(finding);
  const corrections = correctionsFor(model);
  if (model && saysAnything(corrections)) return completed(findAnchored(workbook, corrections, focus), finding);
  return completed({ ...finding, model, corrections }, finding);
}
