import { addressOf, type Area } from "../../src/cells/cells";
import { inR1C1 } from "./names";
import type { ExcelState } from "./state";

const FLAG = { cancelable: 1, errors: 4, dataTypes: 8 };

/** A function's argument, in which an error cell is `{ error }`. The host passes `address`, or else that of `area`. */
export type Argument = { cells: unknown[][]; area?: Area; address?: string } | null;

const errorOf = (cell: unknown): string | undefined => (cell as { error?: string } | null)?.error;

export const firstErrorIn = (args: Argument[]): string | undefined =>
  errorOf(args.flatMap((argument) => argument?.cells.flat() ?? []).find(errorOf));

export interface Metadata {
  allowCustomDataForDataTypeAny?: boolean;
  allowErrorForDataTypeAny?: boolean;
  functions: { id: string; parameters: { repeating?: boolean }[]; options: { requiresAddress?: boolean } }[];
}

export async function loadMetadata(): Promise<Metadata> {
  const metadata = (await (await fetch("../functions.json")).json()) as Metadata;
  if (metadata.allowCustomDataForDataTypeAny && metadata.allowErrorForDataTypeAny)
    throw new Error("functions.json sets both flags for data types, which crashes Office 2021.");
  return metadata;
}

/** A call as the runtime expects it after its id: the name, the values, the calling cell, flags and the addresses. */
export function invocationOf(
  { conditions: { errorsHaveCode, r1c1 } }: ExcelState,
  metadata: Metadata,
  name: string,
  args: Argument[],
  caller?: Area,
): unknown[] {
  const { parameters, options } = metadata.functions.find(({ id }) => id === name)!;
  const leading = parameters.filter(({ repeating }) => !repeating).length;
  const all = [...Array.from({ length: leading }, (_, at) => args[at] ?? null), ...args.slice(leading)];
  const encoded = (cell: unknown): unknown => {
    const error = errorOf(cell);
    if (!error) return cell;
    return errorsHaveCode
      ? { type: "CustomFunctionError", code: error }
      : { value: JSON.stringify({ type: "Error", basicType: "Error", basicValue: error }) };
  };
  const addressFor = (area?: Area): string => {
    if (!area) return "";
    return r1c1 ? inR1C1(addressOf(area, "$"), r1c1) : addressOf(area);
  };
  const values = all.map((argument) => argument?.cells.map((row) => row.map(encoded)) ?? null);
  return [
    name,
    leading < parameters.length ? [...values.slice(0, leading), values.slice(leading)] : values,
    options.requiresAddress ? addressFor(caller) : "",
    FLAG.cancelable | (errorsHaveCode ? FLAG.errors : FLAG.dataTypes),
    all.map((argument) => argument?.address ?? addressFor(argument?.area)),
  ];
}
