// The source of a tracer: its value at any time, and the spans over which that hardly changes.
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
} from "@rossby/core";
import { requireFinite, sumOfFrames } from "@rossby/core/internal";

/** A given field of one layer, and the option that gave it. */
export interface LayerSource {
  key: KeyPath;
  source: FieldSource;
}

/** A source counts as steady while it changes by no more than this share of its size. */
const LARGEST_CHANGE = 0.05;
/** Its value in the middle of a span misses its mean by ⅔ of its bend, which is held to this share. */
const LARGEST_BEND = 0.001;
/** A jump in time never gets smaller, so a span is cut into parts no shorter than this share. */
const SHORTEST_PART = 2 ** -12;
/** Fractions of a span that no likely period divides. */
const PROBED_FRACTIONS = [0.382, 0.774];

/** Prepares to set one layer of cells to a given field at any time. It keeps the two latest frames. */
function bindLayer(space: FieldSpace, out: Field, { key, source }: LayerSource) {
  const centres = pointsOf(space.grid, "cell");
  const valuesOf = blaming(key, () => source.sampler(centres));
  const slots = Array.from({ length: source.variation === "steady" ? 1 : 2 }, () => ({
    frame: Number.NaN,
    field: space.create("cell", 1),
  }));

  function fieldOf(frame: number): Field {
    if (slots[0].frame !== frame) slots.reverse();
    const [slot] = slots;
    if (slot.frame !== frame) {
      const values = valuesOf(frame);
      requireFinite(values, centres, space.basin.wet);
      space.clearLand(slot.field.write(values));
      slot.frame = frame;
    }
    return slot.field;
  }

  return (time: number) =>
    blaming(key, () => {
      const frames = source.framesAt(time);
      const weights = frames.map(({ weight }) => weight);
      if (!weights.every(Number.isFinite)) throw new InputError(`is not finite at t = ${time} s.`);
      space.combine(
        out,
        weights,
        frames.map(({ frame }) => fieldOf(frame)),
      );
    });
}

/** A few numbers that change in time as a source does. */
function gaugeOf(source: FieldSource, grid: Grid): (time: number) => Float64Array {
  const onePattern = source.framesAt(0)[0].frame === source.framesAt(1)[0].frame;
  if (onePattern) return (time) => Float64Array.of(source.framesAt(time)[0].weight);
  const sampler = source.sampler(
    pointsOf(createGrid({ ...grid, nx: 9, ny: 7, periodic: undefined }), "cell"),
  );
  return (time) => sumOfFrames(source.framesAt(time), sampler);
}

/** Prepares to tell how much a source changes over a span of time, how far it bends, and how large it gets. */
function bindChange(source: FieldSource, grid: Grid) {
  const { variation, recordSpacing = Number.POSITIVE_INFINITY } = source;
  // Records are taken to change by a quarter of their size from one to the next.
  if (variation !== "continuous")
    return (from: number, to: number) => ({
      change: (to - from) / (4 * recordSpacing),
      bend: 0,
      size: 1,
    });
  const gauge = gaugeOf(source, grid);
  return (from: number, to: number) => {
    const [first, last] = [gauge(from), gauge(to)];
    let [change, bend, size] = [0, 0, 0];
    for (const fraction of PROBED_FRACTIONS) {
      const between = gauge(from + fraction * (to - from));
      for (let n = 0; n < first.length; n++) {
        const [part, whole] = [between[n] - first[n], last[n] - first[n]];
        if (!Number.isFinite(part + whole)) continue;
        change = Math.max(change, Math.abs(whole));
        bend = Math.max(bend, Math.abs(part - fraction * whole));
        size = Math.max(size, Math.abs(first[n]), Math.abs(between[n]), Math.abs(last[n]));
      }
    }
    return { change, bend, size };
  };
}

/** Prepares to cut a span of time into parts, and to call `act` with each and the source at its middle. */
export function bindSource(space: FieldSpace, layers: readonly LayerSource[]) {
  const field = space.create("cell");
  const setters = layers.map((layer, k) => bindLayer(space, field.layer(k), layer));
  const varying = setters.filter((_, k) => layers[k].source.variation !== "steady");
  const distinct = new Set(layers.map(({ source }) => source));
  const changes = Array.from(distinct, (source) => bindChange(source, space.grid));
  for (const set of setters) set(0);

  return (begin: number, end: number, act: (duration: number, source: Field) => void): void => {
    const sizes = changes.map(() => 0);
    const isSteady = (from: number, to: number) =>
      changes.every((changeOver, n) => {
        const { change, bend, size } = changeOver(from, to);
        sizes[n] = Math.max(sizes[n], size);
        return change <= LARGEST_CHANGE * sizes[n] && bend <= LARGEST_BEND * sizes[n];
      });
    function cover(from: number, to: number, share: number): void {
      const middle = (from + to) / 2;
      if (share > SHORTEST_PART && !isSteady(from, to)) {
        cover(from, middle, share / 2);
        cover(middle, to, share / 2);
      } else {
        for (const set of varying) set(middle);
        act(to - from, field);
      }
    }
    cover(begin, end, 1);
  };
}
