// "Which plan holds up across the scenarios?"
import { areaOfSpot, quoted } from "../../cells/cells";
import { capitalised, countOf, listOf } from "../../cells/phrases";
import { sum } from "../../core/numbers";
import { attempt } from "../../core/refusal";
import type { HedgeName, Outcome } from "../../study/scenarios/scenario-set";
import { HEDGE_TITLES } from "../../study/scenarios/hedged-study";
import { changesOf, probabilitiesOf } from "../../study/scenarios/scenarios";
import { toCells } from "../../tables/items";
import { scenarioRows, shortIn } from "../../tables/scenarios";
import type { Call, Listing, Point } from "../answer";
import { showChange } from "../figures";
import type { Inquiry } from "../inquiry";
import { listingOf } from "../listing";
import type { BarPicture, ScenarioPicture } from "../picture";
import { rankingOf, type Reply } from "../questions/reply";
import { describeChange } from "../what-if";
import { type Judged, type Standings, standingsOf } from "./judged";
import { describeSwitch, describeUsage, usageListings } from "./usage";

const MOST_SHOWN = 12;
const SHORT_TITLES: Record<HedgeName, string> = { robust: "Safest plan", expected: "Best on average" };

const namesOf = (outcomes: Outcome[]): string =>
  listOf(
    outcomes.map(({ scenario }) => quoted(scenario.name)),
    3,
  );
const misfitsOf = ({ outcomes }: Judged): Outcome[] => outcomes.filter(({ kept, fault }) => !kept && !fault);
const worstOf = ({ outcomes }: Judged): number => Math.max(...outcomes.map(({ kept }) => kept?.loss ?? 0));
const isCut = ({ outcomes, atLeast }: Judged): boolean => atLeast !== undefined || outcomes.some((own) => own.isBound);
const keptIn = ({ comparison }: Standings): string => (comparison.sites.length ? "sites" : "flows");

const rivalsOf = ({ hedges }: Standings): [HedgeName, Judged][] =>
  Object.entries(hedges).filter((entry): entry is [HedgeName, Judged] => typeof entry[1] !== "string");

/** The plans for the scenarios that are not simply today's. */
export const otherPlansOf = (standings: Standings): [HedgeName, Judged][] =>
  rivalsOf(standings).filter(([, { outcomes }]) =>
    outcomes.some(({ kept }, at) => kept?.loss !== standings.today.outcomes[at].kept?.loss),
  );

function describeToday({ show }: Inquiry, standings: Standings): string[] {
  const { today } = standings;
  const [worst, misfits, kept] = [
    worstOf(today),
    misfitsOf(today),
    `today's best ${standings.comparison.sites.length ? "sites" : "plan"}`,
  ];
  const dearest = today.outcomes.filter((own) => own.kept?.loss === worst);
  const fitting = today.outcomes.slice(1).filter((own) => own.kept);
  const loss = worst
    ? `Keeping ${kept} loses most in ${namesOf(dearest)}: ${isCut(today) ? "up to " : ""}${show("loss", worst)}.`
    : `Keeping ${kept} loses nothing in ${fitting.length > 3 && !misfits.length ? "any scenario" : namesOf(fitting)}.`;
  const short = today.outcomes.filter((own) => shortIn(own) > 0);
  return [
    ...(fitting.length ? [loss] : []),
    ...(misfits.length
      ? [`In ${namesOf(misfits)} the same ${keptIn(standings)} no longer fit, so the plan has to change.`]
      : []),
    ...(short.length ? [`Even the best plan leaves demand unmet in ${namesOf(short)}.`] : []),
    ...today.outcomes.flatMap(({ scenario, fault }) =>
      fault ? `${quoted(scenario.name)} has no figures. ${fault}` : [],
    ),
  ];
}

/** The mean total where a plan fits, weighted by the probabilities. */
function expectedTotal({ comparison }: Standings, { outcomes }: Judged): number {
  const weights = probabilitiesOf(comparison.scenarios)!.map((own, at) => (outcomes[at].kept ? own : 0));
  return sum(outcomes.map(({ kept }, at) => weights[at] * (kept?.total ?? 0))) / sum(weights);
}

function describeHedge(inquiry: Inquiry, standings: Standings, name: HedgeName, plan: Judged): string[] {
  const { show, priced } = inquiry;
  const { today } = standings;
  const [title, misfits] = [HEDGE_TITLES[name], misfitsOf(plan)];
  const scope = misfits.length ? `Leaving out ${namesOf(misfits)}, ` : "";
  const doubt =
    plan.atLeast === undefined
      ? []
      : [`The search for it was cut short: another plan may lose as little as ${show("leastLoss", plan.atLeast)}.`];
  if (!plan.outcomes.slice(1).some(({ kept }) => kept)) return [];
  if (!otherPlansOf(standings).some(([own]) => own === name)) {
    const rank =
      name === "robust"
        ? "is also the safest"
        : `also has the best expected total, ${show("money", expectedTotal(standings, plan))}`;
    return [capitalised(`${scope}today's plan ${rank}.`), ...doubt];
  }
  const extra = plan.outcomes[0].kept!.loss - today.outcomes[0].kept!.loss;
  const [verb, isMore] = priced!.totalSign > 0 ? ["costs", extra > 0] : ["earns", extra < 0];
  const price = extra
    ? `${verb} ${show("loss", Math.abs(extra))} ${isMore ? "more" : "less"} today`
    : `${verb} the same today`;
  const gained = plan.outcomes.filter(({ kept }, at) => kept && !today.outcomes[at].kept);
  const [measure, before, after] =
    name === "robust"
      ? ["the worst loss", ...[today, plan].map((own) => show("loss", worstOf(own)))]
      : ["the expected total", ...[today, plan].map((own) => show("money", expectedTotal(standings, own)))];
  const gain = gained.length
    ? `it also fits ${namesOf(gained)}; ${measure} is ${after}`
    : `${measure} ${name === "robust" || priced!.totalSign > 0 ? "falls" : "rises"} from ${before} to ${after}`;
  const moves = describeSwitch(inquiry, standings, plan.flow);
  return [
    capitalised(`${scope}${title.toLowerCase()} ${price}, and ${gain}.`),
    ...(moves ? [`For it, ${moves}.`] : []),
    ...doubt,
  ];
}

function pointOf(inquiry: Inquiry, standings: Standings, outcome: Outcome): Point {
  const { show, figures } = inquiry;
  const { scenario, fault, bestTotal, change, kept, shortages, flow } = outcome;
  const changes = changesOf(scenario).map((own) => describeChange(inquiry, own));
  const moves = describeSwitch(inquiry, standings, flow);
  const short = shortages.map(({ name, amount }) => `${name} (${show("quantity", amount)})`);
  const isWhole = !short.length || inquiry.study.model.placeFlows.some(({ kind }) => kind === "Short");
  const total = isWhole ? ` (${showChange(figures, "money", change)})` : ", for what can be shipped";
  const figured = [
    `Best total ${show("money", bestTotal)}${total}`,
    ...(short.length ? [`Short: ${listOf(short, 3)}`] : []),
    ...(moves ? [capitalised(moves)] : []),
  ];
  return {
    label: scenario.name,
    figure: fault ? "no figures" : !kept ? "plan again" : `loses ${kept.loss ? show("loss", kept.loss) : "nothing"}`,
    detail: `${[...(changes.length ? [listOf(changes, 3)] : []), ...(fault ? [] : figured)].join(". ")}.`,
    cell: scenario.rows[0] && areaOfSpot(scenario.rows[0].spots.Scenario),
  };
}

function totalsPicture({ show }: Inquiry, outcomes: Outcome[]): BarPicture {
  const bars = outcomes.map((own) => ({
    label: own.scenario.name,
    value: Math.abs(own.bestTotal),
    text: `${show("money", own.bestTotal)}${shortIn(own) ? `, ${show("quantity", shortIn(own))} short` : ""}`,
  }));
  const description = `${listOf(
    bars.map(({ label, text }) => `${label}: ${text}`),
    bars.length,
  )}.`;
  return { kind: "bars", title: "The best total in each scenario", description, bars };
}

function lossPicture({ show }: Inquiry, standings: Standings, shown: Outcome[]): ScenarioPicture | undefined {
  const { today } = standings;
  const all = [
    ["Today's plan", today] as const,
    ...otherPlansOf(standings).map(([name, own]) => [SHORT_TITLES[name], own] as const),
  ];
  if (all.every(([, own]) => !worstOf(own))) return undefined;
  const scenarios = shown.map(({ scenario }) => scenario.name);
  const plans = all.map(([name, { outcomes }]) => ({
    name,
    bars: shown
      .map((own) => outcomes[today.outcomes.indexOf(own)].kept)
      .map((kept) => ({ loss: kept?.loss ?? 0, text: kept ? show("loss", kept.loss) : "does not fit" })),
  }));
  const description = plans
    .map(({ name, bars }) => `${name}: ${bars.map(({ text }, at) => `${scenarios[at]} ${text}`).join(", ")}.`)
    .join(" ");
  return { kind: "scenarios", title: "What keeping a plan loses", description, scenarios, plans };
}

/** A formula is given neither the sheet's inputs nor its copies. */
export function scenarioListings(standings: Standings): Listing[] {
  const { comparison, today, adopted } = standings;
  const isLive = comparison.scenarios.flatMap(changesOf).every(({ kind }) => kind !== "input");
  const note = `Plan total is with the ${keptIn(standings)} kept, and Loss is what planning again would gain. n/a is where they no longer fit.`;
  const listing = (title: string, { outcomes, atLeast }: Judged, options?: Call["options"]): Listing =>
    listingOf(
      title,
      toCells(scenarioRows(outcomes, atLeast)),
      note,
      isLive && options ? { name: "SCENARIOS", options } : undefined,
    );
  return [
    listing("Scenarios", today, adopted ? undefined : []),
    ...otherPlansOf(standings).map(([name, own]) => listing(SHORT_TITLES[name], own, [["method", name]])),
  ];
}

function comparedReply(inquiry: Inquiry, standings: Standings): Reply {
  const { today, hedges, comparison } = standings;
  const harm = ({ kept }: Outcome): number => kept?.loss ?? Number.MAX_VALUE;
  const ranked = today.outcomes.slice(1).sort((a, b) => harm(b) - harm(a));
  const leading = [today.outcomes[0], ...ranked.filter(({ fault }) => !fault).slice(0, MOST_SHOWN)];
  const shown = today.outcomes.filter((own) => leading.includes(own));
  const others = otherPlansOf(standings).map(([name, own]): [string, Judged] => [SHORT_TITLES[name], own]);
  return {
    sentences: [
      ...describeToday(inquiry, standings),
      ...Object.entries(hedges).flatMap(([name, own]) =>
        typeof own === "string" ? own : describeHedge(inquiry, standings, name as HedgeName, own),
      ),
      ...describeUsage(inquiry, standings),
      ...(today.outcomes.some(({ isBound }) => isBound)
        ? ["Some searches were cut short, so those losses are upper bounds."]
        : []),
    ],
    isCut: isCut(today) || rivalsOf(standings).some(([, own]) => isCut(own)),
    rankings: rankingOf(
      `${countOf(comparison.scenarios.length - 1, "scenario")}, against today's plan`,
      ranked,
      (own) => pointOf(inquiry, standings, own),
      MOST_SHOWN,
    ),
    details: () => ({
      leadPictures: [totalsPicture(inquiry, shown)],
      picture: lossPicture(inquiry, standings, shown),
      listings: [...scenarioListings(standings), ...usageListings(inquiry, standings, others)],
    }),
  };
}

/** A slip in the table of scenarios leaves the other answers standing. */
export function scenariosReply(inquiry: Inquiry): Reply {
  const { priced } = inquiry;
  if (!priced)
    return { sentences: ["Scenarios need one total to compare, with plain numbers and weighed objectives."] };
  const reply = attempt(() => comparedReply(inquiry, standingsOf(inquiry, priced)));
  return typeof reply === "string" ? { sentences: [reply], isAlarming: true } : reply;
}
