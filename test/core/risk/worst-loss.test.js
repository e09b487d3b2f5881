// The worst and the typical loss, and the tolerance with an accepted one, against their definitions.
const { withProgress } = require("../../../src/core/progress");
const { acceptedTolerance } = require("../../../src/core/risk/accepted-tolerance");
const { Chords } = require("../../../src/core/risk/chords");
const { boundByProgram, fitsProgram } = require("../../../src/core/risk/sign-program");
const { typicalLoss } = require("../../../src/core/risk/typical-loss");
const { worstCosts, worstLoss } = require("../../../src/core/risk/worst-loss");
const { DEMAND, SUPPLY } = require("../../../src/core/system");
const { expectLimit, expectNear, forCases, keep } = require("../../support/kept");
const { caseOf, KINDS, transport } = require("../../support/kinds");
const { dot, sum, times } = require("../../support/models");
const { lp } = require("../../support/oracle");

/** The largest loss over the corners of the box. A column at a bound has only one worst corner. */
function worstCorner({ cost, flow, lower, upper, weight, lossAt }, share) {
  const free = [...flow.keys()].filter((at) => flow[at] > lower[at] && flow[at] < upper[at] && weight[at] > 0);
  const signAt = (bits, at) =>
    free.includes(at) ? ((bits >> free.indexOf(at)) & 1) * 2 - 1 : flow[at] > lower[at] ? 1 : -1;
  return Math.max(
    ...times(2 ** free.length, (bits) => lossAt(cost.map((own, at) => own + signAt(bits, at) * share * weight[at]))),
  );
}

/** The same as one MILP: each used lane falls or rises, as a binary says. */
function worstByMilp({ cost, flow, rows, upper, weight }, share) {
  const count = cost.length;
  const most = sum(flow);
  const widened = (fall, rise, binary = []) =>
    times(3 * count, (at) => [fall, rise, binary][Math.floor(at / count)][at % count] ?? 0);
  const only = (at, value) => Object.assign([], { [at]: value });
  const all = [
    ...rows.map(({ coefficients, low, high }) => {
      const used = dot(coefficients, flow);
      return {
        coefficients: widened(
          coefficients.map((value) => -value),
          coefficients,
        ),
        low: low - used,
        high: high - used,
      };
    }),
    ...[...flow.keys()]
      .filter((at) => flow[at] > 0)
      .flatMap((at) => [
        { coefficients: widened(only(at, 1), [], only(at, -flow[at])), low: -Infinity, high: 0 },
        { coefficients: widened([], only(at, 1), only(at, most)), low: -Infinity, high: most },
      ]),
  ];
  const goal = widened(...[-1, 1].map((sign) => cost.map((own, at) => sign * own - share * weight[at])));
  const ceilings = widened(
    flow,
    upper.map((ceiling, at) => ceiling - flow[at]),
    flow.map((amount) => Number(amount > 0)),
  );
  return -lp(
    goal,
    all,
    widened([], []),
    ceilings,
    widened(
      [],
      [],
      flow.map(() => 1),
    ),
  ).total;
}

Object.entries(KINDS).forEach(([kind, make]) => {
  const count = kind === "classic" ? 10 : /whole|open/.test(kind) ? 1 : 3;

  test(`${kind}: the worst loss is that of the worst corner, and its scenario loses it`, () =>
    forCases(count, make, (own, random) => {
      const kept = keep(own, random);
      const share = random.pick([0.02, 0.2, 0.2, 0.6]);
      const { atMost, atLeast, exact, rival } = worstLoss(kept.stake, kept.weight, share);
      expect([exact, atLeast]).toEqual([true, atMost]);
      expectNear(atMost, worstCorner(kept, share));
      const scenario = own.cost.slice();
      worstCosts(kept.stake, kept.weight, share, rival).forEach((cost, at) => (scenario[rival.columns[at]] = cost));
      expectNear(kept.lossAt(scenario), atMost);
    }));

  test(`${kind}: the worst corner at the tolerance loses what is accepted`, () =>
    forCases(count, make, (own, random) => {
      const kept = keep(own, random);
      const accepted = kept.stake.loss + random.pick([0.001, 0.05, 1]) * kept.size;
      const { value, exact } = acceptedTolerance(kept.stake, kept.weight, accepted);
      expect(exact).toBe(true);
      expectLimit((share) => worstCorner(kept, share), value, 1, accepted, kept.size);
    }));
});

test("the worst loss of larger problems is that of a MILP", () =>
  forCases(
    6,
    (random) => transport(random, [random.int(6, 9), random.int(8, 12)]),
    (own, random) => {
      const kept = keep(own, random);
      const { atMost, exact } = worstLoss(kept.stake, kept.weight, 0.15);
      expect(exact).toBe(true);
      expectNear(atMost, worstByMilp(kept, 0.15));
    },
  ));

/** A square problem with uneven quantities, in which most used lanes are split. */
function square(random, size = 16) {
  const demand = times(size, () => random.int(20, 200));
  const lanes = times(size * size, (lane) => ({
    tail: Math.floor(lane / size),
    head: size + (lane % size),
    cost: random.int(2000, 3000) / 100,
  }));
  return caseOf(lanes, [
    ...random.shuffled(demand).map((own) => [SUPPLY, own + random.int(0, 9)]),
    ...demand.map((own) => [DEMAND, own]),
  ]);
}

test("a square problem that branching leaves open is closed by HiGHS, and without it stays enclosed", () =>
  forCases(2, square, (own, random, seed) => {
    // Branching alone nearly closes some of the others.
    if (seed > 2) return;
    const kept = { ...keep(own, random, true), weight: own.cost };
    const hurried = { ...kept.stake, solveWork: 1e6 };
    const truth = worstByMilp(kept, 0.03);
    expectNear(worstLoss(hurried, kept.weight, 0.03).atMost, truth);

    const tooLarge = { ...hurried, equations: { ...kept.equations, columns: 1e9 } };
    const { atMost, atLeast, exact } = worstLoss(tooLarge, kept.weight, 0.03);
    expect([exact, atLeast < truth + 1e-6, atMost > truth]).toEqual([false, true, true]);
    const tolerance = acceptedTolerance(tooLarge, kept.weight, truth);
    expect([tolerance.exact, tolerance.value < 0.03, tolerance.atMost > 0.03 - 1e-9]).toEqual([false, true, true]);
  }));

test.each(["classic", "solid", "depots", "program"])("%s: HiGHS's bound is the worst corner", (kind) =>
  forCases(4, KINDS[kind], (own, random) => {
    const kept = keep(own, random);
    const chords = new Chords(
      kept.stake,
      kept.weight.map((size) => 0.2 * size),
    );
    if (!chords.split.length || !fitsProgram(chords)) return;
    const { atMost, isProven } = boundByProgram(chords, 0);
    expect(isProven).toBe(true);
    expectNear(atMost, worstCorner(kept, 0.2));
  }),
);

test("the typical loss is the mean over uniform draws, and repeats", () =>
  forCases(
    2,
    (random) => transport(random, [4, 5]),
    (own, random) => {
      const { stake, weight, lossAt } = keep(own, random);
      const losses = times(300, () =>
        lossAt(own.cost.map((cost, at) => cost + 0.3 * weight[at] * (2 * random.next() - 1))),
      );
      const mean = sum(losses) / losses.length;
      const error = Math.sqrt(sum(losses.map((loss) => (loss - mean) ** 2))) / losses.length;
      expect(Math.abs(typicalLoss(stake, weight, 0.3) - mean)).toBeLessThanOrEqual(4 * error + 1e-9);
      expect(typicalLoss(stake, weight, 0.3)).toBe(typicalLoss(stake, weight, 0.3));
    },
  ));

test("long work reports its progress, and a listener that throws ends it", () =>
  forCases(
    1,
    (random) => transport(random, [4, 5]),
    (own, random) => {
      const { stake, weight } = keep(own, random);
      const shares = [];
      const stopHalfway = ({ share }) => {
        if (shares.push(share) && share >= 0.5) throw new Error("Enough");
      };
      expect(() => withProgress(stopHalfway, () => typicalLoss(stake, weight, 0.1))).toThrow("Enough");
      expect(shares).toEqual(shares.toSorted((a, b) => a - b));
      expect([shares[0], shares.at(-1)]).toEqual([0, expect.closeTo(0.5, 2)]);
      expect(typicalLoss(stake, weight, 0.1)).toBeGreaterThanOrEqual(0);
    },
  ));
