// The option "rules", and the yes-or-no column that asks for a single source.
import { cellAt, isBlank, quoted, type Spot, textOf } from "../../cells/cells";
import { keyOf, Names } from "../../cells/names";
import type { Values } from "../../cells/values";
import { lazy } from "../../core/memo";
import { tidy } from "../../core/numbers";
import { Refusal } from "../../core/refusal";
import { AT_LEAST, AT_MOST, EXACTLY } from "../../core/system";
import type { BusinessRule } from "../../model/business-rules";
import { type Criterion, groupedBy, isAny, subjectsMeeting } from "../criteria/criteria";
import { type Facet, facetNamed } from "../criteria/facets";
import { type CriteriaRow, readCriteriaTable } from "../criteria/table";
import type { Entry } from "../layout";
import { isEmpty, type Options } from "../options";
import { countOfFacet, isToCustomer, type Measure, readMeasure, type Subjects } from "./measures";

export const RULE_HEADINGS = {
  Rule: /^(rules?|rule name|name)$/,
  Measure: /^measure$/,
  Sign: /^(sign|operator)$/,
  Limit: /^limit$/,
};

const SIGNS: [RegExp, number][] = [
  [/^(<=|=<|≤|at most|max(imum)?)$/, AT_MOST],
  [/^(>=|=>|≥|at least|min(imum)?)$/, AT_LEAST],
  [/^(==?|exactly)$/, EXACTLY],
];

/** Of several `each` columns, a share that has no other criteria is taken among the values of the one that is last here. */
const SHARED_LAST = ["Period", "Product", "To", "From"];

const isEach = ({ spot }: Criterion): boolean => /^each( customer)?$/.test(keyOf(cellAt(spot)));
const isEachCustomer = ({ spot }: Criterion): boolean => keyOf(cellAt(spot)) === "each customer";

function readLimit(spot: Spot, { kind }: Measure, name: string, values: Values): number {
  const describe = (): string => `The limit of the rule ${quoted(name)}`;
  // A typed share has no thousands, so either mark is a decimal one.
  const percent = /^(\d*[.,]?\d+) ?%$/.exec(textOf(cellAt(spot)));
  if (percent && kind !== "share") throw values.refusal(spot, describe, 'Type a number, or make the measure "share".');
  const limit = percent ? Number(`${percent[1].replace(",", ".")}e-2`) : values.number(spot, describe);
  if (kind === "share" && (limit < 0 || limit > 1))
    throw values.refusal(
      spot,
      describe,
      `A share is from 0 to 1, such as ${limit > 1 && limit <= 100 ? `${tidy(limit / 100)} or ${limit}%` : "0.3 or 30%"}.`,
    );
  if (kind === "count" && (limit < 0 || !Number.isInteger(limit)))
    throw values.refusal(spot, describe, "Type a whole number from 0 up.");
  return limit;
}

/** The columns whose values a share's flows have in common. Were those all its criteria, it would always be the whole. */
function sharedAmong(each: Facet[], isNarrowed: boolean): Facet[] {
  if (isNarrowed) return each;
  const rank = ({ name }: Facet): number =>
    SHARED_LAST.includes(name) ? SHARED_LAST.indexOf(name) : SHARED_LAST.length;
  const last = each.toSorted((a, b) => rank(a) - rank(b)).at(-1);
  return each.filter((facet) => facet !== last);
}

function readRule(
  { spots, criteria }: CriteriaRow<keyof typeof RULE_HEADINGS>,
  at: number,
  subjects: Subjects,
): BusinessRule {
  const { values, flows } = subjects;
  const name = isBlank(cellAt(spots.Rule)) ? `Rule ${at + 1}` : textOf(cellAt(spots.Rule));
  const owner = `The rule ${quoted(name)}`;
  const measure = readMeasure(spots.Measure, subjects, owner);
  const role = SIGNS.find(([pattern]) => pattern.test(keyOf(cellAt(spots.Sign))))?.[1];
  if (role === undefined)
    throw values.refusal(spots.Sign, () => `The sign of the rule ${quoted(name)}`, "Type <=, >= or exactly.");
  const limit = readLimit(spots.Limit, measure, name, values);

  const each = criteria.filter(isEach).map(({ facet }) => facet);
  const narrowing = criteria.filter((own) => !isEach(own));
  const onlyCustomers = criteria.some(isEachCustomer);
  const all = [...Array(flows.count).keys()].filter((flow) => !onlyCustomers || isToCustomer(subjects, flow));
  const meeting = subjectsMeeting(all, narrowing, owner, values);
  const common = sharedAmong(
    each,
    narrowing.some((own) => !isAny(own)),
  );
  const wholes = lazy(() => groupedBy(all, common));
  const among = (own: number[]): number[] =>
    wholes().get(groupedBy(own.slice(0, 1), common).keys().next().value!)!.subjects;
  const tallies = Array.from(groupedBy(meeting, each).values(), (group) =>
    measure.tally(group.name, group.subjects, () => among(group.subjects)),
  );
  if (!tallies.length)
    throw new Refusal(`${owner} matches nothing: its lanes are blank under "each". Correct its criteria.`);
  const { kind, isAgainstToday = false } = measure;
  return {
    name,
    kind,
    measure: measure.measure,
    isAgainstToday,
    role,
    limit,
    spot: spots.Limit,
    nameSpot: spots.Rule,
    tallies,
  };
}

export const YES = /^(yes|y|true|x|1|ja|j|oui|s[ií]|sim|tak|ano|✓|✔)$/;
export const NO = /^(no|n|false|0|-|nein|nee|non|não|nie|ne|)$/;

/** One source for each customer that has a yes. */
function singleSourceRules(entries: Entry[], subjects: Subjects): BusinessRule[] {
  const wrong = entries.find(({ spot }) => !YES.test(keyOf(cellAt(spot))) && !NO.test(keyOf(cellAt(spot))));
  if (wrong)
    throw subjects.values.refusal(wrong.spot, () => `${quoted(wrong.label)} for ${wrong.name}`, "Type Yes or No.");
  const yeses = entries.filter(({ spot }) => YES.test(keyOf(cellAt(spot))));
  if (!yeses.length) return [];
  const wanted = new Names(yeses.map(({ name }) => name!));
  const [from, to] = ["From", "To"].map((name) => facetNamed(subjects.facets, name)!);
  const { kind, measure, tally } = countOfFacet(subjects, from);
  const tallies = [...groupedBy([...Array(subjects.flows.count).keys()], [to]).values()]
    .filter(({ name }) => wanted.find(name) !== undefined)
    .map(({ name, subjects: own }) => tally(name, own, () => own));
  const name = yeses[0].label || "Single source";
  return tallies.length
    ? [{ name, kind, measure, isAgainstToday: false, role: AT_MOST, limit: 1, nameSpot: yeses[0].spot, tallies }]
    : [];
}

/** Most models have none, and are spared the listing of their flows. */
export function businessRulesOf(
  options: Options,
  singleSource: Entry[] = [],
  subjectsOf: () => Subjects,
): BusinessRule[] {
  const blocks = options.ranges("rules").filter((block) => !isEmpty(block));
  if (!blocks.length && !singleSource.length) return [];
  const subjects = subjectsOf();
  const rows = blocks.flatMap((block) => readCriteriaTable(block, "rules", RULE_HEADINGS, subjects.facets));
  return [...rows.map((row, at) => readRule(row, at, subjects)), ...singleSourceRules(singleSource, subjects)];
}
