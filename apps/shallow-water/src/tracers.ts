// Pollutants: c_t + u · ∇c = κ∇²c − λc + s.
import { diffusion } from "@rossby/advection";
import {
  type Field,
  InputError,
  requireKnownOptions,
  requireNumber,
  seededRandom,
} from "@rossby/core";
import type { Flow } from "./flow.ts";
import { givenOn } from "./given.ts";
import type { Pollutant } from "./options.ts";
import type { Sea } from "./sea.ts";

export interface Tracer {
  name: string;
  units: string;
  /** The time of its release [s]. Until then its field holds what will be released. */
  release: number;
  initial: Float64Array;
  /** Applies the right side between two times [s]. */
  mix?: ((c: Field, from: number, to: number) => void) | undefined;
}

const OPTIONS = ["initial", "random", "time", "source", "diffusivity", "decay", "units"] as const;

function mixOf(sea: Sea, name: string, options: Pollutant): Tracer["mix"] {
  const [diffusivity, decay] = (["diffusivity", "decay"] as const).map((key) =>
    requireNumber(options[key] ?? 0, "nonNegative", ["tracers", name, key]),
  );
  if (diffusivity + decay === 0 && options.source === undefined) return undefined;
  const { space } = sea;
  const diffuse = diffusion(space);
  const given =
    options.source === undefined
      ? undefined
      : givenOn(sea, options.source, ["tracers", name, "source"]);
  const source = given && space.create("cell").write(given.at(0));
  return (c, from, to) => {
    if (given && !given.steady) source?.write(given.at((from + to) / 2));
    diffuse(c, to - from, { diffusivity, decay, source });
    space.wrap(c);
  };
}

export function tracerOf(sea: Sea, name: string, options: Pollutant): Tracer {
  const key = ["tracers", name];
  if (!/^[a-z]\w*$/i.test(name))
    throw new InputError("must be a letter, followed by letters, digits and underscores.", { key });
  requireKnownOptions(options, OPTIONS, key);
  const random =
    options.random &&
    seededRandom(requireNumber(options.random.seed, "finite", [...key, "random", "seed"]));
  const initial = givenOn(sea, options.initial ?? 0, [...key, "initial"]).at(0);
  return {
    name,
    units: options.units ?? "1",
    release: requireNumber(options.time ?? 0, "nonNegative", [...key, "time"]),
    initial: random ? initial.map((value) => value * (1 - random())) : initial,
    mix: mixOf(sea, name, options),
  };
}

/** Prepares to carry the tracers from one flow to the next, at the mean of their velocities, over a `duration` that ends at a time [s]. */
export function bindCarriage(
  { space, waves }: Sea,
  tracers: readonly Tracer[],
): (from: Flow, to: Flow, duration: number, end: number) => void {
  if (tracers.length === 0) return () => {};
  const velocity = space.create("cell", 2);
  return (from, to, duration, end) => {
    space.combine(velocity, [0.5, 0.5], [from.velocity, to.velocity]);
    space.wrap(velocity);
    tracers.forEach(({ release, mix }, n) => {
      const span = Math.min(duration, end - release);
      if (span > 0) {
        waves.colour(to.tracers[n], from.tracers[n], velocity, span);
        mix?.(to.tracers[n], end - span, end);
      } else {
        space.copy(to.tracers[n], from.tracers[n]);
        space.wrap(to.tracers[n]);
      }
    });
  };
}
