// A first state from the output of another run, on any grid and from any scheme.

import {
  createGrid,
  type FieldSource,
  formatDuration,
  formatLength,
  InputError,
  type Layers,
  type Region,
  sample,
  verticalModes,
} from "@rossby/core";
import { analyticSource, Basin, wrapColumn, wrapRow } from "@rossby/core/internal";
import {
  type Dataset,
  type DatasetVariable,
  type FieldContext,
  type FieldSpec,
  readValues,
  requireVariable,
} from "@rossby/io";
import { griddedSource } from "@rossby/io/internal";

export type FileSpec = Extract<FieldSpec, object>;

export const isRunOutput = (dataset: Dataset): boolean =>
  "rossby_format" in dataset.attributes && dataset.variables.has("x_vertex");

/** The values of a variable, or none if the file lacks it. */
function valuesOf({ variables }: Dataset, name: string): number[] {
  const variable = variables.get(name);
  return variable ? Array.from(readValues(variable)) : [];
}

function gridOf(dataset: Dataset) {
  const [x, y] = [valuesOf(dataset, "x_vertex"), valuesOf(dataset, "y_vertex")];
  const [nx, ny] = [x.length - 1, y.length - 1];
  return createGrid({ nx, ny, lx: x[nx], ly: y[ny] });
}

function requireSameBox(dataset: Dataset, { file }: FileSpec, { grid, region }: FieldContext) {
  const refuse = (theirs: string, ours: string) => {
    throw new InputError(`${file} is from a box ${theirs}, not ${ours}.`, {
      hint: "A run can start only from one in the same box. nx and ny may differ.",
    });
  };
  const [[west], [south]] = [valuesOf(dataset, "lon_vertex"), valuesOf(dataset, "lat_vertex")];
  if (region && west !== undefined) {
    const corner = ({ longitude, latitude }: Record<keyof Region, readonly number[]>) =>
      `with its south-west corner at longitude ${longitude[0]}, latitude ${latitude[0]}`;
    const turns = (west - region.longitude[0]) / 360;
    if (Math.abs(turns - Math.round(turns)) > 1e-6 || Math.abs(south - region.latitude[0]) > 1e-4)
      refuse(corner({ longitude: [west], latitude: [south] }), corner(region));
  }
  const old = gridOf(dataset);
  const size = ({ lx, ly }: typeof old) => `of ${formatLength(lx)} × ${formatLength(ly)}`;
  if (Math.abs(old.lx / grid.lx - 1) > 1e-3 || Math.abs(old.ly / grid.ly - 1) > 1e-3)
    refuse(size(old), size(grid));
}

/** Whether the output's q is made from ψ as the new run's is. */
export function sameStretching(dataset: Dataset, layers: Layers, f0: number): boolean {
  const [oldF0] = valuesOf(dataset, "f0");
  if (oldF0 === undefined) return false;
  const oldLayers = {
    thickness: valuesOf(dataset, "thickness"),
    reducedGravity: valuesOf(dataset, "reduced_gravity").slice(0, -1),
    surfaceGravity: valuesOf(dataset, "surface_gravity")[0],
  };
  const [old, now] = [verticalModes(oldLayers, oldF0), verticalModes(layers, f0)];
  return (
    old.count === now.count &&
    old.stretching.every((s, n) => Math.abs(s - now.stretching[n]) <= 1e-6 * Math.abs(s))
  );
}

/** One layer of one record of a run's output. */
export class EarlierLayer {
  readonly #place: { record: number | "last"; layer: number | "last" };

  /** `layer` counts from 1 among the new run's `layers`. */
  constructor(
    readonly dataset: Dataset,
    readonly spec: FileSpec,
    { layer, layers }: { layer: number; layers: number },
    readonly context: FieldContext,
  ) {
    requireSameBox(dataset, spec, context);
    const count = valuesOf(dataset, "layer").length;
    if (spec.layer === undefined && count !== layers) {
      throw new InputError(`${spec.file} has ${count} layer(s), but this case has ${layers}.`, {
        hint: "Give a list with a field for each layer, and choose each with layer: N beside the file.",
      });
    }
    this.#place = { record: spec.record ?? "last", layer: spec.layer ?? layer };
  }

  /** A variable on the new box. Its land is filled from the sea beside it, for coasts that differ. */
  field(variable: string, units: string, dataset = this.dataset): FieldSource {
    const { grid } = this.context;
    return griddedSource(dataset, { ...this.#place, variable, units, grid });
  }

  /** Says which record is read. */
  get origin(): string {
    const [times, { record }] = [valuesOf(this.dataset, "time"), this.#place];
    if (times.length === 0) return this.spec.file;
    const number = record === "last" ? times.length : Math.min(record, times.length);
    const which = number === times.length ? "the last record" : `record ${number}`;
    return `${which} of ${this.spec.file}, at ${formatDuration(times[number - 1])}`;
  }

  /** Whether the variable is a ψ whose vorticity can be taken on its own grid. */
  get isOnVertices(): boolean {
    const { variables } = this.dataset;
    return variables.has("mask") && variables.get(this.spec.variable)?.dims.at(-1) === "x_vertex";
  }

  /** ∇²ψ, taken on the old grid and then regridded. The other order would leave spikes at coasts. */
  vorticity(): FieldSource {
    const { dataset, spec, context } = this;
    const grid = { ...gridOf(dataset), periodic: context.grid.periodic };
    const basin = new Basin(grid, Uint8Array.from(valuesOf(dataset, "mask")));
    const psi = requireVariable(dataset, spec.variable);
    const variables = new Map(dataset.variables).set(psi.name, laplacianOf(psi, basin));
    return this.field(psi.name, "s-1", { ...dataset, variables });
  }
}

/** The five-point Laplacian of a variable on vertices. It is missing on coasts and land. */
function laplacianOf(psi: DatasetVariable, { grid, interior }: Basin): DatasetVariable {
  const { nx, ny, dx, dy } = grid;
  const row = nx + 1;
  return {
    ...psi,
    attributes: {},
    // Regridding reads from one layer of one record at a time.
    read(start = [], count = []) {
      const plane = readValues(
        psi,
        [...start.slice(0, -2), 0, 0],
        [...count.slice(0, -2), ny + 1, row],
      );
      const [[south, west], [height, width]] = [start.slice(-2), count.slice(-2)];
      return new Float64Array(width * height).map((_, n) => {
        const [i, j] = [west + (n % width), south + Math.floor(n / width)];
        if (!interior[j * row + i]) return Number.NaN;
        const at = (di: number, dj: number) =>
          plane[wrapRow(grid, j + dj) * row + wrapColumn(grid, i + di)];
        const twice = 2 * at(0, 0);
        return (at(-1, 0) + at(1, 0) - twice) / dx ** 2 + (at(0, -1) + at(0, 1) - twice) / dy ** 2;
      });
    },
  };
}

/** q = ζ − Sψ in each layer. */
export function anomaliesOf(
  vorticity: readonly FieldSource[],
  psi: readonly FieldSource[],
  stretching: Float64Array,
): FieldSource[] {
  return vorticity.map((zeta, k) =>
    analyticSource(
      false,
      (points) => () =>
        psi.reduce(
          (q, other, l) => {
            const weight = stretching[k * psi.length + l];
            return weight === 0
              ? q
              : sample(other, points).map((value, n) => q[n] - weight * value);
          },
          sample(zeta, points),
        ),
    ),
  );
}
