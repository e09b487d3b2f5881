import { type Equations, equationsOf } from "../equations";
import { indicesWhere } from "../numbers";
import { DEMAND, EXACTLY, type System } from "../system";

/**
 * The system with one more column for each demand, in their order, which meets it from nowhere. Together they carry
 * `total`, if that is given. Going short this way needs no penalty, which would cost a search its precision.
 */
export function withBypasses(system: System, total?: number): Equations {
  const { tail, head, terms, floor, ceiling, whole, role, quantity } = system;
  const demands = indicesWhere(role.length, (rule) => role[rule] === DEMAND);
  const longer = (values: Iterable<number>, value: number): number[] => [
    ...values,
    ...Array.from(demands, () => value),
  ];
  const origin = total
    ? { role: Uint8Array.from([...role, EXACTLY]), quantity: Float64Array.from([...quantity, -total]) }
    : {};
  const widened = {
    ...system,
    ...origin,
    tail: Int32Array.from(longer(tail, total ? role.length : -1)),
    head: Int32Array.from([...head, ...demands]),
    terms: terms && { ...terms, start: Int32Array.from(longer(terms.start, terms.rule.length)) },
    floor: floor && Float64Array.from(longer(floor, 0)),
    ceiling: ceiling && Float64Array.from(longer(ceiling, Infinity)),
    whole: whole && Uint8Array.from(longer(whole, 0)),
  };
  return equationsOf(widened, "everyCeiling");
}
