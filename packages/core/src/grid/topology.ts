import type { Basin } from "./basin.ts";

/** The connected parts of a set of grid points. */
export interface Parts {
  /** The part of each point, counted from 0, or −1 for a point outside the set. */
  labels: Int32Array;
  sizes: number[];
}

/** Groups the points of a `width`-wide array that have one value and are joined through their sides. */
function connectedParts(points: Uint8Array, width: number, value: number): Parts {
  const labels = new Int32Array(points.length).fill(-1);
  const sizes: number[] = [];
  const isNew = (n: number) => points[n] === value && labels[n] < 0;

  /** Labels the run of a row that holds `seed`, and queues the runs beside it. Returns its length. */
  function fillRun(seed: number, pending: number[]): number {
    const rowStart = seed - (seed % width);
    let [begin, end] = [seed, seed];
    while (begin > rowStart && points[begin - 1] === value) begin--;
    while (end < rowStart + width && points[end] === value) end++;
    labels.fill(sizes.length, begin, end);
    for (const shift of [-width, width]) {
      for (let n = Math.max(begin + shift, 0); n < Math.min(end + shift, points.length); n++) {
        if (isNew(n) && (n === begin + shift || points[n - 1] !== value)) pending.push(n);
      }
    }
    return end - begin;
  }

  for (let seed = 0; seed < points.length; seed++) {
    if (!isNew(seed)) continue;
    const pending = [seed];
    let size = 0;
    for (let n = pending.pop(); n !== undefined; n = pending.pop())
      if (isNew(n)) size += fillRun(n, pending);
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
