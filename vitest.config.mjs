import { defineConfig } from "vitest/config";

// Tests import the packages' sources, so that only the kernels need building first.
const conditions = ["@rossby/source", "node"];

// Tests that start servers have a run of their own, with `--mode system`.
const SYSTEM = "{packages,apps}/*/test/**/*.system.test.ts";

export default defineConfig(({ mode }) => ({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    exclude: mode === "system" ? [] : [SYSTEM],
    include:
      mode === "system"
        ? [SYSTEM]
        : ["{packages,apps}/*/test/**/*.test.ts", "tooling/test/**/*.test.ts"],
    // Loading the sources once for each worker, not for each file, saves a quarter of the time.
    isolate: false,
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
