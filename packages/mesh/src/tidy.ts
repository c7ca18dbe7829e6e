// Turns a raw mask into one that a basin model can use.
import { Basin, landMassesOf, seasOf } from "@rossby/core";

/** The basin that is wet in each cell with a corner in the set. */
function around({ grid }: Basin, inSet: (vertex: number) => boolean): Basin {
  const { nx, ny } = grid;
  const wet = new Uint8Array(nx * ny);
  for (let j = 0; j < ny; j++) {
    for (let i = 0, at = j * (nx + 1); i < nx; i++, at++) {
      wet[j * nx + i] = Number(
        inSet(at) || inSet(at + 1) || inSet(at + nx + 1) || inSet(at + nx + 2),
      );
    }
  }
  return new Basin(grid, wet);
}

/** Dries all but the largest sea, and the inlets one cell wide, which no flow can enter. */
export function largestSea(basin: Basin): { basin: Basin; dropped: number } {
  const { labels, sizes } = seasOf(basin);
  const largest = sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b)));
  return {
    basin: around(basin, (vertex) => labels[vertex] === largest),
    dropped: sizes.length - 1,
  };
}

/** Floods the land that is not joined to the edge of the box. */
export function floodIslands(basin: Basin): { basin: Basin; flooded: number } {
  const { labels, sizes } = landMassesOf(basin);
  return { basin: around(basin, (vertex) => labels[vertex] !== 0), flooded: sizes.length - 1 };
}

/** One vertex of each island. */
export function islandPoints(basin: Basin): { i: number; j: number }[] {
  const { labels } = landMassesOf(basin);
  const width = basin.grid.nx + 1;
  const points: { i: number; j: number }[] = [];
  // Parts are numbered in the order in which they are first met.
  labels.forEach((label, n) => {
    if (label > points.length) points.push({ i: n % width, j: Math.floor(n / width) });
  });
  return points;
}
