// Arguments: `water` or `gas`, the cells along a side, the step and the threads. The flow is that of clawpack_peer.f90.
import { gasModel, shallowWaterModel } from "../../dist/index.js";
import { serve } from "./serve.mjs";

const [kind, ...numbers] = process.argv.slice(2);
const [cells, step, threads] = numbers.map(Number);
const K = 2 * Math.PI;
const grid = { nx: cells, ny: cells, lx: 1, ly: 1, periodic: "xy" };
const first = (x, y) => 1 + 0.2 * Math.sin(K * x) * Math.cos(2 * K * y);
const flow = {
  u: (x, y) => 0.3 * Math.sin(K * y) + 0.1 * Math.cos(K * x),
  v: (x, y) => 0.2 * Math.cos(K * (x + y)),
};

const build = () =>
  kind === "water"
    ? shallowWaterModel({
        grid,
        layers: { thickness: [1], surfaceGravity: 1 },
        initial: { h: first, ...flow },
        threads,
      })
    : gasModel({
        grid,
        initial: { density: first, pressure: (x, y) => first(x, y) ** 1.4, ...flow },
        threads,
      });

await serve(build, step, "u");
