import { weno5 } from "@rossby/advection";
import { km } from "@rossby/core";
import { type Check, type CheckOptions, judge } from "@rossby/runner";
import { SIDE, softStep, startVortex, type Vortex } from "./vortex.ts";

const RADIUS = km(6.25);

/** The centroid of q [km] at some numbers of turnover times. */
const TRACK = [
  { turnovers: 6.3, x: -7.2, y: -34.6 },
  { turnovers: 9.4, x: -4.4, y: -22.5 },
  { turnovers: 12.6, x: 6.0, y: -22.8 },
  { turnovers: 22, x: 24.9, y: -42.7 },
];

function start(cells: number, threads: number | undefined): Vortex {
  return startVortex({
    cells,
    radius: RADIUS,
    isLand: (x, y) => x > 0 && x < (2 * SIDE) / cells && y < -SIDE / 4,
    shape: (x, y) => softStep(RADIUS - Math.hypot(x + km(25), y + km(42.858))),
    scheme: weno5({ scale: 1 }),
    courant: 0.3,
    threads,
  });
}

function centroidOf({ sum }: Vortex): { x: number; y: number } {
  const total = km(sum((_x, _y, q) => q));
  return { x: sum((x, _y, q) => x * q) / total, y: sum((_x, y, q) => y * q) / total };
}

/** In the paper, the vortex rounds the tip of the wall between 9.4τ and 12.6τ. */
function roundingCheck(threads: number | undefined): Check {
  const vortex = start(512, threads);
  let turnovers = 0;
  while (turnovers < 22 && centroidOf(vortex).x < 0) {
    turnovers += 0.125;
    vortex.advanceTo(turnovers);
  }
  vortex.dispose();
  const quantity = "time at which it passes the tip (τ)";
  return judge({
    name: "D. Vortex and thin wall, 512²",
    quantity,
    computed: turnovers,
    reference: 11,
    source: "published",
    tolerance: 1.6,
  });
}

export function* vortexWallChecks({ full, threads }: CheckOptions): Generator<Check> {
  const name = "D. Vortex and thin wall, 128²";
  const vortex = start(128, threads);
  yield judge({
    name,
    quantity: "turnover time τ (s)",
    computed: vortex.turnover,
    reference: 44089,
    source: "computed",
    tolerance: 1,
  });
  for (const point of TRACK) {
    vortex.advanceTo(point.turnovers);
    const centroid = centroidOf(vortex);
    for (const axis of ["x", "y"] as const) {
      const quantity = `centroid ${axis} at ${point.turnovers}τ (km)`;
      yield judge({
        name,
        quantity,
        computed: centroid[axis],
        reference: point[axis],
        source: "computed",
        tolerance: 2,
      });
    }
  }
  vortex.dispose();
  if (full) yield roundingCheck(threads);
}
