// `node sphere-subject.mjs NY STEP THREADS`: the wave of sphere_peer.py.
import { sphereModel } from "../../dist/index.js";
import { serve } from "./serve.mjs";

const [ny, step, threads] = process.argv.slice(2).map(Number);
const rotation = 2 * Math.PI;

await serve(
  () =>
    sphereModel({
      grid: { ny },
      planet: { radius: 1, rotation },
      deformationRadius: 1,
      initial: { wave: { wavenumber: 4, amplitude: rotation / 10, rotation: rotation / 10 } },
      threads,
    }),
  step,
  "psi",
);
process.exit();
