// Outlines in CSV: a row for each corner, with or without a header.
import { InputError } from "@rossby/core";
import { type Heading, type Row, Table } from "@rossby/core/internal/text";
import type { Point } from "../plane/geometry.ts";

/** A row that only parts two rings: NaN as MATLAB writes, or > as GMT does. */
const BREAK = /^(>|nan?(,(nan?)?)*$)/i;
/** A name, and the unit that may follow it without brackets. */
const NAME = /^([a-z]+)[ _/]*(.*)$/;
const NAMES = {
  degrees: [/^(lon|long|lng|longitude)$/, /^(lat|latitude)$/],
  plane: [/^(x|easting)$/, /^(y|northing)$/],
  ring: /^(ring|part|loop|polygon|island)$/,
};
const METRES: [RegExp, number][] = [
  [/^(m|met(re|er)s?|)$/, 1],
  [/^(km|kilomet(re|er)s?)$/, 1000],
];

export interface OutlineTable {
  rings: Point[][];
  inDegrees: boolean;
  /** The lines of the empty rows, if nothing else parts the rings. */
  gaps: number[];
}

/** Where x, y and the ring's name are, if some headings have them. */
function columnsOf(headings: Heading[]) {
  const words = headings.map(({ name }) => NAME.exec(name.toLowerCase()) ?? ["", "", ""]);
  const find = (name: RegExp) => words.findIndex(([, word]) => name.test(word));
  const kinds = [NAMES.degrees, NAMES.plane].map((names) => names.map(find));
  const axes = kinds.find((columns) => !columns.includes(-1));
  const units = axes?.map((column) => headings[column].units.toLowerCase() || words[column][2]);
  return axes && units && { axes, units, ring: find(NAMES.ring), inDegrees: axes === kinds[0] };
}

function layoutOf(table: Table) {
  const header = { line: table.headerLine };
  const columns = columnsOf(table.headings);
  if (!columns) {
    // Two words may name the columns in an order that is not known. More or fewer are a title.
    if (table.headings.length === 2)
      table.fail(header, "is neither two numbers nor a header with x and y, or lon and lat.");
    return { axes: [0, 1], scales: [1, 1], ring: -1, inDegrees: false, width: 2 };
  }
  const scales = columns.units.map((unit) =>
    columns.inDegrees
      ? 1
      : (METRES.find(([pattern]) => pattern.test(unit))?.[1] ??
        table.fail(header, `has the unit ${unit}.`, { hint: "Give m, km or none." })),
  );
  return { ...columns, scales, width: table.headings.length };
}

const isBreak = ({ cells }: Row) => BREAK.test(cells.join());

export function readOutlineTable(text: string): OutlineTable {
  const table = new Table(text, (headings) => columnsOf(headings) !== undefined);
  const { axes, scales, ring, inDegrees, width } = layoutOf(table);
  const first = table.rows.findIndex((row) => row.cells.length > 0 && !isBreak(row));
  const last = table.rows.findLastIndex((row) => row.cells.length > 0 && !isBreak(row));
  if (first < 0) throw new InputError("The table has no corners.");
  const rows = table.rows.slice(first, last + 1);
  const isMarked = ring >= 0 || rows.some(isBreak);

  const rings = new Map<string | number, Point[]>();
  const gaps: number[] = [];
  let breaks = 0;
  rows.forEach((row, n) => {
    if (row.cells.length === 0) {
      if (!isMarked && rows[n - 1].cells.length > 0) breaks = gaps.push(row.line);
    } else if (isBreak(row)) breaks++;
    else {
      table.requireWidth(row, width);
      const [x, y] = axes.map((column, k) => scales[k] * table.number(row, column));
      if (Number.isNaN(x + y)) table.fail(row, "lacks a coordinate.");
      const name = ring >= 0 ? row.cells[ring] : breaks;
      if (!rings.get(name)?.push([x, y])) rings.set(name, [[x, y]]);
    }
  });
  return { rings: [...rings.values()], inDegrees, gaps };
}
