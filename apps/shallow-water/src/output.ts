// The fields and diagnostics of shallow water. All lie at the centres of the cells, and are NaN on land.
import {
  type Axis,
  type Catalogue,
  InputError,
  probeCells,
  type Quantity,
  type Region,
  suggest,
} from "@rossby/core";
import { boundsOf, wrapColumn, wrapRow } from "@rossby/core/internal";
import type { Flow } from "./flow.ts";
import type { Sea } from "./sea.ts";
import type { Tracer } from "./tracers.ts";

/** The flow as plain arrays, with zeros on land. */
export interface Snapshot {
  sea: Sea;
  h: Float64Array;
  u: Float64Array;
  v: Float64Array;
  tracers: Map<string, Float64Array>;
}

export function snapshotOf(
  sea: Sea,
  flow: Flow,
  tracers: readonly Tracer[],
  time: number,
): Snapshot {
  const [h, u, v] = [flow.water.layer(0), flow.velocity.layer(0), flow.velocity.layer(1)].map(
    (field) => field.read(),
  );
  const valuesOf = ({ release }: Tracer, n: number) =>
    time < release ? new Float64Array(h.length) : flow.tracers[n].read();
  return {
    sea,
    h,
    u,
    v,
    tracers: new Map(tracers.map((tracer, n) => [tracer.name, valuesOf(tracer, n)])),
  };
}

/**
 * ψ = ∫ v dx from the western edge, where it is zero at a wall and −∫ u dy in a channel. Where the
 * flow diverges there is no true streamfunction, and this one follows v alone.
 */
function streamfunctionOf({ sea, u, v }: Snapshot): Float64Array {
  const { nx, ny, dx, dy, periodic } = sea.space.grid;
  const psi = new Float64Array(nx * ny);
  for (let j = 0, below = 0; j < ny; j++) {
    const inflow = periodic ? (dy * (u[j * nx] + u[j * nx + nx - 1])) / 2 : 0;
    for (let n = j * nx, west = below - inflow / 2; n < (j + 1) * nx; west += dx * v[n++])
      psi[n] = west + (dx * v[n]) / 2;
    below -= inflow;
  }
  return psi;
}

/** ζ = v_x − u_y by central differences, which are one-sided beside land. */
function vorticityOf({ sea, u, v }: Snapshot): Float64Array {
  const { basin, grid } = sea.space;
  function difference(values: Float64Array, i: number, j: number, di: number, dj: number): number {
    const [back, on] = [-1, 1].map((way) => (basin.isWet(i + way * di, j + way * dj) ? way : 0));
    const at = (way: number) =>
      values[wrapRow(grid, j + way * dj) * grid.nx + wrapColumn(grid, i + way * di)];
    return on === back ? 0 : (at(on) - at(back)) / (on - back);
  }
  return u.map((_, n) => {
    const [i, j] = [n % grid.nx, Math.floor(n / grid.nx)];
    return difference(v, i, j, 1, 0) / grid.dx - difference(u, i, j, 0, 1) / grid.dy;
  });
}

function potentialVorticityOf(snapshot: Snapshot): Float64Array {
  const { planet, centres, space } = snapshot.sea;
  const { nx, ly } = space.grid;
  const f = centres.y.map((y) => planet.f0 + planet.beta * (y - ly / 2));
  return vorticityOf(snapshot).map((zeta, n) => (f[Math.floor(n / nx)] + zeta) / snapshot.h[n]);
}

const speedOf = ({ u, v }: Snapshot) => u.map((_, n) => Math.sqrt(u[n] ** 2 + v[n] ** 2));

const FIELDS: Record<
  string,
  [description: string, units: string, of: (snapshot: Snapshot) => Float64Array]
> = {
  height_anomaly: ["height anomaly", "m", ({ h, sea }) => h.map((depth) => depth - sea.thickness)],
  psi: ["streamfunction", "m2 s-1", streamfunctionOf],
  h: ["thickness", "m", ({ h }) => h],
  u: ["eastward velocity", "m s-1", ({ u }) => u],
  v: ["northward velocity", "m s-1", ({ v }) => v],
  speed: ["speed", "m s-1", speedOf],
  vorticity: ["relative vorticity", "s-1", vorticityOf],
  potential_vorticity: ["potential vorticity", "m-1 s-1", potentialVorticityOf],
};

const DIAGNOSTICS: Quantity[] = [
  { name: "mass", description: "mass over density", units: "m3" },
  { name: "kinetic_energy", description: "kinetic energy", units: "m2 s-2" },
  { name: "potential_energy", description: "potential energy", units: "m2 s-2" },
  { name: "energy", description: "total energy", units: "m2 s-2" },
  { name: "max_speed", description: "largest speed", units: "m s-1" },
  { name: "min_depth", description: "least thickness", units: "m" },
];

/** What the output file adds to the names of a catalogue. */
const RESERVED = ["time", "step", "lon", "lat"];

function withTracer(catalogue: Catalogue, { name, units }: Tracer): Catalogue {
  const { axes, constants, fields, diagnostics, defaultFields } = catalogue;
  const mean = { name: `${name}_mean`, description: `mean of ${name}`, units };
  const names = [
    ...RESERVED,
    ...[axes, constants, fields, diagnostics].flat().map((each) => each.name),
  ];
  const taken = [name, mean.name].find((each) => names.includes(each));
  if (taken)
    throw new InputError(`the name ${taken} is taken in the output.`, {
      key: ["tracers", name],
      hint: "Give the tracer another name.",
    });
  return {
    ...catalogue,
    fields: [...fields, { name, description: `tracer ${name}`, units, dims: ["y", "x"] }],
    defaultFields: [...defaultFields, name],
    diagnostics: [...diagnostics, mean],
  };
}

export function catalogueOf(
  sea: Sea,
  tracers: readonly Tracer[],
  region: Region | undefined,
): Catalogue {
  const dims = ["y", "x"] as const;
  const axisOf = (name: "x" | "y"): Axis => ({
    name,
    direction: name,
    description: `distance ${name === "x" ? "east" : "north"} of the cell centres`,
    units: "m",
    values: sea.centres[name],
  });
  const rotates = sea.planet.f0 !== 0 || sea.planet.beta !== 0;
  return tracers.reduce(withTracer, {
    axes: dims.map(axisOf),
    constants: [
      {
        name: "mask",
        description: "1 at sea and 0 on land",
        units: "1",
        dims,
        values: sea.space.basin.wet,
      },
      {
        name: "thickness",
        description: "thickness at rest",
        units: "m",
        dims: [],
        values: [sea.thickness],
      },
    ],
    fields: Object.entries(FIELDS).map(([name, [description, units]]) => ({
      name,
      description,
      units,
      dims,
    })),
    defaultFields: [...(rotates ? ["height_anomaly", "psi"] : []), "h", "u", "v"],
    diagnostics: DIAGNOSTICS,
    region,
  });
}

export function fieldOf(snapshot: Snapshot, name: string): Float64Array {
  const values = Object.hasOwn(FIELDS, name)
    ? FIELDS[name][2](snapshot)
    : snapshot.tracers.get(name);
  if (!values)
    throw new InputError(`there is no field "${name}".`, {
      hint: suggest(name, [...Object.keys(FIELDS), ...snapshot.tracers.keys()]),
    });
  const { wet } = snapshot.sea.space.basin;
  return values.map((value, n) => (wet[n] ? value : Number.NaN));
}

/** The energies are ½⟨h (u² + v²)⟩/H and ½ g ⟨(h − H)²⟩/H, and a tracer's mean is ⟨h c⟩/⟨h⟩. */
export function diagnosticsOf(snapshot: Snapshot): Record<string, number> {
  const { sea, h, tracers } = snapshot;
  const { basin, grid } = sea.space;
  const { thickness, gravity } = sea;
  const mean = (valueIn: (n: number) => number) =>
    basin.wet.reduce((sum, wet, n) => (wet ? sum + valueIn(n) : sum), 0) / basin.wetCount;
  const speed = speedOf(snapshot);
  const depth = thickness + mean((n) => h[n] - thickness);
  const kinetic = mean((n) => h[n] * speed[n] ** 2) / (2 * thickness);
  const potential = (gravity * mean((n) => (h[n] - thickness) ** 2)) / (2 * thickness);
  return {
    mass: depth * basin.wetCount * grid.dx * grid.dy,
    kinetic_energy: kinetic,
    potential_energy: potential,
    energy: kinetic + potential,
    max_speed: boundsOf(speed)[1],
    min_depth: boundsOf(h.filter((_, n) => basin.wet[n]))[0],
    ...Object.fromEntries(
      Array.from(tracers, ([name, c]) => [`${name}_mean`, mean((n) => h[n] * c[n]) / depth]),
    ),
  };
}

export function probeOf(snapshot: Snapshot, x: number, y: number): Record<string, number> {
  const valueIn = probeCells({ ...snapshot.sea.space.grid, centres: snapshot.sea.centres }, x, y);
  const names = ["h", "u", "v", "psi", ...snapshot.tracers.keys()];
  return Object.fromEntries(names.map((name) => [name, valueIn(fieldOf(snapshot, name))]));
}
