import { km } from "@rossby/core";
import { type Check, type CheckOptions, judge } from "@rossby/runner";
import { type LayeredModel, layeredModel } from "../model.ts";
import { bottomDrag } from "../terms/drag.ts";
import { wind } from "../terms/wind.ts";

const SIDE = km(5120);
const WAVENUMBER = (2 * Math.PI) / SIDE;

/** The paper's Table 1 prints a drag 400 times larger than the one that its program uses, which is this. */
const DRAG = 3.606e-8;

function octagon(cells: number, threads: number | undefined): LayeredModel {
  return layeredModel({
    grid: { nx: cells, ny: cells, lx: SIDE, ly: SIDE },
    land: (x, y) => Math.abs(x - SIDE / 2) + Math.abs(y - SIDE / 2) > SIDE * (0.75 - 0.5 / cells),
    planet: { f0: 9.375e-5, beta: 1.754e-11 },
    layers: { thickness: [400, 1100, 2600], reducedGravity: [0.025, 0.0125], surfaceGravity: 9.81 },
    terms: [
      wind({ curl: (_, y) => -0.08 * WAVENUMBER * Math.sin(WAVENUMBER * y), density: 1000 }),
      bottomDrag(DRAG, { form: "vertex" }),
    ],
    threads,
  });
}

function* setUpChecks(): Generator<Check> {
  const name = "E. Double gyre, 256²";
  const { space, modes } = octagon(256, 1).ocean;
  yield judge({
    name,
    quantity: "wet cells",
    computed: space.basin.wetCount,
    reference: 57216,
    source: "exact",
    tolerance: 0,
  });
  const radii = [
    { mode: 0, reference: 2141.99, source: "computed", tolerance: 0.005 },
    { mode: 1, reference: 41.496, source: "computed", tolerance: 0.0005 },
    { mode: 2, reference: 25.57, source: "computed", tolerance: 0.0005 },
    // The paper cuts the decimals off.
    { mode: 1, reference: 41, source: "published", tolerance: 1 },
    { mode: 2, reference: 25, source: "published", tolerance: 1 },
  ] as const;
  for (const { mode, ...expected } of radii) {
    yield judge({
      name,
      quantity: `radius of mode ${mode} (km)`,
      computed: modes.eigenvalues[mode] ** -0.5 / 1000,
      ...expected,
    });
  }
}

function* spinUpChecks(threads: number | undefined): Generator<Check> {
  const name = "E. Double gyre, 64², 162 steps";
  const model = octagon(64, threads);
  while (model.steps < 162) model.step(16_000);
  const psi = model.read("psi");
  model.dispose();

  const row = 65;
  const layers = [0, 1, 2].map((layer) => psi.subarray(layer * row * row, (layer + 1) * row * row));
  for (const [layer, reference] of [10852.2, 10258.3, 10019.1].entries()) {
    const quantity = `largest ψ in layer ${layer + 1} (m²/s)`;
    yield judge({
      name,
      quantity,
      computed: Math.max(...layers[layer]),
      reference,
      source: "computed",
      tolerance: 1e-3 * reference,
    });
  }
  const evenPart = layers.map((values) =>
    Math.max(
      ...values.map((value, n) =>
        Math.abs(value + values[n + row * (row - 1 - 2 * Math.floor(n / row))]),
      ),
    ),
  );
  const computed = Math.max(...evenPart) / Math.max(...layers[0]);
  yield judge({
    name,
    quantity: "part of ψ that is even about mid-latitude",
    computed,
    reference: 0,
    source: "exact",
    tolerance: 1e-12,
  });
}

export function* doubleGyreChecks({ threads }: CheckOptions): Generator<Check> {
  yield* setUpChecks();
  yield* spinUpChecks(threads);
}
