const { Refusal } = require("../../../src/core/refusal");
const { Unsupported, Stale } = require("../../../src/find/solver/names");
const { forSeeds, times: repeat } = require("../../support/models");
const { Book, plus, minus, times, sum, dot } = require("../../support/solver-book");
const { imported } = require("../../support/solver-import");

/** Any graph under any signs, with whatever else a modeller might add. The limits lie near a hidden plan. */
function randomBook(random) {
  const { int, chance, pick } = random;
  const [book, count, isTable] = [new Book(), int(4, 6), chance(0.5)];
  const all = repeat(count, (from) => repeat(count, (to) => [from, to])).flat();
  const density = pick([0.5, 0.8, 1]);
  const arcs = all.filter(([from, to]) =>
    isTable ? from < 2 && to >= 2 && chance(density + 0.2) : from !== to && chance(density / 2),
  );
  arcs.push(...(chance(0.15) || !arcs.length ? [[0, count - 1]] : []));
  const hidden = arcs.map(() => pick([0, int(1, 9), int(1, 9)]));
  const [goal, leastCost] = [pick(["min", "min", "max"]), pick([0, 1, 1, -4])];
  book.row(0, 0, ["From", "To", "Cost", "Flow"]);
  book.put(
    1,
    0,
    arcs.map((ends) => ends.map((end) => `Town ${"ABCDEF"[end]}`)),
  );
  const [costs, flows] = [
    book.column(
      1,
      2,
      arcs.map(() => int(leastCost, 9)),
    ),
    book.decide(1, 3, arcs.length, 1),
  ];
  let [row, total] = [40, plus(dot(costs, flows), pick([0, 0, 7]))];
  const valueOf = ({ terms }) =>
    Object.entries(terms).reduce((amount, [index, multiple]) => amount + multiple * (hidden[index] ?? 0), 0);
  const limit = (own, sign) => {
    const room = { "<=": 1, "=": 0, ">=": -1 }[sign] * pick([0, 0, int(1, 6), int(1, 6), int(1, 6) / 2]);
    book.subjectTo(book.cell(++row, 1, own), sign, book.cell(row, 3, valueOf(own) + room));
  };
  const [opens, openShare] = [[], pick([0.08, 0.08, 0.7])];
  const through = (end, place) => flows.cells.filter((_, at) => arcs[at][end] === place);
  const habits = [0, 1, 2].map(() => pick(["<=", "=", ">="]));
  for (let place = 0; place < count; place++) {
    const [leaving, arriving] = [through(0, place), through(1, place)];
    if (leaving.length + arriving.length === 0 || chance(0.08)) continue;
    const net = leaving.length ? minus(sum(...leaving), plus(0, ...arriving)) : sum(...arriving);
    limit(net, chance(0.85) ? habits[Math.sign(leaving.length - arriving.length) + 1] : pick(["<=", "=", ">="]));
    if (chance(0.1)) limit(net, pick(["<=", ">="]));
    if (leaving.length && chance(0.1)) limit(sum(...leaving), "<=");
    if (leaving.length && chance(0.1)) total = plus(total, times(book.cell(row, 5, int(1, 4)), sum(...leaving)));
    if (leaving.length && chance(openShare)) {
      const open = book.decide(++row, 6, 1, 1);
      opens.push(open);
      book.subjectTo(open, "bin");
      book.subjectTo(book.cell(row, 1, sum(...leaving)), "<=", book.cell(row, 3, times(int(20, 60), open)));
      total = (goal === "min" ? plus : minus)(total, times(int(0, 30), open));
    }
  }
  if (opens.length > 1)
    book.subjectTo(book.cell(++row, 1, sum(...opens)), pick(["<=", "=", ">="]), int(1, opens.length));
  if (chance(goal === "max" || leastCost < 0 ? 0.6 : 0.2))
    book.subjectTo(
      flows,
      "<=",
      book.column(
        1,
        5,
        hidden.map((flow) => flow + pick([0, 2, 7.5])),
      ),
    );
  if (chance(0.2))
    book.subjectTo(
      flows,
      ">=",
      book.column(
        1,
        6,
        hidden.map((flow) => pick([0, 0, flow])),
      ),
    );
  if (chance(0.15)) limit(sum(flows), pick(["<=", "=", ">="]));
  if (chance(0.15))
    limit(
      dot(
        book.column(
          1,
          7,
          arcs.map(() => int(0, 3)),
        ),
        flows,
      ),
      pick(["<=", ">="]),
    );
  if (chance(0.2)) book.subjectTo(pick([flows, flows, flows.cells[0]]), "int");
  book.aim(goal, book.cell(38, 1, total));
  return book;
}

test("under any signs the import has Solver's best total, and no total where Solver has none", async () => {
  const seen = { program: 0, lanes: 0 };
  await forSeeds(250, async (random) => {
    const book = randomBook(random);
    const best = book.solve();
    let total;
    try {
      const model = imported(book.workbook(best?.plan));
      seen[model.kinds.includes("program") ? "program" : "lanes"]++;
      total = await model.total();
    } catch (error) {
      if (![Refusal, Unsupported, Stale].some((kind) => error instanceof kind)) throw error;
      if (best) expect(error.message).toMatch(/every decision cell at 0|no longer depends/);
      return;
    }
    expect(total).toBeCloseTo(best?.total ?? NaN, 6);
  });
  expect(Math.min(seen.program, seen.lanes)).toBeGreaterThan(50);
});
