import { Refusal } from "../core/refusal";
import { type Block, type Cell, isBlank, quoted, textOf, whereIs } from "../cells/cells";
import { listOf } from "../cells/phrases";
import { keyOf, nearest } from "../cells/names";
import type { WithInputs } from "./adjustment";

export const CHOICES = {
  scale: ["percent", "amount"],
  keep: ["optimal", "efficient"],
  rows: ["all", "used"],
  layout: ["grid", "list", "routes"],
  method: ["symmetric", "widest", "arsham", "heuristic", "exact", "weighted", "compromise", "robust", "expected"],
  of: ["costs", "quantities"],
  plans: ["extreme", "whole"],
  cells: ["fuzzy", "objectives"],
} as const;

/**
 * What is known of an option: that it takes a `range` rather than one value, holds `numbers` of the model, may be
 * given `again`, and `decides` the model or its plan rather than only shaping a result.
 */
type Trait = "range" | "numbers" | "again" | "decides";

/** With stages, a range like the costs is given once for each. */
const LIKE_COSTS = ["range", "numbers", "again", "decides"] as const;

const TRAITS = {
  goal: ["range", "decides"],
  plan: LIKE_COSTS,
  capacity: LIKE_COSTS,
  modes: ["range", "numbers", "decides"],
  objective: LIKE_COSTS,
  weights: ["range", "decides"],
  vary: ["range", "again"],
  new: ["range", "again"],
  high: LIKE_COSTS,
  shipments: ["range", "again", "decides"],
  network: ["decides"],
  stage: LIKE_COSTS,
  depots: ["range", "numbers", "again", "decides"],
  production: ["range", "numbers", "decides"],
  minimum: LIKE_COSTS,
  exact: ["range", "decides"],
  constraints: LIKE_COSTS,
  rules: ["range", "again", "decides"],
  scenarios: ["range", "again"],
  effort: ["decides"],
  gap: [],
  whole: ["range", "again", "decides"],
  fixed: LIKE_COSTS,
  stock: ["range", "numbers", "decides"],
  shortage: ["range", "numbers", "decides"],
  constant: ["range", "decides"],
  within: ["range"],
  accept: [],
  by: ["range", "again"],
  scale: [],
  keep: ["decides"],
  rows: [],
  layout: [],
  method: ["again"],
  of: [],
  plans: ["decides"],
  cells: ["decides"],
  from: [],
  to: [],
  mode: [],
  product: [],
  period: [],
  carrier: [],
  pick: ["decides"],
  column: ["decides"],
  places: ["range", "numbers", "again", "decides"],
  roles: ["range"],
} as const satisfies Record<string, readonly Trait[]>;

type Choices = typeof CHOICES;
export type OptionName = keyof typeof TRAITS;
export const OPTION_NAMES = Object.keys(TRAITS) as OptionName[];

const hasTrait = (name: OptionName, trait: Trait): boolean => (TRAITS[name] as readonly Trait[]).includes(trait);

export const takesRange = (name: OptionName): boolean => hasTrait(name, "range");
export const NUMERIC_OPTIONS = OPTION_NAMES.filter((name) => hasTrait(name, "numbers"));
export const DECIDING_OPTIONS = OPTION_NAMES.filter((name) => hasTrait(name, "decides"));

const single = (block: Block | null): Cell | undefined =>
  block?.cells.length === 1 && block.cells[0].length === 1 ? block.cells[0][0] : undefined;

export const isEmpty = (block: Block | null | undefined): boolean =>
  !block || block.cells.every((row) => row.every(isBlank));

/** The name and value pairs of a call. Names and word values ignore case. */
export class Options {
  private readonly given = new Map<OptionName, Block[]>();
  /** Set where the workbook's formulas are known, as in the pane and `tp`. */
  withInputs?: WithInputs;

  constructor(pairs: (Block | null)[]) {
    for (let at = 0; at < pairs.length; at += 2) {
      const [label, value] = [single(pairs[at]), pairs[at + 1]];
      if (isEmpty(pairs[at]) && isEmpty(value)) continue;
      if (typeof label !== "string")
        throw new Refusal(
          'Options come in pairs, a name and then its value, as in "goal","max". A name is missing before one of the values.',
        );
      const name = OPTION_NAMES.find((known) => known === keyOf(label));
      if (!name)
        throw new Refusal(`There is no option ${quoted(label)}. Did you mean "${nearest(label, OPTION_NAMES)}"?`);
      if (!value) throw new Refusal(`The option "${name}" needs a value after it.`);
      if (this.has(name) && !hasTrait(name, "again"))
        throw new Refusal(`The option "${name}" is given twice. Keep one.`);
      this.given.set(name, [...this.ranges(name), value]);
      if (name in CHOICES) this.words(name as keyof Choices);
    }
  }

  has(name: OptionName): boolean {
    return this.given.has(name);
  }

  ranges(name: OptionName): Block[] {
    return this.given.get(name) ?? [];
  }

  range(name: OptionName): Block | undefined {
    return this.ranges(name)[0];
  }

  /** The same options without some. */
  without(...names: OptionName[]): Options {
    const rest = this.mapped((block) => block);
    for (const name of names) rest.given.delete(name);
    return rest;
  }

  mapped(change: (block: Block) => Block): Options {
    const other = new Options([]);
    for (const [name, blocks] of this.given) other.given.set(name, blocks.map(change));
    other.withInputs = this.withInputs;
    return other;
  }

  /** The same options with one more, which replaces any earlier value. */
  with(name: OptionName, ...row: Cell[]): Options {
    const more = this.without(name);
    more.given.set(name, [{ cells: [row] }]);
    return more;
  }

  /** The cells of a row or column, without its blanks. */
  list(name: OptionName): Cell[] | undefined {
    return this.range(name)
      ?.cells.flat()
      .filter((cell) => !isBlank(cell));
  }

  text(name: OptionName): string | undefined {
    const block = this.range(name);
    if (block && single(block) === undefined) throw new Refusal(`The option "${name}" takes one cell, not a range.`);
    return block && textOf(single(block));
  }

  /** An option that is TRUE or FALSE. */
  flag(name: OptionName): boolean {
    const text = this.text(name) ?? "false";
    if (/^(true|yes|1|false|no|0|)$/i.test(text)) return /^[ty1]/i.test(text);
    throw new Refusal(`The option "${name}" cannot be ${quoted(text)}. Use TRUE or FALSE.`);
  }

  words<Name extends keyof Choices>(name: Name): Choices[Name][number][] {
    const choices: readonly string[] = CHOICES[name];
    return this.ranges(name).map((block) => {
      const word = keyOf(single(block));
      if (choices.includes(word)) return word as Choices[Name][number];
      throw new Refusal(
        `The option "${name}" cannot be ${single(block) === undefined ? "a range" : quoted(single(block))}. Use ${listOf(choices.map(quoted), 9, "or")}.`,
      );
    });
  }

  word<Name extends keyof Choices>(name: Name): Choices[Name][number] | undefined {
    return this.words(name)[0];
  }

  /** 1 for each objective to minimise and -1 for each to maximise. */
  signs(objectives: number): number[] {
    const goals = (this.list("goal") ?? ["min"]).map((goal) => {
      const sign = { min: 1, max: -1 }[keyOf(goal).replace(/^(min|max)(imi[sz]e|imum)$/, "$1")];
      if (typeof sign !== "number") throw new Refusal(`The goal cannot be ${quoted(goal)}. Use "min" or "max".`);
      return sign;
    });
    if (goals.length === 1) return new Array<number>(objectives).fill(goals[0]);
    if (goals.length !== objectives)
      throw new Refusal(
        `There are ${goals.length} goals for ${objectives} objective${objectives > 1 ? "s" : ""}. Give one goal, or one for each.`,
      );
    return goals;
  }
}

/** What the option "roles" calls each argument: the three ranges, and then each option's value, as in "stage 2". */
export function argumentNames(options: string[]): string[] {
  const numbered = options.map(
    (name, at) => `${name} ${options.slice(0, at + 1).filter((own) => own === name).length}`,
  );
  return ["costs", "supply", "demand", ...numbered];
}

/** Hands each row of the option "roles" to the range that it names. */
function withRoles(ranges: (Block | null)[], pairs: (Block | null)[]): { ranges: (Block | null)[]; options: Options } {
  const options = new Options(pairs);
  const table = options.range("roles");
  if (!table) return { ranges, options };
  const names = argumentNames(pairs.filter((_, at) => at % 2 === 0).map((label) => keyOf(single(label))));
  const blocks = [...[0, 1, 2].map((at) => ranges[at] ?? null), ...pairs.filter((_, at) => at % 2 === 1)];
  table.cells.forEach(([range, line, role], row) => {
    if (isBlank(range) || range === 0 || keyOf(role) === "role") return;
    const at = names.findIndex((name) => name === keyOf(range) || name === `${keyOf(range)} 1`);
    if (!blocks[at])
      throw new Refusal(
        `"roles" names the range ${quoted(range)}${whereIs({ block: table, row, column: 0 })}, which is not given. Each row needs a range such as "costs" or "stage 1", a heading and a role.`,
      );
    blocks[at] = { ...blocks[at], roles: [...(blocks[at].roles ?? []), [textOf(line), textOf(role)]] };
  });
  return {
    ranges: blocks.slice(0, 3),
    options: new Options(pairs.map((block, at) => (at % 2 ? blocks[3 + (at >> 1)] : block))),
  };
}

/** Options may start straight after the costs, or after the supply: a single word there is an option's name. */
export function splitArguments(
  ranges: (Block | null)[],
  options: (Block | null)[],
): { ranges: (Block | null)[]; options: Options } {
  const start = ranges.findIndex(
    (range, at) => at > 0 && typeof single(range) === "string" && /^\s*\p{L}+\s*$/u.test(String(single(range))),
  );
  if (start < 0) return withRoles(ranges, options);
  const moved = ranges.slice(start);
  while (moved[moved.length - 1] === null && !options.length) moved.pop();
  return withRoles(ranges.slice(0, start), [...moved, ...options]);
}
