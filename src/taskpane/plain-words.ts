import { SIGNATURES } from "../functions/signatures";
import type { FunctionName } from "../tables/functions";
import { DERIVATION_LABELS, type Labelled, LABELS, WORDS } from "./option-labels";

/** A quoted word, perhaps with a value as a formula has it; or a word in capitals. What follows "is" or "names" is the user's. */
const SYNTAX = /((?:\bis|names|mean|column) )?"([^"]*)"(?:,(?:"([^"]+)"|(TRUE))| to "(\w+)")?|\b([A-Z]{4,}\d?)\b/g;

/** A message for a formula's author, reworded with the pane's names for options and analyses. */
export function inPlainWords(message: string): string {
  return message
    .replace(/The option "(spread|estimate)"/, (_, name: "spread" | "estimate") => `“${DERIVATION_LABELS[name]}”`)
    .replace(/"(\w+)", as in (?="\1",)/g, "")
    .replace(SYNTAX, (whole, isUsers?: string, option = "", ...rest: (string | undefined)[]) => {
      const [value, capitals] = [rest[0] ?? rest[1] ?? rest[2], rest[3]];
      if (capitals)
        return Object.hasOwn(SIGNATURES, capitals) ? `“${SIGNATURES[capitals as FunctionName].title}”` : whole;
      if (isUsers || !Object.hasOwn(LABELS, option)) return whole;
      const choice =
        value && ((WORDS as Record<string, Record<string, string>>)[option]?.[value.toLowerCase()] ?? value);
      return `“${LABELS[option as Labelled]}${choice ? `: ${choice}` : ""}”`;
    });
}
