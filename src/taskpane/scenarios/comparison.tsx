import { Button, Checkbox } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { listOf } from "../../cells/phrases";
import type { HedgeName } from "../../study/scenarios/scenario-set";
import { QuestionSection } from "../answers/question";
import { textOf, valuesOf } from "../option-fields";
import { ListingTable } from "../listing-table";
import { Fold, Row } from "../parts";
import type { Results, State } from "../store/session";
import type { Store } from "../store/store";

const ADOPTING: Record<HedgeName, string> = {
  robust: "Analyse the safest plan",
  expected: "Analyse the best on average",
};

/** The scenarios side by side, and the choice of the plan that all the answers are about. */
export function Comparison(props: { results: Results; isWorking: boolean; store: Store }): ReactElement {
  const { results, store } = props;
  const answer = results.answers.scenarios;
  const method = textOf(valuesOf(store.state.model!.setup, "method")[0]);
  const offered = results.scenarios?.hedges.filter((name) => name !== method) ?? [];
  const choices = (
    <Row>
      {offered.map((name) => (
        <Button key={name} size="small" onClick={() => void store.saving.adopt(name)}>
          {ADOPTING[name]}
        </Button>
      ))}
      {method in ADOPTING && (
        <Button size="small" onClick={() => void store.saving.adopt(null)}>
          Back to the best plan for today
        </Button>
      )}
    </Row>
  );
  return (
    <QuestionSection question="scenarios" {...props} caveats={choices}>
      {answer?.listings[0] && (
        <Fold title="The scenarios as a table" level="h3">
          <ListingTable listing={answer.listings[0]} figures={answer.figures} />
        </Fold>
      )}
    </QuestionSection>
  );
}

export function CopiesOffer({ state: { model }, store }: { state: State; store: Store }): ReactNode {
  if (!model?.copies) return null;
  return (
    <Checkbox
      label={`Compare ${listOf(model.copies, 4)} as ${model.copies.length > 1 ? "scenarios" : "a scenario"}: the same lanes are there`}
      checked={!!model.setup.copies}
      onChange={(_, { checked }) => void store.saving.compareCopies(!!checked)}
    />
  );
}
