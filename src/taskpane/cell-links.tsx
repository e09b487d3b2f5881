import { Link } from "@fluentui/react-components";
import { createContext, type ReactElement, useContext } from "react";
import { type Area, parseAddress } from "../cells/cells";

export const GoToCells = createContext<(area: Area) => void>(() => undefined);

const ADDRESS = /((?:(?<!\p{L})'(?:[^']|''){1,62}'|\b[A-Za-z_]+\d*)![A-Z]{1,3}\d+(?::[A-Z]{1,3}\d+)?)/u;

export function CellLink({ area, children }: { area: Area; children: string }): ReactElement {
  const goTo = useContext(GoToCells);
  return (
    <Link inline as="span" style={{ font: "inherit", color: "inherit" }} onClick={() => goTo(area)}>
      {children}
    </Link>
  );
}

/** A text in which a click on an address goes to those cells. */
export function WithCellLinks({ text }: { text: string }): ReactElement {
  return (
    <>
      {text.split(ADDRESS).map((part, at) => {
        const area = at % 2 ? parseAddress(part) : undefined;
        return area ? (
          <CellLink key={at} area={area}>
            {part}
          </CellLink>
        ) : (
          part
        );
      })}
    </>
  );
}
