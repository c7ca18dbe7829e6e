// A solution, as a user reads it.
import type { NewtonStep } from "@rossby/continuation";
import { formatNumber, InputError } from "@rossby/core";
import { boundsOf } from "@rossby/core/internal";
import { cellCentroid, cellCorners, createLocator, type Locator, type Mesh } from "@rossby/mesh";
import { boxOf } from "./meshing.ts";
import type { LocalFlow, Solution } from "./scheme.ts";

const PARTS = ["psi", "u", "v", "vorticity"] as const;

/** A steady gyre, which can be read at any point of its basin. */
export class SteadyFlow {
  readonly mesh: Mesh;
  readonly unknowns: number;
  /** ψ on each island, in the order of the mesh's loops. It is 0 on the outer shore. */
  readonly islands: readonly number[];
  readonly history: readonly NewtonStep[];
  readonly #flowIn: Solution["flowIn"];
  readonly #psiIn: NonNullable<Solution["psiIn"]>;
  readonly #locator: Locator;

  constructor(
    solution: Solution,
    /** What the user should know about the set-up, in sentences. */
    readonly notices: readonly string[],
  ) {
    ({
      mesh: this.mesh,
      unknowns: this.unknowns,
      islands: this.islands,
      history: this.history,
    } = solution);
    this.#flowIn = solution.flowIn.bind(solution);
    this.#psiIn = solution.psiIn?.bind(solution) ?? ((...place) => this.#flowIn(...place).psi);
    this.#locator = createLocator(solution.mesh);
  }

  /** The flow at a place in the sea. */
  probe(x: number, y: number): LocalFlow {
    return this.#flowIn(requireAtSea(this.#locator, x, y), x, y);
  }

  /** The flow at each point of the mesh: the mean of what the cells round it give. */
  atPoints(): Record<keyof LocalFlow, Float64Array> {
    const { mesh } = this;
    const [psi, u, v, vorticity, counts] = [0, 1, 2, 3, 4].map(
      () => new Float64Array(mesh.pointCount),
    );
    const sums = { psi, u, v, vorticity };
    for (const point of mesh.cells) counts[point]++;
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      for (const point of cellCorners(mesh, cell)) {
        const flow = this.#flowIn(cell, mesh.points[2 * point], mesh.points[2 * point + 1]);
        for (const part of PARTS) sums[part][point] += flow[part] / counts[point];
      }
    }
    return sums;
  }

  /** ψ on an even grid over the basin's box, with some points along its longer side. It is NaN on land. */
  onGrid(points = 257): { x: Float64Array; y: Float64Array; values: Float64Array } {
    const box = boxOf(this.mesh.points);
    const longer = Math.max(...box.map(([low, high]) => high - low));
    const [x, y] = box.map(([low, high]) => {
      const steps = Math.max(Math.round(((points - 1) * (high - low)) / longer), 32);
      return new Float64Array(steps + 1).map((_, n) => low + ((high - low) * n) / steps);
    });
    let cell = -1;
    const values = new Float64Array(x.length * y.length).map((_, n) => {
      const [atX, atY] = [x[n % x.length], y[Math.floor(n / x.length)]];
      cell = this.#locator.locate(atX, atY, cell);
      return cell < 0 ? Number.NaN : this.#psiIn(cell, atX, atY);
    });
    return { x, y, values };
  }

  /** Means over the sea, and the extremes among the points at which those are sampled. */
  diagnose(): Record<"min_psi" | "max_psi" | "max_speed" | "kinetic_energy", number> {
    const { mesh } = this;
    const psi = [0, ...this.islands];
    let [area, energy, speed] = [0, 0, 0];
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      for (const [x, y, weight] of samplesIn(mesh, cell)) {
        const flow = this.#flowIn(cell, x, y);
        psi.push(flow.psi);
        area += weight;
        energy += (weight * (flow.u ** 2 + flow.v ** 2)) / 2;
        speed = Math.max(speed, Math.hypot(flow.u, flow.v));
      }
    }
    const [min_psi, max_psi] = boundsOf(psi);
    return { min_psi, max_psi, max_speed: speed, kinetic_energy: energy / area };
  }
}

export function requireAtSea(locator: Locator, x: number, y: number): number {
  const cell = Number.isFinite(x + y) ? locator.locate(x, y) : -1;
  if (cell >= 0) return cell;
  throw new InputError(`(${formatNumber(x, 6)}, ${formatNumber(y, 6)}) is not in the sea.`);
}

/** Points and weights of second degree, on the triangles that fan out from a cell's centroid. */
function samplesIn(mesh: Mesh, cell: number): [number, number, number][] {
  const [cx, cy] = cellCentroid(mesh, cell);
  const corners = Array.from(cellCorners(mesh, cell), (point) => [
    mesh.points[2 * point] - cx,
    mesh.points[2 * point + 1] - cy,
  ]);
  return corners.flatMap(([ax, ay], k) => {
    const [bx, by] = corners[(k + 1) % corners.length];
    const weight = (ax * by - ay * bx) / 6;
    return [
      [1, 1],
      [4, 1],
      [1, 4],
    ].map(([a, b]): [number, number, number] => [
      cx + (a * ax + b * bx) / 6,
      cy + (a * ay + b * by) / 6,
      weight,
    ]);
  });
}
