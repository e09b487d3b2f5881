// What the checks on the models of `combined.js` share.
const { bestOf, callOn, randomModel, settled, statementOf } = require("./combined");
const { column, dot, forSeeds, recordsOf, sum } = require("./models");

const NO_LIMIT = 1e30;
const ENDS = [
  ["Lowest", -1],
  ["Highest", 1],
];

const isItem =
  ({ Kind = "Lane", From, To = "", Product = "", Carrier = "" }) =>
  (own) =>
    own.kind === Kind &&
    own.from === From &&
    (own.to ?? "") === To &&
    (own.product ?? "") === Product &&
    (own.carrier ?? "") === Carrier;

function expectNear(actual, expected, margin) {
  if (!(Math.abs(actual - expected) <= margin)) expect(actual).toBe(expected);
}

/** Runs a check on the seeded models that have a plan, and sees that the others are refused. */
const forModels = (count, check, kept) =>
  forSeeds(
    count,
    async (random) => {
      const model = randomModel(random);
      const statement = statementOf(model);
      const best = bestOf(statement);
      const cost = statement.columns.map((own) => own.cost);
      try {
        if (!best)
          return await expect(callOn(model, "COST")).rejects.toThrow(
            /^No plan exists: .*[PWC]\d|Rule \d|Nothing can travel/,
          );
        const size = sum(cost.map((own, at) => Math.abs(own * best.flow[at])));
        const records = async (...args) => recordsOf(await callOn(model, ...args));
        const columnOf = (row) => statement.columns.findIndex(isItem(row));
        const planIn = (rows) => {
          const flow = settled(
            statement,
            rows.slice(0, model.lanes.length).map((row) => row.Flow),
          );
          for (const row of rows) flow[columnOf(row)] = row.Flow;
          return flow;
        };
        const hasPrices = !statement.columns.some((own) => own.isWhole);
        await check({
          random,
          model,
          statement,
          best,
          cost,
          margin: 1e-6 * size,
          hasPrices,
          records,
          columnOf,
          planIn,
        });
      } catch (error) {
        error.message = `(${model.features.join(", ")}) ${error.message}`;
        throw error;
      }
    },
    kept,
  );

/** The lanes' flows of a plan that is the best at other rates. */
function otherPlan({ random, model, statement, cost }, spread) {
  const { flow } = bestOf(
    statement,
    cost.map((own) => own * (1 + spread * (2 * random.next() - 1))),
  );
  return flow.slice(0, model.lanes.length);
}

const rounded = (flows, decimals) => flows.map((flow) => Number(flow.toFixed(decimals)));

/** A plan to keep and a loss to accept, with the options that ask for them. Given flows are rounded, as in a sheet. */
async function stakeIn(context) {
  const { random, statement, best, cost, records, planIn } = context;
  const lanes = random.chance(0.4) ? otherPlan(context, 0.4) : undefined;
  const plan = lanes ? settled(statement, lanes) : planIn(await records("BANDS"));
  const today = (dot(cost, plan) - best.total) / Math.abs(best.total);
  const share = today > 1e-9 ? today + 0.02 : random.pick([0, 0.01, 0.05]);
  if (!(share < 1)) return stakeIn(context);
  const given = lanes ? ["plan", column(rounded(lanes, random.int(7, 10)))] : [];
  const lossAt = (costs) => dot(costs, plan) - bestOf(statement, costs).total;
  return {
    plan,
    accepted: share * Math.abs(best.total),
    lossAt,
    given,
    options: [...given, ...(share ? ["accept", share] : [])],
  };
}

/** Costs move from today's by `end` times `slopes`. The loss there is the accepted one, and just past it is more. */
function expectLimit({ cost, margin }, { plan, accepted, lossAt }, slopes, end, way) {
  const moved = (step) => cost.map((own, at) => own + step * slopes[at]);
  const reach = sum(slopes.map((slope, at) => Math.abs(slope) * (plan[at] + 1)));
  if (Math.abs(end) >= NO_LIMIT / 1e9)
    return expect(lossAt(slopes.map((slope) => way * slope))).toBeLessThanOrEqual(1e-6 * reach);
  expectNear(lossAt(moved(end)), accepted, margin + 1e-6 * reach * Math.abs(end));
  expect(lossAt(moved(end + way * 0.05 * Math.max(1, Math.abs(end))))).toBeGreaterThan(accepted + 1e-4 * margin);
}

module.exports = { NO_LIMIT, ENDS, expectNear, forModels, otherPlan, rounded, stakeIn, expectLimit };
