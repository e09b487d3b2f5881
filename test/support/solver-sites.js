// Sheets that choose sites, in the ways that courses and planners write them.
const { times: repeat } = require("./models");
const { Book, plus, minus, times, sum, dot } = require("./solver-book");

const VARIANTS = {
  count: ["=", "<=", ">=", "none"],
  link: ["lane", "site", "both"],
  // Who serves whom is a yes or no, a share, or an amount.
  flow: ["binary", "share", "amount"],
  hasCapacity: [true, false],
  hasRent: [true, false],
  isAcross: [true, false],
  demandSign: ["=", ">="],
  extra: ["none", "none", "held open", "one needs another", "least load"],
};

/** `open` gives the names of the sites that a plan opens. */
function sitesBook(random, given = {}) {
  const { int, pick } = random;
  const variant = Object.fromEntries(Object.entries(VARIANTS).map(([key, own]) => [key, given[key] ?? pick(own)]));
  const { count, link, flow, hasCapacity, hasRent, isAcross, demandSign, extra } = variant;
  const book = new Book();
  const sites = repeat(given.sites ?? int(3, 5), (at) => `Hub ${String.fromCharCode(65 + at)}`);
  const shops = repeat(given.shops ?? int(3, 6), (at) => `Shop ${at + 1}`);
  const [down, across] = isAcross ? [shops, sites] : [sites, shops];
  const [top, right] = [down.length + 12, across.length + 1];
  const rates = down.map(() => across.map(() => int(100, 9000) / 100));
  const [costs, flows] = [book.table(0, 0, "Rate", down, across, rates), book.table(top, 0, "Serves", down, across)];
  const [bySite, byShop] = isAcross ? [flows.columns, flows.rows] : [flows.rows, flows.columns];
  const lines = [0, 0];
  /** One more line of the plan's table, with a cell for each site or for each shop. Without values, they are decided. */
  const line = (isOfSites, heading, values) => {
    const isRow = isOfSites === isAcross;
    const step = lines[Number(isRow)]++;
    const [row, column] = isRow ? [top + down.length + 1 + step, 0] : [top, right + step];
    book.cell(row, column, heading);
    if (isRow) return values ? book.row(row, 1, values) : book.decide(row, 1, 1, across.length);
    return values ? book.column(row + 1, column, values) : book.decide(row + 1, column, down.length, 1);
  };
  const open = line(true, "Open");
  const sizes = shops.map(() => int(10, 90));
  const all = sizes.reduce((a, b) => a + b);
  const demand = line(false, "Demand", sizes);
  const isAmount = flow === "amount";
  const served = line(
    false,
    "Served",
    byShop.map((own) => sum(own)),
  );
  book.subjectTo(served, demandSign, isAmount ? demand : 1);
  book.subjectTo(open, "bin");
  if (flow === "binary") book.subjectTo(flows, "bin");
  const loads = bySite.map((own) => (isAmount || !hasCapacity ? sum(own) : dot(demand, own)));
  const load = line(true, "Load", loads);
  const room = repeat(sites.length, () => Math.round((all * int(55, 110)) / 100));
  const capacity = hasCapacity && line(true, "Capacity", room);
  if (link !== "lane") {
    const usable = open.cells.map((cell, at) => times(capacity ? capacity.cells[at] : 10000, cell));
    book.subjectTo(load, "<=", line(true, "Usable", usable));
  } else if (capacity) book.subjectTo(load, "<=", capacity);
  if (link !== "site" && !isAmount) for (const own of byShop) book.subjectTo(own, "<=", open);
  for (const [shop, own] of link !== "site" && isAmount ? byShop.entries() : []) {
    const links = own.cells.map((cell, at) => minus(cell, times(demand.cells[shop], open.cells[at])));
    book.subjectTo(line(true, `Link ${shop + 1}`, links), "<=", 0);
  }
  const end = 2 * top + shops.length + 10;
  book.column(end, 0, ["Hubs open", "Hubs to open", "Total cost"]);
  if (count !== "none") book.subjectTo(book.cell(end, 1, sum(open)), count, book.cell(end + 1, 1, given.number ?? 2));
  if (extra === "held open") book.subjectTo(open.cells[0], "=", 1);
  if (extra === "one needs another") book.subjectTo(open.cells[0], "<=", open.cells[1]);
  if (extra === "least load") {
    const least = open.cells.map((cell) => times(isAmount || hasCapacity ? 30 : 1, cell));
    book.subjectTo(load, ">=", line(true, "Least", least));
  }
  const rents = sites.map(() => int(20, 90) * (isAmount ? 20 : 1));
  const rent = hasRent ? [dot(line(true, "Rent", rents), open)] : [];
  book.aim("min", book.cell(end + 2, 1, plus(dot(costs, flows), ...rent)));
  const opened = (plan) => sites.filter((_, at) => plan[Object.keys(open.cells[at].terms)[0]] > 0.5);
  return { book, variant, sites, shops, opened };
}

module.exports = { sitesBook };
