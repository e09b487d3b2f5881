// Formulas of the kinds that planners write, made at random over two inputs and a small table.
const { times } = require("./models");

/** The inputs are B1 and B2. Bands rise in A5:A9, and again across B11:F11. */
const dataWith = (diesel, rate) => [
  ["Diesel", diesel],
  ["Rate", rate],
  [],
  ["From", "Share", "Carrier", "Mode", "Per km"],
  [0, 0.02, "Alba", "Road", 1.25],
  [1.2, 0.05, "Brno", "Rail", 0.8],
  [1.6, 0.11, "Cork", "Road", 2.4],
  [2.5, 0.18, "Dijon", "Sea", 0.35],
  [4, 0.3, "Essen", "Rail", 1.05],
  [],
  ["From", 0, 1, 2, 3.5, 6],
  ["Fee", 7, 9, 14, 12, 20],
];
const TABLE = { name: "Tariff", ref: "A4" };
const NAMES = { Diesel: "Data!$B$1", Bands: "Data!$A$5:$B$9" };

/** With `isClassic`, the same formula is written without LET and XLOOKUP, which older spreadsheets lack. */
function randomFormula(random, depth, isClassic = false) {
  const either = (parts, modern, classic) => (isClassic ? classic : modern)(...parts);
  const { pick, int, chance } = random;
  const text = () => pick(['"Road"', '"rail"', "Data!$D$8", '"Air"']);
  const carrier = () => pick(['"Brno"', '"CORK"', "Data!C9", '"Al"&"ba"', '"Graz"', 'LEFT("Dijon, FR",5)']);
  const test = (at) =>
    pick([
      () => `${number(at)}${pick(["<", "<=", ">", ">=", "<>", "="])}${number(at)}`,
      () => `${pick(["AND", "OR"])}(${number(at)}>1,${number(at)}<3)`,
      () => `NOT(${number(at)}>2)`,
      () => `${text()}=${text()}`,
    ])();
  const number = (at) => {
    if (at <= 0 || chance(0.15))
      return pick(["Data!$B$1", "Data!B2", "Diesel", "Data!$B$1", `Data!E${int(5, 9)}`, String(int(1, 400) / 100)]);
    const [a, b, c] = times(3, () => () => number(at - 1));
    return pick([
      () => `(${a()}${pick([..."+-*/+-*"])}${b()})`,
      () => `(${a()}${pick([..."+-*/+-*"])}${b()})`,
      () => `(-${a()}+${b()}%)`,
      () => `IF(${test(at - 1)},${a()},${b()})`,
      () => `_xlfn.IFS(${test(at - 1)},${a()},${test(at - 1)},${b()},TRUE(),${c()})`,
      () => `_xlfn.SWITCH(${text()},"Road",${a()},"Rail",${b()},${c()})`,
      () => `${pick(["IFERROR", "_xlfn.IFNA"])}(${a()},${b()})`,
      () => `${pick(["MIN", "MAX", "SUM", "AVERAGE", "PRODUCT"])}(${a()},${pick([b, () => "Data!E5:E9"])()})`,
      () => `${pick(["ROUND", "ROUNDUP", "ROUNDDOWN", "TRUNC"])}(${a()}*${pick([1, 37.3])},${int(-1, 2)})`,
      () =>
        `${pick(["CEILING", "FLOOR", "MROUND", "_xlfn.CEILING.MATH", "_xlfn.FLOOR.MATH"])}(ABS(${a()}),${pick([0.05, 0.25, 2])})`,
      () => `${pick(["INT", "ABS", "SIGN", "SQRT", "LN", "LOG10", "SIN", "COS", "ATAN", "RADIANS"])}(${a()})`,
      () => `ACOS(SIN(RADIANS(${a()}))*COS(${b()})/2)`,
      () => pick([`(ABS(${a()})+1)^${pick([2, 0.5, -1])}`, `POWER(1.05,MIN(${a()},9))`, `MOD(${a()},0.73)`]),
      () => `VLOOKUP(${a()},${pick(["Bands", "Data!$A$5:$E$9", "Tariff[]"])},2${pick(["", ",TRUE()"])})`,
      () => `HLOOKUP(${a()},Data!$B$11:$F$12,2)`,
      () => `LOOKUP(${a()},Data!A5:A9,Data!E5:E9)`,
      () => `VLOOKUP(${carrier()},Data!C:E,3,FALSE())`,
      () =>
        `INDEX(Data!$E$5:$E$9,MATCH(${pick([() => `${a()},Data!A5:A9,1`, () => `${carrier()},Tariff[Carrier],0`])()}))`,
      () => `INDEX(Data!B11:F12,2,MATCH(${a()},Data!B11:F11))`,
      () => `VLOOKUP(IF(${a()}>2,"Cork","Alba"),Data!C5:E9,3,0)`,
      () =>
        either(
          [a(), b()],
          (x, y) => `_xlfn.XLOOKUP(${x},Data!A5:A9,Data!B5:B9,${y},-1)`,
          (x, y) => `IF(${x}<0,${y},VLOOKUP(${x},Bands,2))`,
        ),
      () =>
        either(
          [a(), b()],
          (x, y) => `_xlfn.XLOOKUP(${x},Data!A5:A9,Data!B5:B9,${y},1)`,
          (x, y) => `IF(${x}>4,${y},INDEX(Data!B5:B9,6-MATCH(${x},{4,2.5,1.6,1.2,0},-1)))`,
        ),
      () =>
        either(
          [text(), a()],
          (x, y) => `_xlfn.XLOOKUP(${x},Data!D5:D9,Data!E5:E9,${y})`,
          (x, y) => `_xlfn.IFNA(VLOOKUP(${x},Data!D5:E9,2,0),${y})`,
        ),
      () =>
        either(
          [text(), a()],
          (x, y) => `_xlfn.XLOOKUP(${x},Data!D5:D9,Data!E5:E9,${y},0,-1)`,
          (x, y) => `IF(${x}="Air",${y},IF(${x}="Rail",1.05,IF(${x}="Road",2.4,0.35)))`,
        ),
      () => `CHOOSE(MIN(3,1+ABS(${a()})),${b()},${c()},7)`,
      () => `(SUMIF(Data!D:D,${text()},Data!E:E)*${a()})`,
      () =>
        `${pick(["SUMIFS", "_xlfn.MAXIFS"])}(Tariff[Per km],Tariff[Mode],${text()},Tariff[From],">"&ROUND(${a()},1))`,
      () => `SUMPRODUCT((Data!A5:A9<${pick(["Diesel", "Data!B2"])})*Data!B5:B9,Data!E5:E9)`,
      () =>
        either(
          [a(), b()],
          (x, y) => `_xlfn.LET(_xlpm.km,${x},_xlpm.km*${y}+_xlpm.km)`,
          (x, y) => `((${x})*${y}+(${x}))`,
        ),
    ])();
  };
  return number(depth);
}

module.exports = { dataWith, NAMES, randomFormula, TABLE };
