import { Field, Input, makeStyles, Select, tokens } from "@fluentui/react-components";
import { type MouseEvent, type ReactElement, useEffect, useRef, useState } from "react";
import { addressOf, type Area, boundingArea, holds, localAddress, parseAddress, textOf } from "../cells/cells";
import { sheetNamed, shownAt, usedArea } from "../cells/workbook";
import { tidy } from "../core/numbers";
import { Row } from "../taskpane/parts";
import type { View } from "./file-host";

/** How much of a sheet is drawn, from a little before the selection. */
const WINDOW = { rows: 100, columns: 40 };
const RULE = `1px solid ${tokens.colorNeutralStroke2}`;

const useStyles = makeStyles({
  scroller: { overflow: "auto", minHeight: 0, flex: "1 1 0" },
  table: {
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    "& td, & th": {
      border: RULE,
      padding: "0 6px",
      whiteSpace: "nowrap",
      maxWidth: "220px",
      overflow: "hidden",
      textOverflow: "ellipsis",
    },
    "& th": { fontWeight: "normal", backgroundColor: tokens.colorNeutralBackground3 },
  },
  selected: { backgroundColor: tokens.colorBrandBackground2 },
});

function linesFrom(first: number, last: number, most: number): number[] {
  const start = Math.max(0, first - (first % (most / 2)) - most / 4);
  return Array.from({ length: Math.max(1, Math.min(most, last + 1 - start)) }, (_, at) => start + at);
}

/** The cells around the selection, to read and to point at. */
export function SheetView({
  view: { workbook, selection },
  onSelect,
}: {
  view: View;
  onSelect(area: Area): Promise<void>;
}): ReactElement {
  const styles = useStyles();
  const [fault, setFault] = useState<string>();
  const corner = useRef<HTMLTableCellElement>(null);
  useEffect(() => void corner.current?.scrollIntoView({ block: "nearest", inline: "nearest" }), [selection]);
  const sheet = sheetNamed(workbook, selection.sheet);
  const used = usedArea(sheet);
  const [rows, columns] = [
    linesFrom(selection.top, used.bottom, WINDOW.rows),
    linesFrom(selection.left, used.right, WINDOW.columns),
  ];
  const cellOf = (top: number, left: number, name = sheet.name): Area => ({
    sheet: name,
    top,
    left,
    bottom: top,
    right: left,
  });
  const select = (area: Area | undefined): void =>
    void (area ? onSelect(area) : Promise.reject(new Error("Type cells like A1:F20 or Rates!A:F."))).then(
      () => setFault(undefined),
      (error: Error) => setFault(error.message),
    );
  const click = ({ shiftKey }: MouseEvent, cell: Area): void =>
    select(shiftKey ? boundingArea([selection, cell]) : cell);
  return (
    <>
      <Row>
        <Field label="Sheet" size="small">
          <Select value={sheet.name} onChange={(_, { value }) => select(cellOf(0, 0, value))}>
            {workbook.sheets.map(({ name }) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </Select>
        </Field>
        <Field label="Selected cells" size="small" validationMessage={fault}>
          <Input
            key={addressOf(selection)}
            defaultValue={localAddress(selection)}
            onBlur={({ target }) =>
              target.value !== localAddress(selection) && select(parseAddress(target.value, sheet.name))
            }
            onKeyDown={({ key, currentTarget }) => key === "Enter" && currentTarget.blur()}
          />
        </Field>
      </Row>
      <div className={styles.scroller} role="region" aria-label={`Cells of ${sheet.name}`} tabIndex={0}>
        <table className={styles.table}>
          <tbody>
            <tr>
              <td />
              {columns.map((column) => (
                <th key={column}>{localAddress(cellOf(0, column)).slice(0, -1)}</th>
              ))}
            </tr>
            {rows.map((row) => (
              <tr key={row}>
                <th>{row + 1}</th>
                {columns.map((column) => {
                  const cell = shownAt(sheet, row, column);
                  return (
                    <td
                      key={column}
                      ref={row === selection.top && column === selection.left ? corner : undefined}
                      className={holds(selection, row, column) ? styles.selected : undefined}
                      align={typeof cell === "number" ? "right" : undefined}
                      onClick={(event) => click(event, cellOf(row, column))}
                    >
                      {textOf(typeof cell === "number" ? tidy(cell, 0, 10) : cell)}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
