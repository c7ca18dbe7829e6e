import { besselJ } from "@rossby/core/internal";

/** All that a formula can do. Truth is 1 and falsehood 0. */
export type Operation = (a: number, b: number, c: number) => number;

const modulo: Operation = (a, b) => a - b * Math.floor(a / b);
export const conditional: Operation = (condition, yes, no) =>
  Number.isNaN(condition) ? condition : condition ? yes : no;

/** A comparison with NaN is NaN, so that a mistake inside it does not pass as "false". */
const comparison =
  (holds: (a: number, b: number) => boolean): Operation =>
  (a, b) =>
    Number.isNaN(a) || Number.isNaN(b) ? Number.NaN : Number(holds(a, b));

export const multiply: Operation = (a, b) => a * b;
export const divide: Operation = (a, b) => a / b;
export const negate: Operation = (a) => -a;
export const not: Operation = (a) => conditional(a, 0, 1);
export const and: Operation = (a, b) => conditional(a, conditional(b, 1, 0), 0);

export const POWER = 8;
export const SIGN = 7;
export const COMPARISON = 4;
export const NEGATION = 3;

/** Each infix operator, with its precedence. */
export const OPERATORS = new Map<string, [number, Operation]>([
  ["or", [1, (a, b) => conditional(a, 1, conditional(b, 1, 0))]],
  ["and", [2, and]],
  ["<", [COMPARISON, comparison((a, b) => a < b)]],
  ["<=", [COMPARISON, comparison((a, b) => a <= b)]],
  [">", [COMPARISON, comparison((a, b) => a > b)]],
  [">=", [COMPARISON, comparison((a, b) => a >= b)]],
  ["==", [COMPARISON, comparison((a, b) => a === b)]],
  ["!=", [COMPARISON, comparison((a, b) => a !== b)]],
  ["+", [5, (a, b) => a + b]],
  ["-", [5, (a, b) => a - b]],
  ["*", [6, multiply]],
  ["/", [6, divide]],
  ["%", [6, modulo]],
  ["^", [POWER, (a, b) => a ** b]],
]);

const FROM_MATH =
  "sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh exp log log2 log10 sqrt cbrt abs sign floor ceil round pow";

/** Each function. Its `length` is its number of arguments. */
export const FUNCTIONS = new Map<string, Operation>([
  ...FROM_MATH.split(" ").map((name): [string, Operation] => [name, Math[name as "pow"]]),
  ["ln", Math.log],
  ["sech", (a) => 1 / Math.cosh(a)],
  ["besselj0", (a) => besselJ(0, a)],
  ["besselj1", (a) => besselJ(1, a)],
  ["mod", modulo],
  ["if", conditional],
  ["min", (a, b) => Math.min(a, b)],
  ["max", (a, b) => Math.max(a, b)],
  ["hypot", (a, b) => Math.hypot(a, b)],
]);

/** The functions that take two arguments or more. */
export const VARIADIC = new Set(["min", "max", "hypot"]);
