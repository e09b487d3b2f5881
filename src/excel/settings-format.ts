// What a workbook's settings hold, in each version that was released.
import type { Area, Grid } from "../cells/cells";
import type { Corrections } from "../find/corrections";
import type { OptionName } from "../read/options";
import type { Input } from "../read/setup";

export const FORMAT_VERSION = 2;

/** Each `area` is stored as a hidden name, which Excel moves when rows are inserted or its sheet is renamed. */
type Named<T> = T extends Area ? string : T extends object ? { [Key in keyof T]: Named<T[Key]> } : T;

/** The model that was chosen last comes first. */
export interface Stored {
  version: number;
  models: Named<Corrections>[];
}

type FirstInput = { name: string } | { cells: Grid };

/** One model, with no word of which ranges were found and which were chosen. */
interface FirstStored {
  ranges: (FirstInput | null)[];
  options: [OptionName, FirstInput][];
  solver?: { name: string };
}

/** With `hasLostRange`, a range that the user gave has been deleted since. */
export type Saved = Corrections & { hasLostRange?: boolean };

function migrated({ ranges, options, solver }: FirstStored): Named<Corrections> {
  const inputOf = (input: FirstInput): Named<Input> => ("name" in input ? { area: input.name } : input);
  // Release 1.0 saved the tables that it copied from a Solver model, and they may be out of date.
  const isCopied = (name: string, input: FirstInput): boolean =>
    !!solver && "cells" in input && input.cells.flat().length > 1 && !["goal", "weights", "within"].includes(name);
  const chosen: Named<Corrections>["options"] = {};
  for (const [name, input] of options) if (!isCopied(name, input)) (chosen[name] ??= []).push(inputOf(input));
  const anchor = solver ?? ranges[0];
  return {
    anchor: anchor && "name" in anchor ? { area: anchor.name, isSolver: !!solver } : undefined,
    ranges: ranges.map((input) => (input && !isCopied("", input) ? inputOf(input) : null)),
    options: chosen,
    roles: [],
    isLiteral: !solver,
  };
}

/** Settings of a later version hold none that we may use. */
export const modelsIn = (stored: Stored | null): Stored["models"] =>
  stored?.version === 1
    ? [migrated(stored as unknown as FirstStored)]
    : stored?.version === FORMAT_VERSION
      ? stored.models
      : [];

/** A copy with each `area` replaced. */
export const withAreas = <From, To, Result>(models: object, replace: (area: From) => To): Result =>
  JSON.parse(JSON.stringify(models, (key, value) => (key === "area" ? replace(value) : value)));

export function areasIn<T>(models: object): T[] {
  const areas: T[] = [];
  withAreas(models, (area: T) => areas.push(area));
  return areas;
}

/** Without what pointed at cells that are gone. A column's role goes with its column, but a range is missed. */
export function withoutLost({ anchor, ranges, options, roles, ...rest }: Saved): Saved {
  const isThere = (input: Input | null): boolean => !input || "cells" in input || !!input.area;
  const whole = Object.entries(options).filter(([, inputs]) => inputs.every(isThere));
  const hasLostRange = !ranges.every(isThere) || whole.length < Object.keys(options).length;
  return {
    ...rest,
    ...(hasLostRange && { hasLostRange }),
    anchor: anchor?.area && anchor,
    ranges: ranges.map((input) => (isThere(input) ? input : null)),
    options: Object.fromEntries(whole),
    roles: roles.filter(({ area }) => area),
  };
}
