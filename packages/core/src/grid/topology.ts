import type { Basin } from "./basin.ts";
import { runsOf } from "./runs.ts";

/** The connected parts of a set of grid points. */
export interface Parts {
  /** The part of each point, counted from 0, or −1 for a point outside the set. */
  labels: Int32Array;
  sizes: number[];
}

/** Groups the points of a `width`-wide mask that have one value and are joined through their sides. */
function connectedParts(mask: Uint8Array, width: number, value: 0 | 1): Parts {
  const rows = Array.from({ length: mask.length / width }, (_, j) =>
    runsOf(mask, width, j, value).map(({ begin, end }) => ({ begin, end, j, seen: false })),
  );
  const labels = new Int32Array(mask.length).fill(-1);
  const sizes: number[] = [];
  for (const seed of rows.flat()) {
    if (seed.seen) continue;
    seed.seen = true;
    const pending = [seed];
    let size = 0;
    for (let run = pending.pop(); run; run = pending.pop()) {
      const { begin, end, j } = run;
      labels.fill(sizes.length, j * width + begin, j * width + end);
      size += end - begin;
      for (const other of (rows[j - 1] ?? []).concat(rows[j + 1] ?? [])) {
        if (other.seen || other.begin >= end || other.end <= begin) continue;
        other.seen = true;
        pending.push(other);
      }
    }
    sizes.push(size);
  }
  return { labels, sizes };
}

/** The separate seas of a basin, as parts of its interior vertices. */
export function seasOf({ interior, grid }: Basin): Parts {
  return connectedParts(interior, grid.nx + 1, 1);
}

/** The land masses of a basin, as parts of its other vertices. Part 0 is the mainland. */
export function landMassesOf({ interior, grid }: Basin): Parts {
  return connectedParts(interior, grid.nx + 1, 0);
}
