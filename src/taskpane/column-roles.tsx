import { Caption1, makeStyles, Select } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { addressOf, localAddress } from "../cells/cells";
import { capitalised } from "../cells/phrases";
import type { TableReading } from "../find/reading";
import type { Role } from "../read/roles";
import { CellLink } from "./cell-links";
import { Hint } from "./parts";
import type { Store } from "./store/store";

/** The roles whose own names say too little. */
const ROLE_LABELS: Partial<Record<Role, string>> = {
  lane: "From and To",
  "cost part": "Added to the cost",
  objective: "Weighed with the cost",
  "high cost": "Cost, upper end",
  "high supply": "Supply, upper end",
  "high demand": "Demand, upper end",
  shipments: "Today's shipments",
  quantity: "Supply or demand",
  "net flow": "Supply less demand",
  unit: "Currency or unit",
  unused: "Not used",
};

const useStyles = makeStyles({
  table: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr) minmax(0, 1fr)",
    gap: "2px 8px",
    alignItems: "center",
  },
  title: { gridColumn: "1 / -1" },
});

/** One table of the model, with each column's role open to change. */
export function ColumnRoles({ table, store }: { table: TableReading; store: Store }): ReactElement {
  const styles = useStyles();
  const { title, area, columns } = table;
  return (
    <div role="group" aria-label={`${title} in ${addressOf(area)}`} className={styles.table}>
      <Caption1 className={styles.title}>
        <b>{title}</b> in <CellLink area={area}>{addressOf(area)}</CellLink>
      </Caption1>
      {columns.flatMap((column, at) => {
        const name = column.label || localAddress(column.area);
        return [
          column.role === "unused" ? (
            <Hint key={at}>{name}</Hint>
          ) : (
            <Caption1 key={at}>
              <b>{name}</b>
            </Caption1>
          ),
          <Select
            key={`role ${at}`}
            size="small"
            appearance={column.role === "unused" ? "filled-darker" : "outline"}
            aria-label={`Role of ${name}`}
            title={column.reason}
            value={column.role}
            select={{ style: { minWidth: 0, width: "100%" } }}
            onChange={(_, { value }) =>
              void store.settings.setRoles([{ area: column.area, role: value as Role }], area)
            }
          >
            {column.offers.map((role) => (
              <option key={role} value={role}>
                {ROLE_LABELS[role] ?? capitalised(role)}
              </option>
            ))}
          </Select>,
        ];
      })}
    </div>
  );
}
