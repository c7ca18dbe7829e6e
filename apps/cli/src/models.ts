import { layered } from "@rossby/layered";
import type { ModelDefinition } from "@rossby/runner";

/** Every model that the command knows. */
export const MODELS: readonly ModelDefinition[] = [layered];
