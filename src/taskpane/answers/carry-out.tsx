import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { PlanTarget } from "../../report/change/written-plan";
import { host } from "../host";
import { ListingTable } from "../listing-table";
import { Fold, Hint, Message, Row } from "../parts";
import type { State } from "../store/session";
import type { Store } from "../store/store";
import { Slices } from "./slices";

const TARGETS: Record<PlanTarget, [button: string, hint: string]> = {
  lanes: ["Beside the lanes", "each lane's flow"],
  customers: ["Beside the customers", "each customer's source"],
  solver: ["Into Solver's cells", ""],
};

/** Who is affected, and the ways to get the plan onto the user's own sheets. */
export function CarryOut({ state: { results, written }, store }: { state: State; store: Store }): ReactElement {
  const { figures, listings, changed, targets } = results!.answers.plan;
  const slices = (["product", "period"] as const).filter((name) => results!.understanding[`${name}s`].length);
  const isSolver = targets.includes("solver");
  return (
    <>
      {changed && (
        <Fold title={changed.title} level="h3">
          <ListingTable listing={changed} figures={figures} />
          <Row>
            <Button size="small" onClick={() => void store.writing.write("customers")}>
              Put all customers on a sheet
            </Button>
          </Row>
        </Fold>
      )}
      {listings.length > 0 && (
        <Fold title={slices.length ? `The plan by ${slices.join(" and ")}` : "The whole plan"} level="h3">
          {slices.length ? <Slices results={results!} /> : <ListingTable listing={listings[0]} figures={figures} />}
        </Fold>
      )}
      {targets.length > 0 && !host.downloadPage && (
        <Fold title={isSolver ? "Write the plan into my model" : "Write the plan beside my list"} level="h3">
          <Hint>
            {isSolver
              ? "Puts the plan in Solver's variable cells, after asking."
              : `Adds a column with ${targets.map((target) => TARGETS[target][1]).join(", or with ")}.`}
          </Hint>
          <Row>
            {targets.map((target) => (
              <Button key={target} size="small" onClick={() => void store.planWriting.write(target)}>
                {TARGETS[target][0]}
              </Button>
            ))}
          </Row>
          {written && (
            <Message intent="success" action={{ label: "Undo", run: written.undo }}>
              {`${written.text} Undo puts back what was there, until you write again or close the workbook.`}
            </Message>
          )}
        </Fold>
      )}
    </>
  );
}
