// Changes a case under a running model. The new one is built as any other, and takes over the flow.
import { InputError, type ModelState } from "@rossby/core";
import { valueAt, withValue } from "@rossby/io/internal";
import type { Environment, ModelDefinition, Setup } from "@rossby/runner";
import { type RunCase, readyToRun } from "@rossby/runner/internal";
import { datasetOf } from "../datasets.ts";
import type { Origin } from "../protocol.ts";
import { isSame } from "../values.ts";
import type { Resolved } from "./cases.ts";
import { type Elapsed, Pane } from "./pane.ts";
import { settingsOf } from "./settings.ts";

export interface Workshop {
  definition: ModelDefinition;
  environment: Environment;
}

/** A change to any of these asks for another start, not for the same flow under other conditions. */
const STARTING_KEYS = ["model", "initial", "tracers", "particles", "layers", "surface", "fluids"];
/** The present flow, as a file that a case can start from. */
const FLOW_FILE = "the running flow";

async function setUp({ definition, environment }: Workshop, resolved: Resolved): Promise<Setup> {
  if (definition.build) return definition.build(resolved, environment);
  throw new InputError(`${definition.name} does not step in time.`, { key: ["model"] });
}

const paneOf = (resolved: Resolved, setup: Setup, before?: Elapsed) =>
  new Pane(readyToRun(resolved as unknown as RunCase, setup), before);

export const startPane = async (workshop: Workshop, resolved: Resolved, before?: Elapsed) =>
  paneOf(resolved, await setUp(workshop, resolved), before);

/** What `attempt` gives, or nothing if the model refuses. */
async function unlessRefused<T>(attempt: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await attempt();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Whether the old state means the same in the new case. A run on disk keeps its β for its records' sake alone. */
function sharesState({ checkResume }: ModelDefinition, before: Resolved, after: Resolved) {
  const withoutBeta = (resolved: Resolved) =>
    withValue(resolved, ["planet", "beta"], null) as Resolved;
  return unlessRefused(() => {
    checkResume?.(withoutBeta(before), withoutBeta(after));
    return before.precision === after.precision;
  });
}

/** state + (to − from), part by part. A part that is new, such as a first dye, starts as it is given. */
function shifted(state: ModelState, from: ModelState, to: ModelState): ModelState {
  const parts = Object.entries(to).map(([name, target]) => {
    const [now, start] = [state[name], from[name]];
    if (now?.length !== target.length || start?.length !== target.length)
      return [name, now && start ? now : target];
    return [name, now.map((value, n) => value + (target[n] - start[n] || 0))];
  });
  return Object.fromEntries(parts);
}

/** Starts a case from another model's fields, as a run starts from an earlier one's fields.nc. */
async function fromFields(
  workshop: Workshop,
  old: Pane,
  after: Resolved,
): Promise<Pane | undefined> {
  const isField = (name: string) => old.model.catalogue.fields.some((field) => field.name === name);
  const flow = settingsOf(workshop.definition)
    .filter(({ key }) => key[0] === "initial" && key.length === 2 && isField(key[1]))
    .map(({ key }) => key[1]);
  if (flow.length === 0 || old.model.catalogue.mesh) return undefined;
  const tracers = Object.keys(after.tracers ?? {}).filter(isField);
  const values = Object.fromEntries(
    [...flow, ...tracers].map((name) => [name, old.model.read(name)]),
  );
  const field = (variable: string) => ({ file: FLOW_FILE, variable });
  const started = tracers.reduce<unknown>(
    (changed, name) => withValue(changed, ["tracers", name, "initial"], field(name)),
    { ...after, initial: Object.fromEntries(flow.map((name) => [name, field(name)])) },
  );
  const { environment } = workshop;
  const open: Environment["open"] = async (file, layout) =>
    file === FLOW_FILE ? datasetOf(old.plan, values) : environment.open(file, layout);
  const setup = await setUp(
    { ...workshop, environment: { ...environment, open } },
    started as Resolved,
  );
  return paneOf(after, setup, { time: old.time, steps: old.steps });
}

export const isOwnNotice = (notice: string): boolean => !notice.includes(FLOW_FILE);

/**
 * The model of a changed case, with the old one's flow where that can be. If the change `adds`, the
 * difference between the two cases' initial states is added to the flow.
 */
export async function changedPane(
  workshop: Workshop,
  old: Pane,
  [before, after]: [Resolved, Resolved],
  adds: boolean,
): Promise<{ pane: Pane; origin: Origin }> {
  const restarts = STARTING_KEYS.some(
    (key) => !isSame(valueAt(before, [key]), valueAt(after, [key])),
  );
  if (old.time === 0 && !adds) return { pane: await startPane(workshop, after), origin: "fresh" };
  if (adds || (!restarts && (await sharesState(workshop.definition, before, after)))) {
    const pane = await startPane(workshop, after, old.before);
    let state = old.model.save();
    if (adds) {
      const { model } = await setUp(workshop, before);
      state = shifted(state, model.save(), pane.model.save());
      model.dispose();
    }
    const restored = await unlessRefused(() => pane.model.restore(state) ?? true);
    if (restored) return { pane, origin: old.time === 0 ? "fresh" : "carried" };
    pane.model.dispose();
  }
  const pane = restarts ? undefined : await unlessRefused(() => fromFields(workshop, old, after));
  if (pane) return { pane, origin: "carried" };
  return { pane: await startPane(workshop, after), origin: "fresh" };
}
