import {
  blaming,
  type Field,
  type FieldInput,
  InputError,
  pointsOf,
  requireFinite,
  sample,
} from "@rossby/core";
import type { Ocean } from "./ocean.ts";
import type { InitialState } from "./options.ts";

/** Calls `read` with each layer's field, and requires finite results at sea. */
function perLayer(
  { space }: Ocean,
  name: string,
  inputs: readonly FieldInput[],
  read: (input: FieldInput) => Float64Array,
) {
  if (inputs.length !== space.layers) {
    const problem = `needs one field for each layer: ${space.layers}, not ${inputs.length}.`;
    throw new InputError(problem, { key: ["initial", name] });
  }
  return inputs.map((input, layer) =>
    blaming(["initial", name, layer], () => {
      const values = read(input);
      requireFinite(values, pointsOf(space.grid, "cell"), space.basin.wet);
      return values;
    }),
  );
}

/** ∇²ψ at the cell centres, from ψ there and in the middle of the four faces. */
function laplacianOf({ space: { grid } }: Ocean, psi: FieldInput): Float64Array {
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

/** Sets q = ∇²ψ − Sψ, and returns the mean of each mode of ψ. */
function setFromStreamfunction(
  ocean: Ocean,
  q: Field,
  inputs: readonly FieldInput[],
): Float64Array {
  const { grid, basin, layers } = ocean.space;
  const { stretching, toModes } = ocean.modes;
  const psi = perLayer(ocean, "psi", inputs, (input) => sample(input, pointsOf(grid, "cell")));
  const vorticity = perLayer(ocean, "psi", inputs, (input) => laplacianOf(ocean, input));
  vorticity.forEach((zeta, k) => {
    const stretched = (n: number) =>
      psi.reduce((sum, other, l) => sum + stretching[k * layers + l] * other[n], 0);
    q.layer(k).write(zeta.map((value, n) => value - stretched(n)));
  });
  const means = psi.map(
    (values) =>
      values.reduce((sum, value, n) => (basin.wet[n] ? sum + value : sum), 0) / basin.wetCount,
  );
  return Float64Array.from(means, (_, mode) =>
    means.reduce((sum, mean, l) => sum + toModes[mode * layers + l] * mean, 0),
  );
}

/**
 * Writes the first q. Returns the mean of each mode of ψ where the state fixes it; a given q
 * does not, and starts with ψ = 0 on the coast.
 */
export function setInitialState(
  ocean: Ocean,
  q: Field,
  initial: InitialState = {},
): Float64Array | undefined {
  if (initial.q && initial.psi)
    throw new InputError("has both q and psi.", { key: ["initial"], hint: "Give one of them." });
  const centres = pointsOf(ocean.space.grid, "cell");
  if (initial.q) {
    const layers = perLayer(ocean, "q", initial.q, (input) => sample(input, centres));
    for (const [k, values] of layers.entries()) q.layer(k).write(values);
  }
  const means = initial.psi && setFromStreamfunction(ocean, q, initial.psi);
  ocean.space.clearLand(q);
  return means;
}
