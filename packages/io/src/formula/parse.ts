// Formulas are parsed into a tree of known operations. They are never run as code.
import { suggest } from "@rossby/core";
import { toNumber } from "@rossby/core/internal/text";
import { sizeOfUnit } from "../units.ts";
import {
  and,
  COMPARISON,
  conditional,
  FUNCTIONS,
  NEGATION,
  negate,
  not,
  OPERATORS,
  type Operation,
  POWER,
  SIGN,
  VARIADIC,
} from "./operations.ts";
import { formulaError, type Token, tokenize } from "./tokens.ts";

export type Expression =
  | { kind: "number"; value: number }
  | { kind: "name"; name: string }
  | { kind: "call"; operation: Operation; operands: Expression[]; depth: number; size: number };

const MOST_NESTING = 200;
const MOST_DEPTH = 2000;
/** The middle of a < b < c counts twice, as it is evaluated twice. */
const MOST_OPERATIONS = 20_000;

class Parser {
  readonly #tokens: Token[];
  #next = 0;
  #nesting = 0;

  constructor(
    readonly formula: string,
    readonly names: readonly string[],
  ) {
    this.#tokens = tokenize(formula);
  }

  get #token(): Token {
    return this.#tokens[this.#next];
  }

  #accept(symbol: string): boolean {
    const found = this.#token.kind === "symbol" && this.#token.text === symbol;
    if (found) this.#next++;
    return found;
  }

  #fail(problem: string, hint?: string, token = this.#token): never {
    throw formulaError(this.formula, token.at, problem, hint);
  }

  #unexpected(wanted: string): never {
    const { kind, text } = this.#token;
    const isProduct = kind === "name" || kind === "number" || text === "(";
    const hint = isProduct
      ? "Write products with *."
      : text === ","
        ? "In a formula, write decimals with a point."
        : undefined;
    return this.#fail(
      `expected ${wanted} but found ${kind === "end" ? "the end" : `"${text}"`}`,
      hint,
    );
  }

  #expect(symbol: string): void {
    if (!this.#accept(symbol)) this.#unexpected(`"${symbol}"`);
  }

  #call(operation: Operation, ...operands: Expression[]): Expression {
    const depth =
      1 + Math.max(...operands.map((operand) => (operand.kind === "call" ? operand.depth : 0)));
    if (depth > MOST_DEPTH) this.#fail(`more than ${MOST_DEPTH} operations in a row`);
    const size = operands.reduce((sum, each) => sum + (each.kind === "call" ? each.size : 0), 1);
    if (size > MOST_OPERATIONS) this.#fail(`more than ${MOST_OPERATIONS} operations`);
    return { kind: "call", operation, operands, depth, size };
  }

  whole(): Expression {
    const expression = this.#expression(0);
    if (this.#token.kind !== "end") this.#unexpected("an operator");
    return expression;
  }

  /** An expression whose operators all bind at least as tightly as `floor`. */
  #expression(floor: number): Expression {
    if (++this.#nesting > MOST_NESTING) this.#fail(`more than ${MOST_NESTING} levels of nesting`);
    let result = this.#operations(floor);
    if (floor === 0 && this.#accept("?")) {
      const yes = this.#expression(0);
      this.#expect(":");
      result = this.#call(conditional, result, yes, this.#expression(0));
    }
    this.#nesting--;
    return result;
  }

  #operations(floor: number): Expression {
    let left = this.#operand();
    let compared: Expression | undefined;
    for (;;) {
      const [precedence, operation] = OPERATORS.get(this.#token.text) ?? [];
      if (precedence === undefined || !operation || precedence < floor) return left;
      this.#next++;
      const right = this.#expression(precedence === POWER ? POWER : precedence + 1);
      // a < b < c means a < b and b < c.
      const chained =
        precedence === COMPARISON && compared && this.#call(operation, compared, right);
      left = chained ? this.#call(and, left, chained) : this.#call(operation, left, right);
      compared = precedence === COMPARISON ? right : undefined;
    }
  }

  #operand(): Expression {
    if (this.#accept("-")) return this.#call(negate, this.#expression(SIGN));
    if (this.#accept("+")) return this.#expression(SIGN);
    if (this.#accept("not")) return this.#call(not, this.#expression(NEGATION));
    if (this.#accept("(")) {
      const inner = this.#expression(0);
      this.#expect(")");
      return inner;
    }
    const token = this.#token;
    if (token.kind !== "number" && token.kind !== "name") this.#unexpected("a value");
    this.#next++;
    if (token.kind === "number") return this.#number(token);
    return this.#accept("(") ? this.#application(token) : this.#name(token);
  }

  /** A number, and the unit of one word that may follow it. */
  #number({ text }: Token): Expression {
    const unit = this.#token.kind === "name" ? sizeOfUnit(this.#token.text) : undefined;
    if (unit !== undefined) this.#next++;
    return { kind: "number", value: toNumber(text) * (unit ?? 1) };
  }

  /** Capitals make no difference, but T and E are not taken for t and e. */
  #spelling(text: string): string {
    if (this.names.includes(text) || /^[A-W]$/.test(text)) return text;
    const isAlike = (name: string) => name.toLowerCase() === text.toLowerCase();
    return [...this.names, "pi"].find(isAlike) ?? text;
  }

  #name(token: Token): Expression {
    const text = this.#spelling(token.text);
    if (this.names.includes(text)) return { kind: "name", name: text };
    if (text === "pi" || text === "e")
      return { kind: "number", value: text === "pi" ? Math.PI : Math.E };
    const known = [...this.names, "pi"];
    const hint =
      text.length > 1 ? suggest(text, known) : `Here a formula knows ${known.join(", ")}.`;
    return this.#fail(`unknown name "${text}"`, hint, token);
  }

  #application(token: Token): Expression {
    const operation = FUNCTIONS.get(token.text.toLowerCase());
    if (!operation) {
      const hint = this.names.includes(token.text)
        ? "Write products with *."
        : suggest(token.text, [...FUNCTIONS.keys()]);
      return this.#fail(`unknown function "${token.text}"`, hint, token);
    }
    const operands = [this.#expression(0)];
    while (this.#accept(",")) operands.push(this.#expression(0));
    this.#expect(")");
    if (VARIADIC.has(token.text.toLowerCase()) && operands.length > 1)
      return operands.reduce((a, b) => this.#call(operation, a, b));
    if (operands.length !== operation.length) {
      this.#fail(
        `${token.text} takes ${operation.length} argument(s), not ${operands.length},`,
        undefined,
        token,
      );
    }
    return this.#call(operation, ...operands);
  }
}

/** Parses a formula that may use `names`, besides `pi` and `e`. */
export function parseFormula(formula: string, names: readonly string[]): Expression {
  return new Parser(formula, names).whole();
}
