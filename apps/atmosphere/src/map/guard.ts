import { BlowUpError, type Clock, formatDuration, hours } from "@rossby/core";
import { type Flow, tidyStep } from "../atmosphere.ts";

/** No wind comes near this [m/s]. */
const FASTEST = 500;
/** The share of its limit that the Courant number of a chosen step stays under. */
const SAFETY = 0.8;

/** The step to choose where the scheme is stable up to `limit` [s]: an hour at most. */
export const stepWithin = (limit: number): number => tidyStep(Math.min(SAFETY * limit, hours(1)));

/** Air at rest allows any step, and a file needs a number for that [s]. */
const ENDLESS = 1e9;

export const windDiagnostics = (wind: () => number, limit: () => number): Flow["diagnostics"] => [
  { name: "wind_max", description: "strongest wind", units: "m s-1", read: wind },
  {
    name: "step_limit",
    description: "longest stable step",
    units: "s",
    read: () => Math.min(limit(), ENDLESS),
  },
];

/** Throws if a step [s] has left a wind that is out of all bounds. `limit` is the longest step that was stable at the start. */
export function requireBounded(wind: number, clock: Clock, step: number, limit: number): void {
  if (wind < FASTEST) return;
  const hint =
    step > limit
      ? `The first wind allowed steps of up to ${formatDuration(limit)}. Shorten time.step, or leave it out.`
      : "The step was stable at the start. Try a shorter one, a shorter forecast or another grid.";
  const when = { step: clock.steps + 1, time: clock.time + step };
  throw new BlowUpError({ field: "height", ...when, courant: step / limit, hint });
}
