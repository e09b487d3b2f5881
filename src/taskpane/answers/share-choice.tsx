import { Field, Input } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { DecimalMark } from "../../cells/number-text";
import { tidy } from "../../core/numbers";
import { readAdjustment } from "../../read/adjustment";
import { literal, type Setup } from "../../read/setup";
import { asShareOption } from "../../read/shares";
import { type Figures, show } from "../../report/figures";
import { textOf, valuesOf } from "../option-fields";
import { LABELS } from "../option-labels";
import { Choice, useStyles } from "../parts";
import type { Store } from "../store/store";

const ACCEPTED = [0, 0.001, 0.0025, 0.005, 0.01, 0.02, 0.05];
/** The moves on offer, as multiples of the usual one. */
const MOVES = [0.2, 0.4, 1, 2, 4, 10];

/** A share is typed in percent, with or without the sign. */
function readSize(text: string, isAmount: boolean, culture?: DecimalMark): number | undefined {
  const read = readAdjustment(text.replace(/^\s*[±+]/, ""), culture);
  if (!read || "add" in read || ("share" in read && isAmount)) return undefined;
  const size = "share" in read ? read.share : read.to / (isAmount ? 1 : 100);
  return size >= 0 && size < 1e15 ? tidy(size) : undefined;
}

interface Props {
  name: "within" | "accept";
  /** What applies while the option is not set. */
  usual: number;
  figures: Figures;
  culture?: DecimalMark;
  setup: Setup;
  store: Store;
}

/** The size of the move, or the accepted loss: one of a few, or the user's own. */
export function ShareChoice({ name, usual, figures, culture, setup, store }: Props): ReactElement {
  const { grow, stack } = useStyles();
  const [own, setOwn] = useState<{ text: string; isUnread?: boolean }>();
  const isAmount = name === "within" && figures.isAmount;
  const given = textOf(valuesOf(setup, name)[0]);
  const present = given.endsWith("%") ? (readSize(given, false) ?? NaN) : Number(given || usual);
  const offered = name === "within" ? MOVES.map((times) => tidy(times * usual)) : ACCEPTED;
  const sizes = [...new Set([...offered, ...(Number.isNaN(present) ? [] : [present])])].sort((a, b) => a - b);
  const set = (size: number): void => {
    // The usual amount follows the rates, so a chosen one is always saved.
    const value = isAmount ? literal(size) : size === usual ? null : literal(asShareOption(size));
    if (size !== present) void store.settings.setOption(name, value);
  };
  const choose = (at: number): void => {
    setOwn(at < sizes.length ? undefined : { text: "" });
    if (at < sizes.length) set(sizes[at]);
  };
  const commit = (text: string): void => {
    const size = readSize(text, isAmount, culture);
    setOwn({ text, isUnread: size === undefined && text.trim() !== "" });
    if (size !== undefined) set(size);
  };
  const example = isAmount ? `Type an amount a unit, such as ${usual}.` : "Type a percentage, such as 8 %.";
  const labels = sizes.map((size) => (size ? show(figures, isAmount ? "tolerance" : "share", size) : "None"));
  return (
    <div className={grow}>
      <div className={stack}>
        <Choice
          label={LABELS[name]}
          choices={[...labels, "My own…"]}
          chosen={own || !sizes.includes(present) ? sizes.length : sizes.indexOf(present)}
          onChoose={choose}
        />
        {own && (
          <Field
            label={name === "within" ? "My own move" : "My own loss"}
            size="small"
            className={stack}
            style={{ gap: 0 }}
            hint={own.isUnread ? undefined : example}
            validationMessage={own.isUnread ? example : undefined}
          >
            <Input
              value={own.text}
              input={{ style: { width: "100%" } }}
              onChange={(_, { value }) => setOwn({ text: value })}
              onBlur={() => commit(own.text)}
              onKeyDown={({ key }) => key === "Enter" && commit(own.text)}
            />
          </Field>
        )}
      </div>
    </div>
  );
}
