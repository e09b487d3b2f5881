import { Button, Field, FluentProvider, Link, mergeClasses, ProgressBar, Text } from "@fluentui/react-components";
import { type MouseEvent, type ReactElement, useEffect, useSyncExternalStore } from "react";
import { createRoot } from "react-dom/client";
import { Answers } from "./answers/answers";
import { ShortageOffer } from "./answers/shortage-offer";
import { GoToCells } from "./cell-links";
import { Examples, ModelCard } from "./model-card";
import { MoreAnalyses } from "./more-analyses";
import { OptionFields } from "./option-fields";
import { Fold, Message, Row, useStyles } from "./parts";
import type { State } from "./store/session";
import { Store } from "./store/store";
import { useOfficeTheme } from "./theme";

/** Progress and messages have room of their own under the page, so they stay in view and cover nothing. */
function Status({ state: { work, notice }, store }: { state: State; store: Store }): ReactElement {
  const { grow, status, stack } = useStyles();
  const isWorking = !!work;
  useEffect(() => {
    const focused = document.activeElement;
    if (focused?.matches("main :is(button, input, select, a)")) focused.scrollIntoView({ block: "nearest" });
  }, [isWorking, notice]);
  return (
    <footer aria-live="polite" className={work || notice ? mergeClasses(status, stack) : undefined}>
      {work && (
        <Row>
          <Field label={work.label} size="small" className={grow}>
            <ProgressBar value={work.share} />
          </Field>
          <Button size="small" onClick={() => store.cancel()}>
            Cancel
          </Button>
        </Row>
      )}
      {notice && (
        <Message intent={notice.intent} action={notice.action} onDismiss={() => store.set({ notice: undefined })}>
          {notice.text}
        </Message>
      )}
      {notice?.intent === "error" && /of the demand cannot be met/.test(notice.text) && <ShortageOffer store={store} />}
    </footer>
  );
}

/** A double click on a button means one press. */
function ignoreSecondClick(event: MouseEvent): void {
  if (event.detail > 1 && (event.target as Element).closest("button")) event.stopPropagation();
}

export function Pane({ store }: { store: Store }): ReactElement {
  const state = useSyncExternalStore(store.subscribe, () => store.state);
  const styles = useStyles();
  const { isReady, model, results, understanding } = state;
  return (
    <GoToCells.Provider value={store.select}>
      <div className={styles.frame} onClickCapture={ignoreSecondClick}>
        <main className={mergeClasses(styles.page, styles.stack, styles.loose)}>
          <Text as="h1" size={results ? 300 : 500} weight="semibold" className={styles.plain}>
            TP Tolerance
          </Text>
          {!results && (
            <Text>
              Finds your best shipping plan, what to change to get there, and what you could lose if rates move.
            </Text>
          )}
          {results && model && <Answers state={state} store={store} />}
          {isReady && (
            <ModelCard state={state} store={store}>
              {model && !results && (
                <Button
                  appearance="primary"
                  size="large"
                  disabled={typeof understanding !== "object"}
                  onClick={() => void store.running.analyse()}
                >
                  Analyse
                </Button>
              )}
            </ModelCard>
          )}
          {isReady && (
            <div>
              {model && <OptionFields setup={model.setup} store={store} />}
              <Fold title="More analyses">
                <MoreAnalyses state={state} store={store} />
              </Fold>
              {model && (
                <Fold title="Insert an example">
                  <Examples store={store} />
                </Fold>
              )}
              <Link href="help/pane.html" target="_blank">
                Help
              </Link>
            </div>
          )}
        </main>
        <Status state={state} store={store} />
      </div>
    </GoToCells.Provider>
  );
}

function Themed({ store }: { store: Store }): ReactElement {
  return (
    <FluentProvider theme={useOfficeTheme()}>
      <Pane store={store} />
    </FluentProvider>
  );
}

export function mount(element: HTMLElement): void {
  const store = new Store();
  createRoot(element).render(<Themed store={store} />);
  void store.start();
}
