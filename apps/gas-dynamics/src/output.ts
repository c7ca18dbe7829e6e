// The fields and diagnostics of a gas.
import type { CabaretGas, GasGrid, GasValues } from "@rossby/advection/internal";
import { type Axis, type Catalogue, InputError, probeCells, suggest } from "@rossby/core";
import { boundsOf } from "@rossby/core/internal";
import { gasOf } from "./given.ts";
import { widthsOf } from "./grid.ts";

/** A gas as the output sees it. */
export interface Shown {
  gas: CabaretGas;
  grid: GasGrid;
  /** What `pressure_anomaly` is counted from [Pa]. */
  referencePressure: number;
}

/** |∇ρ| by central differences, which are one-sided at the edges. */
function densityGradient({ density }: GasValues, { gas: { centres } }: Shown): Float64Array {
  const nx = centres.x.length;
  function slope(places: Float64Array, place: number, n: number, stride: number): number {
    const [back, on] = [Math.min(place, 1), Math.min(places.length - 1 - place, 1)];
    const span = places[place + on] - places[place - back];
    return span > 0 ? (density[n + on * stride] - density[n - back * stride]) / span : 0;
  }
  return density.map((_, n) =>
    Math.hypot(slope(centres.x, n % nx, n, 1), slope(centres.y, Math.floor(n / nx), n, nx)),
  );
}

const machOf = ({ density, u, v, pressure }: GasValues, { gas }: Shown) =>
  density.map((rho, n) => Math.sqrt(((u[n] ** 2 + v[n] ** 2) * rho) / (gas.gamma * pressure[n])));

const FIELDS: Record<
  string,
  [description: string, units: string, of: (cells: GasValues, shown: Shown) => Float64Array]
> = {
  density: ["density", "kg m-3", ({ density }) => density],
  u: ["velocity in x", "m s-1", ({ u }) => u],
  v: ["velocity in y", "m s-1", ({ v }) => v],
  pressure: ["pressure", "Pa", ({ pressure }) => pressure],
  pressure_anomaly: [
    "pressure anomaly",
    "Pa",
    ({ pressure }, { referencePressure }) => pressure.map((p) => p - referencePressure),
  ],
  mach: ["Mach number", "1", machOf],
  entropy: [
    "entropy, ln(p/ρ^γ)",
    "1",
    ({ density, pressure }, { gas }) =>
      pressure.map((p, n) => Math.log(p / density[n] ** gas.gamma)),
  ],
  schlieren: ["schlieren, |∇ρ|", "kg m-4", densityGradient],
};

export function catalogueOf({ centres }: CabaretGas): Catalogue {
  const planar = centres.y.length > 1;
  const dims = planar ? (["y", "x"] as const) : (["x"] as const);
  // The totals are for each metre, or square metre, of the directions that the grid lacks.
  const [per, rest] = planar ? ["m-1", ""] : ["m-2", " m-1"];
  return {
    axes: dims.map(
      (name): Axis => ({
        name,
        direction: name,
        description: `${name} of the cell centres`,
        units: "m",
        values: centres[name],
      }),
    ),
    constants: [],
    fields: Object.entries(FIELDS).map(([name, [description, units]]) => ({
      name,
      description,
      units,
      dims,
    })),
    defaultFields: planar
      ? ["density", "u", "v", "pressure", "schlieren"]
      : ["density", "u", "pressure"],
    diagnostics: [
      { name: "mass", description: "mass", units: `kg ${per}` },
      { name: "momentum_x", description: "momentum in x", units: `kg${rest} s-1` },
      { name: "momentum_y", description: "momentum in y", units: `kg${rest} s-1` },
      { name: "energy", description: "total energy", units: `J ${per}` },
      { name: "min_density", description: "least density", units: "kg m-3" },
      { name: "min_pressure", description: "least pressure", units: "Pa" },
      { name: "max_mach", description: "largest Mach number", units: "1" },
    ],
  };
}

export function fieldOf(shown: Shown, name: string): Float64Array {
  if (!Object.hasOwn(FIELDS, name))
    throw new InputError(`there is no field "${name}".`, {
      hint: suggest(name, Object.keys(FIELDS)),
    });
  return FIELDS[name][2](shown.gas.read(), shown);
}

/** ∫ f dA, or ∫ f dx in one dimension. */
export function integralOf({ edges }: GasGrid, values: Float64Array): number {
  const widths = widthsOf(edges.x);
  const heights = edges.y.length > 2 ? widthsOf(edges.y) : Float64Array.of(1);
  const rowSum = (j: number) =>
    widths.reduce((sum, width, i) => sum + width * values[j * widths.length + i], 0);
  return heights.reduce((sum, height, j) => sum + height * rowSum(j), 0);
}

export function diagnosticsOf(shown: Shown): Record<string, number> {
  const [cells, conserved] = [shown.gas.read(), shown.gas.parts.cells.read()];
  const total = (k: number) => integralOf(shown.grid, conserved.subarray(k * cells.density.length));
  return {
    mass: total(0),
    momentum_x: total(1),
    momentum_y: total(2),
    energy: total(3),
    min_density: boundsOf(cells.density)[0],
    min_pressure: boundsOf(cells.pressure)[0],
    max_mach: boundsOf(machOf(cells, shown))[1],
  };
}

/** In one dimension, y does not matter. */
export function probeOf({ gas, grid: { edges, periodic } }: Shown, x: number, y: number) {
  const [lx, ly] = [edges.x[edges.x.length - 1], edges.y[edges.y.length - 1]];
  const valueIn = probeCells(
    { centres: gas.centres, lx, ly, periodic },
    x,
    edges.y.length > 2 ? y : 0,
  );
  const cells = gas.read();
  return { ...gasOf((name) => valueIn(cells[name])) };
}
