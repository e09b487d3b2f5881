import type { Cell } from "../cells/cells";
import { sum } from "../core/numbers";
import {
  constant,
  differenceOf,
  ErrorValue,
  finite,
  fixedNumber,
  fixedValue,
  type Form,
  productOf,
  quotientOf,
  rounded,
  scaled,
  sumOf,
  varies,
} from "./forms";
import { COMPARISONS, LOOKUPS, mean, optional, type SheetFunction } from "./lookups";
import { cellwise, formsIn, mapped, type Matrix, nth, numbersIn, single, sizeOf, transposeOf } from "./matrix";

const textIn = (form: Form): string => {
  const value = fixedValue(form) ?? "";
  return typeof value === "boolean" ? String(value).toUpperCase() : String(value);
};

const powerOf = (base: Form, exponent: Form): Form =>
  fixedNumber(exponent) === 1 ? base : constant(finite(fixedNumber(base) ** fixedNumber(exponent)));

export const OPERATORS: Record<string, (a: Form, b: Form) => Form> = {
  "+": (a, b) => sumOf([a, b]),
  "-": differenceOf,
  "*": productOf,
  "/": quotientOf,
  "^": powerOf,
  "&": (a, b) => constant(textIn(a) + textIn(b)),
  ...Object.fromEntries(
    Object.entries(COMPARISONS).map(([sign, holds]) => [
      sign,
      (a: Form, b: Form) => constant(holds(fixedValue(a), fixedValue(b))),
    ]),
  ),
};

const ofNumbers =
  (compute: (...numbers: number[]) => number): SheetFunction =>
  (...args) =>
    mapped(args, (...forms) => constant(finite(compute(...forms.map(fixedNumber)))));

const ofText =
  (compute: (text: string, ...numbers: number[]) => Cell): SheetFunction =>
  (matrix, ...args) =>
    mapped([matrix, ...args], (text, ...forms) => constant(compute(textIn(text), ...forms.map(fixedNumber))));

const ofKind =
  (test: (value: Cell) => boolean): SheetFunction =>
  (matrix) =>
    cellwise([matrix], (cell) => constant(!fails(cell) && test(cell().value)));

const ofAll =
  (compute: (numbers: number[]) => Cell): SheetFunction =>
  (...args) =>
    single(() => constant(compute([...numbersIn(...args)].map(fixedNumber))));

const truthsIn = (args: Matrix[]): Cell[] =>
  [...formsIn(...args)].map(fixedValue).filter((value) => value !== null && typeof value !== "string");

function fails(cell: () => Form): boolean {
  try {
    return !cell();
  } catch (error) {
    if (error instanceof ErrorValue) return true;
    throw error;
  }
}

const toDigits = (round: (size: number) => number, value: number, digits = 0): number =>
  (Math.sign(value) * round(Number((Math.abs(value) * 10 ** digits).toPrecision(15)))) / 10 ** digits;

function* productsOf(factors: Matrix[]): Generator<Form> {
  for (let at = 0; at < sizeOf(factors[0]); at++) {
    const forms = factors.map((factor) => nth(factor, at));
    yield forms.map((form) => (typeof form.value === "number" ? form : { ...form, value: 0 })).reduce(productOf);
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
const orElse: SheetFunction = (tried, otherwise) =>
  cellwise([tried, otherwise], (cell, other) => (fails(cell) ? other() : cell()));
const joinedText: SheetFunction = (...args) => single(() => constant([...formsIn(...args)].map(textIn).join("")));

/** One test picks a whole range, which may then be summed. Several pick cell by cell. */
function chosen(selector: Matrix, choices: Matrix[], pick: (value: number) => number): Matrix {
  const choose = <T>(form: Form, from: T[]): T => {
    const choice = from[pick(fixedNumber(form))];
    if (!choice) throw new ErrorValue("has no such choice");
    return choice;
  };
  return sizeOf(selector) === 1
    ? choose(nth(selector, 0), choices)
    : cellwise([selector, ...choices], (own, ...cells) => choose(own(), cells)());
}

/** The functions that we can follow. Those that are not linear serve only where no decision cell reaches them. */
export const FUNCTIONS: Record<string, SheetFunction> = {
  ...LOOKUPS,
  SUM: total,
  SUMPRODUCT: (factor, ...others) => sumOfProducts(factor, ...others),
  MMULT: matrixProduct,
  TRANSPOSE: transposeOf,
  AVERAGE: (...args) => single(() => mean([...formsIn(...args)])),
  PRODUCT: (...args) => single(() => [...numbersIn(...args)].reduce(productOf, constant(1))),
  NPV: (rate, ...args) =>
    single(() => sumOf([...numbersIn(...args)].map((form, at) => scaled(form, (1 + optional(rate, 0)) ** -(at + 1))))),
  ROUND: (matrix, digits) =>
    mapped([matrix, digits], (form, places) =>
      varies(form)
        ? rounded(form, fixedNumber(places))
        : constant(toDigits(Math.round, fixedNumber(form), fixedNumber(places))),
    ),
  N: (matrix) => mapped([matrix], (form) => (typeof form.value === "number" ? form : constant(+(form.value === true)))),
  VALUE: (matrix) => mapped([matrix], (form) => scaled(form, 1)),
  POWER: (base, exponent) => mapped([base, exponent], powerOf),

  IF: (test, yes, no = single(() => constant(false))) => chosen(test, [yes, no], (value) => (value ? 0 : 1)),
  CHOOSE: (number, ...choices) => chosen(number, choices, (value) => Math.trunc(value) - 1),
  IFS: (...args) =>
    cellwise(args, (...cells) => {
      const at = cells.findIndex((cell, own) => own % 2 === 0 && fixedNumber(cell()));
      if (at < 0 || !cells[at + 1]) throw new ErrorValue("finds nothing (#N/A)");
      return cells[at + 1]();
    }),
  IFERROR: orElse,
  IFNA: orElse,
  TRUE: () => single(() => constant(true)),
  FALSE: () => single(() => constant(false)),
  AND: (...args) => single(() => constant(truthsIn(args).every(Boolean))),
  OR: (...args) => single(() => constant(truthsIn(args).some(Boolean))),
  NOT: (matrix) => mapped([matrix], (form) => constant(!fixedNumber(form))),
  ISNUMBER: ofKind((value) => typeof value === "number"),
  ISTEXT: ofKind((value) => typeof value === "string"),
  ISBLANK: ofKind((value) => value === null),
  ISERROR: (matrix) => cellwise([matrix], (cell) => constant(fails(cell))),
  ISNA: (matrix) => cellwise([matrix], (cell) => constant(fails(cell))),

  ROWS: ({ rows }) => single(() => constant(rows)),
  COLUMNS: ({ columns }) => single(() => constant(columns)),
  COUNT: (...args) => single(() => constant([...numbersIn(...args)].length)),
  COUNTA: (...args) => single(() => constant([...formsIn(...args)].filter(({ value }) => value !== null).length)),
  MIN: ofAll((numbers) => numbers.reduce((a, b) => Math.min(a, b), numbers[0] ?? 0)),
  MAX: ofAll((numbers) => numbers.reduce((a, b) => Math.max(a, b), numbers[0] ?? 0)),
  SUMSQ: ofAll((numbers) => sum(numbers.map((number) => number * number))),
  ABS: ofNumbers(Math.abs),
  SIGN: ofNumbers(Math.sign),
  SQRT: ofNumbers(Math.sqrt),
  EXP: ofNumbers(Math.exp),
  LN: ofNumbers(Math.log),
  LOG: ofNumbers((value, base = 10) => Math.log(value) / Math.log(base)),
  INT: ofNumbers(Math.floor),
  MOD: ofNumbers((value, divisor) => value - divisor * Math.floor(value / divisor)),
  ROUNDUP: ofNumbers((value, digits) => toDigits(Math.ceil, value, digits)),
  ROUNDDOWN: ofNumbers((value, digits) => toDigits(Math.floor, value, digits)),
  TRUNC: ofNumbers((value, digits = 0) => toDigits(Math.floor, value, digits)),
  CEILING: ofNumbers((value, step) => step * Math.ceil(Number((value / step).toPrecision(15)))),
  FLOOR: ofNumbers((value, step) => step * Math.floor(Number((value / step).toPrecision(15)))),
  PI: ofNumbers(() => Math.PI),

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
