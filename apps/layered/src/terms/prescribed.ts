// A source of PV that is given as a function of place and time, whatever the flow does.
import {
  blaming,
  createGrid,
  type Field,
  type FieldSource,
  type FieldSpace,
  type Grid,
  InputError,
  type KeyPath,
  pointsOf,
  requireFinite,
  sumOfFrames,
  type WeightedFrame,
} from "@rossby/core";
import type { BoundTerm } from "./term.ts";

/** One given field, and the way from a frame of it to ∂q/∂t. */
export interface Pattern {
  /** The option that gave it. */
  key: KeyPath;
  source: FieldSource;
  /** Prepares to evaluate ∂q/∂t [1/s²] on the cells of a grid. The caller may overwrite a result. */
  onCells(grid: Grid): (frame: number) => Float64Array;
}

function finiteFrames({ source, key }: Pattern, time: number): WeightedFrame[] {
  const frames = source.framesAt(time);
  if (frames.every(({ weight }) => Number.isFinite(weight))) return frames;
  throw new InputError(`is not finite at t = ${time} s.`, { key });
}

/** Keeps the two latest frames of a pattern in kernel memory. */
function frameCache(space: FieldSpace, pattern: Pattern): (frame: number) => Field {
  const { basin, grid } = space;
  const evaluate = pattern.onCells(grid);
  const centres = pointsOf(grid, "cell");
  const count = pattern.source.variation === "steady" ? 1 : 2;
  const slots = Array.from({ length: count }, () => ({
    frame: Number.NaN,
    field: space.create("cell", 1),
  }));
  return (frame) => {
    if (slots[0].frame !== frame) slots.reverse();
    const [slot] = slots;
    if (slot.frame !== frame) {
      const values = blaming(pattern.key, () => evaluate(frame));
      space.clearLand(slot.field.write(values));
      if (Number.isNaN(space.largestMagnitude(slot.field))) {
        blaming(pattern.key, () => requireFinite(values, centres, basin.wet));
      }
      slot.frame = frame;
    }
    return slot.field;
  };
}

/** The longest step in which a source of this size [1/s²] adds at most ¼ to the Courant number. */
function accelerationLimit({ lx, ly, dx, dy }: Grid, size: number): number {
  const acceleration = (size * Math.min(lx, ly)) / Math.PI;
  return Math.sqrt(Math.min(dx, dy) / (4 * acceleration));
}

/** Fractions of a step that no likely period divides. */
const PROBED_FRACTIONS = [0.382, 0.774];
const LARGEST_BEND = 0.01;
/** A jump in time is never linear, so a step is shortened by no more than this. */
const GREATEST_CUT = 4096;

/** Halves a step until the pattern, on a few points, is nearly linear in time across it. */
function continuousLimit(grid: Grid, pattern: Pattern): (time: number, step: number) => number {
  const evaluate = pattern.onCells(createGrid({ ...grid, nx: 7, ny: 9 }));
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
      step <= accelerationLimit(grid, size) && PROBED_FRACTIONS.every((s) => bendAt(s) <= allowed)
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

/** The term that adds the sum of some patterns to one layer. */
export function bindPrescribed(space: FieldSpace, layer: number, patterns: Pattern[]): BoundTerm {
  const parts = patterns.map((pattern) => ({
    source: pattern.source,
    framesAt: (time: number) => finiteFrames(pattern, time),
    fieldOf: frameCache(space, pattern),
    limit:
      pattern.source.variation === "continuous" ? continuousLimit(space.grid, pattern) : undefined,
  }));
  // Evaluating now reports a faulty field before the run begins.
  for (const { framesAt, fieldOf } of parts) for (const { frame } of framesAt(0)) fieldOf(frame);

  return {
    addTo(tendency, { time }) {
      const weights = [1];
      const fields = [tendency.layer(layer)];
      for (const { framesAt, fieldOf } of parts) {
        for (const { frame, weight } of framesAt(time)) {
          weights.push(weight);
          fields.push(fieldOf(frame));
        }
      }
      space.combine(fields[0], weights, fields);
    },

    limitStep(time, proposed) {
      let step = proposed;
      for (const { source, fieldOf, limit } of parts) {
        const sizes = source
          .framesAt(time)
          .map(({ frame, weight }) => Math.abs(weight) * space.largestMagnitude(fieldOf(frame)));
        step = Math.min(
          step,
          accelerationLimit(
            space.grid,
            sizes.reduce((a, b) => a + b),
          ),
          (source.recordSpacing ?? step * 4) / 4,
        );
        step = limit?.(time, step) ?? step;
      }
      return step;
    },
  };
}

/** The pattern that is `factor` times a field at the cell centres. */
export function cellPattern(key: KeyPath, source: FieldSource, factor: number): Pattern {
  return {
    key,
    source,
    onCells(grid) {
      const valuesOf = source.sampler(pointsOf(grid, "cell"));
      const scaled = new Float64Array(grid.nx * grid.ny);
      return (frame) => {
        const values = valuesOf(frame);
        for (let n = 0; n < scaled.length; n++) scaled[n] = factor * values[n];
        return scaled;
      };
    },
  };
}
