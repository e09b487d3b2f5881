const exactly = require("../../support/exact");
const { call, costsOf, flowsOf, forSeeds, nameOf, randomModel, records, column } = require("../../support/models");
const { boundsOf, rowsOf } = require("../../support/oracle");
const { expectNear, typed } = require("../../support/programs");

const { coneOf, costRange, least, toNumber, unit, withRows } = exactly;

function regionOf(model) {
  const [lower, upper] = boundsOf(model);
  return { rows: rowsOf(model), lower, upper };
}

const hasPlan = (model) => model.lanes.length > 0 && least(costsOf(model), regionOf(model)) !== Infinity;
const allCosts = (model) => model.signs.map((_, k) => costsOf(model, k));
const asCell = (limit) => (Number.isFinite(limit) ? limit + 0 : Math.sign(limit) * 1e30);

/** A model with one or two lanes at 1e6 to 1e32: in every objective, or with `inSome` in the first and perhaps others. */
function withProhibitiveLanes(random, sizes, objectives, inSome = false) {
  const model = { ...randomModel(random, { sizes: random.pick(sizes), objectives }) };
  model.signs = model.signs.map(() => 1);
  const huge = 10 ** random.pick([6, 9, 12, 20, 32]);
  const barred = random.shuffled(model.lanes).slice(0, random.pick([1, 1, 2]));
  for (const lane of barred)
    lane.costs = lane.costs.map((cost, k) => (inSome && k > 0 && random.chance(0.8) ? cost : huge));
  return { model, barred, without: { ...model, lanes: model.lanes.filter((lane) => !barred.includes(lane)) } };
}

const SMALL = [
  [2, 3],
  [3, 3],
  [2, 2, 2],
];
const SOLID = [
  [2, 2, 2],
  [3, 2, 2],
  [3, 3, 2],
];

describe("a solid problem with prohibitive lanes", () => {
  const cases = (count, check) =>
    forSeeds(count, async (random) => {
      const { model } = withProhibitiveLanes(random, SOLID, 1);
      if (hasPlan(model)) await check(model, random);
    });

  test("has exact ranges, whether or not the plan needs those lanes", () =>
    cases(4, async (model) => {
      const rows = await records("TYPE2", model);
      const cone = coneOf(
        regionOf(model),
        rows.map((row) => row.Flow),
      );
      rows.forEach(({ Lowest, Highest }, lane) => {
        const [lowest, highest] = costRange(cone, costsOf(model), lane).map(asCell);
        expectNear(Lowest, lowest, 1);
        expectNear(Highest, highest, 1);
      });
    }));

  test("has a curve with every segment", () =>
    cases(7, async (model, random) => {
      const cost = costsOf(model);
      const lane = random.chance(0.5) ? cost.indexOf(Math.max(...cost)) : random.int(0, cost.length - 1);
      const where = model.lanes[lane].ends.flatMap((member, side) => [
        ["from", "to", "mode"][side],
        nameOf(side, member),
      ]);
      for (const { Lowest, Highest, Flow } of await records("CURVE", model, ...where)) {
        const inside = (end, way) =>
          end === -way * 1e30 ? -way * 1e90 : typed(end + way * (1e-9 * Math.abs(end) + 1e-8));
        if (inside(Lowest, 1) > inside(Highest, -1)) continue;
        for (const own of [inside(Lowest, 1), inside(Highest, -1)]) {
          const coefficients = cost.with(lane, own);
          const best = withRows(regionOf(model), {
            coefficients,
            low: -Infinity,
            high: least(coefficients, regionOf(model)),
          });
          expectNear(Flow, toNumber(least(unit(cost.length, lane), best)), 1);
        }
      }
    }));
});

test("a lane that is prohibitive in every objective gives the answers of a missing one", () =>
  forSeeds(8, async (random) => {
    const objectives = random.pick([1, 2, 2, 3]);
    const { model, without } = withProhibitiveLanes(
      random,
      objectives > 1
        ? [...SMALL, [4, 5]]
        : [
            [4, 5],
            [4, 4, 3],
          ],
      objectives,
    );
    if (!hasPlan(without)) return;
    if (objectives === 1) {
      const flow = await flowsOf(model);
      const plan = ["plan", column(flow.filter((_, at) => without.lanes.includes(model.lanes[at])))];
      const [[[own]], [[missing]]] = [await call("TOLERANCE", model), await call("TOLERANCE", without, ...plan)];
      // At 100 % a prohibitive cost can fall to nothing.
      return expectNear(Math.min(own, 0.99), Math.min(missing, 0.99));
    }
    const ranking = async (own) =>
      (await records("REMTOR", own))
        .map((row) => [
          ...model.signs.map((_, k) => row[`Cost ${k + 1}`]),
          Math.min(row.Tolerance, 0.99),
          Number(row.Exact),
        ])
        .sort((a, b) => a.map((value, at) => value - b[at]).find((lead) => Math.abs(lead) > 1e-6) ?? 0);
    const [own, missing] = [await ranking(model), await ranking(without)];
    expect(own).toEqual(missing.map((row) => row.map((value) => expect.closeTo(value, 5))));
  }));

describe("lanes that are prohibitive in some objectives", () => {
  const cases = (count, check) =>
    forSeeds(count, async (random) => {
      const { model } = withProhibitiveLanes(random, SMALL, random.pick([2, 2, 2, 3]), true);
      if (hasPlan(model)) await check(model, random);
    });

  test("leave exactly the vertices that nothing dominates on the frontier", () =>
    cases(5, async (model) => {
      const region = regionOf(model);
      const efficient = exactly
        .verticesOf(region)
        .filter((x) => !exactly.isDominated(coneOf(region, x), allCosts(model)));
      const flows = await Promise.all((await records("PARETO", model)).map(({ Plan }) => flowsOf(model, "pick", Plan)));
      const key = (flow) => flow.map((amount) => amount.toFixed(5)).join();
      expect(flows.map(key).sort()).toEqual(efficient.map(key).sort());
    }));

  test("give each plan its tolerance, or bounds that are labelled", () =>
    cases(4, async (model, random) => {
      const scale = random.pick(["percent", "percent", "amount"]);
      const { Plan, Tolerance, Exact } = random.pick(await records("REMTOR", model, "scale", scale));
      const cone = coneOf(regionOf(model), await flowsOf(model, "pick", Plan));
      const costs = allCosts(model);
      const weights = costs.map((cost) => cost.map((own) => (scale === "amount" ? 1 : Math.abs(own))));
      const fails = (share) => exactly.failsWithin(cone, costs, weights, typed(share));
      expect([Tolerance, fails(Tolerance * (1 - 1e-5))]).toEqual([Tolerance, false]);
      if (Exact && Tolerance < 1e30)
        expect([Tolerance, fails(Tolerance * (1 + 1e-5) + 1e-8)]).toEqual([Tolerance, true]);
    }));

  test("give exact ranges in which a plan stays efficient", () =>
    cases(5, async (model, random) => {
      const { Plan } = random.pick(await records("PARETO", model));
      const rows = await records("TYPE2", model, "pick", Plan, "keep", "efficient");
      const [costs, lanes] = [allCosts(model), model.lanes.length];
      const cone = coneOf(
        regionOf(model),
        rows.slice(0, lanes).map((row) => row.Flow),
      );
      rows.forEach(({ Lowest, Highest }, at) => {
        const k = Math.floor(at / lanes);
        const [lowest, highest] = costRange(
          withRows(cone, ...exactly.noWorse(costs.toSpliced(k, 1))),
          costs[k],
          at % lanes,
        );
        expectNear(Lowest, asCell(lowest), 1, 7);
        expectNear(Highest, asCell(highest), 1, 7);
      });
    }));
});

test("a plan between two efficient plans has its tolerance too", () =>
  forSeeds(5, async (random) => {
    const { model } = withProhibitiveLanes(random, SMALL, 2, true);
    const plans = hasPlan(model) ? await records("PARETO", model) : [];
    if (plans.length < 2) return;
    const [a, b] = [await flowsOf(model, "pick", 1), await flowsOf(model, "pick", 2)];
    const flow = a.map((amount, lane) => typed((amount + b[lane]) / 2));
    const [cone, costs] = [coneOf(regionOf(model), flow), allCosts(model)];
    const asked = call("TOLERANCE", model, "plan", column(flow), "keep", "efficient");
    if (exactly.isDominated(cone, costs)) return expect(asked).rejects.toThrow(/dominated/);
    const [[tolerance]] = await asked;
    const weights = costs.map((cost) => cost.map(Math.abs));
    const fails = (share) => exactly.failsWithin(cone, costs, weights, typed(share));
    expect([fails(tolerance * (1 - 1e-5)), fails(tolerance * (1 + 1e-5) + 1e-8)]).toEqual([false, true]);
  }));
