// The seeded changes that tell the members of an ensemble apart. They are changes to the case, so a member can be run alone.
import { InputError, type KeyPath, seededRandom } from "@rossby/core";
import { parseKey, valueAt, withValue } from "@rossby/io/internal";
import type { ModelDefinition } from "../definition.ts";

export type Changes = Record<string, unknown>;

/** A whole number from 1 that depends on all the parts. */
export function seedFrom(...parts: (string | number)[]): number {
  const mixed = [...parts.join(" ")].reduce(
    (seed, letter) => Math.floor(2 ** 31 * seededRandom(seed ^ letter.charCodeAt(0))()),
    0,
  );
  return mixed || 1;
}

const WAVES = 8;
/** Along a side of the box. */
const MOST_CYCLES = 4;
const rounded = (value: number) => Number(value.toPrecision(8));

/** A smooth, periodic random field with some root mean square. */
function noiseFormula(seed: number, size: number, [across, up]: readonly [string, string]): string {
  const random = seededRandom(seed);
  const waves = Array.from({ length: WAVES }, () => {
    const [k, l] = [
      1 + Math.floor(MOST_CYCLES * random()),
      Math.floor((2 * MOST_CYCLES + 1) * random()) - MOST_CYCLES,
    ];
    return `cos(2*pi*(${k}*${across} + (${l})*${up} + ${rounded(random())}))`;
  });
  return `${rounded(size * Math.sqrt(2 / WAVES))}*(${waves.join(" + ")})`;
}

/** Nearly normal, with a variance of 1. It takes only sums, so it is the same on every machine. */
function normal(seed: number): number {
  const random = seededRandom(seed);
  return Array.from({ length: 12 }, random).reduce((sum, each) => sum + each, -6);
}

function* seedKeysIn(value: unknown, key: KeyPath = []): Generator<KeyPath> {
  if (key.at(-1) === "seed" && typeof value === "number") yield key;
  if (typeof value === "object" && value !== null)
    for (const [name, inner] of Object.entries(value))
      yield* seedKeysIn(inner, [...key, Array.isArray(value) ? Number(name) : name]);
}

/** A random flow gets that speed, a field gets smooth noise, and any other number normal noise. */
function perturbed(
  definition: ModelDefinition,
  resolved: unknown,
  name: string,
  size: number,
  seed: number,
): unknown {
  const key = parseKey(name) ?? [];
  const old = valueAt(resolved, key);
  if (key.at(-1) === "noise") return { ...(old as object), speed: size, seed };
  const coordinates = definition.perturbation?.coordinates ?? ["x/lx", "y/ly"];
  const withNoise = (field: unknown = 0, layer = 0) =>
    typeof field === "object"
      ? null
      : `(${field}) + ${noiseFormula(seed + layer, size, coordinates)}`;
  const candidates = [
    Array.isArray(old) ? old.map(withNoise) : withNoise(old),
    typeof old === "number" ? old + size * normal(seed) : null,
  ];
  const fitting = candidates.find(
    (value) =>
      value !== null && definition.schema.safeParse(withValue(resolved, key, value)).success,
  );
  if (fitting !== undefined) return fitting;
  throw new InputError(`${name} cannot take this noise.`, {
    key: ["sweep", "perturb", name],
    hint: "Name a number, or a field that is not from a file, and a size that keeps it valid.",
  });
}

/** Draws each `seed` of a valid case anew, and adds noise to some keys: by default, if it has no seed, to its model's usual ones. */
export function perturbationOf(
  definition: ModelDefinition,
  resolved: unknown,
  seed: number,
  given: Record<string, number> | undefined,
): Changes {
  const seeded = [...seedKeysIn(resolved)].map((key) => key.join("."));
  const sizes =
    given ?? (seeded.length > 0 ? {} : definition.perturbation?.usual(resolved as never));
  if (!sizes)
    throw new InputError("needs sweep.perturb, since this case has nothing random.", {
      key: ["sweep", "members"],
      hint: "Give keys and the sizes of their noise, such as { friction.viscosity: 10 }.",
    });
  return Object.fromEntries([
    ...seeded.map((name) => [name, seedFrom(seed, name)]),
    ...Object.entries(sizes).map(([name, size]) => [
      name,
      perturbed(definition, resolved, name, size, seedFrom(seed, name)),
    ]),
  ]);
}
