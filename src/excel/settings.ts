import { Refusal } from "../core/refusal";
import { addressOf, type Area } from "../cells/cells";
import { areasOfNames } from "./names";
import { inExcel, pause, rangeAt } from "./run";
import { areasIn, FORMAT_VERSION, modelsIn, type Saved, type Stored, withAreas, withoutLost } from "./settings-format";

const KEY = "tp-tolerance";

const NAME_PREFIX = "_TP_range_";
const REFRESH_MILLISECONDS = 3_000;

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

/** New names are in place before the settings point at them, and the old ones go last, so a failure leaves the earlier choice whole. */
export async function saveModels(models: Saved[]): Promise<void> {
  const before = areasIn<string>(modelsIn(await refreshed()));
  if (isFromLaterVersion())
    throw new Refusal(
      "This workbook's settings come from a later version of the add-in, so they are left as they are.",
    );
  const { settings } = Office.context.document;
  const areas = new Map(areasIn<Area>(models).map((area) => [addressOf(area), area]));
  const names = await inExcel(async (context) => {
    const all = context.workbook.names.load("items/name");
    await context.sync();
    const last = Math.max(
      0,
      ...all.items.map(({ name }) => (name.startsWith(NAME_PREFIX) ? Number(name.slice(NAME_PREFIX.length)) || 0 : 0)),
    );
    const fresh = new Map([...areas.keys()].map((address, at) => [address, `${NAME_PREFIX}${last + 1 + at}`]));
    for (const [address, name] of fresh)
      context.workbook.names.add(name, rangeAt(context, areas.get(address)!)).visible = false;
    await context.sync();
    return fresh;
  });
  const named: Stored["models"] = withAreas(models, (area: Area) => names.get(addressOf(area)));
  settings.set(KEY, { version: FORMAT_VERSION, models: named } satisfies Stored);
  const { status } = await new Promise<Office.AsyncResult<void>>((resolve) => settings.saveAsync(resolve));
  if (status !== Office.AsyncResultStatus.Succeeded)
    throw new Refusal("The chosen ranges could not be saved in the workbook.");
  await inExcel(async (context) => {
    const all = context.workbook.names.load("items/name");
    await context.sync();
    for (const item of all.items)
      if (before.includes(item.name) && ![...names.values()].includes(item.name)) item.delete();
    await context.sync();
  });
}

/** What was saved for each model, with each range where it is now. */
export async function loadModels(): Promise<Saved[]> {
  const models = modelsIn(await refreshed());
  if (!models.length) return [];
  const names = areasIn<string>(models);
  const areas = await inExcel(async (context) => {
    const all = context.workbook.names.load("items/name");
    await context.sync();
    const own = all.items.filter(({ name }) => names.includes(name));
    return new Map((await areasOfNames(context, own)).map((area, at) => [own[at].name, area]));
  });
  const saved: Saved[] = withAreas(models, (name: string) => areas.get(name));
  return saved.map(withoutLost);
}
