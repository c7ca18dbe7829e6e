// Tracers and floats, from a case.
import { upwind3, upwind5, weno3, weno5 } from "@rossby/advection";
import { formatDuration, InputError, type KeyPath } from "@rossby/core";
import {
  type FieldContext,
  type FieldRole,
  type FieldSpec,
  fieldKey,
  quantity,
  resolveField,
  section,
} from "@rossby/io";
import { tracerKeys, tracerSourceRole } from "@rossby/runner";
import * as z from "zod";
import type { Companion } from "../companion.ts";
import { floats, type Release, tracer } from "../passengers/index.ts";
import type { LayeredCase } from "./schema.ts";

const SCHEMES = {
  upwind3,
  upwind5,
  weno3,
  "weno5-js": () => weno5({ weights: "js" }),
  "weno5-z": weno5,
};

const layerFields = z.union([z.array(fieldKey), fieldKey], {
  error: "must be a list with a field for each layer, or one field for all.",
});

const tracerKey = section({
  initial: layerFields.default(0),
  source: layerFields.optional(),
  ...tracerKeys,
  scheme: z.enum(Object.keys(SCHEMES) as (keyof typeof SCHEMES)[]).optional(),
});

const releaseKey = section({
  positions: z
    .array(z.tuple([quantity("m"), quantity("m")]))
    .min(1)
    .optional(),
  count: z.int().min(1).optional(),
  within: fieldKey.optional(),
  seed: z.int().optional(),
  layer: z.int().min(1).default(1),
  time: quantity("s", "nonNegative").default(0),
});

export const passengerKeys = {
  tracers: z.record(z.string(), tracerKey).optional(),
  particles: z
    .union([z.array(releaseKey).min(1), releaseKey], {
      error: "must be a release, like { count: 100 }, or a list of them.",
    })
    .optional(),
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
  { within, layer, ...options }: z.output<typeof releaseKey>,
  key: KeyPath,
  { layers, time }: LayeredCase,
  context: FieldContext,
): Promise<Release> {
  const count = layers.thickness.length;
  if (layer > count)
    throw new InputError(`must be from 1 to ${count}, not ${layer}.`, { key: [...key, "layer"] });
  if (options.time > time.end)
    context.notify(
      `The floats of a release at ${formatDuration(options.time)} start after the run ends.`,
    );
  const role = { key: [...key, "within"], units: "1", mask: true, layer };
  return {
    ...options,
    layer: layer - 1,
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
