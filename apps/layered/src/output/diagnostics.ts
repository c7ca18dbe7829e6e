// Means are over the volume of the sea: by area, and by the thickness of the layers.
import type { Quantity } from "@rossby/core";
import { curvatureEnergy } from "../fourth-order.ts";
import { steppedPoints } from "../lattice.ts";
import type { Flow, Ocean } from "../ocean.ts";
import { northernWallsOf, transportAround } from "./islands.ts";

const DIAGNOSTICS = {
  energy: { description: "total energy", units: "m2 s-2" },
  kinetic_energy: { description: "kinetic energy", units: "m2 s-2" },
  potential_energy: { description: "available potential energy", units: "m2 s-2" },
  enstrophy: { description: "enstrophy of the PV anomaly", units: "s-2" },
  mean_pv: { description: "mean PV anomaly", units: "s-1" },
  max_speed: { description: "largest speed", units: "m s-1" },
  transport: { description: "range of the transport streamfunction", units: "m3 s-1" },
};

const CHANNEL_TRANSPORT = {
  name: "channel_transport",
  description: "eastward channel transport",
  units: "sverdrup",
};

/** The diagnostics that every layered model has. */
export type Diagnostics = Record<keyof typeof DIAGNOSTICS, number>;

export function diagnosticsOf(ocean: Ocean): Quantity[] {
  const always = Object.entries(DIAGNOSTICS).map(([name, details]) => ({ name, ...details }));
  return northernWallsOf(ocean).length > 0 ? [...always, CHANNEL_TRANSPORT] : always;
}

/** Sums over the wet cells of one layer. Each cell has half of each face and a quarter of each corner. */
export function layerSums(
  { space, modes, wallNodes, laplacianOrder }: Ocean,
  { q, psi }: Flow,
  layer: number,
) {
  const { basin, grid } = space;
  const stepped = steppedPoints(space, q.shape.position);
  const { values } = psi;
  const { rowStride: row, layerStride } = psi.shape;
  const stretching = modes.stretching.subarray(layer * modes.count);
  const [above, below] = [Math.max(layer - 1, 0), Math.min(layer + 1, modes.count - 1)];
  const stretchedSquare = (at: number) => {
    let stretched = 0;
    for (let other = above; other <= below; other++)
      stretched += stretching[other] * values[at + (other - layer) * layerStride];
    return values[at] * stretched;
  };

  const sums = { kinetic: 0, potential: 0, enstrophy: 0, pv: 0, speedSquared: 0 };
  for (let j = 0; j < grid.ny; j++) {
    for (let i = 0, at = psi.index(0, j, layer); i < grid.nx; i++, at++) {
      if (!basin.wet[j * grid.nx + i]) continue;
      const west = (values[at] - values[at + row]) / grid.dy;
      const east = (values[at + 1] - values[at + row + 1]) / grid.dy;
      const south = (values[at + 1] - values[at]) / grid.dx;
      const north = (values[at + row + 1] - values[at + row]) / grid.dx;
      sums.kinetic += (west * west + east * east + south * south + north * north) / 4;
      sums.potential +=
        (stretchedSquare(at) +
          stretchedSquare(at + 1) +
          stretchedSquare(at + row) +
          stretchedSquare(at + row + 1)) /
        8;
      const anomaly = stepped[j * q.shape.width + i] * q.values[at];
      sums.enstrophy += anomaly ** 2 / 2;
      sums.pv += anomaly;
      sums.speedSquared = Math.max(
        sums.speedSquared,
        ((west + east) ** 2 + (south + north) ** 2) / 4,
      );
    }
  }
  sums.enstrophy += (wallNodes?.sum(layer, q, q) ?? 0) / 2;
  sums.pv += wallNodes?.sum(layer, q) ?? 0;
  if (laplacianOrder === 4) sums.kinetic += curvatureEnergy(grid, psi.layer(layer).read());
  return sums;
}

/** max − min of Σ H ψ [m³/s]. */
function transportRange({ layers: { thickness } }: Ocean, { psi }: Flow): number {
  let [lowest, highest] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let j = 0; j < psi.shape.height; j++) {
    for (let i = 0; i < psi.shape.width; i++) {
      let transport = 0;
      for (let k = 0; k < thickness.length; k++)
        transport += thickness[k] * psi.values[psi.index(i, j, k)];
      lowest = Math.min(lowest, transport);
      highest = Math.max(highest, transport);
    }
  }
  return highest - lowest;
}

/** Kinetic energy is ½⟨u² + v²⟩, potential energy ½⟨ψ Sψ⟩, and enstrophy ½⟨q²⟩. */
export function diagnose(ocean: Ocean, flow: Flow): Diagnostics {
  const { thickness } = ocean.layers;
  const volume = thickness.reduce((sum, h) => sum + h) * ocean.space.basin.wetCount;
  const layers = thickness.map((_, layer) => layerSums(ocean, flow, layer));
  const mean = (name: keyof (typeof layers)[0]) =>
    layers.reduce((sum, sums, k) => sum + thickness[k] * sums[name], 0) / volume;
  const walls = northernWallsOf(ocean);
  const eastward = walls.reduce((sum, wall) => sum - transportAround(ocean, flow.psi, wall), 0);
  return {
    energy: mean("kinetic") + mean("potential"),
    kinetic_energy: mean("kinetic"),
    potential_energy: mean("potential"),
    enstrophy: mean("enstrophy"),
    mean_pv: mean("pv"),
    max_speed: Math.sqrt(Math.max(...layers.map((sums) => sums.speedSquared))),
    transport: transportRange(ocean, flow),
    ...(walls.length > 0 && { [CHANNEL_TRANSPORT.name]: eastward }),
  };
}
