import { Button, Checkbox, mergeClasses, Spinner } from "@fluentui/react-components";
import { type ReactElement, useCallback } from "react";
import { inWorker } from "../../worker/client";
import type { SheetChoice } from "../../report/book";
import { host } from "../host";
import { Fold, Heading, Hint, Row, useStyles } from "../parts";
import type { Results } from "../store/session";
import type { Store } from "../store/store";
import { useJob } from "../use-job";
import { useKept } from "../use-kept";

interface Props {
  results: Results;
  store: Store;
}

function SheetPicker({
  results: { subject },
  store,
  omitted,
  onChange,
}: Props & { omitted: string[]; onChange(omitted: string[]): void }): ReactElement {
  const sheets = useJob(useCallback(() => inWorker("sheets", [subject], store.signal), [subject, store]));
  if (typeof sheets !== "object") return sheets ? <Hint>{sheets}</Hint> : <Spinner size="tiny" label="Listing them…" />;
  const keep = (label: string, isKept: (sheet: SheetChoice) => boolean): ReactElement => (
    <Button size="small" onClick={() => onChange(sheets.filter((own) => !isKept(own)).map(({ title }) => title))}>
      {label}
    </Button>
  );
  return (
    <>
      <Row>
        {keep("All", () => true)}
        {keep("The plan's", ({ isOfPlan }) => isOfPlan)}
        {keep("First page only", () => false)}
      </Row>
      <div role="group" aria-label="Sheets" style={{ display: "grid" }}>
        {sheets.map(({ title }) => (
          <Checkbox
            key={title}
            label={title}
            checked={!omitted.includes(title)}
            onChange={(_, { checked }) =>
              onChange(checked ? omitted.filter((own) => own !== title) : [...omitted, title])
            }
          />
        ))}
      </div>
    </>
  );
}

export function ReportSection({ results, store }: Props): ReactElement {
  const styles = useStyles();
  const [omitted, setOmitted] = useKept<string[]>("omitted sheets", []);
  const [replaces, setReplaces] = useKept("replaces report", false);
  const write = (isLive: boolean): void => void store.writing.writeReport({ isLive, omitted, replaces });
  return (
    <section className={mergeClasses(styles.stack, styles.section)} aria-label="The report">
      <Heading>The report</Heading>
      <Hint>
        One page to print or pass on, with its tables on further sheets.
        {!host.downloadPage && " With live formulas, every figure follows your edits, and there are no pictures."}
      </Hint>
      <div>
        <Fold title="Choose the sheets" level="h3">
          <SheetPicker results={results} store={store} omitted={omitted} onChange={setOmitted} />
        </Fold>
        {!host.downloadPage && (
          <Checkbox label="Replace the last report" checked={replaces} onChange={() => setReplaces(!replaces)} />
        )}
      </div>
      <Row>
        <Button appearance="primary" onClick={() => write(false)}>
          {host.downloadPage ? "Download as .xlsx" : "Write report"}
        </Button>
        {host.downloadPage ? (
          <Button onClick={() => void store.writing.downloadPage()}>Download as a web page</Button>
        ) : (
          <Button onClick={() => write(true)}>With live formulas</Button>
        )}
      </Row>
    </section>
  );
}
