// Tables in CSV: a header, and a row for each level of a profile or each point of a rectilinear grid.
import { InputError } from "@rossby/core";
import { type Heading, type Row, Table } from "@rossby/core/internal/text";
import type { Dataset, DatasetVariable } from "../netcdf/dataset.ts";
import { verticalKindByName } from "../profile.ts";
import { type AxisKind, kindByName } from "./axes.ts";

/** Points that fill less than this share of their grid are scattered. */
const LEAST_FILLED = 0.1;

interface Column {
  name: string;
  attributes: DatasetVariable["attributes"];
  read(): Float64Array;
}

interface Columns {
  table: Table;
  /** Those that are not empty. */
  rows: Row[];
  columns: Column[];
}

function columnsOf(text: string, label: string, known: (headings: Heading[]) => boolean): Columns {
  const table = new Table(text, known, label);
  const { headings } = table;
  const rows = table.rows.filter(({ cells }) => cells.length > 0);
  if (rows.length === 0) throw new InputError(`${label} has no rows below a header.`);
  if (headings.length > 0) for (const row of rows) table.requireWidth(row);
  const columns = headings.map(({ name, units }, column) => ({
    name,
    attributes: { units },
    read() {
      if (headings.some((other, n) => n !== column && other.name === name))
        table.fail({ line: table.headerLine }, `has two columns named "${name}".`);
      return Float64Array.from(rows, (row) => table.number(row, column));
    },
  }));
  return { table, rows, columns: columns.filter(({ name }) => name) };
}

/** A table's columns answer to their names in any letter case, unless that is all that tells two apart. */
class ByAnyCase extends Map<string, DatasetVariable> {
  override get(name: string): DatasetVariable | undefined {
    const alike = [...this.keys()].filter((key) => key.toLowerCase() === name.toLowerCase());
    return super.get(alike.length === 1 ? alike[0] : name);
  }

  override has(name: string): boolean {
    return this.get(name) !== undefined;
  }
}

const datasetOf = (label: string, variables: DatasetVariable[]): Dataset => ({
  label,
  attributes: {},
  variables: new ByAnyCase(variables.map((each) => [each.name, each])),
});

/** A column's distinct values as a coordinate, and the index of each row among them. */
function axisOf({ name, attributes, read }: Column, { table, rows }: Columns) {
  const values = read();
  const gap = values.findIndex(Number.isNaN);
  if (gap >= 0) table.fail(rows[gap], `has no ${name}.`);
  const distinct = Float64Array.from(new Set(values)).sort();
  const indexOf = new Map(Array.from(distinct, (value, n) => [value, n]));
  const coordinate: DatasetVariable = {
    name,
    attributes,
    type: "float64",
    dims: [name],
    shape: [distinct.length],
    read: ([first] = [0], [count] = [distinct.length]) => distinct.slice(first, first + count),
  };
  return { coordinate, length: distinct.length, indices: values.map((at) => indexOf.get(at) ?? 0) };
}

/** The index of the row at each point of the grid, or −1. */
function rowsAtPoints([x, y]: ReturnType<typeof axisOf>[], { table, rows }: Columns): Int32Array {
  if (rows.length < LEAST_FILLED * x.length * y.length)
    throw new InputError(
      `${table.label} is not on a grid: its ${rows.length} points lie in ${x.length} columns and ${y.length} rows.`,
    );
  const rowAt = new Int32Array(x.length * y.length).fill(-1);
  rows.forEach((place, row) => {
    const point = y.indices[row] * x.length + x.indices[row];
    if (rowAt[point] >= 0)
      table.fail(place, `repeats the point of ${table.placeOf(rows[rowAt[point]].line)}.`);
    rowAt[point] = row;
  });
  return rowAt;
}

/** Each column is a variable along the rows, as in a vertical profile. */
export function readColumns(text: string, label: string): Dataset {
  const { rows, columns } = columnsOf(text, label, (headings) =>
    headings.some(({ name }) => verticalKindByName(name)),
  );
  if (columns.length === 0)
    throw new InputError(`${label} has no header.`, {
      hint: "Name its columns in a row above them, such as depth,density.",
    });
  const variables = columns.map(
    (column): DatasetVariable => ({
      ...column,
      type: "float64",
      dims: ["row"],
      shape: [rows.length],
      read: ([first] = [0], [count] = [rows.length]) => column.read().slice(first, first + count),
    }),
  );
  return datasetOf(label, variables);
}

/** A name like `x` or `lon` comes before one like `tau_x`, which may be a field's. */
function coordinatesAmong<Named extends { name: string }>(all: Named[]): (Named | undefined)[] {
  const find = (plain: RegExp, ...kinds: (AxisKind | undefined)[]) =>
    all.filter(({ name }) => plain.test(name)).sort((a, b) => a.name.length - b.name.length)[0] ??
    all.find(({ name }) => kinds.includes(kindByName(name)));
  return [
    find(/^(x|lon(g|gitude)?)(?![a-z])/i, "longitude", "x"),
    find(/^(y|lat(itude)?)(?![a-z])/i, "latitude", "y"),
  ];
}

/** Each column besides the two coordinates is a variable. It is missing at points that have no row. */
export function readTable(text: string, label: string): Dataset {
  const read = columnsOf(text, label, (headings) => coordinatesAmong(headings).every(Boolean));
  const { columns } = read;
  const [zonal, meridional] = coordinatesAmong(columns);
  if (!zonal || !meridional)
    throw new InputError(`${label} has no columns named x and y, or longitude and latitude.`, {
      hint: "It needs a header such as x,y,height, and a row for each point.",
    });

  const [x, y] = [axisOf(zonal, read), axisOf(meridional, read)];
  const rowAt = rowsAtPoints([x, y], read);
  const shape = [y.length, x.length];
  const fields = columns
    .filter((column) => column !== zonal && column !== meridional)
    .map(
      (column): DatasetVariable => ({
        ...column,
        type: "float64",
        dims: [meridional.name, zonal.name],
        shape,
        read([south, west] = [0, 0], [height, width] = shape) {
          const values = column.read();
          const pointOf = (n: number) =>
            (south + Math.floor(n / width)) * x.length + west + (n % width);
          return new Float64Array(height * width).map(
            (_, n) => values[rowAt[pointOf(n)]] ?? Number.NaN,
          );
        },
      }),
    );
  return datasetOf(label, [x.coordinate, y.coordinate, ...fields]);
}
