/** A table whose cells are Markdown already, but may have a bar. */
export function markdownTable(header: readonly string[], rows: readonly (readonly string[])[]) {
  return [header, header.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");
}
