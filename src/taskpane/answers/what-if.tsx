import { Button, Field, Input, mergeClasses, Spinner, Text } from "@fluentui/react-components";
import { Fragment, type ReactElement, useMemo, useRef } from "react";
import { readAdjustment } from "../../read/adjustment";
import type { WordedChange } from "../../report/scenarios/saved";
import type { ItemChoice } from "../../report/what-if";
import type { Change } from "../../study/changes";
import { inWorker } from "../../worker/client";
import { PictureOf } from "../chart";
import { ListingTable } from "../listing-table";
import { Choice, Fold, Heading, Hint, Message, Row, Sentences, Subheading, useStyles } from "../parts";
import { SavedScenarios, SaveScenario } from "../scenarios/saved";
import type { Results } from "../store/session";
import type { Store } from "../store/store";
import { useJob } from "../use-job";
import { useKept } from "../use-kept";
import { changeKindsOf } from "./change-kinds";
import { CostCurve } from "./cost-curve";
import { ItemPicker, NamePicker } from "./pickers";

const EXAMPLES = "Type +10 %, a change such as -2, or a new value.";
const OF_TOTAL = "Type +10 %, a change of the total such as -20, or a new total. It is shared out in proportion.";

interface Props {
  /** Each sheet's model has changes of its own. */
  sheet: string;
  results: Results;
  store: Store;
}

/** The change that is being made. It holds names and no positions, as the model may be edited under it. */
interface Draft {
  label?: string;
  item?: ItemChoice;
  name?: string;
  objective?: string;
  text: string;
}

export function WhatIf({ sheet, results, store }: Props): ReactElement {
  const { subject, understanding, answers, inputs, scenarios } = results;
  const { objectives, noun } = understanding;
  const { figures } = answers.plan;
  const styles = useStyles();
  const kinds = useMemo(
    () => changeKindsOf(understanding, typeof inputs === "object" ? inputs : []),
    [understanding, inputs],
  );
  const [draft, setDraft] = useKept<Draft>(`draft ${sheet}`, { text: "" });
  const [kept, setKept] = useKept<WordedChange[]>(`changes ${sheet}`, []);
  const [opened, setOpened] = useKept(`scenario ${sheet}`, "");
  const kindChoice = useRef<HTMLSelectElement>(null);

  const known = kinds.findIndex(({ label }) => label === (draft.label ?? kinds[0].label));
  const position = Math.max(0, known);
  const { picks, make, group, label } = kinds[position];
  // What was typed for a kind of change that the model has lost must not pass to another.
  const text = known < 0 ? "" : draft.text;
  const { item, objective } = draft;
  const name = typeof picks === "object" ? (draft.name ?? picks.names[0]) : undefined;
  const edit = (change: Partial<Draft>): void => setDraft({ ...draft, label, name, text, ...change });
  const [target, changes] = useMemo((): [Change | undefined, Change[]] => {
    const adjustment = readAdjustment(text, subject.culture);
    const own =
      (picks === "item" && !item) || name === ""
        ? undefined
        : make({ item: item?.item ?? { names: [] }, name: name ?? "", objective }, adjustment ?? { add: 0 });
    const isReady = own && (adjustment || own.kind === "close");
    return [own, [...kept.map(({ change }) => change), ...(isReady ? [own] : [])]];
  }, [text, subject, picks, item, make, name, objective, kept]);
  // The present value does not depend on what is typed.
  const present = useJob(
    useMemo(() => target && (() => inWorker("present", [subject, target])), [subject, label, item, name, objective]),
  );
  const scenario = useJob(
    useMemo(() => (changes.length ? () => inWorker("whatIf", [subject, changes]) : undefined), [subject, changes]),
  );
  const startAfresh = (at: number): void => {
    const { label: own, picks: from } = kinds[at];
    edit({ label: own, name: typeof from === "object" ? from.names[0] : undefined, text: "" });
  };
  /** The pressed button goes, so the focus moves on to the next change. */
  const keepOnly = (own: typeof kept): void => {
    setKept(own);
    kindChoice.current?.focus();
  };
  const keep = (words: string[]): void => {
    keepOnly(changes.map((change, at) => ({ change, words: words[at] })));
    startAfresh(0);
  };
  const restart = (own: WordedChange[] = [], name = ""): void => {
    keepOnly(own);
    setOpened(name);
    setDraft({ text: "" });
  };
  const saving = { store, opened, onDone: () => restart() };
  const isUnread = !/^\s*[-+=]?\s*$/.test(text) && !readAdjustment(text, subject.culture);
  return (
    <section className={mergeClasses(styles.stack, styles.section)} aria-label="What if?">
      <Heading>What if?</Heading>
      <Hint>Try one change or several. Your cells are not touched.</Hint>
      {opened && <Subheading>{opened}</Subheading>}
      {kept.map(({ words }, at) => (
        <Row key={at}>
          <Text className={styles.grow}>{words}</Text>
          <Button
            size="small"
            appearance="subtle"
            aria-label={`Remove ${words}`}
            onClick={() => keepOnly(kept.toSpliced(at, 1))}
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
        control={kindChoice}
      />
      {picks === "item" && (
        <ItemPicker subject={subject} noun={noun} chosen={item} onPick={(own) => edit({ item: own })} />
      )}
      {typeof picks === "object" && (
        <NamePicker key={label} {...picks} name={name!} onPick={(own) => edit({ name: own })} />
      )}
      {objectives.length > 1 && group === "Rates" && (
        <Choice
          label="Objective"
          choices={objectives}
          chosen={Math.max(0, objectives.indexOf(objective ?? ""))}
          onChoose={(at) => edit({ objective: objectives[at] })}
        />
      )}
      <Text className={styles.oneLine}>{typeof present === "object" && present.text}</Text>
      {group !== "Closures" && (
        <Field
          label="Change"
          size="small"
          hint={isUnread ? undefined : group === "Quantities" && !picks ? OF_TOTAL : EXAMPLES}
          validationMessage={isUnread ? EXAMPLES : undefined}
        >
          <Input value={text} onChange={(_, data) => edit({ text: data.value })} />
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
          {understanding.isPriced && <SaveScenario key={opened} changes={changes} {...saving} />}
        </>
      )}
      {(changes.length > 0 || opened) && (
        <Row>
          <Button size="small" aria-label="Reset the what-if" onClick={() => restart()}>
            Reset
          </Button>
        </Row>
      )}
      <SavedScenarios saved={scenarios?.saved ?? []} onOpen={(own) => restart(own.changes, own.name)} {...saving} />
      {!understanding.hasIntervals && (
        <Fold title={`One ${noun} at every rate`} level="h3">
          <CostCurve subject={subject} noun={noun} first={item} figures={figures} store={store} />
        </Fold>
      )}
    </section>
  );
}
