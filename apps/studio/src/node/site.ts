// The studio's static files, which the build leaves beside this module.
import { cpSync, existsSync, readdirSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "@rossby/core";

export const SITE = fileURLToPath(new URL("studio", import.meta.url));

/** The path of each file in a folder, by its address on a server. */
export function filesIn(folder: string): Map<string, string> {
  if (!existsSync(join(folder, "index.html")))
    throw new InputError(`The studio's files are not in ${folder}.`, {
      hint: "Build them with npm run setup.",
    });
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return new Map(
    names
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [`/${name.replaceAll(sep, "/")}`, join(folder, name)]),
  );
}

/** Copies the studio into a folder, from which any web host can serve it. Returns the count of files. */
export function writeStudio(out: string, { force = false } = {}): number {
  const { size } = filesIn(SITE);
  if (existsSync(out) && !statSync(out).isDirectory())
    throw new InputError(`${out} is a file, not a folder.`);
  if (!force && existsSync(out) && readdirSync(out).length > 0)
    throw new InputError(`${out} is not empty.`, { hint: "Add --force to write into it." });
  cpSync(SITE, out, { recursive: true });
  return size;
}
