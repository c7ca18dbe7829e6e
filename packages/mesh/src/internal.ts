// What only Rossby's own packages share. It may change in any release.

export { LOW_RELIEF } from "./basins/sea-floor.ts";
export { polygonsOf } from "./cells/curved.ts";
export { coastlines } from "./coastlines.ts";
export { WESTWARD } from "./plane/grading.ts";
export { normaliseRegion } from "./region.ts";
