import { formatNumber, type TimeModel } from "@rossby/core";
import type { Schedule } from "./simulate.ts";

/** More steps than this take days, even on a small grid. */
const ENDLESS = 1e9;

type Plan = Schedule & { probes?: readonly (readonly [number, number])[] | undefined };

/** The model's notices, and warnings about what is planned for it. */
export function noticesOf(model: TimeModel, { until, step, probes = [] }: Plan): string[] {
  const stable = model.stableStep();
  const steps = (until - model.time) / (step ?? stable);
  const dry = probes.filter(([x, y]) => Object.values(model.probe(x, y)).flat().some(Number.isNaN));
  return [
    ...model.notices,
    step !== undefined &&
      step > 2 * stable &&
      `time.step is ${formatNumber(step / stable, 2)} times the step that the model would choose, so the run may be inaccurate or blow up.`,
    steps > ENDLESS &&
      `At its first step the run would take ${formatNumber(steps, 2)} steps. Check the units of the forcing, the friction and the times.`,
    ...dry.map(([x, y]) => `The probe at x = ${x} m, y = ${y} m is on land.`),
  ].filter((notice) => notice !== false);
}
