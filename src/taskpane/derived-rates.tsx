import { Button, Checkbox } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { roughNumber } from "../cells/number-text";
import { formatNumber } from "../cells/phrases";
import type { Derivation } from "../find/corrections";
import { DERIVATION_LABELS as LABELS } from "./option-labels";
import type { State } from "./store/session";
import type { Store } from "./store/store";
import { TypedField } from "./typed-field";

/** The choices of a model whose rates are summed from shipments or estimated. One that is set can always be cleared. */
export function DerivedRates({ state: { model, corrections }, store }: { state: State; store: Store }): ReactNode {
  const { dates, spread, estimates, perKm, lists = [] } = model?.derived ?? {};
  const chosen = corrections?.derivation ?? {};
  const set = (change: Derivation): void => void store.settings.setDerivation(change);
  const tick = (name: "spread" | "estimate", offer: string | undefined): ReactNode =>
    (offer || chosen[name]) && (
      <Checkbox
        label={`${LABELS[name]}${offer ? ` (${offer})` : ""}`}
        checked={!!chosen[name]}
        onChange={(_, { checked }) => set({ [name]: !!checked })}
      />
    );
  return (
    <>
      {(dates || chosen.since || chosen.until) &&
        (["since", "until"] as const).map((name, end) => (
          <TypedField
            key={name}
            label={LABELS[name]}
            placeholder={dates?.[end]}
            present={chosen[name] ?? ""}
            onCommit={(text) => set({ [name]: text || undefined })}
          />
        ))}
      {perKm !== undefined && (
        <TypedField
          label={LABELS.perKm}
          present={String(perKm ?? "")}
          onCommit={(text) => set({ perKm: text ? roughNumber(text) : undefined })}
        />
      )}
      {tick("spread", spread ? `typically ${formatNumber(100 * spread)} %` : undefined)}
      {tick("estimate", estimates)}
      {lists.length > 0 && (
        <Button size="small" onClick={() => void store.writing.writeLists()}>
          Put the model on sheets
        </Button>
      )}
    </>
  );
}
