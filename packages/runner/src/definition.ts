import { blaming, formatNumber, InputError, suggest, type TimeModel } from "@rossby/core";
import { formatBytes } from "@rossby/core/internal";
import type { Dataset, TableLayout } from "@rossby/io";
import type * as z from "zod";
import type { Analysis, AnalysisName } from "./analysis.ts";
import type { Paper } from "./checks.ts";
import { type Project, pointsAt } from "./place-key.ts";
import type { RunCase } from "./run-keys.ts";
import type { SteadyModel } from "./steady.ts";
import { validateCase } from "./sweep/keys.ts";

/** A case that `rossby list` shows and `rossby init` prints. */
export interface BuiltInCase {
  name: string;
  /** One line, for the list of cases. */
  summary: string;
  /** The case as commented YAML. */
  text: string;
}

/** Something worth knowing about a case before it runs. */
export interface Fact {
  /** Its key in JSON. */
  name: string;
  label: string;
  /** In SI units. */
  value: number | readonly number[];
  /** The value as people read it. */
  text: string;
}

/** What a case may ask of the place where it runs. */
export interface Environment {
  /** Opens a NetCDF or CSV file, by its name in the case. */
  open(file: string, layout?: TableLayout): Promise<Dataset>;
  /** The contents of any other file. */
  readText(file: string): string;
  readBytes(file: string): Uint8Array;
  threads?: number | undefined;
}

/** A model that has been built from a case, and what is known of it before it runs. */
export interface Setup {
  model: TimeModel;
  facts: Fact[];
  /** Answers that belong under `results` in the summary. */
  results: Record<string, unknown>;
  /** The main ones, as the command prints them. */
  findings?: Fact[] | undefined;
  /** Where a longitude and a latitude lie in the model. Default: in the box of its catalogue's region. */
  project?: Project | undefined;
}

/** The keys that any case has. */
export interface AnyCase {
  model: string;
  title?: string | undefined;
}

/** How a case becomes an analysis. */
export interface Analyser<Case> {
  prepare(resolved: Case, environment: Environment): Promise<Analysis>;
}

/** All that the command knows of a model. */
export interface ModelDefinition<Case extends AnyCase = AnyCase> {
  /** The value of the case key `model`. */
  name: string;
  /** It must accept its own output, which is what a checkpoint stores. */
  schema: z.ZodType<Case>;
  cases: readonly BuiltInCase[];
  papers: readonly Paper[];
  /** Builds the model that steps the case, which must then have the `runKeys`. Without it, a run is the first analysis. */
  build?(resolved: Case, environment: Environment): Promise<Setup>;
  /** Poses the case as a steady problem. Its schema must then have the `steadyKeys`. */
  steady?(resolved: Case, environment: Environment): Promise<SteadyModel>;
  analyses?: { [Name in AnalysisName]?: Analyser<Case>["prepare"] };
  /** How the members of an ensemble differ. */
  perturbation?: {
    /** Keys, and the sizes of their noise, for a case that has no seed and names none. */
    usual(resolved: Case): Record<string, number> | undefined;
    /** Formulas that run from 0 to 1 across its fields. Default: x/lx and y/ly. */
    coordinates?: readonly [string, string];
  };
  /** Throws an input error if a run of one case cannot go on as another. */
  checkResume?(before: Case, after: Case): void;
}

export interface PreparedCase extends Setup {
  /** The case in SI units, with its defaults. */
  resolved: RunCase;
  /** Its probes, in the model's own coordinates. */
  probes: (readonly [number, number])[];
}

/** Output intervals in a run whose case gives none. */
const DEFAULT_INTERVALS = 50;
const MOST_RECORDS = 1e7;

/** Refuses fields and probes that a model does not have. */
export function checkOutput(
  model: TimeModel,
  fields: readonly string[] = [],
  probes: readonly (readonly [number, number])[] = [],
): void {
  const known = model.catalogue.fields.map(({ name }) => name);
  fields.forEach((name, n) => {
    if (!known.includes(name))
      throw new InputError(`there is no field "${name}".`, {
        key: ["output", "fields", n],
        hint: suggest(name, known),
      });
  });
  for (const [n, [x, y]] of probes.entries()) blaming(["probes", n], () => model.probe(x, y));
}

function outputSize({ catalogue, precision }: TimeModel, fields: string[], records: number): Fact {
  const { pointCount = 1, edgeCount = 0 } = catalogue.mesh?.cells ?? {};
  const lengthOf = (dim: string) =>
    dim === "node"
      ? pointCount + edgeCount
      : (catalogue.axes.find(({ name }) => name === dim)?.values.length ?? 1);
  const written = catalogue.fields.filter(({ name }) => fields.includes(name));
  const points = written.reduce(
    (sum, { dims }) => sum + dims.reduce((count, dim) => count * lengthOf(dim), 1),
    0,
  );
  const bytes = records * points * (precision === "float64" ? 8 : 4);
  return {
    name: "outputBytes",
    label: "Output",
    value: bytes,
    text: `${records} records, ${formatBytes(bytes)}`,
  };
}

/** Refuses a change, in the middle of a run, to any of some values. They are named by their keys in the case. */
export function requireUnchanged<Case>(
  before: Case,
  after: Case,
  fixedOf: (resolved: Case) => Record<string, unknown>,
): void {
  const [earlier, later] = [fixedOf(before), fixedOf(after)];
  for (const name of Object.keys({ ...earlier, ...later })) {
    if (JSON.stringify(earlier[name]) === JSON.stringify(later[name])) continue;
    const change = !(name in later) ? "be removed" : name in earlier ? "change" : "be added";
    throw new InputError(`cannot ${change} in the middle of a run.`, {
      key: name.split("."),
      hint: "Start a new run.",
    });
  }
}

/** The definition that a case's key `model` names. */
export function definitionOf(
  definitions: readonly ModelDefinition[],
  given: Readonly<Record<string, unknown>>,
): ModelDefinition {
  const definition = definitions.find(
    ({ name }) => name.toLowerCase() === String(given.model).toLowerCase(),
  );
  if (!definition) {
    const names = definitions.map(({ name }) => name);
    const problem =
      given.model === undefined ? "is missing." : `cannot be ${JSON.stringify(given.model)}.`;
    throw new InputError(problem, {
      key: ["model"],
      hint: `${suggest(String(given.model), names)} The command finds a model from outside through --module.`,
    });
  }
  return definition;
}

/** Validates a case, and readies one of its model's analyses: by default the first. */
export async function prepareAnalysis(
  definitions: readonly ModelDefinition[],
  given: Readonly<Record<string, unknown>>,
  environment: Environment,
  wanted?: AnalysisName,
): Promise<Analysis & { resolved: AnyCase }> {
  const { name, schema, analyses = {} } = definitionOf(definitions, given);
  const prepare = wanted ? analyses[wanted] : Object.values(analyses)[0];
  if (!prepare) throw new InputError(`${name} has no ${wanted} analysis.`, { key: ["model"] });
  const resolved = validateCase(schema, given);
  return { ...(await prepare(resolved, environment)), resolved };
}

/**
 * Validates a case, and builds the model that steps it. `before` is the case of the run that it goes
 * on with, if there is one.
 */
export async function prepareCase(
  definitions: readonly ModelDefinition[],
  given: Readonly<Record<string, unknown>>,
  environment: Environment,
  before?: RunCase,
): Promise<PreparedCase> {
  const definition = definitionOf(definitions, given);
  if (!definition.build)
    throw new InputError(`${definition.name} does not step in time.`, { key: ["model"] });
  const valid = validateCase(definition.schema, given) as RunCase;
  if (before) {
    requireUnchanged(before, valid, ({ model, precision }) => ({ model, precision }));
    definition.checkResume?.(before, valid);
  }
  const ready = readyToRun(valid, await definition.build(valid, environment));
  // The defaults take their places in the schema's order, so that a resumed run writes the same text.
  return { ...ready, resolved: validateCase(definition.schema, ready.resolved) as RunCase };
}

/** Checks a case's output against its model, and fills in the defaults. */
export function readyToRun(valid: RunCase, setup: Setup): PreparedCase {
  const { time, output } = valid;
  const probes = pointsAt(valid.probes, setup.project ?? setup.model.catalogue.region, ["probes"]);
  checkOutput(setup.model, output?.fields, probes);

  const interval = time.end / DEFAULT_INTERVALS || 1;
  const every =
    output?.every ?? (time.step ? Math.ceil(interval / time.step - 1e-9) * time.step : interval);
  if (time.end / every > MOST_RECORDS)
    throw new InputError(
      `gives ${formatNumber(time.end / every)} records, and the most is ${formatNumber(MOST_RECORDS)}.`,
      { key: ["output", "every"], hint: "A bare number is in seconds." },
    );
  const fields = [...(output?.fields ?? setup.model.catalogue.defaultFields)];
  const facts = [
    ...setup.facts,
    outputSize(setup.model, fields, Math.ceil(time.end / every - 1e-9) + 1),
  ];
  return { ...setup, facts, probes, resolved: { ...valid, output: { ...output, every, fields } } };
}
