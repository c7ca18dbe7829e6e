export { hemisphere } from "./case/hemisphere.ts";
export { regional } from "./case/regional.ts";
export { sphere } from "./case/sphere.ts";
export type { Heights, Place as AirPlace } from "./heights.ts";
export { hemisphereModel } from "./hemisphere/model.ts";
export type { HemisphereOptions } from "./hemisphere/options.ts";
export {
  betaPlaneGrid,
  type LambertOptions,
  type MapGrid,
  type PolarOptions,
  type Size as MapSize,
} from "./map/grid.ts";
export { regionalModel } from "./regional/model.ts";
export type { RegionalOptions } from "./regional/options.ts";
export type { HaurwitzWave } from "./sphere/haurwitz.ts";
export { sphereModel } from "./sphere/model.ts";
export type { SphereOptions } from "./sphere/options.ts";
export type { Profile as PressureProfile } from "./vertical.ts";
