import { LIST_TITLE } from "../find/derived";
import type { List } from "../find/reading";
import type { Book } from "./book";
import type { Figures } from "./figures";
import { listingOf } from "./listing";
import { listingSheet } from "./listing-sheet";

const FIGURES: Figures = { moneyDecimals: 2, rateDecimals: 4, isAmount: false };

/** A sheet for each list. Those that are parts of a model are headed and named so that they are read as the user's own. */
export function listsBook(lists: List[]): Book {
  const sheets = lists.map(({ title, table, roles, note }) => {
    const sheet = listingSheet(listingOf(title, table, note), FIGURES);
    if (!roles) return sheet;
    const [, , ...rows] = sheet.cells;
    return { ...sheet, name: title, cells: [[LIST_TITLE], [], ...rows] };
  });
  return { figures: FIGURES, sheets };
}
