import { HostError } from "./book";
import type { HostObject } from "./object";

// The private protocol of @microsoft/office-js 1.1.110, which is why that version is pinned.
const ACTION = { instantiate: 1, load: 2, method: 3, set: 4, trace: 5 };
const PATH = { root: 1, created: 2, indexer: 5 };

interface Step {
  Id: number;
  Name: string;
  ArgumentInfo?: { Arguments?: unknown[]; ReferencedObjectPathIds?: number[] };
}

export interface Batch {
  Actions: (Step & { ActionType: number; ObjectPathId: number; QueryInfo?: { Select?: string[] } })[];
  ObjectPaths: Record<number, Step & { ObjectPathType: number; ParentObjectPathId: number }>;
}

export interface Roots {
  workbook: HostObject;
  /** The objects that office.js creates by their type's name. */
  created: Record<string, HostObject>;
}

function member<T>(members: Record<string, T> | undefined, name: string): T {
  const key = Object.keys(members ?? {}).find((own) => own.toLowerCase() === name.toLowerCase());
  if (key === undefined) throw new HostError("ApiNotFound", `The stand-in host has no ${name} on this object.`);
  return members![key];
}

function load(object: HostObject, select: string[]): Record<string, unknown> {
  if (!select.length) throw new HostError("ApiNotFound", "The stand-in host loads only the properties that are named.");
  if (object.items) return { _Items: object.items().map((item) => ({ Id: item.id, ...load(item, select) })) };
  return Object.fromEntries(select.map((name) => [name[0].toUpperCase() + name.slice(1), member(object.get, name)()]));
}

export const isLoad = ({ Actions }: Batch): boolean => Actions.some(({ ActionType }) => ActionType === ACTION.load);

/** Runs a batch's actions in order. As in Excel, those before a failing one stay done. */
export function runBatch({ Actions, ObjectPaths }: Batch, roots: Roots): object {
  const known = new Map<number, HostObject | null>();
  const argumentsOf = ({ ArgumentInfo: info }: Step): never[] =>
    (info?.Arguments ?? []).map((value, at) =>
      info?.ReferencedObjectPathIds?.[at] ? resolve(value as number) : value,
    ) as never[];
  const resolve = (id: number): HostObject | null => {
    const path = ObjectPaths[id];
    if (path.ObjectPathType === PATH.root) return roots.workbook;
    if (path.ObjectPathType === PATH.created) return member(roots.created, path.Name);
    if (!known.has(id))
      known.set(
        id,
        member(
          resolve(path.ParentObjectPathId)?.call,
          path.ObjectPathType === PATH.indexer ? "GetItem" : path.Name,
        )(...argumentsOf(path)) ?? null,
      );
    return known.get(id)!;
  };
  const Results: { ActionId: number; Value: unknown }[] = [];
  for (const [ActionIndex, action] of Actions.entries()) {
    try {
      const object = action.ActionType === ACTION.trace ? null : resolve(action.ObjectPathId);
      let Value: unknown = object && {};
      if (object && action.ActionType === ACTION.load) Value = load(object, action.QueryInfo?.Select ?? []);
      else if (object && action.ActionType === ACTION.method)
        Value = member({ ...object.call, ...object.ask }, action.Name)(...argumentsOf(action)) ?? null;
      else if (object && action.ActionType === ACTION.set) member(object.set, action.Name)(argumentsOf(action)[0]);
      else if (object && action.ActionType !== ACTION.instantiate)
        throw new HostError("ApiNotFound", `The stand-in host has no action of type ${action.ActionType}.`);
      Results.push({ ActionId: action.Id, Value });
    } catch (error) {
      return {
        Error: {
          Code: error instanceof HostError ? error.code : "GeneralException",
          Message: (error as Error).message,
          ActionIndex,
        },
      };
    }
  }
  return { Results, TraceIds: Actions.filter(({ ActionType }) => ActionType === ACTION.trace).map(({ Id }) => Id) };
}
