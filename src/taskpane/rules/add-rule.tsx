import { Button, Field, Input } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { DecimalMark } from "../../cells/number-text";
import { readTyped } from "../../inputs/typed";
import type { Understanding } from "../../report/understanding";
import { NamePicker } from "../answers/pickers";
import { Choice, Fold, Hint, Row } from "../parts";
import type { Store } from "../store/store";
import { type Offer, offersFor } from "./offers";

interface Props {
  culture?: DecimalMark;
  isWorking: boolean;
  store: Store;
}

function faultIn({ kind }: NonNullable<Offer["asks"]>, number: number | undefined): string | undefined {
  if (number === undefined || number < 0) return "Type a number from 0 up.";
  if (kind === "count" && !Number.isInteger(number)) return "Type a whole number.";
  return kind === "percent" && number > 100 ? "Type a number from 0 to 100." : undefined;
}

function RuleForm({
  offer: { picks, asks, addition },
  culture = ".",
  isWorking,
  store,
}: Props & { offer: Offer }): ReactElement {
  const [names, setNames] = useState(picks.map((pick) => pick.names[0]));
  const [text, setText] = useState("");
  const [fault, setFault] = useState<string>();
  const add = (): void => {
    const number = readTyped(asks?.kind === "percent" ? text.replace(/\s*%\s*$/, "") : text, culture);
    const own = asks && faultIn(asks, number);
    setFault(own);
    if (own || names.includes("")) return;
    // The searches that are under way are for the plan without this rule.
    if (isWorking) store.cancel();
    void store.ruling.add(addition(names, number ?? 0));
  };
  return (
    <>
      {picks.map((pick, at) => (
        <NamePicker key={at} {...pick} name={names[at]} onPick={(name) => setNames(names.with(at, name))} />
      ))}
      {asks && (
        <Field label={asks.label} size="small" validationMessage={fault}>
          <Input
            value={text}
            onChange={(_, { value }) => setText(value)}
            onKeyDown={({ key }) => key === "Enter" && add()}
          />
        </Field>
      )}
      <Row>
        <Button size="small" appearance="primary" onClick={add}>
          Add this rule
        </Button>
      </Row>
    </>
  );
}

export function AddRule({ understanding, ...props }: Props & { understanding: Understanding }): ReactElement {
  const offers = offersFor(understanding);
  const [label, setLabel] = useState<string>();
  const offer = offers.find((own) => own.label === label) ?? offers[0];
  return (
    <Fold title="Add a rule" level="h3">
      <Choice
        label="Rule"
        choices={offers.map((own) => own.label)}
        groups={offers.map(({ group }) => group)}
        chosen={offers.indexOf(offer)}
        onChoose={(at) => setLabel(offers[at].label)}
      />
      <RuleForm key={offer.label} offer={offer} {...props} />
      <Hint>It becomes a row of a table of rules in this workbook. No cell is overwritten.</Hint>
    </Fold>
  );
}
