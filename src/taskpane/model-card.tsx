import { Button, mergeClasses, Text } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import examples from "./examples.json";
import { Choice, Fold, Heading, Hint, Message, RangeField, Row, useStyles } from "./parts";
import { inPlainWords } from "./plain-words";
import type { State } from "./store/session";
import type { Store } from "./store/store";

function ExampleButtons({ store, isPaper }: { store: Store; isPaper: boolean }): ReactElement {
  return (
    <Row>
      {examples
        .filter((example) => !!example.isPaper === isPaper)
        .map(({ label, cells, formulas }) => (
          <Button
            key={label}
            size="small"
            aria-label={`${label} example`}
            onClick={() => void store.finding.insertExample(label, cells, formulas)}
          >
            {label}
          </Button>
        ))}
    </Row>
  );
}

export function Examples({ store }: { store: Store }): ReactElement {
  return (
    <>
      <ExampleButtons store={store} isPaper={false} />
      <Fold title="Examples from research papers" level="h3">
        <ExampleButtons store={store} isPaper />
      </Fold>
    </>
  );
}

/** What was found and understood, with each range open to correction. `children` stand right under that. */
export function ModelCard({
  state: { candidates, faults, model, understanding, results },
  store,
  children,
}: {
  state: State;
  store: Store;
  children: ReactNode;
}): ReactElement {
  const styles = useStyles();
  const chosen = candidates.findIndex(({ title }) => title === model?.title);
  const ranges = ["Costs", "Supply", "Demand"].map((label, at) => (
    <RangeField
      key={label}
      label={label}
      input={model?.setup.ranges[at]}
      empty={at && model ? "With the costs" : "None"}
      onSet={() => void store.settings.setRange(at, "selection")}
      onClear={at ? () => void store.settings.setRange(at, null) : undefined}
    />
  ));
  return (
    <section className={mergeClasses(styles.stack, styles.section)} aria-label="The model">
      <Heading>{model ? "Your model" : faults.length ? "Your model could not be read" : "No model found"}</Heading>
      {faults.map((fault) => (
        <Message key={fault} intent="warning">
          {fault}
        </Message>
      ))}
      {!model && (
        <Text>
          {faults.length ? "Or" : "Open a sheet with your rates, supplies and demands, or"} try an example on a new
          sheet:
        </Text>
      )}
      {!model &&
        candidates.map((candidate) => (
          <Button key={candidate.title} size="small" onClick={() => void store.finding.choose(candidate)}>
            Use {candidate.title}
          </Button>
        ))}
      {!model && <Examples store={store} />}
      {candidates.length > 1 && chosen >= 0 ? (
        <Choice
          label={`${candidates.length} models were found`}
          choices={candidates.map(({ title }) => title)}
          chosen={chosen}
          onChoose={(at) => void store.finding.choose(candidates[at])}
        />
      ) : (
        model && <Hint>{model.title}</Hint>
      )}
      {typeof understanding === "object" && (
        <Text>
          <b>
            {understanding.kind}
            {understanding.objectives.length > 1 ? ` (${understanding.objectives.join(", ")})` : ""}:
          </b>{" "}
          {understanding.sizes}
        </Text>
      )}
      {typeof understanding === "string" && <Message intent="warning">{understanding}</Message>}
      {model?.notes.map((note) => (
        <Hint key={note}>{inPlainWords(note)}</Hint>
      ))}
      {children}
      {results ? (
        <Fold title="Ranges" level="h3">
          {ranges}
        </Fold>
      ) : (
        ranges
      )}
      <Button size="small" onClick={() => void store.finding.findAgain()}>
        Find the model again
      </Button>
    </section>
  );
}
