// Cuts the text of a table into rows and cells.
import Papa from "papaparse";
import { InputError } from "../errors.ts";
import { plainText } from "./decode.ts";
import { plainSigns } from "./numbers.ts";

export interface Row {
  /** Counted from 1. */
  line: number;
  /** Without the spaces around them. An empty row has none. */
  cells: string[];
}

/** In the order of trust: a comma may be a decimal mark, and a space may be anywhere. */
const SEPARATORS = ["\t", ";", ",", " "];
const MOST_CELLS = 10_000;
const LONGEST_LINE = 200_000;
const MOST_LINES = 5_000_000;
/** The separator is told from this many lines. */
const SAMPLE = 500;

/** A spreadsheet's errors also start with #, and are cells. */
const COMMENT = /^(#(?!n\/a|[a-z/0]+[!?]([,;\t]|$))|%|```|sep=.$|[-=_]{3}[-=_ \t]*$)/i;

/** Whether a cell is meant as a number, though it may have a unit or a fault. `1/s` is not. */
export const looksNumeric = (cell: string): boolean => /^[-+(]?[.,]?\d[^/]*$/.test(cell);

/** Words and quoted phrases, each with the unit in brackets that may follow it. */
const SPACED_CELL = /"([^"]*)"|\S+(?: [([][^()[\]]{0,40}[)\]])?/g;

/** The cells of a line, or nothing if it leaves a quote open. */
function cellsOf(text: string, separator: string): string[] | undefined {
  if (separator === " ")
    return Array.from(text.matchAll(SPACED_CELL), ([whole, quoted]) => quoted ?? whole);
  if (!text.includes('"')) return text.split(separator).map((cell) => cell.trim());
  const tight = text.replaceAll(`${separator} "`, `${separator}"`);
  const { data, errors } = Papa.parse<string[]>(tight, { delimiter: separator, newline: "\n" });
  return errors.at(-1)?.code === "MissingQuotes" ? undefined : data[0].map((cell) => cell.trim());
}

/** The most trusted separator that parts about as many lines into numbers as any other does. */
function separatorOf(lines: string[]): string {
  const [, declared] = /^sep=(.)$/i.exec(lines[0]) ?? [];
  if (SEPARATORS.includes(declared)) return declared;
  const sample = lines.filter((line) => line.trim() && !COMMENT.test(line)).slice(0, SAMPLE);
  for (const counts of [looksNumeric, () => true]) {
    const scores = SEPARATORS.map(
      (separator) =>
        sample.filter(
          (line) => (cellsOf(line, separator) ?? line.split(separator)).filter(counts).length > 1,
        ).length,
    );
    const best = Math.max(...scores);
    if (best > 0) return SEPARATORS[scores.findIndex((score) => 2 * score >= best)];
  }
  return ",";
}

/** A quoted cell may run over this many lines. */
const LONGEST_QUOTE = 20;

export interface Rows {
  separator: string;
  rows: Row[];
  /** The lines that start with # or %, without that sign. */
  comments: Row[];
}

/** `placeOf` names a line in messages, or without one the whole text. */
export function rowsOf(text: string, placeOf: (line?: number) => string): Rows {
  if (text.includes("\0"))
    throw new InputError(`${placeOf()} is not text.`, {
      hint: text.startsWith("PK") ? "Save the spreadsheet as CSV." : "If it is packed, unpack it.",
    });
  const lines = plainSigns(plainText(text)).split("\n", MOST_LINES + 1);
  if (lines.length > MOST_LINES)
    throw new InputError(`${placeOf()} has more than ${MOST_LINES} lines.`, {
      hint: "Thin it out, or use NetCDF.",
    });
  const long = lines.findIndex((line) => line.length > LONGEST_LINE);
  if (long >= 0)
    throw new InputError(`${placeOf(long + 1)} has more than ${LONGEST_LINE} characters.`);

  const found: Rows = { separator: separatorOf(lines), rows: [], comments: [] };
  for (let n = 0; n < lines.length; n++) {
    const line = n + 1;
    if (COMMENT.test(lines[n].trimStart())) {
      const [, remark] = /^\s*[#%]+(.*)/.exec(lines[n]) ?? [];
      if (remark) found.comments.push({ line, cells: cellsOf(remark, found.separator) ?? [] });
      continue;
    }
    let cells = cellsOf(lines[n], found.separator);
    while (!cells && ++n < Math.min(lines.length, line + LONGEST_QUOTE))
      cells = cellsOf(lines.slice(line - 1, n + 1).join(" "), found.separator);
    if (!cells) throw new InputError(`${placeOf(line)} has a quote that is not closed.`);
    if (cells.length > MOST_CELLS)
      throw new InputError(`${placeOf(line)} has more than ${MOST_CELLS} columns.`);
    found.rows.push({ line, cells: cells.some(Boolean) ? cells : [] });
  }
  return found;
}
