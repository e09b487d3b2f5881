import { mergeClasses } from "@fluentui/react-components";
import { type ReactElement, useEffect, useRef } from "react";
import { capitalised } from "../../cells/phrases";
import { literal, type Setup } from "../../read/setup";
import { QUESTIONS } from "../../report/answer";
import { RangeFields, textOf, valuesOf } from "../option-fields";
import { LABELS } from "../option-labels";
import { Choice, Fold, Heading, Hint, Message, useStyles } from "../parts";
import { AddRule } from "../rules/add-rule";
import { Comparison } from "../scenarios/comparison";
import type { Results, State } from "../store/session";
import type { Store } from "../store/store";
import { CarryOut } from "./carry-out";
import { Caveats } from "./caveats";
import { Frontier } from "./frontier";
import { Inputs } from "./inputs";
import { QuestionSection } from "./question";
import { ReportSection } from "./report-section";
import { ShareChoice } from "./share-choice";
import { ShortageOffer } from "./shortage-offer";
import { WhatIf } from "./what-if";

interface Props {
  setup: Setup;
  store: Store;
}

function GroupChoice({ setup, store, results: { understanding } }: Props & { results: Results }): ReactElement {
  const words = ["", ...understanding.groupings.map(({ by }) => by), understanding.noun];
  return (
    <Choice
      label={LABELS.by}
      choices={words.map((word) => capitalised(word) || "Whatever matters most")}
      chosen={Math.max(0, words.indexOf(textOf(valuesOf(setup, "by")[0])))}
      onChoose={(at) => void store.settings.setOption("by", at ? literal(words[at]) : null)}
    />
  );
}

/** The questions, in the order in which a planner asks them. */
export function Answers({
  state: { results, isStale, model, work, corrections },
  store,
}: {
  state: State;
  store: Store;
}): ReactElement {
  const { understanding, subject, answers, isComplete } = results!;
  const { figures, usualMove } = answers.plan;
  const styles = useStyles();
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // The browser would bring the middle of so tall a region into view, and the total is at its top.
    top.current?.focus({ preventScroll: true });
    top.current?.scrollIntoView({ block: "start" });
  }, []);
  // The frontier comes last, and its list must keep the focus while the chosen plan is worked out.
  const lastFrontier = useRef(results!.frontier);
  if (isComplete || !work) lastFrontier.current = results!.frontier;
  const frontier = lastFrontier.current;
  const props = { setup: model!.setup, store };
  const shares = { ...props, figures, culture: subject.culture };
  const common = { results: results!, isWorking: !!work, store };
  const refresh = { label: isStale ? "Refresh" : "Finish", run: (): void => void store.running.analyse() };
  const addRule = understanding.noun === "lane" && !understanding.hasIntervals && (
    <AddRule understanding={understanding} culture={subject.culture} isWorking={!!work} store={store} />
  );
  return (
    <div
      ref={top}
      role="region"
      aria-label="Answers"
      tabIndex={-1}
      className={mergeClasses(styles.stack, styles.loose, styles.unmarked)}
    >
      {(isStale || !isComplete) && !work && (
        <Message intent="warning" action={refresh}>
          {isStale
            ? "Something has changed since, so these answers may be out of date."
            : "Some answers were not worked out."}
        </Message>
      )}
      <QuestionSection question="plan" {...common} caveats={<Caveats results={results!} />}>
        {frontier[0]?.totals.length === understanding.objectives.length && frontier.length > 1 && (
          <Frontier points={frontier} objectives={understanding.objectives} figures={figures} {...props} />
        )}
        <div>
          <CarryOut state={store.state} store={store} />
          {understanding.isPriced && (
            <Fold title="Compare with my own plan" level="h3">
              <Hint>
                Select what you ship today, laid out like the rates, to see what the best plan saves and which moves
                bring it.
              </Hint>
              <RangeFields name="shipments" {...props} />
            </Fold>
          )}
        </div>
      </QuestionSection>
      <QuestionSection
        question="safety"
        {...common}
        controls={
          understanding.isPriced && (
            <div className={styles.point}>
              <ShareChoice key={String(figures.isAmount)} name="within" usual={usualMove} {...shares} />
              <ShareChoice name="accept" usual={0} {...shares} />
            </div>
          )
        }
      >
        {understanding.isPriced && <Inputs results={results!} isPicked={!!corrections?.inputs} store={store} />}
      </QuestionSection>
      <QuestionSection
        question="watch"
        {...common}
        controls={
          understanding.isPriced && understanding.groupings.length > 0 && <GroupChoice results={results!} {...props} />
        }
      >
        {answers.watch?.lacksShortageCost && <ShortageOffer store={store} culture={subject.culture} />}
      </QuestionSection>
      <QuestionSection question="capacity" {...common} />
      {understanding.hasRules ? (
        <QuestionSection question="rules" {...common}>
          {addRule}
        </QuestionSection>
      ) : (
        addRule && (
          <section className={mergeClasses(styles.stack, styles.section)} aria-label={QUESTIONS.rules}>
            <Heading>{QUESTIONS.rules}</Heading>
            <Hint>This plan keeps no business rule yet, such as one source for each customer.</Hint>
            {addRule}
          </section>
        )
      )}
      <WhatIf key={model!.sheet} sheet={model!.sheet} results={results!} store={store} />
      {understanding.hasScenarios && <Comparison {...common} />}
      <ReportSection results={results!} store={store} />
    </div>
  );
}
