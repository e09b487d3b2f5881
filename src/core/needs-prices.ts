import type { Optimum, PricedOptimum } from "./optimum";
import { Refusal } from "./refusal";

/** Each question that only prices answer: its name for users, and what they can ask instead. */
const QUESTIONS = {
  reduced: ["A reduced cost", "Use TYPE2, which gives the cost at which each flow changes."],
  typeOne: ["TYPE1", "Use TYPE2."],
  basis: ["This method", "Use TYPE2."],
  forEachBasicReroute: ["This method of BANDS", 'Use "method","symmetric".'],
  volume: ["VOLUME", "Use SOLVE with the new quantities, or OUTAGE."],
  quantityTolerance: ["The tolerance of quantities", "Use SOLVE with the new quantities, or OUTAGE."],
  intervals: ["A model with intervals", "Use plain numbers."],
  shadows: ["SHADOW", "Use OUTAGE, or SOLVE with the new quantities."],
};

export type PricedQuestion = keyof typeof QUESTIONS;

export function refuseWithoutPrices(question: PricedQuestion): never {
  const [what, instead] = QUESTIONS[question];
  throw new Refusal(
    `${what} needs a basis or a slope, and a model with whole units or fixed costs has neither, nor has one with a rule that counts. ${instead}`,
  );
}

/** The optimum, if it can answer the question. */
export const pricedFor = (question: PricedQuestion, optimum: Optimum): PricedOptimum =>
  optimum.hasPrices ? optimum : refuseWithoutPrices(question);
