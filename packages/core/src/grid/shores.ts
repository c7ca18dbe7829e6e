// A shore is a closed stretch of coast, along which a streamfunction has one value.
import type { Basin } from "./basin.ts";
import { wrapColumn } from "./grid.ts";
import { runsOf } from "./runs.ts";
import { watersOf } from "./topology.ts";

/** A vertex with both wet and dry cells around it. */
export interface CoastVertex {
  i: number;
  j: number;
  /** The share of its four cells that is wet. */
  wetShare: number;
}

/** One connected coast of a sea. */
export interface Shore {
  /** The sea that washes it. */
  sea: number;
  vertices: CoastVertex[];
  /** Whether it is the northern side of a sea that goes right round a channel. */
  northern: boolean;
}

/** The seas and shores of a basin. A strait one cell wide joins its two sides into one shore. */
export interface Shores {
  /** The wet cells of each sea. */
  seaSizes: readonly number[];
  /** The sea of each cell, or −1 on land. */
  seaOfCell: Int32Array;
  /** The outer shore of each sea, in the order of the seas, and then `islands`. A doubly periodic box has none. */
  all: readonly Shore[];
  /** The shores that are not outer ones, from south to north. A channel's northern wall is one. */
  islands: readonly Shore[];
  /** Each vertex's place in `all`, or −1 if it is interior. Inland it is that of a shore of the same land. */
  ofVertex: Int32Array;
}

/** The four ways from a point to its neighbours, named by the side of the water on which a wall there lies. */
export const SIDES = [
  { name: "west", di: 1, dj: 0 },
  { name: "east", di: -1, dj: 0 },
  { name: "south", di: 0, dj: 1 },
  { name: "north", di: 0, dj: -1 },
] as const;

/** The cells that have vertex (i, j) as a corner lie at these offsets, counterclockwise from the north-east. */
export const CELLS_AROUND = [
  [0, 0],
  [-1, 0],
  [-1, -1],
  [0, -1],
] as const;

/** The way from a coast vertex to an interior one, in the direction of a side. */
export interface Link extends CoastVertex {
  side: (typeof SIDES)[number];
  /** 1/h², for its length h. */
  weight: number;
}

export function linksOf(basin: Basin, { vertices }: Shore): Link[] {
  const { dx, dy } = basin.grid;
  return vertices.flatMap((vertex) =>
    SIDES.filter(({ di, dj }) => basin.isInterior(vertex.i + di, vertex.j + dj)).map((side) => ({
      ...vertex,
      side,
      weight: 1 / (side.di === 0 ? dy : dx) ** 2,
    })),
  );
}

function wetShareOf(basin: Basin, i: number, j: number): number {
  const {
    wet,
    grid: { nx, ny },
  } = basin;
  const cell = j * nx + i;
  if (i > 0 && i < nx && j > 0 && j < ny)
    return (wet[cell] + wet[cell - 1] + wet[cell - nx] + wet[cell - nx - 1]) / 4;
  const south = Number(basin.isWet(i - 1, j - 1)) + Number(basin.isWet(i, j - 1));
  return (south + Number(basin.isWet(i - 1, j)) + Number(basin.isWet(i, j))) / 4;
}

/** Calls `visit` for each vertex that is not interior, row by row. */
function forLandVertices({ interior, grid }: Basin, visit: (i: number, j: number) => void): void {
  for (let j = 0; j <= grid.ny; j++) {
    for (const { begin, end } of runsOf(interior, grid.nx + 1, j, 0)) {
      for (let i = begin; i < end; i++) visit(i, j);
    }
  }
}

/** Follows the sides of wet cells from one coast vertex to all the others of its shore. */
function traceShore(basin: Basin, seed: CoastVertex, seen: Uint8Array): CoastVertex[] {
  const row = basin.grid.nx + 1;
  const vertices = [seed];
  seen[seed.j * row + seed.i] = 1;
  for (const from of vertices) {
    for (const { di, dj } of SIDES) {
      const i = wrapColumn(basin.grid, from.i + di);
      const j = from.j + dj;
      if (seen[j * row + i] || basin.interior[j * row + i]) continue;
      const left = from.i + Math.min(di, 0);
      const below = from.j + Math.min(dj, 0);
      const washed =
        basin.isWet(left, below) || basin.isWet(left - Math.abs(dj), below - Math.abs(di));
      if (!washed) continue;
      seen[j * row + i] = 1;
      vertices.push({ i, j, wetShare: wetShareOf(basin, i, j) });
    }
  }
  return vertices;
}

function traceShores(basin: Basin, seaOfCell: Int32Array): Shore[] {
  const { grid } = basin;
  const seen = new Uint8Array(basin.interior.length);
  const shores: Shore[] = [];
  forLandVertices(basin, (i, j) => {
    const wetShare = seen[j * (grid.nx + 1) + i] ? 0 : wetShareOf(basin, i, j);
    if (wetShare === 0 || wrapColumn(grid, i) !== i) return;
    const [di, dj] = CELLS_AROUND.filter(([di, dj]) => basin.isWet(i + di, j + dj))[0];
    const sea = seaOfCell[(j + dj) * grid.nx + wrapColumn(grid, i + di)];
    shores.push({ sea, vertices: traceShore(basin, { i, j, wetShare }, seen), northern: false });
  });
  return shores;
}

function labelVertices(basin: Basin, shores: Shore[]): Int32Array {
  const { nx, periodic } = basin.grid;
  const labels = new Int32Array(basin.interior.length).fill(-1);
  shores.forEach(({ vertices }, shore) => {
    for (const { i, j } of vertices) labels[j * (nx + 1) + i] = shore;
  });
  forLandVertices(basin, (i, j) => {
    const at = j * (nx + 1) + i;
    if (periodic && i === nx) labels[at] = labels[at - nx];
    else if (labels[at] < 0) labels[at] = j === 0 ? 0 : labels[at - nx - 1];
  });
  return labels;
}

const topRow = ({ vertices }: Shore) => vertices.reduce((top, { j }) => Math.max(top, j), 0);

export function shoresOf(basin: Basin): Shores {
  const { labels: seaOfCell, sizes: seaSizes } = watersOf(basin, true);
  if (basin.grid.periodic === "xy")
    return { seaSizes, seaOfCell, all: [], islands: [], ofVertex: labelVertices(basin, []) };
  const bySea = seaSizes.map((): Shore[] => []);
  const shores = traceShores(basin, seaOfCell);
  for (const shore of shores) bySea[shore.sea].push(shore);
  for (const [outer, ...others] of bySea) {
    const northernmost = others.reduce((a, b) => (topRow(b) > topRow(a) ? b : a), outer);
    northernmost.northern = northernmost !== outer;
  }
  const islands = shores.filter((shore) => shore !== bySea[shore.sea][0]);
  const all = [...bySea.map(([outer]) => outer), ...islands];
  return { seaSizes, seaOfCell, all, islands, ofVertex: labelVertices(basin, all) };
}
