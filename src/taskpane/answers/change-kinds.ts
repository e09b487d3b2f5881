import type { Limit } from "../../model/parts";
import type { InputChoice } from "../../report/inputs/views";
import type { Understanding } from "../../report/understanding";
import type { Change, Costs } from "../../study/changes";
import type { ItemKey } from "../../study/item-finder";
import type { Adjustment } from "../../read/adjustment";

/** One entry of "What changes". It acts on an item, on one of some `names`, or on everything. */
export interface ChangeKind {
  label: string;
  group: "Rates" | "Closures" | "Quantities" | "Inputs";
  picks?: "item" | { noun: string; names: string[] };
  make(picked: { item: ItemKey; name: string; objective?: string }, adjustment: Adjustment): Change;
}

const QUANTITIES: Record<Limit["kind"], { owner: string; one: string; all?: string }> = {
  Supply: { owner: "source", one: "A supply", all: "All supplies" },
  Demand: { owner: "destination", one: "A demand", all: "All demands" },
  Mode: { owner: "mode", one: "A mode's capacity" },
  Depot: { owner: "depot", one: "A depot's capacity" },
  Stock: { owner: "store", one: "A store's capacity" },
  Constraint: { owner: "rule", one: "A rule's limit" },
};

type Target = { of: string; picks: ChangeKind["picks"]; costs(picked: { item: ItemKey; name: string }): Costs };

export function changeKindsOf({ noun, groupings, limits }: Understanding, inputs: InputChoice[]): ChangeKind[] {
  const targets: Target[] = [
    { of: noun, picks: "item", costs: ({ item }) => ({ item }) },
    ...groupings.map(({ by, names }): Target => ({
      of: by.toLowerCase(),
      picks: { noun: by.toLowerCase(), names },
      costs: ({ name }) => ({ by, name }),
    })),
  ];
  const rates = (label: string, picks: ChangeKind["picks"], costs: Target["costs"]): ChangeKind => ({
    label,
    group: "Rates",
    picks,
    make: (picked, adjustment) => ({ kind: "cost", of: costs(picked), objective: picked.objective, adjustment }),
  });
  const [one, ...groups] = targets.map(({ of, picks, costs }, at) =>
    rates(at ? `The rates of one ${of}` : `One ${of}'s rate`, picks, costs),
  );
  return [
    one,
    rates("All rates", undefined, () => "all"),
    ...groups,
    ...targets
      .filter(({ of }) => of !== "destination")
      .map(({ of, picks, costs }): ChangeKind => ({
        label: `Close one ${of}`,
        group: "Closures",
        picks,
        make: (picked) => ({ kind: "close", of: costs(picked) }),
      })),
    ...limits.flatMap(({ kind, names }) => {
      const { owner, one: label, all } = QUANTITIES[kind];
      const own: ChangeKind = {
        label,
        group: "Quantities",
        picks: { noun: owner, names },
        make: ({ name }, adjustment) => ({ kind: "quantity", of: { kind, name }, adjustment }),
      };
      const every: ChangeKind = {
        label: all!,
        group: "Quantities",
        make: (_, adjustment) => ({ kind: "quantity", of: { kind }, adjustment }),
      };
      return all ? [own, every] : [own];
    }),
    ...inputs.map(({ label, name }): ChangeKind => ({
      label,
      group: "Inputs",
      make: (_, adjustment) => ({ kind: "input", name, adjustment }),
    })),
  ];
}
