export { type AdamsBashforthOptions, adamsBashforth } from "./adams-bashforth.ts";
export { etdrk4 } from "./exponential.ts";
export { type InitialValueProblem, integrate } from "./integrate.ts";
export { type LeapfrogOptions, leapfrog } from "./leapfrog.ts";
export { RelaxationError, type RelaxationOptions, relaxed } from "./relaxation.ts";
export { type RungeKutta, rungeKutta, type Tableau } from "./runge-kutta.ts";
export type { StepLimit } from "./step-control.ts";
export type {
  InnerProduct,
  Invariant,
  LinearFunction,
  Stepper,
  Stepping,
  System,
} from "./stepper.ts";
export { england, fehlberg, rk2, rk4, sspRk3, threeEighths } from "./tableaux.ts";
