import { Document, isScalar, visit } from "yaml";

/** A case as YAML, with short lists on one line. */
export function formatCase(resolved: unknown): string {
  const document = new Document(resolved);
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every((item) => isScalar(item) && String(item.value).length < 24);
    },
  });
  return document.toString({ flowCollectionPadding: false, lineWidth: 100 });
}
