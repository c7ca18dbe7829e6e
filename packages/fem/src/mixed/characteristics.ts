// Semi-Lagrangian transport of quadratic functions on straight triangles (Bermejo and Galán del Sastre).
import { InputError } from "@rossby/core";
import type { CurvedCells } from "./cells.ts";

/** Two components, each with a value at each quadratic node. */
export type NodalPair = readonly [Float64Array, Float64Array];

const MOST_ITERATIONS = 4;
/** A displacement has converged when it changes by this share. */
const TOLERANCE = 1e-4;
/** Of barycentric coordinates. */
const ROUND_OFF = 1e-10;
/** A path ends after it has met the coast this often. */
const MOST_CONTACTS = 4;
const MOST_CROSSINGS = 10_000;

/** A point that walks through the triangles, and interpolates where it stands. */
class Walker {
  cell = 0;
  /** λ₁ and λ₂ are affine in x and y: for each cell, its first corner and their gradients. */
  readonly #affine: Float64Array;
  /** The cell across the side that faces each corner, or −1. */
  readonly #neighbours: Int32Array;
  readonly #here = new Float64Array(3);
  readonly #start = new Float64Array(3);
  /** What `read` found. */
  readonly values = new Float64Array(2);

  constructor(readonly cells: CurvedCells) {
    const { points, cells: corners, cellEdges, edgeCells, cellCount } = cells.mesh;
    this.#affine = new Float64Array(6 * cellCount);
    for (let cell = 0; cell < cellCount; cell++) {
      const [a, b, c] = [0, 1, 2].map((k) => 2 * corners[3 * cell + k]);
      const [x, y] = [points[a], points[a + 1]];
      const [bx, by, cx, cy] = [points[b] - x, points[b + 1] - y, points[c] - x, points[c + 1] - y];
      const twice = bx * cy - by * cx;
      this.#affine.set([x, y, cy / twice, -cx / twice, -by / twice, bx / twice], 6 * cell);
    }
    this.#neighbours = corners.map((_, n) => {
      const [cell, edge] = [Math.floor(n / 3), cellEdges[n - (n % 3) + ((n + 1) % 3)]];
      return edgeCells[2 * edge] + edgeCells[2 * edge + 1] - cell;
    });
  }

  /** Sets a point's barycentric coordinates in the present cell, and says whether it is inside. */
  #holds(x: number, y: number, out: Float64Array): boolean {
    const affine = this.#affine;
    const at = 6 * this.cell;
    const east = x - affine[at];
    const north = y - affine[at + 1];
    out[1] = affine[at + 2] * east + affine[at + 3] * north;
    out[2] = affine[at + 4] * east + affine[at + 5] * north;
    out[0] = 1 - out[1] - out[2];
    return out[0] >= -ROUND_OFF && out[1] >= -ROUND_OFF && out[2] >= -ROUND_OFF;
  }

  /** The corner that faces the side by which the path from `#start` to `#here` leaves the cell. */
  #exit(): number {
    let corner = 0;
    for (let k = 0, earliest = Number.POSITIVE_INFINITY; k < 3; k++) {
      if (!(this.#here[k] < -ROUND_OFF)) continue;
      const share = this.#start[k] / (this.#start[k] - this.#here[k]);
      if (share >= earliest) continue;
      earliest = share;
      corner = k;
    }
    return corner;
  }

  /** Goes straight from a point of the cell `home` to another point. At a coast it slides along, so it never crosses land. */
  walk(home: number, fromX: number, fromY: number, x: number, y: number): void {
    const here = this.#here;
    if (this.#holds(x, y, here)) return;
    this.cell = home;
    for (let contacts = 0, crossings = 0; !this.#holds(x, y, here); ) {
      if (contacts === MOST_CONTACTS || crossings++ === MOST_CROSSINGS) {
        this.#clamp();
        return;
      }
      this.#holds(fromX, fromY, this.#start);
      const corner = this.#exit();
      const next = this.#neighbours[3 * this.cell + corner];
      if (next >= 0) {
        this.cell = next;
        continue;
      }
      const share =
        Math.max(this.#start[corner], 0) / (Math.max(this.#start[corner], 0) - here[corner]);
      fromX += share * (x - fromX);
      fromY += share * (y - fromY);
      const [inwardX, inwardY] = this.#gradientOf(corner);
      const back = here[corner] / (inwardX * inwardX + inwardY * inwardY);
      x -= back * inwardX;
      y -= back * inwardY;
      contacts++;
    }
  }

  #gradientOf(corner: number): [number, number] {
    const [, , bx, by, cx, cy] = this.#affine.subarray(6 * this.cell);
    return corner === 1 ? [bx, by] : corner === 2 ? [cx, cy] : [-bx - cx, -by - cy];
  }

  #clamp(): void {
    const inside = this.#here.map((share) => Math.max(share, 0));
    this.#here.set(inside.map((share) => share / (inside[0] + inside[1] + inside[2])));
  }

  /** Interpolates two functions. If `limited`, each stays within its values at the cell's six nodes. */
  read(fields: NodalPair, limited: boolean): void {
    const { cellNodes } = this.cells;
    const at = 6 * this.cell;
    const a = this.#here[0];
    const b = this.#here[1];
    const c = this.#here[2];
    for (let part = 0; part < 2; part++) {
      const field = fields[part];
      const atA = field[cellNodes[at]];
      const atB = field[cellNodes[at + 1]];
      const atC = field[cellNodes[at + 2]];
      const ab = field[cellNodes[at + 3]];
      const bc = field[cellNodes[at + 4]];
      const ca = field[cellNodes[at + 5]];
      const corners = a * (2 * a - 1) * atA + b * (2 * b - 1) * atB + c * (2 * c - 1) * atC;
      const value = corners + 4 * (a * b * ab + b * c * bc + c * a * ca);
      this.values[part] = limited
        ? Math.min(
            Math.max(value, Math.min(atA, atB, atC, ab, bc, ca)),
            Math.max(atA, atB, atC, ab, bc, ca),
          )
        : value;
    }
  }
}

/** The flow along which `upstreamValues` traces back, and for how long. */
export interface Transport {
  /** The velocity [m/s] at the middle of the time. */
  velocity: NodalPair;
  /** [s] */
  duration: number;
  /** Whether to clip the interpolation, so that it makes no new extremes. */
  limited: boolean;
}

/**
 * Prepares to set `out` to two functions at each node's departure point x − α, where
 * α = duration · velocity(x − α/2).
 */
export function upstreamValues(
  cells: CurvedCells,
): (fields: NodalPair, transport: Transport, out: NodalPair) => void {
  const { mesh, nodes, cellNodes } = cells;
  if (mesh.cornersPerCell !== 3 || mesh.midpoints)
    throw new InputError("must be of straight triangles for semi-Lagrangian transport.", {
      key: ["mesh"],
    });
  const walker = new Walker(cells);
  const homes = new Int32Array(nodes.length / 2);
  cellNodes.forEach((node, n) => {
    homes[node] = Math.floor(n / 6);
  });
  return (fields, { velocity, duration, limited }, out) => {
    const found = walker.values;
    for (let node = 0; node < homes.length; node++) {
      const x = nodes[2 * node];
      const y = nodes[2 * node + 1];
      let east = duration * velocity[0][node];
      let north = duration * velocity[1][node];
      walker.cell = homes[node];
      for (let pass = 0; pass < MOST_ITERATIONS; pass++) {
        walker.walk(homes[node], x, y, x - east / 2, y - north / 2);
        walker.read(velocity, false);
        const change = Math.abs(duration * found[0] - east) + Math.abs(duration * found[1] - north);
        east = duration * found[0];
        north = duration * found[1];
        if (change <= TOLERANCE * (Math.abs(east) + Math.abs(north))) break;
      }
      walker.walk(homes[node], x, y, x - east, y - north);
      walker.read(fields, limited);
      out[0][node] = found[0];
      out[1][node] = found[1];
    }
  };
}
