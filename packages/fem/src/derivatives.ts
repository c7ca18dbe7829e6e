import { InputError } from "@rossby/core";

export const DERIVATIVES = ["value", "dx", "dy", "dxx", "dxy", "dyy"] as const;
/** A function's value, or one of its derivatives up to the second. */
export type Derivative = (typeof DERIVATIVES)[number];

/** A function's value and its first and second derivatives at a point. */
export type Derivatives = Record<Derivative, number>;

/** A differential operator: its weights on the value, ∂x, ∂y, ∂xx, ∂xy and ∂yy. */
export type Operator = readonly number[];

/** The operators by name, for a unit normal n and the tangent t = (−ny, nx). */
export const OPERATORS = {
  value: () => [1, 0, 0, 0, 0, 0],
  dx: () => [0, 1, 0, 0, 0, 0],
  dy: () => [0, 0, 1, 0, 0, 0],
  dxx: () => [0, 0, 0, 1, 0, 0],
  dxy: () => [0, 0, 0, 0, 1, 0],
  dyy: () => [0, 0, 0, 0, 0, 1],
  laplacian: () => [0, 0, 0, 1, 0, 1],
  dn: (nx, ny) => [0, nx, ny, 0, 0, 0],
  dt: (nx, ny) => [0, -ny, nx, 0, 0, 0],
  dnn: (nx, ny) => [0, 0, 0, nx * nx, 2 * nx * ny, ny * ny],
  dnt: (nx, ny) => [0, 0, 0, -nx * ny, nx * nx - ny * ny, nx * ny],
  dtt: (nx, ny) => [0, 0, 0, ny * ny, -2 * nx * ny, nx * nx],
} satisfies Record<string, (nx: number, ny: number) => Operator>;

export const DERIVATIVE_ORDERS = [0, 1, 1, 2, 2, 2];

/** The order of an operator's highest derivative. */
export const orderOf = (operator: Operator): number =>
  DERIVATIVE_ORDERS[operator.findLastIndex((weight) => weight !== 0)];

/**
 * A constant, or a function of position. Where its derivatives are needed, it may return them, and
 * is otherwise differenced.
 */
export type Smooth = number | ((x: number, y: number) => number | Partial<Derivatives>);

// Centred differences of sixth order, at one, two and three steps.
const SLOPE = [3 / 4, -3 / 20, 1 / 60];
const BEND = [3 / 2, -3 / 20, 1 / 90];
const STEPS_IN_A_CELL = 32;

/** One of the `DERIVATIVES`, by its index. */
function difference(
  f: (x: number, y: number) => number,
  x: number,
  y: number,
  index: number,
  h: number,
) {
  const along = (weights: number[], i: number, j: number, sign: number) => {
    const centre = f(x, y);
    const change = (step: number) => f(x + i * step, y + j * step) - centre;
    return weights.reduce(
      (sum, w, k) => sum + w * (change((k + 1) * h) + sign * change(-(k + 1) * h)),
      0,
    );
  };
  const slope = (i: number, j: number) => along(SLOPE, i, j, -1) / h;
  const bend = (i: number, j: number) => along(BEND, i, j, 1) / h ** 2;
  if (index < 3) return slope(2 - index, index - 1);
  return index === 4
    ? (bend(1, 1) - bend(1, -1)) / 4
    : bend(Number(index === 3), Number(index === 5));
}

/** Gives the derivatives of f at a point by their index, as they are asked for. `size` is that of the cells there. */
export function derivativesAt(f: Smooth, x: number, y: number, size: number) {
  const given =
    typeof f === "function" ? f(x, y) : { value: f, dx: 0, dy: 0, dxx: 0, dxy: 0, dyy: 0 };
  const valueIn = (result: typeof given) =>
    typeof result === "number" ? result : (result?.value ?? Number.NaN);
  const valueAt = (px: number, py: number) => valueIn(typeof f === "function" ? f(px, py) : f);
  return (index: number): number => {
    const name = DERIVATIVES[index];
    const stated = index === 0 ? valueIn(given) : (given as Partial<Derivatives>)?.[name];
    const result = stated ?? difference(valueAt, x, y, index, size / STEPS_IN_A_CELL);
    if (Number.isFinite(result)) return result;
    throw new InputError(`The function's ${name} is ${result} at (${x}, ${y}).`, {
      hint: stated === undefined ? "Return its derivatives, as in { value, dx, dy }." : undefined,
    });
  };
}

/** The operator applied to f at a point. */
export function applyTo(f: Smooth, operator: Operator, x: number, y: number, size: number): number {
  const derivative = derivativesAt(f, x, y, size);
  return operator.reduce((sum, weight, k) => (weight ? sum + weight * derivative(k) : sum), 0);
}
