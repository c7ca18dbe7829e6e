// What a model that is made of layered fluids needs, beyond the main entry.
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
