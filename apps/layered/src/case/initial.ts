import { blaming, type FieldSource, InputError, type KeyPath, verticalModes } from "@rossby/core";
import { type FieldContext, type FieldSpec, fieldKey, resolveField, section } from "@rossby/io";
import { optional } from "@rossby/io/internal";
import { layerFieldsKey, modeKey, noiseKey, planetOf } from "@rossby/runner/internal";
import type { InitialState } from "../options.ts";
import { anomaliesOf, EarlierLayer, isRunOutput, sameStretching } from "./earlier-run.ts";
import { layersOf } from "./layers.ts";
import type { LayeredCase } from "./schema.ts";

export const initialKey = section({
  q: optional(
    layerFieldsKey("s-1"),
    "The PV anomaly of each layer or of all, without βy and the floor. It may be another run's output.",
  ),
  psi: optional(
    layerFieldsKey("m2 s-1"),
    "The streamfunction, in place of `q`. It should be constant along each shore.",
  ),
  buoyancy: optional(fieldKey("m s-2"), "That of the top, with `surface`.", 0),
  mode: modeKey,
  noise: noiseKey,
});

const UNITS = { q: "s-1", psi: "m2 s-1" };

/** A layer's field, and the output that it is from if it is another run's. */
interface Given {
  source: FieldSource;
  earlier?: EarlierLayer;
}

async function openAt(key: KeyPath, file: string, { open }: FieldContext) {
  try {
    return await open(file);
  } catch (error) {
    throw error instanceof InputError ? error.at({ key }) : error;
  }
}

async function givenLayers(
  name: "q" | "psi",
  { initial, layers: { thickness } }: LayeredCase,
  context: FieldContext,
): Promise<Given[] | undefined> {
  const given = initial?.[name];
  if (given === undefined) return undefined;
  const [units, layers] = [UNITS[name], thickness.length];
  const read = async (spec: FieldSpec, k: number): Promise<Given> => {
    const key = Array.isArray(given) ? ["initial", name, k] : ["initial", name];
    const dataset = typeof spec === "object" && (await openAt(key, spec.file, context));
    if (dataset && "rossby_checkpoint" in dataset.attributes) {
      const hint = "Start from the fields.nc beside it, or go on from it with rossby resume.";
      throw new InputError(`${spec.file} is a checkpoint.`, { key, hint });
    }
    if (dataset && isRunOutput(dataset)) {
      return blaming(key, () => {
        const earlier = new EarlierLayer(dataset, spec, { layer: k + 1, layers }, context);
        return { earlier, source: earlier.field(spec.variable, units) };
      });
    }
    const z = thickness.slice(k).reduce((sum, h) => sum + h, 0) - thickness[k] / 2;
    const role = { key, units, layer: k + 1, scope: { z, t: 0 } };
    return { source: await resolveField(spec, role, context) };
  };
  const specs = Array.isArray(given) ? given : thickness.map(() => given);
  if (specs.length !== layers) {
    const problem = `needs one field for each layer: ${layers}, not ${specs.length}.`;
    throw new InputError(problem, { key: ["initial", name] });
  }
  return Promise.all(specs.map(read));
}

/** Adds ψ to another run's q, or q to its ψ, so that the whole of its flow carries over. */
function completed(
  state: InitialState & { psi: FieldSource[] | undefined },
  earlier: EarlierLayer[],
  resolved: LayeredCase,
  { notify }: FieldContext,
): InitialState {
  const [layers, { f0 }] = [layersOf(resolved), planetOf(resolved)];
  const [name, other] = state.psi ? (["psi", "q"] as const) : (["q", "psi"] as const);
  const paired = earlier.every(
    ({ spec, dataset }) => spec.variable === name && dataset.variables.has(other),
  );
  const alike = earlier.every(
    ({ spec, dataset }, k) =>
      (spec.layer ?? k + 1) === k + 1 && sameStretching(dataset, layers, f0),
  );
  if (!state.psi && !alike)
    notify(
      "Its layers or f0 differ from this case's, so its q gives another flow here. Start from psi to keep the flow.",
    );
  if (paired && (alike || !state.psi)) {
    notify(
      "Its q gives the PV, and its psi the transports past islands and walls and the layers' volumes.",
    );
    return { ...state, [other]: earlier.map((each) => each.field(other, UNITS[other])) };
  }
  if (!state.psi) {
    notify("Without its psi, the transports past islands and along a channel do not carry over.");
    return state;
  }
  if (!earlier.every((each) => each.isOnVertices)) return state;
  const vorticity = earlier.map((each) => each.vorticity());
  return { ...state, q: anomaliesOf(vorticity, state.psi, verticalModes(layers, f0).stretching) };
}

async function flowOf(resolved: LayeredCase, context: FieldContext): Promise<InitialState> {
  const q = await givenLayers("q", resolved, context);
  const psi = await givenLayers("psi", resolved, context);
  const state = { q: q?.map(({ source }) => source), psi: psi?.map(({ source }) => source) };
  const given = [...(q ?? []), ...(psi ?? [])];
  const earlier = given.flatMap((each) => each.earlier ?? []);
  if (earlier.length === 0) return state;

  const origins = new Set(earlier.map(({ origin }) => origin));
  const sentences = [`The run starts from ${[...origins].join(" and ")}.`];
  const notify = (sentence: string) => sentences.push(sentence);
  const partial = (q && psi) || earlier.length < given.length;
  const initial = partial ? state : completed(state, earlier, resolved, { ...context, notify });
  context.notify(sentences.join(" "));
  return initial;
}

export async function initialOf(
  resolved: LayeredCase,
  context: FieldContext,
): Promise<InitialState> {
  const { buoyancy, noise } = resolved.initial ?? {};
  const role = { key: ["initial", "buoyancy"], units: "m s-2", layer: 1, scope: { t: 0 } };
  return {
    ...(await flowOf(resolved, context)),
    buoyancy: buoyancy === undefined ? undefined : await resolveField(buoyancy, role, context),
    noise,
  };
}
