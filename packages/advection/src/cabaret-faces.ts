import type { Field, FieldSpace } from "@rossby/core";
import {
  type KernelRecord,
  linksOf,
  storeRowList,
  storeZeroRuns,
  wrapColumn,
} from "@rossby/core/internal";
import { kernels } from "./kernels.generated.ts";

/** CABARET's faces in one direction (di, dj). Face (i, j) lies behind vertex (i, j). */
export class FaceSet {
  readonly record: KernelRecord<typeof kernels, "Faces">;
  /** The present values, and room for the next. */
  readonly #fields: Field[];
  /** In elements: from a vertex to the next, and from a face to its right and left corners. */
  readonly #offsets: { stride: number; right: number; left: number };
  /** 1 for each face that touches an interior vertex. */
  readonly #open: Uint8Array;
  /** The faces between an island and the sea. `inward` is 1 if they face the island, or else −1. */
  readonly #islandFaces: { island: number; at: number; inward: number }[];
  readonly #islands: number;

  constructor(space: FieldSpace, di: number, dj: number) {
    const { workspace, basin, grid, shores, rowStride } = space;
    const width = grid.nx + 1;
    const [west, south] = [-1, -rowStride];
    const offsets =
      di === 1
        ? { stride: 1, right: south + west, left: west }
        : { stride: rowStride, right: south, left: south + west };
    this.#offsets = offsets;
    this.#fields = [space.create("vertex"), space.create("vertex")];
    this.#open = basin.interior.map(
      (ahead, n) => ahead | Number(basin.isInterior((n % width) - di, Math.floor(n / width) - dj)),
    );
    this.#islands = shores.islands.length;
    this.#islandFaces = shores.islands.flatMap((shore, island) =>
      linksOf(basin, shore).flatMap(({ i, j, side }) => {
        const inward = -(side.di * di + side.dj * dj);
        const at =
          wrapColumn(grid, i + Math.max(side.di, 0)) + (j + Math.max(side.dj, 0)) * rowStride;
        return inward === 0 ? [] : [{ island, at, inward }];
      }),
    );

    const walls = storeRowList(workspace, grid.ny + 1, (j, add) => {
      for (let i = 0; i < width; i++) {
        const ahead = basin.interior[j * width + i];
        if (ahead !== Number(basin.isInterior(i - di, j - dj))) add(i, ahead);
      }
    });
    const { realBytes } = workspace;
    const lanes = 16 / realBytes;
    this.record = workspace.load(kernels).record("Faces", {
      stride: offsets.stride * realBytes,
      right: offsets.right * realBytes,
      left: offsets.left * realBytes,
      walls,
      closed: storeZeroRuns(workspace, this.#open, width, lanes * Math.ceil(width / lanes)),
    });
    this.swap();
  }

  get values(): Field {
    return this.#fields[0];
  }

  /** Makes the updated values the present ones. */
  swap(): void {
    const [values, updated] = this.#fields.reverse();
    this.record.set({ values, updated });
  }

  interpolate(z: Field): void {
    const { width, height, layers } = z.shape;
    const { stride } = this.#offsets;
    // A field's array begins at its first point, so what lies before that is found a period on.
    const period = stride * (stride === 1 ? width - 1 : height - 1);
    for (let layer = 0; layer < layers; layer++) {
      this.#open.forEach((open, n) => {
        const at = z.index(n % width, Math.floor(n / width), layer);
        this.values.values[at] = open
          ? (z.values[at] + z.values[at - stride + (at < stride ? period : 0)]) / 2
          : 0;
      });
    }
  }

  /** Adds the flux into each island, as [layer][island]. */
  addInflow(islands: Float64Array, corners: Field): void {
    const { right, left } = this.#offsets;
    const { values } = this.values;
    for (let layer = 0; layer < corners.shape.layers; layer++) {
      const first = corners.index(0, 0, layer);
      for (const { island, at, inward } of this.#islandFaces) {
        const transport = corners.values[first + at + right] - corners.values[first + at + left];
        islands[layer * this.#islands + island] += inward * transport * values[first + at];
      }
    }
  }
}
