import { Button } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { capitalised } from "../cells/phrases";
import { type Input, literal, type Setup } from "../read/setup";
import type { FunctionName } from "../tables/functions";
import { inWorker } from "../worker/client";
import type { Jobs } from "../worker/jobs";
import { host } from "./host";
import { LABELS, WORDS } from "./option-labels";
import { ListingTable } from "./listing-table";
import { Choice, Hint, RangeField, Row } from "./parts";
import { inPlainWords } from "./plain-words";
import type { State } from "./store/session";
import type { Store } from "./store/store";
import { useJob } from "./use-job";

/** What a program of its own can be given beside its ranges. */
const PROGRAM_WORDS = ["goal", "scale"] as const;

/** The tables that the five questions do not cover: to look at, or to write as values or as a formula. */
export function MoreAnalyses({
  state: { model, understanding, edits },
  store,
}: {
  state: State;
  store: Store;
}): ReactElement {
  const withoutModel = useJob(useMemo(() => () => inWorker("analysesWithoutModel", []), []));
  const analyses =
    typeof understanding === "object" ? understanding.analyses : typeof withoutModel === "object" ? withoutModel : [];
  const [picked, setPicked] = useState<FunctionName>();
  const [given, setGiven] = useState<Record<string, Input | null>>({});
  const [words, setWords] = useState({ goal: 0, scale: 0 });
  const [result, setResult] = useState<ReturnType<Jobs["preview"]> & { of: string }>();
  const analysis = analyses.find(({ name }) => name === picked) ?? analyses[0];
  if (!analysis) return <></>;

  const { name, ranges, description } = analysis;
  const isProgram = (ranges?.length ?? 0) > 1;
  const options: Setup["options"] = PROGRAM_WORDS.map((option) => [
    option,
    literal(Object.keys(WORDS[option])[words[option]]),
  ]);
  if (given.vary) options.push(["vary", given.vary]);
  const setup = ranges && { ranges: ranges.map((range) => given[range] ?? null), options: isProgram ? options : [] };
  const isPossible = setup?.ranges.every(Boolean) ?? true;
  const take = (range: string): void =>
    void host.readSelection().then(
      (area) => setGiven({ ...given, [range]: { area } }),
      (error: Error) => store.tell("error", error.message),
    );
  // A table stays in view only while nothing behind it has changed.
  const of = JSON.stringify([name, setup ?? model?.setup, edits]);
  const show = (): void => void store.running.preview(name, setup).then((own) => setResult(own && { of, ...own }));
  return (
    <>
      <Choice
        label="Analysis"
        choices={analyses.map(({ title }) => title)}
        groups={analyses.map(({ topic }) => topic)}
        chosen={analyses.indexOf(analysis)}
        onChoose={(at) => setPicked(analyses[at].name)}
      />
      <Hint>{inPlainWords(description)}</Hint>
      {[...(ranges ?? []), ...(isProgram ? ["vary"] : [])].map((range) => (
        <RangeField
          key={range}
          label={range === "vary" ? "Coefficients that may vary" : capitalised(range)}
          input={given[range]}
          onSet={() => take(range)}
          onClear={() => setGiven({ ...given, [range]: null })}
        />
      ))}
      {isProgram &&
        PROGRAM_WORDS.map((option) => (
          <Choice
            key={option}
            label={`${LABELS[option]}, in this problem`}
            choices={Object.values(WORDS[option])}
            chosen={words[option]}
            onChoose={(at) => setWords({ ...words, [option]: at })}
          />
        ))}
      <Row>
        <Button size="small" disabled={!isPossible} onClick={show}>
          Show
        </Button>
        <Button
          size="small"
          disabled={!isPossible}
          onClick={() => void store.writing.write({ table: name }, false, setup)}
        >
          Write values
        </Button>
        {!host.downloadPage && (
          <Button
            size="small"
            disabled={!isPossible}
            onClick={() => void store.writing.write({ table: name }, true, setup)}
          >
            Write formula
          </Button>
        )}
      </Row>
      {result?.of === of && <ListingTable listing={result.preview} figures={result.figures} />}
    </>
  );
}
