import { Button, Link, mergeClasses, Spinner } from "@fluentui/react-components";
import { Fragment, type ReactElement, type ReactNode } from "react";
import { countOf } from "../../cells/phrases";
import { picturesOf, type Question, QUESTIONS, type Ranking } from "../../report/answer";
import { PictureOf } from "../chart";
import { Fold, Heading, Hint, Row, Sentences, Subheading, useStyles } from "../parts";
import type { Results } from "../store/session";
import type { Store } from "../store/store";
import { SearchLonger } from "./search-longer";
import { Maps } from "./maps";

/** A longer one goes under its label. */
const LONG_FIGURE = 18;

function Points({ ranking: { title, points, more }, store }: { ranking: Ranking; store: Store }): ReactElement {
  const styles = useStyles();
  return (
    <>
      <ol className={mergeClasses(styles.plain, styles.stack)} aria-label={title}>
        {points.map(({ label, figure, detail, cell }, at) => (
          <li key={at}>
            <div className={styles.point} style={figure.length > LONG_FIGURE ? { display: "grid", gap: 0 } : undefined}>
              {cell ? (
                <Link title="Select its cell" onClick={() => store.select(cell)}>
                  {label}
                </Link>
              ) : (
                <span>{label}</span>
              )}
              <b className={figure.length > LONG_FIGURE ? undefined : styles.whole}>{figure}</b>
            </div>
            <Hint>{detail}</Hint>
          </li>
        ))}
      </ol>
      {more > 0 && <Hint>And {countOf(more, "more", "more")}. Put on a sheet lists them all.</Hint>}
    </>
  );
}

interface Props {
  question: Question;
  results: Results;
  isWorking: boolean;
  store: Store;
  /** Controls that steer the answer. They stay while it is worked out again. */
  controls?: ReactNode;
  /** What stands right under its sentences. */
  caveats?: ReactNode;
  /** What follows the answer. */
  children?: ReactNode;
}

/** One question with its sentences, its picture, the few things that matter most, and a way to a sheet. */
export function QuestionSection({
  question,
  results,
  isWorking,
  store,
  controls,
  caveats,
  children,
}: Props): ReactElement {
  const styles = useStyles();
  const answer = results.answers[question];
  return (
    <section className={mergeClasses(styles.stack, styles.section)} aria-label={QUESTIONS[question]}>
      <Heading>{QUESTIONS[question]}</Heading>
      {controls}
      <div aria-live="polite" className={styles.stack}>
        {answer && <Sentences sentences={answer.sentences} isAlarming={answer.isAlarming} />}
        {!answer && (isWorking ? <Spinner size="tiny" label="Working on it…" /> : <Hint>Not worked out.</Hint>)}
      </div>
      {answer?.isCut && <SearchLonger question={QUESTIONS[question]} store={store} />}
      {caveats}
      {answer?.maps && <Maps maps={answer.maps} figures={answer.figures} />}
      {answer &&
        picturesOf(answer).map((picture) => (
          <PictureOf key={picture.title} picture={picture} figures={answer.figures} />
        ))}
      {answer?.rankings.map((ranking, at, all) =>
        // Of many lists, the first and the last are enough to read at once.
        at > 0 && at < all.length - 1 ? (
          <Fold key={ranking.title} title={ranking.title} level="h3">
            <Points ranking={ranking} store={store} />
          </Fold>
        ) : (
          <Fragment key={ranking.title}>
            <Subheading>{ranking.title}</Subheading>
            <Points ranking={ranking} store={store} />
          </Fragment>
        ),
      )}
      {children}
      {!!answer?.listings.length && (
        <Row>
          <Button
            size="small"
            aria-label={`Put on a sheet: ${QUESTIONS[question]}`}
            onClick={() => void store.writing.write({ question })}
          >
            Put on a sheet
          </Button>
        </Row>
      )}
    </section>
  );
}
