// What only Rossby's own packages share. It may change in any release.

export { type Bars, drawBars } from "./bars.ts";
export { paletteOf, rangeOf } from "./colours.ts";
export { drawProfiles } from "./curves.ts";
export { drawDiagram } from "./diagram.ts";
export { ticksOf } from "./labels.ts";
export { contourTracer, shade } from "./raster.ts";
