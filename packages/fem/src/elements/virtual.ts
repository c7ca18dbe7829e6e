import { InputError, requireKnownOptions, suggest } from "@rossby/core";
import { cellCorners, cellDiameter, type Mesh } from "@rossby/mesh";
import { OPERATORS, type Operator } from "../derivatives.ts";
import type { CellPoints, Element, Shapes } from "../element.ts";
import { dot, Side, TERMS, VirtualCell } from "./virtual-cell.ts";

const GRADIENTS = ["linear", "quadratic", "of-value"] as const;

/** How `virtualElement` projects gradients. */
export interface VirtualOptions {
  /**
   * What `dx` and `dy` mean inside a cell: the gradient's projection on `linear` (the default) or
   * `quadratic` polynomials, or the gradient `of-value`, ∇Πφ.
   */
  gradient?: (typeof GRADIENTS)[number] | undefined;
}

/** An operator applied to each monomial, from the monomials' values. */
function applied(w: Operator, m: number[], h: number): number[] {
  const [dx, dy] = [w[1] / h, w[2] / h];
  return [
    w[0],
    w[0] * m[1] + dx,
    w[0] * m[2] + dy,
    w[0] * m[3] + 2 * dx * m[1] + (2 * w[3]) / (h * h),
    w[0] * m[4] + dx * m[2] + dy * m[1] + w[4] / (h * h),
    w[0] * m[5] + 2 * dy * m[2] + (2 * w[5]) / (h * h),
  ];
}

interface Projections {
  polygon: VirtualCell;
  value: Float64Array;
  /** Absent if the gradient is that of the value. */
  gradient: Float64Array[] | undefined;
}

class VirtualShapes implements Shapes {
  private readonly projections: Projections[] = [];
  /** For each point, the largest diameter of the cells that meet there. */
  private readonly reaches: Float64Array;
  private table = new Float64Array(0);

  constructor(
    private readonly mesh: Mesh,
    private readonly gradientTerms: number,
  ) {
    this.reaches = new Float64Array(mesh.pointCount);
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      const diameter = cellDiameter(mesh, cell);
      for (const point of cellCorners(mesh, cell))
        this.reaches[point] = Math.max(this.reaches[point], diameter);
    }
  }

  tabulate(points: CellPoints, w: Operator, out: Float64Array): void {
    const { cell, x, y } = points;
    if (points.side === undefined) {
      this.tabulateProjections(points, w, out);
      return;
    }
    const side = new Side(this.mesh, cellCorners(this.mesh, cell), points.side);
    const across = OPERATORS.dnn(side.nx, side.ny).map((weight) => weight * side.normalPart(w));
    this.tabulateProjections(points, across, out);
    for (let q = 0; q < x.length; q++) {
      const trace = side.trace(w, side.shareAt(x[q], y[q]));
      for (const [k, unknown] of side.unknowns.entries()) out[unknown * x.length + q] += trace[k];
    }
  }

  evaluate(points: CellPoints, operator: Operator, local: number[], out: Float64Array): void {
    const count = points.x.length;
    if (this.table.length < local.length * count)
      this.table = new Float64Array(local.length * count);
    const { table } = this;
    this.tabulate(points, operator, table);
    out.fill(0, 0, count);
    for (let i = 0; i < local.length; i++)
      for (let q = 0; q < count; q++) out[q] += local[i] * table[i * count + q];
  }

  /**
   * Adds σ Σ [δψ δφ + h² ∇δψ·∇δφ] over the corners, where δφ = φ − Πφ. σ is the mean of the diagonal
   * without the slopes' entries: these have other units, and fade beside the values' as h². That is too
   * soft for a cell of n > 4 corners, so it is taken n − 3 times.
   */
  stabilise(cell: number, matrix: Float64Array): void {
    const { polygon, value } = this.projectionsOf(cell);
    const { size, diameter } = polygon;
    const corners = cellCorners(this.mesh, cell);
    const weightOf = (k: number) => (k % 3 ? this.reaches[corners[Math.floor(k / 3)]] ** 2 : 1);
    let sigma = 0;
    for (let k = 0; k < size; k += 3) sigma += matrix[k * size + k] / size;
    sigma *= Math.max(1, corners.length - 3);
    const defects = new Float64Array(size);
    for (let k = 0; k < size; k++) {
      const point = corners[Math.floor(k / 3)];
      const m = polygon.monomials(this.mesh.points[2 * point], this.mesh.points[2 * point + 1]);
      const taken = applied(OPERATORS[VERTEX[k % 3]](), m, diameter);
      const weight = sigma * weightOf(k);
      for (let i = 0; i < size; i++) defects[i] = Number(i === k) - dot(value, i * TERMS, taken);
      for (let i = 0; i < size; i++)
        for (let j = 0; j < size; j++) matrix[i * size + j] += weight * defects[i] * defects[j];
    }
  }

  private tabulateProjections({ cell, x, y }: CellPoints, w: Operator, out: Float64Array): void {
    const { polygon, value, gradient } = this.projectionsOf(cell);
    const onValue = gradient ? [w[0], 0, 0, w[3], w[4], w[5]] : w;
    const count = x.length;
    for (let q = 0; q < count; q++) {
      const m = polygon.monomials(x[q], y[q]);
      const taken = applied(onValue, m, polygon.diameter);
      for (let i = 0; i < polygon.size; i++) {
        let sum = dot(value, i * TERMS, taken);
        if (gradient && w[1] !== 0) sum += w[1] * dot(gradient[0], i * TERMS, m);
        if (gradient && w[2] !== 0) sum += w[2] * dot(gradient[1], i * TERMS, m);
        out[i * count + q] = sum;
      }
    }
  }

  private projectionsOf(cell: number): Projections {
    if (!this.projections[cell]) {
      const polygon = new VirtualCell(this.mesh, cell);
      const value = polygon.projection();
      const gradient = this.gradientTerms ? polygon.gradient(value, this.gradientTerms) : undefined;
      this.projections[cell] = { polygon, value, gradient };
    }
    return this.projections[cell];
  }
}

const VERTEX = ["value", "dx", "dy"] as const;

/**
 * The lowest C¹ virtual element, on any polygons (Brezzi and Marini 2013; Mora and Silgado 2021).
 * Inside a cell, the value and second derivatives are those of the quadratic Πφ. On an edge, all
 * but `dnn` are the function's own. A matrix of the highest derivatives needs `stabilise`.
 */
export function virtualElement(options: VirtualOptions = {}): Element {
  requireKnownOptions(options, ["gradient"]);
  const { gradient = "linear" } = options;
  if (!GRADIENTS.includes(gradient))
    throw new InputError(`cannot be ${gradient}.`, {
      key: ["gradient"],
      hint: suggest(gradient, GRADIENTS),
    });
  return {
    name: "virtual",
    // Its functions are cubic along the edges.
    degree: 3,
    vertex: VERTEX,
    edge: [],
    interior: [],
    bind: (mesh) =>
      new VirtualShapes(mesh, { linear: 3, quadratic: TERMS, "of-value": 0 }[gradient]),
  };
}
