// Tracers and floats, from a case.
import { upwind3, upwind5, weno3, weno5 } from "@rossby/advection";
import { formatDuration, type KeyPath } from "@rossby/core";
import {
  type FieldContext,
  type FieldRole,
  type FieldSpec,
  fieldKey,
  quantity,
  resolveField,
  section,
} from "@rossby/io";
import { optional } from "@rossby/io/internal";
import {
  layerFieldsKey,
  layerKey,
  placeKey,
  pointsAt,
  tracerKeys,
  tracerSourceRole,
} from "@rossby/runner/internal";
import * as z from "zod";
import type { Companion } from "../companion.ts";
import { floats } from "../passengers/floats.ts";
import type { Release } from "../passengers/release.ts";
import { tracer } from "../passengers/tracer.ts";
import type { LayeredCase } from "./schema.ts";

const SCHEMES = {
  upwind3,
  upwind5,
  weno3,
  "weno5-js": () => weno5({ weights: "js" }),
  "weno5-z": weno5,
};

const tracerKey = section({
  initial: layerFieldsKey("1")
    .default(0)
    .describe("c in each layer or in all, in the tracer's `units`."),
  source: optional(
    layerFieldsKey("s-1"),
    "s, which may vary in time. `0.1 /day` adds 0.1 of the tracer's unit in a day.",
  ),
  ...tracerKeys,
  scheme: optional(
    z.enum(Object.keys(SCHEMES) as (keyof typeof SCHEMES)[]),
    "Of its advection.",
    "the flow's, if that is one of these; else `upwind5`",
  ),
}).describe("A tracer c, with ∂c/∂t + ∇·(u c) = κ∇²c − λc + s.");

const releaseKey = section({
  positions: optional(z.array(placeKey).min(1), "Where the floats start. None may be on land."),
  count: optional(z.int().min(1), "In place of `positions`: this many, spread evenly at random."),
  within: optional(
    fieldKey("1"),
    "The random floats start where this is positive or true.",
    "the whole sea",
  ),
  seed: optional(z.int(), "Of the random places.", "the release's place in the list, from 0"),
  layer: layerKey.default(1).describe("Counted from 1. A float stays in its layer."),
  time: quantity("s", "nonNegative")
    .default(0)
    .describe("When they start. It need not fall on a step."),
});

export const passengerKeys = {
  tracers: optional(
    z.record(z.string(), tracerKey),
    "Passive tracers. A name is a letter and then letters, digits and underscores, and must be new to the output.",
  ),
  particles: optional(
    z.union([z.array(releaseKey).min(1), releaseKey], {
      error: "must be a release, like { count: 100 }, or a list of them.",
    }),
    "Drifting floats: one release, or a list of them.",
  ),
};

/** A field for each layer, in which z is the height of the layer's middle. */
function resolveLayers(
  given: FieldSpec | FieldSpec[],
  roleOf: (spec: FieldSpec) => FieldRole,
  { thickness }: LayeredCase["layers"],
  context: FieldContext,
) {
  const specs = Array.isArray(given) ? given : thickness.map(() => given);
  return Promise.all(
    specs.map((spec, layer) => {
      const role = roleOf(spec);
      const z = thickness.slice(layer).reduce((sum, h) => sum + h, 0) - (thickness[layer] ?? 0) / 2;
      const key = Array.isArray(given) ? [...role.key, layer] : role.key;
      const scope = { ...role.scope, z };
      return resolveField(spec, { ...role, key, layer: layer + 1, scope }, context);
    }),
  );
}

async function tracerOf(
  [name, { initial, source, scheme, ...options }]: [string, z.output<typeof tracerKey>],
  { layers, time }: LayeredCase,
  context: FieldContext,
): Promise<Companion> {
  const { units } = options;
  const initialRole = () => ({ key: ["tracers", name, "initial"], units, scope: { t: 0 } });
  const sourceRole = (spec: FieldSpec) => tracerSourceRole(name, units, spec, time.end);
  return tracer({
    ...options,
    name,
    initial: await resolveLayers(initial, initialRole, layers, context),
    source:
      source === undefined ? source : await resolveLayers(source, sourceRole, layers, context),
    scheme: scheme && SCHEMES[scheme](),
  });
}

async function releaseOf(
  { within, positions, ...options }: z.output<typeof releaseKey>,
  key: KeyPath,
  { time }: LayeredCase,
  context: FieldContext,
): Promise<Release> {
  if (options.time > time.end)
    context.notify(
      `The floats of a release at ${formatDuration(options.time)} start after the run ends.`,
    );
  const role = { key: [...key, "within"], units: "1", mask: true, layer: options.layer };
  return {
    ...options,
    positions: positions && pointsAt(positions, context.region, [...key, "positions"]),
    within: within === undefined ? within : await resolveField(within, role, context),
  };
}

export async function passengersOf(
  resolved: LayeredCase,
  context: FieldContext,
): Promise<Companion[]> {
  const { tracers = {}, particles } = resolved;
  const companions = await Promise.all(
    Object.entries(tracers).map((entry) => tracerOf(entry, resolved, context)),
  );
  if (!particles) return companions;
  const releases = Array.isArray(particles)
    ? Promise.all(particles.map((each, n) => releaseOf(each, ["particles", n], resolved, context)))
    : releaseOf(particles, ["particles"], resolved, context);
  return [...companions, floats(await releases)];
}
