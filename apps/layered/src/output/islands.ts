import { type Basin, type Catalogue, type Field, type Shore, SVERDRUP } from "@rossby/core";
import { landMassesOf } from "@rossby/core/internal";
import type { Ocean } from "../ocean.ts";

/** ψ on a shore [m²/s]. */
export const onShore = (psi: Field, { vertices: [{ i, j }] }: Shore, layer: number): number =>
  psi.values[psi.index(i, j, layer)];

/** Σ H (ψ on an island − ψ on its sea's outer shore) [Sv]: the flow between them, clockwise round the island. */
export function transportAround({ space, layers }: Ocean, psi: Field, island: Shore): number {
  const rise = (k: number) =>
    onShore(psi, island, k) - onShore(psi, space.shores.all[island.sea], k);
  return layers.thickness.reduce((sum, depth, k) => sum + depth * rise(k), 0) / SVERDRUP;
}

/** The islands proper: without a channel's northern walls. */
export const islandsOf = ({ space }: Ocean): Shore[] =>
  space.shores.islands.filter(({ northern }) => !northern);

export const northernWallsOf = ({ space }: Ocean): Shore[] =>
  space.shores.islands.filter(({ northern }) => northern);

/** The longitude or latitude at a share of the way between two edges of a region. */
export const degreesAt = ([from, to]: readonly [number, number], share: number): number =>
  from + share * (to - from);

/** The centre [m] and the area [m²] of the land within each of some shores. */
function landsWithin(basin: Basin, shores: readonly Shore[]) {
  const { nx, dx, dy, periodic } = basin.grid;
  const { labels, sizes } = landMassesOf(basin);
  const masses = sizes.map((): number[] => []);
  basin.wet.forEach((wet, cell) => {
    if (!wet) masses[labels[cell + Math.floor(cell / nx)]].push(cell);
  });
  return shores.map(({ vertices: [{ i, j }] }) => {
    const cells = masses[labels[j * (nx + 1) + i]];
    const mean = (of: (cell: number) => number) =>
      cells.reduce((sum, cell) => sum + of(cell), 0) / cells.length + 0.5;
    // An island may lie across a channel's seam, so columns are counted from one that it leaves free.
    const taken = new Set(cells.map((cell) => cell % nx));
    let free = 0;
    while (periodic && taken.has(free)) free++;
    const column = mean((cell) => (cell % nx) + (cell % nx < free ? nx : 0)) % nx;
    const row = mean((cell) => Math.floor(cell / nx));
    return { x: column * dx, y: row * dy, area: cells.length * dx * dy };
  });
}

/** What tells the islands apart. */
export function islandConstants(ocean: Ocean): Catalogue["constants"] {
  const {
    region,
    space: { basin, grid },
  } = ocean;
  const islands = islandsOf(ocean);
  if (islands.length === 0) return [];
  const lands = landsWithin(basin, islands);
  const column = (
    name: string,
    description: string,
    units: string,
    of: (land: (typeof lands)[0]) => number,
  ) => ({ name, description, units, dims: ["island"], values: lands.map(of) });
  return [
    column("island_x", "x of the centre", "m", ({ x }) => x),
    column("island_y", "y of the centre", "m", ({ y }) => y),
    ...(region
      ? [
          column("island_longitude", "longitude", "degrees_east", ({ x }) =>
            degreesAt(region.longitude, x / grid.lx),
          ),
          column("island_latitude", "latitude", "degrees_north", ({ y }) =>
            degreesAt(region.latitude, y / grid.ly),
          ),
        ]
      : []),
    column("island_area", "area", "m2", ({ area }) => area),
  ];
}
