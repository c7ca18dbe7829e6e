import { InputError, requireKnownOptions } from "@rossby/core";
import type { Equations } from "../equations.ts";
import type { FlowOptions } from "../options.ts";

const SAMPLES = 1000;
/** The flow is read this share of the line's length to one side of it. Beside a wall it has the sign of the shear. */
const OFFSET = 1e-6;

/** Prepares the distance [m] along a line at which its longest stretch of backward flow ends, or 0 if it has none. */
export function reattachmentGauge(
  equations: Equations,
  line: NonNullable<FlowOptions["reattachment"]>,
) {
  requireKnownOptions(line, ["section"], ["reattachment"]);
  const { cells, quadratic } = equations.pair;
  const [[x, y], to] = line.section;
  const [dx, dy] = [to[0] - x, to[1] - y];
  const stencils = Array.from({ length: SAMPLES }, (_, n) => {
    const share = (n + 0.5) / SAMPLES;
    const beside = (side: number) =>
      cells.locate(x + share * dx - side * dy, y + share * dy + side * dx, 1e-9);
    const place = dx || dy ? (beside(OFFSET) ?? beside(-OFFSET)) : undefined;
    if (place) return quadratic.stencilAt(place);
    throw new InputError("must be a line that stays in the water or on a straight wall.", {
      key: ["reattachment"],
    });
  });
  return (state: Float64Array): number => {
    const [u, v] = equations.velocityOf(state);
    const along = stencils.map((at) => dx * at(u) + dy * at(v));
    let [longest, run, end] = [0, 0, 0];
    along.forEach((speed, n) => {
      run = speed < 0 ? run + 1 : 0;
      if (run > longest) [longest, end] = [run, n];
    });
    if (longest === 0) return 0;
    const past = end + 1 < SAMPLES ? along[end] / (along[end] - along[end + 1]) : 0.5;
    return (Math.hypot(dx, dy) * (end + 0.5 + past)) / SAMPLES;
  };
}
