import { InputError } from "@rossby/core";
import type { FieldContext } from "@rossby/io";
import type { Analysis, Environment, Setup } from "@rossby/runner";
import { fastestFacts, stepperOf } from "@rossby/runner/internal";
import { layeredAnalysis } from "../instability/analysis.ts";
import { layeredStability, type StabilityOptions } from "../instability/stability.ts";
import { layeredModel } from "../model.ts";
import type { InitialState } from "../options.ts";
import { backgroundOf } from "./background.ts";
import { factsOf } from "./facts.ts";
import { fitOf, withFittedLayers } from "./fit.ts";
import { boxOf, geographyOf } from "./geometry.ts";
import { initialOf } from "./initial.ts";
import { layersOf } from "./layers.ts";
import { passengersOf } from "./passengers.ts";
import { scaledTermsOf, withoutScaling } from "./scaled.ts";
import type { GivenCase, LayeredCase } from "./schema.ts";
import { schemeOf } from "./scheme.ts";
import { statisticsOf } from "./statistics.ts";
import { termsOf, wallsOf, waterOf } from "./terms.ts";

/** The part of a case that both its run and its analyses need. */
export async function oceanOf(written: GivenCase, { open }: Environment) {
  const notices: string[] = [];
  const notify = (notice: string) => notices.push(notice);
  const given = await withFittedLayers(written, { open, notify });
  const resolved = withoutScaling(given);
  const box = boxOf(resolved);
  const context: FieldContext = { ...box, open, notify };
  const options: StabilityOptions = {
    ...box,
    ...(await geographyOf(resolved, context)),
    layers: layersOf(resolved),
    background: await backgroundOf(resolved, context),
    surface: resolved.surface,
    terms: [...(await scaledTermsOf(given, context)), ...(await termsOf(resolved, context))],
    walls: wallsOf(given, context),
    notices,
  };
  return { options, resolved, context, fit: fitOf(written, given) };
}

/** The fastest mode, if the case starts from it. */
function seedOf(
  options: StabilityOptions,
  { initial = {}, wavenumbers }: LayeredCase,
  { notify }: FieldContext,
) {
  if (!initial.mode) return undefined;
  const key = ["initial", "mode"];
  if (initial.q !== undefined || initial.psi !== undefined)
    throw new InputError("cannot be given with q or psi.", { key });
  const { fastest, mode, notices } = layeredStability({ ...options, wavenumbers });
  notices.forEach(notify);
  if (fastest.rate <= 0)
    notify("No wave grows on this background, so initial.mode seeds one that does not.");
  return { fastest, psi: mode(initial.mode.speed) };
}

/** The case's own start, with the fastest mode if it asks for that. */
export async function startOf(
  options: StabilityOptions,
  resolved: LayeredCase,
  context: FieldContext,
) {
  const seed = seedOf(options, resolved, context);
  return {
    seed,
    initial: { ...(await initialOf(resolved, context)), ...(seed && { psi: seed.psi }) },
  };
}

/** Builds the model that a case describes, from the same pieces that a script would use. `start` replaces its initial state. */
export async function buildCase(
  given: GivenCase,
  environment: Environment,
  start?: { initial: InitialState; notices: readonly string[] },
): Promise<Setup> {
  const { options, resolved, context, fit } = await oceanOf(given, environment);
  const { seed, initial } = start
    ? { seed: undefined, ...start }
    : await startOf(options, resolved, context);
  for (const notice of start?.notices ?? []) context.notify(notice);
  const model = layeredModel({
    ...options,
    scheme: schemeOf(resolved),
    stepper: stepperOf(resolved.time.stepper),
    water: waterOf(resolved),
    initial,
    companions: [
      ...(await passengersOf(resolved, context)),
      ...(await statisticsOf(resolved, context)),
    ],
    cfl: resolved.time.cfl,
    precision: resolved.precision,
    threads: environment.threads,
  });
  return {
    model,
    facts: [...fit.facts, ...factsOf(model, resolved), ...(seed ? fastestFacts(seed.fastest) : [])],
    results: {
      radii: model.radii,
      ...fit.results,
      ...(seed && { fastest: seed.fastest, growth: [seed.fastest] }),
    },
  };
}

/** Readies the stability analysis of a case's background flow. */
export async function analyseCase(given: GivenCase, environment: Environment): Promise<Analysis> {
  const { options, fit } = await oceanOf(given, environment);
  const analysis = layeredAnalysis({ ...options, wavenumbers: given.wavenumbers });
  return { ...analysis, facts: [...fit.facts, ...analysis.facts] };
}
