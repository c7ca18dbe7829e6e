export type { BoundaryLoop, Mesh } from "@rossby/core";
export { cutRegion, type RegionBasin, type RegionOptions } from "./basins/cut-region.ts";
export { type FloorOptions, seaFloor } from "./basins/sea-floor.ts";
export { type Block, blockMesh } from "./blocks/blocks.ts";
export {
  type CylinderOptions,
  cylinderMesh,
  type StepOptions,
  stepMesh,
} from "./blocks/channels.ts";
export {
  type CloudOptions,
  type NeighbourSearch,
  neighbourSearch,
  type PointCloud,
  pointCloud,
} from "./cells/cloud.ts";
export { nodesOf } from "./cells/curved.ts";
export { createLocator, type Locator } from "./cells/locate.ts";
export {
  boundaryEdges,
  cellArea,
  cellCentroid,
  cellCorners,
  cellDiameter,
  edgeLength,
  edgeNormal,
  type MeshQuality,
  meshQuality,
  taggedEdges,
} from "./cells/measures.ts";
export { createMesh, type MeshInput } from "./cells/mesh.ts";
export { inSpatialOrder } from "./cells/order.ts";
export { type RectangleOptions, rectangleMesh } from "./cells/rectangle.ts";
export { type Refinement, refineLocally, refineUniformly } from "./cells/refine.ts";
export { type CoastFileOptions, coastFromCsv, coastFromGeoJson } from "./coast/files.ts";
export { coastFromRelief, type Relief } from "./coast/relief.ts";
export type { Coast, CoastOptions } from "./coast/sea.ts";
export { coastFromRegion, type RegionCoast, simplifyCoast } from "./coast/sources.ts";
export { readGmsh } from "./formats/gmsh.ts";
export { type VtuData, writeVtu } from "./formats/vtu.ts";
export {
  createDomain,
  type Domain,
  type DomainInput,
  domainArea,
  mapDomain,
  type Ring,
  type RingInput,
} from "./plane/domain.ts";
export type { Point, PointsInput } from "./plane/geometry.ts";
export { type Grading, gradedSize } from "./plane/grading.ts";
export type { Size } from "./plane/size.ts";
export { type Projection, regionProjection, regionSize } from "./region.ts";
export { type TriangulateOptions, triangulate } from "./triangles/triangulate.ts";
export { type VoronoiOptions, voronoiMesh } from "./voronoi/voronoi.ts";
