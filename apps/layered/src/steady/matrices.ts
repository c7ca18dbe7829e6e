// The parts of a steady ocean that are linear in ψ, and known in closed form.
import { linksOf, SIDES } from "@rossby/core/internal";
import { SparseBuilder, type SparseMatrix } from "@rossby/linalg";
import type { Ocean } from "../ocean.ts";
import type { Unknowns } from "./unknowns.ts";

/**
 * M, which gives what is stepped in time [1/s]: q = ∇²ψ − Sψ at an interior vertex, and the circulation of
 * an island over dx dy. The rows of the outer shores are empty.
 */
export function massOf({ space, modes }: Ocean, unknowns: Unknowns): SparseMatrix {
  const { grid, basin, shores, layers } = space;
  const { perLayer, interior, firstIsland } = unknowns;
  const builder = new SparseBuilder(unknowns.size);
  function link(row: number, neighbour: number, weight: number): void {
    for (let first = 0; first < unknowns.size; first += perLayer) {
      builder.add(first + row, first + row, -weight);
      if (neighbour >= 0) builder.add(first + row, first + neighbour, weight);
    }
  }
  function stretch(row: number, area: number): void {
    modes.stretching.forEach((entry, n) => {
      const [layer, other] = [Math.floor(n / layers), n % layers];
      if (entry !== 0) builder.add(layer * perLayer + row, other * perLayer + row, -area * entry);
    });
  }

  for (let row = 0; row < interior; row++) {
    const [i, j] = unknowns.placeOf(row);
    for (const { di, dj } of SIDES)
      link(row, unknowns.at(i + di, j + dj), 1 / (di === 0 ? grid.dy : grid.dx) ** 2);
    stretch(row, 1);
  }
  shores.islands.forEach((shore, island) => {
    for (const { i, j, side, weight } of linksOf(basin, shore))
      link(firstIsland + island, unknowns.at(i + side.di, j + side.dj), weight);
    stretch(
      firstIsland + island,
      shore.vertices.reduce((area, { wetShare }) => area + wetShare, 0),
    );
  });
  return builder.build();
}

/** The projection, in layers, on the modes that have a deformation radius. */
export function stretchedPart({
  modes: { count, eigenvalues, toLayers, toModes },
}: Ocean): Float64Array {
  return new Float64Array(count * count).map((_, n) =>
    eigenvalues.reduce(
      (sum, lambda, mode) =>
        lambda > 0
          ? sum + toLayers[n - (n % count) + mode] * toModes[mode * count + (n % count)]
          : sum,
      0,
    ),
  );
}

/** For each unknown of a layer, the sea that it lies in and the cells of water that it stands for. */
export function watersOf({ space: { shores, grid } }: Ocean, unknowns: Unknowns) {
  return [
    ...Array.from(unknowns.vertices, (vertex) => ({
      sea: shores.seaOfCell[vertex - Math.floor(vertex / (grid.nx + 1))],
      area: 1,
    })),
    ...shores.all.slice(unknowns.firstShore).map(({ sea, vertices }) => ({
      sea,
      area: vertices.reduce((area, { wetShare }) => area + wetShare, 0),
    })),
  ];
}

/**
 * The rows of the outer shores, which vanish if the layers of each sea have their volumes at rest: a mode
 * with a deformation radius has no mean over the sea, and one without is zero on its outer shore.
 */
export function volumesOf(ocean: Ocean, unknowns: Unknowns): SparseMatrix {
  const { layers, shores } = ocean.space;
  const { perLayer } = unknowns;
  const builder = new SparseBuilder(unknowns.size);
  if (unknowns.firstShore > 0) return builder.build();
  const waters = watersOf(ocean, unknowns);
  stretchedPart(ocean).forEach((share, n) => {
    const [rows, columns] = [Math.floor(n / layers) * perLayer, (n % layers) * perLayer];
    waters.forEach(({ sea, area }, unknown) => {
      const row = unknowns.ofShore(sea);
      const level = unknown === row ? Number(rows === columns) - share : 0;
      builder.add(rows + row, columns + unknown, (share * area) / shores.seaSizes[sea] + level);
    });
  });
  return builder.build();
}
