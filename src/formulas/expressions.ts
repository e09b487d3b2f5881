import type { AstExpression, BinaryExpression, CallExpression } from "@borgar/fx";
import { type Area, boundingArea, LAST_COLUMN, LAST_ROW, overlap } from "../cells/cells";
import type { Workbook } from "../cells/workbook";
import {
  constant,
  ErrorValue,
  fixedValue,
  type Form,
  FormulaFault,
  NotFollowed,
  scaled,
  sumOf,
  UnknownFunction,
} from "./forms";
import { FUNCTIONS, OPERATORS } from "./functions";
import { optional } from "./lookups";
import { first, formsIn, mapped, type Matrix, rowOf, single, sizeOf } from "./matrix";
import { areasAt, definitionAt, type Formula, parsed, textIn } from "./references";
import { subtotal } from "./subtotal";

/** Where a formula is worked out. */
export interface Scope {
  workbook: Workbook;
  cell: Area;
  range(area: Area): Matrix;
  /** The range that the formula in a cell spills over. */
  spill(cell: Area): Area;
  /** Counts work, and ends a formula that takes too much. */
  spend(steps: number): void;
}

const DEEPEST_NAME = 30;
const BLANK = single(() => constant(null));

/** The one cell of a range that lies in a formula's own row or column. */
export function intersection(matrix: Matrix, cell: Area): Matrix {
  if (sizeOf(matrix) === 1) return matrix;
  const over = matrix.area ?? matrix.over;
  const row = matrix.rows > 1 ? cell.top - (over?.top ?? NaN) : 0;
  const column = matrix.columns > 1 ? cell.left - (over?.left ?? NaN) : 0;
  const isInside = row >= 0 && row < matrix.rows && column >= 0 && column < matrix.columns;
  return single(() => (isInside ? matrix.at(row, column) : first(matrix)));
}

function areaOf({ area }: Matrix): Area {
  if (!area) throw new ErrorValue("needs a range");
  return area;
}

function offset(scope: Scope, [base, down, across, height, width]: Matrix[]): Matrix {
  const [top, left] = [areaOf(base).top + optional(down, 0), areaOf(base).left + optional(across, 0)].map(Math.trunc);
  const [rows, columns] = [optional(height, 0) || base.rows, optional(width, 0) || base.columns].map(Math.trunc);
  if (top < 0 || left < 0 || rows < 1 || columns < 1 || top + rows > LAST_ROW || left + columns > LAST_COLUMN)
    throw new ErrorValue("points outside the sheet");
  return scope.range({ sheet: areaOf(base).sheet, top, left, bottom: top + rows - 1, right: left + columns - 1 });
}

/** The functions that need to know where they stand. */
const PLACED: Record<string, (scope: Scope, args: Matrix[]) => Matrix> = {
  OFFSET: offset,
  SUBTOTAL: ({ workbook }, [kind, ...ranges]) => subtotal(workbook, optional(kind, 0), ranges),
  INDIRECT: (scope, [text]) => evaluate(parsed(String(fixedValue(first(text)))), scope, DEEPEST_NAME - 1),
  SINGLE: ({ cell }, [matrix]) => intersection(matrix, cell),
  ANCHORARRAY: (scope, [anchor]) => scope.range(scope.spill(areaOf(anchor))),
  ROW: ({ cell }, [matrix]) => {
    const { top } = matrix ? areaOf(matrix) : cell;
    return { rows: matrix?.rows ?? 1, columns: 1, at: (row) => constant(top + row + 1) };
  },
  COLUMN: ({ cell }, [matrix]) => {
    const { left } = matrix ? areaOf(matrix) : cell;
    return { rows: 1, columns: matrix?.columns ?? 1, at: (_, column) => constant(left + column + 1) };
  },
};

const isSum = (node: AstExpression): node is BinaryExpression =>
  node.type === "BinaryExpression" && "+-".includes(node.operator);

/** Works out a formula. A fault is thrown only when a cell that it spoils is asked for, and names its term. */
export function evaluate(formula: Formula, scope: Scope, depth = 0): Matrix {
  const { text } = formula.shape;
  const { workbook, cell, range } = scope;
  let locals: Map<string, Matrix> | undefined;
  const joined = (matrices: Matrix[]): Matrix => (matrices.length > 1 ? rowOf([...formsIn(...matrices)]) : matrices[0]);

  function reference(name: string): Matrix {
    const local = locals?.get(name.toLowerCase());
    if (local) return local;
    const definition = definitionAt(workbook, name, cell);
    if (definition !== undefined && depth >= DEEPEST_NAME) throw new NotFollowed("is defined by itself");
    if (definition !== undefined) return evaluate(definition, scope, depth + 1);
    const areas = areasAt(workbook, name, cell, formula.down, formula.across);
    if (!areas.length) throw new NotFollowed("is no range of this workbook");
    return joined(areas.map(range));
  }

  function call({ callee, arguments: given }: CallExpression): Matrix {
    const name = callee.name?.toUpperCase();
    // XLOOKUP tells an argument that is left out from a blank one.
    const args = given.map((node, at) => (node ? visit(node) : name === "XLOOKUP" && at > 2 ? undefined! : BLANK));
    if (Object.hasOwn(PLACED, name) && (args.length || /^(ROW|COLUMN)$/.test(name))) return PLACED[name](scope, args);
    if (!Object.hasOwn(FUNCTIONS, name)) throw new UnknownFunction(name);
    if (args.length < FUNCTIONS[name].length) throw new NotFollowed("has too few arguments");
    return FUNCTIONS[name](...args);
  }

  /** A long chain of + and - is one sum, which neither nests nor copies its terms at each step. */
  function chain(last: BinaryExpression): Matrix {
    const parts: [Matrix, boolean][] = [];
    let node: AstExpression = last;
    for (; isSum(node); node = node.arguments[0]) parts.push([visit(node.arguments[1]), node.operator === "-"]);
    parts.push([visit(node), false]);
    parts.reverse();
    return mapped(
      parts.map(([matrix]) => matrix),
      (...forms) => sumOf(forms.map((form, at) => (parts[at][1] ? scaled(form, -1) : form))),
    );
  }

  function binary(node: BinaryExpression): Matrix {
    if (isSum(node as AstExpression)) return chain(node);
    const sides = node.arguments.map(visit);
    if (node.operator === ",") return joined(sides);
    if (node.operator === ":") return range(boundingArea(sides.map(areaOf)));
    if (node.operator !== " ") return mapped(sides, OPERATORS[node.operator]);
    const shared = overlap(areaOf(sides[0]), areaOf(sides[1]));
    if (!shared) throw new ErrorValue("crosses ranges that do not meet");
    return range(shared);
  }

  function build(node: AstExpression): Matrix {
    switch (node.type) {
      case "Literal":
        return single(() => constant(node.value));
      case "ErrorLiteral":
        throw new ErrorValue(`is ${node.value}`);
      case "ReferenceIdentifier":
        return reference(node.value);
      case "CallExpression":
        return call(node);
      case "BinaryExpression":
        return binary(node);
      case "UnaryExpression": {
        const operand = visit(node.arguments[0]);
        if (node.operator === "@" || node.operator === "#")
          return PLACED[node.operator === "@" ? "SINGLE" : "ANCHORARRAY"](scope, [operand]);
        return node.operator === "+"
          ? operand
          : mapped([operand], (own) => scaled(own, node.operator === "-" ? -1 : 0.01));
      }
      case "ArrayExpression": {
        const { elements } = node;
        const at = (row: number, column: number): Form => first(visit(elements[row][column]));
        if (elements.some((row) => row.length !== elements[0].length)) throw new NotFollowed("cannot be read");
        return { rows: elements.length, columns: elements[0].length, at };
      }
      case "LetExpression": {
        const outer = locals;
        locals = new Map(outer);
        for (const { id, init } of node.declarations) locals.set(id.name.toLowerCase(), init ? visit(init) : BLANK);
        const body = node.body ? visit(node.body) : BLANK;
        locals = outer;
        return body;
      }
      default:
        throw new UnknownFunction("LAMBDA");
    }
  }

  function visit(node: AstExpression): Matrix {
    const blame = (error: unknown): never => {
      if (error instanceof FormulaFault && !error.cell)
        error.term ??= textIn(formula, depth ? text : termOf(text, node));
      throw error;
    };
    scope.spend(1);
    try {
      const matrix = build(node);
      if (matrix.area) return matrix;
      const at = (row: number, column: number): Form => {
        try {
          const form = matrix.at(row, column);
          scope.spend(1 + form.terms.size);
          return form;
        } catch (error) {
          return blame(error);
        }
      };
      return { rows: matrix.rows, columns: matrix.columns, over: matrix.over, at };
    } catch (error) {
      if (!(error instanceof FormulaFault)) throw error;
      return single(() => blame(error));
    }
  }

  return visit(formula.shape.tree());
}

/** The text of a part of a formula, with the brackets that the parser leaves out at its ends. */
function termOf(text: string, { loc }: AstExpression): string {
  const term = loc ? text.slice(loc[0], loc[1]) : text;
  let [open, lowest] = [0, 0];
  for (const [bracket] of term.replace(/"[^"]*"|'[^']*'/g, "").matchAll(/[()]/g))
    lowest = Math.min(lowest, (open += bracket === "(" ? 1 : -1));
  return "(".repeat(-lowest) + term + ")".repeat(open - lowest);
}
