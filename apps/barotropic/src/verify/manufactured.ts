// A flow on the unit square, with the wind that keeps it going: H = 1 + xy/2, f = 1 + y,
// H u = (−ψ_y, ψ_x) with ψ = sin²πx sin²πy cos t / π, and p = cos πx cos πy sin t.
import type { PointSource } from "@rossby/core";
import type { Mesh } from "@rossby/mesh";
import { Equations } from "../equations.ts";
import { BarotropicModel } from "../model.ts";
import type { BarotropicScheme } from "../schemes/scheme.ts";
import { normsOf } from "./common.ts";

type Pattern = (x: number, y: number) => number;

const { PI, sin, cos } = Math;
const [VISCOSITY, DRAG, NUDGE] = [0.01, 0.1, 1e-4];
const depth: Pattern = (x, y) => 1 + (x * y) / 2;
const pressure: Pattern = (x, y) => cos(PI * x) * cos(PI * y);
const VELOCITY: Pattern[] = [
  (x, y) => (-(sin(PI * x) ** 2) * sin(2 * PI * y)) / depth(x, y),
  (x, y) => (sin(2 * PI * x) * sin(PI * y) ** 2) / depth(x, y),
];

const slope = (of: Pattern, axis: number): Pattern => {
  const [dx, dy] = axis === 0 ? [NUDGE, 0] : [0, NUDGE];
  return (x, y) => (of(x + dx, y + dy) - of(x - dx, y - dy)) / (2 * NUDGE);
};

/** τ/ρ, as its parts that go as sin t, cos t and cos² t. */
function stressOf(axis: number): PointSource {
  const [own, other, turn] = [VELOCITY[axis], VELOCITY[1 - axis], axis === 0 ? -1 : 1];
  const slopes = [0, 1].map((along) => slope(own, along));
  const bends = slopes.map((part, along) => slope((x, y) => depth(x, y) * part(x, y), along));
  const frames: Pattern[] = [
    (x, y) => depth(x, y) * (slope(pressure, axis)(x, y) - own(x, y)),
    (x, y) =>
      depth(x, y) * (turn * (1 + y) * other(x, y) + DRAG * own(x, y)) -
      VISCOSITY * (bends[0](x, y) + bends[1](x, y)),
    (x, y) =>
      depth(x, y) * (VELOCITY[0](x, y) * slopes[0](x, y) + VELOCITY[1](x, y) * slopes[1](x, y)),
  ];
  return {
    variation: "continuous",
    framesAt: (t) => [sin(t), cos(t), cos(t) ** 2].map((weight, frame) => ({ frame, weight })),
    frame: (frame) => frames[frame],
  };
}

/** The relative error of the velocity at the end of some steps [s] from 0, which start from two exact levels. */
export function manufacturedError(
  mesh: Mesh,
  scheme: BarotropicScheme,
  steps: readonly number[],
): number {
  const equations = new Equations({
    mesh,
    depth,
    friction: { viscosity: VISCOSITY, bottomDrag: DRAG, walls: "no-slip" },
    planet: { f0: 1, beta: 1, middle: 0 },
    wind: { stressX: stressOf(0), stressY: stressOf(1), density: 1 },
  });
  const { quadratic, linear } = equations.pair;
  const levelAt = (t: number) =>
    Float64Array.from([
      ...VELOCITY.flatMap((part) => [...quadratic.interpolate((x, y) => part(x, y) * cos(t))]),
      ...linear.interpolate((x, y) => pressure(x, y) * sin(t)),
    ]);
  const model = new BarotropicModel(equations, { scheme });
  model.restore({
    ...model.save(),
    flow: levelAt(0),
    previous_flow: levelAt(-steps[0]),
    last_step: Float64Array.of(steps[0]),
  });
  for (const step of steps) model.step(step);
  const { error, size } = normsOf(
    equations,
    ["u", "v"].map((name, axis) => [
      model.read(name),
      (x, y) => VELOCITY[axis](x, y) * cos(model.time),
    ]),
  );
  return error / size;
}
