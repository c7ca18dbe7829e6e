import { InputError } from "@rossby/core";
import { cellCorners, cellDiameter, edgeLength, edgeNormal, type Mesh } from "@rossby/mesh";
import { OPERATORS, type Operator } from "./derivatives.ts";
import type { EdgeUnknown, Element, Shapes } from "./element.ts";

/** What one unknown is: an operator applied at a point. */
export interface Functional {
  x: number;
  y: number;
  operator: Operator;
  /** The size of the cells there. */
  size: number;
}

/** For each of an edge's unknowns, the one that takes its place when the edge is run backwards. */
function mirrorsOf(unknowns: readonly EdgeUnknown[]): number[] {
  return unknowns.map(({ at, take }) => {
    const mirror = unknowns.findIndex(
      (other) => other.take === take && Math.abs(other.at + at - 1) < 1e-12,
    );
    if (mirror >= 0) return mirror;
    throw new InputError(`has an unknown at ${at}, and needs its like at ${1 - at}.`, {
      key: ["edge"],
    });
  });
}

/** An element's functions on a mesh. The unknowns are numbered point by point, then by edge, then by cell. */
export class Space {
  /** The number of unknowns, with those on walls. */
  readonly size: number;
  readonly shapes: Shapes;
  private readonly firstOfEdges: number;
  private readonly firstOfCells: number;
  private readonly mirrors: number[];
  private readonly shortestEdges: Float64Array;

  constructor(
    readonly mesh: Mesh,
    readonly element: Element,
  ) {
    this.shapes = element.bind(mesh);
    this.mirrors = mirrorsOf(element.edge);
    this.firstOfEdges = mesh.pointCount * element.vertex.length;
    this.firstOfCells = this.firstOfEdges + mesh.edgeCount * element.edge.length;
    this.size = this.firstOfCells + mesh.cellCount * element.interior.length;
    this.shortestEdges = new Float64Array(mesh.pointCount).fill(Infinity);
    mesh.edges.forEach((point, end) => {
      this.shortestEdges[point] = Math.min(this.shortestEdges[point], edgeLength(mesh, end >> 1));
    });
  }

  pointUnknowns(point: number): number[] {
    const { vertex } = this.element;
    return vertex.map((_, k) => point * vertex.length + k);
  }

  /** Those between the edge's ends. */
  edgeUnknowns(edge: number): number[] {
    return this.mirrors.map((_, k) => this.firstOfEdges + edge * this.mirrors.length + k);
  }

  /** All that a cell's shape functions belong to, in the element's order. */
  cellUnknowns(cell: number): number[] {
    const { cells, cellStarts, cellEdges, edges } = this.mesh;
    const { vertex, interior } = this.element;
    const { mirrors } = this;
    const unknowns: number[] = [];
    for (let n = cellStarts[cell]; n < cellStarts[cell + 1]; n++)
      for (let k = 0; k < vertex.length; k++) unknowns.push(cells[n] * vertex.length + k);
    for (let n = cellStarts[cell]; n < cellStarts[cell + 1]; n++) {
      const first = this.firstOfEdges + cellEdges[n] * mirrors.length;
      const forwards = edges[2 * cellEdges[n]] === cells[n];
      for (let k = 0; k < mirrors.length; k++) unknowns.push(first + (forwards ? k : mirrors[k]));
    }
    for (let k = 0; k < interior.length; k++)
      unknowns.push(this.firstOfCells + cell * interior.length + k);
    return unknowns;
  }

  /** The nodes are the points, the edges and the cells, in that order. Node n has the unknowns from entry n up to entry n + 1. @internal */
  nodeStarts(): Int32Array {
    const { pointCount, edgeCount, cellCount } = this.mesh;
    const { vertex, edge, interior } = this.element;
    return new Int32Array(pointCount + edgeCount + cellCount + 1).map((_, node) => {
      if (node < pointCount) return node * vertex.length;
      if (node < pointCount + edgeCount)
        return this.firstOfEdges + (node - pointCount) * edge.length;
      return this.firstOfCells + (node - pointCount - edgeCount) * interior.length;
    });
  }

  /** Those of a cell's nodes that have unknowns. @internal */
  cellNodes(cell: number): number[] {
    const { pointCount, edgeCount, cells, cellStarts, cellEdges } = this.mesh;
    const { vertex, edge, interior } = this.element;
    const nodes = interior.length > 0 ? [pointCount + edgeCount + cell] : [];
    for (let n = cellStarts[cell]; n < cellStarts[cell + 1]; n++) {
      if (vertex.length > 0) nodes.push(cells[n]);
      if (edge.length > 0) nodes.push(pointCount + cellEdges[n]);
    }
    return nodes;
  }

  /** @internal */
  functionalOf(unknown: number): Functional {
    if (unknown < this.firstOfEdges) return this.atPoint(unknown);
    return unknown < this.firstOfCells
      ? this.onEdge(unknown - this.firstOfEdges)
      : this.inCell(unknown - this.firstOfCells);
  }

  private atPoint(n: number): Functional {
    const { vertex } = this.element;
    const { points } = this.mesh;
    const point = Math.floor(n / vertex.length);
    const operator = OPERATORS[vertex[n % vertex.length]]();
    return {
      x: points[2 * point],
      y: points[2 * point + 1],
      operator,
      size: this.shortestEdges[point],
    };
  }

  private onEdge(n: number): Functional {
    const { mesh, element } = this;
    const edge = Math.floor(n / element.edge.length);
    const { at, take } = element.edge[n % element.edge.length];
    const [from, to] = [2 * mesh.edges[2 * edge], 2 * mesh.edges[2 * edge + 1]];
    const along = (axis: number) =>
      mesh.points[from + axis] + at * (mesh.points[to + axis] - mesh.points[from + axis]);
    const operator = OPERATORS[take](...edgeNormal(mesh, edge));
    return { x: along(0), y: along(1), operator, size: edgeLength(mesh, edge) };
  }

  private inCell(n: number): Functional {
    const { mesh, element } = this;
    const cell = Math.floor(n / element.interior.length);
    const [xi, eta] = element.interior[n % element.interior.length];
    const corners = cellCorners(mesh, cell);
    const along = (axis: number) => {
      const corner = (k: number) => mesh.points[2 * corners[k] + axis];
      return (1 - xi - eta) * corner(0) + xi * corner(1) + eta * corner(corners.length - 1);
    };
    return {
      x: along(0),
      y: along(1),
      operator: OPERATORS.value(),
      size: cellDiameter(mesh, cell),
    };
  }
}

/** Numbers the unknowns of an element on a mesh. */
export function createSpace(mesh: Mesh, element: Element): Space {
  if (typeof element?.bind !== "function" || typeof element === "function")
    throw new InputError("must be an element, such as lagrange(2) or argyris().", {
      key: ["element"],
    });
  return new Space(mesh, element);
}
