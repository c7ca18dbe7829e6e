// What only Rossby's own packages share. It may change in any release.

export { jacobianAction } from "./action.ts";
export { recording } from "./newton.ts";
export { newtonKrylovSteps } from "./newton-krylov.ts";
export { picardSteps } from "./picard.ts";
export { pseudoTransientSteps } from "./pseudo-transient.ts";
export { residueFamily } from "./ramp.ts";
