import { type Basin, landMassesOf, seasOf } from "@rossby/core";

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

/** What a mask has that the model treats in a way the user may not expect. */
export function basinNotices(basin: Basin): string[] {
  const islands = landMassesOf(basin).sizes.length - 1;
  const seas = seasOf(basin).sizes.length;
  const stagnant = stagnantCells(basin);
  return [
    islands > 0 &&
      `The basin has ${islands} island(s). They share the mainland's ψ, so no net flow passes between an island and the mainland.`,
    seas > 1 &&
      `The basin has ${seas} separate seas. They share one coastal ψ, and only their joint volume is kept.`,
    stagnant > 0 && `${stagnant} wet cell(s) lie in inlets one cell wide, where no water can move.`,
  ].filter((notice) => notice !== false);
}
