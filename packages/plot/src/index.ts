export type { ColourMap } from "./colours.ts";
export { drawCurves, type Family, type Scaled as Scale, type Series } from "./curves.ts";
export type { Box, Colour, Figure } from "./figure.ts";
export type { Geography } from "./geography.ts";
export type { Isolines } from "./isolines.ts";
export type { Measure } from "./labels.ts";
export {
  drawMap,
  drawMesh,
  type MapAxis,
  type MapOptions,
  type MeshOptions as MeshMapOptions,
} from "./map.ts";
export type { Raster } from "./raster.ts";
export { type Picture, type Report, type ReportSection, reportPage, type Table } from "./report.ts";
