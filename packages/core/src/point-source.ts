import type { FieldSource } from "./source.ts";

/** A given field that can be read at any place, as a mesh needs. Like a `FieldSource`, it is a weighted sum of frames. */
export interface PointSource extends Pick<FieldSource, "variation" | "framesAt"> {
  frame(frame: number): (x: number, y: number) => number;
}

/** A constant, a function of x and y [m] and, if it declares a third argument, of t [s], or a source. */
export type PointInput = number | ((x: number, y: number, t: number) => number) | PointSource;

export function toPointSource(input: PointInput): PointSource {
  if (typeof input === "object") return input;
  const valueAt = typeof input === "number" ? () => input : input;
  const varies = valueAt.length > 2;
  return {
    variation: varies ? "continuous" : "steady",
    framesAt: (time) => [{ frame: varies ? time : 0, weight: 1 }],
    frame: (time) => (x, y) => valueAt(x, y, time),
  };
}

/** The field at one time [s]. */
export function patternAt(input: PointInput, time = 0): (x: number, y: number) => number {
  const source = toPointSource(input);
  const parts = source
    .framesAt(time)
    .map(({ frame, weight }) => ({ weight, at: source.frame(frame) }));
  return (x, y) => parts.reduce((sum, { weight, at }) => sum + weight * at(x, y), 0);
}
