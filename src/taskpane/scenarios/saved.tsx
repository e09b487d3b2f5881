import { Button, Field, Input, Text } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useState } from "react";
import type { ScenarioChoices } from "../../report/scenarios/saved";
import type { Change } from "../../study/changes";
import { Row, Subheading, useStyles } from "../parts";
import type { Store } from "../store/store";

type Saved = ScenarioChoices["saved"][number];

interface Props {
  store: Store;
  /** The name of the scenario that is being changed, if any. */
  opened: string;
  onDone(): void;
}

/** Under the name of the open scenario it changes that one, and under any other it adds one. */
export function SaveScenario({ store, opened, changes, onDone }: Props & { changes: Change[] }): ReactElement {
  const [name, setName] = useState(opened);
  const isNew = name.trim() !== opened;
  return (
    <>
      <Field label="Scenario name" size="small" hint="It is kept as rows on a sheet, and compared with the others.">
        <Input value={name} onChange={(_, data) => setName(data.value)} />
      </Field>
      <Row>
        <Button
          size="small"
          disabled={!name.trim() || !!store.state.work}
          onClick={() => void store.saving.save(name.trim(), changes, isNew, onDone)}
        >
          {isNew || !opened ? "Save as a scenario" : "Save the changes"}
        </Button>
      </Row>
    </>
  );
}

/** Removing empties the user's cells, so it is asked twice. */
export function SavedScenarios({
  store,
  opened,
  saved,
  onOpen,
  onDone,
}: Props & { saved: Saved[]; onOpen(scenario: Saved): void }): ReactNode {
  const styles = useStyles();
  const [doomed, setDoomed] = useState<string>();
  const remove = (name: string): void => {
    setDoomed(name === doomed ? undefined : name);
    if (name === doomed) void store.saving.save(name, [], false, () => name === opened && onDone());
  };
  if (!saved.length) return null;
  return (
    <>
      <Subheading>Saved scenarios</Subheading>
      {saved.map((scenario) => {
        const { name } = scenario;
        const verb = name === doomed ? "Empty its rows" : "Remove";
        return (
          <Row key={name}>
            <Text className={styles.grow} weight={name === opened ? "semibold" : "regular"}>
              {name}
            </Text>
            <Button size="small" aria-label={`Open ${name}`} onClick={() => onOpen(scenario)}>
              Open
            </Button>
            <Button
              size="small"
              appearance={name === doomed ? "primary" : "subtle"}
              aria-label={`${verb}: ${name}`}
              onClick={() => remove(name)}
              onBlur={() => setDoomed(undefined)}
            >
              {verb}
            </Button>
          </Row>
        );
      })}
    </>
  );
}
