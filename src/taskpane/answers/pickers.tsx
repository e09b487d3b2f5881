import { Field, Input } from "@fluentui/react-components";
import { type ReactElement, useEffect, useMemo, useState } from "react";
import { capitalised } from "../../cells/phrases";
import type { ItemChoice } from "../../report/scenario";
import { textOfKey } from "../../study/item-finder";
import { inWorker } from "../../worker/client";
import type { Subject } from "../../worker/jobs";
import { Choice, Hint } from "../parts";
import { useJob } from "../use-job";

/** A longer list gets a search box, and shows this many of its matches. */
const MOST_NAMES = 100;

function Search({ label, text, onType }: { label: string; text: string; onType(text: string): void }): ReactElement {
  return (
    <Field label={label} size="small">
      <Input type="search" value={text} placeholder="Part of a name" onChange={(_, { value }) => onType(value)} />
    </Field>
  );
}

/** Chooses among `names`, and keeps the choice among those that match the search. */
export function NamePicker({
  noun,
  names,
  name,
  onPick,
}: {
  noun: string;
  names: string[];
  name: string;
  onPick(name: string): void;
}): ReactElement {
  const [text, setText] = useState("");
  const matching = (own: string): string[] =>
    names.filter((each) => each.toLowerCase().includes(own.trim().toLowerCase()));
  const shown = [...new Set([...matching(text).slice(0, MOST_NAMES), name])];
  const search = (own: string): void => {
    setText(own);
    onPick(matching(own)[0] ?? name);
  };
  return (
    <>
      {names.length > MOST_NAMES && <Search label={`Find a ${noun}`} text={text} onType={search} />}
      <Choice
        label={capitalised(noun)}
        choices={shown}
        chosen={shown.indexOf(name)}
        onChoose={(at) => onPick(shown[at])}
      />
    </>
  );
}

interface ItemProps {
  subject: Subject;
  noun: string;
  chosen?: ItemChoice;
  onPick(choice: ItemChoice): void;
}

/** Chooses a lane, a variable or a place's own cost. Those that the plan spends most on come first. */
export function ItemPicker({ subject, noun, chosen, onPick }: ItemProps): ReactElement {
  const isChosen = ({ item }: ItemChoice): boolean => !!chosen && textOfKey(item) === textOfKey(chosen.item);
  const [text, setText] = useState("");
  const found = useJob(useMemo(() => () => inWorker("items", [subject, text]), [subject, text]));
  const [list, setList] = useState({ choices: [] as ItemChoice[], hasMore: false });
  useEffect(() => {
    if (typeof found !== "object") return;
    setList(found);
    const isListed = found.choices.some(isChosen);
    if (found.choices.length && (!chosen || (text && !isListed))) onPick(found.choices[0]);
    // Only a new list moves the choice.
  }, [found]);
  const shown = !chosen || list.choices.some(isChosen) ? list.choices : [chosen, ...list.choices];
  return (
    <>
      {(list.hasMore || text) && <Search label={`Find a ${noun}`} text={text} onType={setText} />}
      {text && typeof found === "object" && !found.choices.length && <Hint>No {noun} has that in its name.</Hint>}
      <Choice
        label={capitalised(noun)}
        choices={shown.map(({ label }) => label)}
        chosen={Math.max(0, shown.findIndex(isChosen))}
        onChoose={(at) => onPick(shown[at])}
      />
    </>
  );
}
