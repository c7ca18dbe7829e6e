import { CabaretTransport, cabaretDispersion, cabaretLine } from "@rossby/advection";
import { createBasin, createGrid, FieldSpace, pointsOf, sample, Workspace } from "@rossby/core";
import { type Check, checksOf, judge } from "@rossby/runner";

const sumOf = (values: Float64Array) => values.reduce((sum, value) => sum + value);

function* lineChecks(): Generator<Check> {
  const profiles = {
    "top hat": () => 1,
    "half sine": (share: number) => Math.sin(Math.PI * share),
  };
  for (const [shape, profile] of Object.entries(profiles)) {
    const name = `A. A ${shape} on a line, 250 steps at C = 0.45`;
    const initial = Float64Array.from({ length: 200 }, (_, i) =>
      i >= 20 && i < 50 ? profile((i - 19.5) / 30) : 0,
    );
    const final = cabaretLine(initial, { courant: 0.45, steps: 250 });
    yield checksOf(name).vanishing("change of the total", sumOf(final) / sumOf(initial) - 1, 1e-13);
    const excess = Math.max(0, Math.max(...final) - 1, -Math.min(...final));
    yield checksOf(name).vanishing("overshoot or undershoot", excess, 1e-13);
  }
}

/**
 * 80² cells fill the unit square. Their centres are the interior vertices of a box one cell wider.
 * As in the computed reference, the faces start with the cone's own values.
 */
function revolvedCone(): Float64Array {
  const [cells, steps] = [80, 559];
  const h = 1 / cells;
  const grid = createGrid({ nx: cells + 1, ny: cells + 1, lx: 1 + h, ly: 1 + h });
  const space = new FieldSpace(new Workspace(), createBasin(grid), 1);
  const valuesOf = (field: (x: number, y: number) => number, west = 0, south = 0) =>
    sample((x, y) => field(x - h / 2 - west, y - h / 2 - south), pointsOf(grid, "vertex"));
  const cone = (x: number, y: number) => Math.max(0, 1 - 8 * Math.hypot(x - 1 / 4, y - 1 / 4));
  const rotation = (x: number, y: number) => Math.PI * ((x - 1 / 2) ** 2 + (y - 1 / 2) ** 2);
  const [z, psi] = [cone, rotation].map((field) => space.create("vertex").write(valuesOf(field)));

  const transport = new CabaretTransport(space);
  transport.start(z, psi);
  transport.faces.zonal.write(valuesOf(cone, h / 2, 0));
  transport.faces.meridional.write(valuesOf(cone, 0, h / 2));
  for (let n = 0; n < steps; n++) transport.advect(z, psi, 1 / steps);
  return z.read();
}

function* coneChecks(): Generator<Check> {
  const name = "B. A cone after one revolution, 80²";
  const final = revolvedCone();
  const [peak, lowest] = [Math.max(...final), Math.min(...final)];
  const figures = [
    ["peak", peak, 0.84, "published", 0.02],
    ["peak", peak, 0.844, "computed", 5e-4],
    ["lowest value", lowest, -0.002, "computed", 5e-4],
  ] as const;
  for (const [quantity, computed, reference, source, tolerance] of figures)
    yield judge({ name, quantity, computed, reference, source, tolerance });
}

const LONG_RUN = 4000;

/**
 * ω τ of a stepped wave, from the phase that it gains in a long run. Faces that start as means also
 * excite a weak second mode, whose effect on the phase stays bounded, and so falls as 1/steps.
 */
function measuredFrequency(wavelength: number, courant: number): number {
  const theta = (2 * Math.PI) / wavelength;
  const wave = Float64Array.from({ length: wavelength }, (_, i) => Math.cos(theta * i));
  let frequency = 0;
  // Each run tells the next how many whole turns the wave makes.
  for (const steps of [1, 5, 40, 400, LONG_RUN]) {
    const values = cabaretLine(wave, { courant, steps, limiter: false });
    const along = (basis: (phase: number) => number) =>
      sumOf(values.map((value, i) => value * basis(theta * i - frequency * steps)));
    frequency += Math.atan2(along(Math.sin), along(Math.cos)) / steps;
  }
  return frequency;
}

function* dispersionChecks(): Generator<Check> {
  for (const courant of [0.1, 0.5, 0.8]) {
    for (const wavelength of [4, 10]) {
      yield judge({
        name: "Dispersion without the limiter",
        quantity: `ωτ of a wave of ${wavelength} cells at C = ${courant}`,
        computed: measuredFrequency(wavelength, courant),
        reference: cabaretDispersion((2 * Math.PI) / wavelength, courant).frequency,
        source: "exact",
        tolerance: 0.2 / LONG_RUN,
      });
    }
  }
}

export function* scalarCabaretChecks(): Generator<Check> {
  yield* lineChecks();
  yield* coneChecks();
  yield* dispersionChecks();
}
