// What only Rossby's own packages share. It may change in any release.

export { type Leap, Leaps, steadyStep } from "./leaps.ts";
export { type Limits, limitsOf, StepControl } from "./step-control.ts";
export { historyOf } from "./stepper.ts";
