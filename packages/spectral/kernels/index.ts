export { raiseIslands, sumCoast } from "./coast";
export { probeCoast, solveColumns } from "./columns";
export { mixLayers, multiplyByTable, multiplySeparably, sumWaveProducts } from "./operators";
export { formFluxes, gatherWaves, spreadWaves } from "./pseudospectral";
export { analyse, synthesise } from "./rows";
export { crossWaves } from "./spectra";
export { analyseSphere, sweepMeridians, synthesiseSphere } from "./sphere";
export { columnsToWaves, rowsToWaves, wavesToColumns, wavesToRows } from "./transforms";
