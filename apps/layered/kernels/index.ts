export { weighUpwindFaces } from "./adjoint";
export { diffuse } from "./diffusion";
export { curlOnCells, lowerRuns, sumRuns } from "./exchange";
export { addCellSources, leap } from "./leapfrog";
export { addEddyEnergy, addMoments, multiplyFields, sumProducts } from "./statistics";
export { applyPointwise, applyStencil } from "./stencils";
export { addAveragedVorticity, cellVorticity, vertexVorticity } from "./vorticity";
