// Isoparametric cells: the quadratic functions map the reference cell onto each.
import { formatNumber, InputError } from "@rossby/core";
import { type Mesh, nodesOf } from "@rossby/mesh";
import { locatorOf } from "../field.ts";
import { type ReferenceCell, SQUARE, TRIANGLE, tabulate } from "./shapes.ts";

/** A place, by its cell and its coordinates in the reference one. */
export interface CellPlace {
  cell: number;
  xi: number;
  eta: number;
}

/** A place counts as inside if it is within this share of a cell, since a parabola only nears a curved wall. */
const SLACK = 1e-3;
const MOST_HOPS = 12;

function referenceOf({ cornersPerCell }: Mesh): ReferenceCell {
  if (cornersPerCell === 3 || cornersPerCell === 4) return cornersPerCell === 3 ? TRIANGLE : SQUARE;
  throw new InputError("must be all triangles or all quadrilaterals.", {
    key: ["mesh"],
    hint: "In Gmsh, Mesh.SubdivisionAlgorithm = 1 leaves only quadrilaterals.",
  });
}

/** The cells of a mesh as quadratic maps of one reference cell, with their quadrature points. */
export class CurvedCells {
  /** @internal */
  readonly reference: ReferenceCell;
  /** x₀, y₀, x₁, y₁, … of the mesh's points and then of the middles of its edges. */
  readonly nodes: Float64Array;
  /** Each cell's corners, and then the middles of its sides. */
  readonly cellNodes: Int32Array;
  /** The quadrature points of one cell after another, and the area that each stands for. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly weights: Float64Array;
  /** At each of them: ξ_x, η_x, ξ_y and η_y. @internal */
  readonly inverses: Float64Array;

  constructor(readonly mesh: Mesh) {
    const { cells, cellEdges, cellCount, pointCount, cornersPerCell: corners } = mesh;
    this.reference = referenceOf(mesh);
    this.nodes = nodesOf(mesh);
    this.cellNodes = new Int32Array(2 * cells.length).map((_, n) => {
      const [first, k] = [(n - (n % (2 * corners))) / 2, n % (2 * corners)];
      return k < corners ? cells[first + k] : pointCount + cellEdges[first + k - corners];
    });
    const count = cellCount * this.reference.rule().weights.length;
    [this.x, this.y, this.weights] = [0, 1, 2].map(() => new Float64Array(count));
    this.inverses = new Float64Array(4 * count);
    this.#measure();
  }

  /** x, y, x_ξ, y_ξ, x_η and y_η at the point of a table that starts at `first`. */
  #map(cell: number, table: ReturnType<typeof tabulate>, first: number, out: Float64Array): void {
    const { nodes, cellNodes } = this;
    const count = 2 * this.mesh.cornersPerCell;
    for (let axis = 0; axis < 2; axis++) {
      let [place, alongXi, alongEta] = [0, 0, 0];
      for (let i = 0; i < count; i++) {
        const coordinate = nodes[2 * cellNodes[cell * count + i] + axis];
        place += table.value[first + i] * coordinate;
        alongXi += table.dXi[first + i] * coordinate;
        alongEta += table.dEta[first + i] * coordinate;
      }
      out[axis] = place;
      out[2 + axis] = alongXi;
      out[4 + axis] = alongEta;
    }
  }

  #measure(): void {
    const { xi, eta, weights } = this.reference.rule();
    const [table, map] = [tabulate(this.reference.quadratic, xi, eta), new Float64Array(6)];
    for (let cell = 0, n = 0; cell < this.mesh.cellCount; cell++)
      for (let q = 0; q < weights.length; q++, n++) {
        this.#map(cell, table, q * 2 * this.mesh.cornersPerCell, map);
        const jacobian = map[2] * map[5] - map[3] * map[4];
        if (!(jacobian > 0))
          throw new InputError(
            `has a cell that folds over, at (${formatNumber(map[0], 6)}, ${formatNumber(map[1], 6)}).`,
            { key: ["mesh"], hint: "Cells must be convex, and smaller where a wall curves." },
          );
        this.x[n] = map[0];
        this.y[n] = map[1];
        this.weights[n] = weights[q] * jacobian;
        this.inverses[4 * n] = map[5] / jacobian;
        this.inverses[4 * n + 1] = -map[3] / jacobian;
        this.inverses[4 * n + 2] = -map[4] / jacobian;
        this.inverses[4 * n + 3] = map[2] / jacobian;
      }
  }

  /** Inverts a cell's map by Newton's method. Far outside a curved cell it may not converge. */
  #invert(cell: number, x: number, y: number): CellPlace & { converged: boolean } {
    const map = new Float64Array(6);
    let [xi, eta, change] = [0.4, 0.4, 1];
    for (let step = 0; step < 12 && change > 1e-10; step++) {
      this.#map(cell, tabulate(this.reference.quadratic, [xi], [eta]), 0, map);
      const [gapX, gapY, jacobian] = [x - map[0], y - map[1], map[2] * map[5] - map[3] * map[4]];
      const alongXi = (map[5] * gapX - map[4] * gapY) / jacobian;
      const alongEta = (map[2] * gapY - map[3] * gapX) / jacobian;
      [xi, eta, change] = [xi + alongXi, eta + alongEta, Math.hypot(alongXi, alongEta)];
    }
    return { cell, xi, eta, converged: change < 1e-6 };
  }

  /** Where a point lies, or nothing if it is outside the mesh by more than `slack` of a cell. */
  locate(x: number, y: number, slack = SLACK): CellPlace | undefined {
    if (!Number.isFinite(x + y)) return undefined;
    const { cellEdges, edgeCells, cornersPerCell } = this.mesh;
    for (let cell = locatorOf(this.mesh).nearest(x, y), hop = 0; hop < MOST_HOPS; hop++) {
      const { converged, ...place } = this.#invert(cell, x, y);
      if (!converged) return undefined;
      const clearances = this.reference.clearances(place.xi, place.eta);
      const least = Math.min(...clearances);
      const edge = cellEdges[cell * cornersPerCell + clearances.indexOf(least)];
      cell = edgeCells[2 * edge] + edgeCells[2 * edge + 1] - cell;
      if (least >= -1e-10 || cell < 0) return least >= -slack ? place : undefined;
    }
    return undefined;
  }
}
