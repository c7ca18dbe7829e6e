// The cells and edges over which forms are integrated, with their quadrature points.
import { InputError, suggest } from "@rossby/core";
import {
  boundaryEdges,
  cellCorners,
  cellDiameter,
  edgeLength,
  edgeNormal,
  type Mesh,
  taggedEdges,
} from "@rossby/mesh";
import type { CellPoints } from "../element.ts";
import { alongSide } from "../elements/reference-triangle.ts";
import { lineRule, type ReferencePoints, triangleRule } from "../quadrature.ts";

/** A tag, or a list of tags or numbers. For edges, `boundary` and `interior` serve as tags too. */
export type Selection = string | readonly (string | number)[] | Int32Array;

/** The cells or the edges that an integral covers. */
export interface Domain {
  /** The cells to integrate over. Default: all, unless `edges` is given. */
  cells?: Selection | undefined;
  /** Integrates along these edges instead. */
  edges?: Selection | undefined;
}

/** One cell or edge. */
export interface Patch {
  /** The points in the cell, or as the cells on an edge's left and right see them. */
  sides: CellPoints[];
  weights: number[];
  /** −1 for a cell. */
  edge: number;
  /** A cell's diameter, or an edge's length. */
  h: number;
  nx: number;
  ny: number;
}

const numbersBelow = (count: number) => Array.from({ length: count }, (_, n) => n);

function select(
  selection: Selection,
  kind: string,
  count: number,
  tagged: (tag: string) => Iterable<number>,
) {
  const items = typeof selection === "string" ? [selection] : [...selection];
  const chosen = items.flatMap((item) => {
    if (typeof item === "string") return [...tagged(item)];
    if (Number.isInteger(item) && item >= 0 && item < count) return item;
    throw new InputError(`There is no ${kind} ${item}: they are 0 to ${count - 1}.`);
  });
  return [...new Set(chosen)];
}

export function selectEdges(mesh: Mesh, selection: Selection): number[] {
  return select(selection, "edge", mesh.edgeCount, (tag) => {
    if (mesh.tags.includes(tag)) {
      const edges = taggedEdges(mesh, tag);
      if (edges.length > 0) return edges;
    }
    if (tag === "boundary") return boundaryEdges(mesh);
    if (tag === "interior")
      return numbersBelow(mesh.edgeCount).filter((e) => mesh.edgeCells[2 * e + 1] >= 0);
    const known = mesh.tags.filter((_, n) => mesh.edgeTags.includes(n));
    throw new InputError(`No edge has the tag "${tag}".`, {
      hint: suggest(tag, [...known, "boundary", "interior"]),
    });
  });
}

function selectCells(mesh: Mesh, selection: Selection | undefined): number[] {
  const all = numbersBelow(mesh.cellCount);
  if (selection === undefined) return all;
  return select(selection, "cell", mesh.cellCount, (tag) => {
    const cells = all.filter((cell) => mesh.tags[mesh.cellTags[cell]] === tag);
    if (cells.length > 0) return cells;
    const known = mesh.tags.filter((_, n) => mesh.cellTags.includes(n));
    throw new InputError(`No cell has the tag "${tag}".`, { hint: suggest(tag, known) });
  });
}

/** The triangles from one corner to each side that does not touch it: that corner, and two edge vectors. */
function fanFrom({ points }: Mesh, corners: Int32Array, apex: number) {
  const [x0, y0] = [points[2 * corners[apex]], points[2 * corners[apex] + 1]];
  const triangles = [];
  for (let k = 1; k + 1 < corners.length; k++) {
    const [b, c] = [corners[(apex + k) % corners.length], corners[(apex + k + 1) % corners.length]];
    const [x1, y1, x2, y2] = [
      points[2 * b] - x0,
      points[2 * b + 1] - y0,
      points[2 * c] - x0,
      points[2 * c + 1] - y0,
    ];
    triangles.push({ x0, y0, x1, y1, x2, y2, jacobian: x1 * y2 - x2 * y1 });
  }
  return triangles;
}

/** A fan from a corner that sees the whole cell. If none does, signed areas still make it exact for polynomials. */
function fanOf(mesh: Mesh, corners: Int32Array) {
  for (let apex = 0; apex < corners.length; apex++) {
    const fan = fanFrom(mesh, corners, apex);
    if (fan.every(({ jacobian }) => jacobian >= 0)) return fan;
  }
  return fanFrom(mesh, corners, 0);
}

export function cellPatch(mesh: Mesh, cell: number, degree: number): Patch {
  const rule = triangleRule(degree);
  const corners = cellCorners(mesh, cell);
  const [x, y, weights]: number[][] = [[], [], []];
  for (const { x0, y0, x1, y1, x2, y2, jacobian } of fanOf(mesh, corners)) {
    for (let q = 0; q < rule.weights.length; q++) {
      x.push(x0 + rule.xi[q] * x1 + rule.eta[q] * x2);
      y.push(y0 + rule.xi[q] * y1 + rule.eta[q] * y2);
      weights.push(rule.weights[q] * jacobian);
    }
  }
  const sides = [
    { cell, x, y, side: undefined, reference: corners.length === 3 ? rule : undefined },
  ];
  return { sides, weights, edge: -1, h: cellDiameter(mesh, cell), nx: Number.NaN, ny: Number.NaN };
}

function edgePatches(mesh: Mesh, degree: number): (edge: number) => Patch {
  const { points, edges, edgeCells, cellEdges, cellStarts } = mesh;
  const rule = lineRule(degree);
  const onSide = (side: number, shares: readonly number[]): ReferencePoints => {
    const places = shares.map((share) => alongSide(side, share));
    return { xi: places.map(([xi]) => xi), eta: places.map(([, eta]) => eta) };
  };
  // The cell on the right runs along the edge backwards.
  const references = [rule.points, rule.points.map((share) => 1 - share)].map((shares) =>
    [0, 1, 2].map((side) => onSide(side, shares)),
  );
  return (edge) => {
    const [x, y] = [0, 1].map((axis) => {
      const [from, to] = [
        points[2 * edges[2 * edge] + axis],
        points[2 * edges[2 * edge + 1] + axis],
      ];
      return rule.points.map((share) => from + share * (to - from));
    });
    const cells = [edgeCells[2 * edge], edgeCells[2 * edge + 1]].filter((cell) => cell >= 0);
    const sides = cells.map((cell, hand) => {
      const side = cellEdges.indexOf(edge, cellStarts[cell]) - cellStarts[cell];
      return {
        cell,
        x,
        y,
        side,
        reference: mesh.cornersPerCell === 3 ? references[hand][side] : undefined,
      };
    });
    const [h, [nx, ny]] = [edgeLength(mesh, edge), edgeNormal(mesh, edge)];
    return { sides, weights: rule.weights.map((weight) => weight * h), edge, h, nx, ny };
  };
}

export function* patchesOf(mesh: Mesh, { cells, edges }: Domain, degree: number): Generator<Patch> {
  if (edges === undefined) {
    for (const cell of selectCells(mesh, cells)) yield cellPatch(mesh, cell, degree);
    return;
  }
  if (cells !== undefined) throw new InputError("Give cells or edges to integrate over, not both.");
  const patchOf = edgePatches(mesh, degree);
  for (const edge of selectEdges(mesh, edges)) yield patchOf(edge);
}
