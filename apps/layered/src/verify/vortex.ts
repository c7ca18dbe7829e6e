// What the paper's two vortex experiments share. Coordinates are from the middle of a 100 km box.
import type { AdvectionScheme } from "@rossby/advection";
import { createGrid, km, pointsOf } from "@rossby/core";
import { type LayeredModel, layeredModel } from "../model.ts";

export const SIDE = km(100);
const DEPTH = 1000;
const GRAVITY = 10;

export type Shape = (x: number, y: number) => number;

/** A step smoothed over 100 m. */
export const softStep = (z: number): number => 1 / (1 + Math.exp(-z / 100));

export interface VortexSetup {
  cells: number;
  /** The core's radius [m], which is also the deformation radius. */
  radius: number;
  isLand(x: number, y: number): boolean;
  /** The first q, up to its amplitude. */
  shape: Shape;
  scheme: AdvectionScheme;
  /** The step, in cells travelled at 1 m/s. */
  courant: number;
  threads?: number | undefined;
}

/** The largest |u| or |v|, and the rms of ∇²ψ over all the vertices of the box, with 0 on its edge. */
function measure(model: LayeredModel): { speed: number; vorticity: number } {
  const { nx, dx } = model.ocean.space.grid;
  const psi = model.read("psi");
  const row = nx + 1;
  let [difference, sumOfSquares] = [0, 0];
  for (let j = 1; j < nx; j++) {
    for (let at = j * row + 1; at < j * row + nx; at++) {
      const changes = [psi[at - 1], psi[at + 1], psi[at - row], psi[at + row]].map(
        (value) => value - psi[at],
      );
      difference = Math.max(difference, ...changes.map(Math.abs));
      sumOfSquares += changes.reduce((sum, change) => sum + change) ** 2;
    }
  }
  return { speed: difference / dx, vorticity: Math.sqrt(sumOfSquares / psi.length) / dx ** 2 };
}

/** Σ weight(x, y, q) over the wet cells of a square grid. */
export function sumOverCells(
  cells: number,
  weight: (x: number, y: number, q: number) => number,
  q?: Float64Array,
): number {
  const { x } = pointsOf(createGrid({ nx: cells, ny: cells, lx: SIDE, ly: SIDE }), "cell");
  let sum = 0;
  for (let n = 0; n < cells * cells; n++) {
    if (!Number.isNaN(q?.[n]))
      sum += weight(x[n % cells] - SIDE / 2, x[Math.floor(n / cells)] - SIDE / 2, q?.[n] ?? 0);
  }
  return sum;
}

/** A vortex whose largest velocity component is 1 m/s, and its turnover time τ = 1/rms(∇²ψ). */
export function startVortex({
  cells,
  radius,
  isLand,
  shape,
  scheme,
  courant,
  threads,
}: VortexSetup) {
  const build = (amplitude: number) =>
    layeredModel({
      grid: { nx: cells, ny: cells, lx: SIDE, ly: SIDE },
      planet: { f0: Math.sqrt(GRAVITY * DEPTH) / radius, beta: 0 },
      layers: { thickness: [DEPTH], surfaceGravity: GRAVITY },
      land: (x, y) => isLand(x - SIDE / 2, y - SIDE / 2),
      initial: { q: [(x, y) => amplitude * shape(x - SIDE / 2, y - SIDE / 2)] },
      scheme,
      threads,
    });
  const trial = build(1);
  const { speed, vorticity } = measure(trial);
  trial.dispose();

  const model = build(1 / speed);
  const turnover = speed / vorticity;
  const step = (courant * SIDE) / cells;
  return {
    turnover,
    /** Steps on to the nearest step to a number of turnover times. */
    advanceTo(turnovers: number): void {
      while (model.time + step / 2 < turnovers * turnover) model.step(step);
    },
    sum: (weight: (x: number, y: number, q: number) => number) =>
      sumOverCells(cells, weight, model.read("q")),
    dispose: () => model.dispose(),
  };
}

export type Vortex = ReturnType<typeof startVortex>;
