import type { Basin } from "./basin.ts";

/** The connected parts of a set of grid points. */
export interface Parts {
  /** The part of each point, counted from 0, or −1 for a point outside the set. */
  labels: Int32Array;
  sizes: number[];
}

const SIDES = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];

/** Groups the members of a `width` × `height` array that are joined through their sides. */
function connectedParts(
  width: number,
  height: number,
  isMember: (i: number, j: number) => boolean,
): Parts {
  const labels = new Int32Array(width * height).fill(-1);
  const sizes: number[] = [];
  const pending: number[] = [];
  const visit = (i: number, j: number) => {
    const inside = i >= 0 && i < width && j >= 0 && j < height;
    if (!inside || labels[j * width + i] >= 0 || !isMember(i, j)) return;
    labels[j * width + i] = sizes.length;
    pending.push(j * width + i);
  };
  for (let seed = 0; seed < labels.length; seed++) {
    visit(seed % width, Math.floor(seed / width));
    let size = 0;
    for (let n = pending.pop(); n !== undefined; n = pending.pop(), size++) {
      for (const side of SIDES) visit((n % width) + side[0], Math.floor(n / width) + side[1]);
    }
    if (size > 0) sizes.push(size);
  }
  return { labels, sizes };
}

/** The separate seas of a basin, as parts of its interior vertices. */
export function seasOf(basin: Basin): Parts {
  const { nx, ny } = basin.grid;
  return connectedParts(nx + 1, ny + 1, (i, j) => basin.isInterior(i, j));
}

/** The land masses of a basin, as parts of its other vertices. Part 0 is the mainland. */
export function landMassesOf(basin: Basin): Parts {
  const { nx, ny } = basin.grid;
  return connectedParts(nx + 1, ny + 1, (i, j) => !basin.isInterior(i, j));
}
