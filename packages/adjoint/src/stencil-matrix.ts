// The transpose of an operator on a grid is a stencil too, but for the points near a wall. A matrix that keeps
// each run of like rows once is as quick as a kernel, and as general as a sparse matrix.
import { InputError, type Workspace } from "@rossby/core";
import { kernels } from "./kernels.generated.ts";

interface Addressed {
  readonly address: number;
}

export interface StencilMatrix {
  /** out += A input. Returns Σ weight · against · (A input) over the rows, if `against` is given. */
  addTo(out: Addressed, input: Addressed, against?: Addressed): number;
  /** Sets the rows that have entries, and leaves the others. */
  apply(out: Addressed, input: Addressed): void;
}

/** Products in one task. */
const TASK = 30_000;

export class StencilBuilder {
  /** For each row, its entries' columns less the row, and their values, in turn. */
  readonly #rows: (number[] | undefined)[];

  constructor(rows: number) {
    this.#rows = Array(rows).fill(undefined);
  }

  /** A column may be negative, where the input has a margin. */
  add(row: number, column: number, value: number): void {
    if (value === 0) return;
    const entries = this.#rows[row] ?? [];
    this.#rows[row] = entries;
    let place = entries.length;
    for (; place > 0 && entries[place - 2] > column - row; place -= 2) {
      entries[place] = entries[place - 2];
      entries[place + 1] = entries[place - 1];
    }
    entries[place] = column - row;
    entries[place + 1] = value;
  }

  #runs(weightOf: (row: number) => number) {
    const runs: { first: number; length: number; entries: number[]; weight: number }[] = [];
    this.#rows.forEach((entries, row) => {
      if (!entries) return;
      const [run, weight] = [runs[runs.length - 1], weightOf(row)];
      const follows =
        run &&
        run.first + run.length === row &&
        run.weight === weight &&
        run.entries.length === entries.length;
      if (follows && entries.every((each, n) => each === run.entries[n])) run.length++;
      else runs.push({ first: row, length: 1, entries, weight });
    });
    return runs;
  }

  build(workspace: Workspace, weightOf: (row: number) => number = () => 1): StencilMatrix {
    if (workspace.precision !== "float64")
      throw new InputError("must be float64 for a stencil matrix.", { key: ["precision"] });
    const runs = this.#runs(weightOf);
    const records = workspace.doubles(3 * runs.length + 1);
    const entries = workspace.doubles(runs.reduce((count, run) => count + run.entries.length, 1));
    const [ofRecords, ofEntries] = [records, entries].map(
      ({ values }) => new Int32Array(values.buffer, values.byteOffset, 2 * values.length),
    );
    const starts = [0];
    for (let n = 0, entry = 0, work = 0; n < runs.length; n++) {
      const { first, length, weight, entries: own } = runs[n];
      ofRecords.set([first, length, entry, entry + own.length / 2], 6 * n);
      records.values[3 * n + 2] = weight;
      for (let k = 0; k < own.length; k += 2, entry++)
        [ofEntries[4 * entry], entries.values[2 * entry + 1]] = [own[k], own[k + 1]];
      work += (length * own.length) / 2;
      if (work > TASK * starts.length || n + 1 === runs.length) starts.push(n + 1);
    }
    const [library, sums] = [workspace.load(kernels), workspace.doubles(starts.length)];
    const job = library.record("StencilProduct", {
      runs: records,
      entries,
      sums,
      tasks: workspace.integers(starts),
    });
    function run(
      out: Addressed,
      input: Addressed,
      against: Addressed | 0,
      accumulate: number,
    ): number {
      if (starts.length > 1)
        library.run(
          "applyStencils",
          job.set({ out, input, against, accumulate }),
          starts.length - 1,
        );
      return against ? sums.values.reduce((total, sum) => total + sum) : 0;
    }
    return {
      addTo: (out, input, against) => run(out, input, against ?? 0, 1),
      apply: (out, input) => void run(out, input, 0, 0),
    };
  }
}
