import {
  blaming,
  type FieldInput,
  InputError,
  type Position,
  pointsOf,
  sample,
} from "@rossby/core";
import { requireFinite } from "@rossby/core/internal";
import { randomFlow } from "@rossby/spectral/internal";
import type { Solver } from "./dynamics/inversion.ts";
import { wideLaplacian } from "./fourth-order.ts";
import { steppedPoints, wetPoints } from "./lattice.ts";
import type { Ocean } from "./ocean.ts";
import type { InitialState } from "./options.ts";
import type { State } from "./state.ts";

export function requireLayers(layers: number, name: string, inputs: readonly FieldInput[]): void {
  if (inputs.length === layers) return;
  const problem = `needs one field for each layer: ${layers}, not ${inputs.length}.`;
  throw new InputError(problem, { key: ["initial", name] });
}

/** Calls `read` with each layer's field, and requires finite results at the points that count. */
export function perLayer(
  { space }: Ocean,
  name: string,
  inputs: readonly FieldInput[],
  where: { position: Position; counts: Uint8Array },
  read = (input: FieldInput) => sample(input, pointsOf(space.grid, where.position)),
): Float64Array[] {
  requireLayers(space.layers, name, inputs);
  return inputs.map((input, layer) =>
    blaming(["initial", name, layer], () => {
      const values = read(input);
      requireFinite(values, pointsOf(space.grid, where.position), where.counts);
      return values;
    }),
  );
}

/** ∇²ψ at the cell centres, from ψ there and in the middle of the four faces. */
function cellLaplacian({ space: { grid } }: Ocean, psi: FieldInput): Float64Array {
  const { nx, dx, dy } = grid;
  const [cells, vertices] = [pointsOf(grid, "cell"), pointsOf(grid, "vertex")];
  const westEast = sample(psi, { x: vertices.x, y: cells.y });
  const southNorth = sample(psi, { x: cells.x, y: vertices.y });
  return sample(psi, cells).map((centre, n) => {
    const west = n + Math.floor(n / nx);
    const alongX = westEast[west] + westEast[west + 1] - 2 * centre;
    const alongY = southNorth[n] + southNorth[n + nx] - 2 * centre;
    return 4 * (alongX / dx ** 2 + alongY / dy ** 2);
  });
}

/** The scheme's ∇²ψ at the interior vertices. */
function vertexLaplacian(
  { space: { grid, basin }, laplacianOrder }: Ocean,
  psi: FieldInput,
): Float64Array {
  if (laplacianOrder === 4) return wideLaplacian(grid, sample(psi, pointsOf(grid, "vertex")));
  const { nx, ny, dx, dy } = grid;
  const [row, period] = [nx + 1, ny * (nx + 1)];
  return sample(psi, pointsOf(grid, "vertex")).map((centre, n, values) => {
    if (!basin.interior[n]) return 0;
    const i = n % (nx + 1);
    const alongX =
      values[i === 0 ? n + nx - 1 : n - 1] + values[i === nx ? n - nx + 1 : n + 1] - 2 * centre;
    const alongY =
      values[n < row ? n + period - row : n - row] +
      values[n < period ? n + row : n - period + row] -
      2 * centre;
    return alongX / dx ** 2 + alongY / dy ** 2;
  });
}

/** q of each layer: as given, or ∇²ψ − Sψ. */
function anomalies(ocean: Ocean, { q, psi }: InitialState): Float64Array[] {
  const { position } = ocean.states;
  const where = { position, counts: steppedPoints(ocean.space, position) };
  if (q) return perLayer(ocean, "q", q, where);
  if (!psi) return [];
  const laplacian = position === "cell" ? cellLaplacian : vertexLaplacian;
  const { stretching, count } = ocean.modes;
  const values = perLayer(ocean, "psi", psi, where);
  return perLayer(ocean, "psi", psi, where, (input) => laplacian(ocean, input)).map((zeta, k) =>
    zeta.map((value, n) =>
      values.reduce((rest, other, l) => rest - stretching[k * count + l] * other[n], value),
    ),
  );
}

/** The random streamfunction of each layer, if there is to be one. */
export function noiseOf({ space }: Ocean, { noise }: InitialState): FieldInput[] | undefined {
  if (!noise) return undefined;
  const { seed = 1 } = noise;
  return Array.from({ length: space.layers }, (_, layer) =>
    randomFlow({ ...noise, grid: space.grid, seed: seed + layer * 0x10000 }),
  );
}

/** The median along each shore, which a coast that was drawn a little differently does not move. */
function shoreValues({ space: { shores, grid } }: Ocean, psi: Float64Array): number[] {
  return shores.all.map(({ vertices }) => {
    const values = Float64Array.from(vertices, ({ i, j }) => psi[j * (grid.nx + 1) + i]).sort();
    return (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2;
  });
}

function seaMeans({ space: { shores, grid } }: Ocean, psi: Float64Array): number[] {
  const means = shores.seaSizes.map(() => 0);
  shores.seaOfCell.forEach((sea, cell) => {
    if (sea < 0) return;
    const at = cell + Math.floor(cell / grid.nx);
    const corners = psi[at] + psi[at + 1] + psi[at + grid.nx + 1] + psi[at + grid.nx + 2];
    means[sea] += corners / (4 * shores.seaSizes[sea]);
  });
  return means;
}

/** The first state. A given ψ sets the shores and the volumes; q alone starts with ψ = 0 on every shore. */
export function initialState(ocean: Ocean, solver: Solver, initial: InitialState = {}): State {
  if (!initial.q && !initial.psi && !initial.noise) return ocean.states.create();
  const { space } = ocean;
  const q = space.create(ocean.states.position);
  const noise = anomalies(ocean, { psi: noiseOf(ocean, initial) });
  for (const [k, values] of noise.entries()) q.layer(k).write(values);
  for (const [k, values] of anomalies(ocean, initial).entries())
    q.layer(k).write(noise[k]?.map((value, n) => value + values[n]) ?? values);
  space.clearLand(q);
  if (!initial.psi) return { q, ...solver.constraintsFor(q) };

  const psi = perLayer(ocean, "psi", initial.psi, {
    position: "vertex",
    counts: wetPoints(space, "vertex"),
  });
  const onShores = Float64Array.from(psi.flatMap((layer) => shoreValues(ocean, layer)));
  const means = Float64Array.from(psi.flatMap((layer) => seaMeans(ocean, layer)));
  return { q, means, circulation: solver.constraintsFor(q, onShores).circulation };
}
