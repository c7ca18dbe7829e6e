// The part of a variable that a box needs.
import { InputError } from "@rossby/core";
import { type DatasetVariable, product, readValues } from "../netcdf/dataset.ts";

export interface Selection {
  dim: number;
  indices: number[];
}

/** The values at the chosen columns and rows of one record, with the columns varying fastest. */
export function readWindow(
  variable: DatasetVariable,
  columns: Selection,
  rows: Selection,
  record: Selection[],
): Float64Array {
  const start = variable.shape.map(() => 0);
  const count = variable.shape.map(() => 1);
  for (const { dim, indices } of [columns, rows, ...record]) {
    start[dim] = indices.reduce((a, b) => Math.min(a, b));
    count[dim] = indices.reduce((a, b) => Math.max(a, b)) + 1 - start[dim];
  }
  const values = readValues(variable, start, count);
  const [alongRow, alongColumn] = [columns, rows].map(({ dim, indices }) => {
    const stride = product(count.slice(dim + 1));
    return indices.map((index) => (index - start[dim]) * stride);
  });
  const width = alongRow.length;
  return new Float64Array(width * alongColumn.length).map(
    (_, n) => values[alongRow[n % width] + alongColumn[Math.floor(n / width)]],
  );
}

/** Refuses a value like −999 or 1e20 that dwarfs the rest: a fill value which the file does not declare. */
export function requireNoStrayFill(subject: string, values: Float64Array): void {
  const looksLikeFill = (size: number) =>
    size > 1e19 ||
    (size > 998 && /^(9{3,}(\.9*)?|3276[78])$/.test(String(Number(size.toPrecision(6)))));
  const suspect = values.find((value) => looksLikeFill(Math.abs(value)));
  if (suspect === undefined) return;
  const others = values.filter((value) => value !== suspect && !Number.isNaN(value));
  if (others.length === 0 || others.some((value) => Math.abs(value) > Math.abs(suspect) / 10))
    return;
  throw new InputError(
    `${subject} holds ${Number(suspect.toPrecision(6))}, which looks like a mark for missing values.`,
    {
      hint: "Declare it in the file, as the variable's _FillValue or missing_value.",
    },
  );
}
