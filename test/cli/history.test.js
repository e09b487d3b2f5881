const { mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const xlsx = require("@e965/xlsx");
const { run } = require("../../src/cli/command");
const { readSpreadsheet } = require("../../src/files/read-spreadsheet");
const { repeatableRandom } = require("../../src/core/numbers");
const { fitOf } = require("../../src/find/estimates/fit");
const { sum, times } = require("../support/models");
const { lp } = require("../support/oracle");

const EXAMPLE = path.join(__dirname, "..", "..", "examples", "shipments.xlsx");
const folder = mkdtempSync(path.join(tmpdir(), "tp-history-"));
afterAll(() => rmSync(folder, { recursive: true }));
const json = async (...args) => JSON.parse(await run([...args, "--json"]));
const said = ({ headline, remarks }) => [...headline, ...remarks].join(" ");
function csv(name, rows) {
  writeFileSync(path.join(folder, `${name}.csv`), rows.map((row) => row.join(";")).join("\n"));
  return path.join(folder, `${name}.csv`);
}

const HEADINGS = ["Shipment no", "Ship date", "Origin", "Destination", "Product", "Carrier", "Pallets", "Freight paid"];
const PLANTS = ["Leeds", "Köln", "Graz"];

function shipments(seed, count = 240) {
  const random = repeatableRandom(seed);
  const below = (end) => Math.floor(end * random());
  const rates = times(15, () => 20 + below(30));
  return times(count, (at) => {
    const [lane, pallets] = [below(15), 1 + below(30)];
    const keys = [
      PLANTS[lane % 3],
      `Shop ${"ABCDE"[lane % 5]}`,
      ["Tiles", "Bricks"][below(2)],
      ["Nord", "Sud"][below(2)],
    ];
    return [70000 + at, `2026-0${1 + below(3)}-${10 + below(18)}`, ...keys, pallets, pallets * rates[lane] + below(15)];
  });
}

/** The best total from the definition. `slice` parts the quantities, and `way` only the lanes. */
function bestOf(rows, { slice = () => "", way = () => "", capacity } = {}) {
  const groups = (all, keyOf) => [...new Set(all.map(keyOf))].map((key) => all.filter((own) => keyOf(own) === key));
  const total = (own, column) => sum(own.map((row) => row[column]));
  const lanes = groups(rows, (row) => [row[2], row[3], slice(row), way(row)].join());
  const rules = [2, 3].flatMap((end) => {
    const keyOf = (row) => row[end] + slice(row);
    return groups(rows, keyOf).map((own) => ({
      coefficients: lanes.map(([first]) => Number(keyOf(first) === keyOf(own[0]))),
      low: end === 3 ? total(own, 6) : 0,
      high: (end === 2 && capacity) || total(own, 6),
    }));
  });
  const rates = lanes.map((own) => total(own, 7) / total(own, 6));
  return lp(rates, rules, ...[0, Infinity].map((bound) => rates.map(() => bound))).total;
}

test.each([
  ["lane", [], {}],
  ["carrier", ["--role", "Carrier=carrier"], { way: (row) => row[5] }],
  ["product", ["--role", "Product=product"], { slice: (row) => row[4] }],
  ["month", ["--role", "Ship date=period"], { slice: (row) => row[1].slice(0, 7) }],
])("sums by %s give the total of an independent solver, and save against what was paid", async (by, flags, keys) => {
  for (const seed of [1, 2]) {
    const rows = shipments(seed + by.length, 120);
    const { total, saving } = await json(csv("export", [HEADINGS, ...rows]), ...flags);
    expect(total).toBeCloseTo(bestOf(rows, keys), 4);
    expect(total + saving).toBeCloseTo(sum(rows.map((row) => row[7])), 4);
  }
});

test("several files are one model, and dates choose its rows", async () => {
  const rows = shipments(3);
  const local = rows.map((row) => row.with(1, row[1].split("-").reverse().join("/")));
  const plants = csv("plants", [["Plant", "Capacity"], ...PLANTS.map((name) => [name, 900])]);
  const got = await json(csv("export", [HEADINGS, ...local]), plants, "--since", "2026-01-15", "--until", "2026-02");
  const kept = rows.filter(([, day]) => day >= "2026-01-15" && day < "2026-03");
  expect(got.total).toBeCloseTo(bestOf(kept, { capacity: 900 }), 4);
  expect(got.headline[0]).toContain(`Summed ${kept.length} rows`);
  expect(got.headline[0]).toContain(`outside the dates (${rows.length - kept.length})`);
  await expect(run([plants, plants])).rejects.toThrow(/is given twice/);
  await expect(run([EXAMPLE, "--since", "2026-02-30"])).rejects.toThrow('"2026-02-30" is no date');
});

test("rows that are left out are counted and named, and odd rates still count", async () => {
  const rows = shipments(4);
  rows[9][7] *= 10;
  const [first] = rows;
  const bad = [first.with(7, -50), first.with(6, 0), first.with(7, ""), first.with(3, ""), first.with(6, "n/a")];
  const got = await json(csv("export", [HEADINGS, ...bad, ...rows, ["", "", "Total", "", "", "", 9999, 99999]]));
  expect(got.total).toBeCloseTo(bestOf(rows), 4);
  expect(got.headline[0]).toContain("6 rows were left out");
  for (const words of [
    "return: export!H2",
    "zero quantity: export!G3",
    "no amount: export!H4",
    "destination: export!D5",
  ])
    expect(said(got)).toContain(words);
  expect(said(got)).toMatch(/1 row has a rate far from .* export!H16 /);
});

test("what has no sum, or may be a rate, is asked about", async () => {
  const rows = shipments(5);
  const mixed = [[...HEADINGS, "Currency"], ...rows.map((row, at) => [...row, at === 7 ? "GBP" : "EUR"])];
  await expect(run([csv("export", mixed)])).rejects.toThrow('"GBP" (export!I9)');
  const rated = csv("export", [HEADINGS.with(7, "Cost"), ...rows.map((row) => row.with(7, row[7] / row[6]))]);
  await expect(run([rated])).rejects.toThrow("for the whole shipment, or for each unit");
  expect((await json(rated, "--role", "Cost=cost")).total).toBeCloseTo(bestOf(rows), 4);
});

test("a pivot in outline form is summed without its totals", async () => {
  const pivot = [
    ["From", "To", "Sum of Pallets", "Sum of Freight"],
    ...[
      ["Leeds", "Alba", 10, 90],
      ["", "Brno", 10, 20],
      ["Leeds Total", "", 20, 110],
    ],
    ...[
      ["Graz", "Alba", 10, 30],
      ["", "Brno", 10, 80],
      ["Graz Total", "", 20, 110],
      ["Grand Total", "", 40, 220],
    ],
  ];
  expect(await json(csv("pivot", pivot))).toMatchObject({ total: 100, saving: 120 });
});

test("goods that pass through a depot are demanded once", async () => {
  const lanes = [
    ["Leeds", "Hub", 10, 50],
    ["Hub", "Alba", 10, 50],
    ["Leeds", "Alba", 5, 15],
    ["Graz", "Alba", 5, 20],
  ];
  const rows = [...lanes, ...lanes].map((lane, at) => [`S${at}`, ...lane]);
  const file = csv("export", [["Shipment", "From", "To", "Pallets", "Freight paid"], ...rows]);
  expect(await json(file)).toMatchObject({ total: 130, saving: 140 });
});

test("the history's spread gives the worst loss of each rate's own farthest month", async () => {
  // The cheap lanes cost 9, 10 and 11 by month, and the dear ones always 10.5.
  const rows = [1, 2, 3].flatMap((month) =>
    ["Leeds Alba", "Graz Brno", "Leeds Brno", "Graz Alba"].map((lane, at) => [
      ...[`S${month}${at}`, `2026-0${month}-01`, ...lane.split(" ")],
      ...[10, at < 2 ? 80 + 10 * month : 105],
    ]),
  );
  const file = csv("export", [["Shipment", "Date", "From", "To", "Pallets", "Freight paid"], ...rows]);
  expect((await json(file, "--spread")).worstLoss).toBeCloseTo(120 * (11 - 10.5), 6);
});

test("estimates are off until chosen, and then marked, on the sheets that are written too", async () => {
  const plain = await json(EXAMPLE);
  expect(said(plain)).toContain("--estimate adds rates for 6 missing lanes");
  const lists = path.join(folder, "lists.xlsx");
  const chosen = await json(EXAMPLE, "--estimate", "--lists", lists);
  expect(chosen.total).toBeLessThan(plain.total);
  expect((await json(lists)).total).toBeCloseTo(chosen.total, 6);
  for (const source of [[EXAMPLE, "--estimate"], [lists]])
    expect(await json(...source, "--table", "SOLVE")).toContainEqual(["Łódź", "Vienna", "estimated rate", 103]);
});

test("an export's own coordinates give estimates", async () => {
  const rows = shipments(6)
    .filter((row) => row[2] + row[3] !== "LeedsShop A")
    .map((row) => {
      const [from, to] = [PLANTS.indexOf(row[2]), row[3].charCodeAt(5) - 60];
      return [...row.with(7, row[6] * (to - from)), 0, from + 1, 0, to + 1];
    });
  const file = csv("export", [[...HEADINGS, "Origin lat", "Origin lon", "Dest lat", "Dest lon"], ...rows]);
  const ranges = await json(file, "--estimate", "--table", "TYPE2");
  expect(ranges.map((row) => row.slice(0, 5).toSpliced(3, 1))).toContainEqual(["Leeds", "Shop A", "estimated rate", 5]);
});

test("a lane list takes estimates from its distances, but a closed lane stays closed", async () => {
  const lanes = [
    ["From", "To", "km", "Rate"],
    ...times(9, (at) => [PLANTS[at % 3], `Shop ${"ABC"[Math.floor(at / 3)]}`, 100 * (at + 1), 5 + 2 * (at + 1)]),
  ];
  [lanes[1][3], lanes[4][3]] = ["", "x"];
  const files = [
    csv("lanes", lanes),
    csv("plants", [["Plant", "Capacity"], ...PLANTS.map((name) => [name, 99])]),
    csv("shops", [["Customer", "Demand"], ...[..."ABC"].map((name) => [`Shop ${name}`, 10])]),
  ];
  expect([(await json(...files)).total, (await json(...files, "--estimate")).total]).toEqual([430, 410]);
});

test("the fit's error is that of leaving out each rate in turn", () => {
  const random = repeatableRandom(1);
  const points = times(12, (at) => ({ distance: 50 * (at + 1), rate: 30 + 3 * at + 4 * random() }));
  const misses = points.map(({ distance, rate }, at) => {
    const { base, slope } = fitOf(points.toSpliced(at, 1));
    return Math.abs(base + slope * distance - rate) / rate;
  });
  expect(fitOf(points).error).toBeCloseTo(sum(misses) / points.length, 10);
});

test("coordinates and a rate per km need no lane list", async () => {
  const files = [
    csv("plants", [
      ["Plant", "Capacity", "Lat", "Lon"],
      ["Quito", 50, 0, 10],
      ["Lima", 50, 0, 20],
    ]),
    csv("shops", [
      ["Customer", "Demand", "Lat", "Lon"],
      ["Alba", 10, 0, 11],
      ["Brno", 20, 0, 18],
    ]),
  ];
  await expect(run(files)).rejects.toThrow("give a rate per km");
  expect((await json(...files, "--per-km", "0.1")).total).toBeCloseTo((0.1 * 50 * 40_030) / 360, 1);
});

test("a long sheet's plain rows are read as the library reads them", () => {
  const random = repeatableRandom(1);
  const rows = times(400, (at) => [
    `a&b ${at % 7}`,
    at % 9 ? random() - 0.5 : null,
    new Date(2026, 0, at),
    at % 50 ? "x" : true,
  ]);
  const sheet = xlsx.utils.aoa_to_sheet(rows);
  sheet.B300 = { t: "n", v: 2, f: "1+1" };
  sheet["!rows"] = times(400, (at) => ({ hidden: at === 310 }));
  const bytes = xlsx.write(xlsx.utils.book_new(sheet, "Export"), { type: "buffer", bookSST: true });
  const [fast, slow] = [0, Infinity].map((largeBytes) => readSpreadsheet(bytes, largeBytes));
  expect(fast.sheets).toEqual(slow.sheets);
  expect(fast.shownIn("Export", 320, 2)).toEqual({ format: slow.shownIn("Export", 320, 2).format });
});
