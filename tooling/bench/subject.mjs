// Times Rossby's double gyre in a process of its own: subject.mjs CELLS PRECISION THREADS.
// It speaks the protocol of mqgeometry.py.
import { createInterface } from "node:readline";
import { bottomDrag, km, layeredModel, wind } from "../../dist/index.js";

const [cells, precision, threads] = process.argv.slice(2).map((word) => Number(word) || word);
const side = km(5120);
const wavenumber = (2 * Math.PI) / side;
const now = () => performance.now() / 1000;

const started = now();
const model = layeredModel({
  grid: { nx: cells, ny: cells, lx: side, ly: side },
  land: (x, y) => Math.abs(x - side / 2) + Math.abs(y - side / 2) > side * (0.75 - 0.5 / cells),
  planet: { f0: 9.375e-5, beta: 1.754e-11 },
  layers: { thickness: [400, 1100, 2600], reducedGravity: [0.025, 0.0125], surfaceGravity: 9.81 },
  terms: [
    wind({ curl: (_, y) => -0.08 * wavenumber * Math.sin(wavenumber * y), density: 1000 }),
    bottomDrag(3.606e-8, { form: "vertex" }),
  ],
  precision,
  threads,
});
console.log(JSON.stringify({ setup: now() - started }));

for await (const line of createInterface({ input: process.stdin })) {
  const begun = now();
  for (let n = 0; n < Number(line); n++) model.step((4000 * 256) / cells);
  const step = (now() - begun) / Number(line);
  console.log(
    JSON.stringify({ step, largestPsi: model.read("psi").reduce((a, b) => Math.max(a, b)) }),
  );
}
