import { CutShort } from "../core/integer/cut-short";
import { attempt, Refusal } from "../core/refusal";
import { inNames } from "../study/failures";
import { hasScenarios } from "../study/scenarios/scenarios";
import { type Answer, type Question, QUESTIONS } from "./answer";
import type { Inquiry } from "./inquiry";
import { inputSafety, inputWatch, ledByInputs } from "./inputs/replies";
import { capacityReply } from "./questions/capacity";
import { planReply } from "./questions/plan";
import type { Reply } from "./questions/reply";
import { safetyReply } from "./questions/safety";
import { watchedIn } from "./questions/watch-apart";
import { rulesReply } from "./rules/reply";
import { ofBestPlan } from "./scenarios/adopted";
import { scenariosReply } from "./scenarios/reply";

const REPLIES: Record<Question, (inquiry: Inquiry) => Reply> = {
  plan: planReply,
  safety: (inquiry) => ledByInputs(inquiry, inputSafety, safetyReply(inquiry)),
  watch: (inquiry) => ledByInputs(inquiry, inputWatch, watchedIn(inquiry)),
  capacity: (inquiry) => ofBestPlan(inquiry, capacityReply),
  rules: rulesReply,
  scenarios: scenariosReply,
};

export function questionsFor({ study: { model }, given }: Inquiry): Question[] {
  const isAsked: Partial<Record<Question, boolean>> = {
    rules: model.businessRules.length > 0,
    scenarios: hasScenarios(model, given),
  };
  return (Object.keys(QUESTIONS) as Question[]).filter((question) => isAsked[question] ?? true);
}

/** The words of an answer, without its picture and tables. */
export function briefAnswerTo(question: Question, inquiry: Inquiry): Answer {
  const {
    sentences,
    isAlarming = false,
    isCut,
    lacksShortageCost,
    keyFigures,
    rankings = [],
  } = replyTo(question, inquiry);
  return {
    question,
    sentences,
    isAlarming,
    isCut,
    lacksShortageCost,
    keyFigures,
    rankings,
    listings: [],
    figures: inquiry.figures,
  };
}

export function answerTo(question: Question, inquiry: Inquiry): Answer {
  const brief = briefAnswerTo(question, inquiry);
  const details = inquiry.once(`${question} details`, () =>
    attempt(() => replyTo(question, inquiry).details?.() ?? {}),
  );
  return typeof details === "string"
    ? { ...brief, sentences: [...brief.sentences, details] }
    : { ...brief, ...details };
}

function replyTo(question: Question, inquiry: Inquiry): Reply {
  return inquiry.once(question, () => {
    try {
      return REPLIES[question](inquiry);
    } catch (error) {
      // Input that is wrong must be mended. An answer that does not exist should not take the others with it.
      const named = inNames(error, inquiry.study.model);
      if (question === "plan" || !(named instanceof Refusal) || named.code !== "#N/A") throw named;
      return { sentences: [named.message], isCut: named instanceof CutShort };
    }
  });
}
