const { loadedHighs, withHighs } = require("../../src/core/lp/highs");
const { answerTo } = require("../../src/report/questions");
const { understand } = require("../../src/report/understanding");
const examples = require("../../src/taskpane/examples.json");
const { inquire } = require("../support/inquiries");
const { argumentsOf, forSeeds, randomModel, times } = require("../support/models");

beforeAll(() => withHighs(loadedHighs));

const { cells } = examples.find(({ file }) => file === "rates");
const cut = (top, bottom, left, right) => cells.slice(top, bottom).map((row) => row.slice(left, right));
const RATES = [cut(2, 43, 0, 4), cut(2, 7, 6, 8), cut(8, 19, 6, 8)];
const ask = (question, ranges, ...options) => answerTo(question, inquire(ranges, options, "€1"));
const totalOf = (...args) => inquire(...args).study.planTotals()[0];

test("how safe and what to watch share one move, by default, as a share and as an amount", () => {
  for (const [move, ...options] of [
    ["5 %"],
    ["8 %", "within", 0.08],
    ["150 %", "within", "150%"],
    ["€2.00", "scale", "amount"],
    ["€7.50", "scale", "amount", "within", 7.5],
  ]) {
    const [safety, watch] = ["safety", "watch"].map((question) => ask(question, RATES, ...options));
    expect(safety.sentences[0]).toContain(`by up to ${move},`);
    expect(watch.sentences[0]).toContain(` by ${move},`);
    expect(safety.picture.kind).toBe("loss");
  }
  expect(ask("watch", RATES).rankings[0].points.at(-1).label).toBe("Cargomar");
});

test("a group's loss and limits by an amount are those of solving again", () =>
  forSeeds(6, (random) => {
    const rates = times(3, () => times(4, () => random.int(100, 2000) / 100));
    const [goal, by] = [random.pick(["min", "max"]), random.pick(["source", "destination", "lane"])];
    const table = (own) => [
      ["", "a", "b", "c", "d", "Supply"],
      ...own.map((row, i) => [`S${i}`, ...row, 31 + i]),
      ["Demand", 17, 23, 19, 29, ""],
    ];
    const inquiry = inquire([table(rates)], ["goal", goal, "scale", "amount", "within", 3, "by", by]);
    const flow = inquiry.study.flow();
    for (const [name, , lowest, highest, ifLower, ifHigher] of inquiry.table("EXPOSURE").slice(1)) {
      const lossAt = (amount) => {
        const isIn = (i, j) => [`S${i}`, "abcd"[j], `S${i} → ${"abcd"[j]}`].includes(name);
        const moved = rates.map((row, i) => row.map((rate, j) => rate + amount * isIn(i, j)));
        const kept = moved.flat().reduce((total, rate, lane) => total + rate * flow[lane], 0);
        return Math.abs(kept - totalOf([table(moved)], ["goal", goal]));
      };
      expect([lossAt(-3), lossAt(3)]).toEqual([expect.closeTo(ifLower, 6), expect.closeTo(ifHigher, 6)]);
      for (const [limit, past] of [
        [lowest, -0.01],
        [highest, 0.01],
      ]) {
        if (Math.abs(limit) === 1e30) expect(lossAt(5000 * past)).toBeCloseTo(0, 6);
        else expect([lossAt(limit) < 1e-6, lossAt(limit + past) > 1e-6]).toEqual([true, true]);
      }
    }
  }));

test("a percentage without its sign is refused, and so is one given for an amount", () => {
  expect(() => ask("safety", RATES, "within", 5)).toThrow(/is 5, which would be 500 %. For 5 %, give 0.05/);
  expect(() => ask("safety", RATES, "within", [[0, 1, 2, 5]])).toThrow(/would be 100 %/);
  expect(() => ask("safety", RATES, "accept", 1)).toThrow(/"accept" is 1,/);
  expect(() => ask("safety", RATES, "scale", "amount", "within", "20%")).toThrow(/is a percentage/);
});

test("the first step of capacity does not read as a ceiling", () => {
  const plants = [
    ["", "Alba", "Brno", "Supply"],
    ["Leeds", 1, 2, 9],
    ["Köln", 10, 6, 200],
    ["Demand", 10, 100, ""],
  ];
  const { sentences, picture } = ask("capacity", [plants]);
  expect(sentences).toEqual([
    "More capacity at Leeds is worth €9.00 a unit, for the first unit.",
    "Going further still pays: €409 in all for 101 units more, and nothing beyond that.",
  ]);
  expect(picture.lines[0].points).toEqual([1, ...times(10, (at) => 10 * at + 10), 101].map((at) => [at, 5 + 4 * at]));
});

test("every point of a capacity curve is what solving again gains, and nothing is gained past its end", async () => {
  let points = 0;
  await forSeeds(8, (random) => {
    const model = randomModel(random, { sizes: [random.int(2, 4), random.int(3, 6)], isPlain: true });
    const gainAt = (name, units) => {
      const supply = model.quantities[0].map((own, at) => own + (`S${at + 1}` === name ? units : 0));
      const more = { ...model, quantities: model.quantities.with(0, supply) };
      return model.signs[0] * (totalOf(...argumentsOf(model)) - totalOf(...argumentsOf(more)));
    };
    for (const line of answerTo("capacity", inquire(...argumentsOf(model))).picture?.lines ?? []) {
      for (const [units, gain] of [...line.points, [1e5, line.points.at(-1)[1]]])
        expect(gainAt(line.name, units)).toBeCloseTo(gain, 5);
      points += line.points.length;
    }
  });
  expect(points).toBeGreaterThan(20);
});

test("a column of figures is no group, and no kind of group is named twice", () => {
  const { model } = inquire(RATES).study;
  const [carriers] = model.labels;
  const surcharge = { cells: [[String(1 / 28), "0.05"]] };
  const labels = [
    carriers,
    { ...carriers, name: "Sources" },
    { ...carriers, name: "Diesel surcharge", spot: (item) => ({ block: surcharge, row: 0, column: item % 2 }) },
  ];
  const study = Object.create(inquire(RATES).study, { model: { value: { ...model, labels } } });
  expect(understand(study).groupings.map(({ by }) => by)).toEqual(["Carrier", "source", "destination"]);
});

test("what is nearest to a change is named as rates", () => {
  expect(ask("watch", RATES, "within", 0.001).sentences[1]).toMatch(
    /^The plan is most sensitive to the rates (of Carrier|from) /,
  );
});

test("the pane names an option once, with its value", () => {
  global.BUILT_SIGNATURES = {};
  const { inPlainWords } = require("../../src/taskpane/plain-words");
  expect(inPlainWords('Give the option "goal", as in "goal","max".')).toBe("Give the option “Goal: Highest total”.");
  expect(inPlainWords('Give "column", as in "column","Rate (€)".')).toMatch(/^Give “[^“]+: Rate \(€\)”\.$/);
});
