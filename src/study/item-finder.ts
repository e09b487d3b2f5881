import { quoted } from "../cells/cells";
import { keyOf, nearest } from "../cells/names";
import { laneLabel, SIDE_NOUNS } from "../cells/phrases";
import { Refusal } from "../core/refusal";
import type { ChargedItem } from "../model/items";
import type { Model } from "../model/model";
import type { Options } from "../read/options";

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
    : choices.ends.map((end) => end.names.list[end.member.at(choice)] ?? "");
  return kind ? { names, charge: kind } : { names };
}

/** Equal for the keys of one item, however they are spelt. */
export const textOfKey = ({ names, charge }: ItemKey): string => JSON.stringify([charge, names.map(keyOf)]);

const choiceAt = ({ choices: { ends } }: Model, members: (number | undefined)[]): number =>
  ends[0].member.all().findIndex((_, at) => ends.every(({ member }, side) => member.at(at) === members[side]));

export function itemWithKey(model: Model, key: ItemKey): number {
  const { choices, items } = model;
  const [wanted, first] = [textOfKey(key), key.charge ? items.choices : 0];
  const at = key.charge
    ? items.charged.findIndex((_, own) => textOfKey(keyOfItem(model, first + own)) === wanted)
    : choiceAt(
        model,
        choices.ends.map(({ names }, side) => (key.names[side] === "" ? -1 : names.find(key.names[side]))),
      );
  if (at >= 0 && textOfKey(keyOfItem(model, first + at)) === wanted) return first + at;
  const names = key.names.filter(Boolean);
  const label = names.length > 1 ? laneLabel(names) : names[0];
  const what = key.charge ? `the ${key.charge.toLowerCase()} cost of ${label}` : label;
  throw new Refusal(`The model no longer has ${what}. Put it back, or choose another.`);
}

/** The lane with these positions among the names under From, To and perhaps Mode. */
export function laneBetween(model: Model, members: number[]): number {
  const { ends } = model.choices;
  const lane = choiceAt(model, members);
  if (lane >= 0) return lane;
  const [from, to, by] = ends.map(({ names }, side) => names.list[members[side]]);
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

/** The item that the options "from", "to" and "mode" name. A variable needs only "from". */
export function itemNamed(model: Model, options: Options): number {
  const { ends } = model.choices;
  const charge = chargeNamed(model, options);
  if (charge !== undefined) return charge;
  if (options.has("mode") && ends.length < 3) throw new Refusal('This model has no modes. Leave out "mode".');
  const members = ends.map(({ names }, side) => {
    const option = (["from", "to", "mode"] as const)[side];
    const noun = ends.length === 1 ? "variable" : SIDE_NOUNS[side];
    const name = options.text(option) ?? (side === 2 && names.size === 1 ? names.list[0] : undefined);
    if (name === undefined)
      throw new Refusal(
        `CURVE needs the ${ends.length === 1 ? "" : "lane's "}${noun}. Add "${option}" and its name, such as ${quoted(names.list[0])}.`,
      );
    const member = names.find(name);
    if (member === undefined)
      throw new Refusal(`There is no ${noun} ${quoted(name)}. Did you mean ${quoted(nearest(name, names.list))}?`);
    return member;
  });
  return laneBetween(model, members);
}
