import { lazy } from "../memo";
import { tidy, typicalMagnitude } from "../numbers";
import { type Direction, type Losses, type PricedOptimum, priceOf, type Reroute } from "../optimum";
import { asOneStep } from "../progress";
import { Unbounded } from "../refusal";
import { keyOf } from "./choice";
import { rerouteBetween, sizeOf, totalToBeat } from "./plan";
import type { Search } from "./search";

/** An optimal plan, with the best of the other columns under its own choice of the branching ones. */
export interface Standing {
  cost: Float64Array;
  flow: Float64Array;
  rest?: PricedOptimum;
  /** Where ranges reach to a loss, and not to a tie. The plan may then be any, and has no `rest`. */
  losses?: Losses;
}

/** One end of a range. Without `rival`, there is no limit, or a reroute within the plan's own choice sets it. */
export interface End {
  cost: number;
  rival?: Reroute;
  isProven: boolean;
}

const AGREEMENT = 1e-11;
/** Where a total can lose its limit, costs are tried this far short of an end, which rounding could otherwise pass. */
const SHORT_OF_ENDLESS = 1e-8;
/** The first cost tried makes the column's move worth this many times the whole total. */
const FAR = 4;

/**
 * The ends of cost ranges, by Newton's steps: solve at the cost where the nearest known rival draws level, until that
 * finds no better one. Every rival found is noted for all the columns that it changes.
 */
export class Ends {
  /** By column, for more flow and for less: the rival that draws level soonest, and how far the cost moves for that. */
  private readonly nearest: Map<number, { rival: Reroute; distance: number }>[] = [new Map(), new Map()];
  /** The choice that needs no search. */
  private readonly settled?: string;
  private readonly typicalCost: number;
  private readonly size: number;
  private readonly hasNoBounds: boolean;
  private readonly lastWork: number;

  /** Once `allowance` is spent, nothing more is solved. */
  constructor(
    private readonly search: Search,
    private readonly standing: Standing,
    private readonly allowance: number,
  ) {
    this.lastWork = search.work + allowance;
    const { cost, flow } = standing;
    const { lower, upper } = search.milp;
    this.settled = standing.losses ? undefined : keyOf(search.formulation, flow);
    this.typicalCost = typicalMagnitude(cost.filter((_, column) => flow[column] !== 0));
    this.size = sizeOf(flow, cost);
    this.hasNoBounds = upper.includes(Infinity) || lower.includes(-Infinity);
  }

  /** `own` is the end within the plan's own choice. */
  find(column: number, direction: Direction, own: number): End {
    const { lastWork } = this;
    const { cost } = this.standing;
    let end = this.known(column, direction, own);
    const result = (isProven: boolean): End => ({ ...end, isProven });
    if (!this.roomOf(column, direction)) return { cost: -direction * Infinity, isProven: true };
    // Where all rivals move the column alike, as they do a switch, the best at any cost is the one that sets the end.
    const isOneStep = this.search.formulation.step[column] === this.roomOf(column, direction);
    const tryCosts = (costs: Float64Array, lead = this.standing.losses?.accepted ?? 0): boolean => {
      const isProven = this.search.work < lastWork && this.challenge(costs, lead);
      end = this.known(column, direction, own);
      return isProven;
    };
    if (!Number.isFinite(end.cost)) {
      if (this.search.work >= lastWork) return result(false);
      const pull = new Float64Array(cost.length).with(column, -direction);
      const room = this.looseRoom(column, direction, pull);
      if (!room) return result(true);
      const far = FAR * Math.max(this.size / room, this.typicalCost);
      const isComplete = tryCosts(cost.with(column, -direction * (Math.max(0, -direction * cost[column]) + far)));
      if (isComplete && isOneStep && Number.isFinite(end.cost)) return result(true);
      if (!Number.isFinite(end.cost)) {
        // These costs count units and not money: any rival that moves the column gains enough in the end.
        const isProven = tryCosts(pull, 0);
        if (!Number.isFinite(end.cost)) return result(isProven);
      }
    }
    for (;;) {
      const tried = end.cost;
      if (tried === cost[column]) return result(true);
      const scale = Math.max(Math.abs(tried), this.typicalCost);
      const margin = this.hasNoBounds ? Math.min(SHORT_OF_ENDLESS * scale, Math.abs(tried - cost[column])) : 0;
      const isProven = tryCosts(cost.with(column, tried + direction * margin));
      if (isOneStep || direction * (end.cost - tried) <= AGREEMENT * scale) return result(isProven);
    }
  }

  /** The nearest end that is known without a solve. The true end is no farther. */
  private known(column: number, direction: Direction, own: number): Omit<End, "isProven"> {
    const { cost } = this.standing;
    const rival = this.nearest[direction > 0 ? 0 : 1].get(column)?.rival;
    if (!rival) return { cost: own };
    // Priced without the column's own cost, which may be huge.
    const others = priceOf(rival, cost, column) + this.acceptedOf(rival);
    const level = tidy(-others / rival.changes[rival.columns.indexOf(column)], this.typicalCost, 12);
    const isTied = priceOf(rival, cost) + this.acceptedOf(rival) <= 0 || direction * (level - cost[column]) > 0;
    if (direction * (level - own) <= 0) return { cost: own };
    return { cost: isTied ? cost[column] : level, rival };
  }

  /** Looks for a plan that beats this one by more than `lead` at other costs, and says whether the search was complete. */
  private challenge(cost: Float64Array, lead: number): boolean {
    const { search, standing } = this;
    const allowance = Math.min(this.lastWork - search.work, this.allowance / 4);
    try {
      const cutoff = totalToBeat(standing.flow, cost) - lead;
      const { plan, isProven } = asOneStep(() => search.best(cost, allowance, cutoff, this.settled));
      if (plan && keyOf(search.formulation, plan.flow) !== this.settled)
        this.note(rerouteBetween(standing.flow, plan.flow, this.noise));
      return isProven;
    } catch (error) {
      if (!(error instanceof Unbounded && error.ray)) throw error;
      this.note({ ...error.ray, room: Infinity });
      return true;
    }
  }

  private note(rival: Reroute): void {
    const price = priceOf(rival, this.standing.cost) + this.acceptedOf(rival);
    rival.columns.forEach((column, at) => {
      const nearest = this.nearest[rival.changes[at] > 0 ? 0 : 1];
      const distance = price / Math.abs(rival.changes[at]);
      if (distance < (nearest.get(column)?.distance ?? Infinity)) nearest.set(column, { rival, distance });
    });
  }

  /** A rival that can be repeated without end gains more than any loss, as soon as it gains at all. */
  private acceptedOf({ room }: Reroute): number {
    return room === Infinity ? 0 : (this.standing.losses?.accepted ?? 0);
  }

  private get noise(): number {
    return 10 * this.search.formulation.equations.noise;
  }

  /** How far the column can move before its bound. */
  private roomOf(column: number, direction: Direction, bound?: number): number {
    const { lower, upper, whole } = this.search.milp;
    const room = direction * ((bound ?? (direction > 0 ? upper : lower)[column]) - this.standing.flow[column]);
    return room > (whole[column] ? 1 - 1e-6 : this.noise) ? room : 0;
  }

  /** How far the column can move if fractions are allowed, or everything is open. That is quick, and often 0. */
  private looseRoom(column: number, direction: Direction, pull: Float64Array): number {
    const { formulation, milp } = this.search;
    if (formulation.onlyOpens ? milp.whole[column] : !formulation.relaxation) return this.roomOf(column, direction);
    try {
      this.search.work += 10 * pull.length;
      return this.roomOf(column, direction, this.loosest()(pull)[column]);
    } catch (error) {
      if (error instanceof Unbounded) return Infinity;
      throw error;
    }
  }

  private readonly loosest = lazy((): ((cost: Float64Array) => Float64Array) => {
    const { formulation, choices, milp } = this.search;
    if (formulation.onlyOpens) return (cost) => choices.at(milp.upper).solve(cost)!;
    const solver = formulation.continuous(formulation.relaxation!);
    return (cost) => solver.solve(cost).flow;
  });
}
