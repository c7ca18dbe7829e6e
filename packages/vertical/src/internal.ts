// What only Rossby's own packages share. It may change in any release.

export { checkedProfile, scaledColumn } from "./column.ts";
export { ekmanRate, studyColumn } from "./instability/column.ts";
export { type Jet, studyStack, type UniformFlow } from "./instability/layers.ts";
export { levelsProblem, surfacesProblem } from "./instability/problems.ts";
export { boxWaves, requireInBox, type Search, searchOf, survey } from "./instability/survey.ts";
export { growthOf, modeOf, type WaveProblem } from "./instability/waves.ts";
export { GRAVITY, SEA_WATER } from "./profiles/measured.ts";
export { massMatrix } from "./schemes/galerkin.ts";
export { complianceOf, type Levels } from "./schemes/levels.ts";
export { levelsOf, settled } from "./schemes/scheme.ts";
export {
  exactSurfaces,
  hasUniformPv,
  isUniformlyStratified,
  type Surfaces,
  surfacesOf,
} from "./schemes/surfaces.ts";
