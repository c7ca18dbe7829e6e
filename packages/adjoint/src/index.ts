export { Checkpoints } from "./checkpoints.ts";
export { type MinimiseOptions, type Minimum, minimise } from "./minimise.ts";
export { StencilBuilder, type StencilMatrix } from "./stencil-matrix.ts";
export { type Linearisation, Tape } from "./tape.ts";
