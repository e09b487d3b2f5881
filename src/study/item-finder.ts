import { quoted } from "../cells/cells";
import { keyOf, nearest } from "../cells/names";
import { laneLabel } from "../cells/phrases";
import { Refusal } from "../core/refusal";
import { dimensionNamed, nameIn } from "../model/dimensions";
import type { ChargedItem } from "../model/items";
import type { Model } from "../model/model";
import type { OptionName, Options } from "../read/options";

/** An item by its names, which outlast any order of the rows. */
export interface ItemKey {
  /** From, To and perhaps Mode, or a variable's name. A place stands under From, or under To if no lane leaves it. */
  names: string[];
  /** Which cost is meant, if not the rate of a lane or variable. */
  charge?: ChargedItem["kind"];
}

export function keyOfItem({ choices, items }: Model, item: number): ItemKey {
  const { kind, place, choice = item } = items.chargedAt(item) ?? {};
  const names = place
    ? [...(place.sends ? [] : [""]), place.name]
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

/** The lane with these positions among the names under From, To and perhaps Mode. */
function laneBetween(model: Model, members: number[]): number {
  const lane = choiceAt(model, members);
  if (lane >= 0) return lane;
  const [from, to, by] = model.choices.dimensions.map(({ names }, own) => names.list[members[own]]);
  throw new Refusal(
    `There is no lane from ${from} to ${to}${by ? ` by ${by}` : ""}. Give it a cost in the model first.`,
  );
}

/** A place's own cost, where "from" names the place and "to" is left out or names the kind of cost. */
function chargeNamed({ items }: Model, options: Options): number | undefined {
  const [place, kind] = (["from", "to"] as const).map((name) => keyOf(options.text(name)));
  const found = [...items.charged.keys()].filter(
    (at) => keyOf(items.charged[at].place?.name ?? "?") === place && (!kind || keyOf(items.charged[at].kind) === kind),
  );
  if (found.length > 1) {
    const kinds = found.map((at) => `"to","${items.charged[at].kind}"`).join(" or ");
    throw new Refusal(`${options.text("from")} has several costs of its own. Add ${kinds}, or name a destination.`);
  }
  return found.length ? items.choices + found[0] : undefined;
}

const NAMED_BY: Record<string, { option: OptionName; noun: string }> = {
  Name: { option: "from", noun: "variable" },
  From: { option: "from", noun: "source" },
  To: { option: "to", noun: "destination" },
  Mode: { option: "mode", noun: "mode" },
};

/** The item that the options "from", "to" and "mode" name. A variable needs only "from". */
export function itemNamed(model: Model, options: Options): number {
  const { choices } = model;
  const charge = chargeNamed(model, options);
  if (charge !== undefined) return charge;
  if (options.has("mode") && !dimensionNamed(choices, "Mode"))
    throw new Refusal('This model has no modes. Leave out "mode".');
  const members = choices.dimensions.map(({ name: heading, names }) => {
    const { option, noun } = NAMED_BY[heading];
    const name = options.text(option) ?? (option === "mode" && names.size === 1 ? names.list[0] : undefined);
    if (name === undefined)
      throw new Refusal(
        `CURVE needs the ${choices.places ? "lane's " : ""}${noun}. Add "${option}" and its name, such as ${quoted(names.list[0])}.`,
      );
    const member = names.find(name);
    if (member === undefined)
      throw new Refusal(`There is no ${noun} ${quoted(name)}. Did you mean ${quoted(nearest(name, names.list))}?`);
    return member;
  });
  return laneBetween(model, members);
}
