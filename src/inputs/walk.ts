// How far one input can go before the plan stops holding. Span after span is proven, and halved where it cannot be.
import { tidy } from "../core/numbers";
import type { Direction } from "../core/optimum";
import { Refusal } from "../core/refusal";
import { solvesWithin } from "../core/risk/stake";
import { ifFinished, isUnfinished, type Keeper, Unfinished, type Verdict } from "./keeper";
import { type Response, type Span, Unknowable } from "./response";
import { differenceOf } from "./wiring";

/** A plan that holds up to so many times an input's size has no limit. */
export const FARTHEST = 1e6;
/** As shares of an input's size: ends are found this closely, and spans keep this far from a step. */
const RESOLUTION = 1e-7;
const HAIR = 1e-10;
const FIRST_STRIDE = 0.5;
const GROWTH = 8;
/** So many halvings in a row that give nothing to prove show that there is nothing. */
const MOST_BLIND_HALVINGS = 6;
const WORK = 6e6;
/** A formula takes about as long to work out as so many of a solve's steps. */
const FORMULA_WORK = 200;
const SAMPLES = { least: 12, most: 100 };

export interface End {
  /** `±Infinity` for no limit. */
  value: number;
  /** Whether it is proven, and not found by sampling. */
  isExact: boolean;
  /** Whether the plan fails at the value itself, as on a tariff's step. */
  isOpen?: boolean;
  /** Where the model has no answer past the end: why not. */
  beyond?: string;
  /** Where the budget ran out: the plan is proven to hold this far, and may hold as far as `failsBy`, if that is known. */
  cut?: { failsBy?: number };
}

export const sizeOf = (value: number): number => Math.abs(value) || 1;

/** Tries values, and remembers why the model had no answer at the last one that failed. */
export class Prober {
  beyond?: string;
  /** Whether the last failure says nothing of the plan. */
  isUnknown = false;
  private readonly start: number;

  constructor(
    readonly response: Response,
    readonly keeper: Keeper,
  ) {
    this.start = this.work;
  }

  private get work(): number {
    return this.keeper.solves + (this.response.recalculated * FORMULA_WORK) / this.keeper.stake.solveWork;
  }

  /** The work so far, counted in solves. */
  get spent(): number {
    return this.work - this.start;
  }

  holds(values: Float64Array): boolean {
    return (
      this.tried(() => {
        const variant = this.response.at(values);
        if (differenceOf(this.keeper.stake.equations.system, variant.system) === "lanes")
          throw new Unknowable("The model has other lanes there.", "#N/A");
        const holds = this.keeper.holds(variant);
        if (!holds) [this.beyond, this.isUnknown] = [undefined, false];
        return holds;
      }) ?? false
    );
  }

  tried<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Refusal) || isUnfinished(error)) throw error;
      [this.beyond, this.isUnknown] = [error.message, error instanceof Unknowable];
      return undefined;
    }
  }

  /** The last value that holds on the way from `safe`, which does, to `failing`, which does not. */
  bisect(safe: number, failing: number, closeEnough: number, valuesAt: (value: number) => Float64Array): number {
    while (Math.abs(failing - safe) > Math.max(closeEnough, RESOLUTION * Math.abs(safe))) {
      const middle = (safe + failing) / 2;
      if (this.holds(valuesAt(middle))) safe = middle;
      else failing = middle;
    }
    return safe;
  }
}

class Walk extends Prober {
  private readonly size: number;
  private readonly direction: Direction;
  /** The plan is proven to hold up to `safe`, and known not to at `failing`. */
  private failing?: number;

  constructor(
    response: Response,
    keeper: Keeper,
    private readonly input: number,
    private safe: number,
    private readonly until: number,
  ) {
    super(response, keeper);
    this.size = sizeOf(response.today[input]);
    this.direction = until > safe ? 1 : -1;
  }

  end(): End {
    let sampledFrom: number | undefined;
    const end = ifFinished(() => this.prove() ?? ((sampledFrom = this.safe), this.search()));
    return (
      end ?? { value: tidy(sampledFrom ?? this.safe, this.size, 10), isExact: false, cut: { failsBy: this.failing } }
    );
  }

  private prove(): End | undefined {
    const { direction, size, until } = this;
    const budget = solvesWithin(this.keeper.stake, WORK, 250, 6000);
    // The far ends of the spans that are still to prove, the nearest last. A cut must hold at the very value too.
    let ends: { value: number; isCut?: boolean }[] = [];
    for (let [stride, blind] = [FIRST_STRIDE * size, 0]; this.spent < budget && blind <= MOST_BLIND_HALVINGS;) {
      if (this.safe === until) return { value: direction * Infinity, isExact: true };
      if (!ends.length) {
        ends.push({ value: Math.abs(until - this.safe) > stride ? this.safe + direction * stride : until });
        stride *= GROWTH;
      }
      const { value: to, isCut } = ends.at(-1)!;
      const [width, scale] = [Math.abs(to - this.safe), Math.max(size, Math.abs(this.safe))];
      const { verdict, cut, endAt } = width > 10 * HAIR * scale ? this.examine(to, HAIR * scale) : { verdict: "holds" };
      if (endAt !== undefined) return this.endAt(endAt);
      if (verdict === "holds") {
        if (to === this.failing || (isCut && !this.holdsAt(to))) return this.endAt(to, true);
        [this.safe, blind] = [ends.pop()!.value, 0];
        continue;
      }
      if (verdict === "fails") [this.failing, ends] = [to, [{ value: to }]];
      if (to === this.failing && cut === undefined && width <= RESOLUTION * scale) return this.endAt(this.safe);
      blind = verdict === "blind" && cut === undefined ? blind + 1 : 0;
      const isInside = cut !== undefined && (cut - this.safe) * (to - cut) > 0;
      ends.push({ value: isInside ? cut : (this.safe + to) / 2, isCut: isInside });
    }
    return undefined;
  }

  /** Samples on from what is proven, more thinly farther out, and narrows down the first failure. */
  private search(): End {
    const { safe: start, size, direction } = this;
    const last = this.failing ?? this.until;
    const way = Math.abs(last - start);
    const count = solvesWithin(this.keeper.stake, WORK / 4, SAMPLES.least, SAMPLES.most);
    // Most samples lie within twice the input's size.
    const near = Math.min(way, 2 * size);
    const distances = Array.from({ length: count }, (_, at) => near * ((at + 1) / count) ** 2);
    while (distances.at(-1)! < way) distances.push(Math.min(way, distances.at(-1)! * (1 + 50 / count)));
    for (const distance of distances) {
      const value = start + direction * distance;
      if (!this.holdsAt(value)) {
        const end = this.bisect(this.safe, value, RESOLUTION * size, (own) => this.response.with(this.input, own));
        return { ...this.endAt(end), isExact: false };
      }
      this.safe = value;
    }
    return this.failing === undefined
      ? { value: direction * Infinity, isExact: false }
      : { ...this.endAt(last), isExact: false };
  }

  private holdsAt(value: number): boolean {
    return this.holds(this.response.with(this.input, value));
  }

  private examine(to: number, hair: number): { verdict: string; cut?: number; endAt?: number } {
    const { response, keeper, input, direction, safe } = this;
    const [from, end] = [safe + direction * hair, to - direction * hair];
    const along = this.tried(() => response.along(input, from, end));
    const { span } = along ?? {};
    const cut = along?.cut === undefined ? undefined : tidy(along.cut, this.size, 12);
    const verdict = span && this.tried(() => this.judge(span));
    if (verdict === "holds") return { verdict };
    if (verdict === "unsure") return { verdict: keeper.isProvable(span!) ? verdict : "blind", cut };
    if (verdict === "fails") return (this.holdsAt(end), { verdict, cut });
    if (verdict?.endsAt) {
      [this.beyond, this.isUnknown] = [undefined, false];
      return { verdict: "ends", endAt: span!.valueAt(verdict.endsAt) };
    }
    if (cut !== undefined && !verdict) return { verdict: "blind", cut };
    if (!this.holdsAt(from) || verdict) return { verdict: "ends", endAt: safe };
    return { verdict: this.holdsAt(end) ? "blind" : "fails" };
  }

  private judge(span: Span): Verdict {
    const { response, keeper, input } = this;
    try {
      return keeper.judge(span, () => response.at(response.with(input, span.valueAt(0.5))));
    } catch (error) {
      if (error instanceof Unfinished && error.failsBy) this.failing = span.valueAt(error.failsBy);
      throw error;
    }
  }

  private endAt(value: number, mayBeOpen = false): End {
    const { beyond, isUnknown } = this;
    const isOpen = mayBeOpen && !this.holdsAt(value);
    return {
      value: tidy(value, this.size, 10),
      isExact: !(isOpen ? this.isUnknown : isUnknown),
      isOpen,
      beyond: isOpen ? this.beyond : beyond,
    };
  }
}

/** The first value from `from` towards `until` past which the plan loses more than is accepted. */
export function endOf(response: Response, keeper: Keeper, input: number, from: number, until: number): End {
  return new Walk(response, keeper, input, from, until).end();
}
