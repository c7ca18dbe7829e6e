// The faces on the edges of a gas's box, one at a time.
import { FROZEN, GasStep, MIDDLE, OFFERS, read, SOUND, setFace } from "./gas";

/** In the order of KINDS in src/euler/boundaries.ts. The third is a prescribed face. */
const WALL = 0;
const OPEN = 1;

/** A face's kind, and the gas outside it. */
@unmanaged
class Outside {
  kind: f64;
  normal: f64;
  tangential: f64;
  power: f64;
  entropy: f64;
}

/**
 * Sets the nth face of a side from its cell at mid-step. `outward` is 1 at the end of the axis and −1
 * at its start. A wall stops the flow and takes p from the invariant that reaches it. An open face takes
 * the invariants that leave from the cell, and those that enter from outside.
 */
export function boundFace(
  job: GasStep,
  axis: usize,
  outward: f64,
  side: usize,
  n: i32,
  face: usize,
  cell: usize,
): void {
  const outside = changetype<Outside>(side + <usize>n * offsetof<Outside>());
  const line = job.line;
  const offers = cell + (OFFERS + 8 * axis + (outward > 0 ? 0 : 4)) * line;
  const a = read(cell + FROZEN * line);
  if (outside.kind === WALL) {
    const power = (outward * read(outward > 0 ? offers : offers + line)) / a;
    setFace(
      face,
      line,
      0,
      read(cell + (MIDDLE + 1 - axis) * line),
      power,
      read(cell + (MIDDLE + 3) * line),
    );
  } else if (outside.kind === OPEN) {
    const u = read(cell + (MIDDLE + axis) * line);
    const c = read(cell + SOUND * line);
    const r1 = outward * (u + c) > 0 ? read(offers) : outside.normal + a * outside.power;
    const r2 = outward * (u - c) > 0 ? read(offers + line) : outside.normal - a * outside.power;
    const leaving = outward * u > 0;
    const tangential = leaving ? read(offers + 2 * line) : outside.tangential;
    const entropy = leaving ? read(offers + 3 * line) : outside.entropy;
    setFace(face, line, (r1 + r2) / 2, tangential, (r1 - r2) / (2 * a), entropy);
  } else {
    setFace(face, line, outside.normal, outside.tangential, outside.power, outside.entropy);
  }
}
