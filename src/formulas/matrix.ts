import type { Area } from "../cells/cells";
import { ErrorValue, type Form } from "./forms";

/** A range or an array. Its cells are worked out when asked for, so one that nothing uses can do no harm. */
export interface Matrix {
  rows: number;
  columns: number;
  at(row: number, column: number): Form;
  /** The range that it is. */
  area?: Area;
  /** The range that it was calculated from, cell by cell. */
  over?: Area;
}

export type SheetFunction = (...args: Matrix[]) => Matrix;

export const sizeOf = ({ rows, columns }: Matrix): number => rows * columns;
export const first = (matrix: Matrix): Form => matrix.at(0, 0);
export const nth = (matrix: Matrix, index: number): Form =>
  matrix.at(Math.floor(index / matrix.columns), index % matrix.columns);

export function single(compute: () => Form): Matrix {
  let form: Form | undefined;
  return { rows: 1, columns: 1, at: () => (form ??= compute()) };
}

export function* formsIn(...matrices: Matrix[]): Generator<Form> {
  for (const matrix of matrices) for (let index = 0; index < sizeOf(matrix); index++) yield nth(matrix, index);
}

/** The forms that SUM counts: text, truth values and blanks in a range are passed over. */
export function* numbersIn(...matrices: Matrix[]): Generator<Form> {
  for (const form of formsIn(...matrices)) if (typeof form.value === "number") yield form;
}

/** Combines matrices cell by cell. A single row or column is repeated, as in Excel. */
export function cellwise(matrices: Matrix[], combine: (...cells: (() => Form)[]) => Form): Matrix {
  const at = (row: number, column: number): Form =>
    combine(
      ...matrices.map((matrix) => () => {
        const [down, across] = [matrix.rows > 1 ? row : 0, matrix.columns > 1 ? column : 0];
        if (down >= matrix.rows || across >= matrix.columns) throw new ErrorValue("combines ranges of different sizes");
        return matrix.at(down, across);
      }),
    );
  const spread = matrices.filter((matrix) => sizeOf(matrix) > 1);
  if (!spread.length) return single(() => at(0, 0));
  const [rows, columns] = (["rows", "columns"] as const).map((way) => Math.max(...spread.map((own) => own[way])));
  const [over, ...others] = spread.map((matrix) => matrix.area ?? matrix.over);
  const isInLine = others.every(
    (other) => (rows === 1 || other?.top === over?.top) && (columns === 1 || other?.left === over?.left),
  );
  return { rows, columns, at, over: isInLine ? over : undefined };
}

export const mapped = (matrices: Matrix[], combine: (...forms: Form[]) => Form): Matrix =>
  matrices.every((matrix) => sizeOf(matrix) === 1)
    ? single(() => combine(...matrices.map(first)))
    : cellwise(matrices, (...cells) => combine(...cells.map((cell) => cell())));

export function sliceOf(matrix: Matrix, top: number, left: number, rows: number, columns: number): Matrix {
  if (top < 0 || left < 0 || top + rows > matrix.rows || left + columns > matrix.columns)
    throw new ErrorValue("looks outside its range");
  const area = matrix.area && { ...matrix.area, top: matrix.area.top + top, left: matrix.area.left + left };
  return {
    rows,
    columns,
    at: (row, column) => matrix.at(top + row, left + column),
    area: area && { ...area, bottom: area.top + rows - 1, right: area.left + columns - 1 },
  };
}

export const transposeOf = (matrix: Matrix): Matrix => ({
  rows: matrix.columns,
  columns: matrix.rows,
  at: (row, column) => matrix.at(column, row),
});

export const rowOf = (forms: Form[]): Matrix => ({ rows: 1, columns: forms.length, at: (_, column) => forms[column] });
