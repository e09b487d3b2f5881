import { useEffect, useState } from "react";

const TYPING_PAUSE_MILLISECONDS = 120;

/** The result of the latest `job`, or its refusal. `undefined` while it runs, or if there is no job. */
export function useJob<Result extends object>(job: (() => Promise<Result>) | undefined): Result | string | undefined {
  const [settled, setSettled] = useState<{ job: unknown; result: Result | string }>();
  useEffect(() => {
    let isCurrent = true;
    const settle = (result: Result | string): unknown => isCurrent && setSettled({ job, result });
    // An outdated job is left to finish, as ending the worker would lose the solved model.
    const timer = setTimeout(
      () => job?.().then(settle, (error: Error) => settle(error.message)),
      TYPING_PAUSE_MILLISECONDS,
    );
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [job]);
  return job && settled?.job === job ? settled.result : undefined;
}
