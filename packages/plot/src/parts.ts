// What figures are made of, for a program that draws them live on a canvas.
export { COAST, LAND, paletteOf } from "./colours.ts";
export type { Box, Colour } from "./figure.ts";
export { ticksOf } from "./labels.ts";
export { contourTracer, shade } from "./raster.ts";
