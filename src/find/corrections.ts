// What the user has said of one model, kept apart from what is found in the cells.
import { type Area, LAST_ROW, overlap } from "../cells/cells";
import type { OptionName } from "../read/options";
import { type Role, SCENARIO_ROLES } from "../read/roles";
import type { Input, Setup } from "../read/setup";
import type { Candidate } from "./candidate";
import type { RoleChoice } from "./reading";

/** An input that the user chose, by its cell, a defined name or its label, perhaps with a low and a high value. */
export interface InputPick {
  name: string;
  low?: number;
  high?: number;
}

/** How rates are worked out, where no cell holds them. */
export interface Derivation {
  /** The first and the last day of a history that count, as 2026-03-31, 2026-03 or 2026. */
  since?: string;
  until?: string;
  /** Whether each rate moves as far as it did in the history. */
  spread?: boolean;
  /** Whether missing lanes get estimated rates. */
  estimate?: boolean;
  perKm?: number;
}

export interface Corrections {
  /** Which model: its first table of rates, or a column of the sheet whose Solver model it is. */
  anchor?: { area: Area; isSolver: boolean };
  /** The costs, the supply and the demand, where they were picked. */
  ranges: (Input | null)[];
  /** These replace all that was found for an option, so an empty list clears it. */
  options: Partial<Record<OptionName, Input[]>>;
  roles: RoleChoice[];
  derivation?: Derivation;
  /** In place of the inputs that are found. */
  inputs?: InputPick[];
  /** Whether the ranges and options are the whole model, to be read as a formula's would be. */
  isLiteral?: boolean;
  /** Whether the sheets that are copies of the model's are its scenarios. */
  comparesCopies?: boolean;
}

export const NO_CORRECTIONS: Corrections = { ranges: [], options: {}, roles: [] };

export const saysAnything = ({
  ranges,
  options,
  roles,
  inputs,
  comparesCopies,
  derivation = {},
}: Corrections): boolean =>
  !!inputs ||
  !!comparesCopies ||
  Object.values(derivation).some(Boolean) ||
  ranges.some(Boolean) ||
  Object.keys(options).length + roles.length > 0;

export const anchorOf = ({ sheet, area, isSolver }: Candidate): Corrections["anchor"] =>
  isSolver ? { area: { sheet, top: 0, left: 0, bottom: LAST_ROW, right: 0 }, isSolver } : area && { area, isSolver };

export const areOfOneModel = (a: Corrections["anchor"], b: Corrections["anchor"]): boolean =>
  !!a && !!b && a.isSolver === b.isSolver && !!overlap(a.area, b.area);

export const withOptions = (found: Setup["options"], chosen: Corrections["options"]): Setup["options"] => [
  ...found.filter(([name]) => !chosen[name]),
  ...Object.entries(chosen).flatMap(([name, inputs]) =>
    inputs.map((input): Setup["options"][number] => [name as OptionName, input]),
  ),
];

/** The roles that several columns of one table can have at once. */
const SHARED: Role[] = [
  "cost part",
  "amount paid",
  "unit",
  "objective",
  "unused",
  ...(Object.keys(SCENARIO_ROLES) as Role[]),
];

/** A column's new role replaces its old one, that of a rival in its table, and a range that was picked for the same. */
export function withRoles(corrections: Corrections, choices: RoleChoice[], table?: Area): Corrections {
  const isReplaced = (old: RoleChoice): boolean =>
    choices.some(
      ({ area, role }) =>
        JSON.stringify(overlap(area, old.area)) === JSON.stringify(overlap(old.area, old.area)) ||
        (role === old.role && !SHARED.includes(role) && !!table && !!overlap(table, old.area)),
    );
  const ranges = corrections.ranges.map((input, at) =>
    choices.some(({ role }) => role === [undefined, "supply", "demand"][at]) ? null : input,
  );
  return { ...corrections, ranges, roles: [...corrections.roles.filter((old) => !isReplaced(old)), ...choices] };
}
