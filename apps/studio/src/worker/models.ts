import { InputError, suggest } from "@rossby/core";
import type { ModelDefinition } from "@rossby/runner";

/** Every model that the studio knows. Its code is fetched when a case names it. */
const LOADERS = new Map<string, () => Promise<ModelDefinition>>([
  ["layered", async () => (await import("@rossby/layered")).layered],
  ["stability", async () => (await import("@rossby/stability")).stability],
  ["stratified", async () => (await import("@rossby/stability")).stratified],
  ["stationary", async () => (await import("@rossby/stationary")).stationary],
  ["barotropic", async () => (await import("@rossby/barotropic")).barotropic],
  ["thermohaline", async () => (await import("@rossby/thermohaline")).thermohaline],
  ["shallow-water", async () => (await import("@rossby/shallow-water")).shallowWater],
  ["gas-dynamics", async () => (await import("@rossby/gas-dynamics")).gasDynamics],
  ["regional", async () => (await import("@rossby/atmosphere")).regional],
  ["hemisphere", async () => (await import("@rossby/atmosphere")).hemisphere],
  ["sphere", async () => (await import("@rossby/atmosphere")).sphere],
  ["coupled", async () => (await import("@rossby/coupled")).coupled],
]);

export const loadAll = (): Promise<ModelDefinition[]> =>
  Promise.all([...LOADERS.values()].map((load) => load()));

export function loadModel(name: unknown): Promise<ModelDefinition> {
  const load = LOADERS.get(String(name).toLowerCase());
  if (load) return load();
  throw new InputError(name === undefined ? "is missing." : `cannot be ${JSON.stringify(name)}.`, {
    key: ["model"],
    hint: suggest(String(name), [...LOADERS.keys()]),
  });
}
