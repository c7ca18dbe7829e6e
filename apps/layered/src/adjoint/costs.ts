// Numbers that a run gives, and their gradients with respect to the flow.
import {
  type FieldInput,
  InputError,
  pointsOf,
  requireKnownOptions,
  requireNumber,
  sample,
} from "@rossby/core";
import { requireFinite } from "@rossby/core/internal";
import { wetPoints } from "../lattice.ts";
import type { Ocean } from "../ocean.ts";
import type { FlowValues } from "./linear-ocean.ts";

/** A cost is the mean, over some times, of a function of the flow. */
export interface Cost {
  name: string;
  units: string;
  /** [s]. Default: the end of the run. */
  times?: readonly number[] | undefined;
  /** ψ is on vertices, or with the spectral scheme on cells. The function gives its value and its slopes with respect to ψ and q. */
  bind(ocean: Ocean): (flow: FlowValues, time: number) => { value: number } & Partial<FlowValues>;
}

const positionOfPsi = ({ centred }: Ocean) => (centred ? "cell" : "vertex");

/** ½ Σ H (|∇ψ|² + ψ S ψ) over the sea, where each wet cell has half of each face and a quarter of each corner. */
function energySlopes(
  { space: { grid, basin, layers }, modes, layers: { thickness } }: Ocean,
  psi: Float64Array,
): Float64Array {
  const [slopes, width] = [new Float64Array(psi.length), grid.nx + 1];
  const [size, volume] = [
    psi.length / layers,
    basin.wetCount * thickness.reduce((sum, each) => sum + each),
  ];
  function link(from: number, to: number, weight: number): void {
    slopes[from] += weight * (psi[from] - psi[to]);
    slopes[to] -= weight * (psi[from] - psi[to]);
  }
  for (let layer = 0; layer < layers; layer++) {
    const share = thickness[layer] / volume;
    const [alongX, alongY] = [grid.dx, grid.dy].map((spacing) => share / (2 * spacing ** 2));
    basin.wet.forEach((wet, cell) => {
      const at = layer * size + cell + Math.floor(cell / grid.nx);
      for (let side = 0; wet && side < 2; side++) {
        link(at + side * width, at + side * width + 1, alongX);
        link(at + side, at + side + width, alongY);
      }
      for (let corner = 0; wet && corner < 4; corner++) {
        const vertex = at + (corner % 2) + (corner >> 1) * width;
        for (let other = Math.max(layer - 1, 0); other < Math.min(layer + 2, layers); other++)
          slopes[vertex] +=
            (share / 4) *
            modes.stretching[layer * layers + other] *
            psi[vertex + (other - layer) * size];
      }
    });
  }
  return slopes;
}

/** The diagnostic `energy`. */
export function energyCost({ times }: Pick<Cost, "times"> = {}): Cost {
  return {
    ...{ name: "energy", units: "m2 s-2", times },
    bind:
      (ocean) =>
      ({ psi, q }) => {
        const { thickness } = ocean.layers;
        const size = psi.length / thickness.length;
        const volume = size * thickness.reduce((sum, each) => sum + each);
        // The spectral energy is −½ Σ H ψ q, and the inversion is symmetric.
        const slopes = ocean.centred
          ? q.map((value, n) => (-thickness[Math.floor(n / size)] * value) / volume)
          : energySlopes(ocean, psi);
        return {
          value: slopes.reduce((sum, slope, n) => sum + slope * psi[n], 0) / 2,
          psi: slopes,
        };
      },
  };
}

function requireLayer({ space }: Ocean, layer: number): number {
  if (Number.isInteger(layer) && layer >= 1 && layer <= space.layers) return layer - 1;
  throw new InputError(`must be from 1 to ${space.layers}.`, { key: ["sensitivity", "layer"] });
}

type Place = readonly [number, number];

/** The indices and the weights that interpolate ψ to a place. */
function stencilAt(ocean: Ocean, place: Place): [number, number][] {
  const { grid } = ocean.space;
  const [[i, east], [j, north]] = (["x", "y"] as const).map((axis, n) => {
    if (!(place[n] >= 0 && place[n] <= grid[`l${axis}`]))
      throw new InputError(`(${place.join(", ")}) is outside the box.`, {
        key: ["sensitivity", "section"],
      });
    const along = place[n] / grid[`d${axis}`] - (ocean.centred ? 0.5 : 0);
    const first = Math.min(Math.floor(along), grid[`n${axis}`] - 1);
    return [first, along - first];
  });
  const indexAt = (di: number, dj: number) =>
    ocean.centred
      ? ((i + di + grid.nx) % grid.nx) + ((j + dj + grid.ny) % grid.ny) * grid.nx
      : i + di + (j + dj) * (grid.nx + 1);
  return [0, 1, 2, 3].map((corner) => [
    indexAt(corner % 2, corner >> 1),
    (corner % 2 ? east : 1 - east) * (corner >> 1 ? north : 1 - north),
  ]);
}

/** The section across which `transportCost` measures. */
export interface TransportOptions extends Pick<Cost, "times"> {
  /** Its two ends [m]. Flow to the left of the way from the first to the second counts as positive. */
  section: readonly [Place, Place];
  /** Counted from 1. Default: all. */
  layer?: number | undefined;
}

/** Σ H (ψ at the second end less ψ at the first). */
export function transportCost(options: TransportOptions): Cost {
  requireKnownOptions(options, ["section", "layer", "times"]);
  const { section, layer, times } = options;
  return {
    ...{ name: "transport", units: "m3 s-1", times },
    bind(ocean) {
      const { x, y } = pointsOf(ocean.space.grid, positionOfPsi(ocean));
      const [size, only] = [
        x.length * y.length,
        layer === undefined ? undefined : requireLayer(ocean, layer),
      ];
      const slopes = new Float64Array(size * ocean.space.layers);
      for (const [k, thickness] of ocean.layers.thickness.entries())
        for (const [end, place] of section.entries())
          for (const [at, weight] of (only ?? k) === k ? stencilAt(ocean, place) : [])
            slopes[k * size + at] += (2 * end - 1) * thickness * weight;
      return ({ psi }) => ({
        value: slopes.reduce((sum, slope, n) => sum + slope * psi[n], 0),
        psi: slopes,
      });
    },
  };
}

/** The data from which `misfitCost` measures. */
export interface MisfitOptions extends Pick<Cost, "times"> {
  /** The observed ψ [m²/s]: a field, or what gives its values at ψ's points at a time, with NaN where there are none. */
  data: FieldInput | { valuesAt(time: number): ArrayLike<number> };
  /** Counted from 1. Default: 1. */
  layer?: number | undefined;
}

/** Half of the mean square of ψ less the data, over the points of one layer that touch water. */
export function misfitCost(options: MisfitOptions): Cost {
  requireKnownOptions(options, ["data", "layer", "times"]);
  const { data, layer = 1, times } = options;
  return {
    ...{ name: "misfit", units: "m4 s-2", times },
    bind(ocean) {
      const [points, wet] = [
        pointsOf(ocean.space.grid, positionOfPsi(ocean)),
        wetPoints(ocean.space, positionOfPsi(ocean)),
      ];
      const first = requireLayer(ocean, layer) * wet.length;
      function dataAt(time: number): ArrayLike<number> {
        if (typeof data === "object" && "valuesAt" in data) return data.valuesAt(time);
        const values = sample(data, points, time);
        requireFinite(values, points, wet);
        return values;
      }
      return ({ psi }, time) => {
        const observed = dataAt(time);
        requireNumber(observed.length / wet.length, "count", ["data", "layers"]);
        const known = [...wet.keys()].filter((n) => wet[n] && !Number.isNaN(observed[n]));
        const slopes = new Float64Array(psi.length);
        for (const n of known) slopes[first + n] = (psi[first + n] - observed[n]) / known.length;
        return {
          value: (known.length * slopes.reduce((sum, slope) => sum + slope * slope, 0)) / 2,
          psi: slopes,
        };
      };
    },
  };
}
