import type { MapGrid } from "../map/grid.ts";

export const [INNER, INFLOW, OUTFLOW] = [0, 1, 2];

/**
 * The kind of each point of each level. φ stays fixed on the edge, so its difference along the edge
 * decides once and for all where air leaves. The corners count as inflow, which keeps its first value.
 */
export function classifyPoints({ nx, ny, balance }: MapGrid, phi: Float64Array): Uint8Array {
  return Uint8Array.from(phi, (_, at) => {
    const n = at % (nx * ny);
    const sideOf = (index: number, points: number) =>
      Number(index === points - 1) - Number(index === 0);
    const [east, north] = [sideOf(n % nx, nx), sideOf(Math.floor(n / nx), ny)];
    if (east === 0 && north === 0) return INNER;
    if (east !== 0 && north !== 0) return INFLOW;
    // u = −φ_y / f and v = φ_x / f.
    const outward = east
      ? east * (phi[at - nx] - phi[at + nx])
      : north * (phi[at + 1] - phi[at - 1]);
    return outward / balance[n] > 0 ? OUTFLOW : INFLOW;
  });
}
