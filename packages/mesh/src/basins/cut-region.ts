import {
  betaPlane,
  blaming,
  createBasin,
  createGrid,
  type FieldInput,
  type FieldSource,
  type Grid,
  type GridSize,
  InputError,
  type Planet,
  pointsOf,
  type Region,
  sample,
} from "@rossby/core";
import { analyticSource, Basin } from "@rossby/core/internal";
import { coastlines } from "../coastlines.ts";
import { middleOf, normaliseRegion, regionSize } from "../region.ts";
import { cellsOutside } from "./rasterise.ts";
import { cellMeans, refined, sunkenIslands } from "./refine.ts";
import { type FloorOptions, seaFloor } from "./sea-floor.ts";
import { floodIslands, islandsOf, largestSea } from "./tidy.ts";

/** The part of the Earth that `cutRegion` cuts out, and its grid. */
export interface RegionOptions extends Region, Pick<GridSize, "nx" | "ny" | "periodic"> {
  /** Default: `keep`. */
  islands?: "keep" | "flood" | undefined;
  /** More land, such as a dam across a strait. */
  land?: FieldInput | undefined;
  /** Gives the floor, and the coast too unless `coast` is `natural-earth`. Default: a flat floor. */
  relief?: (FloorOptions & { coast?: "relief" | "natural-earth" | undefined }) | undefined;
}

/** A basin with real coasts. Spread it into a model's options. */
export interface RegionBasin {
  grid: Grid;
  /** The β-plane of the region's middle latitude. */
  planet: Planet;
  region: Region;
  /** 1 on land and 0 at sea. */
  land: FieldSource;
  /** The floor's elevation about its mean level [m], if there is a relief. */
  bottom?: FieldSource;
  /** What was dropped, kept and changed. */
  notices: string[];
}

const UPSIDE_DOWN = "If it holds depths, give positive: down.";

/** 1 for each cell of `fine` that is under water, and a doubt about that if there is one. */
async function watersOf(region: Region, fine: Grid, relief: RegionOptions["relief"]) {
  const mapped = cellsOutside(await coastlines(region), fine);
  if (!relief) return { wet: mapped };

  const key = ["geometry", "relief"];
  const heights = blaming(key, () => sample(relief.elevation, pointsOf(fine, "cell")));
  const wet = mapped.map((_, n) => Number(heights[n] < 0));
  if (!wet.includes(1))
    throw new InputError("has no sea in the region.", { key, hint: UPSIDE_DOWN });
  const agreeing = wet.reduce((count, cell, n) => count + Number(cell === mapped[n]), 0);
  return {
    wet: relief.coast === "natural-earth" ? mapped : wet,
    doubt:
      agreeing < wet.length / 4 &&
      `The relief has land where the Earth has sea, or the reverse, in most of the region. ${UPSIDE_DOWN}`,
  };
}

/** The cells that are mostly in the largest sea. That is found on the fine grid, so no isthmus leaks. */
function mainSea(waters: Basin, allowed: Basin) {
  const { grid } = allowed;
  const fine = largestSea(waters);
  const shares = cellMeans(fine.basin.wet, waters.grid, grid);
  const wet = allowed.wet.map((cell, n) => Number(cell && shares[n] > 0.5));
  const { basin, dropped } = largestSea(new Basin(grid, wet));
  return { basin, dropped: fine.dropped + dropped, sunken: sunkenIslands(fine.basin, basin) };
}

function noticesOf(
  { basin, dropped, sunken }: ReturnType<typeof mainSea>,
  { longitude: [west, east] }: Region,
  flood: boolean,
) {
  const { count, wayRound } = islandsOf(basin);
  const { periodic } = basin.grid;
  return [
    dropped > 0 && `Dropped ${dropped} lake(s) and cut-off sea(s) from the region.`,
    count + sunken > 0 &&
      (flood
        ? `Flooded ${count + sunken} island(s).`
        : `Kept ${count} island(s); ${sunken} more are too small for the grid. Straits one cell wide are closed.`),
    periodic &&
      !wayRound &&
      "The region is periodic, but land blocks every way round it, so it acts as a closed basin.",
    !periodic &&
      east - west === 360 &&
      "The region goes round the Earth, but has walls at its two ends. grid.periodic: x joins them.",
  ];
}

function landOf(basin: Basin): FieldSource {
  const { dx, dy } = basin.grid;
  const isDry = (x: number, y: number) => !basin.isWet(Math.floor(x / dx), Math.floor(y / dy));
  return analyticSource(false, (points) => () => sample(isDry, points));
}

/**
 * Cuts one sea from the Natural Earth coasts, or from a relief. The box's edges are walls, even
 * across open water, except for the ends of a channel.
 */
export async function cutRegion(options: RegionOptions): Promise<RegionBasin> {
  const { nx, ny, periodic, land, relief, islands = "keep" } = options;
  const key = ["geometry", "region"];
  if (islands !== "keep" && islands !== "flood")
    throw new InputError(`must be keep or flood, not ${islands}.`, { key: [...key, "islands"] });
  const region = normaliseRegion(options);
  const grid = createGrid({ nx, ny, periodic, ...regionSize(region) });
  const allowed = blaming(["geometry", "land"], () => createBasin(grid, land));

  const fine = refined(grid);
  const { wet, doubt } = await watersOf(region, fine, relief);
  const sea = blaming(key, () => mainSea(new Basin(fine, wet), allowed));
  const basin = islands === "flood" ? floodIslands(sea.basin) : sea.basin;
  const floor = relief && seaFloor(basin, relief);
  const notices = [doubt, ...noticesOf(sea, region, islands === "flood"), floor?.notice];
  return {
    grid,
    region,
    planet: betaPlane(middleOf(region.latitude)),
    land: landOf(basin),
    ...(floor && { bottom: floor.bottom }),
    notices: notices.filter((notice) => typeof notice === "string"),
  };
}
