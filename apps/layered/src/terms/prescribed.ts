// A source of PV that is given as a function of place and time, whatever the flow does.
import {
  blaming,
  createGrid,
  type Field,
  type Grid,
  InputError,
  pointsOf,
  type WeightedFrame,
} from "@rossby/core";
import { requireFinite, sumOfFrames } from "@rossby/core/internal";
import { steppedPoints } from "../lattice.ts";
import type { Ocean } from "../ocean.ts";
import type { Input, Pattern } from "./patterns.ts";
import type { BoundTerm } from "./term.ts";

/** What a frame adds, with its q in kernel memory. */
interface Stored extends Omit<Input, "q"> {
  frame: number;
  q: Field;
  /** About how much it accelerates the flow [m/s²]. */
  acceleration: number;
}

function finiteFrames({ source, key }: Pattern, time: number): WeightedFrame[] {
  const frames = source.framesAt(time);
  if (frames.every(({ weight }) => Number.isFinite(weight))) return frames;
  throw new InputError(`is not finite at t = ${time} s.`, { key });
}

/** Keeps the two latest frames of a pattern. */
function frameCache({ space, states }: Ocean, pattern: Pattern): (frame: number) => Stored {
  const { grid, shores } = space;
  const slots: Stored[] = Array.from(
    { length: pattern.source.variation === "steady" ? 1 : 2 },
    () => ({
      frame: Number.NaN,
      q: space.create(states.position, 1),
      circulation: new Float64Array(0),
      acceleration: 0,
    }),
  );

  function store({ q }: Stored, frame: number): Stored {
    const input = pattern.inputOf(frame);
    space.clearLand(q.write(input.q));
    const size = space.largestMagnitude(q);
    if (Number.isNaN(size))
      requireFinite(
        input.q,
        pointsOf(grid, states.position),
        steppedPoints(space, states.position),
      );
    const alongShores = input.circulation.map(
      (rate, n) =>
        Math.abs(rate) / (shores.islands[n].vertices.length * Math.min(grid.dx, grid.dy)),
    );
    const acceleration = Math.max((size * Math.min(grid.lx, grid.ly)) / Math.PI, ...alongShores);
    return { ...input, frame, q, acceleration };
  }

  return (frame) => {
    if (slots[0].frame !== frame) slots.reverse();
    if (slots[0].frame !== frame) slots[0] = blaming(pattern.key, () => store(slots[0], frame));
    return slots[0];
  };
}

/** The longest step in which an acceleration [m/s²] adds at most ¼ to the Courant number. */
function accelerationLimit({ dx, dy }: Grid, acceleration: number): number {
  return Math.sqrt(Math.min(dx, dy) / (4 * acceleration));
}

/** Fractions of a step that no likely period divides. */
const PROBED_FRACTIONS = [0.382, 0.774];
const LARGEST_BEND = 0.01;
/** A jump in time is never linear, so a step is shortened by no more than this. */
const GREATEST_CUT = 4096;

/** Halves a step until the pattern, on a few points, is nearly linear in time across it. */
function continuousLimit(grid: Grid, pattern: Pattern): (time: number, step: number) => number {
  const evaluate = pattern.source.sampler(
    pointsOf(createGrid({ ...grid, nx: 7, ny: 9, periodic: undefined }), "cell"),
  );
  const at = (time: number) =>
    sumOfFrames(pattern.source.framesAt(time), evaluate).map((value) =>
      Number.isFinite(value) ? value : 0,
    );
  const sizeOf = (values: Float64Array) => Math.max(...values.map(Math.abs));

  function suits(time: number, step: number, sizeAhead: number): boolean {
    const [first, last] = [at(time), at(time + step)];
    const size = Math.max(sizeOf(first), sizeOf(last));
    const bendAt = (s: number) =>
      sizeOf(at(time + s * step).map((value, n) => value - (1 - s) * first[n] - s * last[n]));
    const allowed = LARGEST_BEND * Math.max(size, sizeAhead);
    return (
      step <= accelerationLimit(grid, size * pattern.acceleration) &&
      PROBED_FRACTIONS.every((s) => bendAt(s) <= allowed)
    );
  }

  return (time, proposed) => {
    // With nothing else to set a time scale, the step starts small and grows with the time.
    let step = Number.isFinite(proposed) ? proposed : Math.max(time / 4, 1e-3);
    const shortest = Math.min(step, time || step) / GREATEST_CUT;
    const sizeAhead = sizeOf(at(time + step));
    while (step > shortest && !suits(time, step, sizeAhead)) step /= 2;
    return step;
  };
}

/** Where a pattern goes: into a layer, times a weight. */
export interface Share {
  layer: number;
  weight: number;
  /** What it adds to the mean of ψ in this layer and all below it, for each unit of its own mean [m²]. */
  lift?: number;
}

/** The term that adds the sum of some patterns to some layers. */
export function bindPrescribed(ocean: Ocean, patterns: Pattern[], shares: Share[]): BoundTerm {
  const { space } = ocean;
  const [islands, seas] = [space.shores.islands.length, space.shores.seaSizes.length];
  const parts = patterns.map((pattern) => {
    const storedOf = frameCache(ocean, pattern);
    return {
      source: pattern.source,
      at: (time: number) =>
        finiteFrames(pattern, time).map(({ frame, weight }) => ({
          weight: weight * pattern.factor,
          stored: storedOf(frame),
        })),
      limit:
        pattern.source.variation === "continuous"
          ? continuousLimit(space.grid, pattern)
          : undefined,
    };
  });
  // Evaluating now reports a faulty field before the run begins.
  for (const { at } of parts) at(0);

  return {
    reach: 0,
    varying: patterns.find(({ source }) => source.variation !== "steady")?.key,

    addTo(rate, { time }) {
      const frames = parts.flatMap(({ at }) => at(time));
      for (const { layer, weight: share, lift } of shares) {
        const out = rate.q.layer(layer);
        space.combine(
          out,
          [1, ...frames.map(({ weight }) => share * weight)],
          [out, ...frames.map(({ stored }) => stored.q)],
        );
        for (const { weight, stored } of frames) {
          for (let n = 0; n < islands; n++)
            rate.circulation[layer * islands + n] += share * weight * stored.circulation[n];
          for (let n = layer * seas; lift && stored.means && n < rate.means.length; n++)
            rate.means[n] += lift * weight * stored.means[n % seas];
        }
      }
    },

    limitStep(time, proposed) {
      let step = proposed;
      for (const { source, at, limit } of parts) {
        const acceleration = at(time).reduce(
          (sum, { weight, stored }) => sum + Math.abs(weight) * stored.acceleration,
          0,
        );
        step = Math.min(
          step,
          accelerationLimit(space.grid, acceleration),
          (source.recordSpacing ?? step * 4) / 4,
        );
        step = limit?.(time, step) ?? step;
      }
      return step;
    },
  };
}
