import { tidy } from "../numbers";
import { exactly, type Optimum, type Reroute, type Tolerance } from "../optimum";
import { type Criterion, OPEN, ratioOf, RerouteSpace } from "./reroute-space";

/** Multiplications for one search: counted in work, not time, so that answers repeat. */
export const SIGN_SEARCH_BUDGET = 1e9;
const GAP = 1e-8;

/** Branch and bound on the direction in which a reroute moves each two-way lane. */
class SignSearch {
  /** The least ratio found. Until a reroute is found, a ratio so large that it counts as no limit. */
  ratio: number;
  reroute?: Reroute;
  private readonly signs: Int8Array;

  constructor(private readonly space: RerouteSpace) {
    this.signs = new Int8Array(space.twoWay.length).fill(OPEN);
    this.ratio = Infinity;
    for (const reroute of space.allowed) this.offer(reroute, ratioOf(reroute, space.criteria));
    if (!this.reroute) this.ratio = 1e7 * space.naturalRatio;
  }

  /** Whether the search shows, within `budget`, that no reroute beats `target` or the best one found. */
  prove(target: number, budget: number): boolean {
    return this.explore(target, this.space.work + budget);
  }

  /** The bound with every sign open: the tolerance of the best weighted sum on this basis. */
  rootBound(): number {
    let [safe, failing] = [0, this.ratio];
    for (let i = 0; i < 60 && failing - safe > 1e-3 * failing; i++) {
      const level = (safe + failing) / 2;
      if (this.space.failingMix(level, this.signs)) failing = level;
      else safe = level;
    }
    return safe;
  }

  private explore(target: number, workLimit: number): boolean {
    const { space, signs } = this;
    while (this.ratio > 0) {
      if (space.work > workLimit) return false;
      const level = Math.min(target, this.ratio * (1 - GAP));
      const mix = space.failingMix(level, signs);
      if (!mix) return true;
      const { reroute, net, cancelled } = space.blend(mix);
      const overcounts = space.twoWay.map(({ column }, lane) =>
        signs[lane] === OPEN
          ? (cancelled.get(column) ?? 0) * space.criteria.reduce((total, { weight }) => total + weight[column], 0)
          : 0,
      );
      const lane = overcounts.indexOf(Math.max(0, ...overcounts));
      const ratio = ratioOf(reroute, space.criteria);
      if (ratio < level || !(overcounts[lane] > 0)) {
        this.offer(reroute, Math.min(ratio, level));
        this.polish(Int8Array.from(space.twoWay, ({ column }) => Math.sign(net.get(column) ?? 0)));
        continue;
      }
      const likely = (net.get(space.twoWay[lane].column) ?? 0) > 0 ? 1 : -1;
      const isProven = [likely, -likely].every((sign) => {
        signs[lane] = sign;
        return this.explore(target, workLimit);
      });
      signs[lane] = OPEN;
      return isProven;
    }
    return true;
  }

  /** Finds the least ratio for one pattern of signs. With several objectives it is no vertex, so halve toward it. */
  private polish(signs: Int8Array): void {
    const { space } = this;
    let safe = 0;
    for (let step = 0; this.ratio * (1 - GAP) > safe; step++) {
      const level = step % 4 === 0 ? this.ratio * (1 - GAP) : (safe + this.ratio) / 2;
      const mix = space.failingMix(level, signs);
      if (mix) {
        const { reroute } = space.blend(mix);
        this.offer(reroute, Math.min(ratioOf(reroute, space.criteria), level));
      } else safe = level;
    }
  }

  private offer(reroute: Reroute, ratio: number): void {
    if (ratio >= this.ratio) return;
    this.ratio = ratio < 1e-11 * this.space.naturalRatio ? 0 : ratio;
    this.reroute = reroute;
  }
}

/** The largest share by which costs can move before some reroute is no worse in every objective and better in one. */
export function leastRatio(plan: Optimum, criteria: Criterion[], budget = SIGN_SEARCH_BUDGET): Tolerance {
  const space = new RerouteSpace(plan, criteria);
  const search = new SignSearch(space);
  let safe = search.prove(Infinity, 0.6 * budget) ? undefined : search.rootBound();
  for (let tries = 0, failing = search.ratio; safe !== undefined && tries < 4; tries++) {
    const target = (safe + Math.min(failing, search.ratio)) / 2;
    if (search.prove(target, 0.1 * budget)) safe = Math.min(target, search.ratio);
    else failing = target;
  }
  const { reroute, ratio } = search;
  const isNarrowed = criteria.some(({ cost }, k) => cost !== space.criteria[k].cost);
  const found = reroute ? (isNarrowed && ratio > 0 ? ratioOf(reroute, criteria) : ratio) : Infinity;
  const atMost = tidy(found, 0, criteria.length > 1 ? 7 : 11);
  if (safe === undefined || ratio === 0) return exactly(atMost, reroute);
  return { value: Math.min(safe, (safe / ratio) * found), atMost, exact: false, reroute };
}

/** A reroute that is no worse in any objective and better in one, if there is one. */
export function dominatingReroute(plan: Optimum, costs: Float64Array[]): Reroute | undefined {
  const space = new RerouteSpace(
    plan,
    costs.map((cost) => ({ cost, weight: new Float64Array(0) })),
  );
  const mix = space.failingMix(0, new Int8Array(0));
  return mix && space.blend(mix).reroute;
}
