import { type Basin, type FieldInput, landMassesOf, pointsOf, sample, seasOf } from "@rossby/core";
import type { Ocean } from "./ocean.ts";
import type { InitialState } from "./options.ts";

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

/** Whether a field varies along the coast by more than a twentieth of its range over the sea. */
function variesAlongCoast(basin: Basin, field: FieldInput): boolean {
  const width = basin.grid.nx + 1;
  const ranges = [0, 1].map(() => ({
    low: Number.POSITIVE_INFINITY,
    high: Number.NEGATIVE_INFINITY,
  }));
  for (const [n, value] of sample(field, pointsOf(basin.grid, "vertex")).entries()) {
    const [i, j] = [n % width, Math.floor(n / width)];
    if (
      !(
        basin.isWet(i, j) ||
        basin.isWet(i - 1, j) ||
        basin.isWet(i, j - 1) ||
        basin.isWet(i - 1, j - 1)
      )
    )
      continue;
    const range = ranges[basin.interior[n]];
    range.low = Math.min(range.low, value);
    range.high = Math.max(range.high, value);
  }
  const [coast, sea] = ranges.map(({ low, high }) => high - low);
  return coast > sea / 20;
}

/** What a set-up has that the model treats in a way the user may not expect. */
export function noticesOf(
  { space: { basin, grid, layers }, planet }: Ocean,
  initial: InitialState = {},
): string[] {
  const islands = landMassesOf(basin).sizes.length - 1;
  const seas = seasOf(basin).sizes.length;
  const stagnant = stagnantCells(basin);
  return [
    islands > 0 &&
      `The basin has ${islands} island(s). They share the mainland's ψ, so no net flow passes between an island and the mainland.`,
    seas > 1 &&
      `The basin has ${seas} separate seas. They share one coastal ψ, and only their joint volume is kept.`,
    stagnant > 0 && `${stagnant} wet cell(s) lie in inlets one cell wide, where no water can move.`,
    layers > 1 &&
      Math.abs(planet.f0) <= (Math.abs(planet.beta) * grid.ly) / 2 &&
      "f is zero within the box, where quasi-geostrophy does not hold. The layers are coupled through f0 alone, so weakly or not at all.",
    (initial.psi ?? []).some((psi) => variesAlongCoast(basin, psi)) &&
      "initial.psi varies along the coast, so it flows through it. Only its PV is kept, and the first flow differs from it.",
  ].filter((notice) => notice !== false);
}
