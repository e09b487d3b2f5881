import type { Cell } from "../cells/cells";
import { compare, CONDITIONAL, extreme, mean } from "./conditions";
import {
  constant,
  differenceOf,
  ErrorValue,
  fixedNumber,
  fixedValue,
  type Form,
  productOf,
  quotientOf,
  scaled,
  sumOf,
} from "./forms";
import { LOOKUPS, optional } from "./lookups";
import { MATHEMATICS, powerOf } from "./mathematics";
import {
  cellwise,
  first,
  formsIn,
  mapped,
  type Matrix,
  nth,
  numbersIn,
  type SheetFunction,
  single,
  sizeOf,
  transposeOf,
} from "./matrix";
import { asTruth, compared, COMPARISONS, holds, larger, recordedChoice, smaller, truthOf } from "./steps";

const textIn = (form: Form): string => {
  const value = fixedValue(form) ?? "";
  if (typeof value === "number") return String(Number(value.toPrecision(15)));
  return typeof value === "boolean" ? String(value).toUpperCase() : value;
};

function comparison(sign: string, a: Form, b: Form): Form {
  const isNumber = ({ value }: Form): boolean => typeof value === "number" || value === null;
  if ((a.trace || b.trace) && isNumber(a) && isNumber(b)) return compared(differenceOf(a, b), sign);
  // A number comes before any text, whatever its size.
  const [left, right] = [a, b].map((form) => (form.trace && isNumber(form) ? form.value : fixedValue(form)));
  return constant(holds(sign, compare(left, right)));
}

export const OPERATORS: Record<string, (a: Form, b: Form) => Form> = {
  "+": (a, b) => sumOf([a, b]),
  "-": differenceOf,
  "*": productOf,
  "/": quotientOf,
  "^": powerOf,
  "&": (a, b) => constant(textIn(a) + textIn(b)),
  ...Object.fromEntries(COMPARISONS.map((sign) => [sign, (a: Form, b: Form) => comparison(sign, a, b)])),
};

const ofText =
  (compute: (text: string, ...numbers: number[]) => Cell): SheetFunction =>
  (matrix, ...args) =>
    mapped([matrix, ...args], (text, ...forms) => constant(compute(textIn(text), ...forms.map(fixedNumber))));

const ofKind =
  (test: (value: Cell) => boolean): SheetFunction =>
  (matrix) =>
    cellwise([matrix], (cell) => constant(!fails(cell) && test(cell().value)));

const truthsIn = (args: Matrix[]): Form[] =>
  [...formsIn(...args)].filter(({ value }) => value !== null && typeof value !== "string").map(truthOf);

function fails(cell: () => Form, error = /^/): boolean {
  try {
    return !cell();
  } catch (fault) {
    if (fault instanceof ErrorValue) return error.test(fault.message);
    throw fault;
  }
}

const MISSING = /#N\/A/;

function* productsOf(factors: Matrix[]): Generator<Form> {
  for (let at = 0; at < sizeOf(factors[0]); at++) {
    const forms = factors.map((factor) => nth(factor, at));
    yield forms
      .map((form) => (typeof form.value === "number" ? form : { ...form, value: 0, trace: undefined }))
      .reduce(productOf);
  }
}

function sumOfProducts(...factors: Matrix[]): Matrix {
  if (factors.some(({ rows, columns }) => rows !== factors[0].rows || columns !== factors[0].columns))
    throw new ErrorValue("combines ranges of different sizes");
  return single(() => sumOf(productsOf(factors)));
}

function matrixProduct(a: Matrix, b: Matrix): Matrix {
  if (a.columns !== b.rows) throw new ErrorValue("combines ranges of different sizes");
  const at = (row: number, column: number): Form =>
    sumOf(Array.from({ length: a.columns }, (_, k) => productOf(a.at(row, k), b.at(k, column))));
  return { rows: a.rows, columns: b.columns, at };
}

const total: SheetFunction = (...args) => single(() => sumOf(numbersIn(...args)));
const orElse =
  (error?: RegExp): SheetFunction =>
  (tried, otherwise) =>
    cellwise([tried, otherwise], (cell, other) => (fails(cell, error) ? other() : cell()));
const joinedText: SheetFunction = (...args) => single(() => constant([...formsIn(...args)].map(textIn).join("")));

/** One test picks a whole range, which may then be summed. Several pick cell by cell. `numberOf` counts from 1. */
function chosen(selector: Matrix, choices: Matrix[], numberOf: (test: Form) => Form): Matrix {
  const choose = <T>(number: Form, from: T[]): T => {
    const choice = from[Math.trunc(fixedNumber(number)) - 1];
    if (!choice) throw new ErrorValue("has no such choice");
    return choice;
  };
  const among = (number: Form, cells: (() => Form)[]): Form =>
    recordedChoice(number, cells.length, (at) => cells[at]()) ?? choose(number, cells)();
  const isPlain = sizeOf(selector) === 1 && (!first(selector).trace || choices.some((own) => sizeOf(own) > 1));
  return isPlain
    ? choose(numberOf(first(selector)), choices)
    : cellwise([selector, ...choices], (test, ...cells) => among(numberOf(test()), cells));
}

const firstIfTrue = (test: Form): Form =>
  test.trace ? differenceOf(constant(2), truthOf(test)) : constant(fixedNumber(test) ? 1 : 2);

/** `pairs` alternate between a test and its result. */
function firstThatHolds([test, result, ...pairs]: (() => Form)[], otherwise?: () => Form): Form {
  if (!result && otherwise) return otherwise();
  if (!result) throw new ErrorValue("finds nothing (#N/A)");
  const choices = [result, () => firstThatHolds(pairs, otherwise)].map(single);
  return first(chosen(single(test), choices, firstIfTrue));
}

/** The functions that we can follow. Those that are not linear serve only where no decision cell reaches them. */
export const FUNCTIONS: Record<string, SheetFunction> = {
  ...LOOKUPS,
  ...CONDITIONAL,
  ...MATHEMATICS,
  SUM: total,
  SUMPRODUCT: (factor, ...others) => sumOfProducts(factor, ...others),
  MMULT: matrixProduct,
  TRANSPOSE: transposeOf,
  AVERAGE: (...args) => single(() => mean([...formsIn(...args)])),
  PRODUCT: (...args) => single(() => [...numbersIn(...args)].reduce(productOf, constant(1))),
  NPV: (rate, ...args) =>
    single(() => sumOf([...numbersIn(...args)].map((form, at) => scaled(form, (1 + optional(rate, 0)) ** -(at + 1))))),
  N: (matrix) =>
    mapped([matrix], (form) =>
      typeof form.value === "string" ? constant(0) : typeof form.value === "number" ? form : scaled(form, 1),
    ),
  VALUE: (matrix) => mapped([matrix], (form) => scaled(form, 1)),

  IF: (test, yes, no = single(() => constant(false))) => chosen(test, [yes, no], firstIfTrue),
  CHOOSE: (number, ...choices) => chosen(number, choices, (form) => form),
  IFS: (...args) => cellwise(args, (...cells) => firstThatHolds(cells)),
  SWITCH: (subject, ...args) =>
    cellwise([subject, ...args], (value, ...cells) =>
      firstThatHolds(
        cells.map((cell, at) => (at % 2 ? cell : () => comparison("=", value(), cell()))),
        cells.length % 2 ? cells.at(-1) : undefined,
      ),
    ),
  IFERROR: orElse(),
  IFNA: orElse(MISSING),
  NA: () => {
    throw new ErrorValue("is #N/A");
  },
  TRUE: () => single(() => constant(true)),
  FALSE: () => single(() => constant(false)),
  AND: (...args) => single(() => asTruth(truthsIn(args).reduce((a, b) => productOf(a, b), constant(1)))),
  OR: (...args) => single(() => asTruth(truthsIn(args).reduce((a, b) => larger(a, b), constant(0)))),
  NOT: (matrix) => mapped([matrix], (form) => asTruth(differenceOf(constant(1), truthOf(form)))),
  ISNUMBER: ofKind((value) => typeof value === "number"),
  ISTEXT: ofKind((value) => typeof value === "string"),
  ISBLANK: ofKind((value) => value === null),
  ISERROR: (matrix) => cellwise([matrix], (cell) => constant(fails(cell))),
  ISNA: (matrix) => cellwise([matrix], (cell) => constant(fails(cell, MISSING))),

  ROWS: ({ rows }) => single(() => constant(rows)),
  COLUMNS: ({ columns }) => single(() => constant(columns)),
  COUNT: (...args) => single(() => constant([...numbersIn(...args)].length)),
  COUNTA: (...args) => single(() => constant([...formsIn(...args)].filter(({ value }) => value !== null).length)),
  MIN: (...args) => single(() => extreme(smaller, [...formsIn(...args)])),
  MAX: (...args) => single(() => extreme(larger, [...formsIn(...args)])),
  SUMSQ: (...args) => single(() => sumOf([...numbersIn(...args)].map((form) => powerOf(form, constant(2))))),

  TEXTJOIN: (joint, skipsBlanks, ...args) =>
    single(() => {
      const texts = [...formsIn(...args)].map(textIn);
      return constant((optional(skipsBlanks, 1) ? texts.filter(Boolean) : texts).join(textIn(first(joint))));
    }),
  CONCAT: joinedText,
  CONCATENATE: (...args) => mapped(args, (...forms) => constant(forms.map(textIn).join(""))),
  LEFT: ofText((text, length = 1) => text.slice(0, length)),
  RIGHT: ofText((text, length = 1) => text.slice(Math.max(0, text.length - length))),
  MID: ofText((text, start, length) => text.slice(start - 1, start - 1 + length)),
  LEN: ofText((text) => text.length),
  TRIM: ofText((text) => text.replace(/ +/g, " ").replace(/^ | $/g, "")),
  UPPER: ofText((text) => text.toUpperCase()),
  LOWER: ofText((text) => text.toLowerCase()),
};
