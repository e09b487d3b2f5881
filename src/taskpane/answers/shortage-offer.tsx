import { Button, Field, Input } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { DecimalMark } from "../../cells/number-text";
import { readAdjustment } from "../../read/adjustment";
import { literal } from "../../read/setup";
import { Hint, Row, Stack } from "../parts";
import type { Store } from "../store/store";

/** Asks what a unit that is not delivered costs, where demand goes unmet without a price. */
export function ShortageOffer({ store, culture }: { store: Store; culture?: DecimalMark }): ReactElement {
  const [text, setText] = useState("");
  const [isUnread, setUnread] = useState(false);
  const commit = (): void => {
    const read = readAdjustment(text, culture);
    const cost = read && "to" in read && read.to >= 0 ? read.to : undefined;
    setUnread(cost === undefined);
    if (cost !== undefined) void store.settings.setOption("shortage", literal(cost));
  };
  return (
    <Stack>
      <Hint>Give a price for going short, and what is not delivered is counted in money too.</Hint>
      <Field
        label="Cost of a lost sale, for each unit"
        size="small"
        validationMessage={isUnread ? "Type a number, such as 80." : undefined}
      >
        <Input
          value={text}
          onChange={(_, { value }) => setText(value)}
          onKeyDown={({ key }) => key === "Enter" && commit()}
        />
      </Field>
      <Row>
        <Button size="small" onClick={commit}>
          Set the shortage cost
        </Button>
      </Row>
    </Stack>
  );
}
