// The step that suits a flow. Each new length costs a factorisation, so a step is kept while it will do.
import type { Equations } from "./equations.ts";

/** Viscosity takes at least this many steps to cross the basin. */
const VISCOUS_STEPS = 500;
/** A new step is this share of the limit, and an old one is kept down to the second share. */
const [AIM, LEAST] = [0.7, 0.35];

/** The largest |w·e|/|e|², of a vector at the nodes, along the edges [1/s for a velocity]. */
export function crossingRate({ options: { mesh }, nodes }: Equations, w: Float64Array): number {
  const { points, edges, pointCount, edgeCount } = mesh;
  let most = 0;
  for (let e = 0; e < edgeCount; e++) {
    const dx = points[2 * edges[2 * e + 1]] - points[2 * edges[2 * e]];
    const dy = points[2 * edges[2 * e + 1] + 1] - points[2 * edges[2 * e] + 1];
    most = Math.max(
      most,
      Math.abs(w[pointCount + e] * dx + w[nodes + pointCount + e] * dy) / (dx * dx + dy * dy),
    );
  }
  return most;
}

/** The limit [s] from waves, friction and the wind's first push, which does not change. */
export function fixedLimit(equations: Equations, mostTurn: number): number {
  const { options, sides, rotation, nodes } = equations;
  const volumes = equations.apply(equations.operators.mass(), new Float64Array(2 * nodes).fill(1));
  const push = crossingRate(
    equations,
    equations.wind(0).map((load, n) => load / volumes[n]),
  );
  const width = Math.min(...sides);
  const rates = [
    rotation / mostTurn,
    Math.abs(options.planet?.beta ?? 0) * width,
    (VISCOUS_STEPS * options.friction.viscosity) / width ** 2,
    10 * (options.friction.bottomDrag ?? 0),
    Math.sqrt(push),
  ];
  return 1 / Math.max(...rates);
}

export function stepFor(limit: number, last: number): number {
  if (last <= limit && last >= LEAST * limit) return last;
  return Math.min(AIM * limit, 2 * last || Number.POSITIVE_INFINITY);
}
