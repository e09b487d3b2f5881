import { quoted } from "../cells/cells";
import { keyOf, nearest } from "../cells/names";
import { SIDE_NOUNS } from "../cells/phrases";
import { Refusal } from "../core/refusal";
import type { Model } from "../model/model";
import type { Options } from "../read/options";

/** The lane with these positions among the names under From, To and perhaps Mode. */
export function laneBetween({ choices: { ends } }: Model, members: number[]): number {
  const lane = ends[0].member
    .all()
    .findIndex((_, at) => ends.every(({ member }, side) => member.at(at) === members[side]));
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
