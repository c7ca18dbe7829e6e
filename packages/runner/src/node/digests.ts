import { createHash } from "node:crypto";
import type { Catalogue } from "@rossby/core";
import { fileSource } from "@rossby/io/internal/node";

const BLOCK = 1 << 20;
const MOST_BLOCKS = 64;

/** Tells a changed file from the same one. Of a very large file it reads evenly spread samples. */
export function digestOfFile(path: string): string {
  const { size, read } = fileSource(path);
  const hash = createHash("sha256").update(String(size));
  const stride = Math.max(BLOCK, Math.ceil(size / MOST_BLOCKS));
  for (let position = 0; position < size; position += stride) hash.update(read(position, BLOCK));
  return hash.digest("hex");
}

/** A digest of each axis and constant. Single precision hides how platforms differ in the last bit. */
export function digestsOfConstants({ axes, constants, mesh }: Catalogue): Record<string, string> {
  const digestOf = (values: ArrayLike<number>) =>
    createHash("sha256").update(new Float32Array(values)).digest("hex");
  return Object.fromEntries(
    [...axes, ...constants, ...(mesh ? [{ name: "mesh", values: mesh.cells.points }] : [])].map(
      ({ name, values }) => [name, digestOf(values)],
    ),
  );
}
