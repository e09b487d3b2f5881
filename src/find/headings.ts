// What a heading can say of its column. The words of formulas' own reading are in cells/words.ts, and must not change.
import type { Cell } from "../cells/cells";
import { CURRENCY } from "../cells/units";
import { isCoordinateLabel, type Meaning, means, wordsIn } from "../cells/words";
import { remembering } from "../core/memo";

/** For each sense, the meanings that have it and more words. A * stands for the rest of a word. */
const SENSES = {
  money: [
    ["money"],
    "rate|rates|tariff*|*tarif*|freight|frt|linehaul|line haul|haulage|*fracht*|*kosten*|*preis*|*satz|stawk*|koszt*|flete|profit|margin",
  ],
  extra: [
    [],
    "fuel|diesel*|fsc|baf|toll*|*maut*|peage*|duty|duties|customs|zoll|insurance|ferry|loading|unloading|handling|accessorial*|carburant|gazole|paliw*|myto",
  ],
  surcharge: [[], "surcharge*|*zuschlag*|fsc|baf|doplat*|uplift"],
  paid: [[], "paid|spend|spent|invoice*|billed|sum of|amount|value|revenue|sales value|turnover|umsatz"],
  making: [
    [],
    "production|prod|manufactur*|mfg|making|make|purchase|buying|conversion|ex works|produktion*|herstell*|fabrication|produccion|produzione|producao|productie*|produkcji|wytworzenia",
  ],
  distance: [["length"], "dist|mi|kms|kilomet*|strecke"],
  measure: [["objective"], "time|z|carbon"],
  share: [
    [],
    "percent*|pct|share|ratio|utili*|prozent|anteil|auslastung|on time|otif|otd|fill rate|yield|oee|uptime|growth|discount|vat",
  ],
  /** Facts about a lane or a place that no plan is made of. */
  fact: [
    ["coordinate"],
    "score|rank*|rating|priority|prio|index|factor|fx|exchange|weight|gewicht|payload|size|door*|dock*|staff|headcount|fte|employees|sqm|age|phone|tel|zip|post*|plz|id|code|kod|no|nr|ref|date|datum|valid|updated|since|built|lat|lon|lng|days|tage|stops|drops|frequency|terms|credit|diff*|delta|change|variance|saving*|check|tier|class|level|window|opens|closes|safety|storage|opening|holding|lost|penalty",
  ],
  capacity: [
    ["high", "limit", "throughput"],
    "capacit*|capac*|cap|*kapazit*|kapa*|nameplate|moc|moce|zdolnosc*|wydajnosc|*leistung",
  ],
  supply: [["supply"], "*verfugbar*|disponib*"],
  stock: [["onHand"], "on hand"],
  output: [["stock"], "prod"],
  demand: [
    ["demand"],
    "*bedarf*|dmd|dem|forecast*|fcst|fc|prognos*|prognoz*|prevision*|required|requirement*|req|reqd|need*|besoin*|zapotrzebowanie|offtake|call off",
  ],
  orders: [["need"], "sales|sprzedaz|absatz*|*abnahme*|ventes|budget"],
  volume: [
    ["load"],
    "qty|quantit*|units|volume|vol|plts|plt|pal|t|kt|mt|hl|kg|litres|liters|*menge*|cantidad|ilosc|wolumen|aantal",
  ],
  moved: [
    [],
    "shipment*|shipped|ship|flow*|sent|received|delivered|allocat*|solution|decision*|result*|outflow|inflow|used|moved|plan|lieferung*|geliefert|flux|envios",
  ],
  past: [
    [],
    "last|ly|py|old|previous|prev|prior|ytd|histor*|vorjahr*|vj|alt|alter|bisher*|dernier*|precedent*|ancien*|anterior|poprzedni*|ub|ubiegl*|zeszl*|peak|benchmark|market|target",
  ],
  present: [
    [],
    "actual*|current*|curr|today*|now|existing|baseline|as is|incumbent|ist|aktuell*|heut*|derzeit*|actuel*|attuale|atual|huidig*|obecn*|served|supplied|assigned",
  ],
  least: [["low"], "mindest*|minimal*|mini|least|floor"],
  total: [["total"], "gesamt*|all in|landed|laczn*"],
  vehicle: [[], "truck*|trailer*|vehicle*|lorry|ftl|load|trip|container|wagon|lkw|camion"],
  source: [
    ["source"],
    "plnt|skad|works|site|depot|dc|warehouse|whs|mill|orig|src|lager|*werk|depart|zaklad*|vendor|brewery|dairy|quarry|hub",
  ],
  destination: [
    ["destination"],
    "cust|account|consignee|soldto|shipto|outlet|dealer|kunden*|empfanger|arrivee|odbiorc*|klient*|zone|strefa",
  ],
  period: [[], "month|period|week|wk|quarter|year|monat|woche|mois|semaine|mes|miesiac|date"],
  month: [
    [],
    "jan|january|feb|february|mar|march|apr|april|may|jun|june|jul|july|aug|august|sep|sept|september|oct|october|nov|november|dec|december",
  ],
  product: [[], "product|products|sku|item|article|material|commodity|grade|produkt|artikel|produit|producto"],
  rule: [[], "rule*|constraint*|restriction*|regel*|regle*|single sourc*|sole sourc*|exclusive"],
} satisfies Record<string, [Meaning[], string]>;

export type Sense = keyof typeof SENSES;

const PATTERNS = Object.entries(SENSES).map(([sense, [meanings, words]]) => ({
  sense: sense as Sense,
  meanings,
  pattern: new RegExp(`(?:^| )(?:${words.replaceAll("*", "\\S*")})(?: |$)`),
}));

const sensesOf = remembering((label): Set<Sense> => {
  const words = wordsIn(label.replace(/ł/gi, "l")).join(" ");
  const senses = new Set(
    PATTERNS.filter(({ meanings, pattern }) => means(label, ...meanings) || pattern.test(words)).map(
      ({ sense }) => sense,
    ),
  );
  if (label.search(CURRENCY) >= 0) senses.add("money");
  if (label.includes("%")) senses.add("share");
  const years = label.match(/(?<!\d)20\d\d(?!\d)/g)?.map(Number);
  if (/\bN ?- ?1\b/.test(label) || (years && Math.max(...years) < new Date().getFullYear())) senses.add("past");
  if (/\bco\b/i.test(label) && !/co[ _-]?[2₂]/i.test(label)) senses.delete("measure");
  if (/^(q[1-4]|wk? ?\d\d|week ?\d+)\b/i.test(label)) senses.add("month");
  if (isCoordinateLabel(label)) senses.add("fact");
  return senses;
});

const LONGEST_HEADING = 120;

export function says(label: Cell | undefined, ...wanted: Sense[]): boolean {
  if (typeof label !== "string" || label.length > LONGEST_HEADING) return false;
  const senses = sensesOf(label);
  return wanted.some((sense) => senses.has(sense));
}

export const QUANTITY: Sense[] = ["capacity", "supply", "stock", "output", "demand", "orders"];

/** Whether a heading tells of figures, and so is no place's name. */
export const saysFigures = (label: Cell | undefined): boolean =>
  says(
    label,
    ...QUANTITY,
    "money",
    "paid",
    "distance",
    "measure",
    "share",
    "fact",
    "volume",
    "moved",
    "least",
    "total",
    "month",
    "past",
  );

const UNITS = {
  "per distance": /^(km|kms|mile|miles|mi|tkm|kilomet\w+)$/,
  truck: /^(trucks?|truckloads?|trailers?|lorry|ftl|loads?|trips?|lkw|camions?|vehicles?)$/,
  container: /^(containers?|teu)$/,
  pallet: /^(pallets?|plts?|pal|palett?en?|palettes?|palety?)$/,
  tonne: /^(t|tons?|tonnes?|tonnen|mt)$/,
  kilogram: /^(kgs?)$/,
  case: /^(cases?|cartons?)$/,
  day: /^(day|daily|tag|jour)$/,
  week: /^(week|weekly|wk|woche|semaine)$/,
  month: /^(month|monthly|mth|monat|mois)$/,
  year: /^(year|yearly|annual|annum|yr|jahr)$/,
};

export type Unit = keyof typeof UNITS;
export const AMOUNTS: Unit[] = ["truck", "container", "pallet", "tonne", "kilogram", "case"];
export const SPANS: Unit[] = ["day", "week", "month", "year"];

const PER = /\/|\b(?:per|pro|par|por|je|za)\b/i;

/** The first of some units that a heading names; with `isPer`, only after a "per" or a slash. */
export function unitIn(label: string, units: Unit[], isPer = false): Unit | undefined {
  const words = wordsIn(
    isPer ? label.split(PER).slice(1).join(" ") : label.replace(/\b(last|this|next|prior) \w+/gi, ""),
  );
  return words.map((word) => units.find((unit) => UNITS[unit].test(word))).find(Boolean);
}

export const hasPer = (label: string): boolean => PER.test(label);
