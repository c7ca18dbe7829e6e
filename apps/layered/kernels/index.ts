export { diffuse } from "./diffusion";
export { addVertexVorticity, cellVorticity } from "./vorticity";
