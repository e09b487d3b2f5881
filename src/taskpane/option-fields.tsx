import type { ReactElement } from "react";
import { addressOf } from "../cells/cells";
import { type Input as Argument, literal, type Setup } from "../read/setup";
import { type Labelled, LABELS, WORDS } from "./option-labels";
import { Choice, Fold, RangeField } from "./parts";
import type { Store } from "./store/store";
import { TypedField } from "./typed-field";

interface Props {
  setup: Setup;
  store: Store;
}

const REPEATED: Labelled[] = ["objective", "vary", "new", "stage", "rules", "scenarios", "constraints", "fixed"];
/** These are given once for each stage. */
const BY_STAGE: Labelled[] = ["shipments", "capacity", "minimum", "high", "plan"];

export const valuesOf = (setup: Setup, name: Labelled): Argument[] =>
  setup.options.filter(([own]) => own === name).map(([, input]) => input);
export const textOf = (input?: Argument): string =>
  !input ? "" : "area" in input ? addressOf(input.area) : (input.label ?? input.cells.flat().join("; "));

function WordField({
  name,
  setup,
  store,
  occurrence = 0,
}: Props & { name: keyof typeof WORDS; occurrence?: number }): ReactElement {
  const present = valuesOf(setup, name)[occurrence];
  const words = Object.keys(WORDS[name]);
  const chosen = present ? words.indexOf(textOf(present).toLowerCase()) : 0;
  return (
    <Choice
      label={occurrence ? `Second ${LABELS[name].toLowerCase()}` : LABELS[name]}
      choices={[...Object.values(WORDS[name]), ...(chosen < 0 ? ["As the model has it"] : [])]}
      chosen={chosen < 0 ? words.length : chosen}
      onChoose={(at) =>
        at < words.length &&
        void store.settings.setOption(name, at ? literal(words[at] === "true" || words[at]) : null, occurrence)
      }
    />
  );
}

export function RangeFields({ name, setup, store }: Props & { name: Labelled }): ReactElement {
  const values = valuesOf(setup, name);
  const most = REPEATED.includes(name) ? Infinity : 1 + (BY_STAGE.includes(name) ? valuesOf(setup, "stage").length : 0);
  return (
    <>
      {(values.length < most ? [...values, undefined] : values).map((input, at) => (
        <RangeField
          key={at}
          label={`${LABELS[name]}${at ? ` ${at + 1}` : ""}`}
          input={input}
          onSet={() => void store.settings.setOption(name, "selection", at)}
          onClear={() => void store.settings.setOption(name, null, at)}
        />
      ))}
    </>
  );
}

/** A typed option. With `isList`, semicolons separate one value per objective. */
function TextField({
  name,
  label = LABELS[name],
  hint,
  isList,
  setup,
  store,
}: Props & { name: Labelled; label?: string; hint?: string; isList?: boolean }): ReactElement {
  const commit = (text: string): void => {
    const cells = [(isList ? text.split(";") : [text]).map((part) => part.trim())];
    void store.settings.setOption(name, text ? { cells } : null);
  };
  return <TypedField label={label} hint={hint} present={textOf(valuesOf(setup, name)[0])} onCommit={commit} />;
}

export function OptionFields(props: Props): ReactElement {
  const ranges = (...names: Labelled[]): ReactElement[] =>
    names.map((name) => <RangeFields key={name} name={name} {...props} />);
  const words = (...names: (keyof typeof WORDS)[]): ReactElement[] =>
    names.map((name) => <WordField key={name} name={name} {...props} />);
  return (
    <Fold title="Options">
      {words("goal", "scale")}
      {ranges("shipments", "capacity", "minimum", "vary", "modes")}
      <Fold title="Depots and production" level="h3">
        {ranges("stage", "depots", "production", "exact")}
        {words("network")}
      </Fold>
      <Fold title="Fixed costs and other rules" level="h3">
        {ranges("fixed", "rules", "constraints")}
        {words("whole")}
        <TextField name="constant" {...props} />
        <TextField name="effort" hint="4 searches four times as long" {...props} />
      </Fold>
      <Fold title="Scenarios" level="h3">
        {ranges("scenarios")}
      </Fold>
      <Fold title="Several objectives" level="h3">
        {ranges("objective")}
        <TextField name="goal" label="A goal for each" hint="Such as min; max" isList {...props} />
        <TextField name="weights" hint="Such as 2; 1" isList {...props} />
        {words("keep", "plans")}
        <TextField name="pick" label="Number of the trade-off to analyse" {...props} />
      </Fold>
      <Fold title="Rarely needed" level="h3">
        {words("rows", "method")}
        {valuesOf(props.setup, "method").length > 0 && <WordField name="method" occurrence={1} {...props} />}
        {words("of", "cells")}
        {ranges("new", "high", "plan")}
        <TextField name="column" {...props} />
      </Fold>
    </Fold>
  );
}
