// Every money and quantity function against its definition, on models that mix features at random.
const { bestOf, bestOfBothWays, callOn, settled, usedOf, worstLossOf } = require("../support/combined");
const {
  NO_LIMIT,
  ENDS,
  expectNear,
  forModels,
  otherPlan,
  rounded,
  stakeIn,
  expectLimit,
} = require("../support/combined-checks");
const { column, dot, sum, times } = require("../support/models");

test("COST is the best total, and WHATIF the loss at new rates", () =>
  forModels(15, async ({ random, model, statement, best, cost, margin, records, planIn }) => {
    expectNear(model.sign * (await callOn(model, "COST"))[0][0], best.total, margin);
    const rates = model.lanes.map((lane) => lane.cost * (0.5 + random.next()));
    const fresh = cost.map((own, at) => (at < rates.length ? model.sign * rates[at] : own));
    const [{ Regret }] = await records("WHATIF", "new", column(rates));
    expectNear(Regret, dot(fresh, planIn(await records("BANDS"))) - bestOf(statement, fresh).total, margin);
  }));

test("at each end of TYPE2 the plan loses what is accepted", () =>
  forModels(8, async (context) => {
    const { random, model, cost, records, columnOf } = context;
    const stake = await stakeIn(context);
    for (const row of random.shuffled(await records("TYPE2", ...stake.options)).slice(0, 4)) {
      const slopes = cost.map((own, at) => (at === columnOf(row) ? model.sign * Math.abs(own) : 0));
      expect(row.Exact).not.toBe(false);
      for (const [end, way] of ENDS)
        expectLimit(context, stake, slopes, (row[end] - row.Cost) / Math.abs(row.Cost), way);
    }
  }));

const MEMBERS = {
  source: (name) => (own) => own.from === name && own.kind,
  destination: (name) => (own) => own.to === name || own.holds === name || own.misses === name,
  depot: (name) => (own) => own.to === name || own.depot === name || own.holds === name,
  carrier: (name) => (own) => own.carrier === name,
  product: (name) => (own) => own.leaves && own.slice.product === name,
  period: (name) => (own) => own.leaves && own.slice.period === name,
};
const groupingIn = ({ random, model }) =>
  random.pick([
    "source",
    "destination",
    ...(model.depots.length ? ["depot"] : []),
    ...(model.lanes[0].carrier ? ["carrier"] : []),
    ...["product", "period"].filter((name) => model[`${name}s`]),
  ]);

/** The plan with its flows in each product and period, as SOLVE lists them. */
async function slicedStake({ statement, records, planIn }) {
  const plan = planIn(await records("BANDS"));
  const rows = (await records("SOLVE")).filter(({ Kind = "Lane" }) => Kind === "Lane");
  statement.columns.forEach(({ leaves, reaches, slice, pays }, at) => {
    const isOwn = (row) =>
      row.From === leaves &&
      row.To === reaches &&
      row.Product === slice.product &&
      row.Period === slice.period &&
      row.Carrier === statement.columns[pays].carrier;
    if (leaves) plan[at] = rows.find(isOwn)?.Flow ?? 0;
  });
  return { plan, accepted: 0, options: [], lossAt: (costs) => dot(costs, plan) - bestOf(statement, costs).total };
}

test("EXPOSURE gives each group's spend, limits and losses", () =>
  forModels(8, async (context) => {
    const { model, statement, cost, margin, records } = context;
    const by = groupingIn(context);
    const stake = await (by === "product" || by === "period" ? slicedStake : stakeIn)(context);
    for (const row of await records("EXPOSURE", "by", by, "within", 0.3, ...stake.options)) {
      const slopes = statement.columns.map((own) => (MEMBERS[by](row.Group)(own) ? (cost[own.pays] ?? own.cost) : 0));
      expectNear(model.sign * row.Spend, dot(slopes, stake.plan), margin);
      for (const [end, way] of ENDS) {
        const loss = stake.lossAt(cost.map((own, at) => own + 0.3 * way * slopes[at]));
        expectNear(row[way < 0 ? "Loss if lower" : "Loss if higher"], loss, margin);
        expectLimit(context, stake, slopes, row[`${end} change`], way);
      }
    }
  }));

test("REGRET is the worst loss, and TOLERANCE the share at which that is the accepted one", () =>
  forModels(5, async (context) => {
    const { random, model, statement, margin, records } = context;
    const { plan, accepted, given, options } = await stakeIn(context);
    const within = random.pick([0.02, 0.1, 0.4]);
    const [row] = await records("REGRET", "within", within, ...given);
    const worst = worstLossOf(statement, plan, within);
    if (row.Exact) expectNear(row["Worst loss"], worst, margin);
    expect(row["Worst loss"]).toBeGreaterThanOrEqual(worst - margin);
    expect(Math.max(row["At least"], row["Typical loss"])).toBeLessThanOrEqual(worst + margin);
    const [[tolerance]] = await callOn(model, "TOLERANCE", ...options);
    expect(worstLossOf(statement, plan, Math.min(tolerance, 50))).toBeLessThanOrEqual(
      accepted + margin * (1 + Math.min(tolerance, 50)),
    );
    if (tolerance < NO_LIMIT)
      expect(worstLossOf(statement, plan, 1.02 * tolerance + 0.002)).toBeGreaterThan(accepted + 1e-4 * margin);
  }));

test("at the costs of BOTTLENECK the plan loses what is accepted", () =>
  forModels(5, async (context) => {
    const { model, cost, margin, records, columnOf } = context;
    const { accepted, lossAt, options } = await stakeIn(context);
    const [[tolerance]] = await callOn(model, "TOLERANCE", ...options);
    if (tolerance >= NO_LIMIT) return;
    const atLimit = [...cost];
    let gain = 0;
    for (const row of await records("BOTTLENECK", ...options)) {
      const at = columnOf(row);
      expectNear(Math.abs(row["Cost at limit"] / row.Cost - 1), tolerance, 1e-6 * (1 + tolerance));
      atLimit[at] = Math.sign(cost[at] * row.Cost) * row["Cost at limit"];
      gain -= atLimit[at] * row["Flow change"];
    }
    for (const loss of [gain, lossAt(atLimit)]) expectNear(loss, accepted, margin * (1 + tolerance));
  }));

function labelOf({ from, to, product, carrier }) {
  const rest = [product, carrier].filter(Boolean).join(", ");
  return `${from} → ${to}${rest && ` (${rest})`}`;
}

test("OUTAGE ships as much as is still possible, at the least cost", () =>
  forModels(
    13,
    async (context) => {
      const { model, statement, best, margin, records } = context;
      const by = context.random.chance(0.3) ? "lane" : groupingIn(context);
      const terms = statement.rows.filter(({ side }) => side === "Demand").flatMap((row) => row.terms);
      const shipping = statement.columns.map((_, at) => -terms.filter(([own]) => own === at).length);
      for (const row of await records("OUTAGE", "by", by)) {
        const isClosed = by === "lane" ? (own) => labelOf(own) === row.Closed : MEMBERS[by](row.Closed);
        const isShut = (own) =>
          (own.kind === "Lane" || own.leaves) &&
          (isClosed(own) || (own.leaves && isClosed(statement.columns[own.pays])));
        const left = {
          columns: statement.columns.map((own) => (isShut(own) ? { ...own, lower: 0, upper: 0 } : own)),
          rows: statement.rows
            .filter(({ lapsesWith }) => !lapsesWith?.every((at) => isShut(statement.columns[at])))
            .map((own) => (own.side ? { ...own, sense: -1 } : own)),
        };
        const most = bestOf(left, shipping);
        if (!most) {
          expect(row.Short).toBe("n/a");
          continue;
        }
        const { total, flow } = bestOfBothWays({
          ...left,
          rows: [...left.rows, { terms, sense: 1, quantity: -most.total - 1e-8 }],
        });
        const served = statement.isScheduled ? statement.columns.map(({ isServed }) => (isServed ? -1 : 0)) : shipping;
        expectNear(row.Short, Math.max(0, dot(served, flow) - dot(served, best.flow)), 1e-6 * model.unit);
        expectNear(model.sign * row["Best total"], total, margin);
        expectNear(model.sign * row.Change, total - best.total, margin);
      }
    },
    [47],
  ));

/** The model with its quantities and bounds moved just enough to let the flows through. */
const asShipped = ({ columns, rows }, flow, isTied) => ({
  columns: columns.map((own, at) => ({
    ...own,
    lower: Math.min(own.lower, flow[at]),
    upper: Math.max(own.upper, flow[at]),
    isWhole: own.isWhole && Number.isInteger(flow[at]),
  })),
  rows: rows.map((row) => {
    const used = usedOf(row, flow);
    return row.sense * (used - row.quantity) > 0 && !(isTied && row.side) ? row : { ...row, quantity: used };
  }),
});

test("SAVINGS leads from rounded or missed shipments to the best plan for what was shipped", () =>
  forModels(20, async (context) => {
    const { random, model, statement, cost, margin, records, columnOf } = context;
    // Steps in whole units through all products and periods take seconds each.
    if (statement.isScheduled && !context.hasPrices && statement.columns.length > 50) return;
    let lanes = otherPlan(context, 0.9);
    if (!statement.isScheduled && random.chance(0.3)) {
      const from = random.pick(model.plants).name;
      const direct = model.lanes.findIndex((lane) => lane.from === from && lane.to.startsWith("C"));
      if (direct >= 0) lanes[direct] += random.int(1, 3) * model.unit;
    }
    lanes = rounded(lanes, statement.isScheduled ? 9 : random.pick([0, 2, 2, 3, 6, 8]));
    const today = settled(statement, lanes);
    const moved = statement.isScheduled ? statement : asShipped(statement, today, model.isTied);
    // Rounded flows need not balance at a depot, and the definition does not say where the difference goes.
    const isBalanced = statement.rows.every(
      (row) => row.side || row.sense || Math.abs(usedOf(row, today)) < 1e-5 * model.unit,
    );
    const rows = (await records("SAVINGS", "shipments", column(lanes))).filter(({ Step }) => Step);
    const saved = rows.at(-1)?.["Saved so far"] ?? 0;
    for (const row of rows) expect(row["Step saves"]).toBeGreaterThanOrEqual(-margin);
    expectNear(saved, -sum(rows.map((row) => cost[columnOf(row)] * row["Flow change"])), margin);
    if (isBalanced) expectNear(saved, dot(cost, today) - bestOf(moved).total, 10 * margin);
  }));

/** The model with some rows' quantities, and depots' capacities, moved by `change`. */
const withQuantities = ({ columns, rows }, change) => ({
  columns: columns.map((own) =>
    own.depot ? { ...own, upper: own.upper + change({ name: own.depot, kind: "Depot" }) } : own,
  ),
  rows: rows.map((row) => ({ ...row, quantity: row.quantity + change(row) })),
});

/** The best total on the plan's own lanes in a changed model: what is empty or full stays so. */
function servedTotal(statement, plan, { columns, rows }) {
  const isAt = (a, b) => Math.abs(a - b) < 1e-7;
  return bestOf({
    columns: columns.map((own, at) => {
      if (isAt(plan[at], own.lower)) return { ...own, upper: Math.min(own.lower, own.upper) };
      return isAt(plan[at], statement.columns[at].upper) ? { ...own, lower: Math.max(own.lower, own.upper) } : own;
    }),
    rows: rows.map((row, at) => (isAt(usedOf(row, plan), statement.rows[at].quantity) ? { ...row, sense: 0 } : row)),
  })?.total;
}

const isLimit = ({ name, side, kind }, { Name, Kind }) => name === Name && (side ?? kind ?? "Constraint") === Kind;

const forPricedModels = (count, name, options, check) =>
  forModels(count, async (context) => {
    if (context.hasPrices) return check(context, context.planIn(await context.records("BANDS")));
    // Whole units on a network with whole quantities change no answer.
    if (context.statement.columns.some(({ kind }) => kind === "Fixed"))
      await expect(callOn(context.model, name, ...options)).rejects.toThrow(/needs a basis or a slope/);
  });

test("SHADOW gives the slope of the total as far as each limit, and no farther", () =>
  forPricedModels(15, "SHADOW", [], async ({ model, statement, best, margin, records }) => {
    for (const row of await records("SHADOW")) {
      const totalAfter = (step) => bestOf(withQuantities(statement, (own) => (isLimit(own, row) ? step : 0)))?.total;
      for (const [end, way] of ENDS) {
        const [price, step] = [row[way < 0 ? "Price down" : "Price up"], 0.05 * way * model.unit];
        const reach = way * Math.min(Math.abs(row[end] - row.Quantity), 1e3 * model.unit) * (1 - 1e-8);
        const line = (change) => best.total + model.sign * price * change;
        if (price === "infeasible") expect(totalAfter(step)).toBeUndefined();
        else expectNear(totalAfter(reach), line(reach), margin);
        if (price !== "infeasible" && Math.abs(row[end]) < NO_LIMIT)
          expect(totalAfter(reach + step) ?? Infinity).toBeGreaterThan(line(reach + step) + 1e-4 * margin);
      }
    }
  }));

test("the plan's lanes serve to each end of VOLUME, at its unit cost, and not past it", () =>
  forPricedModels(15, "VOLUME", [], async ({ model, statement, best, margin, records }, plan) => {
    if (statement.isScheduled) return;
    for (const row of (await records("VOLUME")).slice(0, model.lanes.length)) {
      const share = ({ gives, passes, takes }) => (gives === row.From) - (passes === row.From) + (takes === row.To);
      const totalAfter = (step) =>
        servedTotal(
          statement,
          plan,
          withQuantities(statement, (own) => step * share(own)),
        );
      for (const [end, way] of ENDS) {
        const limit = row[`${end} change`];
        const reach = way * Math.min(Math.abs(limit), 1e3 * model.unit) * (1 - 1e-8);
        if (reach !== 0) expectNear(totalAfter(reach), best.total + model.sign * row["Unit cost"] * reach, 10 * margin);
        if (Math.abs(limit) < NO_LIMIT) expect(totalAfter(limit + 0.05 * way * model.unit)).toBeUndefined();
      }
    }
  }));

test("the plan's lanes serve at every corner of the tolerance of quantities, and not past it", () =>
  forPricedModels(20, "TOLERANCE", ["of", "quantities"], async ({ random, model, statement, records }, plan) => {
    // Which flows of a schedule are empty does not follow from its items.
    if (statement.isScheduled) return;
    // Equal totals are kept equal, so one of their quantities is no corner of a box.
    const limits = (await records("SHADOW")).filter(
      ({ Kind }) => !model.isTied || !["Supply", "Demand"].includes(Kind),
    );
    const moving = random.shuffled(limits).slice(0, 3);
    if (!moving.length) return;
    const [[tolerance]] = await callOn(model, "TOLERANCE", "of", "quantities", "vary", [
      moving.map(({ Name }) => Name),
    ]);
    const servesAt = (share) =>
      times(2 ** moving.length, (bits) => {
        const change = ({ name }) =>
          sum(
            moving.map(({ Name, Quantity }, at) =>
              Name === name ? ((bits >> at) & 1 ? share : -share) * Quantity : 0,
            ),
          );
        return servedTotal(statement, plan, withQuantities(statement, change));
      }).every((total) => total !== undefined);
    expect(servesAt(Math.min(tolerance, 10) * (1 - 1e-7))).toBe(true);
    if (tolerance < NO_LIMIT) expect(servesAt(1.01 * tolerance + 1e-3)).toBe(false);
  }));
