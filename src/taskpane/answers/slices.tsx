import { Spinner } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import type { Filter } from "../../report/planning/periods";
import { inWorker } from "../../worker/client";
import { PictureOf } from "../chart";
import { ListingTable } from "../listing-table";
import { Choice, Message, Stack, useStyles } from "../parts";
import type { Results } from "../store/session";
import { useJob } from "../use-job";

/** The plan of one product, one period or both. */
export function Slices({ results: { subject, understanding, answers } }: { results: Results }): ReactElement {
  const styles = useStyles();
  const [chosen, setChosen] = useState<Filter>({});
  const lists = { product: understanding.products, period: understanding.periods };
  // A name that an edit has removed stands for all again.
  const [product, period] = (["product", "period"] as const).map((field) =>
    lists[field].find((name) => name === chosen[field]),
  );
  const found = useJob(
    useMemo(() => () => inWorker("slice", [subject, { product, period }]), [subject, product, period]),
  );
  const { figures } = answers.plan;
  const choice = (field: keyof Filter, label: string, name?: string): ReactElement | false =>
    lists[field].length > 0 && (
      <div className={styles.grow}>
        <Choice
          label={label}
          choices={[`All ${field}s`, ...lists[field]]}
          chosen={name === undefined ? 0 : lists[field].indexOf(name) + 1}
          onChoose={(at) => setChosen({ ...chosen, [field]: lists[field][at - 1] })}
        />
      </div>
    );
  return (
    <Stack>
      <div className={styles.point}>
        {choice("product", "Product", product)}
        {choice("period", "Period", period)}
      </div>
      {found === undefined && <Spinner size="tiny" label="Working on it…" />}
      {typeof found === "string" && <Message intent="error">{found}</Message>}
      {typeof found === "object" && found.picture && <PictureOf picture={found.picture} figures={figures} />}
      {typeof found === "object" && <ListingTable listing={found.preview} figures={figures} />}
    </Stack>
  );
}
