import { CabaretTransport, cabaret } from "@rossby/advection";
import { hours } from "@rossby/core";
import { type Check, type CheckOptions, checksOf, judge } from "@rossby/runner";
import type { LayeredModel } from "../model.ts";
import { interfaceLevels, largest, psiAfter } from "./figures.ts";
import { tiltedGyre } from "./tilted-gyre.ts";

const CELLS = 64;
const STEP = hours(4);

/** The fastest flow through a face of CABARET's cells in the top layer [m/s], and its x in cells. */
function fastestFace(model: LayeredModel): { speed: number; column: number } {
  const [u, v] = [model.read("u"), model.read("v")];
  let fastest = { speed: 0, column: Number.NaN };
  // A face joins the centres of two of the grid's cells, and carries the mean of their velocities.
  for (let n = 0; n < CELLS * (CELLS - 1); n++) {
    const i = n % CELLS;
    const faces = [
      { speed: Math.abs(u[n] + u[n + CELLS]) / 2, column: i + 0.5 },
      { speed: i + 1 < CELLS ? Math.abs(v[n] + v[n + 1]) / 2 : 0, column: i + 1 },
    ];
    for (const face of faces) if (face.speed > fastest.speed) fastest = face;
  }
  return fastest;
}

/** max |∇·u| over max (|u|/dx + |v|/dy): the convergence of a field that is 1 everywhere. */
function faceDivergence(model: LayeredModel): number {
  const { space } = model.ocean;
  const flow = model.read("psi");
  const psi = space.create("vertex").write(flow);
  const [ones, convergence] = [space.create("vertex").write(flow.fill(1)), space.create("vertex")];
  const transport = new CabaretTransport(space);
  transport.start(ones, psi);
  transport.converge(convergence);
  return space.largestMagnitude(convergence) / space.courantRate(psi);
}

function* checksAt(model: LayeredModel, day: number, reference: number): Generator<Check> {
  const name = `D. Tilted-wind gyre on 65² nodes, day ${day}`;
  psiAfter(model, 6 * day, STEP);
  const { speed, column } = fastestFace(model);
  const source = "computed";
  yield judge({
    name,
    quantity: "fastest flow through a face (m/s)",
    computed: speed,
    reference,
    source,
    tolerance: 0.2 * reference,
  });
  yield judge({
    name,
    quantity: "its distance from the western wall (cells)",
    computed: column,
    reference: 1,
    source,
    tolerance: 0.5,
  });
  yield checksOf(name).vanishing("divergence of the faces' velocities", faceDivergence(model));
  const levels = interfaceLevels(model);
  yield checksOf(name).vanishing(
    "drift of the interfaces' mean heights",
    largest(levels.means) / levels.largest,
  );
}

export function* shortGyreChecks({ full, threads }: CheckOptions): Generator<Check> {
  const model = tiltedGyre({ cells: CELLS, scheme: cabaret(), threads });
  yield* checksAt(model, 400, 0.42);
  if (full) yield* checksAt(model, 2000, 0.9);
  model.dispose();
}
