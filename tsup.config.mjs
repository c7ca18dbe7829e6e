// Bundles the workspace's packages into the root package, which npm can install alone. Its entries
// and its command share one copy of the code.
import { ROOT_ENTRIES } from "./tooling/api/entries.mjs";

export default {
  entry: {
    ...Object.fromEntries(ROOT_ENTRIES.map(({ name, source }) => [name, source])),
    bin: "apps/cli/src/bin.ts",
    member: "apps/cli/src/member.ts",
  },
  format: "esm",
  target: "node20",
  removeNodeProtocol: false,
  esbuildOptions(options) {
    options.conditions = ["@rossby/source"];
  },
  clean: true,
  onSuccess: "node tooling/studio/build.mjs dist/studio",
};
