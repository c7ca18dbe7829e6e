import { InputError } from "../errors.ts";
import { type Heading, MISSING, splitAtHeader, widthOf } from "./header.ts";
import { type Mark, marksIn, otherMark, unclearMark, withDecimalMark } from "./numbers.ts";
import { type Row, rowsOf } from "./rows.ts";

export type { Heading, Row };

/** The label of a spreadsheet's last row, which is no measurement. */
const SUMMARY = /^(total|sum|mean|average)s?:?$/i;

const excerpt = (cell: string) => (cell.length > 40 ? `${cell.slice(0, 40)}…` : cell);

/** A table of numbers in CSV or its kin, as a person, a spreadsheet or a program has saved it. */
export class Table {
  /** None if it has no header. */
  readonly headings: Heading[];
  /** The header's line, or 0. */
  readonly headerLine: number;
  /** All below the header, the empty ones too. */
  readonly rows: Row[];
  readonly #separator: string;
  readonly #marks = new Map<number | undefined, ReturnType<typeof marksIn>>();
  #usual: Mark | undefined;

  /** `known` tells the header from other rows of words. `label` names the text in messages. */
  constructor(
    text: string,
    known: (headings: Heading[]) => boolean,
    readonly label?: string,
  ) {
    const all = rowsOf(text, (line) => this.placeOf(line));
    const { headings, line, body } = splitAtHeader(all, known);
    this.headings = headings;
    this.headerLine = line;
    this.rows = body;
    this.#separator = all.separator;
    const summary = body.find(({ cells }) => SUMMARY.test(cells[0]));
    if (summary)
      this.fail(summary, `is a row of "${summary.cells[0]}", which would be read as data.`, {
        hint: "Remove it.",
      });
  }

  placeOf(line?: number): string {
    if (line === undefined) return this.label ?? "The table";
    return this.label ? `${this.label}:${line}` : `line ${line}`;
  }

  fail({ line }: Pick<Row, "line">, problem: string, { hint = "" } = {}): never {
    throw new InputError(`${this.placeOf(line)} ${problem}`, { hint });
  }

  /** Refuses a row with too few cells, or with values beyond its `width`. */
  requireWidth(row: Row, width = this.headings.length): void {
    const count = Math.min(row.cells.length, Math.max(widthOf(row), width));
    if (count === width) return;
    const wanted = this.headings.length === width ? `but the header has ${width}` : `not ${width}`;
    const commas = count > width && this.#separator === ",";
    this.fail(row, `has ${count} values, ${wanted}.`, {
      hint: commas ? "If numbers hold commas, part the columns with semicolons." : "",
    });
  }

  /** The number in a cell, or NaN if it is marked as missing. */
  number(row: Row, column: number): number {
    const cell = row.cells[column];
    const unclear = unclearMark(cell);
    const marks: Mark[] = unclear ? [this.#decimalMark(unclear, row, column)] : [".", ","];
    for (const mark of marks) {
      const value = withDecimalMark(cell, mark);
      if (Number.isFinite(value)) return value;
    }
    if (MISSING.test(cell)) return Number.NaN;
    const name = this.headings[column]?.name;
    const where = name ? `for ${name}` : `in column ${column + 1}`;
    return this.fail(row, `has "${excerpt(cell)}" ${where}, which is not a number.`, {
      hint: /^\S*\d ?[a-z]/i.test(cell) ? "A unit belongs in the header: depth (m)." : "",
    });
  }

  /** What the numbers of a column show of their marks, or those of the whole table. */
  #marksIn(column?: number) {
    const marks =
      this.#marks.get(column) ??
      marksIn(
        this.rows.flatMap(({ cells }) => (column === undefined ? cells : (cells[column] ?? []))),
      );
    this.#marks.set(column, marks);
    return marks;
  }

  /** The decimal mark for a cell like 1,234, whose one `mark` may also set off thousands. */
  #decimalMark(mark: Mark, row: Row, column: number): Mark {
    const other = otherMark(mark);
    for (const { decimal, thousands } of [column, undefined].map((each) => this.#marksIn(each))) {
      if (decimal.has(mark) && !decimal.has(other)) return mark;
      if (thousands.has(mark) && !decimal.has(mark)) return other;
    }
    if (this.#marksIn().decimal.size === 0 && mark === this.#usualMark()) return mark;
    const cell = row.cells[column];
    return this.fail(row, `has ${cell}, whose ${mark === "." ? "point" : "comma"} is unclear.`, {
      hint: `Write ${cell.replace(mark, "")} or ${cell}0, whichever is meant.`,
    });
  }

  /** Columns are parted by semicolons where the comma is taken by the numbers. */
  #usualMark(): Mark {
    const hasComma = ({ cells }: Row) => cells.some((cell) => unclearMark(cell) === ",");
    this.#usual ??= this.#separator === ";" && this.rows.some(hasComma) ? "," : ".";
    return this.#usual;
  }
}
