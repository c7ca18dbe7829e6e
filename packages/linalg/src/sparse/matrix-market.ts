// The Matrix Market exchange format (Boisvert, Pozo and Remington 1996).
import { InputError } from "@rossby/core";
import { plainSigns, plainText, toNumber } from "@rossby/core/internal/text";
import { SparseBuilder } from "./assembly.ts";
import { requireFiniteEntries } from "./checks.ts";
import type { SparseMatrix } from "./matrix.ts";

const BANNER =
  /^%%MatrixMarket matrix (coordinate|array) (real|double|integer|pattern) (general|symmetric|skew-symmetric|hermitian)$/i;
/** Rows take memory even if they are empty, so a short text could otherwise ask for gigabytes. */
const MOST_ROWS = 1e8;

/** The factor from an entry to its mirror image. */
const MIRRORS: Record<string, number> = {
  general: 0,
  symmetric: 1,
  hermitian: 1,
  "skew-symmetric": -1,
};

class Lines {
  #position = 0;
  #number = 0;

  constructor(
    readonly text: string,
    readonly name: string,
  ) {}

  fault(problem: string): InputError {
    return new InputError(problem, { place: `${this.name}:${Math.max(1, this.#number)}` });
  }

  /** The words of the next line that is not blank, or null at the end. */
  next({ comments } = { comments: false }): string[] | null {
    const { text } = this;
    while (this.#position < text.length) {
      const end = text.indexOf("\n", this.#position) + 1 || text.length;
      const line = text.slice(this.#position, end).trim();
      this.#position = end;
      this.#number++;
      if (line && (comments || line[0] !== "%")) return line.split(/\s+/);
    }
    return null;
  }

  numbers(count: number, what: string): number[] {
    const words = this.next();
    if (!words) throw this.fault(`The file ends before ${what}.`);
    if (words.length !== count)
      throw this.fault(`Expected ${count} numbers for ${what}, and found ${words.length}.`);
    return words.map((word) => {
      const value = toNumber(word);
      if (!Number.isFinite(value)) throw this.fault(`"${word}" is not a finite number.`);
      return value;
    });
  }
}

type Entry = [row: number, column: number, value: number];

function* coordinateEntries(
  lines: Lines,
  [rows, columns, count]: number[],
  valued: boolean,
): Generator<Entry> {
  const within = (index: number, size: number) =>
    Number.isInteger(index) && index >= 1 && index <= size;
  for (let n = 1; n <= count; n++) {
    const [i, j, value = 1] = lines.numbers(valued ? 3 : 2, `entry ${n} of ${count}`);
    if (!within(i, rows) || !within(j, columns))
      throw lines.fault(
        `A ${rows} × ${columns} matrix has no entry (${i}, ${j}). The file counts from 1.`,
      );
    yield [i - 1, j - 1, value];
  }
}

function* arrayEntries(lines: Lines, [rows, columns]: number[], mirror: number): Generator<Entry> {
  for (let j = 0; j < columns; j++) {
    for (let i = mirror === 0 ? 0 : j + Number(mirror < 0); i < rows; i++) {
      const [value] = lines.numbers(1, `entry (${i + 1}, ${j + 1})`);
      if (value !== 0) yield [i, j, value];
    }
  }
}

/** Reads the text of a real, integer or pattern matrix, of any layout and symmetry. Errors start with `name`. */
export function parseMatrixMarket(text: string, name = "Matrix Market text"): SparseMatrix {
  if (typeof text !== "string")
    throw new InputError("must be a string, not bytes.", { key: ["text"] });
  const lines = new Lines(plainSigns(plainText(text)), name);
  const banner = lines.next({ comments: true })?.join(" ") ?? "";
  const [, layout, field, symmetry] = BANNER.exec(banner.toLowerCase()) ?? [];
  if (/^%%.* complex /i.test(banner)) throw lines.fault("Complex matrices are not supported.");
  if (!layout)
    throw lines.fault(
      'Expected a first line like "%%MatrixMarket matrix coordinate real general".',
    );
  const mirror = MIRRORS[symmetry];
  const sizes = lines.numbers(layout === "array" ? 2 : 3, "the size");
  if (!sizes.every((size) => Number.isInteger(size) && size >= 0 && size < 2 ** 31))
    throw lines.fault("Sizes must be whole numbers from 0 to 2³¹ − 1.");
  if (Math.max(sizes[0], sizes[1]) > MOST_ROWS)
    throw lines.fault(`A matrix may have at most ${MOST_ROWS / 1e6} million rows or columns.`);
  if (mirror !== 0 && sizes[0] !== sizes[1])
    throw lines.fault(`A ${symmetry} matrix must be square.`);

  const builder = new SparseBuilder(sizes[0], sizes[1]);
  const entries =
    layout === "array"
      ? arrayEntries(lines, sizes, mirror)
      : coordinateEntries(lines, sizes, field !== "pattern");
  for (const [i, j, value] of entries) {
    if (mirror < 0 && i === j && value !== 0)
      throw lines.fault("A skew-symmetric matrix has zeros on its diagonal.");
    builder.add(i, j, value);
    if (mirror !== 0 && i !== j) builder.add(j, i, mirror * value);
  }
  if (lines.next()) throw lines.fault("There are more entries than the size announces.");
  return builder.build();
}

/** The text of a file that reads back as the same matrix, to the last digit. */
export function formatMatrixMarket(matrix: SparseMatrix): string {
  requireFiniteEntries(matrix);
  const { rows, columns, rowStarts, indices, values } = matrix;
  const parts = [
    `%%MatrixMarket matrix coordinate real general\n${rows} ${columns} ${values.length}\n`,
  ];
  for (let row = 0; row < rows; row++) {
    const lines: string[] = [];
    for (let n = rowStarts[row]; n < rowStarts[row + 1]; n++)
      lines.push(`${row + 1} ${indices[n] + 1} ${values[n]}\n`);
    parts.push(lines.join(""));
  }
  return parts.join("");
}
