import { type ReactElement, useEffect, useState } from "react";
import { MANUAL_CALCULATION } from "../../excel/caveats";
import { readIsManual } from "../../excel/read";
import { Message } from "../parts";
import type { Results } from "../store/session";

/** What to check before trusting the answers. */
export function Caveats({ results: { remarks, subject } }: { results: Results }): ReactElement {
  const [isManual, setIsManual] = useState(false);
  useEffect(() => void readIsManual().then(setIsManual, () => undefined), [subject]);
  return (
    <>
      {[...(isManual ? [MANUAL_CALCULATION] : []), ...remarks].map((remark) => (
        <Message key={remark} intent="warning">
          {remark}
        </Message>
      ))}
    </>
  );
}
