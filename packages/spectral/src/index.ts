export { type FourierTransform, fourierTransform } from "./fourier.ts";
export { type Coupling, HelmholtzSolver } from "./helmholtz/solver.ts";
