import { CutShort } from "../core/integer/cut-short";
import { attempt, Refusal } from "../core/refusal";
import { inNames } from "../study/failures";
import { type Answer, type Question, questionsWith } from "./answer";
import type { Inquiry } from "./inquiry";
import { inputSafety, inputWatch, ledByInputs } from "./inputs/replies";
import { capacityReply } from "./questions/capacity";
import { planReply } from "./questions/plan";
import type { Reply } from "./questions/reply";
import { safetyReply } from "./questions/safety";
import { watchReply } from "./questions/watch";
import { rulesReply } from "./rules/reply";

const REPLIES: Record<Question, (inquiry: Inquiry) => Reply> = {
  plan: planReply,
  safety: (inquiry) => ledByInputs(inquiry, inputSafety, safetyReply(inquiry)),
  watch: (inquiry) => ledByInputs(inquiry, inputWatch, watchReply(inquiry)),
  capacity: capacityReply,
  rules: rulesReply,
};

export const questionsFor = ({ study }: Inquiry): Question[] => questionsWith(study.model.businessRules.length > 0);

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
