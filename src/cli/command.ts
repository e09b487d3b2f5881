import { basename } from "node:path";
import { quoted, type Table } from "../cells/cells";
import { nearest } from "../cells/names";
import { formatNumber } from "../cells/phrases";
import type { Workbook } from "../cells/workbook";
import { withHighs } from "../core/lp/highs";
import { type ProgressListener, withProgress } from "../core/progress";
import { attempt, Refusal } from "../core/refusal";
import { type Candidate, inputsIn } from "../find/candidate";
import { copiesOf } from "../find/derived";
import { sheetInputsOf } from "../inputs/backing";
import { withInputsOf } from "../inputs/with-inputs";
import { bookOf } from "../report/book";
import { rateCellOf } from "../report/currency";
import { htmlOf } from "../report/html";
import { type Inquiry, inquiryOf } from "../report/inquiry";
import { inputsListing } from "../report/inputs/listings";
import { listingOf } from "../report/listing";
import { listsBook } from "../report/lists-book";
import { outlinesFor } from "../report/map/outlines";
import { answerTo, briefAnswerTo } from "../report/questions";
import { briefReportOf, partialReport, type Report, reportOf, type Source } from "../report/report";
import { Studies } from "../study/studies";
import { answer, withStudy } from "../tables/answer";
import { FUNCTION_NAMES, FUNCTIONS, type ModelFunction } from "../tables/functions";
import { type Arguments, help, parse, USAGE, version } from "./arguments";
import { backingOf } from "./inputs";
import { jsonOf } from "./json";
import { withOnly } from "./only";
import { checkOut, isWebPage, writeOut } from "./out-file";
import { answerText, reportText } from "./print-report";
import { readFiles } from "./read-files";
import { cheapestOf, sourceOf } from "./source";
import { printable } from "./terminal";

const WIDTH = { least: 40, most: 110 };

export interface Terminal {
  width?: number;
  listen?: ProgressListener;
  /** Takes the first answer as soon as it is known, which is then left out of what `run` returns. */
  print?(text: string): void;
}

/** A model that was found in a file. Work on it goes through `ask`, which loads the solvers that it needs. */
interface Opened {
  source: Source;
  ask<T>(work: (inquiry: Inquiry) => T, name?: ModelFunction): Promise<T>;
  table(name: ModelFunction): Table;
}

async function writeLists(model: Candidate, workbook: Workbook, path: string, force: boolean): Promise<string> {
  if (isWebPage(path)) throw new Refusal("--lists writes a workbook. Give a name that ends in .xlsx.");
  const { lists = [] } = model.derived ?? {};
  if (!lists.length) throw new Refusal("--lists has nothing to write: no list was summed or estimated.");
  writeOut(
    path,
    await (await import("./write-workbook")).workbookBytes(listsBook([...lists, ...copiesOf(model, workbook)])),
    force,
  );
  return `The lists are in ${path}.`;
}

async function open(given: Arguments, listen?: ProgressListener): Promise<Opened> {
  const { encoding, decimal, out, lists, force } = given.flags;
  if (decimal !== undefined && decimal !== "." && decimal !== ",")
    throw new Refusal(`--decimal is "." or ",", not ${quoted(decimal)}.`);
  const { workbook: saved, notes } = await readFiles(given.files, encoding);
  for (const path of [out, lists].filter((own) => own !== undefined))
    for (const file of given.files) checkOut(path, file, !!force);
  saved.culture = decimal ?? saved.culture;
  const found = sourceOf(saved, given);
  if (lists !== undefined) notes.push(await writeLists(found, saved, lists, !!force));
  const backing = withProgress(listen, () => backingOf(saved, found.setup, given.flags, notes));
  const { workbook, setup } = backing;
  const inputs = { ...inputsIn(workbook, setup), withInputs: withInputsOf(backing) };
  const studies = new Studies();
  const cheapest = cheapestOf({ ...found, setup });
  if (cheapest) {
    const own = inputsIn(workbook, cheapest.setup);
    const total = await withHighs(() => attempt(() => answer(studies, "COST", own)));
    if (typeof total !== "string")
      notes.push(
        `By its cost alone, the cheapest plan costs ${formatNumber(Number(total[0][0]))}: add ${cheapest.flag} for that plan.`,
      );
  }
  return {
    source: { ...found, setup, notes: [...notes, ...found.notes] },
    table: (name) => answer(studies, name, inputs),
    ask: (work, name) =>
      withHighs(() =>
        withProgress(listen, () =>
          withStudy(studies, inputs, name, (study, options) => {
            const cell = found.derived?.moneyCell ?? rateCellOf(study.model);
            if (backing.picks) sheetInputsOf(backing, study);
            return work(
              inquiryOf(study, options, cell && saved.shownIn?.(cell.sheet, cell.top, cell.left).text, backing),
            );
          }),
        ),
      ),
  };
}

/** INPUTS is no worksheet function, as those are not given the cells' formulas. */
type TableName = ModelFunction | "INPUTS";

function functionNamed(text: string): TableName {
  const names = [...FUNCTION_NAMES.filter((name) => "serves" in FUNCTIONS[name]), "INPUTS"] as TableName[];
  const name = names.find((own) => own === text.toUpperCase());
  if (!name) throw new Refusal(`--table takes no function ${quoted(text)}. Did you mean ${nearest(text, names)}?`);
  return name;
}

/** One function's table, as a report with no answers. */
function tableReport({ source, ask, table }: Opened, name: TableName): Promise<Report> {
  if (name === "INPUTS") return ask((inquiry) => partialReport([], [inputsListing(inquiry)], inquiry.figures, source));
  return ask(({ figures }) => {
    const listing = listingOf(FUNCTIONS[name].title, table(name), FUNCTIONS[name].description, { name, options: [] });
    return partialReport([], [listing], figures, source);
  }, name);
}

/** The libraries that write are loaded only now, as that takes longer than most models take to solve. */
async function contentOf(report: Report, path: string, file: string): Promise<string | Buffer> {
  if (isWebPage(path)) {
    const outlines = await outlinesFor(report.answers.flatMap(({ maps }) => maps ?? []));
    return htmlOf(report, basename(file), (await import("echarts")).init, outlines);
  }
  return (await import("./write-workbook")).workbookBytes(bookOf(report));
}

/** Runs the command and returns what to print. Bad input throws a `Refusal`. */
export async function run(args: string[], terminal: Terminal = {}): Promise<string> {
  const given = parse(args);
  const { files, flags } = given;
  if (flags.help) return help();
  if (flags.version) return version();
  if (!files.length) throw new Refusal(`${USAGE}\n\nSee tp --help for the options.`);
  const name = flags.table === undefined ? undefined : functionNamed(flags.table);
  if (flags.only !== undefined && (name || flags.json))
    throw new Refusal("--only picks among the report's tables, so it cannot go with --table or --json. Leave one out.");
  const opened = await open(given, terminal.listen);
  const { source, ask } = opened;
  const { out, only, all = false, json } = flags;
  if (json && !name && out === undefined) return ask((inquiry) => jsonOf(inquiry, source, all));

  const width = Math.max(WIDTH.least, Math.min(WIDTH.most, terminal.width || WIDTH.most));
  const print = (name ?? only ?? out) === undefined ? terminal.print : undefined;
  print?.(`${answerText(await ask((inquiry) => (all ? answerTo : briefAnswerTo)("plan", inquiry)), width, all)}\n`);

  const build = all || (only ?? out) !== undefined ? reportOf : briefReportOf;
  const report = await (name ? tableReport(opened, name) : ask((inquiry) => withOnly(build(inquiry, source), only)));
  if (out !== undefined) {
    terminal.listen?.({ task: "Writing the file", share: 0 });
    writeOut(out, await contentOf(report, out, files[0]), !!flags.force);
  }
  if (json) return name ? JSON.stringify(report.listings[0].table) : ask((inquiry) => jsonOf(inquiry, source, all));
  const rest = print ? { ...report, answers: report.answers.filter(({ question }) => question !== "plan") } : report;
  const text = reportText(rest, width, all || ((name ?? only) !== undefined && out === undefined));
  if (out !== undefined) return `${text}\nThe report is in ${printable(out)}.`;
  return all || name || only
    ? text
    : `${text}\nAdd --all for the tables, or --out report.xlsx or report.html for pictures too.`;
}
