// Scenarios against their definitions, on models that mix features at random.
const { bestOf, callOn, usedOf } = require("../support/combined");
const { expectNear, forModels } = require("../support/combined-checks");
const { dot, sum, times } = require("../support/models");

const HEADINGS = ["Scenario", "What", "From", "To", "Change", "Probability"];
const isSite = ({ kind, to }) => kind === "Fixed" && !to;

/** A random row, and what it does to a statement. */
function changeIn({ random, model }, hasQuantities) {
  const [plant, customer] = [random.pick(model.plants).name, random.pick(model.customers).name];
  const what = random.pick(["cost", "cost", ...(hasQuantities ? ["supply", "demand", "closed"] : [])]);
  const share = random.pick(what === "cost" ? [-0.6, 0.5, 1.5] : [-0.25, 0.125]);
  const leaves = (own) => (own.kind === "Lane" && own.from === plant) || own.leaves === plant;
  if (what === "cost") {
    const isMoved = (own) => own.kind === "Lane" && own.from === plant;
    const moved = (own) => ({ ...own, cost: own.cost + model.sign * share * Math.abs(own.cost) });
    return {
      cells: [what, plant, "", share],
      apply: ({ columns, rows }) => ({ rows, columns: columns.map((own) => (isMoved(own) ? moved(own) : own)) }),
    };
  }
  if (what === "closed")
    return {
      cells: [what, plant, "", ""],
      apply: ({ columns, rows }) => ({
        columns: columns.map((own) => (leaves(own) ? { ...own, lower: 0, upper: 0 } : own)),
        rows: rows.filter(({ lapsesWith }) => !lapsesWith?.every((at) => leaves(columns[at]))),
      }),
    };
  const [side, name] = what === "supply" ? ["Supply", plant] : ["Demand", customer];
  const isMoved = (row) => row.side === side && row.name.startsWith(name);
  return {
    cells: [what, ...(what === "supply" ? [name, ""] : ["", name]), share],
    apply: ({ columns, rows }) => ({
      columns,
      rows: rows.map((row) => (isMoved(row) ? { ...row, quantity: row.quantity * (1 + share) } : row)),
    }),
  };
}

/** Without a schedule, the smaller side is the one that is met in full. */
function withSides({ columns, rows }, isScheduled) {
  const total = (side) => sum(rows.map((row) => (row.side === side ? row.quantity : 0)));
  const exact = total("Supply") < total("Demand") - 1e-9 ? "Supply" : "Demand";
  return {
    columns,
    rows: rows.map((row) => (row.side && !isScheduled ? { ...row, sense: row.side === exact ? 0 : -1 } : row)),
  };
}

/** Runs a check where today and all three scenarios have a plan. */
const forScenarios = (count, hasQuantities, check) =>
  forModels(count, async (context) => {
    const { statement, random, records } = context;
    // An opening stock is a supply to the product, and none to the statement.
    if ([...context.model.plants, ...context.model.customers].some(({ store }) => store?.opening) && hasQuantities)
      return;
    const changes = times(3, () => times(random.int(1, 2), () => changeIn(context, hasQuantities)));
    const weights = [0.1, 0.2, 0.3, 0.4];
    const table = [
      HEADINGS,
      ...changes.flatMap((own, at) => own.map(({ cells }) => [`S${at}`, ...cells, weights[at + 1]])),
    ];
    const futures = [[], ...changes].map((own) =>
      withSides(
        own.reduce((changed, { apply }) => apply(changed), statement),
        statement.isScheduled,
      ),
    );
    const bests = futures.map((own) => bestOf(own)?.total);
    const rows = await records("SCENARIOS", "scenarios", table);
    rows.forEach((row, at) => {
      if (bests[at] === undefined) expect(row.Short).not.toBe(0);
      else expectNear(context.model.sign * row["Best total"], bests[at], 2 * context.margin);
    });
    if (bests.includes(undefined)) return;
    const lossesOf = async (method) =>
      (await records("SCENARIOS", "scenarios", table, "method", method)).map(({ Loss }) => Loss);
    await check({ ...context, table, futures, bests, weights, rows, lossesOf });
  });

const costsOf = ({ columns }) => columns.map(({ cost }) => cost);

function checkSites({ statement, futures, bests, weights, margin, rows }, safest, likeliest) {
  const sites = [...statement.columns.keys()].filter((at) => isSite(statement.columns[at]));
  const all = times(2 ** sites.length, (bits) =>
    futures.map(({ columns, rows: own }, at) => {
      const bound = (column) => (bits >> sites.indexOf(column)) & 1;
      const fixed = columns.map((one, column) =>
        sites.includes(column) ? { ...one, lower: bound(column), upper: bound(column) } : one,
      );
      return (bestOf({ columns: fixed, rows: own })?.total ?? Infinity) - bests[at];
    }),
  ).filter((losses) => losses[0] < Infinity);
  const agrees = (losses) =>
    rows.every(({ Loss }, at) =>
      Loss === "n/a" ? losses[at] === Infinity : Math.abs(Loss - losses[at]) <= 2 * margin,
    );
  expect(all.some(agrees)).toBe(true);
  const least = Math.min(...all.map((losses) => Math.max(...losses)));
  if (least === Infinity) return;
  expectNear(Math.max(...safest), least, 2 * margin);
  expectNear(
    safest[0],
    Math.min(...all.filter((own) => Math.max(...own) <= least + 1e-3 * margin).map(([own]) => own)),
    2 * margin,
  );
  expectNear(dot(weights, likeliest), Math.min(...all.map((losses) => dot(weights, losses))), 2 * margin);
}

function checkFlows({ statement, futures, bests, weights, margin }, safest, likeliest) {
  const columns = statement.columns.map((own, at) => ({
    ...own,
    lower: Math.max(...futures.map((future) => future.columns[at].lower)),
    upper: Math.min(...futures.map((future) => future.columns[at].upper)),
  }));
  const rows = [...new Set(futures.flatMap((future) => future.rows))];
  const mean = bestOf(
    { columns, rows },
    columns.map((_, at) =>
      dot(
        weights,
        futures.map((future) => future.columns[at].cost),
      ),
    ),
  );
  if (!mean) return expect(safest).toContain("n/a");
  expectNear(dot(weights, likeliest), mean.total - dot(weights, bests), 2 * margin);
  const losses = futures.map((future, at) => ({
    terms: [...costsOf(future).entries(), [columns.length, -1]],
    sense: -1,
    quantity: bests[at],
  }));
  const worst = bestOf({
    columns: [...columns.map((own) => ({ ...own, cost: 0 })), { cost: 1, lower: 0, upper: Infinity }],
    rows: [...rows, ...losses],
  });
  expectNear(Math.max(...safest), worst.total, 5 * margin);
  expect(safest[0]).toBeLessThanOrEqual(
    usedOf({ terms: [...costsOf(statement).entries()] }, worst.flow) - bests[0] + 5 * margin,
  );
}

test.each([
  ["rates", false],
  ["rates, quantities and closures", true],
])("under other %s, the safest plan has the least worst loss, and the other the least expected", (_, hasQuantities) =>
  forScenarios(8, hasQuantities, async (context) => {
    const { model, statement, table, bests, margin, lossesOf } = context;
    const [safest, likeliest] = [await lossesOf("robust"), await lossesOf("expected")];
    (statement.columns.some(isSite) ? checkSites : checkFlows)(context, safest, likeliest);
    const [[total]] = await callOn(model, "COST", "scenarios", table, "method", "robust");
    expectNear(model.sign * total, bests[0] + safest[0], 2 * margin);
  }),
);
