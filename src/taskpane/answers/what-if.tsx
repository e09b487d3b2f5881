import { Button, Field, Input, mergeClasses, Spinner, Text } from "@fluentui/react-components";
import { Fragment, type ReactElement, useMemo, useState } from "react";
import { readAdjustment } from "../../read/adjustment";
import type { ItemChoice } from "../../report/scenario";
import type { Change } from "../../study/changes";
import { inWorker } from "../../worker/client";
import { PictureOf } from "../chart";
import { Choice, Fold, Heading, Hint, ListingTable, Message, Row, Sentences, Subheading, useStyles } from "../parts";
import type { Results } from "../store/session";
import type { Store } from "../store/store";
import { useJob } from "../use-job";
import { changeKindsOf } from "./change-kinds";
import { CostCurve } from "./cost-curve";
import { ItemPicker, NamePicker } from "./pickers";

const EXAMPLES = "Type +10 %, a change such as -2, or a new value.";

export function WhatIf({
  results: { subject, understanding, answers },
  store,
}: {
  results: Results;
  store: Store;
}): ReactElement {
  const { objectives, noun } = understanding;
  const { figures } = answers.plan;
  const styles = useStyles();
  const kinds = useMemo(() => changeKindsOf(understanding), [understanding]);
  const [position, setPosition] = useState(0);
  const [item, setItem] = useState<ItemChoice>();
  const [picked, setPicked] = useState<string>();
  const [objective, setObjective] = useState(0);
  const [text, setText] = useState("");
  const [kept, setKept] = useState<{ change: Change; words: string }[]>([]);

  const { picks, make, group } = kinds[position] ?? kinds[0];
  const name = typeof picks === "object" ? (picked ?? picks.names[0]) : "";
  const [target, changes] = useMemo((): [Change | undefined, Change[]] => {
    const adjustment = readAdjustment(text, subject.culture);
    const own =
      picks === "item" && !item
        ? undefined
        : make({ item: item?.item ?? { names: [] }, name, objective: objectives[objective] }, adjustment ?? { add: 0 });
    const isReady = own && (adjustment || own.kind === "close");
    return [own, [...kept.map(({ change }) => change), ...(isReady ? [own] : [])]];
  }, [text, subject, picks, item, make, name, objective, kept]);
  // The present value does not depend on what is typed.
  const present = useJob(
    useMemo(() => target && (() => inWorker("present", [subject, target])), [subject, position, item, name, objective]),
  );
  const scenario = useJob(
    useMemo(() => (changes.length ? () => inWorker("whatIf", [subject, changes]) : undefined), [subject, changes]),
  );
  const startAfresh = (at: number): void => {
    setPosition(at);
    setPicked(undefined);
    setText("");
  };
  const keep = (words: string[]): void => {
    setKept(changes.map((change, at) => ({ change, words: words[at] })));
    startAfresh(0);
  };
  const isUnread = !/^\s*[-+=]?\s*$/.test(text) && changes.length === kept.length;
  return (
    <section className={mergeClasses(styles.stack, styles.section)} aria-label="What if?">
      <Heading>What if?</Heading>
      <Hint>Try one change or several. Your cells are not touched.</Hint>
      {kept.map(({ words }, at) => (
        <Row key={at}>
          <Text className={styles.grow}>{words}</Text>
          <Button
            size="small"
            appearance="subtle"
            aria-label={`Remove ${words}`}
            onClick={() => setKept(kept.toSpliced(at, 1))}
          >
            Remove
          </Button>
        </Row>
      ))}
      <Choice
        label="What changes"
        choices={kinds.map(({ label }) => label)}
        groups={kinds.map((kind) => kind.group)}
        chosen={position}
        onChoose={startAfresh}
      />
      {picks === "item" && <ItemPicker subject={subject} noun={noun} chosen={item} onPick={setItem} />}
      {typeof picks === "object" && <NamePicker key={position} {...picks} name={name} onPick={setPicked} />}
      {objectives.length > 1 && group === "Rates" && (
        <Choice label="Objective" choices={objectives} chosen={objective} onChoose={setObjective} />
      )}
      <Text className={styles.oneLine}>{typeof present === "object" && present.text}</Text>
      {group !== "Closures" && (
        <Field
          label="Change"
          size="small"
          hint={isUnread ? undefined : EXAMPLES}
          validationMessage={isUnread ? EXAMPLES : undefined}
        >
          <Input value={text} onChange={(_, data) => setText(data.value)} />
        </Field>
      )}
      <div aria-live="polite" className={styles.stack}>
        {changes.length > 0 && scenario === undefined && <Spinner size="tiny" label="Calculating…" />}
        {typeof scenario === "string" && <Message intent="warning">{scenario}</Message>}
        {typeof scenario === "object" && <Hint>{scenario.tried}</Hint>}
        {typeof scenario === "object" && <Sentences sentences={scenario.sentences} isAlarming={scenario.isAlarming} />}
      </div>
      {typeof scenario === "object" && (
        <>
          <PictureOf picture={scenario.picture} figures={figures} />
          {scenario.listings.map((listing) => (
            <Fragment key={listing.title}>
              <Subheading>{listing.title}</Subheading>
              <ListingTable listing={listing} figures={figures} />
            </Fragment>
          ))}
          <Row>
            {changes.length > kept.length && (
              <Button size="small" onClick={() => keep(scenario.changes)}>
                Add another change
              </Button>
            )}
            <Button
              size="small"
              aria-label="Put on a sheet: What if?"
              onClick={() => void store.writing.write({ changes })}
            >
              Put on a sheet
            </Button>
          </Row>
        </>
      )}
      {!understanding.hasIntervals && (
        <Fold title={`One ${noun} at every rate`} level="h3">
          <CostCurve subject={subject} noun={noun} first={item} figures={figures} store={store} />
        </Fold>
      )}
    </section>
  );
}
