import type { SparseMatrix } from "highs";

/** HiGHS treats smaller coefficients as zero. */
const SMALLEST = 1e-9;

/** Builds the rows or the columns of a sparse matrix, one after another. */
export class SparseLines {
  readonly #starts = [0];
  readonly #indices: number[] = [];
  readonly #values: number[] = [];

  get count(): number {
    return this.#starts.length - 1;
  }

  put(index: number, value: number): void {
    if (Math.abs(value) <= SMALLEST) return;
    this.#indices.push(index);
    this.#values.push(value);
  }

  endLine(): void {
    this.#starts.push(this.#indices.length);
  }

  asRows(columnCount: number): SparseMatrix {
    return { format: "csr", numRows: this.count, numCols: columnCount, ...this.#arrays() };
  }

  asColumns(rowCount: number): SparseMatrix {
    return { format: "csc", numRows: rowCount, numCols: this.count, ...this.#arrays() };
  }

  #arrays(): Pick<SparseMatrix, "starts" | "indices" | "values"> {
    return {
      starts: new Int32Array(this.#starts),
      indices: new Int32Array(this.#indices),
      values: new Float64Array(this.#values),
    };
  }
}
