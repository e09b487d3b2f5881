// Business rules for the models of `combined.js`: their table, and their columns and rows.
const { sum } = require("./models");

const CRITERIA = ["From", "To", "Product", "Period", "Carrier"];

/** Each draws one rule, or nothing where the model has no use for it. */
const KINDS = [
  ({ amount }) => ({ From: "P0", To: "each", measure: "flow", sign: "<=", limit: amount(8, 30) }),
  ({ amount }) => ({ From: "P0", measure: "flow", sign: ">=", limit: amount(3, 20) }),
  ({ random }) => ({ From: "<>P0", measure: "share", sign: "<=", limit: random.int(4, 8) / 10 }),
  ({ random }) => ({
    From: "P0",
    measure: "share",
    sign: random.pick([">=", "<=", "="]),
    limit: random.int(2, 4) / 10,
  }),
  ({ rate, amount }) => ({ From: "P0", measure: "spend", sign: "<=", limit: rate() * amount(10, 40) }),
  () => ({ To: "each", measure: "count of From", sign: "<=", limit: 1 }),
  () => ({ To: "each customer", measure: "count of From", sign: "<=", limit: 1 }),
  () => ({ From: "P0", measure: "count of To", sign: "<=", limit: 1 }),
  (_, { depots }) => depots.length > 1 && { measure: "count of depots", sign: "<=", limit: 1 },
  (_, { lanes }) => lanes[0].carrier && { To: "each", measure: "count of Carrier", sign: "<=", limit: 1 },
  (_, { lanes }) => lanes[0].carrier && { Carrier: "Spot", measure: "share", sign: "<=", limit: 0.2 },
  (_, { products }) => products && { To: "each", Product: "each", measure: "count of From", sign: "<=", limit: 1 },
  ({ amount }, { periods }) =>
    periods && { From: "P0", Period: "each", measure: "flow", sign: "<=", limit: amount(10, 40) },
];

const RULE_FEATURES = {
  rules(model, draw) {
    const fitting = KINDS.map((kind) => kind(draw, model)).filter(Boolean);
    const rules = draw.random.shuffled(fitting).slice(0, draw.random.int(1, 2));
    model.rules = rules.map((rule, at) => ({ ...rule, name: `Rule ${7 + at}` }));
  },
};

function ruleOptions({ rules }) {
  if (!rules?.length) return [];
  const used = CRITERIA.filter((key) => rules.some((rule) => rule[key]));
  const rows = rules.map((own) => [own.name, ...used.map((key) => own[key] ?? ""), own.measure, own.sign, own.limit]);
  return ["rules", [["Rule", ...used, "Measure", "Sign", "Limit"], ...rows]];
}

/** The columns that carry goods on a lane, with their values under the criteria. */
function flowsOf({ lanes }, { columns, isScheduled }) {
  return columns.flatMap(({ leaves, pays, slice }, at) => {
    const lane = isScheduled ? leaves && lanes[pays] : lanes[at];
    const { product: Product, period: Period } = slice ?? {};
    return lane ? { at, cost: lane.cost, From: lane.from, To: lane.to, Carrier: lane.carrier, Product, Period } : [];
  });
}

function meets(criterion = "each", value) {
  if (criterion === "each customer") return value.startsWith("C");
  return criterion === "each" || (criterion.startsWith("<>") ? value !== criterion.slice(2) : value === criterion);
}

const groupsOf = (flows, nameOf) =>
  new Map(flows.map(nameOf).map((name) => [name, flows.filter((flow) => nameOf(flow) === name)]));

/** Adds the rules to a statement. Each thing that is counted gets a yes or no. */
function withRules(model, statement) {
  const { columns, rows } = statement;
  const all = flowsOf(model, statement);
  const most = 10 * sum([...model.plants, ...model.customers].map((own) => own.supply ?? own.demand));
  for (const rule of model.rules ?? []) {
    const each = CRITERIA.filter((key) => rule[key]?.startsWith("each"));
    const nameOf = (flow) => each.map((key) => flow[key]).join(", ");
    const meeting = all.filter((flow) => CRITERIA.every((key) => meets(rule[key], flow[key])));
    for (const [name, own] of groupsOf(meeting, nameOf)) {
      const add = (terms, quantity) =>
        rows.push({
          name: name ? `${rule.name} (${name})` : rule.name,
          terms,
          sense: ["<=", "=", ">="].indexOf(rule.sign) - 1,
          quantity,
        });
      const counted = rule.measure.split("count of ")[1];
      if (rule.measure === "share")
        add(
          all.map((flow) => [flow.at, Number(own.includes(flow)) - rule.limit]),
          0,
        );
      else if (!counted)
        add(
          own.map(({ at, cost }) => [at, rule.measure === "spend" ? cost : 1]),
          rule.limit,
        );
      else {
        const counting = counted === "depots" ? own.filter(({ To }) => To.startsWith("W")) : own;
        const yeses = [...groupsOf(counting, (flow) => flow[counted] ?? flow.To).values()].map((group) => {
          const settle = (flow) => Number(group.some(({ at }) => flow[at] > 0));
          const isUsed = columns.push({ cost: 0, lower: 0, upper: 1, isWhole: true, settle }) - 1;
          rows.push({ terms: [...group.map(({ at }) => [at, 1]), [isUsed, -most]], sense: -1, quantity: 0 });
          return [isUsed, 1];
        });
        add(yeses, rule.limit);
      }
    }
  }
  return statement;
}

module.exports = { RULE_FEATURES, ruleOptions, withRules };
