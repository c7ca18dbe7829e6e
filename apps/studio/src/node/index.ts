export { type Studio, type StudioOptions, serveStudio } from "./server.ts";
export { writeStudio } from "./site.ts";
