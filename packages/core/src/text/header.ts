// Finds a table's header among the titles, remarks and units that stand above its numbers.
import { looksNumeric, type Row, type Rows } from "./rows.ts";

export interface Heading {
  name: string;
  /** Empty if it gives none. */
  units: string;
}

export const MISSING = /^([-+]?nan|#?n\/?a|null|none|)$/i;

/** `x (km)` or `depth [m]`. */
const BRACKETED = /^([^([]*)[([](.*)[)\]]$/;
/** `depth_km` or `pressure/hPa`. The name keeps it. */
const SUFFIX = /^[a-z]+[ _/]+(km|cm|ft|feet|dbar|hpa|mbar)$/i;

function headingOf(cell: string, below = ""): Heading {
  const [, name = cell, bracketed] = BRACKETED.exec(cell) ?? [];
  const units = bracketed ?? (BRACKETED.exec(below)?.[2] || below || SUFFIX.exec(cell)?.[1]) ?? "";
  return { name: name.trim(), units: units.trim().replace(/^-$/, "") };
}

/** The cells up to the last that holds something. */
export const widthOf = ({ cells }: Row): number => cells.findLastIndex(Boolean) + 1;

const headingsOf = (names: Row, units?: Row) =>
  names.cells.slice(0, widthOf(names)).map((cell, n) => headingOf(cell, units?.cells[n]));

const isWords = ({ cells }: Row) =>
  !cells.some(looksNumeric) && cells.some((cell) => !MISSING.test(cell)) && cells[0][0] !== ">";

/**
 * The header is the last row of words above the numbers whose names are `known`, and a row of words
 * right below it gives units. It may also be a comment, as NumPy writes it.
 */
export function splitAtHeader(
  { rows, comments }: Rows,
  known: (headings: Heading[]) => boolean,
): { headings: Heading[]; line: number; body: Row[] } {
  const isKnown = (row: Row) => widthOf(row) > 1 && isWords(row) && known(headingsOf(row));
  const firstKnown = rows.find(isKnown)?.line ?? Number.POSITIVE_INFINITY;
  // Above a header, a label before numbers is a remark, such as the ship's position.
  const start = rows.find(
    ({ cells, line }) =>
      cells.filter(looksNumeric).length > 1 && (looksNumeric(cells[0]) || line > firstKnown),
  );
  const above = rows.filter((row) => row.cells.length > 0 && !(start && row.line >= start.line));
  const wordy = above.filter((row) => widthOf(row) > 1 && isWords(row));
  const last = wordy.at(-1);
  const header =
    wordy.findLast(isKnown) ??
    comments.findLast((row) => row.line < (start?.line ?? 0) && isKnown(row)) ??
    (last && wordy.slice(-2).find((row) => widthOf(row) >= widthOf(last)));
  if (!header) {
    // A first row of numbers with a slip in it is no title.
    const isTitle = (row: Row) => start && (isWords(row) || widthOf(row) !== widthOf(start));
    const titles = above.filter((row) => isTitle(row) && !looksNumeric(row.cells[0]));
    const line = titles.at(-1)?.line ?? 0;
    return { headings: [], line: 0, body: rows.filter((row) => row.line > line) };
  }
  const next = above.find((row) => row.line > header.line);
  const units = next && isWords(next) && next.cells.length > 1 ? next : undefined;
  const { line } = units ?? header;
  return {
    headings: headingsOf(header, units),
    line: header.line,
    body: rows.filter((row) => row.line > line),
  };
}
