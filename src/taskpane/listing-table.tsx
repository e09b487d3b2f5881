import { Table, TableBody, TableCell, TableHeader, TableHeaderCell, TableRow } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { countOf, formatNumber } from "../cells/phrases";
import type { Listing } from "../report/answer";
import type { Figures } from "../report/figures";
import { hasHeadings, holdsNumbers, textAt } from "../report/listing";
import { Hint, useStyles } from "./parts";

/** A table, or its first rows where `rows` says that it has more. */
export function ListingTable({
  listing,
  figures,
}: {
  listing: Listing & { rows?: number };
  figures: Figures;
}): ReactElement {
  const styles = useStyles();
  const { table, title, rows = 0 } = listing;
  const first = hasHeadings(listing) ? 1 : 0;
  const sides = table[0].map((_, column) => (holdsNumbers(listing, column) ? styles.number : styles.name));
  return (
    <>
      <div className={styles.scroller} role="region" aria-label={title} tabIndex={0}>
        <Table size="extra-small" className={styles.table}>
          {first > 0 && (
            <TableHeader>
              <TableRow>
                {table[0].map((heading, column) => (
                  <TableHeaderCell key={column} className={sides[column]}>
                    <b>{heading}</b>
                  </TableHeaderCell>
                ))}
              </TableRow>
            </TableHeader>
          )}
          <TableBody>
            {table.slice(first).map((cells, at) => (
              <TableRow key={at}>
                {cells.map((_, column) => (
                  <TableCell key={column} className={sides[column]}>
                    {textAt(listing, figures, first + at, column)}
                  </TableCell>
                ))}
              </TableRow>
            ))}
          </TableBody>
        </Table>
      </div>
      {rows >= table.length && (
        <Hint>
          The first {formatNumber(table.length - first)} of {countOf(rows + 1 - first, "row")}. A sheet has them all.
        </Hint>
      )}
    </>
  );
}
