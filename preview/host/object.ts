import type { Area } from "../../src/cells/cells";
import { HostError } from "./book";

/** One of Excel's objects, with only the members that the add-in may use. Anything else is an error. */
export interface HostObject {
  id?: string;
  area?: Area;
  get?: Record<string, () => unknown>;
  set?: Record<string, (value: never) => void>;
  /** Methods and the properties that lead to other objects. `null` is a null object. */
  call?: Record<string, (...args: never[]) => HostObject | null | void>;
  /** Methods that return plain data. */
  ask?: Record<string, (...args: never[]) => unknown>;
  items?: () => HostObject[];
}

export const invalid = (message: string): HostError => new HostError("InvalidArgument", message);

/** Setters that check the type of their value and pass it on. */
export function setters(
  types: Record<string, "string" | "number" | "boolean">,
  apply: (property: string, value: unknown) => void,
): HostObject["set"] {
  return Object.fromEntries(
    Object.entries(types).map(([property, type]) => [
      property,
      (value: unknown): void => {
        if (typeof value !== type) throw invalid(`${property} must be a ${type}.`);
        apply(property, value);
      },
    ]),
  );
}
