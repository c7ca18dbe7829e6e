import type { Facing } from "@rossby/core/internal";
import { type GasValues, gasAt, soundSpeed, thermodynamicsOf } from "./gas.ts";

const KINDS = ["wall", "open", "prescribed"] as const;

/** The numbers that the kernels read for a face. */
export const FACE_RECORD = 5;

/** The faces of one side of the box. */
export interface GasBoundary {
  kind: (typeof KINDS)[number];
  /** The gas outside each face: the free stream of an open one, or the state of a prescribed one. */
  outside?: GasValues | undefined;
  /** Positive for the faces that are walls, whatever the kind. */
  walls?: Float64Array | undefined;
}

/** Fills the records of a side's faces. A free stream that enters faster than sound gives all that they have. */
export function writeBoundary(
  records: Float64Array,
  { di, dj }: Facing,
  { kind, outside, walls }: GasBoundary,
  gamma: number,
): void {
  records.fill(0);
  if (kind === "wall" || !outside) return;
  for (let n = 0; n < records.length / FACE_RECORD; n++) {
    if (walls && walls[n] > 0) continue;
    const gas = gasAt(outside, n);
    const supersonic = di * gas.u + dj * gas.v >= soundSpeed(gas, gamma);
    const velocity = di === 0 ? [gas.v, gas.u] : [gas.u, gas.v];
    const number = KINDS.indexOf(supersonic ? "prescribed" : kind);
    records.set([number, ...velocity, ...thermodynamicsOf(gas, gamma)], n * FACE_RECORD);
  }
}
