// What only Rossby's own packages share. It may change in any release.

export { holdsSweep } from "./sweep/folder.ts";
export { prepareSweep, sweepMember } from "./sweep/sweep.ts";
