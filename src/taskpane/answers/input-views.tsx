import { Button, Spinner, Text } from "@fluentui/react-components";
import { Fragment, type ReactElement, useEffect, useState } from "react";
import type { Figures } from "../../report/figures";
import type { InputChoice, InputView, ViewedInputs } from "../../report/inputs/views";
import { inWorker } from "../../worker/client";
import type { Subject } from "../../worker/jobs";
import { PictureOf } from "../chart";
import { ListingTable } from "../listing-table";
import { Choice, Hint, Message, Row } from "../parts";
import type { Store } from "../store/store";
import { useKept } from "../use-kept";

interface Props {
  /** Each has an answer. */
  inputs: InputChoice[];
  subject: Subject;
  figures: Figures;
  store: Store;
}

/** It can take long, so it is queued work, with progress and Cancel. Gives why there is none, or nothing while it runs. */
function useView(store: Store, subject: Subject, names: ViewedInputs): InputView | string | undefined {
  const key = JSON.stringify(names);
  const [view, setView] = useState<InputView | string>();
  useEffect(() => {
    let isCurrent = true;
    let result: InputView | string = "Not worked out.";
    setView(undefined);
    void store
      .work("Trying the inputs…", async (signal) => {
        if (!isCurrent) return;
        result = await inWorker("inputView", [subject, names], signal, store.onProgress).catch((error: Error) => {
          signal.throwIfAborted();
          return error.message;
        });
      })
      .then(() => isCurrent && setView(result));
    return () => void (isCurrent = false);
  }, [store, subject, key]);
  return view;
}

/** One choice of an input for each label, and what the chosen ones do to the totals. */
export function InputViews({ labels, inputs, subject, figures, store }: Props & { labels: string[] }): ReactElement {
  const [kept, setKept] = useKept<string[]>(`inputs ${labels.join()}`, []);
  const all = inputs.map(({ name }) => name);
  const names = labels.map((_, at) => (all.includes(kept[at]) ? kept[at] : all[at])) as ViewedInputs;
  const view = useView(store, subject, names);
  return (
    <>
      {labels.map((label, at) => (
        <Choice
          key={label}
          label={label}
          choices={inputs.map((input) => input.label)}
          chosen={all.indexOf(names[at])}
          // Choosing the other side's input swaps the two.
          onChoose={(own) =>
            setKept(names.map((name, side) => (side === at ? all[own] : name === all[own] ? names[at] : name)))
          }
        />
      ))}
      {view === undefined && <Spinner size="tiny" label="Calculating…" />}
      {typeof view === "string" && <Message intent="warning">{view}</Message>}
      {typeof view === "object" && (
        <>
          {view.sentences.length > 0 && <Text>{view.sentences.join(" ")}</Text>}
          {view.picture && <PictureOf picture={view.picture} figures={figures} />}
          {view.listings.map((listing) => (
            <Fragment key={listing.title}>
              <Hint>{listing.note}</Hint>
              <ListingTable listing={listing} figures={figures} />
            </Fragment>
          ))}
          <Row>
            <Button
              size="small"
              aria-label={`Put on a sheet: ${names.length > 1 ? "two inputs" : "one input"}`}
              onClick={() => void store.writing.write({ inputs: names })}
            >
              Put on a sheet
            </Button>
          </Row>
        </>
      )}
    </>
  );
}
