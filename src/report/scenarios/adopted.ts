// The answers once a plan for the scenarios is the one under analysis.
import { HedgedStudy } from "../../study/scenarios/hedged-study";
import { type Inquiry, inquiryOf } from "../inquiry";
import type { Reply } from "../questions/reply";

/** The study, where its plan was chosen for the scenarios and is not the best today. */
export const hedgeOf = ({ study }: Inquiry): HedgedStudy | undefined =>
  study instanceof HedgedStudy && study.kept().dearer ? study : undefined;

export function describeHedged(inquiry: Inquiry): string[] {
  const study = hedgeOf(inquiry);
  if (!study) return [];
  const loss = inquiry.show("loss", study.stake().loss);
  return [`It gives up ${loss} against ${study.wording.best} plan for today.`];
}

/** What only the best plan has, such as the worth of capacity. Its tables are no formulas, as those would take "method". */
export function ofBestPlan(inquiry: Inquiry, replyTo: (inquiry: Inquiry) => Reply): Reply {
  const study = hedgeOf(inquiry);
  if (!study) return replyTo(inquiry);
  const reply = replyTo(
    Object.assign(inquiryOf(study.plain, inquiry.given.without("method")), { figures: inquiry.figures }),
  );
  return {
    ...reply,
    sentences: [...reply.sentences, `That holds for ${study.wording.best} plan, not for the one that you chose.`],
    details() {
      const details = reply.details?.() ?? { listings: [] };
      return {
        ...details,
        listings: details.listings.map((own) => ({ ...own, call: undefined, asFormula: undefined })),
      };
    },
  };
}
