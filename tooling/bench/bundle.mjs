import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "tsup";

/** Bundles sources for a benchmark: with a package's index, its internal entry too. Returns the bundle's URL. */
export async function bundleSources(folder, paths) {
  const root = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
  const entry = join(folder, "methods.ts");
  writeFileSync(
    entry,
    paths
      .flatMap((path) => [...new Set([path, path.replace(/index\.ts$/, "internal.ts")])])
      .filter((path) => paths.includes(path) || existsSync(root(path)))
      .map((path) => `export * from ${JSON.stringify(root(path))};`)
      .join("\n"),
  );
  await build({
    ...{ entry: [entry], outDir: folder, format: "esm", config: false, silent: true },
    noExternal: [/./],
    // Some dependencies are CommonJS, and require modules of Node.
    banner: {
      js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);',
    },
    outExtension: () => ({ js: ".mjs" }),
    esbuildOptions(options) {
      options.conditions = ["@rossby/source"];
    },
  });
  return pathToFileURL(join(folder, "methods.mjs")).href;
}
