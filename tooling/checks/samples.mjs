// Runs the code samples of the docs, in the order in which a reader meets them.

import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FOLDERS } from "../api/entries.mjs";
import { compile, execute, ROOT } from "./project.mjs";

const PYTHON = existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3";

export function samplesOf(page) {
  const blocks = readFileSync(join(ROOT, page), "utf8").matchAll(/^```(\w+)\n(.*?)^```$/gms);
  return Array.from(blocks, ([, language, code], n) => ({
    language,
    code,
    name: `${page.replace(/\W/g, "-")}-${n}`,
  }));
}

const RUNNERS = {
  ts: (project, { name }) => execute(project, "node", `${name}.js`),
  python: (project, { code }) => execute(project, PYTHON, "-c", code),
  sh: (project, { code }) => execute(project, "sh", "-ec", code),
  /** A case whose first line is a comment with a file name is saved under that name. */
  yaml(project, { code, name }) {
    const file = /^# (\S+\.yaml)/.exec(code)?.[1] ?? `${name}.yaml`;
    writeFileSync(join(project, file), code);
    execute(project, "rossby", "check", file);
  },
};

/** `project` has the packages installed. Shell samples that use npm are what CI itself runs. */
export function runSamples(project) {
  const pages = [
    "README.md",
    ...readdirSync(join(ROOT, "docs"))
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
    ...FOLDERS.map((folder) => `${folder}/README.md`),
  ];
  const samples = pages
    .flatMap(samplesOf)
    .filter(({ language, code }) => language !== "text" && !/^np[mx] /m.test(code));
  compile(
    project,
    Object.fromEntries(
      samples.filter(({ language }) => language === "ts").map(({ name, code }) => [name, code]),
    ),
  );
  for (const sample of samples) {
    console.log(`  ${sample.name} (${sample.language})`);
    RUNNERS[sample.language](project, sample);
  }
}
