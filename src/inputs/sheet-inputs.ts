import type { InputPick } from "../find/corrections";
import { addressOf, type Area } from "../cells/cells";
import type { Workbook } from "../cells/workbook";
import { lazy } from "../core/memo";
import { attempt, Refusal } from "../core/refusal";
import { type Precedent, Precedents } from "../formulas/precedents";
import { cellKey } from "../formulas/references";
import { MOST_INPUTS } from "../formulas/tape";
import type { Model } from "../model/model";
import { cellNamed, formulasIn, labelledBehind, offeredInputs } from "./finding";
import { distinctLabels } from "./labels";
import { type Origin, withinLimit } from "./origin";
import { Response } from "./response";
import { wiresOf } from "./wiring";

const MOST_OFFERED = 12;

export interface SheetInput {
  /** Its position among the response's cells. */
  index: number;
  label: string;
  cell: Area;
  value: number;
  low?: number;
  high?: number;
  /** Why it gets no answer. */
  snag?: string;
}

/** A model's inputs and the model as a function of them. It depends on no option that only shapes an answer. */
export class SheetInputs {
  readonly all: SheetInput[];
  readonly response: () => Response;
  private readonly precedents: Precedents;
  private readonly roots: Precedent[];
  private readonly wires = lazy(() => wiresOf(this.model, this.sign));
  private readonly labelled = lazy(() => labelledBehind(this.origin, this.precedents, this.roots));

  /** With no `picks`, the inputs are found. `sign` is -1 where the first objective is maximised. */
  constructor(
    readonly origin: Origin,
    private readonly model: Model,
    private readonly sign: number,
    picks?: InputPick[],
  ) {
    const precedents = (this.precedents = new Precedents(origin.workbook));
    const roots = (this.roots = withinLimit(origin, () => formulasIn(origin, precedents)));
    const isFigure = (cell: Area): boolean => this.wires().has(cellKey(cell));
    const cells =
      picks?.map(({ name }) => this.cellNamed(name)) ??
      (roots.length ? offeredInputs(origin, precedents, roots, isFigure) : []);
    this.response = lazy(() => this.responseTo(cells));
    const labels = distinctLabels(origin.workbook, cells);
    const inputs = cells.map((cell, index): SheetInput => {
      const { today, snags } = this.response();
      const snag = snags.find(({ inputs: bits }) => bits & (1 << index))?.message;
      return {
        index,
        label: labels[index],
        cell,
        value: today[index],
        low: picks?.[index].low,
        high: picks?.[index].high,
        snag,
      };
    });
    const behind =
      picks &&
      inputs.find(({ cell, index }) => precedents.sourceOf(cell) && this.response().inputsAt(cell) !== 1 << index);
    if (behind)
      throw new Refusal(
        `${addressOf(behind.cell)} is calculated from another of the chosen inputs. Choose one or the other.`,
      );
    // A number that a lookup brings to one cell is that cell's own figure.
    const counts = ({ index, cell }: SheetInput): boolean =>
      this.response().spread[index] > (precedents.of(cell).isMentioned ? 0 : 1);
    this.all = picks ? inputs : inputs.filter(counts).slice(0, MOST_OFFERED);
  }

  cellNamed(name: string): Area {
    return withinLimit(this.origin, () => cellNamed(this.origin, this.precedents, this.labelled, name));
  }

  /** Its label, which outlasts inserted rows, or its address if the label would mean another cell. */
  nameOf({ label, cell }: SheetInput): string {
    const named = attempt(() => this.cellNamed(label));
    return typeof named !== "string" && cellKey(named) === cellKey(cell) ? label : addressOf(cell);
  }

  inputNamed(name: string): SheetInput {
    const input = this.all.find((own) => this.nameOf(own) === name);
    if (!input) throw new Refusal(`${name} is no longer among the inputs. Remove that change.`);
    return input;
  }

  /** The workbook as if some numbers were typed. Refuses where a formula behind the model cannot be worked out. `idle` reach none of the model. */
  workbookWith(typed: { cell: Area; value: number }[]): { workbook: Workbook; idle: Area[] } {
    const cells = typed.map(({ cell }) => cell);
    const response = this.responseTo(cells);
    const values = Float64Array.from(typed, ({ value }) => value);
    response.at(values);
    return { workbook: response.workbookAt(values), idle: cells.filter((_, at) => !response.reaches(at)) };
  }

  private responseTo(cells: Area[]): Response {
    const twice = cells.find((cell, at) => cells.findIndex((other) => cellKey(other) === cellKey(cell)) < at);
    if (twice) throw new Refusal(`${addressOf(twice)} is given twice. Keep one.`);
    if (cells.length > MOST_INPUTS)
      throw new Refusal(`There are ${cells.length} inputs. Choose at most ${MOST_INPUTS}.`);
    return new Response(this.origin, this.precedents, this.roots, this.model, this.wires(), cells);
  }
}
