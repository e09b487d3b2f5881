import { remembering } from "../core/memo";
import type { Cell } from "./cells";

const MONEY = `cost costs price prices charge charges fee fees kosten preis transportkosten stuckkosten produktionskosten herstellkosten
  fixkosten umschlagkosten productiekosten cout couts prix coste costes costo costos precio costi prezzo custo custos prijs koszt koszty
  cena naklady kostnad pris`;

// English, German, French, Spanish, Italian, Portuguese, Dutch, Polish, Czech, Russian and the Nordic languages, without accents.
const WORDS = {
  supply: `supply supplies availability available avail angebot offre oferta offerta aanbod podaz nabidka utbud tilbud udbud tarjonta запасы запас предложение`,
  stock: `capacity capacities cap output stock stocks inventory production produced onhand kapazitat kapazitaet bestand lagerbestand
    vorrat produktion verfugbar capacite capacites disponible disponibles disponibilite capacidad existencias inventario produccion
    disponibilidad capacita disponibilita produzione scorte capacidade estoque producao disponivel capaciteit voorraad productie zapas
    zapasy produkcja kapacita kapacitet kapasitet`,
  demand: `demand demands bedarf nachfrage demande demandes demanda domanda vraag popyt poptavka efterfragan ettersporsel eftersporgsel kysynta потребности потребность спрос`,
  need: `required requirement requirements requires require req orders order ordered need needs needed requested forecast consumption
    bestellung bestellungen bestellmenge auftrage besoin besoins commandes pedido pedidos requerido requerimiento necesidad fabbisogno
    richiesta ordini procura necessidade behoefte bestellingen zapotrzebowanie zamowienia pozadavek pozadavky behov`,
  total: `total totals subtotal sum sums summe gesamt insgesamt totaal totale totaux somme suma soma razem celkem totalt summa average avg mean`,
  plan: `shipment shipments shipped ship flow flows plan quantity qty units amount volume allocation allocated sent received delivered
    solution decision decisions variables result results outflow inflow menge mengen transportmenge transportmengen losung ergebnis resultat resultado solucion lieferung lieferungen quantite quantites flux cantidad envios quantita
    quantidade hoeveelheid aantal ilosc mnozstvi`,
  load: `pallets pallet loads trucks truckloads trips tonnes tons cases containers teu volumes tonnage moved paletten ladungen tonnen
    palettes toneladas palety`,
  past: `actual actuals current currently today existing last previous prior ytd history historic historical baseline quarter ist aktuell
    bisher vorjahr actuel reel attuale atual huidig`,
  cost: `${MONEY} rate rates tariff tariffs freight profit margin distance distances time tarif tarifa fracht`,
  money: MONEY,
  length: `distance distances km miles mileage entfernung distancia distanza afstand odleglosc`,
  making: `production manufacturing making purchase buying supply produktion produktionskosten herstellkosten fabrication produccion
    produzione producao productie productiekosten produkcji`,
  variable: `variable unit variabel stuckkosten unitaire unitario`,
  fixed: `fixed opening setup overhead rent lease fix fixe fixes fixkosten fijo fijos fisso fissi fixo fixos vaste staly stale`,
  onHand: `stock stocks inventory onhand available bestand lagerbestand vorrat existencias inventario scorte estoque voorraad zapas zapasy`,
  throughput: `throughput durchsatz`,
  landed: `landed delivered combined incl including`,
  handling: `handling umschlag umschlagkosten manutention manipulacion`,
  net: `net netto nette neto balance saldo divergence`,
  assignment: `assignment assignments assign worker workers job jobs task tasks machine machines employee employees person driver
    drivers crew zuordnung affectation asignacion`,
  coordinate: `latitude longitude coordinate coordinates coord easting northing breitengrad langengrad koordinaten
    latitud longitud`,
  lane: `lane lanes route routes arc arcs link relation strecke trajet ruta tratta trasa`,
  vehicle: `rail road truck train sea air barge ship lkw bahn schiene`,
  source: `from source sources origin origins plant plants factory factories supplier suppliers mill von quelle werk herkunft de depuis origine usine
    desde origen planta fabrica da origem van bron fabriek z skad fran fra`,
  destination: `to destination destinations dest store stores customer customers market markets city shop nach ziel kunde vers client destino hacia hasta
    cliente destinazione para naar bestemming klant do dokad till til`,
  mode: `mode modes conveyance conveyances vehicle via verkehrsmittel transportmittel modus modo mezzo modal vervoermiddel`,
  low: `low lower lowest min minimum`,
  high: `high upper highest max maximum`,
  limit: `limit limits ceiling bound`,
  ignored: `id no nr number code ref index date week month year zip postcode updated note notes comment comments remark remarks valid effective expires until`,
  gain: `profit profits revenue margin gewinn erlos benefice beneficio ganancia profitto lucro winst zysk maximise maximize`,
  product: `product products sku skus article commodity material grade produkt artikel produit producto prodotto produto`,
  period: `period periods month months week weeks quarter periode monat woche quartal mois semaine mes semana periodo mese settimana maand miesiac okres`,
  carrier: `carrier carriers haulier hauler forwarder bidder transporter provider vendor spediteur spedition transporteur transportista vettore vervoerder przewoznik`,
  holding: `holding carrying storage inventory stock stocks warehousing lagerkosten lagerung lager stockage almacenamiento`,
  shortage: `shortage shortfall lost stockout unmet unserved penalty short fehlmenge fehlmengenkosten penurie rupture`,
  opening: `opening initial starting start beginning onhand anfangsbestand`,
  objective: `objective emissions emission co damage risk deterioration delay hours zeit temps tiempo`,
};

export type Meaning = keyof typeof WORDS;

const MEANINGS = new Map<string, Meaning[]>();
for (const [meaning, words] of Object.entries(WORDS)) {
  for (const word of words.split(/\s+/)) MEANINGS.set(word, [...(MEANINGS.get(word) ?? []), meaning as Meaning]);
}

const NO_MEANINGS: Meaning[] = [];

/** In lower case and without accents. Patterns for every script are slow, so plain text is spared them. */
export function wordsIn(label: string): string[] {
  const spelt = label.replaceAll("#", " no ");
  if (/^[ -~]*$/.test(spelt))
    return (
      spelt
        .replace(/([a-z])([A-Z])/g, "$1 $2")
        .toLowerCase()
        .match(/[a-z]+/g) ?? []
    );
  const plain = spelt
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replaceAll("ø", "o");
  return plain.match(/\p{L}+/gu) ?? [];
}

const meaningsOfText = remembering((label): Meaning[] => {
  const words = wordsIn(label);
  const known = words.concat(words.join("")).filter((word) => MEANINGS.has(word));
  return known.length ? known.flatMap((word) => MEANINGS.get(word)!) : NO_MEANINGS;
});

const meaningsIn = (label: Cell | undefined): Meaning[] =>
  typeof label === "string" && label.length <= 80 ? meaningsOfText(label) : NO_MEANINGS;

/** Whether a label has a word with one of these meanings, whatever its case, accents, spacing and punctuation. */
export function means(label: Cell | undefined, ...wanted: Meaning[]): boolean {
  const meanings = meaningsIn(label);
  for (let at = 0; at < meanings.length; at++) if (wanted.includes(meanings[at])) return true;
  return false;
}

/** Whether a label has none of the words that we know, as most names have. */
export const meansNothing = (label: Cell | undefined): boolean => meaningsIn(label) === NO_MEANINGS;

/** A test of labels that remembers its answers: every reading of a table asks it of each of thousands of names. */
function labelTest(test: (label: string) => boolean): (label: Cell | undefined) => boolean {
  const remembered = remembering(test);
  return (label) => typeof label === "string" && remembered(label);
}

/** Above 0 for a word for supply and below 0 for one for demand. The plain words outweigh "capacity" or "orders". */
export function quantityLeaning(label: Cell | undefined): number {
  const has = (meaning: Meaning): number => (means(label, meaning) ? 1 : 0);
  return 2 * (has("supply") - has("demand")) || has("stock") - has("need");
}

/** "Production", but not "Production cost". */
export const isQuantityLabel = labelTest(
  (label) =>
    (means(label, "supply", "stock", "demand", "need", "throughput") && !means(label, "money")) ||
    isNetFlowLabel(label),
);

export const isNetFlowLabel = (label: Cell | undefined): boolean =>
  typeof label === "string" && /^\s*net[\s-]*(out|in)?flows?\s*$/i.test(label);

export type PlaceCost = "production" | "fixed" | "handling";

/** The cost of a place that a heading names. "Unit cost" is one only `besideQuantities`, where it cannot be a lane's. */
export function placeCostOf(label: Cell | undefined, besideQuantities = false): PlaceCost | undefined {
  if (meansNothing(label) || means(label, "total")) return undefined;
  const isMoney = means(label, "money") || /\p{Sc}/u.test(String(label));
  if (!isMoney && !(besideQuantities && !isQuantityLabel(label))) return undefined;
  if (means(label, "fixed")) return "fixed";
  if (means(label, "handling")) return "handling";
  return isMoney && (means(label, "making") || (besideQuantities && means(label, "variable")))
    ? "production"
    : undefined;
}

/** "Total" or "Total shipped", but neither "Total supply" nor a depot of a firm called Total. */
export const isTotalLabel = labelTest((label) => {
  if (!means(label, "total") || isQuantityLabel(label)) return false;
  const word = /^(?:grand |row |column )?(\p{L}+)\W*$/iu.exec(label.trim().replace(/^sub\W/i, "sub"))?.[1];
  return means(word?.toLowerCase(), "total") || means(label, "plan", "cost");
});

/** "Shipments", but not "Cost per unit shipped". */
export const isPlanLabel = (label: Cell | undefined): boolean =>
  means(label, "plan") && !means(label, "cost") && !isQuantityLabel(label) && !/\bper\b|\//i.test(String(label));

/** "Shipments", "Loads" or "Pallets last quarter", but neither "CO2 tonnes" nor "Rate last quarter". */
export const isVolumeLabel = (label: Cell | undefined): boolean =>
  isPlanLabel(label) ||
  (means(label, "load", "past") &&
    !means(label, "cost", "objective", "gain", "length") &&
    !isQuantityLabel(label) &&
    !/\bper\b|\/|\p{Sc}/iu.test(String(label)));

export const isCoordinateLabel = (label: Cell | undefined): boolean =>
  typeof label === "string" && (means(label, "coordinate") || /^\s*([xy]|lat|long?|lng)\.?\s*(\(.*\))?$/i.test(label));
