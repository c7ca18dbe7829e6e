// A formula is evaluated on a whole grid at once. Each part of it is computed only along the
// axes on which it depends, and only again if it depends on time.
import { analyticSource, type FieldSource, type Points } from "@rossby/core";
import type { Operation } from "./operations.ts";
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

/** The field that a formula in x, y [m] and, if `timeDependent`, t [s] describes. */
export function formulaSource(
  formula: string,
  scope: Scope = {},
  timeDependent = true,
): FieldSource {
  const names = ["x", "y", ...(timeDependent ? ["t"] : []), ...Object.keys(scope)];
  const expression = parseFormula(formula, names);

  function evaluate(points: Points): Values {
    const lookUp = (name: string): Values => {
      if (name === "x") return { data: points.x, strideX: 1, strideY: 0 };
      if (name === "y") return { data: points.y, strideX: 0, strideY: 1 };
      const meaning = scope[name];
      if (typeof meaning === "number") return uniform(meaning);
      if (typeof meaning === "string")
        return valuesOf(parseFormula(meaning, names), points, lookUp);
      const clock = uniform(0);
      return { ...clock, update: (time) => clock.data.fill(time) };
    };
    const values = valuesOf(expression, points, lookUp);
    const whole = values.data.length === points.x.length * points.y.length;
    return whole ? values : apply((value) => value, [values], points.x.length, points.y.length);
  }

  const origin = new Float64Array(1);
  return analyticSource(evaluate({ x: origin, y: origin }).update !== undefined, (points) => {
    const { data, update } = evaluate(points);
    return (time) => {
      update?.(time);
      return data;
    };
  });
}
