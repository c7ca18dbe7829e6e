// The entry points that the packages' manifests name.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const manifestOf = (folder) =>
  JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));

/** The folders of all packages, such as `packages/core`. */
export const FOLDERS = ["packages", "apps"].flatMap((group) =>
  readdirSync(join(ROOT, group)).map((name) => `${group}/${name}`),
);

function entriesOf(folder) {
  const { name, exports = {} } = manifestOf(folder);
  return Object.entries(exports).map(([subpath, target]) => ({
    folder,
    specifier: name + subpath.slice(1),
    source: `${folder}/${target["@rossby/source"].slice(2)}`,
    types: target.types && `${folder}/${target.types.slice(2)}`,
  }));
}

/** The entries that users may import. The others have no types. */
export const PUBLIC_ENTRIES = FOLDERS.flatMap(entriesOf).filter(({ types }) => types);

/** The root package's own two, and the methods and models again as its subpaths. */
export const ROOT_ENTRIES = Object.entries(manifestOf(".").exports).map(([subpath, target]) => {
  const name = target.default.slice("./dist/".length, -".js".length);
  const same = PUBLIC_ENTRIES.find(({ specifier }) => specifier === `@rossby${subpath.slice(1)}`);
  return {
    ...{ name, same, folder: "." },
    specifier: `rossby${subpath.slice(1)}`,
    source: same?.source ?? `src/${name}.ts`,
    types: target.types.slice(2),
  };
});
