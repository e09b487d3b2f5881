// The answers as formulas. Each figure has a cell of its own, and the sentences round those as figures.ts does.
import { localAddress } from "../cells/cells";
import { attempt } from "../core/refusal";
import type { Setup } from "../read/setup";
import { shippedOf } from "../study/money/savings";
import type { Call, Question } from "./answer";
import { type Measure, numberFormat } from "./figures";
import { constantOf, formulaOf } from "./formula";
import type { Inquiry } from "./inquiry";
import { eachAlone, groupingsFor } from "./questions/groupings";
import { totalLead } from "./questions/plan";
import { asMove, everyRate, sharesAsked } from "./questions/safety";

export interface LiveHeadline {
  figures: { label: string; formula: string; format: string }[];
  warnings: string;
  sentences: Record<Question, string[]>;
}

/** Text, with formulas for what is put into it. */
const sentence = (texts: TemplateStringsArray, ...formulas: string[]): string =>
  texts.flatMap((text, at) => [...(text ? [constantOf(text)] : []), ...formulas.slice(at, at + 1)]).join("&");

class Writer {
  readonly figures: LiveHeadline["figures"] = [];

  constructor(
    private readonly inquiry: Inquiry,
    private readonly setup: Setup,
    private readonly corner: { row: number; column: number },
  ) {}

  call(name: Call["name"], options: Call["options"] = [], without: Setup["options"][number][0][] = []): string {
    const kept = this.setup.options.filter(([option]) => !without.includes(option));
    return formulaOf({ ...this.setup, options: kept }, { name, options })!.slice(1);
  }

  /** Gives a figure its cell, and returns the address. */
  cell(label: string, measure: Measure, formula: string): string {
    const format = numberFormat(this.inquiry.figures, measure, [], true);
    const top = this.corner.row + this.figures.push({ label, formula: `=${formula}`, format }) - 1;
    return localAddress({ top, bottom: top, left: this.corner.column, right: this.corner.column });
  }

  /** FIXED, unlike TEXT, takes no format in the user's language. */
  money(cell: string): string {
    const { currency, moneyDecimals } = this.inquiry.figures;
    const [before, after] = [currency?.before, currency?.after].map((sign) => (sign ? [constantOf(sign)] : []));
    const digits = `FIXED(ABS(${cell}),IF(${cell}=INT(${cell}),0,${moneyDecimals}))`;
    return [`IF(${cell}<0,"-","")`, ...before, digits, ...after].join("&");
  }

  tolerance(cell: string): string {
    const { isAmount, rateDecimals } = this.inquiry.figures;
    const value = `ROUND(${isAmount ? "" : "100*"}${cell},12)`;
    const digits = `ROUNDDOWN(${value},MAX(${isAmount ? rateDecimals : 2},2-INT(LOG10(${value}))))`;
    return isAmount ? digits : `${digits}&" %"`;
  }
}

function totalSentences(inquiry: Inquiry, writer: Writer): string[] {
  const { objectives, high } = inquiry.study.model;
  const total = (label: string, at: number, measure: Measure): string =>
    writer.cell(label, measure, `INDEX(${writer.call("COST")},1,${at + 1})`);
  if (high) {
    const [low, top] = ["Total low", "Total high"].map((label, at) => writer.money(total(label, at, "money")));
    return [sentence`The best plan totals between ${low} and ${top}.`];
  }
  if (objectives.length === 1)
    return [sentence`${constantOf(totalLead(inquiry))} ${writer.money(total("Total", 0, "money"))}.`];
  const each = objectives.map(
    ({ name }, k) => sentence`${constantOf(name.slice(0, 100))} ${`ROUND(${total(name, k, "number")},4)`}`,
  );
  return [sentence`The plan has ${each.join('&", "&')}.`];
}

function shortageSentences({ study }: Inquiry, writer: Writer): string[] {
  const { model } = study;
  if (!model.choices.places || model.high) return [];
  const summary = writer.call("SUMMARY");
  const short = writer.cell(
    "Short",
    "quantity",
    `SUMPRODUCT(--(LEFT(INDEX(${summary},0,1),9)="Shortage:"),INDEX(${summary},0,2))`,
  );
  const amount = `FIXED(${short},IF(${short}=INT(${short}),0,2))`;
  return [
    `IF(${short}>0,${model.schedule ? sentence`The plan leaves ${amount} undelivered, at the shortage cost.` : sentence`Not all demand can be met: ${amount} short.`},"All demand is met.")`,
  ];
}

function savingSentences({ priced }: Inquiry, writer: Writer): string[] {
  if (
    !priced ||
    priced.kept().dearer ||
    typeof attempt(() => shippedOf(priced) ?? {}) === "string" ||
    !shippedOf(priced)
  )
    return [];
  const column = priced.model.items.headings.length + 4;
  const savings = writer.call("SAVINGS");
  const saving = writer.cell("Saving", "money", `MAX(INDEX(${savings},0,${column}))`);
  // Shipments that miss the quantities add a column.
  const misses = writer.cell("Shipments miss", "number", `COLUMNS(${savings})>${column}`);
  const caveat = `IF(${misses},", for the amounts really shipped. Those miss the quantities","")`;
  const worth = sentence`Changing today's shipments is worth ${writer.money(saving)}`;
  return [sentence`${`IF(${saving}>0,${worth},"Today's shipments need no change")`}${caveat}.`];
}

function lossSentences(inquiry: Inquiry, writer: Writer): string[] {
  if (!inquiry.priced) return [];
  const [within] = sharesAsked(inquiry);
  const regret = writer.call("REGRET", [
    ["within", asMove(inquiry, within)],
    ["layout", "grid"],
  ]);
  const worst = writer.cell("Worst loss", "loss", `ROUNDUP(INDEX(${regret},2,2),${inquiry.figures.moneyDecimals})`);
  const typical = writer.cell("Typical loss", "money", `INDEX(${regret},2,6)`);
  const lead = constantOf(
    `If ${everyRate(inquiry)} moves by up to ${inquiry.show("tolerance", within)}, keeping this plan`,
  );
  const limited = sentence`loses at most ${writer.money(worst)}, and typically ${writer.money(typical)}.`;
  return [sentence`${lead} ${`IF(${worst}>=1E+30,"has no proven limit to its loss.",${limited})`}`];
}

function toleranceSentences(inquiry: Inquiry, writer: Writer): string[] {
  const { study } = inquiry;
  if (study.kind === "interval") return [];
  const cell = writer.cell("Tolerance", "tolerance", writer.call("TOLERANCE", [], ["accept"]));
  const stays = `It stays ${study.wording.best}`;
  const limited = sentence`${constantOf(`${stays} while ${everyRate(inquiry)} stays within ±`)}${writer.tolerance(cell)}${constantOf(`${study.wording.proviso}.`)}`;
  return [
    `IF(${cell}=0,"The smallest change of rates may put another plan ahead.",IF(${cell}>=1E+30,${constantOf(`${stays} however the rates move.`)},${limited}))`,
  ];
}

/** EXPOSURE lists the largest loss first. */
function watchSentences(inquiry: Inquiry, writer: Writer): string[] {
  if (!inquiry.priced) return [];
  const [within] = sharesAsked(inquiry);
  const move = inquiry.show("tolerance", within);
  return [...groupingsFor(inquiry), eachAlone(inquiry.study.model.items.noun)].map(({ noun, options }) => {
    const risks = writer.call("EXPOSURE", [...options, ["within", asMove(inquiry, within)]]);
    const kind = noun.toLowerCase().slice(0, 100);
    const name = writer.cell(`Riskiest ${kind}`, "number", `INDEX(${risks},2,1)`);
    const largest = `MAX(INDEX(${risks},2,5),INDEX(${risks},2,6))`;
    const loss = writer.cell("Its loss", "loss", `ROUNDUP(${largest},${inquiry.figures.moneyDecimals})`);
    const amount = `IF(${loss}>=1E+30,"without limit",${writer.money(loss)})`;
    const some = sentence`${constantOf(`The ${kind} to watch is`)} ${name}${constantOf(`: if its rates move by ${move}, keeping the plan can lose`)} ${amount}.`;
    return `IF(${loss}>0,${some},${constantOf(`No single ${kind} loses anything by a move of ${move}.`)})`;
  });
}

function warningSentence(writer: Writer): string {
  const count = writer.cell("Warnings", "number", `SUMPRODUCT(--(INDEX(${writer.call("SUMMARY")},0,1)="Warning"))`);
  return `=IF(${count}>0,"Read the warnings in the table Summary before you rely on these answers.","")`;
}

/** `corner` is the cell of the first figure. There is none for a model that formulas cannot follow. */
export function liveHeadlineOf(
  inquiry: Inquiry,
  setup: Setup,
  corner: { row: number; column: number },
): LiveHeadline | undefined {
  // The shortage takes two calls in one formula.
  if ((formulaOf(setup, { name: "SUMMARY", options: [] })?.length ?? Infinity) > 4000) return undefined;
  const writer = new Writer(inquiry, setup, corner);
  const sentencesOf = (...parts: ((inquiry: Inquiry, writer: Writer) => string[])[]): string[] =>
    parts.flatMap((part) => part(inquiry, writer)).map((formula) => `=${formula}`);
  const sentences = {
    plan: sentencesOf(shortageSentences, totalSentences, savingSentences),
    safety: sentencesOf(lossSentences, toleranceSentences),
    watch: sentencesOf(watchSentences),
    capacity: [],
    rules: [],
    scenarios: [],
  };
  return { sentences, warnings: warningSentence(writer), figures: writer.figures };
}
