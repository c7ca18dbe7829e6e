import { hemisphere, regional, sphere } from "@rossby/atmosphere";
import { barotropic } from "@rossby/barotropic";
import { coupled } from "@rossby/coupled";
import { gasDynamics } from "@rossby/gas-dynamics";

import { layered } from "@rossby/layered";
import type { ModelDefinition } from "@rossby/runner";
import { shallowWater } from "@rossby/shallow-water";
import { stability, stratified } from "@rossby/stability";
import { stationary } from "@rossby/stationary";
import { thermohaline } from "@rossby/thermohaline";

/** Every model that the command knows. */
export const MODELS: readonly ModelDefinition[] = [
  layered,
  stability,
  stratified,
  stationary,
  barotropic,
  thermohaline,
  shallowWater,
  gasDynamics,
  regional,
  hemisphere,
  sphere,
  coupled,
];
