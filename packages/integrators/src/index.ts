export { type InitialValueProblem, integrate } from "./integrate.ts";
export { rungeKutta, sspRk3, type Tableau } from "./runge-kutta.ts";
export type { Stepper, Stepping, System } from "./stepper.ts";
