import { Field, Input } from "@fluentui/react-components";
import { type ReactElement, useEffect, useMemo, useState } from "react";
import { capitalised } from "../../cells/phrases";
import type { ItemChoice } from "../../report/what-if";
import { bestMatches } from "../../report/search";
import { textOfKey } from "../../study/item-finder";
import { inWorker } from "../../worker/client";
import type { Subject } from "../../worker/jobs";
import { Choice } from "../parts";
import { useJob } from "../use-job";

/** A longer list gets a search box, and shows this many of its matches. */
const MOST_NAMES = 100;

interface SearchProps {
  noun: string;
  text: string;
  isMissed: boolean;
  onType(text: string): void;
}

function Search({ noun, text, isMissed, onType }: SearchProps): ReactElement {
  return (
    <Field
      label={`Find a ${noun}`}
      size="small"
      validationMessage={isMissed ? `No ${noun} has that in its name.` : undefined}
    >
      <Input type="search" value={text} placeholder="Part of a name" onChange={(_, { value }) => onType(value)} />
    </Field>
  );
}

interface NameProps {
  noun: string;
  names: string[];
  name: string;
  /** With "" while the search has no match, so that nothing is answered for another name. */
  onPick(name: string): void;
}

export function NamePicker({ noun, names, name, onPick }: NameProps): ReactElement {
  const [text, setText] = useState("");
  const matching = (own: string): string[] => bestMatches(names, (each) => each, own, MOST_NAMES);
  const shown = [...new Set([...matching(text), name])];
  const search = (own: string): void => {
    setText(own);
    onPick((!own && name) || (matching(own)[0] ?? ""));
  };
  return (
    <>
      {(names.length > MOST_NAMES || text) && <Search noun={noun} text={text} isMissed={!name} onType={search} />}
      {name && (
        <Choice
          label={capitalised(noun)}
          choices={shown}
          chosen={shown.indexOf(name)}
          onChoose={(at) => onPick(shown[at])}
        />
      )}
    </>
  );
}

interface ItemProps {
  subject: Subject;
  noun: string;
  chosen?: ItemChoice;
  /** With nothing while the search has no match. */
  onPick(choice?: ItemChoice): void;
}

/** Chooses a lane, a variable or a place's own cost. Those that the plan spends most on come first. */
export function ItemPicker({ subject, noun, chosen, onPick }: ItemProps): ReactElement {
  const [text, setText] = useState("");
  const found = useJob(useMemo(() => () => inWorker("items", [subject, text]), [subject, text]));
  const [list, setList] = useState({ choices: [] as ItemChoice[], text, isSearchable: false });
  useEffect(() => {
    if (typeof found !== "object") return;
    // The search box stays once it is there, as it may have the focus.
    setList({ choices: found.choices, text, isSearchable: list.isSearchable || found.hasMore });
    if (!chosen || (text && text !== list.text)) onPick(found.choices[0]);
    // Only a new list moves the choice.
  }, [found]);
  const isChosen = ({ item }: ItemChoice): boolean => !!chosen && textOfKey(item) === textOfKey(chosen.item);
  const shown = !chosen || list.choices.some(isChosen) ? list.choices : [chosen, ...list.choices];
  const isMissed = !!list.text && !list.choices.length;
  return (
    <>
      {list.isSearchable && <Search noun={noun} text={text} isMissed={isMissed} onType={setText} />}
      {!isMissed && (
        <Choice
          label={capitalised(noun)}
          choices={shown.map(({ label }) => label)}
          chosen={Math.max(0, shown.findIndex(isChosen))}
          onChoose={(at) => onPick(shown[at])}
        />
      )}
    </>
  );
}
