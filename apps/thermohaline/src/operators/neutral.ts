// Mixing along neutral surfaces (Redi 1982) and stirring by eddies (Gent and McWilliams 1990).
import type { Sector } from "../sector.ts";

/** Mixing along neutral surfaces (Redi 1982), and stirring by eddies (Gent and McWilliams 1990). */
export interface NeutralMixing {
  /** K_H [m²/s] */
  diffusivity: number;
  /** η_M: how far the lateral mixing is turned along the neutral surfaces, from 0 to 1. */
  strength: number;
  /** η_G: the eddies' diffusivity over K_H. */
  gentMcWilliams: number;
  /** The slope at which both have faded out, over the last `taper` share of it. */
  maxSlope: number;
  taper: number;
}

/** Some tracers, their rates of change, and the buoyancy that sets the slopes. */
interface Mixed {
  outs: Float64Array[];
  tracers: Float64Array[];
  buoyancy: Float64Array;
  stiffness: Float64Array | undefined;
}

/** 1 on gentle slopes, 0 on steep ones, and 1 − 3d² + 2d³ between. */
function taperOf(slope: number, { maxSlope, taper }: NeutralMixing): number {
  const d = Math.max(1 - (1 - slope / maxSlope) / taper, 0);
  return d < 1 ? 1 - d * d * (3 - 2 * d) : 0;
}

/**
 * Adds ∇·(m (1 − η_G) K_H s C_z) + ∂z (m (1 + η_G) K_H s·∇C + m K_H |s|² C_z), with s = −∇b / b_z and
 * m = η_M · taper. Each eighth of a cell takes its slope and its gradient from the same three faces, so
 * that no buoyancy diffuses along a neutral surface (Griffies et al. 1998). The vertical diffusivity
 * that this implies on each cell's upper face is added to `stiffness`, if that is given.
 */
export function addNeutralMixing(
  { outs, tracers, buoyancy, stiffness }: Mixed,
  sector: Sector,
  mixing: NeutralMixing,
): void {
  const { nx, ny, nz, dy, dz, gap, cellDx, area } = sector;
  const { diffusivity, strength, gentMcWilliams, maxSlope } = mixing;

  /** The same eighth of each cell in a column: that towards the sides ±1 given. A wall has no gradient across it. */
  function addEighths(i: number, j: number, east: number, north: number, down: number): void {
    const rowBeyond = j + north >= 0 && j + north < ny ? j + north : j;
    const beside = i + east >= 0 && i + east < nx ? east * nz : 0;
    const beyond = (rowBeyond - j) * nx * nz;
    const perDx = east / cellDx[j];
    const perDy = north / dy;
    const areaRatio = area[j] / area[rowBeyond];
    for (let face = 1; face < nz; face++) {
      const k = down > 0 ? face - 1 : face;
      const at = (j * nx + i) * nz + k;
      const perDz = -down / gap[face];
      const stratification = (buoyancy[at + down] - buoyancy[at]) * perDz;
      if (!(stratification > 0)) continue;
      const sx = ((buoyancy[at] - buoyancy[at + beside]) * perDx) / stratification;
      const sy = ((buoyancy[at] - buoyancy[at + beyond]) * perDy) / stratification;
      const square = sx * sx + sy * sy;
      if (square >= maxSlope * maxSlope) continue;
      const weight = (strength * taperOf(Math.sqrt(square), mixing) * diffusivity) / 8;
      if (stiffness) stiffness[at - k + face] += (weight * square * dz[k]) / gap[face];
      for (let n = 0; n < tracers.length; n++) {
        const tracer = tracers[n];
        const out = outs[n];
        const vertical = (tracer[at + down] - tracer[at]) * perDz;
        const along =
          sx * (tracer[at + beside] - tracer[at]) * perDx +
          sy * (tracer[at + beyond] - tracer[at]) * perDy;
        const fromBeside = weight * (1 - gentMcWilliams) * sx * vertical * perDx;
        const fromBeyond = weight * (1 - gentMcWilliams) * sy * vertical * perDy;
        const fromLayer = weight * ((1 + gentMcWilliams) * along + square * vertical) * perDz;
        out[at] += fromBeside + fromBeyond + fromLayer;
        out[at + beside] -= fromBeside;
        out[at + beyond] -= fromBeyond * areaRatio;
        out[at + down] -= (fromLayer * dz[k]) / dz[k + down];
      }
    }
  }

  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) {
      for (let eighth = 0; eighth < 8; eighth++)
        addEighths(i, j, eighth & 1 ? 1 : -1, eighth & 2 ? 1 : -1, eighth & 4 ? 1 : -1);
    }
  }
}
