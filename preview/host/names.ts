import { translateFormulaToA1, translateFormulaToR1C1 } from "@borgar/fx";
import { addressOf, type Area, localAddress, parseAddress } from "../../src/cells/cells";
import { NAMESPACE } from "../../src/cells/namespace";
import { HostError } from "./book";
import { type HostObject, setters } from "./object";
import { range } from "./range";
import type { ExcelState } from "./state";

export const inR1C1 = (text: string, [row, column]: string): string =>
  text.replace(/\$([A-Z]+)\$\d+/g, (cell) => {
    const { top, left } = parseAddress(cell)!;
    return `${row}${top + 1}${column}${left + 1}`;
  });

/** A name's formula as the user would see it, which is how desktop Excel gives it. */
function localFormula(host: ExcelState, stored: string): string {
  const { conditions } = host;
  const formula = translateFormulaToA1(translateFormulaToR1C1(stored, "A1"), localAddress(host.activeCell()));
  const local =
    conditions.decimalSeparator === ","
      ? formula
          .replaceAll(",", ";")
          .replace(/(\d)\.(\d)/g, "$1,$2")
          .replace("#REF!", "#BEZUG!")
      : formula;
  return conditions.r1c1 ? inR1C1(local, conditions.r1c1) : local;
}

/** The stand-in calculates nothing, so a formula that is no reference and no number has the value 0. */
function resultOf({ book }: ExcelState, formula: string): { type: string; value: unknown; areas?: Area[] } {
  const single = parseAddress(formula);
  const areas = single ? [single] : formula.split(",").map((part) => parseAddress(part));
  if (areas.every((area): area is Area => !!area && book.sheetNames().includes(area.sheet)))
    return { type: "Range", value: formula, areas };
  if (formula.includes("#REF!")) return { type: "Error", value: "#REF!" };
  return { type: Number.isInteger(Number(formula)) ? "Integer" : "Double", value: Number(formula) || 0 };
}

export function names(host: ExcelState, sheet?: string): HostObject {
  const item = (name: string): HostObject => {
    const entry = host.names.find((own) => own.name === name && own.sheet === sheet);
    if (!entry) throw new HostError("ItemNotFound", `There is no name ${name}.`);
    const result = (): ReturnType<typeof resultOf> => {
      if (entry.formula.includes(`${NAMESPACE}.`)) host.faults.push(`Calculating the name ${name} may crash Excel`);
      return resultOf(host, entry.formula);
    };
    return {
      id: name,
      get: {
        Name: () => name,
        Formula: () => `=${localFormula(host, entry.formula)}`,
        Type: () => result().type,
        Value: () => result().value,
      },
      set: setters({ Visible: "boolean" }, (_, isVisible) => (entry.isHidden = !isVisible)),
      call: {
        Delete: () => void host.names.splice(host.names.indexOf(entry), 1),
        GetRangeOrNullObject() {
          const { areas = [] } = result();
          if (areas.length > 1) throw new HostError("InvalidOperation", `The name ${name} has several areas.`);
          return areas.length ? range(host, areas[0]) : null;
        },
      },
    };
  };
  const add = (name: string, reference: HostObject): HostObject => {
    host.requireUnprotected();
    if (host.names.some((own) => own.name === name && own.sheet === sheet))
      throw new HostError("ItemAlreadyExists", `The name ${name} is taken.`);
    host.names.push({ name, sheet, formula: addressOf(reference.area!, "$") });
    return item(name);
  };
  return {
    items: () => host.names.filter((own) => own.sheet === sheet).map(({ name }) => item(name)),
    call: { GetItem: item, Add: add },
  };
}
