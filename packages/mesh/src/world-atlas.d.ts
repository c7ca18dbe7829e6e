declare module "world-atlas/land-50m.json" {
  const topology: import("topojson-specification").Topology;
  export default topology;
}
