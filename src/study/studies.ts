import { type Block, sameRow } from "../cells/cells";
import type { Model } from "../model/model";
import type { ModelInput } from "../read/draft";
import { withEditedRates } from "../read/edits";
import { readModel } from "../read/model";
import { DECIDING_OPTIONS } from "../read/options";
import { type AnyStudy, studyOf } from "./kinds";

const MOST_STUDIES = 16;
/** Of one model's edited versions, only so many are worth their memory. */
const MOST_VERSIONS = 3;
const MOST_LANES = 1_200_000;

interface Entry {
  key: string;
  blocks: (Block | null)[];
  /** The ranges that its model was read from: the same, unless rates have been edited since. */
  read: (Block | null)[];
  study: AnyStudy;
}

const samePlace = (a: Block, b: Block): boolean =>
  JSON.stringify([a.origin, a.roles]) === JSON.stringify([b.origin, b.roles]);

function sameBlock(a: Block | null, b: Block | null): boolean {
  if (!a || !b) return a === b;
  if (!samePlace(a, b) || a.cells.length !== b.cells.length) return false;
  return a.cells === b.cells || a.cells.every((row, at) => sameRow(row, b.cells[at]));
}

/** A recent model with a few other rates in one range, if that is all that tells `blocks` from its own. */
function edited(entries: Entry[], blocks: (Block | null)[]): (Pick<Entry, "read"> & { model: Model }) | undefined {
  for (const { study, read, blocks: known } of entries) {
    const changed = [...blocks.keys()].filter((at) => !sameBlock(blocks[at], known[at]));
    const [before, after] = [known[changed[0]], blocks[changed[0]]];
    if (changed.length > 1 || !before || !after || !samePlace(before, after)) continue;
    const model = withEditedRates(study.model, read[changed[0]]!, before, after);
    if (model) return { model, read };
  }
  return undefined;
}

/**
 * Remembers the latest models, so that several formulas on one model solve it once, and an edited one starts from the
 * last plan. Inputs are compared whole, never by a hash.
 */
export class Studies {
  private recent: Entry[] = [];
  /** How many models have been read. */
  reads = 0;

  of(input: ModelInput): AnyStudy {
    const { ranges, options, culture, tuples, solver } = input;
    // More effort makes a like model, which goes on from the plan of the last.
    const deciding = DECIDING_OPTIONS.filter((name) => name !== "effort");
    const key = JSON.stringify([
      input.preface,
      culture,
      tuples,
      solver,
      input.copies,
      options.words("method").includes("weighted"),
      deciding.map((name) => options.ranges(name).length),
    ]);
    const blocks = [
      ranges[0],
      ranges[1] ?? null,
      ranges[2] ?? null,
      options.range("effort") ?? null,
      ...deciding.flatMap((name) => options.ranges(name)),
    ];
    let entry = this.recent.find(
      (known) => known.key === key && known.blocks.every((block, at) => sameBlock(block, blocks[at])),
    );
    if (!entry) {
      this.reads++;
      const alike = this.recent.filter((known) => known.key === key);
      const { model, read } = edited(alike, blocks) ?? {
        model: (!tuples && input.model) || readModel(input),
        read: blocks,
      };
      const study = studyOf(model, options);
      study.start = alike.find((known) => known.study.model.items.count === model.items.count)?.study.start;
      entry = { key, blocks, read, study };
    }
    let lanes = 0;
    let versions = 1;
    const others = this.recent.filter(
      (known) => known !== entry && (known.read !== entry.read || ++versions <= MOST_VERSIONS),
    );
    this.recent = [entry, ...others].filter(({ study }, at) =>
      (lanes += study.model.reading.cells) <= MOST_LANES ? at < MOST_STUDIES : at === 0,
    );
    return entry.study;
  }

  clear(): void {
    this.recent = [];
  }
}
