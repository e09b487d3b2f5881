// Named futures: the rows of the option "scenarios" as changes, and the columns and sheets that hold other figures.
import { areaOfSpot, cellAt, isBlank, quoted, type Spot, textOf, whereIs } from "../../cells/cells";
import { keyOf, nearest } from "../../cells/names";
import { formatNumber } from "../../cells/phrases";
import type { Values } from "../../cells/values";
import { sum, tidy } from "../../core/numbers";
import { Refusal } from "../../core/refusal";
import type { Model } from "../../model/model";
import type { Adjustment } from "../../read/adjustment";
import type { Facet } from "../../read/criteria/facets";
import { type CriteriaRow, readCriteriaTable } from "../../read/criteria/table";
import { isEmpty, type Options } from "../../read/options";
import {
  ADJUSTMENT_WORDS,
  CHANGE_IS,
  CHARGE_WORDS,
  OBJECTIVE,
  PROBABILITY,
  QUANTITY_WORDS,
  SCENARIO_HEADINGS,
} from "../../read/scenarios/headings";
import type { Change } from "../changes";
import { type Condition, laneFacetsOf } from "./conditions";

export const TODAY = "Today";

/** A row of the table. One with no change only gives its scenario a probability. */
export interface ScenarioRow {
  spots: Record<keyof typeof SCENARIO_HEADINGS, Spot>;
  /** The other cells that make the change. */
  criteria: Spot[];
  change?: Change;
}

export interface Scenario {
  name: string;
  rows: ScenarioRow[];
  probability?: number;
  /** The model that its changes act on, where a column or a sheet holds other figures than today's. */
  read?(): Model;
}

type Row = CriteriaRow<keyof typeof SCENARIO_HEADINGS>;

const OWN_COLUMNS = [PROBABILITY, CHANGE_IS, OBJECTIVE];
const WHAT_WORDS = ["cost", "closed", ...Object.values(QUANTITY_WORDS), ...Object.values(CHARGE_WORDS)];
const SYNONYMS: Record<string, string> = { rate: "cost", close: "closed", closure: "closed", supplie: "supply" };

export const changesOf = ({ rows }: Scenario): Change[] => rows.flatMap(({ change }) => change ?? []);

export const hasScenarios = (model: Model, options: Options): boolean =>
  !!model.others?.length || options.ranges("scenarios").some(({ cells }) => !isEmpty({ cells: cells.slice(1) }));

/** A formula that points at a blank gives 0. */
const isUnwritten = (spot?: Spot): boolean => !spot || isBlank(cellAt(spot)) || cellAt(spot) === 0;

const spotUnder = ({ criteria }: Row, heading: string): Spot | undefined =>
  criteria.find(({ facet }) => facet.name === heading)?.spot;

const keyFor = <Key extends string>(words: Record<Key, string>, word: string): Key | undefined =>
  (Object.keys(words) as Key[]).find((key) => words[key] === word);

function shareIn(spot: Spot, values: Values, describe: () => string): number {
  // A typed share has no thousands, so either mark is a decimal one.
  const percent = /^([+-]?) ?(\d*[.,]?\d+) ?%$/.exec(textOf(cellAt(spot)).replace(/[−–]/, "-"));
  if (percent) return Number(`${percent[1]}${percent[2].replace(",", ".")}e-2`);
  return values.number(spot, describe, ", such as 0.1 or 10%");
}

function adjustmentOf(row: Row, name: string, values: Values): Adjustment {
  const kind = spotUnder(row, CHANGE_IS);
  const field = isUnwritten(kind) ? "share" : keyFor(ADJUSTMENT_WORDS, keyOf(cellAt(kind!)));
  if (!field) throw values.refusal(kind!, () => quoted(CHANGE_IS), "Type share, amount or new value.");
  const describe = (): string => `The change in ${quoted(name)}`;
  if (field === "share") return { share: shareIn(row.spots.Change, values, describe) };
  return { [field]: values.number(row.spots.Change, describe) } as Adjustment;
}

export function refuseWhat({ What }: ScenarioRow["spots"], cause: string): never {
  const guess = nearest(cellAt(What), WHAT_WORDS);
  throw new Refusal(
    `What${whereIs(What)} is ${quoted(cellAt(What))}, which is not cost, supply, demand or closed. Did you mean "${guess}"? ${cause}`,
  );
}

function changeOf(row: Row, name: string, values: Values): Change | undefined {
  const { What, Change: size } = row.spots;
  const where = row.criteria
    .filter(({ facet, spot }) => !OWN_COLUMNS.includes(facet.name) && !isBlank(cellAt(spot)))
    .map(({ facet, spot }): Condition => ({ heading: facet.name, cell: cellAt(spot), at: areaOfSpot(spot) }))
    .filter(({ heading, cell }) => cell !== 0 || !/^(From|To|Name|Product|Period|Mode)$/.test(heading));
  const isNarrowed = where.some(({ cell }) => cell !== 0);
  if (isUnwritten(What)) {
    if (!isNarrowed && isUnwritten(size)) return undefined;
    throw values.refusal(What, () => `What in ${quoted(name)}`, "Type cost, supply, demand or closed.");
  }
  const singular = keyOf(cellAt(What)).replace(/s$/, "");
  const word = Object.hasOwn(SYNONYMS, singular) ? SYNONYMS[singular] : singular;
  if (word === "closed") {
    if (!isNarrowed) throw values.refusal(What, () => `What in ${quoted(name)}`, "Say what closes, as under From.");
    if (isUnwritten(size) || Math.abs(Number(cellAt(size))) === 1) return { kind: "close", of: { where } };
    throw values.refusal(size, () => `The change in ${quoted(name)}`, 'Clear it, or make What "supply".');
  }
  const adjustment = adjustmentOf(row, name, values);
  const [kind, charge] = [keyFor(QUANTITY_WORDS, word), keyFor(CHARGE_WORDS, word)];
  if (kind) return { kind: "quantity", of: { kind, where }, adjustment };
  const objective = spotUnder(row, OBJECTIVE);
  if (word === "cost" || charge)
    return {
      kind: "cost",
      of: { where, charge },
      objective: isUnwritten(objective) ? undefined : textOf(cellAt(objective!)),
      adjustment,
    };
  if (isNarrowed) refuseWhat(row.spots, "An input takes no criteria.");
  return { kind: "input", name: textOf(cellAt(What)), adjustment };
}

function setProbability(scenario: Scenario, spot: Spot | undefined, values: Values): void {
  if (!spot || isBlank(cellAt(spot))) return;
  const describe = (): string => `The probability of ${quoted(scenario.name)}`;
  const probability = shareIn(spot, values, describe);
  if (probability < 0 || probability > 1)
    throw values.refusal(spot, describe, "A probability is from 0 to 1, such as 0.3 or 30%.");
  if (probability && scenario.probability && probability !== scenario.probability)
    throw values.refusal(spot, describe, `An earlier row has ${formatNumber(scenario.probability)}. Keep one.`);
  scenario.probability ||= probability;
}

/** Today comes first. Rows with one name apply together, and a row without a name goes with the one above. */
export function scenariosOf(model: Model, options: Options): Scenario[] {
  const all = new Map<string, Scenario>([[keyOf(TODAY), { name: TODAY, rows: [] }]]);
  for (const { name, read } of model.others ?? []) {
    const own = all.has(keyOf(name)) ? `${name} (${all.size})` : name;
    all.set(keyOf(own), { name: own, rows: [], read });
  }
  // The table's own columns are read as criteria are, and are never matched.
  const headed = [...OWN_COLUMNS, "From", "To", "Name"].map((name) => ({ name }) as Facet);
  for (const block of options.ranges("scenarios").filter((own) => !isEmpty(own))) {
    let scenario: Scenario | undefined;
    for (const row of readCriteriaTable(block, "scenarios", SCENARIO_HEADINGS, [...laneFacetsOf(model), ...headed])) {
      const { spots } = row;
      const name = isUnwritten(spots.Scenario) ? scenario?.name : textOf(cellAt(spots.Scenario));
      if (!name) throw model.values.refusal(spots.Scenario, () => "The scenario's name", "Type one.");
      scenario = all.get(keyOf(name)) ?? { name, rows: [] };
      all.set(keyOf(name), scenario);
      const change = changeOf(row, name, model.values);
      if (change && scenario.name === TODAY)
        throw model.values.refusal(spots.Scenario, () => "The scenario's name", "Today has no changes. Rename it.");
      const criteria = row.criteria.flatMap(({ facet, spot }) => (facet.name === PROBABILITY ? [] : spot));
      scenario.rows.push({ spots, criteria, change });
      setProbability(scenario, spotUnder(row, PROBABILITY), model.values);
    }
  }
  return [...all.values()];
}

/** One for each scenario, with today taking what the others leave. Nothing where none is given. */
export function probabilitiesOf(scenarios: Scenario[]): number[] | undefined {
  if (scenarios.every(({ probability }) => !probability)) return undefined;
  const [today, ...others] = scenarios;
  const missing = others.find(({ probability }) => probability === undefined);
  if (missing) throw new Refusal(`The scenario ${quoted(missing.name)} has no probability. Give it one, if only 0.`);
  const given = others.map(({ probability }) => probability!);
  const all = [today.probability ?? Math.max(0, tidy(1 - sum(given), 1)), ...given];
  // Thirds are typed as 33 %.
  if (Math.abs(sum(all) - 1) > 0.0101)
    throw new Refusal(`The probabilities add up to ${formatNumber(100 * sum(all), 4)} %. Make them add up to 100 %.`);
  return all.map((own) => own / sum(all));
}
