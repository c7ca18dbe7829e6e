// The API reference as Markdown: one page for each package, from its declarations and their comments.
import ts from "typescript";
import { exportsOf } from "./declarations.mjs";
import { manifestOf, PUBLIC_ENTRIES } from "./entries.mjs";
import { HOMES, isAtHome, mentionsOf, textOf } from "./surface.mjs";

const NOTE = "<!-- Written by `npm run api` from the doc comments. -->";
const FOLDERS = [...new Set(PUBLIC_ENTRIES.map(({ folder }) => folder))];

const pageOf = (folder) => `${folder.split("/")[1]}.md`;
const byName = (a, b) => a.name.localeCompare(b.name, "en");

function isValue({
  typeOnly,
  declaration: {
    statements: [first],
  },
}) {
  return !typeOnly && !ts.isInterfaceDeclaration(first) && !ts.isTypeAliasDeclaration(first);
}

/** A page's entries, each with its own values and types, and with what it only passes on. */
function outlineOf(folder) {
  return PUBLIC_ENTRIES.filter((entry) => entry.folder === folder).map((entry) => {
    const all = exportsOf(entry).sort(byName);
    const own = all.filter(({ declaration }) => isAtHome(entry, declaration));
    return {
      entry,
      values: own.filter(isValue),
      types: own.filter((each) => !isValue(each)),
      borrowed: all.filter((each) => !own.includes(each)),
    };
  });
}

/** Anchors ignore case, so the second of `layeredModel` and `LayeredModel` gets a number. */
const ANCHORS = new Map();
for (const folder of FOLDERS) {
  const taken = [manifestOf(folder).name];
  for (const { name, declaration } of outlineOf(folder).flatMap(({ values, types }) => [
    ...values,
    ...types,
  ])) {
    const slug = name.toLowerCase();
    const earlier = taken.filter((each) => each === slug).length;
    taken.push(slug);
    ANCHORS.set(declaration, { folder, anchor: earlier > 0 ? `${slug}-${earlier}` : slug });
  }
}

function linksTo(declarations, from) {
  const links = declarations.map((declaration) => {
    const { folder, anchor } = ANCHORS.get(declaration);
    return `[\`${HOMES.get(declaration).name}\`](${folder === from ? "" : pageOf(folder)}#${anchor})`;
  });
  return links.join(", ");
}

/** Indented lines are equations, and stay as they are. Elsewhere, only code spans are Markdown. */
function proseOf(comment) {
  const lines = comment.slice("/**".length, -"*/".length).trim().split("\n");
  const escaped = (line) =>
    line.replace(/`[^`]*`|[<*_[]/g, (found) => (found.length > 1 ? found : `\\${found}`));
  return lines
    .map((line) => line.replace(/^\s*\* ?/, ""))
    .map((line) => (line.startsWith("  ") ? `  ${line}` : escaped(line)))
    .join("\n")
    .trim();
}

function sectionOf({ name, declaration }, folder) {
  const nameOf = (target) => (target.name === "*" ? "z" : (HOMES.get(target) ?? target).name);
  const { comment, code } = textOf(declaration, nameOf);
  const shown = code
    .replace(/^declare |^ *#private;\n/gm, "")
    .replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2));
  const mentioned = mentionsOf(declaration).filter((target) => ANCHORS.has(target));
  return [
    `### ${name}`,
    proseOf(comment),
    `\`\`\`ts\n${shown}\n\`\`\``,
    mentioned.length > 0 && `See ${linksTo(mentioned, folder)}.`,
  ];
}

function packagePage(folder) {
  const { name, description } = manifestOf(folder);
  const list = (lead, exports) =>
    exports.length > 0 &&
    `${lead}: ${linksTo(
      exports.map(({ declaration }) => declaration),
      folder,
    )}.`;
  const blocks = outlineOf(folder).flatMap(({ entry, values, types, borrowed }) => [
    `## From \`${entry.specifier}\``,
    list("Values", values),
    list("Types", types),
    list("From other packages", borrowed),
    ...[...values, ...types].flatMap((each) => sectionOf(each, folder)),
  ]);
  const lead = `${description}. [Its README](../../${folder}/README.md) has an example.`;
  return [NOTE, `# ${name}`, lead, ...blocks];
}

function indexPage() {
  const rows = FOLDERS.map((folder) => {
    const { name, description } = manifestOf(folder);
    return `| [\`${name}\`](${pageOf(folder)}) | ${description} |`;
  });
  return [
    NOTE,
    "# API reference",
    "What these pages list keeps working in every later release. [The library](../library.md#what-is-promised) says what else there is.",
    ["| Package | Holds |", "| --- | --- |", ...rows].join("\n"),
  ];
}

/** The text of each page, by the name of its file. */
export function referencePages() {
  const pages = [
    ["README.md", indexPage()],
    ...FOLDERS.map((folder) => [pageOf(folder), packagePage(folder)]),
  ];
  return new Map(pages.map(([name, blocks]) => [name, `${blocks.filter(Boolean).join("\n\n")}\n`]));
}
