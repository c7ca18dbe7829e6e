// A formula is evaluated on a whole grid at once. Each part of it is computed only along the
// axes on which it depends, and only again if it depends on time.

import type { FieldSource, Points } from "@rossby/core";
import { analyticSource } from "@rossby/core/internal";
import { divide, multiply, negate, type Operation } from "./operations.ts";
import { type Expression, parseFormula } from "./parse.ts";

/** The names that a formula may use besides x and y: constants, or formulas in the other names. */
export type Scope = Readonly<Record<string, number | string>>;

/** Values on the grid. A stride of 0 stands for no dependence on that axis. */
interface Values {
  data: Float64Array;
  strideX: number;
  strideY: number;
  /** Brings `data` to a new time. Absent if the values are steady. */
  update?: (time: number) => void;
}

const uniform = (value: number): Values => ({
  data: Float64Array.of(value),
  strideX: 0,
  strideY: 0,
});

function apply(operation: Operation, operands: Values[], width: number, height: number): Values {
  const [a, b = a, c = a] = operands;
  const data = new Float64Array(width * height);
  const compute = () => {
    for (let j = 0, n = 0; j < height; j++) {
      for (let i = 0; i < width; i++) {
        data[n++] = operation(
          a.data[i * a.strideX + j * a.strideY],
          b.data[i * b.strideX + j * b.strideY],
          c.data[i * c.strideX + j * c.strideY],
        );
      }
    }
  };
  const values = { data, strideX: width > 1 ? 1 : 0, strideY: height > 1 ? width : 0 };
  if (!operands.some((operand) => operand.update)) {
    compute();
    return values;
  }
  const update = (time: number) => {
    for (const operand of operands) operand.update?.(time);
    compute();
  };
  return { ...values, update };
}

function valuesOf(
  expression: Expression,
  points: Points,
  lookUp: (name: string) => Values,
): Values {
  if (expression.kind === "number") return uniform(expression.value);
  if (expression.kind === "name") return lookUp(expression.name);
  const operands = expression.operands.map((operand) => valuesOf(operand, points, lookUp));
  const width = operands.some(({ strideX }) => strideX > 0) ? points.x.length : 1;
  const height = operands.some(({ strideY }) => strideY > 0) ? points.y.length : 1;
  return apply(expression.operation, operands, width, height);
}

type Evaluator = (expression: Expression, points: Points) => Values;

function evaluatorIn(scope: Scope, names: readonly string[]): Evaluator {
  return function evaluate(expression, points): Values {
    return valuesOf(expression, points, (name) => {
      if (name === "x") return { data: points.x, strideX: 1, strideY: 0 };
      if (name === "y") return { data: points.y, strideX: 0, strideY: 1 };
      const meaning = scope[name];
      if (typeof meaning === "number") return uniform(meaning);
      if (typeof meaning === "string") return evaluate(parseFormula(meaning, names), points);
      const clock = uniform(0);
      return { ...clock, update: (time) => clock.data.fill(time) };
    });
  };
}

const ONE: Expression = { kind: "number", value: 1 };
/** Enough points to show on which axes an expression depends. */
const CORNERS = { x: Float64Array.of(0, 1), y: Float64Array.of(0, 1) };

/** Splits a product into a steady pattern and an amplitude that depends on time alone, if it can. */
function separate(
  expression: Expression,
  evaluate: Evaluator,
): [pattern: Expression, amplitude: Expression] | undefined {
  const { data, update } = evaluate(expression, CORNERS);
  if (!update) return [expression, ONE];
  if (data.length === 1) return [ONE, expression];
  if (expression.kind !== "call" || ![multiply, divide, negate].includes(expression.operation))
    return undefined;

  const parts = expression.operands.map((operand) => separate(operand, evaluate));
  if (!parts.every((part) => part !== undefined)) return undefined;
  const [pattern, amplitude] = [0, 1].map((n) => ({
    ...expression,
    operands: parts.map((part) => part[n]),
  }));
  return [pattern, expression.operation === negate ? parts[0][1] : amplitude];
}

function samplerOf(expression: Expression, evaluate: Evaluator): FieldSource["sampler"] {
  return (points) => {
    const values = evaluate(expression, points);
    const [width, height] = [points.x.length, points.y.length];
    const { data, update } =
      values.data.length === width * height
        ? values
        : apply((value) => value, [values], width, height);
    return (time) => {
      update?.(time);
      return data;
    };
  };
}

/** The field that a formula in x, y [m] and, if `timeDependent`, t [s] describes. */
export function formulaSource(
  formula: string,
  scope: Scope = {},
  timeDependent = true,
): FieldSource {
  const names = ["x", "y", ...(timeDependent ? ["t"] : []), ...Object.keys(scope)];
  const expression = parseFormula(formula, names);
  const evaluate = evaluatorIn(scope, names);
  const [pattern, amplitude] = separate(expression, evaluate) ?? [];
  if (!pattern || !amplitude) return analyticSource(true, samplerOf(expression, evaluate));
  if (amplitude === ONE) return analyticSource(false, samplerOf(expression, evaluate));

  // A seasonal cycle is usually such a product, and then costs no more than a steady field.
  const amplitudeAt = samplerOf(amplitude, evaluate)(CORNERS);
  return {
    variation: "continuous",
    framesAt: (time) => [{ frame: 0, weight: amplitudeAt(time)[0] }],
    sampler: samplerOf(pattern, evaluate),
  };
}

/** A formula in some names of the caller's own, as a function of their values at one point. */
export function formulaIn(
  formula: string,
  names: readonly string[],
): (values: readonly number[]) => number {
  const compile = (expression: Expression): ((values: readonly number[]) => number) => {
    if (expression.kind === "number") return () => expression.value;
    if (expression.kind === "name") {
      const index = names.indexOf(expression.name);
      return (values) => values[index];
    }
    const [a, b, c] = expression.operands.map(compile);
    return (values) => expression.operation(a(values), b?.(values), c?.(values));
  };
  return compile(parseFormula(formula, names));
}
