// The root package: every model, and the run loop. The methods are its subpaths, such as `rossby/mesh`.

export * from "@rossby/atmosphere";
export * from "@rossby/barotropic";
export { BlowUpError, InputError } from "@rossby/core";
export * from "@rossby/coupled";
export * from "@rossby/gas-dynamics";
export { pressureLevels } from "@rossby/io";
export * from "@rossby/layered";
export { simulate } from "@rossby/runner";
export * from "@rossby/shallow-water";
export * from "@rossby/stability";
export * from "@rossby/stationary";
export * from "@rossby/thermohaline";
