// The waves that a spectral run starts from, and those that it holds fixed.
import { InputError } from "@rossby/core";
import {
  MULTIPLIERS,
  type PseudospectralOptions,
  type Spectrum,
  separableOperator,
} from "@rossby/spectral/internal";
import { noiseOf, perLayer } from "../initial.ts";
import type { InitialState } from "../options.ts";
import type { Basis } from "./basis.ts";

export function initialWaves(basis: Basis, initial: InitialState = {}): Spectrum {
  const { ocean, waves, spare } = basis;
  const where = { position: "cell", counts: ocean.space.basin.wet } as const;
  const q = waves.create();
  if (initial.buoyancy !== undefined && (initial.q || initial.psi))
    throw new InputError("cannot be given with q or psi.", { key: ["initial", "buoyancy"] });
  if (initial.buoyancy !== undefined) {
    basis.analyse(q, perLayer(ocean, "buoyancy", [initial.buoyancy], where));
    waves.combine(q, [ocean.surface?.pvPerBuoyancy ?? 0], [q]);
  }
  if (initial.q) basis.analyse(q, perLayer(ocean, "q", initial.q, where));
  for (const psi of [initial.q ? undefined : initial.psi, noiseOf(ocean, initial)]) {
    if (!psi) continue;
    basis.analyse(spare, perLayer(ocean, "psi", psi, where));
    basis.addPvOf(q, spare);
  }
  return q;
}

/** The PV of the floor, and of the part of the background flow that varies with y. */
function fixedWaves(basis: Basis): Spectrum | undefined {
  const { ocean, waves, spare } = basis;
  const { bottom, background, planet, layers, space } = ocean;
  const { nx, ny } = space.grid;
  const sheared = background?.some(({ onCells, meanSpeed }) =>
    onCells.some((u) => u !== meanSpeed),
  );
  if (!bottom && !sheared) return undefined;
  const fixed = waves.create();
  const plane = (valueAt: (n: number) => number) =>
    new Float64Array(nx * ny).map((_, n) => valueAt(n));
  const last = space.layers - 1;
  if (bottom)
    basis.analyse(
      fixed,
      layers.thickness.map((depth, k) =>
        plane((n) => (k === last ? (planet.f0 * bottom[n]) / depth : 0)),
      ),
    );
  if (background && sheared) {
    basis.analyse(
      spare,
      background.map(({ onCells }) => plane((n) => onCells[Math.floor(n / nx)])),
    );
    separableOperator(waves, MULTIPLIERS.identity, (l) => [0, l === 0 ? 0 : 1 / l])(spare, spare);
    basis.addPvOf(fixed, spare);
  }
  return fixed;
}

export function surroundingsOf(
  basis: Basis,
): Pick<PseudospectralOptions, "background" | "speeds" | "northward" | "gradients"> {
  const { background, planet, layers, surface } = basis.ocean;
  const beta = planet.beta + (surface?.pvGradient ?? 0);
  return {
    background: fixedWaves(basis),
    speeds: background?.map(({ onCells }) => onCells),
    northward: background?.map((layer) => layer.northward),
    gradients: layers.thickness.map((_, n) => {
      const { x = 0, y = 0 } = background?.[n].gradient ?? {};
      return [x, beta + y];
    }),
  };
}
