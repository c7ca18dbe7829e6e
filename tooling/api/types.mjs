// Writes the type declarations of every public entry, the root package's too. Each is one flat file, which
// holds what the entry's own package declares and imports the rest.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { exportsOf } from "./declarations.mjs";
import { PUBLIC_ENTRIES, ROOT, ROOT_ENTRIES } from "./entries.mjs";
import { HOMES, textOf } from "./surface.mjs";

const listed = (name, as, typeOnly) =>
  `{ ${typeOnly ? "type " : ""}${name === as ? name : `${name} as ${as}`} }`;

/** `specifierOf` says how the file imports another entry. */
function declarationFile(entry, specifierOf) {
  const exports = exportsOf(entry);
  const names = new Map();
  const [imports, own] = [[], []];

  function nameOf(target) {
    const key = target.file ? target : `${target.specifier} ${target.name}`;
    if (names.has(key)) return names.get(key);
    const home = HOMES.get(target);
    const given = home?.name ?? target.name;
    let name = given === "*" ? target.specifier.replace(/\W/g, "_") : given;
    while ([...names.values()].includes(name)) name += "_";
    names.set(key, name);
    if (target.file && (!home || home.entry === entry)) own.push(target);
    else {
      const clause = given === "*" ? `* as ${name}` : listed(given, name);
      imports.push(
        `import type ${clause} from "${home ? specifierOf(home.entry) : target.specifier}";`,
      );
    }
    return name;
  }

  const lines = exports.map(({ name, typeOnly, declaration }) => {
    const home = HOMES.get(declaration);
    return home.entry === entry
      ? `export ${listed(nameOf(declaration), name, typeOnly)};`
      : `export ${listed(home.name, name, typeOnly)} from "${specifierOf(home.entry)}";`;
  });
  // The list grows if a type is mentioned that no entry exports.
  const texts = [];
  for (const declaration of own) {
    const { comment, code } = textOf(declaration, nameOf);
    texts.push(`${comment}\n${code}\n`);
  }
  return [...imports, "", ...texts, ...new Set(lines), ""].join("\n");
}

const inRoot = (entry) => `./${ROOT_ENTRIES.find(({ same }) => same === entry).name}.js`;
const files = [
  ...PUBLIC_ENTRIES.map((entry) => [
    entry.types,
    declarationFile(entry, ({ specifier }) => specifier),
  ]),
  ...ROOT_ENTRIES.map((entry) => [entry.types, declarationFile(entry.same ?? entry, inRoot)]),
].map(([path, text]) => [join(ROOT, path), text]);

for (const [path] of files) rmSync(dirname(path), { recursive: true, force: true });
for (const [path, text] of files) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
