// The key `time.stepper`, for any model that has a tendency.
import { InputError } from "@rossby/core";
import {
  adamsBashforth,
  england,
  etdrk4,
  fehlberg,
  leapfrog,
  relaxed,
  rk2,
  rk4,
  type Stepper,
  sspRk3,
  threeEighths,
} from "@rossby/integrators";
import { quantity, section } from "@rossby/io";
import { namedKey, optional, requireOwnOptions } from "@rossby/io/internal";
import * as z from "zod";

const RUNGE_KUTTA = {
  rk2,
  "ssp-rk3": sspRk3,
  rk4,
  "three-eighths": threeEighths,
  england,
  fehlberg,
};
const ADAMS_ORDERS = { ab1: 1, ab2: 2, ab3: 3, ab4: 4 };

const namesOf = <Table extends object>(table: Table) =>
  Object.keys(table) as (keyof Table & string)[];
const isIn = <Table extends object>(table: Table, key: PropertyKey): key is keyof Table =>
  key in table;

const options = section({
  name: z
    .enum([...namesOf(RUNGE_KUTTA), ...namesOf(ADAMS_ORDERS), "etdrk4", "leapfrog"])
    .describe("The stepper."),
  filter: optional(
    quantity("1", "nonNegative"),
    "Of `leapfrog`: Robert and Asselin's, up to 0.5.",
    0.1,
  ),
  start: optional(
    z.enum(["ramp", "rk4", "backward"]),
    "Of `ab2` to `ab4`: raise the order step by step, begin with `rk4`, or take Euler steps back from the start.",
    "`ramp`",
  ),
  keep: optional(
    z.enum(["energy", "enstrophy"]),
    "Of a Runge-Kutta method: the invariant that relaxation keeps.",
  ),
  tolerance: optional(
    quantity("1", "positive"),
    "With `keep`: the largest |1 − γ| of an adaptive step.",
    0.01,
  ),
});

export const stepperKey = namedKey(options).describe("The method of stepping in time.");

type StepperCase = z.output<typeof options>;

function requireOnly(given: StepperCase, ...own: (keyof StepperCase)[]): void {
  const key = ["time", "stepper"];
  const relaxing = (["keep", "tolerance"] as const).find((option) => given[option] !== undefined);
  if (relaxing && !own.includes(relaxing))
    throw new InputError(`is not an option of ${given.name}.`, {
      key: [...key, relaxing],
      hint: "Relaxation is { name: rk4, keep: energy }, with any Runge-Kutta method.",
    });
  requireOwnOptions(given, own, key);
}

/** The stepper that a case names, if it names one. */
export function stepperOf(given: StepperCase | undefined): Stepper | undefined {
  if (!given) return undefined;
  const { name, filter, start, keep, tolerance } = given;
  if (isIn(RUNGE_KUTTA, name) && keep) {
    requireOnly(given, "keep", "tolerance");
    return relaxed(RUNGE_KUTTA[name], { keep, tolerance });
  }
  if (isIn(ADAMS_ORDERS, name)) {
    requireOnly(given, "start");
    return adamsBashforth({ order: ADAMS_ORDERS[name], start });
  }
  if (name === "leapfrog") {
    requireOnly(given, "filter");
    return leapfrog({ filter });
  }
  requireOnly(given);
  return name === "etdrk4" ? etdrk4 : RUNGE_KUTTA[name];
}
