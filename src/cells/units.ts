/** Each unit that may be typed after a number, by what it measures. A line holds the spellings of one unit. */
const UNITS = {
  amount: `t to ton tons tonne tonnes tonnen т|kg kgs кг|g|lb lbs|cwt|l litre litres liter liters|hl|gal|bbl|m3 m³ cbm|kwh|mwh|teu|
    unit units pc pcs piece pieces ea each st stk stück szt ks ud uds шт|pal pallet pallets palette palettes paletten|
    case cases|box boxes|load loads|truck trucks|container containers|
    bag bags|sack sacks|carton cartons|crate crates|drum drums|barrel barrels|bottle bottles|parcel parcels|roll rolls|car cars|
    trip trips|wagon wagons|bushel bushels|gallon gallons|item items|kt|mt`,
  distance: "km км|m|mi mile miles",
  time: "h hr hrs hour hours std|min minutes|day days",
};

const KNOWN = new Map<string, { measure: string; name: string }>();
for (const [measure, units] of Object.entries(UNITS)) {
  for (const unit of units.split("|")) {
    const spellings = unit.trim().split(" ");
    for (const spelling of spellings) KNOWN.set(spelling, { measure, name: spellings[0] });
  }
}

const CODES = "USD|EUR|GBP|CHF|PLN|CZK|SEK|NOK|DKK|HUF|JPY|CNY|INR|CAD|AUD|BRL|MXN|Rs\\.?|kr\\.?";
export const CURRENCY = new RegExp(`\\p{Sc}|(?<!\\p{L})(?:${CODES})(?!\\p{L})|zł|Kč|\\b(?:US|R|C|A)(?=\\$)`, "giu");
/** Text that starts with a letter and no currency is no number. This tells most names quickly. */
export const OPENS_AS_NAME = new RegExp(`^(?!${CODES}|zł|Kč|(?:US|R|C|A)\\$)[a-z]`, "i");
const SAME_CURRENCY: Record<string, string> = { eur: "€", usd: "$", us$: "$", gbp: "£", pln: "zł", czk: "kč" };
const SUFFIX = /^(.*?)\s*(\/|\b(?:per|pro|par|por|je)\s)?\s*(\p{L}+[3³]?)\.?\s*$/iu;

export interface Unit {
  measure: string;
  name: string;
}

/** "8 €/t" as "8 €" and tonnes. After a slash, any word is a unit. */
export function splitUnit(text: string): { rest: string; unit?: Unit } {
  const [, rest, per, word] = (/[\p{L}3³]\.?\s*$/u.test(text) && SUFFIX.exec(text)) || [];
  if (!word) return { rest: text };
  const name = word.toLowerCase();
  const isMoneyPer = per && rest.search(CURRENCY) >= 0;
  const unit = KNOWN.get(name) ?? (isMoneyPer ? { measure: "amount", name } : undefined);
  // Without a space, 1st, 4G and 7m are likelier a name or millions.
  const isName = /\d$/.test(text.slice(0, text.lastIndexOf(word))) && !/^(t|[kK][gm]|lbs?|pcs|mi)$/.test(word);
  return unit && !isName ? { rest: rest!, unit } : { rest: text };
}

/** The currency and the unit that are typed with a number. */
export function unitsIn(text: string): Unit[] {
  const { rest, unit } = splitUnit(text);
  const sign = rest.match(CURRENCY)?.join("").toLowerCase().replace(".", "");
  return [...(sign ? [{ measure: "currency", name: SAME_CURRENCY[sign] ?? sign }] : []), ...(unit ? [unit] : [])];
}
