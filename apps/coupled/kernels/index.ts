export { radiate, stepAirLayer } from "./air";
export { correctForCurrent, dragOfWind } from "./drag";
export { combineRows } from "./regrid";
export { stepSeaLayer } from "./sea";
