import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { MOST_EFFORT } from "../../read/effort";
import { literal } from "../../read/setup";
import { textOf, valuesOf } from "../option-fields";
import { Row } from "../parts";
import type { Store } from "../store/store";

const TIMES = 4;

/** Continues the searches that were cut short, with larger budgets. */
export function SearchLonger({ question, store }: { question: string; store: Store }): ReactElement {
  const effort = TIMES * (Number(textOf(valuesOf(store.state.model!.setup, "effort")[0])) || 1);
  return (
    <Row>
      <Button
        size="small"
        aria-label={`Search longer: ${question}`}
        disabled={effort > MOST_EFFORT}
        onClick={() => (store.cancel(), void store.settings.setOption("effort", literal(effort)))}
      >
        Search longer
      </Button>
    </Row>
  );
}
