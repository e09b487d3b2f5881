const { withHighs } = require("../../src/core/lp/highs");
const { inputStudyOf } = require("../../src/report/inputs/listings");
const { COSTS, drivenDepots, drivenModel, inquiryInto, LABELS } = require("../support/driven");
const { forSeeds, times } = require("../support/models");

const FEATURES = ["production", "max", "capacity", "growth"];

function studied(random, kind, features) {
  const model = (features.includes("depots") ? drivenDepots : drivenModel)(random, kind, features);
  const accept = random.pick([0, 0, 0.002, 0.03]);
  const accepted = accept * Math.abs(model.best(model.today).total);
  const inquire = (picks) => inputStudyOf(inquiryInto({ ...model, picks }, { accept }));
  return { model, features, accepted, inquire };
}

describe.each(Object.keys(COSTS))("with %s costs", (kind) => {
  test("each input's totals, losses and range meet their definitions", () =>
    forSeeds(1, async (random, first) => {
      // Each kind starts at another place in the round of features, and four seeds go all the way round.
      const seed = first + Object.keys(COSTS).indexOf(kind);
      // Whole units are slow, so they come once with each kind.
      const chosen = seed % 4 ? FEATURES.filter((own, at) => at === seed % 4 || random.chance(0.3)) : ["fixed"];
      if (kind === "linear" && first === 3) chosen.push("fixed");
      if (random.chance(0.4)) chosen.push("depots");
      const { model, features, accepted, inquire } = studied(random, kind, chosen);
      const { swings, ranges } = await withHighs(() => {
        const study = inquire();
        return { swings: study.swings(), ranges: study.ranges(study.swings().map(({ input }) => input)) };
      });
      expect(swings.map(({ input }) => input.label)).toEqual(expect.arrayContaining(LABELS.slice(0, 2)));
      swings.forEach(({ input, low, high, lower, higher }, at) => {
        const valuesAt = (value) => model.today.with(LABELS.indexOf(input.label), value);
        for (const [value, result] of [
          [low, lower],
          [high, higher],
        ]) {
          expect(result.best).toBeCloseTo(model.sign * model.best(valuesAt(value)).total, 4);
          if (model.movesQuantities(valuesAt(value))) expect(result.loss).toBeUndefined();
          else expect(result.loss).toBeCloseTo(model.loss(valuesAt(value)), 4);
        }
        for (const { value: end, isExact } of ranges[at]) {
          const isProvable = !["wavy", "curved"].includes(kind) && !features.includes("fixed");
          if (isProvable) expect([input.label, isExact]).toEqual([input.label, true]);
          const [direction, way] = [Math.sign(end - input.value), Math.min(Math.abs(end - input.value), 40)];
          const inside = [1 - 1e-6, 0.999, ...times(isExact ? 6 : 0, random.next)].map(
            (share) => input.value + direction * share * way,
          );
          // The narrow band of the tariff.
          if ((1.902 - input.value) * (end - 1.902) > 0) inside.push(1.902);
          for (const value of inside) expect(model.loss(valuesAt(value))).toBeLessThanOrEqual(accepted + 1e-4);
          if (!Number.isFinite(end) || !direction) continue;
          const past = [0, 1e-8, 1e-7, 3e-7, 1e-6, 1e-5].map(
            (step) => end + direction * step * Math.max(Math.abs(input.value), Math.abs(end)),
          );
          expect(Math.max(...past.map((value) => model.loss(valuesAt(value))))).toBeGreaterThan(accepted + 1e-9);
        }
      });
    }));

  test("the inputs can move together by their tolerance, and no farther", () =>
    forSeeds(kind === "tiered" ? 18 : 3, async (random) => {
      const { model, accepted, inquire } = studied(
        random,
        kind,
        ["max", "production"].filter(() => random.chance(0.3)),
      );
      const { value, isExact } = inquire(LABELS.slice(0, 2).map((name) => ({ name }))).together();
      const lossAt = (share, moves) => model.loss(model.today.map((own, at) => own * (1 + share * (moves[at] ?? 0))));
      const corners = [-1, 1].flatMap((a) => [-1, 1].map((b) => [a, b]));
      const inner = times(isExact ? 20 : 0, () => times(2, () => 2 * random.next() - 1));
      for (const moves of [...corners, ...inner])
        expect(lossAt(Math.min(value, 50) * (1 - 1e-6), moves)).toBeLessThanOrEqual(accepted + 1e-4);
      if (["linear", "product"].includes(kind)) expect(isExact).toBe(true);
      if (isExact && value < Infinity && kind !== "banded")
        expect(Math.max(...corners.map((moves) => lossAt(value * (1 + 1e-5), moves)))).toBeGreaterThan(accepted);
    }));
});
