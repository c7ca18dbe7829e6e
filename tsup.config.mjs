// Bundles the workspace's packages into the root package, which npm can install alone.
// `tsup` makes the code, and `tsup --dts-only` the types.
const library = { index: "src/index.ts", node: "src/node.ts" };

export default ({ dts }) => ({
  entry: dts
    ? library
    : { ...library, bin: "apps/cli/src/bin.ts", member: "apps/cli/src/member.ts" },
  format: "esm",
  target: "node20",
  removeNodeProtocol: false,
  esbuildOptions(options) {
    options.conditions = ["@rossby/source"];
  },
  clean: !dts,
  onSuccess: dts ? undefined : "node tooling/studio/build.mjs dist/studio",
});
