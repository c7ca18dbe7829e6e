// What an ocean shows of a state: its fields, with x varying fastest, and its diagnostics.
import {
  type Axis,
  type Catalogue,
  InputError,
  type Quantity,
  suggest,
  type Variable,
} from "@rossby/core";
import { bilinearAt, boundsOf } from "@rossby/core/internal";
import type { Equations, Parts } from "./equations.ts";
import type { Sector } from "./sector.ts";
import { barotropicStreamfunction, overturningStreamfunction } from "./streamfunctions.ts";

/** Of sea water [J/(kg K)]. */
const HEAT_CAPACITY = 3992;

interface Shown<Value> {
  needsTracers?: true;
  of(equations: Equations, state: Parts): Value;
}

/** Values that run down each column, layer by layer. */
function inLayers(values: Float64Array, nz: number, offset = 0): Float64Array {
  const columns = values.length / nz;
  return values.map((_, n) => offset + values[(n % columns) * nz + Math.floor(n / columns)]);
}

/** Values on the cells' upper faces, with the bottom's after them. */
function onFaces(values: Float64Array, { columns, nz }: Sector, bottom: number): Float64Array {
  const faces = new Float64Array(columns * (nz + 1)).fill(bottom);
  faces.set(inLayers(values, nz));
  return faces;
}

const temperatureOf = ({ sector, physics }: Equations, { tracers }: Parts) =>
  inLayers(tracers[0], sector.nz, physics.water.temperature);

function zonalMean(values: Float64Array, nx: number): Float64Array {
  const rowMean = (row: number) =>
    values.subarray(row * nx, (row + 1) * nx).reduce((sum, value) => sum + value) / nx;
  return new Float64Array(values.length / nx).map((_, row) => rowMean(row));
}

const CELLS = ["depth", "y", "x"];
const CORNERS = ["depth", "y_vertex", "x_vertex"];
const FACES = ["depth_face", "y", "x"];

// biome-ignore format: a table
const FIELDS: (Variable & Shown<Float64Array>)[] = [
  { name: "barotropic", description: "barotropic streamfunction", units: "m3 s-1", dims: CORNERS.slice(1),
    of: (equations, state) => barotropicStreamfunction(equations.flowOf(state)) },
  { name: "overturning", description: "overturning streamfunction", units: "m3 s-1", dims: ["depth_face", "y_vertex"],
    of: (equations, state) => overturningStreamfunction(equations.flowOf(state)) },
  { name: "zonal_temperature", description: "zonal mean temperature", units: "degC", dims: ["depth", "y"], needsTracers: true,
    of: (equations, state) => zonalMean(temperatureOf(equations, state), equations.sector.nx) },
  { name: "temperature", description: "temperature", units: "degC", dims: CELLS, needsTracers: true, of: temperatureOf },
  { name: "salinity", description: "salinity", units: "g kg-1", dims: CELLS, needsTracers: true,
    of: ({ sector, physics }, { tracers }) => inLayers(tracers[1], sector.nz, physics.water.salinity) },
  { name: "height", description: "surface height", units: "m", dims: CELLS.slice(1), of: (_, { height }) => height.slice() },
  { name: "u", description: "eastward velocity", units: "m s-1", dims: CORNERS,
    of: (equations, state) => inLayers(equations.flowOf(state).u, equations.sector.nz) },
  { name: "v", description: "northward velocity", units: "m s-1", dims: CORNERS,
    of: (equations, state) => inLayers(equations.flowOf(state).v, equations.sector.nz) },
  { name: "w", description: "upward velocity", units: "m s-1", dims: FACES,
    of: (equations, state) => {
      const { sector, up } = equations.flowOf(state);
      return onFaces(up.map((each, n) => each / sector.area[Math.floor(n / (sector.nx * sector.nz))]), sector, 0);
    } },
  { name: "diffusivity", description: "vertical diffusivity", units: "m2 s-1", dims: FACES, needsTracers: true,
    of: (equations, { tracers }) => onFaces(equations.diffusivityOf(equations.buoyancyOf(tracers)), equations.sector, 0) },
];

const NOT_BY_DEFAULT = ["u", "v", "w", "diffusivity"];

/** The mean over the ocean of a tracer, or of anything else in the cells. */
function volumeMean(
  { sector, physics }: Equations,
  values: Float64Array,
  height: Float64Array,
): number {
  const { nx, nz, dz, area } = sector;
  let [sum, volume] = [0, 0];
  for (let n = 0; n < values.length; n++) {
    const column = Math.floor(n / nz);
    const size =
      area[Math.floor(column / nx)] *
      (dz[n % nz] + (physics.free && n % nz === 0 ? height[column] : 0));
    sum += size * values[n];
    volume += size;
  }
  return sum / volume;
}

function heatFlux(
  { sector: { nx, nz, dz, area }, physics }: Equations,
  { tracers }: Parts,
): number {
  const gaps = physics.targets[0].reduce(
    (sum, target, n) => sum + area[Math.floor(n / nx)] * (target - tracers[0][n * nz]),
    0,
  );
  const surface = nx * area.reduce((sum, each) => sum + each);
  return (physics.water.density * HEAT_CAPACITY * dz[0] * physics.restoringRate * gaps) / surface;
}

function kineticEnergy({ sector }: Equations, { velocity }: Parts): number {
  const { nx, nz, dz, dy, cornerDx, area, depth } = sector;
  const weightOf = (point: number) =>
    dz[point % nz] * dy * cornerDx[1 + Math.floor(point / (nz * (nx - 1)))];
  const twice = velocity.reduce((sum, value, n) => sum + weightOf(n >> 1) * value * value, 0);
  return twice / (2 * nx * depth * area.reduce((sum, each) => sum + each));
}

const extremesOf = ({ name, description, units, of }: (typeof FIELDS)[number]) =>
  (["largest", "least"] as const).map((end, n): Quantity & Shown<number> => ({
    name: `${name}_${n === 0 ? "max" : "min"}`,
    description: `${description}: ${end}`,
    units,
    of: (equations, state) => boundsOf(of(equations, state))[1 - n],
  }));

// biome-ignore format: a table
const DIAGNOSTICS: (Quantity & Shown<number>)[] = [
  ...FIELDS.slice(0, 2).flatMap(extremesOf),
  { name: "kinetic_energy", description: "mean kinetic energy", units: "m2 s-2", of: kineticEnergy },
  { name: "mean_temperature", description: "mean temperature", units: "degC", needsTracers: true,
    of: (equations, { tracers, height }) => equations.physics.water.temperature + volumeMean(equations, tracers[0], height) },
  { name: "mean_salinity", description: "mean salinity", units: "g kg-1", needsTracers: true,
    of: (equations, { tracers, height }) => equations.physics.water.salinity + volumeMean(equations, tracers[1], height) },
  { name: "heat_flux", description: "mean heat flux into the surface", units: "W m-2", needsTracers: true, of: heatFlux },
  { name: "diffusivity_max", description: "largest vertical diffusivity", units: "m2 s-1", needsTracers: true,
    of: (equations, { tracers }) => boundsOf(equations.diffusivityOf(equations.buoyancyOf(tracers)))[1] },
];

const shownBy = <Entry extends Shown<unknown>>({ physics }: Equations, entries: Entry[]) =>
  entries.filter(({ needsTracers }) => !needsTracers || physics.targets.length > 0);

function axesOf(sector: Sector): Axis[] {
  const [cells, vertices] = [sector.points("cell"), sector.points("vertex")];
  const middles = sector.dz.map((each, k) => sector.faces[k] + each / 2);
  const axis = (
    name: string,
    direction: Axis["direction"],
    description: string,
    values: Float64Array,
  ): Axis => ({
    name,
    direction,
    description,
    units: "m",
    values,
  });
  return [
    axis("depth", "depth", "depth of the layers' middles", middles),
    axis("depth_face", "depth", "depth of the layers' faces", sector.faces),
    axis("y", "y", "distance north", cells.y),
    axis("x", "x", "distance east at the middle latitude", cells.x),
    axis("y_vertex", "y", "distance north", vertices.y),
    axis("x_vertex", "x", "distance east at the middle latitude", vertices.x),
  ];
}

export function catalogueOf(equations: Equations): Catalogue {
  const { longitude, latitude } = equations.sector.options;
  const fields = shownBy(equations, FIELDS).map(({ name, description, units, dims }) => ({
    name,
    description,
    units,
    dims,
  }));
  return {
    axes: axesOf(equations.sector),
    constants: [],
    fields,
    defaultFields: fields.map(({ name }) => name).filter((name) => !NOT_BY_DEFAULT.includes(name)),
    diagnostics: shownBy(equations, DIAGNOSTICS).map(({ name, description, units }) => ({
      name,
      description,
      units,
    })),
    region: { longitude, latitude },
  };
}

export function fieldOf(equations: Equations, state: Parts, name: string): Float64Array {
  const fields = shownBy(equations, FIELDS);
  const field = fields.find((each) => each.name === name);
  if (field) return field.of(equations, state);
  throw new InputError(`there is no field "${name}".`, {
    hint: suggest(
      name,
      fields.map((each) => each.name),
    ),
  });
}

export const diagnosticsOf = (equations: Equations, state: Parts): Record<string, number> =>
  Object.fromEntries(
    shownBy(equations, DIAGNOSTICS).map(({ name, of }) => [name, of(equations, state)]),
  );

/** The fields that have a place on the map, interpolated to a point of the box [m]. */
export function probeOf(
  equations: Equations,
  state: Parts,
  x: number,
  y: number,
): Record<string, number | number[]> {
  const { nx, ny, lx, ly } = equations.sector;
  if (!(x >= 0 && x <= lx && y >= 0 && y <= ly))
    throw new InputError(
      `(${x}, ${y}) lies outside the box of ${Math.floor(lx)} by ${Math.floor(ly)} m.`,
    );
  const maps = shownBy(equations, FIELDS).filter(({ dims }) =>
    dims[dims.length - 1].startsWith("x"),
  );
  const entries = maps.map(({ name, dims, of }) => {
    const more = Number(dims.includes("x_vertex"));
    const [i, j] = [
      [x / lx, nx],
      [y / ly, ny],
    ].map(([share, count]) =>
      Math.min(Math.max(share * count - (1 - more) / 2, 0), count + more - 1),
    );
    const [values, layer] = [of(equations, state), (nx + more) * (ny + more)];
    const column = Array.from({ length: values.length / layer }, (_, k) =>
      bilinearAt(values.subarray(k * layer, (k + 1) * layer), nx + more, i, j),
    );
    return [name, dims.length === 2 ? column[0] : column];
  });
  return Object.fromEntries(entries);
}
