// What only Rossby's own packages share. It may change in any release.

export { Checkpoints } from "./checkpoints.ts";
export { StencilBuilder, type StencilMatrix } from "./stencil-matrix.ts";
export { type Linearisation, Tape } from "./tape.ts";
