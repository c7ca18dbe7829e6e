// What the public surface must not have.
import { HOMES, mentionsOf, textOf } from "./surface.mjs";

export function* surfaceProblems() {
  for (const [declaration, { name }] of HOMES) {
    const place = `${declaration.file}: ${name}`;
    if (!textOf(declaration, (target) => target.name).comment) yield `${place} has no doc comment.`;
    for (const target of mentionsOf(declaration).filter((each) => !HOMES.has(each)))
      yield `${place} mentions ${target.name} of ${target.file}. Export that, or mark the member @internal.`;
  }
}
