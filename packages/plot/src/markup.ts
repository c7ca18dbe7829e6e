/** SVG or HTML that is safe to embed. Only the `markup` tag makes it, so text cannot pass for it. */
export class Markup {
  constructor(readonly text: string) {}
}

type Piece = Markup | string | number | false | undefined | readonly Piece[];

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

function render(piece: Piece): string {
  if (piece instanceof Markup) return piece.text;
  if (typeof piece === "number") return String(Math.round(piece * 100) / 100);
  if (typeof piece === "string") {
    // XML has no way to write most control characters.
    return piece.replace(/[&<>"']/g, (sign) => ENTITIES[sign]).replace(/[^\P{Cc}\t\n]/gu, "");
  }
  return piece ? piece.map(render).join("") : "";
}

/** A template in which text is escaped, numbers are rounded for drawing, and lists are joined. */
export function markup(literals: TemplateStringsArray, ...pieces: Piece[]): Markup {
  return new Markup(literals.reduce((text, literal, n) => text + render(pieces[n - 1]) + literal));
}
