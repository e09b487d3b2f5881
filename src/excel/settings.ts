import { Refusal } from "../core/refusal";
import { type Grid, LAST_ROW, type Roles } from "../cells/cells";
import type { OptionName } from "../read/options";
import { areasOf, type Input, type Setup } from "../read/setup";
import { areasOfNames } from "./names";
import { inExcel, pause, rangeAt } from "./run";

const KEY = "tp-tolerance";
const FORMAT_VERSION = 1;
const NAME_PREFIX = "_TP_range_";
const REFRESH_MILLISECONDS = 3_000;

/** A range is kept as a hidden name, which Excel moves when rows are inserted or its sheet is renamed. */
type StoredInput = { name: string; roles?: Roles } | { cells: Grid };

/** Format version 1. A later version must still read this one. */
interface Stored {
  version: number;
  ranges: (StoredInput | null)[];
  options: [OptionName, StoredInput][];
  /** A column of the sheet whose Solver model is meant. */
  solver?: StoredInput;
}

/** With `solverSheet`, the model is no ranges but that sheet's Solver model, and `setup` holds only the options. */
export interface Saved {
  setup: Setup;
  solverSheet?: string;
}

const stored = (): Stored | null => Office.context.document.settings.get(KEY) as Stored | null;

/** The page's copy of the settings shows what a co-author saved only after this. If Excel does not answer, the copy must do. */
async function refreshed(): Promise<Stored | null> {
  const refresh = new Promise((resolve) => Office.context.document.settings.refreshAsync(resolve));
  await Promise.race([refresh, pause(REFRESH_MILLISECONDS)]);
  return stored();
}

/** Changes whenever anyone saves another choice. As of the last load or save. */
export const settingsStamp = (): string => JSON.stringify(stored());

export const isFromLaterVersion = (): boolean => (stored()?.version ?? 0) > FORMAT_VERSION;

const namesIn = (saved: Stored | null): string[] =>
  [saved?.solver, ...(saved?.ranges ?? []), ...(saved?.options ?? []).map(([, input]) => input)].flatMap((input) =>
    input && "name" in input ? [input.name] : [],
  );

/** New names are in place before the settings point at them, and the old ones go last, so a failure leaves the earlier choice whole. */
export async function saveSetup({ setup, solverSheet }: Saved): Promise<void> {
  const before = await refreshed();
  if (isFromLaterVersion())
    throw new Refusal(
      "This workbook's settings come from a later version of the add-in, so they are left as they are.",
    );
  const { settings } = Office.context.document;
  const anchor =
    solverSheet === undefined
      ? undefined
      : { area: { sheet: solverSheet, top: 0, left: 0, bottom: LAST_ROW, right: 0 } };
  const areas = [...areasOf(setup), ...(anchor ? [anchor.area] : [])];
  const names = await inExcel(async (context) => {
    const all = context.workbook.names.load("items/name");
    await context.sync();
    const last = Math.max(
      0,
      ...all.items.map(({ name }) => (name.startsWith(NAME_PREFIX) ? Number(name.slice(NAME_PREFIX.length)) || 0 : 0)),
    );
    const fresh = areas.map((_, at) => `${NAME_PREFIX}${last + 1 + at}`);
    fresh.forEach((name, at) => (context.workbook.names.add(name, rangeAt(context, areas[at])).visible = false));
    await context.sync();
    return fresh;
  });
  const store = (input: Input): StoredInput =>
    "area" in input ? { name: names[areas.indexOf(input.area)], roles: input.roles } : input;
  const ranges = setup.ranges.map((input) => input && store(input));
  settings.set(KEY, {
    version: FORMAT_VERSION,
    ranges,
    options: setup.options.map(([name, input]) => [name, store(input)]),
    solver: anchor && store(anchor),
  } satisfies Stored);
  const { status } = await new Promise<Office.AsyncResult<void>>((resolve) => settings.saveAsync(resolve));
  if (status !== Office.AsyncResultStatus.Succeeded)
    throw new Refusal("The chosen ranges could not be saved in the workbook.");
  await inExcel(async (context) => {
    const all = context.workbook.names.load("items/name");
    await context.sync();
    for (const item of all.items) if (namesIn(before).includes(item.name) && !names.includes(item.name)) item.delete();
    await context.sync();
  });
}

/** The saved choice, with each range where it is now. */
export async function loadSetup(): Promise<Saved | undefined> {
  const saved = await refreshed();
  if (saved?.version !== FORMAT_VERSION) return undefined;
  const areas = await inExcel(async (context) => {
    const all = context.workbook.names.load("items/name");
    await context.sync();
    const own = all.items.filter(({ name }) => namesIn(saved).includes(name));
    return new Map((await areasOfNames(context, own)).map((area, at) => [own[at].name, area]));
  });
  const restore = (input: StoredInput): Input => {
    if ("cells" in input) return input;
    const area = areas.get(input.name);
    if (!area) throw new Refusal("A range of the saved model has been deleted. Choose Find the model again.");
    return { area, roles: input.roles };
  };
  return {
    setup: {
      ranges: saved.ranges.map((input) => input && restore(input)),
      options: saved.options.map(([name, input]) => [name, restore(input)]),
    },
    solverSheet: saved.solver && areasOf({ ranges: [restore(saved.solver)], options: [] })[0].sheet,
  };
}
