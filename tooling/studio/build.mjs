// `node tooling/studio/build.mjs FOLDER`: builds the studio's static files.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("../..", import.meta.url));
const sources = join(root, "apps/studio/src");
const out = resolve(process.argv[2]);

rmSync(out, { recursive: true, force: true });
// Built together, the page would have to load much that only the worker uses.
const builds = await Promise.all(
  Object.entries({
    page: "page/main.ts",
    worker: "worker/main.ts",
    style: "page/styles/index.css",
  }).map(([name, path]) =>
    build({
      absWorkingDir: root,
      entryPoints: { [name]: join(sources, path) },
      outdir: out,
      chunkNames: `code/${name}-[hash]`,
      ...{ bundle: true, splitting: true, minify: true, metafile: true },
      ...{ format: "esm", target: "es2023", charset: "utf8", legalComments: "none" },
      conditions: ["@rossby/source"],
    }),
  ),
);
for (const name of ["index.html", "icon.svg"]) cpSync(join(sources, "page", name), join(out, name));
cpSync(join(sources, "gallery/pictures"), join(out, "pictures"), { recursive: true });

/** The folder of the package that a bundled file is from. */
const packageOf = (path) =>
  /^(.*node_modules\/(@[^/]+\/)?[^/]+|(packages|apps)\/[^/]+)/.exec(path)?.[0] ?? [];

// The files are copies of other people's code, so they carry its licences.
const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
const folders = [".", ...new Set(inputs.flatMap(packageOf))];
const licences = folders.flatMap((folder) => {
  const path = join(root, folder);
  if (!existsSync(join(path, "package.json"))) return [];
  const { name, license } = JSON.parse(readFileSync(join(path, "package.json"), "utf8"));
  const texts = readdirSync(path)
    .filter((file) => /^(licen[cs]e|notice)/i.test(file))
    .map((file) => readFileSync(join(path, file), "utf8"));
  return texts.length > 0 || !name.startsWith("@rossby/")
    ? [`== ${name} (${license})`, ...texts].join("\n\n")
    : [];
});
writeFileSync(join(out, "licences.txt"), licences.join("\n\n"));
