// Meshes of the laboratory's channels. Their sides are tagged west, east, south and north.
import { InputError, requireKnownOptions, requireNumber } from "@rossby/core";
import type { Mesh } from "../cells/mesh.ts";
import type { Point } from "../plane/geometry.ts";
import { type Block, blockMesh } from "./blocks.ts";

/** A stretch of an axis, cut into cells. */
interface Line {
  cells: number;
  at(share: number): number;
}

const SIDES = { west: "west", east: "east", south: "south", north: "north" };

const evenLine = (from: number, to: number, cells: number): Line => ({
  cells,
  at: (share) => from + (to - from) * share,
});

/** Cells that start from some size, and double it over each `reach`. Their size is linear in the distance. */
function growingLine(from: number, to: number, size: number, reach: number): Line {
  const growth = Math.log1p(Math.abs(to - from) / reach);
  return {
    cells: Math.ceil((growth * reach) / size),
    at: (share) => from + ((to - from) * Math.expm1(growth * share)) / Math.expm1(growth),
  };
}

const reversed = ({ cells, at }: Line): Line => ({ cells, at: (share) => at(1 - share) });

const product = (x: Line, y: Line, tags: Block["tags"] = SIDES): Block => ({
  ...{ nx: x.cells, ny: y.cells, tags },
  place: (s, t) => [x.at(s), y.at(t)],
});

function requirePositive(lengths: Record<string, number>): void {
  for (const [key, length] of Object.entries(lengths)) requireNumber(length, "positive", [key]);
}

/** The channel and the step of `stepMesh`. */
export interface StepOptions {
  /** The whole channel's length, and its width after the step. */
  lx: number;
  ly: number;
  /** Where the southern wall drops, and by how much. */
  at: number;
  height: number;
  /** Of the cells at the step. Default: a quarter of its height. */
  size?: number | undefined;
}

/** A channel that widens at a backward-facing step, whose top and face are tagged `step`. */
export function stepMesh(options: StepOptions): Mesh {
  requireKnownOptions(options, ["lx", "ly", "at", "height", "size"]);
  const { lx, ly, at, height, size = height / 4 } = options;
  requirePositive({ lx, ly, at, height, size });
  if (at >= lx || height >= ly)
    throw new InputError("must be less than the channel's.", { key: [at >= lx ? "at" : "height"] });
  const before = reversed(growingLine(at, 0, size, height));
  const after = growingLine(at, lx, size, 4 * height);
  const low = evenLine(0, height, Math.ceil(height / size - 1e-9));
  const high = evenLine(height, ly, Math.ceil((ly - height) / size - 1e-9));
  return blockMesh([
    product(before, high, { ...SIDES, south: "step" }),
    product(after, high),
    product(after, low, { ...SIDES, west: "step" }),
  ]);
}

/** The channel and the cylinder of `cylinderMesh`. */
export interface CylinderOptions {
  lx: number;
  ly: number;
  centre: Point;
  diameter: number;
  /** Of the cells on the cylinder. Default: a tenth of its diameter. */
  size?: number | undefined;
}

/** In radii: a ring of cells fills a box of this half-width, or reaches a wall that is nearer than the second. */
const RING = { box: 3, wall: 5 };

/** The cells between a circle and one side of a box round it. Their size grows with the radius. */
function ringBlock(
  [cx, cy]: Point,
  radius: number,
  [from, to]: Point[],
  { cells, layers, tag }: { cells: number; layers: number; tag: string },
): Block {
  const [start, end] = [from, to].map(([x, y]) => Math.atan2(y - cy, x - cx));
  const sweep = (end - start + 2 * Math.PI) % (2 * Math.PI);
  const outward = growingLine(0, 1, 1, 1 / RING.wall).at;
  return {
    ...{ nx: cells, ny: layers, tags: { south: "cylinder", north: tag } },
    place(s, t) {
      const inner = [
        cx + radius * Math.cos(start + sweep * s),
        cy + radius * Math.sin(start + sweep * s),
      ];
      const [x, y] = inner.map(
        (near, k) => near + outward(t) * (from[k] + s * (to[k] - from[k]) - near),
      );
      return [x, y];
    },
  };
}

/** A channel with a circular body, tagged `cylinder`. The cells stay small in its wake, to the east. */
export function cylinderMesh(options: CylinderOptions): Mesh {
  requireKnownOptions(options, ["lx", "ly", "centre", "diameter", "size"]);
  const { lx, ly, centre, diameter, size = diameter / 10 } = options;
  requirePositive({ lx, ly, diameter, size });
  const [radius, cells] = [
    diameter / 2,
    Math.max(Math.round((Math.PI * diameter) / (4 * size)), 2),
  ];
  const spacing = (2 * RING.box * radius) / cells;

  /** The box's span along an axis, and the lines that lead from it to the walls. */
  function linesAlong(middle: number, length: number, farReach: number) {
    const [low, high] = [0, length].map((wall, end) => {
      const gap = (end === 0 ? middle : length - middle) / radius;
      if (!(gap >= 1.2))
        throw new InputError("must be at least 0.6 diameters inside the channel.", {
          key: ["centre"],
        });
      return gap <= RING.wall ? wall : middle + Math.sign(wall - middle) * RING.box * radius;
    });
    const box = evenLine(low, high, cells);
    const before = low > 0 ? [reversed(growingLine(low, 0, spacing, 2 * radius))] : [];
    const after = high < length ? [growingLine(high, length, spacing, farReach)] : [];
    return { low, high, box, lines: [...before, box, ...after] };
  }

  const x = linesAlong(centre[0], lx, 16 * radius);
  const y = linesAlong(centre[1], ly, 2 * radius);
  const corners: Point[] = [
    [x.low, y.low],
    [x.high, y.low],
    [x.high, y.high],
    [x.low, y.high],
  ];
  const ring = ["south", "east", "north", "west"].map((tag, n) =>
    ringBlock(centre, radius, [corners[n], corners[(n + 1) % 4]], { cells, layers: cells, tag }),
  );
  const outer = x.lines.flatMap((across) =>
    y.lines.filter((up) => across !== x.box || up !== y.box).map((up) => product(across, up)),
  );
  return blockMesh([...ring, ...outer]);
}
