import {
  constant,
  differenceOf,
  finite,
  fixedNumber,
  type Form,
  productOf,
  quotientOf,
  rounded,
  scaled,
  varies,
} from "./forms";
import { mapped, type SheetFunction } from "./matrix";
import { curved, larger, rounding, type ROUNDINGS } from "./steps";
import type { Curve } from "./tape";

type Way = keyof typeof ROUNDINGS;

/** A function of its first argument, whose others are settings. */
const ofCurve =
  (curveWith: (...settings: number[]) => Curve): SheetFunction =>
  (matrix, ...args) =>
    mapped([matrix, ...args], (form, ...settings) => curved(curveWith(...settings.map(fixedNumber)), form));

const smooth = (name: string, at: Curve["at"], isBowed = false): SheetFunction =>
  ofCurve(() => ({ name, at, isBowed }));

const toDigits = (way: Way, digits = 0): Curve =>
  digits < 0 ? rounding(way, 10 ** -Math.trunc(digits)) : rounding(way, 1, 10 ** Math.trunc(digits));

const times =
  (factor: number): SheetFunction =>
  (matrix) =>
    mapped([matrix], (form) => scaled(form, factor));

export function powerOf(base: Form, exponent: Form): Form {
  if (exponent.trace && !base.trace) {
    const number = fixedNumber(base);
    return curved({ name: `${number}^`, at: (power) => number ** power, isBowed: number > 0 }, exponent);
  }
  const power = fixedNumber(exponent);
  if (power === 1) return base;
  if (power === 2 && base.trace) return productOf(base, base);
  return curved({ name: `^${power}`, at: (number) => number ** power, isBowed: true }, base);
}

export const MATHEMATICS: Record<string, SheetFunction> = {
  ROUND: (matrix, digits) =>
    mapped([matrix, digits], (form, places) =>
      varies(form) ? rounded(form, fixedNumber(places)) : curved(toDigits("nearest", fixedNumber(places)), form),
    ),
  ROUNDUP: ofCurve((digits) => toDigits("outward", digits)),
  ROUNDDOWN: ofCurve((digits) => toDigits("inward", digits)),
  TRUNC: ofCurve((digits) => toDigits("inward", digits)),
  INT: ofCurve(() => rounding("down", 1)),
  MROUND: ofCurve((unit) => rounding("nearest", unit)),
  CEILING: ofCurve((unit) => rounding("up", unit)),
  FLOOR: ofCurve((unit) => rounding("down", unit)),
  "CEILING.MATH": ofCurve((unit = 1, mode = 0) => rounding(mode ? "outward" : "up", Math.abs(unit))),
  "FLOOR.MATH": ofCurve((unit = 1, mode = 0) => rounding(mode ? "inward" : "down", Math.abs(unit))),
  MOD: (matrix, divisor) =>
    mapped([matrix, divisor], (form, by) =>
      differenceOf(form, productOf(by, curved(rounding("down", 1), quotientOf(form, by)))),
    ),
  ABS: (matrix) => mapped([matrix], (form) => larger(form, scaled(form, -1))),
  SIGN: ofCurve(() => ({ name: "SIGN", at: Math.sign, edgeNear: () => 0, span: 2 })),

  POWER: (base, exponent) => mapped([base, exponent], powerOf),
  SQRT: smooth("SQRT", Math.sqrt, true),
  EXP: smooth("EXP", Math.exp, true),
  LN: smooth("LN", Math.log, true),
  LOG10: smooth("LOG10", Math.log10, true),
  LOG: ofCurve((base = 10) => ({
    name: `LOG ${base}`,
    at: (value) => Math.log(value) / Math.log(base),
    isBowed: true,
  })),

  PI: () => mapped([], () => constant(Math.PI)),
  RADIANS: times(Math.PI / 180),
  DEGREES: times(180 / Math.PI),
  SIN: smooth("SIN", Math.sin),
  COS: smooth("COS", Math.cos),
  TAN: smooth("TAN", Math.tan),
  ASIN: smooth("ASIN", Math.asin),
  ACOS: smooth("ACOS", Math.acos),
  ATAN: smooth("ATAN", Math.atan, true),
  ATAN2: (across, up) =>
    mapped([across, up], (x, y) =>
      constant(finite(fixedNumber(x) || fixedNumber(y) ? Math.atan2(fixedNumber(y), fixedNumber(x)) : NaN)),
    ),
};
