// The one place where a figure is rounded and written, for sentences, pictures, sheets and the terminal alike.
import { formatNumber } from "../cells/phrases";
import { NO_LIMIT } from "../tables/no-limit";

/** What stands around a sum of money: "$" before it, or " €" after it. */
export interface Currency {
  before: string;
  after: string;
}

/** How one model's figures are written. */
export interface Figures {
  currency?: Currency;
  moneyDecimals: number;
  rateDecimals: number;
  /** Whether a tolerance is an amount for each unit, and not a share. */
  isAmount: boolean;
}

type Unit = "money" | "rate" | "share" | "move" | "quantity" | "number";
type Rounding = "nearest" | "up" | "down" | "inward";

/** A loss is never shown smaller than it is, and a range never wider. */
const MEASURES = {
  money: ["money", "nearest"],
  loss: ["money", "up"],
  /** A loss that was seen, where the worst one may be larger. */
  leastLoss: ["money", "down"],
  lowestMoney: ["money", "up"],
  highestMoney: ["money", "down"],
  rate: ["rate", "nearest"],
  lowestRate: ["rate", "up"],
  highestRate: ["rate", "down"],
  rateRoom: ["rate", "inward"],
  share: ["share", "nearest"],
  /** In whole percents, and 100 only when nothing is left. */
  fullness: ["share", "down"],
  lossShare: ["share", "up"],
  shareRoom: ["share", "inward"],
  /** How far all rates may move: a share, or an amount with "scale","amount". */
  tolerance: ["move", "inward"],
  toleranceAtMost: ["move", "up"],
  quantity: ["quantity", "nearest"],
  lowestQuantity: ["quantity", "up"],
  highestQuantity: ["quantity", "down"],
  quantityRoom: ["quantity", "inward"],
  number: ["number", "nearest"],
  lowestNumber: ["number", "up"],
  highestNumber: ["number", "down"],
} as const satisfies Record<string, [Unit, Rounding]>;

export type Measure = keyof typeof MEASURES;

const ROUND: Record<Rounding, (value: number) => number> = {
  nearest: (value) => Math.sign(value) * Math.round(Math.abs(value)),
  up: Math.ceil,
  down: Math.floor,
  inward: Math.trunc,
};
const MOST_DECIMALS = 15;
/** In full digits, as not every spreadsheet takes 1E+30 in a condition. */
const UNLIMITED = `1${"0".repeat(30)}`;

const isEndless = (value: number): boolean => Math.abs(value) >= NO_LIMIT;

/** How many decimals leave so many significant digits. */
export const decimalsFor = (value: number, digits: number): number =>
  value ? Math.min(MOST_DECIMALS, digits - 1 - Math.floor(Math.log10(Math.abs(value)) + 1e-12)) : 0;

function unitOf({ isAmount }: Figures, measure: Measure): Unit {
  const [unit] = MEASURES[measure];
  return unit === "move" && !isAmount ? "share" : unit;
}

function decimalsOf(figures: Figures, measure: Measure, value: number): number {
  const unit = unitOf(figures, measure);
  if (measure === "fullness") return Math.max(2, decimalsFor(value, 1));
  if (unit === "share") return Math.max(4, decimalsFor(value, 3));
  if (unit === "number") return Math.max(0, decimalsFor(value, 7));
  if (unit === "quantity") return Math.max(2, decimalsFor(value, 2));
  if (unit === "move" || (unit === "rate" && !figures.currency))
    return Math.max(figures.rateDecimals, decimalsFor(value, 3));
  const decimals = unit === "money" ? figures.moneyDecimals : figures.rateDecimals;
  return Math.abs(value) < 10 ** -decimals && measure !== "loss" ? decimalsFor(value, 2) : decimals;
}

export function rounded(figures: Figures, measure: Measure, value: number): number {
  if (isEndless(value) || value === 0) return value + 0;
  const scale = 10 ** decimalsOf(figures, measure, value);
  const units = value * scale;
  // The last digits are the arithmetic's, and must not tip a figure over.
  const isWhole = Math.abs(units - Math.round(units)) <= 1e-11 * Math.abs(units);
  return ROUND[isWhole ? "nearest" : MEASURES[measure][1]](units) / scale + 0;
}

/** The number for a cell. A number format rounds to the nearest, so any other rounding is done beforehand. */
export const cellValue = (figures: Figures, measure: Measure, value: number): number =>
  MEASURES[measure][1] === "nearest" && measure !== "share" ? value : rounded(figures, measure, value);

const currencyOf = ({ currency }: Figures, unit: Unit): Currency | undefined =>
  unit === "money" || unit === "rate" || unit === "move" ? currency : undefined;

/** The decimals that are shown even where they are zeros. */
function fixedDecimals(figures: Figures, unit: Unit, value: number): number {
  if (unit === "rate" || unit === "move") return figures.currency || !Number.isInteger(value) ? 2 : 0;
  return unit === "money" && !Number.isInteger(value) ? Math.min(2, figures.moneyDecimals) : 0;
}

const writers = new Map<number, Intl.NumberFormat>();

function digitsOf(size: number, least: number): string {
  if (size >= 1e15 || (size > 0 && size < 1e-9)) return formatNumber(size);
  const options = { minimumFractionDigits: least, maximumFractionDigits: MOST_DECIMALS };
  if (!writers.has(least)) writers.set(least, new Intl.NumberFormat("en-US", options));
  return writers.get(least)!.format(Number(size.toPrecision(15)));
}

/** "$12,480", "4.25 €", "2.63 %" or "∞". */
export function show(figures: Figures, measure: Measure, value: number): string {
  if (isEndless(value)) return value < 0 ? "-∞" : "∞";
  const [unit, shown] = [unitOf(figures, measure), rounded(figures, measure, value)];
  const sign = shown < 0 ? "-" : "";
  if (unit === "share") return `${sign}${digitsOf(100 * Math.abs(shown), 0)} %`;
  const { before = "", after = "" } = currencyOf(figures, unit) ?? {};
  return `${sign}${before}${digitsOf(Math.abs(shown), fixedDecimals(figures, unit, shown))}${after}`;
}

/** As `show`, with a plus sign before a rise. */
export const showChange = (figures: Figures, measure: Measure, value: number): string =>
  `${value > 0 ? "+" : ""}${show(figures, measure, value)}`;

/** "$12k", for the ticks of an axis. */
export function showBriefly(figures: Figures, measure: Measure, value: number): string {
  if (Math.abs(value) < 1000 || unitOf(figures, measure) === "share") return show(figures, measure, value);
  const { before = "", after = "" } = currencyOf(figures, unitOf(figures, measure)) ?? {};
  const digits = Math.abs(value).toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 4 });
  return `${value < 0 ? "-" : ""}${before}${digits.replace("K", "k")}${after}`;
}

export function decimalsIn(value: number): number {
  let decimals = 0;
  while (decimals < MOST_DECIMALS && Math.abs(value - Number(value.toFixed(decimals))) > 1e-12 * Math.abs(value))
    decimals++;
  return decimals;
}

/**
 * The number format that shows a column as `show` would. `isOpen` is for a formula's column, whose numbers will change.
 * A format has room for two conditions, and negative numbers need one to keep their sign: so it shows ∞ or -∞, not both.
 */
export function numberFormat(figures: Figures, measure: Measure, values: number[], isOpen = false): string {
  const unit = unitOf(figures, measure);
  const shown = values.filter((value) => !isEndless(value)).map((value) => rounded(figures, measure, value));
  const needed = shown.reduce((most, value) => Math.max(most, decimalsIn(value)), 0);
  const literal = (text = ""): string => text && `"${text}"`;
  const currency = currencyOf(figures, unit);
  let format: string;
  if (measure === "fullness" && needed <= 2) format = "0%";
  else if (unit === "share") format = `0.00${"#".repeat(Math.max(isOpen ? 2 : 0, needed - 4))}%`;
  else if (shown.some((value) => Math.abs(value) >= 1e15)) format = "0.0000E+00";
  else {
    const usual = { money: figures.moneyDecimals, rate: figures.rateDecimals }[unit as string];
    const fixed = needed || isOpen || (currency && unit !== "money") ? (usual ?? Math.min(needed, 2)) : 0;
    // A formula's cell cannot be rounded beforehand, so it shows more of a limit or a loss.
    const decimals =
      Math.max(fixed, unit === "money" ? 0 : needed) + (isOpen && MEASURES[measure][1] !== "nearest" ? 2 : 0);
    format = decimals ? `#,##0.${"0".repeat(decimals)}` : isOpen && unit !== "money" ? "General" : "#,##0";
    format = `${literal(currency?.before)}${format}${literal(currency?.after)}`;
  }
  const endless = values.find(isEndless) ?? (isOpen ? (measure.startsWith("lowest") ? -1 : 1) : 0);
  if (!endless) return format;
  return `${endless < 0 ? `[<=-${UNLIMITED}]"-∞"` : `[>=${UNLIMITED}]"∞"`};[<0]-${format};${format}`;
}
