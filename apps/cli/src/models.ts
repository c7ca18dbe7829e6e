import { hemisphere, regional, sphere } from "@rossby/atmosphere";
import { coupled } from "@rossby/coupled";
import { layered } from "@rossby/layered";
import type { ModelDefinition } from "@rossby/runner";
import { stability, stratified } from "@rossby/stability";
import { stationary } from "@rossby/stationary";
import { thermohaline } from "@rossby/thermohaline";

/** Every model that the command knows. */
export const MODELS: readonly ModelDefinition[] = [
  layered,
  stability,
  stratified,
  stationary,
  thermohaline,
  regional,
  hemisphere,
  sphere,
  coupled,
];
