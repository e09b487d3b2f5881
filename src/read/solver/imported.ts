import { type Area, overlap, type Spot } from "../../cells/cells";

/** A number of the model, with its cell where it has one. As in Solver's reports, 1E+30 is no limit. */
export interface Figure {
  amount: number;
  cell?: Area;
}

export interface SolverPlace extends Partial<
  Record<"supply" | "demand" | "capacity" | "production" | "handling", Figure>
> {
  name: string;
  isExact?: boolean;
  fixed?: Opening;
}

/** A fixed cost, with the yes-or-no variable that pays it and that one's saved value. */
export interface Opening extends Figure {
  index: number;
  saved: Figure;
}

/** A lane or a variable. */
export interface SolverChoice {
  /** What the rules call it. */
  index: number;
  /** From, To and perhaps Mode; or a variable's name. */
  names: string[];
  /** A lane's two positions among the places. */
  ends?: number[];
  cost: Required<Figure>;
  /** The decision cell. */
  saved: Required<Figure>;
  floor?: Figure;
  ceiling?: Figure;
  isWhole?: boolean;
  isYesNo?: boolean;
  fixed?: Opening;
}

/** A Solver model as plain data. Without places it is a plain program. */
export interface SolverModel {
  places: SolverPlace[];
  modes: (Figure & { name: string })[];
  choices: SolverChoice[];
  rules: (Figure & { name: string; relation: "<=" | "=" | ">="; terms: [index: number, multiple: number][] })[];
  constant: number;
  /** The blocks of decision cells, and the heading of the costs. */
  tables: Area[];
  title?: string;
  /** The decision cells that are no choices and may not be 0, such as what each plant makes. */
  others?: Area[];
  /** For one table of sources by destinations: whether its rows are the destinations. */
  grid?: { isTransposed: boolean };
}

export const spotAt = ({ amount, cell }: Figure): Spot => ({
  block: { cells: [[amount]], origin: cell },
  row: 0,
  column: 0,
});

/** The choices in each block of decision cells. */
export const tablesOf = ({ tables, choices }: SolverModel): SolverChoice[][] =>
  tables.map((table) => choices.filter(({ saved }) => overlap(saved.cell, table)));
