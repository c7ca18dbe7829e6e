// Block-structured meshes of curved quadrilaterals.
import { InputError, requireKnownOptions, requireNumber, type Side } from "@rossby/core";
import { createMesh, type Mesh } from "../cells/mesh.ts";
import { boxOf, type Point } from "../plane/geometry.ts";

/** The image of the unit square, in nx × ny cells. */
export interface Block {
  nx: number;
  ny: number;
  place(s: number, t: number): Point;
  /** Names the sides that end up on the boundary. `west` is s = 0, and `south` is t = 0. */
  tags?: Partial<Record<Side, string>> | undefined;
}

const MOST_CELLS = 2e6;
/** Points closer than this share of the mesh's extent are one. */
const COINCIDENT = 1e-9;

function requireSound(blocks: readonly Block[]): void {
  let cells = 0;
  for (const [n, block] of blocks.entries()) {
    requireKnownOptions(block, ["nx", "ny", "place", "tags"], ["blocks", n]);
    const [nx, ny] = (["nx", "ny"] as const).map((key) =>
      requireNumber(block[key], "count", ["blocks", n, key]),
    );
    cells += nx * ny;
  }
  if (cells > MOST_CELLS)
    throw new InputError(`The mesh would have ${cells} cells, and the most is ${MOST_CELLS}.`);
}

/** Numbers places as they come, and gives the same number to those that coincide. */
function welder(extent: number) {
  const [points, known, unit] = [[] as number[], new Map<string, number>(), COINCIDENT * extent];
  function numberOf([x, y]: Point, onSide: boolean): number {
    const [i, j] = [Math.round(x / unit), Math.round(y / unit)];
    for (let n = 0; onSide && n < 9; n++) {
      const found = known.get(`${i + (n % 3) - 1} ${j + Math.floor(n / 3) - 1}`);
      if (found !== undefined) return found;
    }
    if (onSide) known.set(`${i} ${j}`, points.length / 2);
    return points.push(x, y) / 2 - 1;
  }
  return { points, numberOf };
}

/** The middle of the chord, moved across it as far as the curve is. A stretched straight edge keeps its true middle. */
function middleOf([ax, ay]: Point, [bx, by]: Point, [x, y]: Point): Point {
  const [dx, dy, cx, cy] = [bx - ax, by - ay, (ax + bx) / 2, (ay + by) / 2];
  const across = (dx * (y - cy) - dy * (x - cx)) / (dx * dx + dy * dy);
  return [cx - across * dy, cy + across * dx];
}

/** Joins blocks where their points coincide. Neighbours must divide the side that they share alike. */
export function blockMesh(blocks: readonly Block[]): Mesh {
  requireSound(blocks);
  const [west, south, east, north] = boxOf(
    blocks.flatMap(({ place }) => [0, 0.5, 1].flatMap((s) => [...place(s, 0), ...place(s, 1)])),
  );
  const { points, numberOf } = welder(Math.max(east - west, north - south));
  const cells: number[][] = [];
  const edges = new Map<string, { middle: Point; tag: string | undefined }>();
  const keyOf = (a: number, b: number) => `${Math.min(a, b)} ${Math.max(a, b)}`;

  for (const { nx, ny, place, tags = {} } of blocks) {
    const at = (i: number, j: number) => place(i / nx, j / ny);
    const sideAt = (i: number, j: number) =>
      (["south", "east", "north", "west"] as const)[[j, nx - i, ny - j, i].indexOf(0)];
    const numbers = Array.from({ length: ny + 1 }, (_, j) =>
      Array.from({ length: nx + 1 }, (_, i) => numberOf(at(i, j), sideAt(i, j) !== undefined)),
    );
    const addEdge = (i: number, j: number, toI: number, toJ: number) => {
      const [midI, midJ] = [(i + toI) / 2, (j + toJ) / 2];
      edges.set(keyOf(numbers[j][i], numbers[toJ][toI]), {
        middle: middleOf(at(i, j), at(toI, toJ), at(midI, midJ)),
        tag: tags[sideAt(midI, midJ)],
      });
    };
    for (let j = 0; j <= ny; j++)
      for (let i = 0; i <= nx; i++) {
        if (i < nx) addEdge(i, j, i + 1, j);
        if (j < ny) addEdge(i, j, i, j + 1);
        if (i < nx && j < ny)
          cells.push([numbers[j][i], numbers[j][i + 1], numbers[j + 1][i + 1], numbers[j + 1][i]]);
      }
  }
  return createMesh({
    ...{ points, cells },
    edgeTag: (from, to, onBoundary) => (onBoundary ? edges.get(keyOf(from, to))?.tag : undefined),
    midpoint: (from, to) => edges.get(keyOf(from, to))?.middle,
  });
}
