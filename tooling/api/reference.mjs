// Writes docs/api. With --check it writes nothing, and fails unless the pages are current.
// Either way, it fails if an export has no comment or mentions a type that users cannot name.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./entries.mjs";
import { referencePages } from "./pages.mjs";
import { HOMES, mentionsOf, textOf } from "./surface.mjs";

const FOLDER = join(ROOT, "docs/api");

function* surfaceProblems() {
  for (const [declaration, { name }] of HOMES) {
    const place = `${declaration.file}: ${name}`;
    if (!textOf(declaration, (target) => target.name).comment) yield `${place} has no doc comment.`;
    for (const target of mentionsOf(declaration).filter((each) => !HOMES.has(each)))
      yield `${place} mentions ${target.name} of ${target.file}. Export that, or mark the member @internal.`;
  }
}

function* stalePages(pages) {
  for (const name of new Set([...pages.keys(), ...readdirSync(FOLDER)])) {
    const path = join(FOLDER, name);
    if (!existsSync(path) || readFileSync(path, "utf8") !== pages.get(name))
      yield `docs/api/${name} is not current. Run npm run api.`;
  }
}

const pages = referencePages();
if (!process.argv.includes("--check")) {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER);
  for (const [name, text] of pages) writeFileSync(join(FOLDER, name), text);
}
const problems = [...surfaceProblems(), ...stalePages(pages)];
console.log(problems.join("\n") || `The reference has all ${HOMES.size} exports.`);
process.exitCode = problems.length > 0 ? 1 : 0;
