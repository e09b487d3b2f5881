import { Button, Field, Input, Text } from "@fluentui/react-components";
import { type ReactElement, useRef, useState } from "react";
import type { DecimalMark } from "../../cells/number-text";
import type { InputPick } from "../../find/corrections";
import { readTyped } from "../../inputs/typed";
import type { InputChoice } from "../../report/inputs/views";
import { showValue } from "../../report/inputs/words";
import { Fold, Hint, Message, Row, Stack, useStyles } from "../parts";
import type { Results } from "../store/session";
import type { Store } from "../store/store";
import { InputViews } from "./input-views";

const SIDES = ["low", "high"] as const;

interface EndProps {
  input: InputChoice;
  side: 0 | 1;
  culture?: DecimalMark;
  onSet(value?: number): void;
}

/** An input's own low or high value. While it is blank, the usual one shows through. */
function EndField({ input, side, culture = ".", onSet }: EndProps): ReactElement {
  const { grow, stack } = useStyles();
  const [own, tried] = [input[SIDES[side]], input.tried!];
  const asText = (value: number): string => String(Number(value.toPrecision(10))).replace(".", culture);
  const [text, setText] = useState(own === undefined ? "" : asText(own));
  const [fault, setFault] = useState<string>();
  const sent = useRef(own);
  const commit = (): void => {
    const value = readTyped(text, culture);
    if (value === undefined && text.trim()) return setFault("Type a number.");
    if (value !== undefined && (side ? value < input.value : value > input.value))
      return setFault(`Type ${showValue(input.value)} or ${side ? "more" : "less"}.`);
    setFault(undefined);
    if (value !== sent.current) onSet((sent.current = value));
  };
  return (
    <div className={grow}>
      <Field label={side ? "High" : "Low"} size="small" className={stack} style={{ gap: 0 }} validationMessage={fault}>
        <Input
          aria-label={`${side ? "High" : "Low"} value of ${input.label}`}
          value={text}
          placeholder={asText(tried[side])}
          input={{ style: { width: "100%" } }}
          onChange={(_, { value }) => setText(value)}
          onBlur={commit}
          onKeyDown={({ key }) => key === "Enter" && commit()}
        />
      </Field>
    </div>
  );
}

interface Props {
  results: Results;
  /** Whether the user has changed the list. */
  isPicked: boolean;
  store: Store;
}

function InputList({ results: { inputs, subject }, isPicked, store }: Props): ReactElement {
  const { grow, point } = useStyles();
  const add = useRef<HTMLButtonElement>(null);
  const [resets, setResets] = useState(0);
  /** The pressed button goes, so the focus moves on. */
  const leave = (change?: (picks: InputPick[]) => InputPick[]): void => {
    add.current?.focus();
    void store.picking.edit(change);
  };
  const setEnd = (name: string, side: 0 | 1, value?: number): void =>
    void store.picking.edit((picks) =>
      picks.map((own) => (own.name === name ? { ...own, [SIDES[side]]: value } : own)),
    );
  return (
    <>
      <Hint>An input is a number that your rates or quantities are calculated from. Its cell is never changed.</Hint>
      {typeof inputs === "string" && <Message intent="warning">{inputs}</Message>}
      {typeof inputs === "object" &&
        inputs.map((input) => (
          <Stack key={`${resets} ${input.name}`}>
            <Row>
              <Text className={grow}>
                <b>{input.label}</b>: {showValue(input.value)}{" "}
                {!input.label.includes(input.address) && <Hint>{input.address}</Hint>}
              </Text>
              <Button
                size="small"
                appearance="subtle"
                aria-label={`Remove the input ${input.label}`}
                onClick={() => leave((picks) => picks.filter(({ name }) => name !== input.name))}
              >
                Remove
              </Button>
            </Row>
            {input.tried && (
              <div className={point}>
                {([0, 1] as const).map((side) => (
                  <EndField
                    key={side}
                    {...{ input, side, culture: subject.culture }}
                    onSet={(value) => setEnd(input.name, side, value)}
                  />
                ))}
              </div>
            )}
          </Stack>
        ))}
      <Row>
        <Button ref={add} size="small" onClick={() => void store.picking.addSelection()}>
          Add the selected cell
        </Button>
        {isPicked && (
          <Button size="small" onClick={() => (setResets(resets + 1), leave())}>
            Find the inputs again
          </Button>
        )}
      </Row>
    </>
  );
}

/** The sheet's own inputs: any one, any two, and which they are. */
export function Inputs(props: Props): ReactElement {
  const { results, store } = props;
  const inputs = typeof results.inputs === "object" ? results.inputs.filter(({ tried }) => tried) : [];
  const common = { inputs, subject: results.subject, figures: results.answers.plan.figures, store };
  return (
    <div>
      {inputs.length > 0 && (
        <Fold title="One input at every value" level="h3">
          <InputViews labels={["Input"]} {...common} />
        </Fold>
      )}
      {inputs.length > 1 && (
        <Fold title="Two inputs at once" level="h3">
          <InputViews labels={["Down the side", "Across the top"]} {...common} />
        </Fold>
      )}
      <Fold title="Choose the inputs" level="h3">
        <InputList {...props} />
      </Fold>
    </div>
  );
}
