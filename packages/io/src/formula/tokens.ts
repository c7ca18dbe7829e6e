import { InputError } from "@rossby/core";
import { plainSigns, UNSIGNED_NUMBER } from "@rossby/core/internal/text";

export interface Token {
  kind: "number" | "name" | "symbol" | "end";
  text: string;
  /** The index of its first character. */
  at: number;
}

const TOKEN = new RegExp(
  String.raw`(${UNSIGNED_NUMBER})|([A-Za-z_π]\w*)|(\*\*|[<>=!]=|&&|\|\||[-+*/%^()<>,?:!≤≥])|\s+`,
  "y",
);

const SYNONYMS = new Map(
  Object.entries({ "**": "^", "&&": "and", "||": "or", "!": "not", "≤": "<=", "≥": ">=", π: "pi" }),
);
const WORD_OPERATORS = new Set(["and", "or", "not"]);

const LONGEST = 200_000;

export function formulaError(
  formula: string,
  at: number,
  problem: string,
  hint?: string,
): InputError {
  const excerpt =
    formula.length <= 80 ? formula : `…${formula.slice(Math.max(at - 30, 0), at + 30)}…`;
  return new InputError(`${problem} at character ${at + 1} of "${excerpt}".`, { hint });
}

export function tokenize(formula: string): Token[] {
  if (formula.length > LONGEST)
    throw formulaError(formula, LONGEST, `more than ${LONGEST} characters`);
  const plain = plainSigns(formula);
  const tokens: Token[] = [];
  for (let at = 0; at < plain.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const [written, number, name, symbol] = TOKEN.exec(plain) ?? [];
    if (written === undefined) {
      throw formulaError(
        formula,
        at,
        `unexpected "${plain[at]}"`,
        plain[at] === "=" ? "Compare with ==." : undefined,
      );
    }
    const text =
      SYNONYMS.get(written) ?? written.replace(/^(and|or|not)$/i, (word) => word.toLowerCase());
    if (number) tokens.push({ kind: "number", text, at });
    else if (symbol || WORD_OPERATORS.has(text)) tokens.push({ kind: "symbol", text, at });
    else if (name) tokens.push({ kind: "name", text, at });
  }
  return [...tokens, { kind: "end", text: "", at: plain.length }];
}
