import { SIDES, storeRowList } from "@rossby/core/internal";
import { kernels } from "../kernels.generated.ts";
import { cellEdges } from "../lattice.ts";
import type { Ocean } from "../ocean.ts";
import { gripOf } from "../walls.ts";

/** The wall faces of the cells, with the condition on each side, as the diffusion kernel takes them. */
export function storeWallFaces({ space, walls, states }: Ocean) {
  const { workspace, basin, grid, rowBytes, layers, shores } = space;
  const offset = (i: number, j: number) => i * workspace.realBytes + j * rowBytes;
  const sides = SIDES.map((side) => {
    const { di, dj } = side;
    return workspace.load(kernels).record("Side", {
      inward: offset(di, dj),
      corner: offset(Math.max(-di, 0), Math.max(-dj, 0)),
      along: offset(Math.abs(dj), Math.abs(di)),
      inverseSquare: 1 / (di === 0 ? grid.dy : grid.dx) ** 2,
      grip: gripOf(walls, side, grid),
    }).address;
  });
  const edges = states.position === "cell" ? cellEdges(space) : [];
  let next = 0;
  const faces = storeRowList(workspace, grid.ny + 1, (j, add) => {
    for (; edges[next]?.j === j; next++) {
      const { i, side } = edges[next];
      add(i, SIDES.indexOf(side) + (basin.isWet(i + side.di, j + side.dj) ? 4 : 0));
    }
  });
  const inflows = workspace.doubles(layers * edges.length);
  const islandOf = Int32Array.from(edges, ({ island }) => island);

  return {
    members: { faces, sides: workspace.integers(sides), inflows },
    /** Takes from each island's circulation the vorticity that the kernel has just let into the sea. */
    drain(circulation: Float64Array): void {
      const islands = shores.islands.length;
      for (let layer = 0, n = 0; layer < layers && islands > 0; layer++) {
        for (let face = 0; face < islandOf.length; face++, n++) {
          if (islandOf[face] >= 0)
            circulation[layer * islands + islandOf[face]] -= inflows.values[n] * grid.dx * grid.dy;
        }
      }
    },
  };
}
