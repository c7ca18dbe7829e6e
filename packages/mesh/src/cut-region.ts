import {
  analyticSource,
  Basin,
  betaPlane,
  blaming,
  createBasin,
  createGrid,
  type FieldInput,
  type FieldSource,
  type Grid,
  type Planet,
  type Region,
} from "@rossby/core";
import { coastlines, type Ring } from "./coastlines.ts";
import { cellsOutside } from "./rasterise.ts";
import { middleOf, normaliseRegion, regionSize } from "./region.ts";
import { floodIslands, islandPoints, largestSea } from "./tidy.ts";

export interface RegionOptions extends Region {
  nx: number;
  ny: number;
  /** More land, such as a dam across a strait. */
  land?: FieldInput | undefined;
}

/** A basin with real coasts. Spread it into a model's options. */
export interface RegionBasin {
  grid: Grid;
  /** The β-plane of the region's middle latitude. */
  planet: Planet;
  region: Region;
  /** 1 on land and 0 at sea. */
  land: FieldSource;
  /** What was dropped and flooded. */
  notices: string[];
}

/** Cells along the longer side of the grid that decides which waters are joined. */
const FINE_CELLS = 1200;

/**
 * The cells that are mostly in the largest sea, and one cell of each of its islands. They are
 * found on a finer grid, so that no isthmus leaks.
 */
function mainSea(
  rings: Ring[],
  grid: Grid,
): { wet: Uint8Array; dropped: number; islands: number[] } {
  const { nx, ny } = grid;
  const factor = Math.ceil(FINE_CELLS / Math.max(nx, ny));
  const fine = createGrid({ ...grid, nx: nx * factor, ny: ny * factor });
  const { basin, dropped } = largestSea(new Basin(fine, cellsOutside(rings, fine)));
  const counts = new Int32Array(nx * ny);
  for (let j = 0; j < fine.ny; j++) {
    const row = Math.floor(j / factor) * nx;
    for (let i = 0; i < fine.nx; i++)
      counts[row + Math.floor(i / factor)] += basin.wet[j * fine.nx + i];
  }
  const wet = Uint8Array.from(counts, (count) => Number(2 * count > factor * factor));
  const islands = islandPoints(basin).map(
    ({ i, j }) => Math.floor(j / factor) * nx + Math.floor(i / factor),
  );
  return { wet, dropped, islands };
}

function landOf(basin: Basin): FieldSource {
  const { dx, dy } = basin.grid;
  return analyticSource(
    false,
    ({ x, y }) =>
      () =>
        new Float64Array(x.length * y.length).map((_, n) =>
          Number(
            !basin.isWet(
              Math.floor(x[n % x.length] / dx),
              Math.floor(y[Math.floor(n / x.length)] / dy),
            ),
          ),
        ),
  );
}

/** Cuts one sea from the Natural Earth coasts. The box's edges are walls, even across open water. */
export async function cutRegion({ nx, ny, land, ...given }: RegionOptions): Promise<RegionBasin> {
  const region = normaliseRegion(given);
  const grid = createGrid({ nx, ny, ...regionSize(region) });
  const rings = await coastlines(region);
  const allowed = blaming(["geometry", "land"], () => createBasin(grid, land)).wet;

  return blaming(["geometry", "region"], () => {
    const coarse = mainSea(rings, grid);
    const sea = largestSea(
      new Basin(
        grid,
        coarse.wet.map((cell, n) => cell & allowed[n]),
      ),
    );
    const { basin, flooded: resolved } = floodIslands(sea.basin);
    // Islands smaller than a cell have gone under too.
    const flooded = Math.max(resolved, coarse.islands.filter((cell) => basin.wet[cell]).length);
    const dropped = coarse.dropped + sea.dropped;
    const notices = [
      dropped > 0 && `Dropped ${dropped} lake(s) and cut-off sea(s) from the region.`,
      flooded > 0 &&
        `Flooded ${flooded} island(s): the model gives islands no circulation of their own.`,
    ].filter((notice) => notice !== false);
    return {
      grid,
      region,
      planet: betaPlane(middleOf(region.latitude)),
      land: landOf(basin),
      notices,
    };
  });
}
