// What only Rossby's own packages share. It may change in any release.

export { type MatrixBlock, Reduction } from "./mixed/reduction.ts";
export { raised } from "./mixed/taylor-hood.ts";
