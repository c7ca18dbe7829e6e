import { type Basin, type FieldInput, type FieldSpace, pointsOf, sample } from "@rossby/core";
import { boundsOf } from "@rossby/core/internal";
import type { Ocean } from "./ocean.ts";
import type { LayeredOptions } from "./options.ts";
import { wallsOverrule } from "./wall-nodes.ts";

function stagnantCells(basin: Basin): number {
  let count = 0;
  const { nx, ny } = basin.grid;
  for (let j = 0; j < ny; j++) {
    for (let i = 0, n = j * nx; i < nx; i++, n++) {
      if (basin.wet[n] > basin.interior[n + j] && !basin.carriesFlow(i, j)) count++;
    }
  }
  return count;
}

function rangeOf(values: Iterable<number>): number {
  const [low, high] = boundsOf(values);
  return high - low;
}

/** Whether a field varies along some shore by more than a twentieth of its range over the sea. */
function variesAlongCoast({ basin, grid, shores }: FieldSpace, field: FieldInput): boolean {
  const values = sample(field, pointsOf(grid, "vertex"));
  const overSea = rangeOf(values.filter((_, n) => basin.interior[n]));
  return shores.all.some(
    ({ vertices }) =>
      rangeOf(vertices.map(({ i, j }) => values[j * (grid.nx + 1) + i])) > overSea / 20,
  );
}

/** Whether a field's largest step in a periodic direction is across the seam, and is twice any other. */
function jumpsAtSeam(
  { basin: { wet }, grid }: FieldSpace,
  field: FieldInput,
  along: string,
): boolean {
  const values = sample(field, pointsOf(grid, "cell"));
  const [stride, count] = along === "x" ? [1, grid.nx] : [grid.nx, grid.ny];
  let [atSeam, elsewhere] = [0, 0];
  values.forEach((value, n) => {
    const first = Math.floor(n / stride) % count === 0;
    const before = n + stride * (first ? count - 1 : -1);
    const step = wet[n] && wet[before] ? Math.abs(value - values[before]) : 0;
    if (first) atSeam = Math.max(atSeam, step);
    else elsewhere = Math.max(elsewhere, step);
  });
  return atSeam > 2 * elsewhere;
}

function seamNotices(space: FieldSpace, options: LayeredOptions): string[] {
  const { bottom, background, initial = {} } = options;
  const fields = {
    "geometry.bottom": bottom === undefined ? [] : [bottom],
    "background.u": background?.u ?? [],
    "initial.q": initial.q ?? [],
    "initial.psi": initial.q ? [] : (initial.psi ?? []),
    "initial.buoyancy": initial.buoyancy === undefined ? [] : [initial.buoyancy],
  };
  const ends = space.grid.periodic === "xy" ? "sides of the box" : "ends of the channel";
  return [...(space.grid.periodic || "")].flatMap((along) =>
    Object.entries(fields)
      .filter(([, layers]) => layers.some((field) => jumpsAtSeam(space, field, along)))
      .map(
        ([key]) =>
          `${key} differs between the two ${ends}, so it has a step where ${along} = l${along} meets ${along} = 0.`,
      ),
  );
}

/** What a set-up has that the model treats in a way the user may not expect. */
export function noticesOf(
  { space, planet, dried, bottom }: Ocean,
  options: LayeredOptions,
): string[] {
  const { initial = {}, scheme, stepper } = options;
  const { basin, grid, layers } = space;
  const stagnant = stagnantCells(basin);
  return [
    dried > 0 && `Dried ${dried} cell(s), through whose corners separate seas touched.`,
    stepper !== undefined &&
      scheme !== undefined &&
      "transport" in scheme &&
      `${scheme.name} is its own stepper, so ${stepper.name} is not used.`,
    scheme !== undefined &&
      "transport" in scheme &&
      !scheme.limiter &&
      "Without its limiter, cabaret has a spurious mode that grows in most nonlinear flows.",
    stepper?.amplifies === true &&
      scheme !== undefined &&
      "neutral" in scheme &&
      scheme.neutral === true &&
      `${stepper.name} makes undamped waves grow slowly, and ${scheme.name} damps none. Keep the step short, add friction, or use rk4.`,
    wallsOverrule(space, options) &&
      "With viscosity the wall condition sets q on the coast, so the scheme does not step it there.",
    bottom !== undefined &&
      planet.f0 === 0 &&
      "The floor acts through f0, which is zero, so it has no effect.",
    stagnant > 0 &&
      `${stagnant} wet cell(s) lie in inlets or straits one cell wide, where no water can move.`,
    layers > 1 &&
      Math.abs(planet.f0) <= (Math.abs(planet.beta) * grid.ly) / 2 &&
      "f is zero within the box, where quasi-geostrophy does not hold. The layers are coupled through f0 alone, so weakly or not at all.",
    !initial.q &&
      (initial.psi ?? []).some((psi) => variesAlongCoast(space, psi)) &&
      "initial.psi varies along the coast, so it flows through it. The first flow differs from it: it keeps the PV, and takes the median along each shore.",
    ...seamNotices(space, options),
  ].filter((notice) => notice !== false);
}
