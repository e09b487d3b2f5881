// The pane on a web page, for a file that never leaves the browser.
import { Button, FluentProvider, Link, makeStyles, Text, tokens } from "@fluentui/react-components";
import { type ReactElement, useRef, useState } from "react";
import { createRoot } from "react-dom/client";
import type { WorkbookFile } from "../files/read-spreadsheet";
import { refuseLargeFile } from "../files/formats";
import { host, setHost } from "../taskpane/host";
import { Pane } from "../taskpane/pane";
import { Hint, Message, Row } from "../taskpane/parts";
import { Store } from "../taskpane/store/store";
import { forgetCopy } from "../taskpane/store/workbook";
import { useOfficeTheme } from "../taskpane/theme";
import { forgetKept } from "../taskpane/use-kept";
import { fileHost, type View } from "./file-host";
import { SheetView } from "./sheet-view";

const EMPTY: WorkbookFile = { sheets: [{ name: "Sheet1", top: 0, left: 0, cells: [], formulas: {} }], names: [] };

const useStyles = makeStyles({
  page: { display: "flex", flexWrap: "wrap", minHeight: "100vh" },
  file: {
    flex: "1 1 360px",
    minWidth: 0,
    display: "flex",
    flexDirection: "column",
    gap: "8px",
    padding: "12px",
    boxSizing: "border-box",
    minHeight: "40vh",
    maxHeight: "100vh",
  },
  pane: { flex: "0 1 460px", minWidth: 0, borderLeft: `1px solid ${tokens.colorNeutralStroke2}` },
});

function Page(): ReactElement {
  const styles = useStyles();
  const [opened, setOpened] = useState<{ name: string; store: Store; count: number }>();
  const [view, setView] = useState<View>();
  const [notice, setNotice] = useState<{ intent: "info" | "error"; text: string }>();
  const picker = useRef<HTMLInputElement>(null);

  const open = (name: string, workbook: WorkbookFile): void => {
    opened?.store.cancel();
    forgetCopy();
    forgetKept();
    setHost(fileHost(name, workbook, setView));
    const store = new Store();
    setOpened({ name, store, count: (opened?.count ?? 0) + 1 });
    void store.start();
  };
  const read = async (file: File | undefined): Promise<void> => {
    if (!file) return;
    setNotice({ intent: "info", text: `Reading ${file.name}…` });
    try {
      const { readWorkbookBytes } = await import(/* webpackChunkName: "xlsx-reader" */ "../files/read-bytes");
      refuseLargeFile(file.size);
      const { workbook, notes } = readWorkbookBytes(new Uint8Array(await file.arrayBuffer()), file.name);
      open(file.name, workbook);
      const text = notes.join(" ").replace("give --encoding", "save the file as UTF-8");
      setNotice(text ? { intent: "info", text } : undefined);
    } catch (error) {
      setNotice({ intent: "error", text: (error as Error).message });
    }
  };

  return (
    <FluentProvider theme={useOfficeTheme()}>
      <div
        className={styles.page}
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => (event.preventDefault(), void read(event.dataTransfer.files[0]))}
      >
        <section className={styles.file} aria-label="Your file">
          <Text as={opened ? "h2" : "h1"} size={500} weight="semibold" style={{ margin: 0 }}>
            {opened?.name ?? "TP Tolerance"}
          </Text>
          {!opened && (
            <Text>
              Drop a workbook here with your rates, plants and customers, as you keep them. You get the best shipping
              plan, what to change, and what you could lose if rates move.
            </Text>
          )}
          <Row>
            <Button appearance={opened ? "secondary" : "primary"} onClick={() => picker.current!.click()}>
              Open a file
            </Button>
            {!opened && <Button onClick={() => open("Examples", EMPTY)}>Try an example</Button>}
            <Link href="help/tutorial.html" target="_blank">
              Tutorial
            </Link>
          </Row>
          <input
            ref={picker}
            type="file"
            hidden
            onChange={({ target }) => void read(target.files?.[0]).then(() => (target.value = ""))}
          />
          <Hint>
            An .xlsx, .xls, .ods or .csv file. It never leaves this browser and is never changed, so what you add or
            choose here lasts until you close the page.
          </Hint>
          {notice && <Message intent={notice.intent}>{notice.text}</Message>}
          {view && <SheetView view={view} onSelect={(area) => host.selectArea(area)} />}
        </section>
        {opened && (
          <div className={styles.pane}>
            <Pane key={opened.count} store={opened.store} />
          </div>
        )}
      </div>
    </FluentProvider>
  );
}

export const mount = (element: HTMLElement): void => createRoot(element).render(<Page />);
