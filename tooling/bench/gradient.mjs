// A gradient by the adjoint, beside a plain run of the same model, on one thread.
import * as qg from "../../dist/index.js";
import { atMost, figure, median, show, timed } from "./race.mjs";

const TARGET = 5;
const { km, hours } = qg;
const island = (x, y) => Math.hypot(x - km(1500), y - km(1300)) < km(150);

const COMMON = {
  grid: { nx: 128, ny: 128, lx: km(2560), ly: km(2560) },
  planet: qg.betaPlane(40),
  layers: { thickness: [400, 1100, 2600], reducedGravity: [0.025, 0.0125] },
  initial: { noise: { speed: 0.1 } },
  threads: 1,
};
const forced = [
  qg.wind({ stressX: (_, y) => -0.08 * Math.cos((Math.PI * y) / km(1280)) }),
  qg.bottomDrag(1e-7),
];
const CASES = {
  "upwind5, an island, drag": { land: island, terms: forced },
  "upwind5, an island, drag and viscosity": { land: island, terms: [...forced, qg.viscosity(100)] },
  "Arakawa, an island, drag and viscosity": {
    land: island,
    terms: [...forced, qg.viscosity(100)],
    scheme: qg.arakawa(),
  },
  "spectral, drag": {
    grid: { ...COMMON.grid, periodic: "xy" },
    terms: [qg.bottomDrag(1e-7)],
    scheme: qg.spectral(),
  },
};

export function benchGradient({ quick }) {
  const steps = quick ? 100 : 400;
  console.log(`\nA gradient over ${steps} steps of 128² × 3, in forward runs`);
  for (const [name, settings] of Object.entries(CASES)) {
    const options = { ...COMMON, ...settings };
    const { result: run, seconds: setup } = timed(() =>
      qg.differentiableRun(options, { until: hours(steps), step: hours(1) }),
    );
    const times = Array.from({ length: quick ? 2 : 3 }, () => {
      const model = qg.layeredModel(options);
      const forward = timed(() => {
        for (let n = 0; n < steps; n++) model.step(hours(1));
      });
      return [forward.seconds, timed(() => run.gradient(qg.energyCost())).seconds];
    });
    const ratio = median(times.map(([forward, both]) => both / forward));
    show(
      name,
      `${figure(ratio)} of ${figure(median(times.map(([forward]) => forward)))} s; set-up ${figure(setup)} s`,
      atMost(ratio, TARGET),
    );
  }
}
