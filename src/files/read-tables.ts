import { parseAddress } from "../cells/cells";
import type { Sheet } from "../cells/workbook";

/** The parts of an .xlsx file, by their paths. */
export type Parts = Record<string, { content?: ArrayLike<number> } | undefined>;

type Attributes = Record<string, string | undefined>;

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

const unescaped = (text: string): string =>
  text
    .replace(/&(#x?)?(\w{1,6});/g, (all, mark: string | undefined, name: string) =>
      mark
        ? String.fromCodePoint(Math.min(parseInt(name, mark === "#x" ? 16 : 10) || 32, 0x10ffff))
        : (ENTITIES[name] ?? all),
    )
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

export const xmlOf = (parts: Parts, path: string): string =>
  new TextDecoder().decode(new Uint8Array(parts[path]?.content ?? []));

export const attributesOf = (tag: string): Attributes =>
  Object.fromEntries(
    Array.from(tag.matchAll(/\s(?:\w+:)?([\w-]+)=(?:"([^"]*)"|'([^']*)')/g), ([, key, double, single]) => [
      key,
      unescaped(double ?? single),
    ]),
  );

/** The attributes of each element of one name. These parts are flat lists, so no tree is needed. */
export const elements = (parts: Parts, path: string, name: string): Attributes[] =>
  xmlOf(parts, path)
    .split("<")
    .filter((tag) => /^(?:\w+:)?([\w-]+)\s/.exec(tag)?.[1] === name)
    .map(attributesOf);

/** Without node:path, since this runs in browsers too. */
function resolved(from: string, target: string): string {
  const steps = target.startsWith("/") ? [] : from.split("/").slice(0, -1);
  for (const step of target.split("/")) {
    if (step === "..") steps.pop();
    else if (step && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

/** The parts that a part refers to. */
function related(parts: Parts, path: string): { id?: string; type: string; path: string }[] {
  return elements(parts, path.replace(/[^/]*$/, "_rels/$&.rels"), "Relationship").map(
    ({ Id, Type = "", Target = "" }) => ({
      id: Id,
      type: Type.slice(Type.lastIndexOf("/") + 1),
      path: resolved(path, Target),
    }),
  );
}

export const bookPath = (parts: Parts): string =>
  related(parts, "").find(({ type }) => type === "officeDocument")?.path ?? "xl/workbook.xml";

/** The part of each sheet, and those of its tables. */
export function sheetParts(parts: Parts): { name: string; path: string; tables: string[] }[] {
  const book = bookPath(parts);
  const sheets = related(parts, book);
  return elements(parts, book, "sheet").map(({ name = "", id }) => {
    const path = sheets.find((own) => own.id === id)?.path ?? "";
    return { name, path, tables: related(parts, path).flatMap((own) => (own.type === "table" ? own.path : [])) };
  });
}

/** The tables of each sheet, by its name. The library that reads the cells leaves them out. */
export function readTables(parts: Parts): Map<string, Sheet["tables"]> {
  const tableAt = (path: string): NonNullable<Sheet["tables"]> => {
    const [{ ref = "", displayName, name = "", headerRowCount, totalsRowCount } = {}] = elements(parts, path, "table");
    const area = parseAddress(ref);
    if (!area) return [];
    const { top, left, bottom, right } = area;
    const columns = elements(parts, path, "tableColumn").map((column) => column.name ?? "");
    const [hasHeader, hasTotals] = [headerRowCount !== "0", Number(totalsRowCount) > 0];
    return [{ name: displayName ?? name, top, left, bottom, right, columns, hasHeader, hasTotals }];
  };
  return new Map(sheetParts(parts).map(({ name, tables }) => [name, tables.flatMap(tableAt)]));
}
