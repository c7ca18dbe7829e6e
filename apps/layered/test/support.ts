import { CaseDocument } from "@rossby/io/internal";
import { prepareCase } from "@rossby/runner/internal";
import { layered } from "../src/index.ts";

/** Three unequal layers on oblong cells, south of the equator, behind a lopsided coast. */
export const AWKWARD = {
  grid: { nx: 30, ny: 22, lx: 900e3, ly: 440e3 },
  planet: { f0: -8e-5, beta: 1.9e-11 },
  layers: { thickness: [400, 1100, 2600], reducedGravity: [0.025, 0.0125] },
  land: (x, y) => (x > 600e3 && y > 260e3) || x + 2 * y < 150e3,
};

export const eddy =
  (amplitude, atX = 350e3) =>
  (x, y) =>
    amplitude * Math.exp(-((x - atX) ** 2 + (y - 200e3) ** 2) / 90e3 ** 2);

export const EDDIES = { q: [eddy(2e-5), eddy(-6e-6, 420e3), eddy(2e-6, 250e3)] };

/** Takes equal steps, or adaptive ones, and returns the model. */
export function advance(model, steps, step) {
  for (let n = 0; n < steps; n++) model.step(step);
  return model;
}

export function fromCase(text, changes = [], threads = 1) {
  const document = new CaseDocument(text, "case");
  for (const change of changes) document.set(change);
  return prepareCase([layered], document.value, { threads });
}
