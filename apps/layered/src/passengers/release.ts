// Where floats start.
import {
  type Basin,
  blaming,
  type FieldInput,
  InputError,
  type KeyPath,
  pointsOf,
  requireKnownOptions,
  requireNumber,
  sample,
  seededRandom,
} from "@rossby/core";

/** Floats that start together: at given `positions`, or `count` of them at random. */
export interface Release {
  /** Points (x, y) [m] at sea. */
  positions?: readonly (readonly [number, number])[] | undefined;
  /** How many to spread evenly, at random, over the sea. */
  count?: number | undefined;
  /** Keeps the random ones to where this field is positive or true. */
  within?: FieldInput | undefined;
  /** A whole number that fixes the random places. Default: the release's place in the list, from 0. */
  seed?: number | undefined;
  /** Counted from 1 at the top, which is the default. */
  layer?: number | undefined;
  /** When they start [s]. Default: 0. */
  time?: number | undefined;
}

const OPTIONS = ["positions", "count", "within", "seed", "layer", "time"] as const;
/** They take 400 MB, and as much again in each record. */
const MOST_FLOATS = 1e7;
/** Tries at one float, after which an area counts as too thin to hit. */
const MOST_TRIES = 10_000;

/** Checks what can be checked without a model, and returns the number of floats. */
export function checkRelease(release: Release, key: KeyPath): number {
  requireKnownOptions(release, OPTIONS, key);
  const { positions, count, seed = 0, time = 0 } = release;
  const refuse = (name: string, problem: string) =>
    new InputError(problem, { key: [...key, name] });
  requireNumber(time, "nonNegative", [...key, "time"]);
  if (positions !== undefined) {
    const extra = (["count", "within", "seed"] as const).find(
      (name) => release[name] !== undefined,
    );
    if (extra) throw refuse(extra, "is for random places, and cannot go with positions.");
    const isPoint = (point: unknown) => Array.isArray(point) && point.length === 2;
    if (Array.isArray(positions) && positions.length > 0 && positions.every(isPoint))
      return positions.length;
    throw refuse("positions", "must be a list of points [x, y].");
  }
  if (count === undefined) throw new InputError("needs positions or a count.", { key });
  if (requireNumber(count, "count", [...key, "count"]) > MOST_FLOATS)
    throw refuse("count", `must be at most ${MOST_FLOATS}, not ${count}.`);
  if (!Number.isInteger(seed)) throw refuse("seed", `must be a whole number, not ${seed}.`);
  return count;
}

/** The wet cells that an area touches, and whether it holds their centre and all four corners. */
function cellsOf({ grid, wet }: Basin, area: FieldInput): { cells: number[]; whole: boolean[] } {
  const centres = sample(area, pointsOf(grid, "cell"));
  const corners = sample(area, pointsOf(grid, "vertex"));
  const [cells, whole]: [number[], boolean[]] = [[], []];
  for (let n = 0; n < wet.length; n++) {
    const [south, north] = [0, grid.nx + 1].map((up) => n + Math.floor(n / grid.nx) + up);
    const values = [
      centres[n],
      corners[south],
      corners[south + 1],
      corners[north],
      corners[north + 1],
    ];
    if (!wet[n] || !values.some((value) => value > 0)) continue;
    cells.push(n);
    whole.push(values.every((value) => value > 0));
  }
  return { cells, whole };
}

/** Prepares to draw points evenly from the part of the sea where a field is positive. */
function randomPoints(basin: Basin, area: FieldInput, seed: number): () => [number, number] {
  const { nx, dx, dy } = basin.grid;
  const { cells, whole } = cellsOf(basin, area);
  const random = seededRandom(seed);
  // A field from a file is averaged over the spacing of its points, so each gets a neighbour.
  const holds = (x: number, y: number) =>
    sample(area, { x: Float64Array.of(x, x + dx), y: Float64Array.of(y, y + dy) })[0] > 0;
  return () => {
    for (let tries = 0; tries < MOST_TRIES && cells.length > 0; tries++) {
      const pick = Math.floor(random() * cells.length);
      const x = ((cells[pick] % nx) + random()) * dx;
      const y = (Math.floor(cells[pick] / nx) + random()) * dy;
      if (whole[pick] || holds(x, y)) return [x, y];
    }
    throw new InputError("is positive over no area of the sea that the grid can see.");
  };
}

/** Calls `place` with each float's number in its release, and its position [m]. */
export function placeRelease(
  basin: Basin,
  { positions, count = 0, within = 1, seed = 0 }: Release,
  key: KeyPath,
  place: (n: number, x: number, y: number) => void,
): void {
  if (positions) {
    for (const [n, [x, y]] of positions.entries())
      blaming([...key, "positions", n], () => place(n, x, y));
    return;
  }
  blaming([...key, "within"], () => {
    const next = randomPoints(basin, within, seed);
    for (let n = 0; n < count; n++) place(n, ...next());
  });
}
