import { cellAt, quoted, whereIs } from "../cells/cells";
import { keyOf, Names, nearest } from "../cells/names";
import { Indices } from "../core/indices";
import { LIMITS, refuseAbove } from "../core/limits";
import { Refusal } from "../core/refusal";
import type { Entry, Field, Layout } from "./layout";
import { holdsNumber } from "./place-columns";

/** A tariff to zones as lanes to the customers in them. Several lanes then have one cell for their rate. */
export function throughZones(tariff: Layout, zones: Entry[], demands: Entry[]): Layout {
  const served = new Names(demands.filter(holdsNumber).map(({ name }) => name!));
  const zoned = zones.filter(({ name, spot }) => served.find(name!) !== undefined && (cellAt(spot) ?? "") !== "");
  const customers = new Names();
  const inZone = tariff.names[1].list.map((): { member: number; entry: Entry }[] => []);
  for (const entry of new Map(zoned.map((own) => [keyOf(own.name), own])).values()) {
    const written = cellAt(entry.spot);
    const zone = tariff.names[1].find(written) ?? tariff.names[1].find(`Zone ${written}`);
    if (zone === undefined)
      throw new Refusal(
        `The zone of ${entry.name}${whereIs(entry.spot)} is ${quoted(written)}, which has no rates. Did you mean ${quoted(nearest(written, tariff.names[1].list))}?`,
      );
    inZone[zone].push({ member: customers.add(entry.name!), entry });
  }
  const lost = zones.find(({ name }) => served.find(name!) !== undefined && customers.find(name!) === undefined);
  if (lost) throw new Refusal(`The zone of ${lost.name}${whereIs(lost.spot)} is blank. Type its zone.`);
  refuseAbove(LIMITS.lanes, tariff.names[0].size * customers.size, "lanes", "Group small customers together.");

  const lanes = Array.from(tariff.members[1].all())
    .flatMap((zone, slot) => inZone[zone].map((own) => ({ slot, ...own })))
    .sort((a, b) => tariff.members[0].at(a.slot) - tariff.members[0].at(b.slot) || a.member - b.member);
  const spread = (field: Field): Field => ({
    ...field,
    row: (lane) => field.row(lanes[lane].slot),
    column: (lane) => field.column(lanes[lane].slot),
    addends: field.addends?.map(spread),
  });
  const zone: Field = {
    name: zoned[0]?.label || "Zone",
    block: zones[0].spot.block,
    row: (lane) => lanes[lane].entry.spot.row,
    column: (lane) => lanes[lane].entry.spot.column,
  };
  const rows = [...lanes.keys()];
  return {
    description: "A tariff by zone, with a lane to each customer of the zone",
    slots: lanes.length,
    names: tariff.names.with(1, customers),
    isNamed: tariff.isNamed,
    members: tariff.members.map((own, side) =>
      Indices.of(Int32Array.from(lanes, ({ slot, member }) => (side === 1 ? member : own.at(slot)))),
    ),
    splits: tariff.splits?.map((own) => ({
      ...own,
      member: Indices.of(Int32Array.from(lanes, ({ slot }) => own.member.at(slot))),
      spot: (lane) => own.spot(lanes[lane].slot),
    })),
    costs: tariff.costs.map(spread),
    highCosts: tariff.highCosts && spread(tariff.highCosts),
    labels: [zone, ...tariff.labels.map(spread)],
    attributes: tariff.attributes?.map(spread),
    quantities: [tariff.quantities[0]],
    placed: tariff.placed,
    list: { rows, laneRows: rows },
    sharesCells: true,
    unexplained: [],
    notes: tariff.notes,
    preface: tariff.preface,
    warnings: [
      ...tariff.warnings,
      `The customers of a zone share a rate, but each lane's range is for that lane alone. To move them together, group the lanes by ${quoted(zone.name)}.`,
    ],
  };
}
