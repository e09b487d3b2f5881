const { loadedHighs, withHighs } = require("../../src/core/lp/highs");
const { questionsFor, answerTo } = require("../../src/report/questions");
const { sectionsOf } = require("../../src/report/sections");
const { inquire } = require("../support/inquiries");
const { argumentsOf, forSeeds, randomModel, sum, times } = require("../support/models");
const { functions } = require("../../src");

beforeAll(() => withHighs(loadedHighs));

const RATES = [
  ["", "Alba", "Brno", "Cork", "Supply"],
  ["Leeds", 4, 6, 9, 40],
  ["Köln", 5, 3, 8.5, 25],
  ["Demand", 20, 20, 10, ""],
];
const ask = (question, cells, ...options) => answerTo(question, inquire([cells], options, "$4.00"));
const cellAt = (top, left) => ({ sheet: "Rates", top, left, bottom: top, right: left });

test("the plan comes with its saving, the moves that bring it, and rate and spend", () => {
  const today = [
    [0, 20, 5],
    [20, 0, 5],
  ];
  const { sentences, rankings, listings } = ask("plan", RATES, "shipments", today);
  expect(sentences[0]).toBe("The cheapest plan costs $227.50, and saves $80 (26.02 %) on today's $307.50.");
  expect(rankings[0].points).toEqual([
    {
      label: "Serve Brno from Köln instead of Leeds",
      figure: "20 units, saves $80",
      detail: "With it, serve Alba from Leeds instead of Köln (20).",
      cell: cellAt(2, 2),
    },
  ]);
  expect(listings[0].table.slice(0, 2)).toEqual([
    ["From", "To", "Flow today", "Flow", "Flow change", "Rate", "Spend"],
    ["Leeds", "Alba", 0, 20, 20, 4, 80],
  ]);
});

test("shipments that miss the quantities are compared for the amounts shipped, and say so", () => {
  const today = [
    [0, 18, 5],
    [20, 0, 5],
  ];
  expect(ask("plan", RATES, "shipments", today).sentences.join(" ")).toMatch(
    /For the amounts really shipped.*miss.*Brno/,
  );
});

test("the saving for the amounts shipped comes with the total that it leads to", () => {
  const today = [
    [0, 18, 5],
    [20, 0, 5],
  ];
  // Köln sends 18 to Brno and 7 to Cork, and Leeds the rest: 54 + 59.50 + 80 + 27.
  expect(ask("plan", RATES, "shipments", today).sentences[1]).toBe(
    "For the amounts really shipped, the best plan costs $220.50, and saves $75 (25.38 %) on today's $295.50.",
  );
});

test("a rate far above the others that weighs on today's total is doubted", () => {
  const doubts = (rate, amount) => {
    const today = [
      [20 - amount, amount, 10],
      [amount, 20 - amount, 0],
    ];
    const { sentences } = ask("plan", RATES.with(1, ["Leeds", 4, rate, 9, 40]), "shipments", today);
    return sentences.filter((sentence) => sentence.startsWith("Check"));
  };
  expect(doubts(600, 10)).toEqual([
    "Check the rate from Leeds to Brno (Rates!C2): $600.00 is over 20 times the typical $5.00, and makes up 96.62 % of today's total.",
  ]);
  expect(doubts(100, 10)).toEqual([]);
  expect(doubts(600, 0.1)).toEqual([]);
});

test("an outage in a shortage says how much more goes short, and how much in all", () => {
  const { sentences, rankings } = ask("watch", RATES.with(1, ["Leeds", 4, 6, 9, 18]));
  expect(sentences.at(-1)).toBe("The worst outage is Köln: without it, deliveries fall a further 25 short, 32 in all.");
  expect(rankings.at(-1).points[0].figure).toBe("a further 25 short");
});

test("outages with the same shortfall tie, or are told apart by cost", () => {
  const outages = (...rates) => ask("watch", RATES.with(1, ["Leeds", ...rates, 25])).sentences.slice(-2);
  expect(outages(4, 6, 9)).toEqual([
    "The worst outage is Köln: without it, deliveries fall 25 short.",
    "An outage of Leeds leaves as much short, but the plan then costs less.",
  ]);
  expect(outages(3, 5, 9)[1]).toMatch(/^It ties with (Leeds|Köln)\.$/);
});

test("the answers say once what a loss is measured against", () => {
  const meanings = (...options) =>
    ["plan", "safety", "watch", "capacity"]
      .flatMap((question) => ask(question, RATES, "within", 0.5, ...options).sentences)
      .filter((sentence) => sentence.startsWith("A loss"));
  expect(meanings()).toEqual(["A loss is what planning again at the new rates would save, not a rise in your bill."]);
  expect(meanings("goal", "max")).toEqual([expect.stringMatching(/would gain, not a fall in your profit/)]);
});

test("limits are said to widen only until a loss is accepted", () => {
  const hint = "That limit widens if you accept a small loss.";
  const { sentences, picture } = ask("watch", RATES, "within", 0.1);
  expect([sentences[1], picture.title]).toEqual([hint, "Money at risk if rates move by 10 %"]);
  expect(ask("watch", RATES, "accept", 0.01).sentences).not.toContain(hint);
});

test("a shortage comes first, with who goes short", () => {
  const short = RATES.with(1, ["Leeds", 4, 6, 9, 18]);
  const { sentences, isAlarming, picture } = ask("plan", short);
  expect([sentences[0], isAlarming]).toEqual(["Not all demand can be met: 7 short, at Cork (7).", true]);
  expect(picture.nodes).toContainEqual({ name: "Short", amount: 7, isShort: true });
  expect(ask("capacity", short).sentences[0]).toMatch(/ease the shortage/);
});

test("the loss curve leaves zero at the tolerance, and marks the loss that is accepted", () => {
  // Moving 5 of Cork from Köln to Leeds costs 0.5 each, and both rates move: 5 x (17.5 x share - 0.5).
  const { sentences, picture } = ask("safety", RATES, "accept", 0.01);
  expect(sentences[0]).toMatch(/^If every rate moves by up to 5 %, keeping this plan loses at most \$1\.88 /);
  expect(sentences).toContain("This plan stays the cheapest while every rate stays within ±2.85 %.");
  expect(picture.points.findLast(({ worst }) => worst === 0).within).toBeCloseTo(0.5 / 17.5, 10);
  expect(picture.accepted).toEqual({ loss: expect.closeTo(2.275, 10), within: expect.closeTo(0.955 / 17.5, 10) });
});

test("a tie is said plainly", () => {
  expect(ask("safety", RATES.with(2, ["Köln", 5, 3, 9, 25])).sentences[2]).toMatch(/^Another plan is just as good/);
});

test("lanes, carriers and plants are ranked by money, each with where to plan again", () => {
  const list = [
    ["From", "To", "Carrier", "Rate"],
    ...[1, 2].flatMap((i) =>
      [1, 2, 3].map((j) => [RATES[i][0], RATES[0][j], j === 3 && i === 1 ? "Fast" : "Slow", RATES[i][j]]),
    ),
  ];
  const quantities = [
    RATES.slice(1, 3).map((row) => [row[0], row[4]]),
    [1, 2, 3].map((j) => [RATES[0][j], RATES[3][j]]),
  ];
  const { rankings, picture } = answerTo("watch", inquire([list, ...quantities], ["within", 0.1], "$4.00"));
  expect(rankings.map(({ title }) => title)).toEqual([
    "At risk by carrier",
    "At risk by source",
    "At risk by lane",
    "Outages that hurt most",
  ]);
  expect(rankings[2].points[0]).toEqual({
    label: "Leeds → Cork",
    figure: "$2 at -10 %",
    detail: "Plan again below $8.50; it is $9.00 now.",
    cell: cellAt(3, 3),
  });
  expect(picture.bars).toContainEqual({
    label: "Carrier Fast",
    lower: 2,
    higher: 0,
    trigger: "below $8.50",
  });
  expect(rankings[3].points[0]).toMatchObject({ label: "Carrier Slow", figure: "40 short" });
});

test("a network shows its routes and how full each depot is", () => {
  const lanes = [
    ["From", "To", "Rate"],
    ["Leeds", "Basel", 1],
    ["Leeds", "Gent", 3],
    ["Basel", "Cork", 1],
    ["Gent", "Cork", 1],
  ];
  const depots = [
    ["Depot", "Capacity"],
    ["Basel", 60],
    ["Gent", 80],
  ];
  const inquiry = inquire([lanes, [["Leeds", 100]], [["Cork", 100]]], ["depots", depots]);
  const { sentences, listings } = answerTo("plan", inquiry);
  expect(sentences[1]).toBe("Of the depots, Basel is full and Gent is 50 % full.");
  expect(listings.find(({ title }) => title === "Routes").table[1]).toEqual(["Leeds → Basel → Cork", 60, 2, 120]);
  expect(answerTo("capacity", inquiry).sentences[0]).toBe(
    "More capacity at Basel is worth 2 a unit, for up to 40 units.",
  );
});

test("a question with no answer for the model says so", () => {
  const intervals = RATES.with(1, ["Leeds", "[3, 5]", 6, 9, 40]);
  expect(ask("safety", intervals).sentences[0]).toMatch(/no single loss/);
  expect(ask("capacity", intervals)).toMatchObject({
    sentences: [expect.stringMatching(/no single worth/)],
    rankings: [],
  });
  expect(ask("watch", intervals).rankings[0].points[0].detail).toMatch(/^Plan again/);
  const hours = RATES.with(1, ["Leeds", 9, 1, 2, 40]);
  expect(ask("safety", RATES, "objective", hours, "keep", "efficient").sentences.at(-1)).toMatch(/no loss in money/);
});

test("new rates get their sections", () => {
  const rates = [
    [4, 6, 7],
    [5, 3, 8.5],
  ];
  const { table } = sectionsOf(inquire([RATES], ["new", rates])).find(({ title }) => title.startsWith("Changes"));
  expect(table.slice(1)).toEqual([
    ["Leeds", "Cork", 5, 10, 5],
    ["Köln", "Cork", 5, 0, -5],
  ]);
});

test("small flows are grouped, and none is lost or shown as a place's whole", () =>
  forSeeds(8, (random) => {
    const model = randomModel(random, { sizes: [random.int(2, 12), random.int(15, 40)], isPlain: true });
    const { nodes, links } = answerTo("plan", inquire(...argumentsOf(model))).picture;
    expect(nodes.length).toBeLessThan(27);
    expect(sum(links.map(({ amount }) => amount))).toBeCloseTo(sum(model.quantities[1]), 6);
    for (const { name, amount } of nodes.filter((node) => /^D\d/.test(node.name)))
      expect(amount).toBeCloseTo(model.quantities[1][name.slice(1) - 1], 6);
  }));

test("every kind of model gets four answers that can cross to the page, and capacity is worth what it is said to be", async () => {
  let offers = 0;
  await forSeeds(40, async (random) => {
    const sizes = times(random.pick([2, 2, 3]), () => random.int(2, 4));
    const model = randomModel(random, { sizes, objectives: random.pick([1, 1, 2]) });
    const totalOf = async (own) => {
      const [ranges, options] = argumentsOf(own);
      return (
        await functions.COST(
          ...ranges,
          options.map((value) => (Array.isArray(value) ? value : [[value]])),
        )
      )[0][0];
    };
    const total = await totalOf(model).catch(() => undefined);
    if (total === undefined) return;
    const inquiry = inquire(...argumentsOf(model));
    const answers = questionsFor(inquiry).map((question) => answerTo(question, inquiry));
    const text = JSON.stringify(answers, (_, value) =>
      typeof value === "function" || Number.isNaN(value) ? "NaN" : value,
    );
    expect(text).not.toMatch(/NaN|undefined|Infinity/);
    const claim = /^More capacity at S(\d) is worth ([\d.]+) a unit, for (?:up to|the first) ([\d.]+) unit/.exec(
      answers[3].sentences[0],
    );
    if (!claim) return;
    const [source, each, units] = claim.slice(1).map(Number);
    const supply = model.quantities[0].with(source - 1, model.quantities[0][source - 1] + units);
    const gain = model.signs[0] * (total - (await totalOf({ ...model, quantities: model.quantities.with(0, supply) })));
    expect(gain / units).toBeCloseTo(each, 1);
    offers++;
  });
  expect(offers).toBeGreaterThan(3);
});
