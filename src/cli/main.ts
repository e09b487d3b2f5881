#!/usr/bin/env node
import { run } from "./command";
import { printable, progressLine } from "./terminal";

// A reader that stops early, such as head, is no fault.
process.stdout.on("error", () => undefined);

const progress = progressLine(process.stderr);

function print(text: string): void {
  progress.clear();
  console.log(text);
}

run(process.argv.slice(2), { width: process.stdout.columns, listen: progress.listen, print }).then(
  print,
  (error: Error) => {
    progress.clear();
    console.error(printable(error.message));
    process.exitCode = 1;
  },
);
