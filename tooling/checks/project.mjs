// An empty project outside the repository, as a user would start one.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Runs a program with a folder's own commands on the path, and returns what it prints. */
export function execute(folder, program, ...args) {
  const env = {
    ...process.env,
    PATH: join(folder, "node_modules/.bin") + delimiter + process.env.PATH,
  };
  try {
    return execFileSync(program, args, { cwd: folder, env, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(
      `${program} ${args.join(" ")} failed in ${folder}:\n${error.stdout}${error.stderr}`,
    );
  }
}

export function createProject(folder, ...packages) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  execute(folder, "npm", "install", "--no-audit", "--no-fund", ...packages);
  return folder;
}

/** Type-checks scripts strictly, with the installed declarations, and compiles each beside itself. */
export function compile(folder, scripts) {
  for (const [name, code] of Object.entries(scripts))
    writeFileSync(join(folder, `${name}.ts`), code);
  const options = ["--strict", "--target", "es2022", "--module", "nodenext", "--types", "node"];
  const files = Object.keys(scripts).map((name) => `${name}.ts`);
  execute(
    folder,
    join(ROOT, "node_modules/.bin/tsc"),
    ...options,
    "--typeRoots",
    join(ROOT, "node_modules/@types"),
    ...files,
  );
}
