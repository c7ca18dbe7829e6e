// Random stirring on a ring of wavenumbers. It is linear in time between independent patterns, each
// drawn from the seed and its own number, so it is the same at any step and needs no checkpoint.
import {
  createBasin,
  createGrid,
  type Field,
  FieldSpace,
  InputError,
  requireKnownOptions,
  requireNumber,
  seededRandom,
} from "@rossby/core";
import { WaveSpace } from "@rossby/spectral/internal";
import type { Ocean } from "../ocean.ts";
import type { Term } from "./term.ts";

/** The power and the scale of `ringForcing`. */
export interface RingOptions {
  /** The mean rate ε at which it adds energy to a slow flow, over the whole volume [m²/s³]. */
  power: number;
  /** Of the middle of the ring [m]. */
  wavelength: number;
  /** The ring's width over its radius. Default: 0.2. */
  width?: number | undefined;
  /** The time between patterns [s]. A fixed step must not be longer. Default: (ε K²)^(−1/3) / 20. */
  correlationTime?: number | undefined;
  /** The one layer to stir, counted from 1. Default: all of them alike. */
  layer?: number | undefined;
  /** Default: 1. */
  seed?: number | undefined;
}

const KEY = ["forcing", "ring"];

/** A twentieth of the time in which an eddy of the ring's size turns over [s]. */
export const usualCorrelationTime = ({ power, wavelength }: RingOptions): number =>
  (power * ((2 * Math.PI) / wavelength) ** 2) ** (-1 / 3) / 20;

/** The waves on the ring, as whole numbers of periods in the box, with one of each mirror pair. */
function ringOf({ space: { grid } }: Ocean, { wavelength, width = 0.2 }: RingOptions) {
  const { nx, ny, lx, ly, dx, dy } = grid;
  const [inner, outer] = [1 - width / 2, 1 + width / 2].map((share) => share / wavelength);
  const refuse = (problem: string, hint: string) =>
    new InputError(problem, { key: [...KEY, "wavelength"], hint });
  if (3 * outer * Math.max(dx, dy) >= 1 || Math.min(nx, ny) < 8)
    throw refuse(
      "puts waves of three cells or less on the ring.",
      "Use a longer one, or a finer grid.",
    );
  const ring: { i: number; j: number; wavenumber: number }[] = [];
  for (let i = 0; i <= outer * lx; i++) {
    for (let j = i === 0 ? 1 : -Math.floor(outer * ly); j <= outer * ly; j++) {
      const size = Math.hypot(i / lx, j / ly);
      if (size >= inner && size <= outer) ring.push({ i, j, wavenumber: 2 * Math.PI * size });
    }
  }
  if (ring.length === 0)
    throw refuse("leaves no wave of the box on the ring.", "Widen the ring, or move it.");
  return ring;
}

/** The energy of q = 2 cos(k x + l y) in the stirred layers [m²]. */
function energyOf(
  { modes, surface }: Ocean,
  layers: readonly number[],
  wavenumber: number,
): number {
  if (surface) return 1 / surface.stiffness(wavenumber);
  return modes.eigenvalues.reduce((sum, lambda, mode) => {
    const share = layers.reduce(
      (total, layer) => total + modes.toModes[mode * modes.count + layer],
      0,
    );
    return sum + share ** 2 / (wavenumber ** 2 + lambda);
  }, 0);
}

/** Gives the pattern with some number, as one layer on q's points. It keeps the last two. */
function bindPatterns(
  ocean: Ocean,
  ring: ReturnType<typeof ringOf>,
  seed: number,
): (frame: number) => Field {
  const { space, states } = ocean;
  const { nx, ny } = space.grid;
  const torus =
    ocean.waves?.space ??
    new FieldSpace(space.workspace, createBasin(createGrid({ ...space.grid, periodic: "xy" })), 1);
  const waves = ocean.waves ?? new WaveSpace(torus);
  const spectrum = waves.create(1);
  const periodic = torus.create(states.position, 1);
  const slots = [0, 1].map(() => ({ frame: Number.NaN, field: space.create(states.position, 1) }));
  const shift = states.position === "cell" ? Math.PI : 0;

  function draw(field: Field, frame: number): void {
    const random = seededRandom(
      Math.floor(seededRandom(seed)() * 2 ** 32) ^ Math.floor(seededRandom(frame)() * 2 ** 32),
    );
    for (const { i, j } of ring) {
      const phase = 2 * Math.PI * random() + shift * (i / nx + j / ny);
      for (const sign of i === 0 ? [1, -1] : [1]) {
        const at = spectrum.index(i, (ny + sign * j) % ny);
        spectrum.values[at] = Math.cos(phase);
        spectrum.values[at + spectrum.lanes] = sign * Math.sin(phase);
      }
    }
    waves.inverse(periodic, spectrum);
    field.write(periodic.read());
  }

  return (frame) => {
    const slot = slots[Math.abs(frame % 2)];
    if (slot.frame !== frame) draw(slot.field, frame);
    slot.frame = frame;
    return slot.field;
  };
}

/** Seeded random forcing of q, with equal amplitudes and random phases on a ring of wavenumbers. */
export function ringForcing(options: RingOptions): Term {
  requireKnownOptions(
    options,
    ["power", "wavelength", "width", "correlationTime", "layer", "seed"],
    KEY,
  );
  const { power, layer, seed = 1 } = options;
  for (const name of ["power", "wavelength"] as const)
    requireNumber(options[name], "positive", [...KEY, name]);
  for (const name of ["width", "correlationTime"] as const)
    requireNumber(options[name] ?? 1, "positive", [...KEY, name]);
  requireNumber(seed, "finite", [...KEY, "seed"]);
  const { correlationTime = usualCorrelationTime(options) } = options;
  return {
    name: "ring forcing",
    bind(ocean) {
      const { space } = ocean;
      const layers = ocean.layers.thickness
        .map((_, n) => n)
        .filter((n) => layer === undefined || n === layer - 1);
      if (layers.length === 0)
        throw new InputError(`must be one of the ${space.layers} layer(s).`, {
          key: [...KEY, "layer"],
        });
      const ring = ringOf(ocean, options);
      // Patterns of energy E, a time τ apart, add energy at the rate τ E.
      const energy = ring.reduce(
        (sum, { wavenumber }) => sum + energyOf(ocean, layers, wavenumber),
        0,
      );
      const amplitude = Math.sqrt(power / (correlationTime * energy));
      const patternOf = bindPatterns(ocean, ring, seed);
      return {
        addTo(rate, { time }) {
          const frame = Math.floor(time / correlationTime);
          const share = time / correlationTime - frame;
          for (const out of layers.map((n) => rate.q.layer(n)))
            space.combine(
              out,
              [1, amplitude * (1 - share), amplitude * share],
              [out, patternOf(frame), patternOf(frame + 1)],
            );
        },
        limitStep: (_, step) => Math.min(step, correlationTime / 2),
      };
    },
  };
}
