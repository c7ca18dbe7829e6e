// The ways from a given field to a rate of change.
import { type FieldSource, type KeyPath, type Points, pointsOf, type Shore } from "@rossby/core";
import { requireFinite } from "@rossby/core/internal";
import { type Edge, islandEdges, wetPoints } from "../lattice.ts";
import type { Ocean } from "../ocean.ts";

/** What one frame of a field adds to one layer. The next frame may overwrite it. */
export interface Input {
  /** ∂q/∂t at every point [1/s²]. */
  q: Float64Array;
  /** dΓ/dt of each island [m²/s²]. */
  circulation: Float64Array;
  /** The mean of ∂q/∂t over each sea, for a source. */
  means?: Float64Array;
}

/** One given field, and the way from a frame of it to a rate of change. */
export interface Pattern {
  /** The option that gave it. */
  key: KeyPath;
  source: FieldSource;
  /** What each input is multiplied by. */
  factor: number;
  /** About how much a unit of the field accelerates the flow [m/s²]. */
  acceleration: number;
  inputOf(frame: number): Input;
}

/** ∮ F · dl counterclockwise around each island, for one component of a force on the edges across it. */
function lineIntegrals(
  { space }: Ocean,
  edges: Edge[],
  forceAt: (edge: Edge) => number,
): Float64Array {
  const integrals = new Float64Array(space.shores.islands.length);
  for (const edge of edges)
    integrals[edge.island] +=
      forceAt(edge) * (edge.side.di * space.grid.dy - edge.side.dj * space.grid.dx);
  return integrals;
}

/** The places half way between q's points in one direction, with one more at each end. */
function between({ space: { grid }, states }: Ocean, axis: keyof Points): Float64Array {
  if (states.position === "cell") return pointsOf(grid, "vertex")[axis];
  return Float64Array.from([0, ...pointsOf(grid, "cell")[axis], axis === "x" ? grid.lx : grid.ly]);
}

/** One component of a force per mass, `factor` times a field: its part of the curl, and of the circulations. */
export function forcePattern(
  ocean: Ocean,
  key: KeyPath,
  source: FieldSource,
  factor: number,
  along: keyof Points,
): Pattern {
  const { space, states } = ocean;
  const { grid } = space;
  const points = pointsOf(grid, states.position);
  const across = along === "x" ? "y" : "x";
  const faces = { ...points, [across]: between(ocean, across) };
  const [width, row] = [points.x.length, faces.x.length];
  const [next, weight] = along === "x" ? [row, -factor / grid.dy] : [1, factor / grid.dx];
  const edges = islandEdges(space, states.position).filter(
    ({ side }) => (side.di === 0) === (along === "x"),
  );
  const fieldOf = source.sampler(faces);
  const q = new Float64Array(width * points.y.length);
  // Across a channel's seam, the first face of a row is the one that lies a period on.
  const seam = grid.periodic && along === "y" ? grid.nx : 0;
  const joinsRows = grid.periodic === "xy" && along === "x";

  function inputOf(frame: number): Input {
    const field = fieldOf(frame);
    const behind = (i: number, j: number) => field[j * row + (i === 0 ? seam : i)];
    for (let j = 0; j < points.y.length; j++) {
      for (let i = 0, face = j * row; i < width; i++, face++)
        q[j * width + i] = weight * (field[face + next] - field[face]);
      q[j * width] = weight * (field[j * row + next] - behind(0, j));
    }
    for (let i = 0; joinsRows && i < width; i++)
      q[i] = weight * (field[i + row] - field[i + grid.ny * row]);
    const forceAt = ({ i, j, side }: Edge) =>
      factor * (side.di + side.dj > 0 ? behind(i, j) : field[j * row + i + next]);
    return { q, circulation: lineIntegrals(ocean, edges, forceAt) };
  }
  return { key, source, factor: 1, acceleration: Math.abs(factor), inputOf };
}

/** `factor` times a field at q's points, with the rest of an input worked out from that. */
function pointPattern(
  ocean: Ocean,
  key: KeyPath,
  source: FieldSource,
  factor: number,
  complete: (q: Float64Array) => Input,
): Pattern {
  const { grid } = ocean.space;
  const points = pointsOf(grid, ocean.states.position);
  const fieldOf = source.sampler(points);
  return {
    key,
    source,
    factor,
    acceleration: (Math.abs(factor) * Math.min(grid.lx, grid.ly)) / Math.PI,
    inputOf(frame) {
      return complete(fieldOf(frame));
    },
  };
}

/**
 * The curl of a force per mass. The circulations are those of the eastward force that has this curl,
 * over land too, and no mean over the box.
 */
export function curlPattern(
  ocean: Ocean,
  key: KeyPath,
  source: FieldSource,
  factor: number,
): Pattern {
  const { space, states } = ocean;
  const { ny, dy } = space.grid;
  const width = pointsOf(space.grid, states.position).x.length;
  const edges = islandEdges(space, states.position).filter(({ side }) => side.di === 0);
  // Row j is the force on the southern edges of q's row j. Walls have half a row of vertices.
  const force = new Float64Array(edges.length > 0 ? width * (ny + 1) : 0);
  const shareOf = (j: number) =>
    states.position === "vertex" ? Number(j > 0) : j % ny === 0 ? 0.5 : 1;

  return pointPattern(ocean, key, source, factor, (q) => {
    let mean = 0;
    for (let n = width; n < force.length; n++) {
      force[n] = force[n - width] - (Number.isFinite(q[n - width]) ? dy * q[n - width] : 0);
      if (n % width < space.grid.nx)
        mean += (shareOf(Math.floor(n / width)) * force[n]) / (space.grid.nx * ny);
    }
    const forceAt = ({ i, j, side }: Edge) => force[(side.dj > 0 ? j : j + 1) * width + i] - mean;
    return { q, circulation: lineIntegrals(ocean, edges, forceAt) };
  });
}

/** A source of PV that exerts no force along the coast. */
export function sourcePattern(
  ocean: Ocean,
  key: KeyPath,
  source: FieldSource,
  factor: number,
): Pattern {
  const { space, states } = ocean;
  const { shores, grid } = space;
  const onVertices = states.position === "vertex";
  const wet = wetPoints(space, states.position);
  const onCoast = (q: Float64Array, { vertices }: Shore) =>
    onVertices
      ? vertices.reduce((sum, { i, j, wetShare }) => sum + wetShare * q[j * (grid.nx + 1) + i], 0)
      : 0;

  return pointPattern(ocean, key, source, factor, (q) => {
    requireFinite(q, pointsOf(grid, states.position), wet);
    const means = new Float64Array(shores.seaSizes.length);
    shores.seaOfCell.forEach((sea, cell) => {
      const at = onVertices ? cell + Math.floor(cell / grid.nx) : cell;
      if (onVertices ? space.basin.interior[at] : sea >= 0)
        means[sea] += q[at] / shores.seaSizes[sea];
    });
    for (const shore of shores.all)
      means[shore.sea] += onCoast(q, shore) / shores.seaSizes[shore.sea];
    const circulation = Float64Array.from(
      shores.islands,
      (shore) => onCoast(q, shore) * grid.dx * grid.dy,
    );
    return { q, circulation, means };
  });
}
