import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { overlap } from "../../cells/cells";
import type { Candidate } from "../../find/candidate";
import { RangeField, Row } from "../parts";
import { areasOfOption } from "../store/tabling";
import type { Store } from "../store/store";

/** The tables of rules that the plan keeps. Clearing one sets it aside, and leaves its cells alone. */
export function RuleTables({
  model: { setup, ruleTables = [] },
  store,
}: {
  model: Candidate;
  store: Store;
}): ReactElement {
  const applied = areasOfOption(setup, "rules");
  const isAside = ruleTables.some((found) => !applied.some((area) => overlap(area, found)));
  return (
    <>
      {applied.map((area, at) => (
        <RangeField
          key={at}
          label={`Rules${at ? ` ${at + 1}` : ""}`}
          input={{ area }}
          onSet={() => void store.settings.setOption("rules", "selection", at)}
          onClear={() => void store.settings.setOption("rules", null, at)}
        />
      ))}
      {isAside && (
        <Row>
          <Button size="small" onClick={() => void store.ruling.restore()}>
            Apply the rules again
          </Button>
        </Row>
      )}
    </>
  );
}
