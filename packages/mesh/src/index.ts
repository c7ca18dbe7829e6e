export { coastlines, type Ring } from "./coastlines.ts";
export { cutRegion, type RegionBasin, type RegionOptions } from "./cut-region.ts";
export { normaliseRegion, regionSize } from "./region.ts";
