import { type AdvectionScheme, diffusion, type Mixing } from "@rossby/advection";
import {
  blaming,
  type Catalogue,
  type Field,
  type FieldInput,
  type FieldSpace,
  InputError,
  type KeyPath,
  pointsOf,
  requireKnownOptions,
  requireNumber,
  sample,
  toSource,
} from "@rossby/core";
import { requireFinite, squaredUnits } from "@rossby/core/internal";
import type { BoundCompanion, Companion, Host } from "../companion.ts";
import { gather, volumeMean } from "../output/points.ts";
import { probeField } from "../output/probe.ts";
import { bindCarrier, type Mix } from "./carriers.ts";
import { requireFreeNames } from "./names.ts";
import { bindSource, type LayerSource } from "./sources.ts";

type LayerFields = FieldInput | readonly FieldInput[];

/** A passive tracer: its start, its source, and how it mixes and decays. */
export interface TracerOptions {
  /** Its name in the output: a letter, then letters, digits and underscores. */
  name: string;
  /** One field for all layers, or one for each. Default: 0. */
  initial?: LayerFields | undefined;
  /** The same, in `units` per second. It may vary in time. Default: none. */
  source?: LayerFields | undefined;
  /** κ [m²/s]. Default: 0. */
  diffusivity?: number | undefined;
  /** λ [1/s]. Default: 0. */
  decay?: number | undefined;
  /** In UDUNITS form. Default: `1`. */
  units?: string | undefined;
  /** Default: the flow's if it has fluxes between cells, and else `upwind5()`. */
  scheme?: AdvectionScheme | undefined;
}

const OPTIONS = ["name", "initial", "source", "diffusivity", "decay", "units", "scheme"] as const;

function layerSources(given: LayerFields, layers: number, key: KeyPath): LayerSource[] {
  const sourceOf = (field: FieldInput, key: KeyPath) => {
    if (typeof field === "number" || typeof field === "function" || field?.sampler !== undefined)
      return { key, source: toSource(field) };
    throw new InputError("must be a number, a function of x and y, or a field source.", { key });
  };
  if (!Array.isArray(given)) return new Array(layers).fill(sourceOf(given as FieldInput, key));
  if (given.length === layers) return given.map((field, n) => sourceOf(field, [...key, n]));
  throw new InputError(`has ${given.length} field(s) for ${layers} layer(s).`, {
    key,
    hint: "Give one for each layer, or one for all without a list.",
  });
}

function initialField(space: FieldSpace, layers: readonly LayerSource[]): Field {
  const c = space.create("cell");
  const centres = pointsOf(space.grid, "cell");
  layers.forEach(({ key, source }, layer) => {
    const values = blaming(key, () => sample(source, centres));
    blaming(key, () => requireFinite(values, centres, space.basin.wet));
    c.layer(layer).write(values);
  });
  space.clearLand(c);
  return c;
}

/** ∂c/∂t = κ∇²c − λc + s, or nothing if all three terms are absent. */
function mixOf(
  space: FieldSpace,
  c: Field,
  rates: Mixing,
  sources: LayerSource[],
): Mix | undefined {
  if (!rates.diffusivity && !rates.decay && sources.length === 0) return undefined;
  const diffuse = diffusion(space);
  if (sources.length === 0) return (from, to) => diffuse(c, to - from, rates);
  const inParts = bindSource(space, sources);
  return (from, to) => inParts(from, to, (part, source) => diffuse(c, part, { ...rates, source }));
}

function catalogueOf({ name, units = "1" }: TracerOptions): Partial<Catalogue> {
  return {
    fields: [{ name, description: `tracer ${name}`, units, dims: ["layer", "y", "x"] }],
    defaultFields: [name],
    diagnostics: [
      { name: `${name}_mean`, description: `mean of ${name}`, units },
      { name: `${name}_variance`, description: `variance of ${name}`, units: squaredUnits(units) },
    ],
  };
}

function bindTracer(host: Host, options: TracerOptions): BoundCompanion {
  const { name, initial = 0, source, diffusivity = 0, decay = 0, scheme } = options;
  const { ocean } = host;
  const { space } = ocean;
  const key = ["tracers", name];
  blaming(key, () => requireFreeNames(ocean, [name, `${name}_mean`, `${name}_variance`]));
  const c = initialField(space, layerSources(initial, space.layers, [...key, "initial"]));
  const sources =
    source === undefined ? [] : layerSources(source, space.layers, [...key, "source"]);
  const mix = mixOf(space, c, { diffusivity, decay }, sources);
  const carrier = bindCarrier(host, c, scheme, mix);
  const history = Object.entries(carrier.parts).map(([part, value]) => [`${part}_${name}`, value]);
  const read = () => gather(ocean, "cell", space.layers, (at) => c.values[at]);

  return {
    ...carrier,
    catalogue: catalogueOf(options),
    parts: { [`tracer_${name}`]: c, ...Object.fromEntries(history) },
    read: (asked) => (asked === name ? read() : undefined),
    diagnose() {
      const values = read();
      const mean = volumeMean(ocean, values);
      const variance = volumeMean(
        ocean,
        values.map((value) => (value - mean) ** 2),
      );
      return { [`${name}_mean`]: mean, [`${name}_variance`]: variance };
    },
    probe(x, y) {
      space.wrap(c);
      return { [name]: probeField(ocean, c, x, y) };
    },
  };
}

/**
 * A passive tracer c on the cells of each layer, with no flux through walls:
 *
 *   ∂c/∂t + ∇·(u c) = κ∇²c − λc + s.
 */
export function tracer(options: TracerOptions): Companion {
  const { name, diffusivity = 0, decay = 0, units = "1", scheme } = options;
  const key = typeof name === "string" ? ["tracers", name] : ["tracers", "name"];
  requireKnownOptions(options, OPTIONS, key);
  if (typeof name !== "string" || !/^[a-z]\w{0,63}$/i.test(name)) {
    throw new InputError("is not a name that a NetCDF variable can have.", {
      key,
      hint: "Use a letter, then up to 63 letters, digits and underscores.",
    });
  }
  requireNumber(diffusivity, "nonNegative", [...key, "diffusivity"]);
  requireNumber(decay, "nonNegative", [...key, "decay"]);
  if (typeof units !== "string" || units.trim() === "")
    throw new InputError("must be text, such as kg m-3.", { key: [...key, "units"] });
  if (scheme !== undefined && (!scheme?.spectralRadius || scheme.position === "vertex"))
    throw new InputError("must be a flux scheme, like weno5().", { key: [...key, "scheme"] });
  return { name, bind: (host) => bindTracer(host, options) };
}
