// Where q is on vertices, the budgets count the interior ones, and advection trades with the coast's.
// Arakawa's Jacobian is q̇ᵢ = Σⱼ aᵢⱼ Qⱼ for Q = q + b, with aᵢⱼ = −aⱼᵢ and Σⱼ aᵢⱼ = 0. So over the
// interior, Σ Q q̇ = Σ aᵢⱼ Qᵢ Qⱼ and Σ q̇ = Σ aᵢⱼ (Qᵢ + Qⱼ), with only the pairs whose j is on the coast.
import type { Field, FieldSpace } from "@rossby/core";
import { wrapColumn } from "@rossby/core/internal";
import type { Flow, Ocean } from "../ocean.ts";
import type { Effects } from "./rates.ts";

/** The neighbours of a vertex, counterclockwise from the east. */
const RING = [
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
  [0, -1],
  [1, -1],
];

/**
 * For each pair, six indices in a layer: the interior vertex, its neighbour on the coast, the two
 * before that in the ring, and the two after. A diagonal pair has one of each, and the rest cancel.
 */
function pairsOf({ basin, grid, shores, rowStride }: FieldSpace): Int32Array {
  const pairs: number[] = [];
  for (const coast of shores.all.flatMap(({ vertices }) => vertices)) {
    for (const [n, [di, dj]] of RING.entries()) {
      const [i, j] = [coast.i - di, coast.j - dj];
      if (!basin.isInterior(i, j)) continue;
      const index = ([east, north]: number[]) =>
        wrapColumn(grid, i + east) + (j + north) * rowStride;
      const turns = n % 2 === 0 ? [0, 7, 6, 1, 2] : [0, 7, 0, 1, 0];
      pairs.push(index([0, 0]), ...turns.map((turn) => index(RING[(n + turn) % 8])));
    }
  }
  return Int32Array.from(pairs);
}

/** Wall nodes are within the budgets, and what an ENO scheme trades cannot be told from what it dissipates. */
export const tradesWithCoast = ({ coast, waves, wallNodes, scheme }: Ocean): boolean =>
  coast !== undefined && !waves && !wallNodes && !scheme.startsWith("eno");

/** What advection that dissipates nothing brings in from the coast. `background` is b. */
export function bindCoastExchange(
  { space, layers: { thickness } }: Ocean,
  background: Field,
): (flow: Flow) => Pick<Effects, "enstrophy" | "pv"> {
  const pairs = pairsOf(space);
  const factor = -1 / (12 * space.grid.dx * space.grid.dy * space.basin.wetCount);
  const depth = thickness.reduce((sum, h) => sum + h);

  function sumsIn(layer: number, flow: Flow) {
    const [psi, q, b] = [flow.psi, flow.q, background].map((field) => field.layer(layer).values);
    let [enstrophy, pv] = [0, 0];
    for (let n = 0; n < pairs.length; n += 6) {
      const inside = q[pairs[n]] + b[pairs[n]];
      const outside = q[pairs[n + 1]] + b[pairs[n + 1]];
      const weight =
        psi[pairs[n + 2]] - psi[pairs[n + 4]] + (psi[pairs[n + 3]] - psi[pairs[n + 5]]);
      enstrophy += weight * inside * outside;
      pv += weight * (inside + outside);
    }
    return { enstrophy: (factor * enstrophy * thickness[layer]) / depth, pv: factor * pv };
  }

  return (flow) => {
    const layers = thickness.map((_, layer) => sumsIn(layer, flow));
    return {
      enstrophy: layers.reduce((sum, { enstrophy }) => sum + enstrophy, 0),
      pv: layers.map(({ pv }) => pv),
    };
  };
}
