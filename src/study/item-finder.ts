import { quoted } from "../cells/cells";
import { keyOf, nearest } from "../cells/names";
import { laneLabel } from "../cells/phrases";
import { sliceIn } from "../cells/slices";
import { indicesUpTo } from "../core/numbers";
import { Refusal } from "../core/refusal";
import { bidDimensions, nameIn } from "../model/dimensions";

import type { Model } from "../model/model";
import type { ChargedItem } from "../model/parts";
import type { OptionName, Options } from "../read/options";

/** An item by its names, which outlast any order of the rows. */
export interface ItemKey {
  /** A lane's name in each dimension, or a variable's name. A place stands under From, or under To if no lane leaves it. */
  names: string[];
  /** Which cost is meant, if not the rate of a lane or variable. */
  charge?: ChargedItem["kind"];
}

export function keyOfItem({ choices, items }: Model, item: number): ItemKey {
  const { kind, place, choice = item, product, period } = items.chargedAt(item) ?? {};
  const slice = (product ?? period) ? [product ?? "", period ?? ""] : [];
  const names =
    choice >= choices.count
      ? [...(place?.sends ? [] : [""]), place?.name ?? "any customer", ...slice]
      : choices.dimensions.map((dimension) => nameIn(dimension, choice));
  return kind ? { names, charge: kind } : { names };
}

/** Equal for the keys of one item, however they are spelt. */
export const textOfKey = ({ names, charge }: ItemKey): string => JSON.stringify([charge, names.map(keyOf)]);

/** `members` has a position for each dimension. */
function choiceAt({ choices: { count, dimensions } }: Model, members: (number | undefined)[]): number {
  for (let at = 0; at < count; at++)
    if (dimensions.every(({ member }, own) => member.at(at) === members[own])) return at;
  return -1;
}

export function itemWithKey(model: Model, key: ItemKey): number {
  const { choices, items } = model;
  const [wanted, first] = [textOfKey(key), key.charge ? items.choices : 0];
  const at = key.charge
    ? items.charged.findIndex((_, own) => textOfKey(keyOfItem(model, first + own)) === wanted)
    : choiceAt(
        model,
        choices.dimensions.map(({ names }, own) => (key.names[own] === "" ? -1 : names.find(key.names[own]))),
      );
  if (at >= 0 && textOfKey(keyOfItem(model, first + at)) === wanted) return first + at;
  const names = key.names.filter(Boolean);
  const label = names.length > 1 ? laneLabel(names) : names[0];
  const what = key.charge ? `the ${key.charge.toLowerCase()} cost of ${label}` : label;
  throw new Refusal(`The model no longer has ${what}. Remove that change, or choose another.`);
}

/** A place's own cost, where "from" names the place and "to" is left out or names the kind of cost. */
function chargeNamed({ items }: Model, options: Options): number | undefined {
  const [place, kind] = (["from", "to"] as const).map((name) => keyOf(options.text(name)));
  const found = [...items.charged.keys()].filter(
    (at) =>
      keyOf(items.charged[at].place?.name ?? (items.charged[at].kind === "Short" ? "" : "?")) === place &&
      (kind ? keyOf(items.charged[at].kind) === kind : !!place) &&
      (["product", "period"] as const).every(
        (name) => !options.has(name) || keyOf(items.charged[at][name]) === keyOf(options.text(name)),
      ),
  );
  if (found.length > 1) {
    const named = new Set(found.map((at) => `"to","${items.charged[at].kind}"`));
    const kinds = named.size > 1 ? [...named].join(" or ") : '"product" or "period"';
    throw new Refusal(`${options.text("from")} has several costs of its own. Add ${kinds}, or name a destination.`);
  }
  return found.length ? items.choices + found[0] : undefined;
}

const NAMED_BY: Record<string, { option: OptionName; noun: string }> = {
  Name: { option: "from", noun: "variable" },
  From: { option: "from", noun: "source" },
  To: { option: "to", noun: "destination" },
  Mode: { option: "mode", noun: "mode" },
  Product: { option: "product", noun: "product" },
  Period: { option: "period", noun: "period" },
};

/** The item that "from", "to", "mode", "product", "period" and "carrier" name. Those that tell no lanes apart may be left out. */
export function itemNamed(model: Model, options: Options): number {
  const { choices } = model;
  const charge = chargeNamed(model, options);
  if (charge !== undefined) return charge;
  const namedBy = (heading: string): (typeof NAMED_BY)[string] =>
    NAMED_BY[heading] ?? { option: "carrier", noun: heading };
  for (const option of ["mode", "product", "period", "carrier"] as const)
    if (options.has(option) && !choices.dimensions.some(({ name }) => namedBy(name).option === option))
      throw new Refusal(
        `This model${option === "mode" ? " has no modes" : `'s rates do not differ by ${option}`}. Leave out "${option}".`,
      );
  let lanes = indicesUpTo(choices.count);
  const given: string[] = [];
  for (const { name: heading, names, member } of choices.dimensions) {
    const { option, noun } = namedBy(heading);
    const name = options.text(option);
    const isSettled = given.length > 1 && lanes.every((lane) => member.at(lane) === member.at(lanes[0]));
    if (isSettled && (name === undefined || (option === "carrier" && heading !== bidDimensions(choices)[0].name)))
      continue;
    if (name === undefined)
      throw new Refusal(
        `CURVE needs the ${choices.places ? "lane's " : ""}${noun}. Add "${option}" and its name, such as ${quoted(names.list[0])}.`,
      );
    const wanted =
      name === "" && given.length > 1 ? -1 : names.find(sliceIn(options.list(option)?.[0], heading) ?? name);
    if (wanted === undefined)
      throw new Refusal(`There is no ${noun} ${quoted(name)}. Did you mean ${quoted(nearest(name, names.list))}?`);
    given.push(names.list[wanted]);
    lanes = lanes.filter((lane) => member.at(lane) === wanted);
  }
  if (lanes.length) return lanes[0];
  const [from, to, ...by] = given;
  throw new Refusal(
    `There is no lane from ${from} to ${to}${by.length ? ` by ${by.join(", ")}` : ""}. Give it a cost in the model first.`,
  );
}
