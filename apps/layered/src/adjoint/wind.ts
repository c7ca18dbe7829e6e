// The gradient with respect to a steady wind, from that with respect to a steady source of PV in the top layer.
// A stress moves PV from a point to the next, or to the shore there, so its gradient is a difference.
import { type Points, pointsOf } from "@rossby/core";
import { wrapColumn, wrapRow } from "@rossby/core/internal";
import { steppedPoints } from "../lattice.ts";
import type { Ocean } from "../ocean.ts";
import type { StateValues } from "./linear-ocean.ts";

/** At the places where the model takes that stress, x varying fastest. A periodic side's last place is its first, and has 0. */
export interface StressGradient extends Points {
  values: Float64Array;
}

/** `source` is per unit of thickness. */
export function stressGradient(
  { space, states: { position }, water }: Ocean,
  source: StateValues,
  along: "x" | "y",
): StressGradient {
  const { grid, shores } = space;
  const [own, others] = [
    pointsOf(grid, position),
    pointsOf(grid, position === "cell" ? "vertex" : "cell"),
  ];
  const { x, y } = along === "x" ? { x: own.x, y: others.y } : { x: others.x, y: own.y };
  const [stepped, [di, dj]] = [steppedPoints(space, position), along === "x" ? [0, 1] : [1, 0]];

  /** The weight of a source at one of q's points; or, on land, on the shore of a vertex there. */
  function weightAt(i: number, j: number, vertex: number): number {
    const [column, row] = [wrapColumn(grid, i), wrapRow(grid, j)];
    if (column >= 0 && column < own.x.length && stepped[row * own.x.length + column])
      return source.q[row * own.x.length + column];
    const island = shores.ofVertex[vertex] - shores.seaSizes.length;
    return island >= 0 ? source.circulation[island] * grid.dx * grid.dy : 0;
  }

  const factor = (along === "x" ? 1 / grid.dy : -1 / grid.dx) / water.density;
  const values = new Float64Array(x.length * y.length).map((_, n) => {
    const [i, j] = [n % x.length, Math.floor(n / x.length)];
    if (wrapColumn(grid, i) !== i || wrapRow(grid, j) !== j) return 0;
    const [vertex, next] = [j * (grid.nx + 1) + i, di + dj * (grid.nx + 1)];
    const [ahead, behind] =
      position === "cell"
        ? [weightAt(i, j, vertex), weightAt(i - di, j - dj, vertex)]
        : [weightAt(i + di, j + dj, vertex + next), weightAt(i, j, vertex)];
    return factor * (ahead - behind);
  });
  return { x, y, values };
}
