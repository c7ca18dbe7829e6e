// Turns a raw mask into one that a basin model can use.
import { Basin, landMassesOf, seasOf } from "@rossby/core/internal";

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

/** The land that is not joined to a wall of the box. */
export function islandsOf(basin: Basin) {
  const { labels, sizes } = landMassesOf(basin);
  const [south, north] = [labels[0], labels[labels.length - 1]];
  const wayRound = south !== north;
  return {
    count: sizes.length - (wayRound ? 2 : 1),
    /** Whether water can go right round a channel. */
    wayRound,
    isMainland: (vertex: number) => labels[vertex] === south || labels[vertex] === north,
    /** The land mass of each vertex, or −1 at sea. */
    labels,
  };
}

export function floodIslands(basin: Basin): Basin {
  const { isMainland } = islandsOf(basin);
  return around(basin, (vertex) => !isMainland(vertex));
}
