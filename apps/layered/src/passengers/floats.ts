import { Particles } from "@rossby/advection";
import { InputError, type KeyPath, type Tracks } from "@rossby/core";
import type { BoundCompanion, Companion, Host } from "../companion.ts";
import { bindCurrent } from "../surroundings.ts";
import { claim } from "./names.ts";
import { checkRelease, placeRelease, type Release } from "./release.ts";

const QUANTITIES = [
  { name: "particle_x", description: "eastward distance", units: "m" },
  { name: "particle_y", description: "northward distance", units: "m" },
  { name: "particle_u", description: "eastward velocity", units: "m s-1" },
  { name: "particle_v", description: "northward velocity", units: "m s-1" },
  { name: "particle_psi", description: "streamfunction", units: "m2 s-1" },
];

/** The model's clock may fall short of a release time by this share of it. */
const ROUND_OFF = 1e-12;

/** A release, whose floats are numbers [begin, end) among all. */
interface Group extends Release {
  key: KeyPath;
  begin: number;
  end: number;
  layer: number;
  time: number;
}

function tracksOf(groups: readonly Group[], count: number): Tracks {
  function spread<Values extends Int32Array | Float64Array>(
    values: Values,
    of: (group: Group, n: number) => number,
  ): Values {
    for (const [n, group] of groups.entries()) values.fill(of(group, n), group.begin, group.end);
    return values;
  }
  const constants = [
    {
      name: "layer",
      description: "layer, counted from the top",
      units: "1",
      values: spread(new Int32Array(count), ({ layer }) => layer),
    },
    {
      name: "release",
      description: "place of the release in the list, from 0",
      units: "1",
      values: spread(new Int32Array(count), (_, n) => n),
    },
    {
      name: "release_time",
      description: "model time of the release",
      units: "s",
      values: spread(new Float64Array(count), ({ time }) => time),
    },
  ];
  return { count, quantities: QUANTITIES, constants };
}

function bindFloats({ ocean }: Host, groups: readonly Group[], count: number): BoundCompanion {
  const { space } = ocean;
  if (!claim(ocean, QUANTITIES[0].name)) {
    throw new InputError("A model has only one set of floats.", {
      hint: "Give floats([…]) a list of releases.",
    });
  }
  const particles = new Particles(space, count);
  for (const group of groups) {
    const { key, begin, layer } = group;
    if (!(Number.isInteger(layer) && layer >= 1 && layer <= space.layers)) {
      throw new InputError(`must be from 1 to ${space.layers}, not ${layer}.`, {
        key: [...key, "layer"],
      });
    }
    placeRelease(space.basin, group, key, (n, x, y) => particles.place(begin + n, x, y, layer - 1));
  }
  const current = bindCurrent(ocean);
  const middle = space.create("vertex");

  return {
    catalogue: { tracks: tracksOf(groups, count) },
    parts: { particles: particles.state },
    beforeStep: ({ psi }) => space.copy(middle, current(psi)),
    afterStep({ psi, time: now }, step) {
      space.combine(middle, [0.5, 0.5], [middle, current(psi)]);
      for (const { time, begin, end } of groups) {
        if (now > time) particles.advance(middle, Math.min(step, now - time), begin, end);
      }
    },
    read(name, { psi, time: now }) {
      if (!QUANTITIES.some((quantity) => quantity.name === name)) return undefined;
      const part = name.slice("particle_".length) as "x" | "y" | "u" | "v" | "psi";
      const values =
        part === "x" || part === "y"
          ? particles.positions()[part]
          : particles.sample(current(psi))[part];
      for (const { time, begin, end } of groups) {
        if (now < time * (1 - ROUND_OFF)) values.fill(Number.NaN, begin, end);
      }
      return values;
    },
  };
}

/**
 * Floats that drift with the flow of their layer, from one release or a list. The model's `read`
 * gives `particle_x`, `particle_y`, `particle_u`, `particle_v` and `particle_psi`.
 */
export function floats(releases: Release | readonly Release[]): Companion {
  const listed = Array.isArray(releases);
  let count = 0;
  const groups = [releases].flat().map((release, n): Group => {
    const key = listed ? ["particles", n] : ["particles"];
    const begin = count;
    count += checkRelease(release, key);
    const { layer = 1, time = 0, seed = n } = release;
    return { ...release, key, begin, end: count, layer, time, seed };
  });
  if (count === 0) throw new InputError("needs at least one release.", { key: ["particles"] });
  return { name: "floats", bind: (host) => bindFloats(host, groups, count) };
}
