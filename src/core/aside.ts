import { MODE, type System } from "./system";

/** By rule: whether no column leaves it or arrives at it, so that it stands beside the network. */
export function asideRules({ role, tail, head }: System): Uint8Array {
  const isAside = role.map((own) => Number(own > MODE));
  for (const ends of [tail, head]) for (const rule of ends) if (rule >= 0) isAside[rule] = 0;
  return isAside;
}

/** A relaxation: the network without the rules beside it, where the model has one. */
export function networkIn(system: System, isAside = asideRules(system)): System | undefined {
  if (!isAside.includes(0) || system.floor?.includes(-Infinity) || system.terms?.rule.some((rule) => !isAside[rule]))
    return undefined;
  const quantity = system.quantity.map((own, rule) => (isAside[rule] ? 0 : own));
  return { ...system, whole: undefined, terms: undefined, quantity };
}
