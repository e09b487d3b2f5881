const { transposed } = require("../../src/cells/cells");
const { blockAt } = require("../../src/cells/workbook");
const { findChosen } = require("../../src/find/chosen");
const { inputsOf } = require("../../src/read/setup");
const { Studies } = require("../../src/study/studies");
const { answer } = require("../../src/tables/answer");
const { forSeeds, times } = require("../support/models");
const { plannerLists } = require("../support/planner");
const { sheetOf } = require("../support/workbooks");

/** Headings that are in no list of the reader's. */
const nonsense = (random) =>
  times(random.int(1, 2), () =>
    times(random.int(2, 3), () => random.pick(["xo", "bli", "quu", "zen", "fy", "wug"])).join(""),
  ).join(" ");

const FILLINGS = [
  (random) => random.int(1, 900),
  (random) => random.int(100, 9000) / 100,
  (random) => random.int(0, 100) / 100,
  (random) => (random.chance(0.7) ? null : random.int(1, 60)),
  (random) => random.pick(["red", "green", "blue"]),
  (_, row) => `K-${1000 + row}`,
  (_, row) => row,
  () => 7,
];

function disguised(random, [headings, ...body]) {
  const spare = times(random.int(0, 5), () => {
    const fill = random.pick(FILLINGS);
    return [nonsense(random), ...body.map((_, row) => fill(random, row + 1))];
  });
  const columns = [...transposed([headings, ...body]), ...spare];
  const [top, ...rest] = transposed(random.chance(0.6) ? random.shuffled(columns) : columns);
  const rows = (random.chance(0.5) ? random.shuffled(rest) : rest).flatMap((row, at) =>
    at > 0 && random.chance(0.08) ? [...times(random.int(1, 3), () => []), row] : [row],
  );
  return [...(random.chance(0.3) ? [[nonsense(random)], []] : []), top, ...rows];
}

function sideBySide(blocks) {
  const widths = blocks.map((rows) => Math.max(...rows.map(({ length }) => length)) + 2);
  return times(Math.max(...blocks.map(({ length }) => length)), (row) =>
    blocks.flatMap((rows, at) => times(widths[at], (column) => rows[row]?.[column] ?? null)),
  );
}

test("unknown columns, any order, empty rows and other sheets give the same total, or a question", async () => {
  let [asked, all] = [0, 0];
  await forSeeds(30, async (random) => {
    const lists = plannerLists(random, random.int(2, 5), random.int(4, 12));
    const blocks = random.shuffled([lists.Lanes, lists.Plants, lists.Customers]).map((rows) => disguised(random, rows));
    const grids = random.pick([
      blocks,
      [blocks.flatMap((rows) => [...rows, [], []])],
      [sideBySide(blocks)],
      [blocks[0], sideBySide(blocks.slice(1))],
    ]);
    const workbook = { sheets: grids.map((cells, at) => sheetOf(cells, `Sheet${at + 1}`)), names: [] };
    const { model } = findChosen(workbook, undefined, [], {});
    all++;
    if (model?.fault && model.answers.length) return asked++;
    const inputs = model && !model.fault && inputsOf(model.setup, (area) => blockAt(workbook, area));
    const total = inputs ? answer(new Studies(), "COST", inputs)[0][0] : model?.fault;
    expect([total, JSON.stringify(grids)]).toEqual([expect.closeTo(await lists.total(), 4), JSON.stringify(grids)]);
  });
  expect(asked).toBeLessThan(all / 10);
});
