// Steady flows with known answers.
import { finish } from "@rossby/core";
import { cylinderMesh, type Mesh, rectangleMesh } from "@rossby/mesh";
import { Equations } from "../equations.ts";
import { barotropicFlow, steadyOf } from "../flow.ts";
import { normsOf } from "./common.ts";

export function steadyState(equations: Equations) {
  const { posed, stateOf } = steadyOf(equations);
  return stateOf(finish(posed.solve()).x);
}

export const kovasznayMesh = (cells: number): Mesh =>
  rectangleMesh({
    nx: cells,
    ny: cells,
    lx: 1.5,
    ly: 2,
    origin: [-0.5, -0.5],
    pattern: "quadrilaterals",
  });

/** The L² errors in Kovasznay's (1948) flow at a Reynolds number of 40, on a mesh of [−0.5, 1] × [−0.5, 1.5]. */
export function kovasznayErrors(mesh: Mesh): { velocity: number; pressure: number } {
  const rate = 20 - Math.sqrt(400 + 4 * Math.PI ** 2);
  const u = (x: number, y: number) => 1 - Math.exp(rate * x) * Math.cos(2 * Math.PI * y);
  const v = (x: number, y: number) =>
    (rate / (2 * Math.PI)) * Math.exp(rate * x) * Math.sin(2 * Math.PI * y);
  const mean = (Math.exp(2 * rate) - Math.exp(-rate)) / (3 * rate);
  const pressure = (x: number) => (mean - Math.exp(2 * rate * x)) / 2;
  const boundaries = Object.fromEntries(mesh.tags.map((tag) => [tag, { u, v }]));
  const equations = new Equations({ mesh, friction: { viscosity: 1 / 40 }, boundaries });
  const state = steadyState(equations);
  return {
    velocity: normsOf(equations, [
      [state.read("u"), u],
      [state.read("v"), v],
    ]).error,
    pressure: normsOf(equations, [[state.read("pressure"), pressure]]).error,
  };
}

export const SCHAEFER_TUREK = { drag: 5.579535, lift: 0.010619, difference: 0.11752 };

export const schaeferTurekMesh = (size: number): Mesh =>
  cylinderMesh({ lx: 2.2, ly: 0.41, centre: [0.2, 0.2], diameter: 0.1, size });

/** Case 2D-1 of Schäfer and Turek (1996). */
export function schaeferTurek(mesh: Mesh) {
  const { state, unknowns } = barotropicFlow({
    mesh,
    friction: { viscosity: 1e-3, walls: "no-slip" },
    boundaries: { west: { u: (_, y) => (1.2 * y * (0.41 - y)) / 0.41 ** 2 }, east: "outflow" },
    forces: { on: "cylinder", speed: 0.2, length: 0.1 },
  })
    .steady()
    .solve();
  const difference = () => state.probe(0.15, 0.2).pressure - state.probe(0.25, 0.2).pressure;
  return { ...state.forces(), difference, unknowns: unknowns.length };
}
