import { InputError, requireKnownOptions, requireNumber, suggest } from "@rossby/core";
import { cellDiameter, edgeNormal, type Mesh } from "@rossby/mesh";
import {
  DERIVATIVE_ORDERS,
  DERIVATIVES,
  OPERATORS,
  type Operator,
  orderOf,
} from "../derivatives.ts";
import type { CellPoints, Element, Shapes, Unknowns } from "../element.ts";
import type { ReferencePoints } from "../quadrature.ts";
import { invert } from "./inverse.ts";
import { differentiate, polynomialAt } from "./polynomials.ts";
import { ReferenceTriangle } from "./reference-triangle.ts";

/** ξ = a (x − x₀) + b (y − y₀) and η = c (x − x₀) + d (y − y₀) */
function mapToReference({ points, cells }: Mesh, cell: number) {
  const [x0, y0] = [points[2 * cells[3 * cell]], points[2 * cells[3 * cell] + 1]];
  const [x1, y1] = [points[2 * cells[3 * cell + 1]] - x0, points[2 * cells[3 * cell + 1] + 1] - y0];
  const [x2, y2] = [points[2 * cells[3 * cell + 2]] - x0, points[2 * cells[3 * cell + 2] + 1] - y0];
  const scale = 1 / (x1 * y2 - x2 * y1);
  return { x0, y0, a: y2 * scale, b: -x2 * scale, c: -y1 * scale, d: x1 * scale };
}

/** The chain rule: an operator in x and y as one in ξ and η. */
function pullBack(w: Operator, { a, b, c, d }: ReturnType<typeof mapToReference>): Operator {
  return [
    w[0],
    w[1] * a + w[2] * b,
    w[1] * c + w[2] * d,
    w[3] * a * a + w[4] * a * b + w[5] * b * b,
    2 * w[3] * a * c + w[4] * (a * d + b * c) + 2 * w[5] * b * d,
    w[3] * c * c + w[4] * c * d + w[5] * d * d,
  ];
}

/** out = Σ weights[k] · tables[k] */
function combine(tables: Float64Array[], weights: Operator, out: Float64Array): void {
  const { length } = tables[0];
  out.fill(0, 0, length);
  for (let k = 0; k < tables.length; k++) {
    const [weight, table] = [weights[k], tables[k]];
    if (weight !== 0) for (let n = 0; n < length; n++) out[n] += weight * table[n];
  }
}

/** Shape function j is the sum of weights[n] times reference function m, where places[n] = m · size + j. */
interface Mixture {
  places: Uint16Array;
  weights: Float64Array;
}

/**
 * Derivatives among the unknowns do not survive the map from the reference triangle, so each cell's
 * shape functions are a sparse mixture of the mapped ones (Kirby 2018).
 */
class TriangleShapes implements Shapes {
  private readonly mixtures: Mixture[] = [];
  private readonly matrix: Float64Array;
  private readonly onlyValues: boolean;
  private mapped = new Float64Array(0);

  constructor(
    private readonly reference: ReferenceTriangle,
    private readonly mesh: Mesh,
  ) {
    this.matrix = new Float64Array(reference.size ** 2);
    this.onlyValues = reference.nodes.every(({ take }) => take === "value");
  }

  tabulate({ cell, x, reference }: CellPoints, operator: Operator, out: Float64Array): void {
    const { size } = this.reference;
    const count = x.length;
    if (this.mapped.length < size * count) this.mapped = new Float64Array(size * count);
    const mapped = this.onlyValues ? out : this.mapped;
    const tables = this.reference.tablesAt(reference as ReferencePoints);
    combine(tables, pullBack(operator, mapToReference(this.mesh, cell)), mapped);
    if (this.onlyValues) return;
    const { places, weights } = this.mixtureOf(cell);
    out.fill(0, 0, size * count);
    for (let n = 0; n < places.length; n++) {
      const from = ((places[n] / size) | 0) * count;
      const to = (places[n] % size) * count;
      const weight = weights[n];
      for (let q = 0; q < count; q++) out[to + q] += weight * mapped[from + q];
    }
  }

  evaluate(
    { cell, x, y }: CellPoints,
    operator: Operator,
    local: number[],
    out: Float64Array,
  ): void {
    const { size, degree, basis } = this.reference;
    const shares = this.onlyValues ? local : this.unmixed(cell, local);
    const terms = this.matrix.fill(0, 0, size);
    for (let m = 0; m < size; m++) {
      const [share, shape] = [shares[m], basis[m]];
      for (let k = 0; k < size; k++) terms[k] += share * shape[k];
    }
    const map = mapToReference(this.mesh, cell);
    const derived = differentiate(degree, terms, pullBack(operator, map));
    const left = degree - DERIVATIVE_ORDERS[operator.findIndex((weight) => weight !== 0)];
    for (let q = 0; q < x.length; q++) {
      const [east, north] = [x[q] - map.x0, y[q] - map.y0];
      out[q] = polynomialAt(
        left,
        derived,
        map.a * east + map.b * north,
        map.c * east + map.d * north,
      );
    }
  }

  /** The shares of the reference functions in the function with the unknowns `local`. */
  private unmixed(cell: number, local: number[]): number[] {
    const { size } = this.reference;
    const { places, weights } = this.mixtureOf(cell);
    const shares = local.map(() => 0);
    for (let n = 0; n < places.length; n++)
      shares[(places[n] / size) | 0] += weights[n] * local[places[n] % size];
    return shares;
  }

  private mixtureOf(cell: number): Mixture {
    this.mixtures[cell] ??= this.mix(cell);
    return this.mixtures[cell];
  }

  /** Inverts the matrix of the cell's unknowns, each scaled to its size, for the mapped functions. */
  private mix(cell: number): Mixture {
    const { mesh, matrix } = this;
    const { nodes, size, atNodes } = this.reference;
    const [map, diameter] = [mapToReference(mesh, cell), cellDiameter(mesh, cell)];
    const normals = [0, 1, 2].map((side) => edgeNormal(mesh, mesh.cellEdges[3 * cell + side]));
    matrix.fill(0);
    const scales = nodes.map(({ take, side }, i) => {
      const operator = OPERATORS[take](normals[side][0], normals[side][1]);
      const [pulled, scale] = [pullBack(operator, map), diameter ** orderOf(operator)];
      for (let k = 0; k < pulled.length; k++) {
        const [weight, table] = [scale * pulled[k], atNodes[k]];
        if (weight !== 0)
          for (let m = 0; m < size; m++) matrix[i * size + m] += weight * table[m * size + i];
      }
      return scale;
    });
    if (!invert(matrix, size))
      throw new InputError(
        `Cell ${cell}, at (${map.x0}, ${map.y0}), is too flat for this element.`,
      );
    const places: number[] = [];
    for (let place = 0; place < matrix.length; place++) if (matrix[place] !== 0) places.push(place);
    const weights = new Float64Array(places.map((place) => matrix[place] * scales[place % size]));
    return { places: new Uint16Array(places), weights };
  }
}

/** The degree of a `triangleElement`, and where its unknowns lie. */
export interface TriangleOptions extends Partial<Unknowns> {
  name: string;
  degree: number;
}

function requireAmong(name: string, known: readonly string[], key: string): void {
  if (!known.includes(name))
    throw new InputError(`cannot take ${name}.`, { key: [key], hint: suggest(name, known) });
}

/** The element of all polynomials up to a degree on a triangle, from a list of its unknowns. */
export function triangleElement(options: TriangleOptions): Element {
  requireKnownOptions(options, ["name", "degree", "vertex", "edge", "interior"]);
  const { name, degree, vertex = [], edge = [], interior = [] } = options;
  for (const take of vertex) requireAmong(take, DERIVATIVES, "vertex");
  for (const { take } of edge) requireAmong(take, ["value", "dn"], "edge");
  const unknowns = { vertex, edge, interior };
  const reference = new ReferenceTriangle(
    requireNumber(degree, "nonNegative", ["degree"]),
    unknowns,
  );
  return {
    name,
    degree,
    ...unknowns,
    bind(mesh) {
      if (mesh.cornersPerCell === 3) return new TriangleShapes(reference, mesh);
      throw new InputError(`The ${name} element needs a mesh of triangles.`);
    },
  };
}
