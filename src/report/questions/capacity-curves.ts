// The gain against added capacity, for the limits that are worth the most.
import { listOf } from "../../cells/phrases";
import { lazy } from "../../core/memo";
import { tidy } from "../../core/numbers";
import { reportProgress } from "../../core/progress";
import { gainCurve, type Reach, reachOf } from "../../study/capacity-curve";
import type { Expansion, Gain } from "../../study/expansions";
import type { PlanStudy } from "../../study/plan-study";
import type { Listing } from "../answer";
import type { Inquiry } from "../inquiry";
import type { GainPicture } from "../picture";

/** Each point takes a solve, so a model with more items than this gets one curve, of few points. */
const MOST_ITEMS = { network: 50_000, linear: 2_000, whole: 200 };
const POINTS = { small: 12, large: 3 };

export interface Curve {
  name: string;
  reach: Reach;
  points(): Gain[];
}

/** For each first step, its curve if it has one. */
export function curvesOf(study: PlanStudy, steps: Expansion[]): (Curve | undefined)[] {
  const { system, items } = study.model;
  const isLarge = items.count > MOST_ITEMS[system.whole ? "whole" : system.terms ? "linear" : "network"];
  return steps.slice(0, isLarge ? 1 : undefined).map(({ lever, ...first }, at, all) => {
    reportProgress("Trying more capacity", at, all.length);
    const reach = first.gain > 0 && first.gain < Infinity ? reachOf(study, lever, first) : undefined;
    const count = isLarge ? POINTS.large : POINTS.small;
    return reach && { name: lever.name, reach, points: lazy(() => gainCurve(study, lever, first, reach, count)) };
  });
}

export function curvePicture({ show }: Inquiry, study: PlanStudy, all: (Curve | undefined)[]): GainPicture {
  const curves = all.filter((curve) => !!curve);
  const ends = curves.map(
    ({ name, reach }) => `${name}: ${show("money", reach.gain)} for ${show("quantity", Math.abs(reach.units))}`,
  );
  return {
    kind: "gains",
    title: `What more capacity ${study.totalSign > 0 ? "saves" : "gains"}, at one place at a time`,
    description: `${listOf(ends, ends.length)}.`,
    isStepped: !!study.model.system.whole,
    lines: curves.map(({ name, points }) => ({
      name,
      points: points().map(({ units, gain }) => [Math.abs(units), gain]),
    })),
  };
}

export function curveListings(curves: (Curve | undefined)[]): Listing[] {
  const rows = curves.flatMap(
    (curve) => curve?.points().map(({ units, gain }) => [curve.name, units, tidy(gain)]) ?? [],
  );
  const note = "Each limit was loosened by so many units, alone, and the plan found again.";
  const table = [["Name", "Units", "Gain"], ...rows];
  return rows.length ? [{ title: "Gain by capacity", note, table, measures: ["number", "quantity", "money"] }] : [];
}
