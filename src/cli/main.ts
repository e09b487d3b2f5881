#!/usr/bin/env node
import { run } from "./command";
import { printable } from "./print-report";

// A reader that stops early, such as head, is no fault.
process.stdout.on("error", () => undefined);

run(process.argv.slice(2)).then(
  (text) => console.log(text),
  (error: Error) => {
    console.error(printable(error.message));
    process.exitCode = 1;
  },
);
