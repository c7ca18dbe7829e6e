// Closures with exact derivatives, for the spectral scheme. All fields are at the cell centres.
import type { Field } from "@rossby/core";
import {
  factorOperator,
  MULTIPLIERS,
  type Spectrum,
  separableOperator,
  type WaveSpace,
} from "@rossby/spectral/internal";
import type { Ocean } from "../ocean.ts";
import { volumeMeanOf } from "../spectral/basis.ts";
import { spectralFlow } from "../spectral/view.ts";
import type { State } from "../state.ts";
import type { Derivative, Forces, Stresses } from "./calculus.ts";
import { addChange } from "./stencils.ts";

type Operation = (out: Spectrum, input: Spectrum) => void;

const { identity, derivative } = MULTIPLIERS;

/** Gives a function that adds to a rate the sum of some operations, each on a field. */
function bindAdding({ space }: Ocean, waves: WaveSpace, first: number) {
  const [sum, part] = [0, 1].map(() => waves.create(space.layers - first));
  const change = space.create("cell", space.layers - first);
  return (rate: State, weight: number, ...parts: [Operation, Field][]) => {
    parts.forEach(([operation, field], n) => {
      const out = n === 0 ? sum : part;
      waves.forward(out, field);
      operation(out, out);
      if (n > 0) waves.combine(sum, [1, 1], [sum, part]);
    });
    waves.inverse(change, sum);
    addChange(space, rate, weight, change, first);
  };
}

export function stressesByWaves(ocean: Ocean, waves: WaveSpace): Stresses {
  const { dx, dy } = ocean.space.grid;
  const times = (factorOf: (k: number, l: number) => number): Operation => {
    const operator = factorOperator(waves, factorOf);
    return (out, input) => operator.apply(out, input);
  };
  const laplacian = times((k, l) => -(k * k + l * l));
  const ofVorticity =
    (operation: Operation): Operation =>
    (out, psi) => {
      laplacian(out, psi);
      operation(out, out);
    };
  const derivatives: Record<Derivative, Operation> = {
    tension: separableOperator(waves, derivative, (l) => [0, -2 * l]),
    shear: times((k, l) => l * l - k * k),
    vorticity: laplacian,
    vorticityX: ofVorticity(separableOperator(waves, derivative, identity)),
    vorticityY: ofVorticity(separableOperator(waves, identity, derivative)),
    vorticityLaplacian: ofVorticity(laplacian),
  };
  const work = waves.create();
  const add = bindAdding(ocean, waves, 0);

  return {
    largestEigenvalue: (Math.PI / Math.min(dx, dy)) ** 2,
    derive(out, name, flow) {
      derivatives[name](work, spectralFlow(flow).spectra.psi);
      waves.inverse(out, work);
      return out;
    },
    toPoints: (_, field) => field,
    toBetween: (_, field) => field,
    addStress: (rate, a, b) => add(rate, 1, [derivatives.tension, a], [derivatives.shear, b]),
    addLaplacian: (rate, weight, field) => add(rate, weight, [laplacian, field]),
    powerOf(rate, flow) {
      waves.forward(work, rate.q);
      return -volumeMeanOf(ocean, waves.meanProducts(work, spectralFlow(flow).spectra.psi));
    },
  };
}

/** In the layers from `first` on: all of them, or the last. */
export function forcesByWaves(ocean: Ocean, waves: WaveSpace, first: number): Forces {
  const { space } = ocean;
  const [u, v] = [0, 1].map(() => space.create("cell", space.layers - first));
  const ofEastward = separableOperator(waves, identity, (l) => [0, -l]);
  const ofNorthward = separableOperator(waves, derivative, identity);
  const add = bindAdding(ocean, waves, first);
  return {
    velocity(flow) {
      const { centres } = spectralFlow(flow);
      space.copy(u, centres.u.layer(first));
      space.copy(v, centres.v.layer(first));
      return [u, v];
    },
    addForce: (rate, eastward, northward) =>
      add(rate, 1, [ofEastward, eastward], [ofNorthward, northward]),
  };
}
