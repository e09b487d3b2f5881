import {
  Accordion,
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  Button,
  Caption1,
  Field,
  makeStyles,
  mergeClasses,
  MessageBar,
  MessageBarActions,
  MessageBarBody,
  type MessageBarIntent,
  Select,
  Text,
  tokens,
} from "@fluentui/react-components";
import type { ReactElement, ReactNode, Ref } from "react";
import { addressOf } from "../cells/cells";
import type { Input } from "../read/setup";
import { WithCellLinks } from "./cell-links";
import { inPlainWords } from "./plain-words";
import { useKept } from "./use-kept";

const RULE = `1px solid ${tokens.colorNeutralStroke2}`;

export const useStyles = makeStyles({
  frame: {
    height: "100vh",
    display: "grid",
    gridTemplate: "minmax(0, 1fr) auto / minmax(0, 1fr)",
    overflowWrap: "anywhere",
  },
  page: { overflowY: "auto", position: "relative", padding: "12px", scrollPadding: "12px" },
  status: { padding: "8px 12px", borderTop: RULE, maxHeight: "50vh", overflowY: "auto" },
  section: { paddingTop: "12px", borderTop: RULE },
  stack: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", gap: "8px", alignContent: "start" },
  loose: { gap: "14px" },
  row: { display: "flex", flexWrap: "wrap", alignItems: "center", gap: "6px" },
  grow: { flex: "1 1 0", minWidth: 0 },
  plain: { margin: 0, padding: 0, listStyle: "none" },
  unmarked: { outlineStyle: "none" },
  quiet: { color: tokens.colorNeutralForeground2 },
  lead: { padding: "2px 0 2px 8px", borderLeft: `3px solid ${tokens.colorBrandStroke1}` },
  alarm: { borderLeft: `3px solid ${tokens.colorStatusDangerForeground1}` },
  point: { display: "flex", justifyContent: "space-between", alignItems: "baseline", gap: "8px" },
  whole: { flex: "0 0 auto", maxWidth: "60%", textAlign: "right" },
  oneLine: { minHeight: "20px" },
  figure: { margin: 0, overflow: "hidden", forcedColorAdjust: "none" },
  scroller: { overflow: "auto", maxHeight: "260px" },
  table: { tableLayout: "auto", whiteSpace: "nowrap", "& th": { whiteSpace: "normal", overflowWrap: "normal" } },
  // Names wrap, so that the numbers beside them stay in view.
  name: { whiteSpace: "normal", overflowWrap: "break-word", maxWidth: "140px" },
  number: { textAlign: "right", "& > div": { justifyContent: "flex-end" } },
  panel: { margin: "0 0 8px" },
  header: { "& button": { paddingLeft: 0 } },
});

export function Stack({ children }: { children: ReactNode }): ReactElement {
  return <div className={useStyles().stack}>{children}</div>;
}

export function Row({ children }: { children: ReactNode }): ReactElement {
  return <div className={useStyles().row}>{children}</div>;
}

export function Heading({ children }: { children: ReactNode }): ReactElement {
  return (
    <Text as="h2" weight="semibold" size={400} className={useStyles().plain}>
      {children}
    </Text>
  );
}

export function Subheading({ children }: { children: ReactNode }): ReactElement {
  return (
    <Text as="h3" weight="semibold" className={useStyles().plain}>
      {children}
    </Text>
  );
}

export function Hint({ children }: { children: ReactNode }): ReactElement {
  return <Caption1 className={useStyles().quiet}>{children}</Caption1>;
}

/** The first sentence is the answer. */
export function Sentences({ sentences, isAlarming }: { sentences: string[]; isAlarming: boolean }): ReactElement {
  const { lead, alarm } = useStyles();
  return (
    <>
      {sentences.map((sentence, at) => (
        <Text
          key={at}
          weight={at ? "regular" : "semibold"}
          className={at ? undefined : mergeClasses(lead, isAlarming && alarm)}
        >
          {inPlainWords(sentence)}
        </Text>
      ))}
    </>
  );
}

export function Message({
  intent,
  children,
  action,
  onDismiss,
}: {
  intent: MessageBarIntent;
  children: string;
  action?: { label: string; run(): void };
  onDismiss?(): void;
}): ReactElement {
  return (
    <MessageBar intent={intent} layout="multiline">
      <MessageBarBody>
        <WithCellLinks text={inPlainWords(children)} />
      </MessageBarBody>
      {(action || onDismiss) && (
        <MessageBarActions>
          {action && (
            <Button size="small" onClick={action.run}>
              {action.label}
            </Button>
          )}
          {onDismiss && (
            <Button size="small" onClick={onDismiss}>
              Dismiss
            </Button>
          )}
        </MessageBarActions>
      )}
    </MessageBar>
  );
}

/** A section that stays folded away until it is asked for. */
export function Fold({
  title,
  children,
  level = "h2",
}: {
  title: string;
  children: ReactNode;
  level?: "h2" | "h3";
}): ReactElement {
  const styles = useStyles();
  const [isOpen, setIsOpen] = useKept(`fold ${title}`, false);
  return (
    <Accordion collapsible openItems={isOpen ? [title] : []} onToggle={() => setIsOpen(!isOpen)}>
      <AccordionItem value={title}>
        <AccordionHeader as={level} size={level === "h2" ? "medium" : "small"} className={styles.header}>
          {title}
        </AccordionHeader>
        <AccordionPanel className={styles.panel}>
          <Stack>{children}</Stack>
        </AccordionPanel>
      </AccordionItem>
    </Accordion>
  );
}

/** Chooses a position among labels. `groups` gives each the heading that it stands under. */
export function Choice({
  label,
  choices,
  groups,
  chosen,
  onChoose,
  control,
}: {
  label: string;
  choices: string[];
  groups?: string[];
  chosen: number;
  onChoose(position: number): void;
  control?: Ref<HTMLSelectElement>;
}): ReactElement {
  const optionsUnder = (group?: string): ReactNode =>
    choices.map(
      (choice, at) =>
        groups?.[at] === group && (
          <option key={at} value={at}>
            {choice}
          </option>
        ),
    );
  return (
    <Field label={label} size="small" className={useStyles().stack} style={{ gap: 0 }}>
      <Select
        ref={control}
        value={chosen}
        select={{ style: { minWidth: 0, width: "100%" } }}
        onChange={(_, { value }) => onChoose(Number(value))}
      >
        {groups
          ? [...new Set(groups)].map((group) => (
              <optgroup key={group} label={group}>
                {optionsUnder(group)}
              </optgroup>
            ))
          : optionsUnder()}
      </Select>
    </Field>
  );
}

export function RangeField({
  label,
  input,
  empty = "None",
  onSet,
  onClear,
}: {
  label: string;
  input?: Input | null;
  empty?: string;
  onSet(): void;
  onClear?(): void;
}): ReactElement {
  const styles = useStyles();
  return (
    <Row>
      <div className={styles.grow}>
        <Caption1 block>
          <b>{label}</b>
        </Caption1>
        <Hint>
          {!input ? empty : "area" in input ? addressOf(input.area) : (input.label ?? "Taken from the model")}
        </Hint>
      </div>
      <Button size="small" aria-label={`Use selection for ${label}`} onClick={onSet}>
        Use selection
      </Button>
      {input && onClear && (
        <Button
          size="small"
          appearance="subtle"
          style={{ minWidth: 0 }}
          aria-label={`Clear ${label}`}
          onClick={onClear}
        >
          Clear
        </Button>
      )}
    </Row>
  );
}
