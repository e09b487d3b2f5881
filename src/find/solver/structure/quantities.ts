import { formatNumber, listOf } from "../../../cells/phrases";
import { totalsAgree } from "../../../core/equations";
import { sum } from "../../../core/numbers";
import { spanOf } from "../linear-model";
import { hasStages, hasWholeNumbers, isDestination, isSource, type Network, type Place, quantityOf } from "./network";

/** The rules ask for more than there is. */
export class Shortage extends Error {}

const totalOf = <Item>(items: Item[], amount: (item: Item) => number): number => sum(items.map(amount));
const isExact = ({ low, high }: Place): boolean => low === high;

/** What all places can send at most and must take at least; with `end` "low", what they must send and can take. */
export function totalsAt({ places }: Network, end: "low" | "high"): [number, number] {
  return [totalOf(places, (place) => Math.max(place[end], 0)), totalOf(places, (place) => Math.max(-place[end], 0))];
}

/** Where the totals leave no room, every place is at the end of its span. */
function tighten(network: Network): void {
  for (const end of ["high", "low"] as const) {
    const [sent, taken] = totalsAt(network, end);
    if (sent + taken < Infinity && totalsAgree(sent, taken)) {
      for (const place of network.places) place.low = place.high = place[end];
    } else if (end === "high" ? sent < taken : sent > taken) {
      const [needed, limit] = end === "high" ? [taken, sent] : [sent, taken];
      const rules = network.places
        .filter((place) => (end === "high" ? place.high < 0 : place.low > 0))
        .flatMap(({ rules }) => rules);
      const texts = [...new Set(rules.map(({ constraint }) => constraint.text))];
      throw new Shortage(
        `${listOf(texts)} ${texts.length > 1 ? "ask" : "asks"} for ${formatNumber(needed)} units in all, but the other side has only ${formatNumber(limit)}`,
      );
    }
  }
}

/** Whether every other rule still holds when a flow is lowered to just what a place needs. */
function allowsLess(network: Network): boolean {
  const { constraints, lanes, modes } = network;
  const whole = lanes.filter(({ isWhole }) => isWhole).length;
  const staysWhole = hasWholeNumbers(network) && (whole === lanes.length || constraints.length + modes.length === 0);
  return (
    (!whole || staysWhole) &&
    constraints.every((rule) => [...rule.terms.values()].every((multiple) => spanOf(rule, multiple)[0] === -Infinity))
  );
}

/**
 * While no lane gains, nothing is shipped that no rule asks for. So if no place is forced to send, each takes only what
 * it must. With `way` -1, the same for sending.
 */
function shipLeast(network: Network, way: 1 | -1): boolean {
  const span = ({ low, high }: Place): number[] => (way > 0 ? [low, high] : [-high, -low]);
  const forced = ({ leaving, arriving }: Place): number =>
    way * (totalOf(leaving, ({ floor }) => floor) - totalOf(arriving, ({ floor }) => floor));
  const least = (place: Place): number => Math.min(span(place)[1], 0);
  const open = network.places.filter(
    (place) => span(place)[0] < least(place) && (span(place)[0] === -Infinity || span(place)[1] < 0),
  );
  if (!open.length || network.places.some((place) => span(place)[0] > forced(place))) return false;
  if (open.some((place) => forced(place) < least(place))) return false;
  for (const place of open) place[way > 0 ? "low" : "high"] = way * least(place) + 0;
  network.notes.push(
    way > 0
      ? "Solver may ship more than is demanded. Here the demand is met exactly, which is the same while no cost is negative."
      : "Solver may send more than it must. Here just that is sent, which is the same while no cost is negative.",
  );
  return true;
}

/** While every lane gains and none is missing or limited, the smallest side is used up. */
function shipMost(network: Network): void {
  const { places, lanes, modes, constraints } = network;
  const sides = [places.filter(isSource), places.filter(isDestination)];
  const isFree = lanes.every(({ ceiling, isWhole, fixed }) => ceiling === Infinity && !isWhole && !fixed);
  const isComplete = sides[0].every(
    ({ leaving }) =>
      (modes.length ? leaving.length / modes.length : new Set(leaving.map(({ to }) => to)).size) === sides[1].length,
  );
  if (hasStages(network) || constraints.length || !isFree || !isComplete || places.some(({ fixed }) => fixed)) return;
  const totals = sides.map((side) => totalOf(side, quantityOf));
  const smaller = sides[totals[0] < totals[1] ? 0 : 1];
  if (Math.max(...totals) === Infinity || smaller.every(isExact)) return;
  if (modes.length && totalOf(modes, ({ amount }) => amount) < Math.min(...totals)) return;
  for (const place of smaller) place.low = place.high = isSource(place) ? place.high : place.low;
  network.notes.push(
    "Solver may ship less than it can. Here all that can be is shipped, which is the same while every lane pays.",
  );
}

const isOneSided = ({ low, high }: Place): boolean => low >= 0 || high <= 0;
const hasExactSide = ({ places }: Network): boolean =>
  places.every(isOneSided) && [isDestination, isSource].some((isOn) => places.filter(isOn).every(isExact));

/**
 * We ship the smallest total exactly, and take the other sides as ceilings. Brings Solver's signs to that form,
 * if it can be done without changing the best total. `gains` are each lane's, for the goal.
 */
export function settleQuantities(network: Network, gains: number[]): boolean {
  if (network.places.some(({ low, high }) => low > high)) return false;
  tighten(network);
  const isThrifty = gains.every((gain) => gain <= 0) && allowsLess(network);
  if (!hasExactSide(network) && isThrifty && !shipLeast(network, 1)) shipLeast(network, -1);
  if (!network.places.every(isOneSided)) return false;
  if (!hasExactSide(network) && gains.every((gain) => gain >= 0)) shipMost(network);
  if (!hasExactSide(network)) return false;
  // A destination with no limit has a demand only where it alone takes the rest.
  const open = network.places.find((place) => isDestination(place) && place.low === -Infinity);
  if (open) {
    const others = network.places.filter((place) => place !== open);
    if (!others.every(isExact)) return false;
    open.low = open.high = -totalOf(others, ({ high }) => high);
    open.limitCell = undefined;
  }
  // A least amount short of the whole quantity stays a constraint.
  for (const place of network.places) {
    if (isExact(place) || place.low === 0 || place.high === 0) continue;
    const sign = isSource(place) ? 1 : -1;
    const terms = new Map([
      ...place.leaving.map(({ index }) => [index, sign] as const),
      ...place.arriving.map(({ index }) => [index, -sign] as const),
    ]);
    network.constraints.push({ ...place.rules[0], terms, relation: ">=", limit: sign > 0 ? place.low : -place.high });
  }
  return network.places.some(isSource) && network.places.some(isDestination);
}
