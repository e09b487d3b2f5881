import { tidy } from "../../core/numbers";
import { asShareOption, readOneShare, readShares } from "../../read/shares";
import { DEFAULT_SHARES, HEADLINE_SHARE, isTypicalBound, regretAt, typicalLossAt } from "../../study/money/regret";
import type { PlanStudy } from "../../study/plan-study";
import { bottleneckChanges } from "../../tables/ranges";
import type { Listing } from "../answer";
import type { Inquiry } from "../inquiry";
import { listingFrom } from "../listing";
import type { LossPicture } from "../picture";
import { hedgeOf } from "../scenarios/adopted";
import { joinMoves, movePhrases } from "./moves";
import type { Reply } from "./reply";

export const everyRate = ({ options }: Inquiry): string =>
  options.has("vary") ? "every rate that may vary" : "every rate";

/** The size of move where none is given: 5 %, or as an amount about 5 % of the middle rate that the plan pays. */
export function usualMove({ study, figures }: Inquiry): number {
  if (!figures.isAmount) return HEADLINE_SHARE;
  const { items, objectives } = study.model;
  const used = study.usedItems().filter((item) => item < items.choices && objectives[0].cost[item] !== 0);
  const rates = Float64Array.from(used, (item) => Math.abs(objectives[0].cost[item])).sort();
  return Number((HEADLINE_SHARE * (rates[rates.length >> 1] ?? 1)).toPrecision(1));
}

/** A size of move as the option "within" takes it. */
export const asMove = ({ figures }: Inquiry, size: number): number | string =>
  figures.isAmount ? size : asShareOption(size);

/** The sizes of move that are asked about, the headline's first. */
export const sharesAsked = (inquiry: Inquiry): number[] =>
  readShares(inquiry.study.model.values, inquiry.options, "within") ?? [usualMove(inquiry)];

/** A loss is easily taken for a change of the total, which can even improve while the plan loses. */
const meaningOfLoss = ({ totalSign }: PlanStudy): string =>
  `A loss is what planning again at the new rates would ${totalSign > 0 ? "save, not a rise in your bill" : "gain, not a fall in your profit"}.`;

function describeLoss(inquiry: Inquiry, study: PlanStudy): string[] {
  const { options, show } = inquiry;
  const [within] = sharesAsked(inquiry);
  const { worst, share, atLeast, exact } = regretAt(study, options, within);
  const lead = `If ${everyRate(inquiry)} moves by up to ${show("tolerance", within)}, keeping this plan`;
  if (worst === 0) return [`${lead} loses nothing.`];
  if (worst === Infinity)
    return [exact ? `${lead} can lose without limit.` : `${lead} has no loss that is proven to be the worst.`];
  const ofTotal = Number.isFinite(share) ? ` (${show("lossShare", share)} of the ${study.wording.total})` : "";
  const typical = show("money", typicalLossAt(study, options, within));
  return [
    `${lead} loses at most ${show("loss", worst)}${ofTotal}, and typically ${isTypicalBound(study, options, within) ? "no more than " : ""}${typical}.`,
    ...(exact ? [] : [`That is a proven upper bound: the worst case found loses ${show("leastLoss", atLeast)}.`]),
    meaningOfLoss(study),
  ];
}

function describeAccepted(inquiry: Inquiry, study: PlanStudy): string[] {
  const { options, show } = inquiry;
  const loss = study.accepted(options);
  if (!loss) return [];
  const { value, exact } = study.tolerance(options);
  const reach =
    value === Infinity
      ? "however the rates move"
      : `while ${everyRate(inquiry)} stays within ±${show("tolerance", value)}`;
  const share = show("share", readOneShare(study.model.values, options, "accept")!);
  return [
    `If you accept a loss of ${show("loss", loss)} (${share}), keep it ${reach}${exact ? "" : ", a proven lower bound"}.`,
  ];
}

function describeTolerance(inquiry: Inquiry, study: PlanStudy): string[] {
  const { show } = inquiry;
  if (hedgeOf(inquiry)) return [`Those losses include the ${show("loss", study.stake().loss)} that it gives up today.`];
  const options = inquiry.options.without("accept");
  const { value, atMost, exact } = study.tolerance(options);
  const { best, proviso } = study.wording;
  if (value === Infinity)
    return [`This plan stays ${best} however ${options.has("vary") ? "the chosen" : "the"} rates move${proviso}.`];
  const changes = Array.from(bottleneckChanges(study, options), ([item, change]) => ({ item, change }));
  const moves = joinMoves(movePhrases(inquiry, changes), 2);
  if (atMost === 0)
    return [`Another plan is just as good, so the smallest change of rates can put it ahead${moves && `: ${moves}`}.`];
  if (value === 0 && study.model.system.whole)
    return [
      `The search was cut short before it proved any move of the rates that leaves this plan ${best}.`,
      ...(moves ? [`Past ±${show("toleranceAtMost", atMost)}, it can pay to ${moves}.`] : []),
    ];
  const upper = atMost === Infinity ? "" : `: the exact figure is at most ${show("toleranceAtMost", atMost)}`;
  return [
    `This plan stays ${best} while ${everyRate(inquiry)} stays within ±${show("tolerance", value)}${proviso}.`,
    ...(exact ? [] : [`That is a proven lower bound${upper}.`]),
    ...(moves ? [`${exact ? "Past that, it can pay to" : "The closest rival found is to"} ${moves}.`] : []),
    ...(study.hasTie(options)
      ? ["Another plan has the same total, but it differs only in rates that are held fixed."]
      : []),
  ];
}

/** Around the headline's share, and far enough to show the loss leaving zero. */
function curveShares(inquiry: Inquiry, tolerance: number): number[] {
  const asked = sharesAsked(inquiry);
  const shares =
    asked.length > 1
      ? asked
      : DEFAULT_SHARES.map((share) => tidy((share * (asked[0] || HEADLINE_SHARE)) / HEADLINE_SHARE));
  const beyond = tolerance < Infinity ? [1.5, 2].map((times) => Number((times * tolerance).toPrecision(2))) : [];
  return [...new Set([...shares, ...beyond.filter((share) => share > Math.max(...shares))])].sort((a, b) => a - b);
}

function lossPicture(inquiry: Inquiry, study: PlanStudy, shares: number[], tolerance: number): LossPicture | undefined {
  const { options, show } = inquiry;
  const regrets = shares.map((within) => regretAt(study, options, within)).filter(({ worst }) => worst < Infinity);
  if (!regrets.some(({ worst }) => worst > 0)) return undefined;
  const [loss, { value }] = [study.accepted(options), study.tolerance(options)];
  const { loss: today } = study.stake();
  const points = [
    ...[...new Set([0, tolerance])].map((within) => ({ within, worst: today, typical: today })),
    ...regrets.map(({ within, worst }) => ({ within, worst, typical: typicalLossAt(study, options, within) })),
  ].sort((a, b) => a.within - b.within);
  const last = points[points.length - 1];
  return {
    kind: "loss",
    title: "Loss from keeping the plan",
    description: `The worst loss ${today ? `starts at ${show("loss", today)}` : `leaves zero at ±${show("tolerance", tolerance)}`} and reaches ${show("loss", last.worst)} at ±${show("tolerance", last.within)}.`,
    points,
    isBound: regrets.some(({ exact }) => !exact),
    accepted: loss && value <= last.within ? { loss, within: value } : undefined,
  };
}

export function rerouteListings(inquiry: Inquiry, study: PlanStudy): Listing[] {
  const { reroute, exact } = study.tolerance(inquiry.options);
  if (!reroute) return [];
  const standing = study.accepted(inquiry.options) ? "gains the loss that you accept" : "is as good as the plan";
  const note = exact
    ? `At the tolerance, with each rate as in Cost at limit, this reroute ${standing}.`
    : "The closest rival that the search found.";
  const liveNote = "The closest rival to the plan, and the rates at which it would take over.";
  return [{ ...listingFrom(inquiry, "Reroute", "BOTTLENECK", note), liveNote }];
}

const LOSS_NOTE =
  "What keeping the plan loses against the best one, if every rate moves by up to Within. Where Exact is FALSE, Worst loss is a proven upper bound. Typical loss is the mean over random moves.";

export function safetyReply(inquiry: Inquiry): Reply {
  const { study, priced } = inquiry;
  if (study.kind === "interval")
    return {
      sentences: [
        "With intervals there is no single loss to give.",
        "Each lane has a range for its low rate and one for its high rate. The plan holds while any one rate stays in its range.",
      ],
    };
  if (!priced)
    return {
      sentences: [
        ...describeTolerance(inquiry, study),
        "There is no loss in money to give, as the objectives are not weighed against each other.",
      ],
      details: () => ({ listings: rerouteListings(inquiry, study) }),
    };
  return {
    sentences: [
      ...describeLoss(inquiry, study),
      ...describeAccepted(inquiry, study),
      ...describeTolerance(inquiry, study),
    ],
    isCut:
      !!study.model.system.whole &&
      !(study.tolerance(inquiry.options).exact && regretAt(study, inquiry.options, sharesAsked(inquiry)[0]).exact),
    details() {
      const tolerance = study.tolerance(inquiry.options.without("accept")).value;
      const shares = curveShares(inquiry, tolerance);
      return {
        picture: lossPicture(inquiry, study, shares, tolerance),
        listings: [
          listingFrom(inquiry, "Losses", "REGRET", LOSS_NOTE, [
            ["within", shares.map((size) => asMove(inquiry, size))],
            ["layout", "grid"],
          ]),
          ...rerouteListings(inquiry, study),
        ],
      };
    },
  };
}
