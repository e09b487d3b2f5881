// Outages and exposures are changes, as what-if tries them.
const { withHighs } = require("../../src");
const { AT_LEAST } = require("../../src/core/system");
const { assemble } = require("../../src/model/assemble");
const { studyOf } = require("../../src/study/kinds");
const { exposuresOf } = require("../../src/study/money/exposure");
const { exposureChanges, outageChanges } = require("../support/group-changes");
const { outagesOf } = require("../../src/study/money/outages");
const { Studies } = require("../../src/study/studies");
const { tryChanges } = require("../../src/study/what-if");
const { withStudy } = require("../../src/tables/answer");
const { argumentsOf, bestOf, randomModel, statementOf } = require("../support/combined");
const { column, forSeeds, sum } = require("../support/models");

const blocks = (ranges) => ranges.map((cells) => ({ cells }));
const using = ([costs, supply, demand, options], use) =>
  withHighs(() =>
    withStudy(new Studies(), { ranges: blocks([costs, supply, demand]), options: blocks(options) }, undefined, use),
  );
const closing = (study, of) => tryChanges(study, [{ kind: "close", of }])[0];

/** Runs a check on random models that have a plan, each grouped in one of the ways that "by" takes. */
const forGroupedModels = (count, check) =>
  forSeeds(count, async (random) => {
    const model = randomModel(random);
    if (!bestOf(statementOf(model))) return;
    const labels = column(model.lanes.map(() => random.pick(["North", "South"])));
    const by = random.pick(["source", "destination", "lane", labels]);
    if (random.chance(0.3)) model.lanes[0].cost *= -1;
    await using(argumentsOf(model, "by", by, "scale", random.pick(["percent", "amount"]), "within", 0.3), check);
  });

test("trying the changes of an outage gives its total", () =>
  forGroupedModels(8, (study, options) => {
    for (const outage of outagesOf(study, options)) {
      const close = () => tryChanges(study, outageChanges(study.model, options, outage))[0];
      if (!outage.after) expect(close).toThrow(/infeasible|No plan/);
      else expect(close().bestTotal).toBeCloseTo(outage.after.total, 3);
    }
  }));

test("trying the changes of an exposure gives its losses", () =>
  forGroupedModels(5, (study, options) => {
    for (const exposure of exposuresOf(study, options)) {
      const lossAt = (move) => tryChanges(study, exposureChanges(study.model, options, exposure, move))[0].regret;
      expect(lossAt(-0.3)).toBeCloseTo(exposure.lossIfLower, 3);
      expect(lossAt(0.3)).toBeCloseTo(exposure.lossIfHigher, 3);
    }
  }));

describe.each([0, 40])("a least output, with a fixed cost of %d", (fixed) => {
  const SHEET = [
    [
      ["", "Alba", "Cork"],
      ["Leeds", 9, 8],
      ["Gent", 2, 3],
      ["Köln", 5, 5],
    ],
    [
      ["Leeds", 50],
      ["Gent", 25],
      ["Köln", 10],
    ],
    [
      ["Alba", 20],
      ["Cork", 20],
    ],
    fixed ? [[["fixed"]], [["Leeds", fixed]]] : [],
  ];

  /** Leeds, with the first two lanes, must supply 30. */
  function withLeastOutput({ model, options }) {
    const quantity = fixed ? 0 : 30;
    const constraint = {
      limit: { kind: "Constraint", name: "Least output of Leeds", quantity, high: quantity },
      place: model.places.find(({ name }) => name === "Leeds"),
      role: AT_LEAST,
      items: fixed ? [0, 1, 6] : [0, 1],
      values: fixed ? [1, 1, -30] : [1, 1],
    };
    const parts = { ...model, constraints: [constraint] };
    const systemWith = (quantityOf) => assemble(parts, model.items, quantityOf).system;
    return studyOf({ ...parts, ...assemble(parts, model.items, (limit) => limit.quantity), systemWith }, options);
  }

  test("lapses when its own place is closed, and holds when another is", () =>
    using(SHEET, (plain, options) => {
      const study = withLeastOutput(plain);
      const outages = new Map(outagesOf(study, options.with("by", "source")).map(({ name, after }) => [name, after]));
      const [withoutLeeds, withoutGent] = [20 * 2 + 5 * 3 + 10 * 5, 10 * 5 + 10 * 9 + 20 * 8 + fixed];
      expect(outages.get("Leeds")).toMatchObject({ short: 5, total: withoutLeeds });
      expect(outages.get("Gent")).toMatchObject({ short: 0, total: withoutGent });
      const outcome = closing(study, { by: "source", name: "Leeds" });
      expect([outcome.bestTotal, sum(outcome.shortages.map(({ amount }) => amount))]).toEqual([withoutLeeds, 5]);
    }));

  test("holds while the place has a lane left", () =>
    using(SHEET, (plain) => {
      const close = () => closing(withLeastOutput(plain), { item: { names: ["Leeds", "Alba"] } });
      if (fixed) expect(close().shortages).toEqual([{ name: "Cork", amount: 5 }]);
      else expect(close).toThrow(/infeasible/);
    }));
});
