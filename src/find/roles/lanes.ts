// The roles of a lane's other numbers: in its own list, and in other tables of the same lanes.
import { quoted } from "../../cells/cells";
import { listOf } from "../../cells/phrases";
import { means, placeCostOf } from "../../cells/words";
import { sum } from "../../core/numbers";
import { WEIGHT, weightOf } from "../../read/evidence";
import { flowClues } from "../../read/flows";
import type { Role } from "../../read/roles";
import { AMOUNTS, hasPer, says, saysFigures, unitIn } from "../headings";
import { type Column, type LaneTable, numbersOf } from "../layouts/table";
import type { Question } from "../reading";
import { answerFor, type Casting, EVIDENCE, nameOf } from "./casting";
import { isNoRate, isVolume } from "./costs";

/** Roughly the quantity of a place, or 0. */
export type QuantityOf = (name: string) => number;

/** How strongly a column's numbers say that they are flows: they add up to the quantities, and most lanes have none. */
export function flowEvidence({ ends }: LaneTable, column: Column, quantityOf: QuantityOf): number {
  const quantities = ends.slice(0, 2).map(({ names }) => Float64Array.from(names.list, quantityOf));
  const members = ends.slice(0, 2).map(({ member }) => member.map((at) => Math.max(at, 0)));
  const weight = weightOf({
    evidence: flowClues(
      numbersOf(column),
      members,
      quantities.map((own) => (own.some(Boolean) ? own : undefined)),
    ),
  });
  return weight > WEIGHT.proof
    ? EVIDENCE.named
    : weight >= WEIGHT.strong
      ? EVIDENCE.likely
      : weight > 0
        ? EVIDENCE.unknown
        : 0;
}

/** The weight of a column's claim to be today's shipments. Words alone are too little, unless they plainly say so. */
export function shipmentsWeight(table: LaneTable, column: Column, quantityOf: QuantityOf): number {
  const { label } = column;
  const isDated = says(label, "past", "present") || says(table.title, "past", "present");
  if (says(label, "money", "share", "distance", "measure", "fact", "capacity", "least", "paid") && !isVolume(column))
    return 0;
  if (says(label, "fact") || unitIn(label, AMOUNTS, true) || /\d\s*[-–+]/.test(label) || !column.cells.some(Boolean))
    return 0;
  const words =
    says(label, "moved") || (isDated && isVolume(column))
      ? EVIDENCE.likely
      : isVolume(column) || isDated
        ? EVIDENCE.unknown
        : 0;
  const weight = words + flowEvidence(table, column, quantityOf);
  return weight < EVIDENCE.likely ? 0 : weight + (says(label, "present") ? 3 : 2) * Number(isDated) * EVIDENCE.step;
}

/** A bound or a fixed cost of each lane, by its heading. */
export function boundRole({ label }: Column): Role | undefined {
  if (placeCostOf(label) === "fixed") return "lane fixed cost";
  const isOfVehicles = says(label, "vehicle") && (hasPer(label) || /capac|size/i.test(label));
  if (
    says(label, "money", "share", "fact", "distance", "measure", "past", "source", "destination", "orders") ||
    isOfVehicles
  )
    return undefined;
  return says(label, "least") ? "least flow" : says(label, "capacity") ? "lane capacity" : undefined;
}

export const isMeasure = ({ label }: Column): boolean =>
  (says(label, "measure") && !isNoRate(label.replace(/days|tage/i, "")) && !says(label, "money", "past")) ||
  /^(z|obj\w*) ?\d$/i.test(label);

/** Time, risk and emissions are weighed against the cost with `weighs`, and are otherwise one click away. */
export function castMeasures(columns: Column[], casting: Casting, weighs: boolean): void {
  for (const column of columns.filter((own) => casting.isOpen(own) && own.isNumeric && isMeasure(own))) {
    const hasGaps =
      column.runs === "down" &&
      column.cells.some((cell, at) => cell === null && casting.having(columns, "cost")[0]?.cells[at]);
    if (weighs && !hasGaps) casting.give(column, "objective", "Its heading names something to keep low");
    else casting.offers.push(answerFor(column, "objective", `Weigh ${column.label} too`));
  }
}

/** Whether money is more nearly the same for each unit than for each row, as amounts paid are. */
export function growsWith(cost: Column, volume: Column): boolean {
  const [costs, amounts] = [cost, volume].map(numbersOf);
  const spread = (numbers: number[]): number => {
    const logs = numbers.map(Math.log);
    return sum(logs.map((own) => (own - sum(logs) / logs.length) ** 2));
  };
  const used = [...costs.keys()].filter((lane) => costs[lane] > 0 && amounts[lane] > 0).slice(0, 300);
  const isPaidOnlyIfUsed = costs.filter((own, lane) => own && !amounts[lane]).length <= costs.length / 100;
  return (
    isPaidOnlyIfUsed &&
    used.length > 5 &&
    spread(used.map((lane) => costs[lane] / amounts[lane])) < 0.7 * spread(used.map((lane) => costs[lane]))
  );
}

/** Rates in one unit beside demands in another, and amounts paid where rates should be. */
export function doubtCosts(table: LaneTable, cost: Column, demand: Column | undefined, casting: Casting): void {
  const [per, unit] = [unitIn(cost.label, AMOUNTS, true), demand && unitIn(demand.label, AMOUNTS)];
  if (demand && per && unit && per !== unit)
    casting.prefaces.push(
      `${quoted(cost.label)} is for each ${per}, but ${quoted(demand.label)} counts ${unit}s: the totals are wrong unless both are in one unit.`,
    );
  if (cost.runs !== "down" || hasPer(cost.label)) return;
  const isPaid = says(cost.label, "paid") && !/^(amount|value)$/i.test(cost.label);
  const volume = table.columns.find(
    (column) => column !== cost && column.isNumeric && isVolume(column) && (isPaid || growsWith(cost, column)),
  );
  if (!volume) return;
  const text = `${nameOf(cost)} looks like the amount paid for ${nameOf(volume)}, and not a rate for each unit.`;
  if (casting.chosen(cost) || (!isPaid && (!says(cost.label, "money") || /rate|tarif/i.test(cost.label))))
    casting.prefaces.push(text);
  else
    casting.ask(`${text} Which is it?`, [
      {
        label: "It is the amount paid",
        choices: [
          { area: cost.area, role: "amount paid" },
          { area: volume.area, role: "shipments" },
        ],
      },
      answerFor(cost, "cost", "It is a rate"),
    ]);
}

/** The question about rows of one place or lane that differ in these columns. Rows that differ only in figures need none. */
export function describeSplit(columns: Column[], isOfLanes: boolean): Question | undefined {
  const dated = columns.find(({ label }) => /date|datum/i.test(label));
  const isHistory = !!dated || columns.some(({ label }) => /shipment|order|invoice/i.test(label));
  const column = dated ?? columns.find(({ isNumeric }) => !isNumeric) ?? columns[0];
  if (!isHistory && (saysFigures(column.label) || means(column.label, "cost"))) return undefined;
  const fact = `They differ in ${nameOf(column)}: ${listOf([...new Set(column.cells.slice(0, 500).map(String))], 3)}.`;
  if (isHistory)
    return {
      text: `${fact} Keep one row for each${isOfLanes ? ', or have them summed: give one column the role "shipments" and one "amount paid"' : ""}.`,
      answers: [],
    };
  const answers = [
    ...(isOfLanes ? [answerFor(column, "carrier", "They are rival bids")] : []),
    answerFor(column, "product", "They are products"),
    answerFor(column, "period", "They are periods"),
  ];
  return { text: `${fact} Keep one row for each, or say what that column holds.`, answers };
}
