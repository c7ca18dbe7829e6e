// What only Rossby's own packages share. It may change in any release.

export { boxOf, geographyOf, geometryKeys } from "./case/geometry.ts";
export { wetPoints } from "./lattice.ts";
export { requireRoom, runBytes } from "./memory.ts";
export { joinCatalogues } from "./output/catalogue.ts";
export { layerSums } from "./output/diagnostics.ts";
export { probeField } from "./output/probe.ts";
export {
  type EkmanFields,
  type EntrainmentFields,
  ekmanLayer,
  entrainment,
} from "./terms/exchange.ts";
