import type { Area } from "../../cells/cells";
import { listOf } from "../../cells/phrases";
import { tidy } from "../../core/numbers";
import type { Follower } from "../../formulas/follower";
import { constant, differenceOf, type Form, numberIn, type Term, varies } from "../../formulas/forms";
import { cellKey, cellsIn } from "../../formulas/references";
import { addressOn } from "./labels";
import { type Constraint, type SavedModel, shortened, stale } from "./names";

export type Relation = "<=" | "=" | ">=";

export interface Variable {
  cell: Area;
  saved: number;
  cost: number;
  /** The cells that its cost is made of. */
  parts: Term["parts"];
  floor: number;
  ceiling: number;
  floorCell?: Area;
  ceilingCell?: Area;
  isWhole: boolean;
}

/** One cell of a constraint: a sum of multiples of the variables, against a number. */
export interface Rule {
  terms: Map<number, number>;
  relation: Relation;
  limit: number;
  constraint: Constraint;
  /** The side with the variables, and the other one. */
  sides: [Form, Form];
  /** The cell that the limit is taken from. */
  limitCell?: Area;
}

/** What Solver solves, free of how the sheet lays it out. */
export interface LinearModel {
  sheet: string;
  variables: Variable[];
  rules: Rule[];
  constant: number;
  isMaximising: boolean;
}

/** A sheet's formulas, followed from Solver's objective and constraints. */
export interface Followed {
  follower: Follower;
  cells: Area[];
  objective: Form;
  /** The cells with a number of their own that the objective reads. */
  inputs: Form[];
  constraints: { constraint: Constraint; pairs: [Form, Form][] }[];
}

const OPPOSITE = { "<=": ">=", "=": "=", ">=": "<=" } as const;
/** What people and solvers type for "no limit". */
const ENDLESS = 1e20;

export const isYesNo = ({ isWhole, floor, ceiling }: Variable): boolean => isWhole && floor >= 0 && ceiling <= 1;

export function decisionCells({ decisions }: SavedModel): Area[] {
  return [...new Map(decisions.flatMap(cellsIn).map((cell) => [cellKey(cell), cell])).values()];
}

/** `onPart` is told which part of the model is being followed, so that a fault can name it. */
export function follow(saved: SavedModel, follower: Follower, onPart: (part: string) => void): Followed {
  const { sheet } = saved;
  const cells = follower.variables;
  const numbersOf = (formula: string): Form[] => {
    const { forms } = follower.formsOf(formula, sheet);
    forms.forEach((form) => form.value === "" || numberIn(form));
    return forms.map((form) => (form.value === "" ? { ...form, value: 0 } : form));
  };
  onPart(`the objective ${shortened(saved.objective, sheet)}`);
  const [objective] = numbersOf(saved.objective);
  if (!varies(objective)) throw stale(sheet, "its objective no longer depends on its decision cells");
  const inputs = [...follower.inputs];
  const constraints = saved.constraints.map((constraint) => {
    onPart(`the constraint ${constraint.text}`);
    const [left, right] = [numbersOf(constraint.left), constraint.right ? numbersOf(constraint.right) : [constant(0)]];
    if (right.length > 1 && right.length !== left.length)
      throw stale(sheet, `the two sides of the constraint ${constraint.text} differ in size`);
    return { constraint, pairs: left.map((form, at): [Form, Form] => [form, right[at] ?? right[0]]) };
  });
  return { follower, cells, objective, inputs, constraints };
}

function ruleOf(constraint: Constraint, relation: Relation, [left, right]: [Form, Form]): Rule {
  if (!varies(left) && varies(right)) return ruleOf(constraint, OPPOSITE[relation], [right, left]);
  const difference = differenceOf(left, right);
  const terms = new Map<number, number>();
  for (const [index, { multiple }] of difference.terms) if (multiple !== 0) terms.set(index, tidy(multiple, 0, 15));
  const limitCell = varies(right) ? undefined : right.cell;
  return { terms, relation, limit: tidy(-numberIn(difference), 0, 15), constraint, sides: [left, right], limitCell };
}

/** The least and the most that a rule allows, after dividing it by `multiple`. */
export function spanOf({ relation, limit }: Rule, multiple = 1): [number, number] {
  const own = multiple > 0 ? relation : OPPOSITE[relation];
  const value = limit / multiple + 0;
  return [own === "<=" || value <= -ENDLESS ? -Infinity : value, own === ">=" || value >= ENDLESS ? Infinity : value];
}

/** Narrows a variable's bounds by a rule on it alone. */
export function bounded(variable: Variable, rule: Rule): Variable {
  const [floor, ceiling] = spanOf(rule, [...rule.terms.values()][0]);
  return {
    ...variable,
    ...(floor >= variable.floor && floor > -Infinity ? { floor, floorCell: rule.limitCell } : {}),
    ...(ceiling < variable.ceiling ? { ceiling, ceilingCell: rule.limitCell } : {}),
  };
}

export function linearModelOf(saved: SavedModel, followed: Followed, notes: string[]): LinearModel {
  const { sheet } = saved;
  const { follower, cells, objective } = followed;
  const indices = new Map(cells.map((cell, index) => [cellKey(cell), index]));
  const indexOf = ({ cell }: Form): number | undefined => cell && indices.get(cellKey(cell));
  const variables = cells.map((cell, index): Variable => {
    const value = follower.savedAt(cell);
    const bounds = { floor: -Infinity, ceiling: Infinity, isWhole: false };
    const { multiple = 0, parts = [] } = objective.terms.get(index) ?? {};
    return { cell, saved: typeof value === "number" ? value : 0, cost: tidy(multiple, 0, 15), parts, ...bounds };
  });
  const rules: Rule[] = [];
  const withFloor = new Set<number>();
  const typedOver: string[] = [];
  for (const { constraint, pairs } of followed.constraints) {
    const { kind, text } = constraint;
    for (const pair of pairs) {
      const own = indexOf(pair[0]);
      if (kind === "all different") continue;
      if (kind === "integer" || kind === "binary") {
        if (own === undefined) throw stale(sheet, `the constraint ${text} is on cells that are no decision cells`);
        const { floor, ceiling } = variables[own];
        const bounds = kind === "binary" ? { floor: Math.max(floor, 0), ceiling: Math.min(ceiling, 1) } : {};
        variables[own] = { ...variables[own], ...bounds, isWhole: true };
        continue;
      }
      const rule = ruleOf(constraint, kind, pair);
      const [low, high] = spanOf(rule);
      const index = varies(rule.sides[1]) ? undefined : indexOf(rule.sides[0]);
      if (index !== undefined) {
        variables[index] = bounded(variables[index], rule);
        if (index === own && low > -Infinity) withFloor.add(index);
      } else if (rule.terms.size) {
        if (low > -Infinity || high < Infinity) rules.push(rule);
      } else {
        const where = pair[0].cell ? addressOn(sheet, pair[0].cell) : text;
        if (low > 1e-6 || high < -1e-6)
          throw stale(sheet, `no decision cell counts in ${where}, so the constraint ${text} can never be met`);
        if (pair[0].value && pair[0].cell && !follower.reach.sourceOf(pair[0].cell)) typedOver.push(where);
      }
    }
  }
  if (typedOver.length)
    notes.push(`Solver's constraints on ${listOf(typedOver)} limit nothing, as a number stands there and no formula.`);
  variables.forEach((variable, index) => {
    if (saved.isNonNegative && !withFloor.has(index)) variable.floor = Math.max(variable.floor, 0);
    if (variable.isWhole)
      [variable.floor, variable.ceiling] = [Math.ceil(variable.floor - 1e-9) + 0, Math.floor(variable.ceiling + 1e-9)];
  });
  return { sheet, variables, rules, constant: tidy(numberIn(objective), 0, 15), isMaximising: saved.goal === "max" };
}
