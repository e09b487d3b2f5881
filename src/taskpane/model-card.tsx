import { Button, mergeClasses, Text } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import type { Candidate } from "../find/candidate";
import { anchorOf, areOfOneModel, saysAnything } from "../find/corrections";
import { WithCellLinks } from "./cell-links";
import { ColumnRoles } from "./column-roles";
import { DerivedRates } from "./derived-rates";
import examples from "./examples.json";
import { Choice, Fold, Heading, Hint, Message, RangeField, Row, useStyles } from "./parts";
import { inPlainWords } from "./plain-words";
import { RuleTables } from "./rules/rule-tables";
import { CopiesOffer } from "./scenarios/comparison";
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
            onClick={() => void store.choosing.insertExample(label, cells, formulas)}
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

function ModelChoice({ state: { candidates, model }, store }: { state: State; store: Store }): ReactNode {
  const isChosen = (own: Candidate): boolean => !!model && areOfOneModel(anchorOf(own), anchorOf(model));
  const all = !model || candidates.some(isChosen) ? candidates : [model, ...candidates];
  if (!model)
    return all.map((own) => (
      <Button key={own.title} size="small" onClick={() => void store.choosing.choose(own)}>
        Use {own.title}
      </Button>
    ));
  if (all.length < 2) return <Hint>{model.title}</Hint>;
  return (
    <Choice
      label={`${all.length} models were found`}
      choices={all.map((own) => (isChosen(own) ? model : own).title)}
      chosen={all.findIndex(isChosen)}
      onChoose={(at) => void store.choosing.choose(all[at])}
    />
  );
}

function headingOf({ model, faults, understanding }: State): string {
  if (model?.fault && model.answers?.length) return "A question about your model";
  if (typeof understanding === "string" || (!model && faults.length)) return "Your model could not be read";
  return model ? "Your model" : "No model found";
}

/** What was found and understood, with each column and range open to correction. `children` stand right under that. */
export function ModelCard({
  state,
  store,
  children,
}: {
  state: State;
  store: Store;
  children: ReactNode;
}): ReactElement {
  const { faults, model, corrections, understanding, results, isCoAuthors } = state;
  const styles = useStyles();
  const ranges = ["Costs", "Supply", "Demand"].map((label, at) => (
    <RangeField
      key={label}
      label={label}
      input={corrections?.ranges[at] ?? model?.setup.ranges[at]}
      empty={model?.isSolver ? "Solver's" : at && model && !model.fault ? "With the costs" : "None"}
      onSet={() => void store.settings.setRange(at, "selection")}
      onClear={corrections?.ranges[at] ? () => void store.settings.setRange(at, null) : undefined}
    />
  ));
  const notes = [results ? undefined : model?.setup.preface, ...(model?.notes ?? [])].filter(
    (note) => note !== undefined,
  );
  return (
    <section className={mergeClasses(styles.stack, styles.section)} aria-label="The model">
      <Heading>{headingOf(state)}</Heading>
      {faults.map((fault) => (
        <Message key={fault} intent="warning">
          {fault}
        </Message>
      ))}
      <ModelChoice state={state} store={store} />
      {!model && (
        <>
          <Text>
            Select your rates and choose Use selection, or open the sheet that has them. Or try an example on a new
            sheet:
          </Text>
          <Examples store={store} />
        </>
      )}
      {isCoAuthors && <Hint>The model that a co-author saved</Hint>}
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
      {!!model?.answers?.length && (
        <Row>
          {model.answers.map(({ label, choices }, at) => (
            <Button key={at} size="small" onClick={() => void store.settings.setRoles(choices)}>
              {label}
            </Button>
          ))}
        </Row>
      )}
      {notes.map((note) => (
        <Hint key={note}>
          <WithCellLinks text={inPlainWords(note)} />
        </Hint>
      ))}
      <CopiesOffer state={state} store={store} />
      {children}
      <DerivedRates state={state} store={store} />
      {model?.tables?.map((table, at) => (
        <ColumnRoles key={at} table={table} store={store} />
      ))}
      {model && <RuleTables model={model} store={store} />}
      {results ? (
        <Fold title="Ranges" level="h3">
          {ranges}
        </Fold>
      ) : (
        ranges
      )}
      <Row>
        <Button size="small" onClick={() => void store.choosing.findAgain()}>
          Find the model again
        </Button>
        {corrections && saysAnything(corrections) && (
          <Button size="small" onClick={() => void store.settings.forget()}>
            Forget my changes
          </Button>
        )}
      </Row>
    </section>
  );
}
