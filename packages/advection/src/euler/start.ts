// The first values of CABARET's cells and faces.
import { exactRiemann } from "./exact.ts";
import {
  GAS_QUANTITIES,
  type GasState,
  type GasValues,
  gasAt,
  soundSpeed,
  thermodynamicsOf,
} from "./gas.ts";

/** Cells that differ by more than this may have a jump between them. */
const JUMP = 0.05;
/** They have one if the face is within this share of their difference from one of them. */
const ON_ONE_SIDE = 0.1;

/** ρ, ρu, ρv and ρE, one after the other. */
export function conservedOf(cells: GasValues, gamma: number): Float64Array {
  const count = cells.density.length;
  const values = new Float64Array(4 * count);
  for (let n = 0; n < count; n++) {
    const { density, u, v, pressure } = gasAt(cells, n);
    values[n] = density;
    values[n + count] = density * u;
    values[n + 2 * count] = density * v;
    values[n + 3 * count] = pressure / (gamma - 1) + (density * (u * u + v * v)) / 2;
  }
  return values;
}

export function primitivesOf(conserved: Float64Array, gamma: number): GasValues {
  const count = conserved.length / 4;
  const [density, u, v, pressure] = GAS_QUANTITIES.map((_, k) =>
    conserved.slice(k * count, (k + 1) * count),
  );
  for (let n = 0; n < count; n++) {
    u[n] /= density[n];
    v[n] /= density[n];
    pressure[n] = (gamma - 1) * (pressure[n] - (density[n] * (u[n] ** 2 + v[n] ** 2)) / 2);
  }
  return { density, u, v, pressure };
}

/** A difference that has no units. */
function distance(a: GasState, b: GasState, gamma: number): number {
  const relative = (one: number, other: number) => Math.abs(one - other) / (one + other);
  const slip = Math.abs(a.u - b.u) + Math.abs(a.v - b.v);
  return (
    relative(a.density, b.density) +
    relative(a.pressure, b.pressure) +
    slip / (soundSpeed(a, gamma) + soundSpeed(b, gamma))
  );
}

/**
 * At a jump a face takes the state that the jump leaves there. That of one neighbour would favour a
 * side, and can drain the other of its pressure in the first half step.
 */
function settled(face: GasState, left: GasState, right: GasState, gamma: number): GasState {
  const jump = distance(left, right, gamma);
  if (jump < JUMP) return face;
  if (Math.min(distance(face, left, gamma), distance(face, right, gamma)) > ON_ONE_SIDE * jump)
    return face;
  const between = exactRiemann(left, right, gamma)(0);
  return between.pressure > 0 ? between : face;
}

/** The six quantities of the faces across an axis, one after the other, from the gas on them and in nx columns of cells. */
export function facesOf(
  faces: GasValues,
  cells: GasValues,
  nx: number,
  axis: "x" | "y",
  periodic: boolean,
  gamma: number,
): Float64Array {
  const count = faces.density.length;
  const zonal = axis === "x";
  const [width, last] = zonal ? [nx + 1, nx] : [nx, cells.density.length / nx];
  const inFrame = ({ density, u, v, pressure }: GasValues): GasValues =>
    zonal ? { density, u, v, pressure } : { density, u: v, v: u, pressure };
  const [onFaces, inCells] = [inFrame(faces), inFrame(cells)];
  const values = new Float64Array(6 * count);
  for (let n = 0; n < count; n++) {
    const [i, j] = [n % width, Math.floor(n / width)];
    const place = zonal ? i : j;
    const cell = (along: number) =>
      gasAt(inCells, zonal ? j * nx + (along % last) : (along % last) * nx + i);
    let gas = gasAt(onFaces, periodic && place === last ? n - last * (zonal ? 1 : width) : n);
    if (periodic || (place > 0 && place < last))
      gas = settled(gas, cell(place + last - 1), cell(place), gamma);
    [gas.density, gas.u, gas.v, gas.pressure, ...thermodynamicsOf(gas, gamma)].forEach(
      (value, k) => {
        values[k * count + n] = value;
      },
    );
  }
  return values;
}
