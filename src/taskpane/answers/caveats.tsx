import { type ReactElement, useEffect, useState } from "react";
import { MANUAL_CALCULATION } from "../../excel/caveats";
import { Message } from "../parts";
import type { Results } from "../store/session";
import { host } from "../host";

/** What to check before trusting the answers. */
export function Caveats({ results: { remarks, subject } }: { results: Results }): ReactElement {
  const [isManual, setIsManual] = useState(false);
  useEffect(() => void host.readIsManual().then(setIsManual, () => undefined), [subject]);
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
