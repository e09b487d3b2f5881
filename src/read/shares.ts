import { isBlank, cellAt, type Spot } from "../cells/cells";
import type { Values } from "../cells/values";
import { tidy } from "../core/numbers";
import { Refusal } from "../core/refusal";
import type { Options } from "./options";

type ShareOption = "within" | "accept" | "gap";

const ADVICE = "Give a share from 0 up, such as 0.05 or 5%.";

/** A share as an option takes it, so that it is not mistaken for a percentage without its sign. */
export const asShareOption = (share: number): number | string => (share < 1 ? share : `${tidy(100 * share)}%`);

function readShare(values: Values, spot: Spot, name: ShareOption): { share: number; isPercent: boolean } {
  const describe = (): string => `The option "${name}"`;
  const cell = cellAt(spot);
  // A typed share has no thousands, so either mark is a decimal one.
  const typed = typeof cell === "string" && /^\s*(-?\d*[.,]?\d+)\s*(%?)\s*$/.exec(cell);
  const share = typed ? Number(`${typed[1].replace(",", ".")}${typed[2] && "e-2"}`) : cell;
  if (typeof share !== "number" || share < 0) throw values.refusal(spot, describe, ADVICE);
  return { share, isPercent: !!typed && !!typed[2] };
}

/** The shares that an option lists, or `undefined` where it is not given. With "scale","amount", "within" lists amounts. */
export function readShares(values: Values, options: Options, name: ShareOption): number[] | undefined {
  const block = options.range(name);
  if (!block) return undefined;
  const spots = block.cells.flatMap((cells, row) => cells.map((_, column) => ({ block, row, column })));
  const filled = spots.filter((spot) => !isBlank(cellAt(spot)));
  if (!filled.length) throw new Refusal(`The option "${name}" is blank. ${ADVICE}`);
  const read = filled.map((spot) => readShare(values, spot, name));
  const shares = read.map(({ share }) => share);
  const hasPercent = read.some(({ isPercent }) => isPercent);
  if (name === "within" && options.word("scale") === "amount") {
    if (!hasPercent) return shares;
    throw new Refusal('"within" is a percentage, but "scale","amount" moves rates by an amount. Give that amount.');
  }
  const least = shares.reduce((own, share) => (share > 0 ? Math.min(own, share) : own), Infinity);
  if (hasPercent || least < 1 || least === Infinity) return shares;
  const [meant, read100] = [tidy(least / 100), tidy(100 * least)];
  throw new Refusal(
    `The option "${name}" is ${least}, which would be ${read100} %. For ${least} %, give ${meant} or ${least}%. For ${read100} %, give the text "${read100}%".`,
  );
}

export function readOneShare(values: Values, options: Options, name: ShareOption): number | undefined {
  const shares = readShares(values, options, name);
  if (shares && shares.length > 1)
    throw new Refusal(`"${name}" has ${shares.length} shares, and here it takes one. Keep one.`);
  return shares?.[0];
}
