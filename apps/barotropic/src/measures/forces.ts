// The force on a body is what the equations of its nodes leave over. That converges twice as fast as the
// integral of the stress along it (John 2004).

import { requireKnownOptions, requireNumber } from "@rossby/core";
import { addTo } from "@rossby/core/internal";
import { nodesOfEdge, requireTag } from "../boundaries.ts";
import type { Equations } from "../equations.ts";
import type { FlowOptions } from "../options.ts";

/** A state at a time [s]. If it is not steady: the velocity to which its pressure belongs, and that velocity's rate of change. */
export interface Instant {
  x: Float64Array;
  time: number;
  motion?: (() => { velocity: Float64Array; rate: Float64Array; time: number }) | undefined;
}

export function forceGauge(equations: Equations, forces: NonNullable<FlowOptions["forces"]>) {
  requireKnownOptions(forces, ["on", "speed", "length"], ["forces"]);
  const { mesh } = equations.options;
  const nodes = [
    ...new Set(
      [...requireTag(mesh, forces.on, ["forces", "on"])].flatMap((edge) => nodesOfEdge(mesh, edge)),
    ),
  ];
  const [speed, length] = (["speed", "length"] as const).map((name) =>
    requireNumber(forces[name], "positive", ["forces", name]),
  );
  const total = (values: Float64Array) => nodes.reduce((sum, node) => sum + values[node], 0);
  const unit = (speed ** 2 * length * total(equations.depth)) / (2 * nodes.length);
  return ({ x, time, motion }: Instant): { drag: number; lift: number } => {
    const moving = motion?.();
    const force = equations.force(moving?.velocity ?? x, moving?.time ?? time);
    equations.press(force, equations.pressureOf(x), equations.operators.weakGradient());
    if (moving) addTo(force, -1, equations.apply(equations.operators.mass(), moving.rate));
    const [drag, lift] = equations.velocityOf(force).map((part) => total(part) / unit);
    return { drag, lift };
  };
}
